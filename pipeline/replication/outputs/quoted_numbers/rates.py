"""What the text says of the two methods' rates, in real genomes and in simulated histories."""

import numpy as np
import pandas as pd

from paradrift._core.model.histogram.published import fit_line
from replication.calibration import histogram, histories
from replication.study.clocks import clock_table
from replication.study.queries import Numbers, Study
from replication.study.survey import fitted_species

_EDGES = """
    select proteome, sum(duplicate_pairs) as edges from histogram
    where identity_low >= 0.4 and identity_low < 0.9 group by proteome
"""


def measure(study: Study) -> Numbers:
    species = fitted_species(study)
    return _deletion(study, species) | _tied_to_gamma(study, species) | _simulated()


def _deletion(study: Study, species: pd.DataFrame) -> Numbers:
    ratio = (species["deletion_rate"] / species["turnover_rate"]).dropna()
    excess = [study.estimate(one, "pair_excess", "corrected").value for one in species["proteome"]]
    return {
        "deletion.species": len(ratio),
        "deletion.negative": len(species) - len(ratio),
        "deletion.above_turnover": (ratio > 1).sum(),
        "deletion.over_turnover": ratio.median(),
        "turnover.median": species["turnover_rate"].median(),
        "pair_excess.median": np.median(np.array(excess, dtype=float)),
    }


def _tied_to_gamma(study: Study, species: pd.DataFrame) -> Numbers:
    """A rate that needs gamma, beside two that do not, and beside the fit's own errors."""
    edges = study.query(_EDGES).set_index("proteome")["edges"].astype(float)
    recent = study.measured(clock_table).set_index("name")["duplication_rate"]
    runs = pd.read_csv(histogram.RUNS).query("part == 'slow'")
    pairs = {
        "turnover": (species["gamma"], species["turnover_rate"]),
        "edges": (species["gamma"], species["proteome"].map(edges) / species["genes"]),
        "recent": (species["gamma"], species["name"].map(recent)),
        "errors": (
            runs["corrected_gamma"] - 1 - 1 / runs["alpha"],
            runs["corrected_turnover_rate"] / runs["turnover"],
        ),
    }
    numbers: Numbers = {}
    for name, (gamma, rate) in pairs.items():
        x, y = pd.concat([gamma, np.log(rate)], axis=1).dropna().to_numpy().T
        numbers[f"gamma_with.{name}"] = np.corrcoef(x, y)[0, 1]
        numbers[f"gamma_with.{name}.factor"] = np.exp(-fit_line(x, y)[1])
    return numbers


def _simulated() -> Numbers:
    medians = histories.medians()
    clocks = {"original": histories.ORIGINAL, "measured": histories.MEASURED}
    numbers: Numbers = {
        f"loss.{name}.{loss:g}.gamma": gamma
        for name, clock in clocks.items()
        for loss, gamma in medians.loc["loss", clock]["gamma"].items()
    }
    fifth = medians.loc["active", histories.ORIGINAL, 0.2]
    return numbers | {
        "fifth.deletion_over_turnover": fifth["deletion_rate"] / fifth["turnover_rate"],
        "fifth.pair_excess": fifth["pair_excess"],
        "fifth.truth": fifth["turnover"],
        **{f"fifth.{rate}": fifth[rate] for rate in ("duplication_rate", "turnover_rate")},
    }
