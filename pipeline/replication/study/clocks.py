"""Every surveyed genome's clock and history, and what IQ-TREE says of the same families."""

from dataclasses import replace

import numpy as np
import pandas as pd

from paradrift._core.model.clock.exchanges import EXCHANGES
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.clock.measurement import QUANTITIES
from paradrift._core.model.estimate import Estimate
from replication.datasets import iqtree
from replication.datasets.genomes import survey_genomes
from replication.study.queries import Study, interval
from replication.study.survey import one_per

WELL_MEASURED = 30  # families
_IDENTITIES = np.array([0.4, 0.5, 0.6, 0.75, 0.9])


def within_our_model(alpha: Estimate) -> Estimate:
    """Less the error of the exchange rates, which all genomes share: it is no part of their scatter."""
    return replace(alpha, low=alpha.low and alpha.low / EXCHANGES.site_alpha)


def clock_table(study: Study) -> pd.DataFrame:
    verdicts = study.query("select * from clocks").set_index("proteome")
    rows = []
    for genome in survey_genomes():
        name = genome.survey_name
        row = {
            key: getattr(genome, key) for key in ("name", "species", "genus", "taxon", "known_wgd")
        }
        row |= dict(verdicts.loc[name, ["clock_source", "clock_families", "steady"]])
        for quantity in QUANTITIES:
            row |= interval(study.estimate(name, quantity, "clock"), quantity)
        row |= interval(within_our_model(study.estimate(name, "alpha", "clock")), "alpha")
        row |= interval(study.estimate(name, "duplication_rate", "history"), "duplication_rate")
        rows.append(row | interval(study.estimate(name, "gamma"), "published_gamma"))
    return pd.DataFrame(rows)


def measured_species(study: Study) -> pd.DataFrame:
    table = study.measured(clock_table)
    return one_per(table[table["clock_source"] == "measured"], "species")


def surveyed_clocks(study: Study) -> pd.DataFrame:
    """What a proteome with too few families leans on: one well measured clock for each genus."""
    table = measured_species(study)
    table = one_per(table[table["clock_families"] >= WELL_MEASURED], "genus")
    table = table.rename(columns={"identity_floor": "floor", "alpha_spread": "spread"})
    return table[["species", "alpha", "floor", "spread"]]


def iqtree_ages(study: Study) -> pd.DataFrame:
    """IQ-TREE's ages of pairs over ours: the median by model and span of identity."""
    pairs = pd.read_csv(iqtree.PAIRS)
    clocks = study.measured(clock_table).set_index("name").loc[pairs["name"]]
    ours = age_at(
        pairs["identity"].to_numpy(),
        clocks["alpha"].to_numpy(),
        clocks["identity_floor"].to_numpy(),
    )
    span = pd.cut(pairs["identity"], _IDENTITIES, right=False, labels=_IDENTITIES[:-1])
    ratios = (
        pairs[list(iqtree.MODELS)]
        .div(ours, axis=0)
        .groupby(span.rename("identity_low"), observed=False)
    )
    table = ratios.median().assign(identity_high=_IDENTITIES[1:], pairs=ratios.size()).reset_index()
    return table.astype({"identity_low": float}).melt(
        ["identity_low", "identity_high", "pairs"], var_name="model", value_name="age_over_ours"
    )
