"""From a stored proteome's pairs, through the model, back into the tables of results."""

from collections.abc import Sequence
from dataclasses import asdict

import numpy as np
import pandas as pd

from paradrift import __version__
from paradrift.dating import history_results
from paradrift.model.arrays import Bools
from paradrift.model.detection import CEILING, STEP
from paradrift.model.fit import Fit, fit_paralogy
from paradrift.model.forest import NO_FAMILY
from paradrift.model.published import fit_power_law
from paradrift.model.wgd import call_wgd, undo_duplications
from paradrift.store.database import Connection
from paradrift.store.fetch import StoredProteome
from paradrift.store.load import insert, run_audits

Tables = dict[str, pd.DataFrame]


def compute_results(stored: StoredProteome, shape_tests: bool = True) -> Tables:
    """The proteome's rows for each table of results."""
    fit = fit_paralogy(stored.paralogy, stored.settings.seed, shape_tests)
    wgd, synteny = call_wgd(stored.order, stored.settings.seed)
    edges = stored.paralogy.pairs[fit.forest]
    by_sites, of_history = history_results(stored)
    methods = {"published": fit.published, "corrected": fit.corrected, **by_sites}
    analysis = asdict(stored.settings) | {
        "paradrift_version": __version__,
        "identity_floor": fit.window.floor / 100,
        "min_length": fit.window.min_length,
        "misfit": fit.misfit,
        "wgd_call": wgd.call,
        "wgd_evidence": wgd.evidence,
        "block_coverage": synteny and synteny.coverage,
        "shuffled_coverage": synteny and synteny.shuffled_coverage,
    }
    members = stored.genes[["gene_id", "gene"]].assign(family=fit.family + 1)
    tables = {
        "analyses": pd.DataFrame([analysis]),
        "families": members[fit.family != NO_FAMILY],
        "duplicate_pairs": stored.named(edges.gene_a, edges.gene_b, identity=edges.identity),
        "estimates": pd.DataFrame(
            {"method": method, "quantity": quantity, **asdict(estimate)}
            for method, estimates in methods.items()
            for quantity, estimate in estimates.items()
        ),
        "law_tests": pd.DataFrame(fit.law_tests),
        "fitted_curves": _curve(fit),
        **of_history,
    }
    if synteny:
        tables["collinear_pairs"] = stored.named(
            synteny.gene_a, synteny.gene_b, block=synteny.block + 1
        )
    return tables


def store_results(connection: Connection, stored: StoredProteome, tables: Tables) -> None:
    for table, new_rows in tables.items():
        insert(connection, table, stored.proteome_id, new_rows.assign(proteome=stored.name))
    run_audits(connection, stored.proteome_id, of_results=True)


def ohnolog_histograms(
    stored: StoredProteome, ohnologs: Sequence[tuple[int, int, int]]
) -> pd.DataFrame:
    """The rows of `ohnolog_histograms`. `ohnologs` holds two gene IDs and a round for each pair."""
    rounds = undo_duplications(
        stored.renumber(ohnologs), stored.paralogy.genes, stored.settings.seed
    )
    return pd.concat(
        histogram_among(stored, remains).assign(rounds_removed=removed)
        for removed, remains in enumerate(rounds)
    )


def histogram_among(stored: StoredProteome, genes: Bools) -> pd.DataFrame:
    """The histogram of the pairs among some of the genes, with its gamma."""
    pairs, bins = stored.paralogy.pairs, stored.paralogy.bins
    counts = bins.count(pairs[genes[pairs.gene_a] & genes[pairs.gene_b]])
    law = fit_power_law(counts, bins)
    return stored.bins[["identity_low", "identity_high"]].assign(
        paralog_pairs=counts.astype(int), genes=int(genes.sum()), gamma=law.gamma if law else np.nan
    )


def _curve(fit: Fit) -> pd.DataFrame:
    if fit.fitted_curve is None:
        return pd.DataFrame()
    edges = np.concatenate([np.arange(fit.window.floor, CEILING, STEP), np.arange(CEILING, 101)])
    return pd.DataFrame(
        {
            "identity_low": edges[:-1] / 100,
            "identity_high": edges[1:] / 100,
            "observed_pairs": fit.observed_curve,
            "fitted_pairs": fit.fitted_curve,
        }
    )
