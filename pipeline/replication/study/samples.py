"""The original's simulation: the mean histograms of its samples, and the theory."""

import numpy as np
import pandas as pd

from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import Scenario
from paradrift._core.model.theory import branch_points_older_than, divergence_time
from paradrift._core.plots.histogram import centres
from replication.study.database import SAMPLES
from replication.study.queries import Study


def mean_of_samples(study: Study) -> pd.DataFrame:
    """Means over the samples. The theory has the true parameters, and nothing is fitted."""
    scenario, samples = Scenario(), []
    for name, seed in SAMPLES.items():
        paralogy = study.stored(name).paralogy
        pairs, tracked = paralogy.pairs, simulator.run(scenario, seed).tracked
        edges = study.query(
            "select gene_a_id, gene_b_id from duplicate_pairs where proteome = ?", name
        )
        keys, key = pairs.gene_a * scenario.genes + pairs.gene_b, np.array([scenario.genes, 1])
        is_tracked, is_edge = np.isin(keys, tracked @ key), np.isin(keys, edges.to_numpy() @ key)
        samples.append(
            study.histogram(name).assign(
                tracked_pairs=paralogy.bins.count(pairs[is_tracked]),
                tracked_in_forest=paralogy.bins.count(pairs[is_tracked & is_edge]),
            )
        )
    both = pd.concat(samples).drop(columns="proteome")
    table = both.groupby(["identity_low", "identity_high"], as_index=False).mean()
    identity, gamma = centres(table) / 100, 1 + 1 / scenario.alpha
    age = divergence_time(identity, gamma)
    pairs_in_bin = scenario.genes * scenario.turnover / 2 * identity**-gamma * paralogy.bins.width
    return table.assign(
        paralog_pairs_theory=pairs_in_bin,
        duplicate_pairs_theory=pairs_in_bin * branch_points_older_than(age, scenario.turnover) ** 2,
        tracked_pairs_theory=pairs_in_bin * np.exp(-2 * scenario.turnover * age),
        data="simulated",
    )
