"""Claims about the model, judged on simulated data."""

import numpy as np
import pandas as pd

from paradrift._core.model.histogram.published import UNIVERSAL_GAMMA, fit_published, mean_turnover
from paradrift._core.model.simulation.genealogy import Scenario
from replication.calibration import histogram, histories
from replication.ledger.verdicts import Values
from replication.study.database import SAMPLES
from replication.study.queries import Study
from replication.study.samples import mean_of_samples


def measure(study: Study) -> Values:
    mean, bins = study.measured(mean_of_samples), study.stored(next(iter(SAMPLES))).paralogy.bins
    pairs, edges, tracked = (
        mean[f"{kind}_pairs"].to_numpy() for kind in ("paralog", "duplicate", "tracked")
    )
    recipe = fit_published(pairs, edges, Scenario.genes, bins)
    siblings = mean[mean["identity_low"] >= 0.3].sum(numeric_only=True)
    runs = pd.read_csv(histogram.RUNS)
    by_loss = histories.medians().loc["loss", histories.ORIGINAL]["gamma"]
    by_case = runs.groupby("case")["published_gamma"].median()
    grid = runs[runs["part"] == "grid"].pivot_table(
        "published_gamma", ["genes", "length", "alpha"], "turnover", "median"
    )
    return {
        "simulation.gamma": recipe["gamma"],
        # The paper's own fit to its simulation: gamma held at 4, and r_dup = r_del assumed.
        "simulation.rate": mean_turnover(pairs, edges, UNIVERSAL_GAMMA, bins) or np.nan,
        "simulation.tracked_rate": mean_turnover(pairs, tracked, UNIVERSAL_GAMMA, bins) or np.nan,
        "simulation.recipe_rate": recipe["deletion_rate"],
        "simulation.forest": siblings["tracked_in_forest"] / siblings["tracked_pairs"],
        "model.turnover_free": (grid[0.5] - grid[0.1]).median(),
        "model.family_rates": by_case["family rates, SD 1"] - by_case["none"],
        "wgd.flattens": by_case["WGD at 0.5"] - by_case["none"],
        "model.growth_free": by_loss.max() - by_loss.min(),
    }
