"""Claims about the shape of the histograms."""

import numpy as np
import pandas as pd

from paradrift._core.model.histogram.published import fit_power_law
from paradrift._core.plots.histogram import centres
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import Values
from replication.study.histograms import STRICT, USUAL, fly_searches, six_histograms
from replication.study.queries import Study
from replication.study.survey import spread_of_logs


def measure(study: Study) -> Values:
    six = pd.DataFrame({one.name: _describe(study, one.name) for one in paper_genomes()}).T
    is_doubled = np.array([one.known_wgd for one in paper_genomes()])
    eukaryotes = six[[not one.is_prokaryote for one in paper_genomes()]]
    typical_fit = six.loc[~is_doubled, "power_fit"].median()
    histograms = study.measured(six_histograms)
    fly = study.measured(fly_searches).set_index("search")

    def largest_change(search: str, above: float) -> float:
        return float((fly.loc[search].query("identity_low >= @above")["ratio"] - 1).abs().max())

    def under_30(search: str) -> float:
        return float(fly.loc[search].query("identity_low < 0.3")["paralog_pairs"].sum())

    return {
        "region_ii.fit": typical_fit,
        "region_ii.exponential": (six["power_fit"] - six["exponential_fit"]).median(),
        "region_i.exponential": eukaryotes["top_fit"].median(),
        "region_iii.downturn": six["downturn"].max(),
        "region_iii.cutoff": under_30(STRICT) / under_30(USUAL),
        "collapse": spread_of_logs(histograms, "normalised")
        / spread_of_logs(histograms, "paralog_pairs"),
        "independence.cutoff": largest_change(STRICT, 0.4),
        "independence.matrix": largest_change("BLOSUM62", 0.3),
        "independence.aligner": largest_change("Smith–Waterman", 0.3),
        **{
            f"{name}.poor_fit": fit - typical_fit
            for name, fit in six.loc[is_doubled, "power_fit"].items()
        },
    }


def _describe(study: Study, name: str) -> dict[str, float]:
    paralogy, histogram = study.stored(name).paralogy, study.histogram(name)
    pairs, identity = (
        histogram["paralog_pairs"].to_numpy(float),
        centres(histogram).to_numpy() / 100,
    )
    law = fit_power_law(pairs, paralogy.bins)
    middle = (identity > 0.3) & (identity < 0.9) & (pairs > 0)
    top = np.bincount(paralogy.pairs.percent, minlength=100)[90:]
    return {
        "power_fit": _r_squared(np.log(identity[middle]), np.log(pairs[middle])),
        "exponential_fit": _r_squared(identity[middle], np.log(pairs[middle])),
        "top_fit": _r_squared(np.flatnonzero(top), np.log(top[top > 0])),
        "downturn": pairs[4] / (law.amplitude * identity[4] ** -law.gamma) if law else np.nan,
    }


def _r_squared(x: object, y: object) -> float:
    return float(pd.Series(x).corr(pd.Series(y)) ** 2)
