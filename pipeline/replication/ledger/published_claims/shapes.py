"""Claims about the shape of the histograms."""

import numpy as np
import pandas as pd

from paradrift.model.estimate import Estimate
from paradrift.model.published import fit_power_law
from paradrift.plots.histogram import centres
from replication.datasets.genomes import paper_genomes
from replication.ledger.published_claims.organisms import superfamilies
from replication.ledger.verdicts import Values
from replication.outputs.figures import figure_1, figure_s1, figure_s2
from replication.study.queries import Study
from replication.study.survey import log_slope, spread_of_logs

_FOUR = ["hpylori", "ecoli", "worm", "fly"]
_EUKARYOTES = ["yeast", "worm", "fly", "human"]


def measure(study: Study) -> Values:
    six = pd.DataFrame({one.name: _describe(study, one.name) for one in paper_genomes()}).T
    gamma = six.loc[_FOUR, "gamma"].median()
    typical_fit = six.loc[_FOUR, "power_fit"].median()
    histograms = study.measured(figure_1.measure)
    fly = study.measured(figure_s1.measure).set_index("search")

    def largest_change(search: str, above: float) -> float:
        return float((fly.loc[search].query("identity_low >= @above")["ratio"] - 1).abs().max())

    def under_30(search: str) -> float:
        return float(fly.loc[search].query("identity_low < 0.3")["paralog_pairs"].sum())

    return {
        "gamma.typical": gamma,
        "alpha.typical": 1 / (gamma - 1),
        "alpha.literature": 1 / (gamma - 1),
        "gamma.range": six.loc[_FOUR, "gamma"].between(3, 5).sum(),
        "region_ii.fit": typical_fit,
        "region_ii.exponential": (six["power_fit"] - six["exponential_fit"]).median(),
        "region_i.upturn": six["upturn"].min(),
        "region_i.prokaryote_drop": six.drop(_EUKARYOTES)["drop"].max(),
        "region_i.eukaryote_drop": six.loc[_EUKARYOTES, "drop"].between(3 / 1.5, 10 * 1.5).sum(),
        "region_i.exponential": six.loc[_EUKARYOTES, "top_fit"].median(),
        "region_iii.downturn": six["downturn"].max(),
        "region_iii.cutoff": under_30(figure_s1.STRICT) / under_30(figure_s1.USUAL),
        "collapse": spread_of_logs(histograms, "normalised")
        / spread_of_logs(histograms, "paralog_pairs"),
        "pairs.slope": Estimate(*log_slope(study.measured(figure_s2.measure), "paralog_pairs")),
        "superfamilies.at_25": six["superfamilies_25"].median(),
        "superfamilies.alike": six["superfamilies_25"].max() / six["superfamilies_25"].min(),
        "independence.cutoff": largest_change(figure_s1.STRICT, 0.4),
        "independence.matrix": largest_change("BLOSUM62", 0.3),
        "independence.aligner": largest_change("Smith–Waterman", 0.3),
        **{f"{name}.flat": study.estimate(name, "gamma") for name in ("yeast", "human")},
        **{
            f"{name}.poor_fit": six.loc[name, "power_fit"] - typical_fit
            for name in ("yeast", "human")
        },
    }


def _describe(study: Study, name: str) -> dict[str, float | None]:
    paralogy, histogram = study.stored(name).paralogy, study.histogram(name)
    pairs, identity = (
        histogram["paralog_pairs"].to_numpy(float),
        centres(histogram).to_numpy() / 100,
    )
    law = fit_power_law(pairs, paralogy.bins)
    assert law is not None
    middle = (identity > 0.3) & (identity < 0.9) & (pairs > 0)
    top = np.bincount(paralogy.pairs.percent, minlength=100)[90:]
    return {
        "gamma": law.gamma,
        "power_fit": _r_squared(np.log(identity[middle]), np.log(pairs[middle])),
        "exponential_fit": _r_squared(identity[middle], np.log(pairs[middle])),
        "top_fit": _r_squared(np.flatnonzero(top), np.log(top[top > 0])),
        "upturn": pairs[-1] / law.amplitude,
        "drop": pairs[-1] / pairs[-2] if pairs[-2] else np.nan,
        "downturn": pairs[4] / (law.amplitude * identity[4] ** -law.gamma),
        "superfamilies_25": superfamilies(study, name, 0.25).value,
    }


def _r_squared(x: object, y: object) -> float:
    return float(pd.Series(x).corr(pd.Series(y)) ** 2)
