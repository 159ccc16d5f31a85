"""Everything that is estimated from one proteome's pairs, by both methods."""

from dataclasses import dataclass, field
from itertools import chain, repeat

import numpy as np

from paradrift._core.model.arrays import Floats, Ints, Pairs, Paralogy
from paradrift._core.model.estimate import MIN_PAIRS, Estimate
from paradrift._core.model.families.forest import families_of, forest_edges, spanning_forest
from paradrift._core.model.families.trees import branch_points
from paradrift._core.model.histogram import corrected, published, whole_curve
from paradrift._core.model.histogram.detection import CEILING, Window, find_window
from paradrift._core.model.histogram.laws import LawTest, compare_laws
from paradrift._core.model.resample import Resampling
from paradrift._core.model.theory import NO_ALPHA

_NO_UPTURN = "the curve finds no upturn near 100% identity"


@dataclass
class Fit:
    family: Ints  # of each gene
    forest: Ints  # indices of pairs
    window: Window
    published: dict[str, Estimate]
    corrected: dict[str, Estimate]
    law_tests: list[LawTest] = field(default_factory=list)
    misfit: float | None = None
    # In the bins of Window.regions_ii_and_i, among the genes long enough for the window.
    observed_curve: Floats | None = None
    fitted_curve: Floats | None = None


def fit_paralogy(paralogy: Paralogy, seed: int, shape_tests: bool = True) -> Fit:
    """`shape_tests` adds the whole curve and the rival laws, which take most of the time."""
    pairs = paralogy.pairs
    family = families_of(paralogy)
    forest = spanning_forest(pairs.gene_a, pairs.gene_b, pairs.identity, paralogy.genes)
    resampling = Resampling.draw(family, family[pairs.gene_a], seed)
    by_recipe, raw_events = _fit_published(paralogy, pairs[forest], resampling)
    fit = Fit(family, forest, find_window(paralogy), by_recipe, {})
    _fit_corrected(fit, paralogy, resampling, shape_tests)
    fit.corrected["raw_event_rate"] = raw_events
    return fit


def _fit_published(
    paralogy: Paralogy, duplicates: Pairs, resampling: Resampling
) -> tuple[dict[str, Estimate], Estimate]:
    """The recipe, and its raw duplication rate again in events: edges of the forest, not pairs."""
    bins = paralogy.bins
    histograms = [
        resampling.histograms(
            resampling.gene_family[some.gene_a], some.identity_bin, len(bins.centres)
        )
        for some in (paralogy.pairs, duplicates)
    ]
    lines = chain([published.fit_line], repeat(published.quick_line))
    versions = [
        published.fit_published(all_pairs, edges, genes, bins, line=line)
        | {"events": published.raw_duplication_rate(edges[-1], genes, bins)}
        for all_pairs, edges, genes, line in zip(
            *histograms, resampling.genes(), lines, strict=False
        )
    ]
    estimates = {
        name: resampling.summarise(
            name,
            estimate if name == "gamma" else published.without_negative(estimate),
            np.array([version[name].value for version in versions], dtype=float),
        )
        for name, estimate in versions[0].items()
    }
    events = estimates.pop("events")
    return estimates, events


def _fit_corrected(fit: Fit, paralogy: Paralogy, resampling: Resampling, shape_tests: bool) -> None:
    window, family = fit.window, fit.family
    is_long = paralogy.gene_lengths >= window.min_length
    pairs = paralogy.pairs[is_long[paralogy.pairs.gene_a] & is_long[paralogy.pairs.gene_b]]
    genes = resampling.genes(is_long)
    counts = resampling.histograms(family[pairs.gene_a], pairs.percent, 100)
    gamma = corrected.fit_gamma(counts, window)
    span = f"between {window.floor}% and {CEILING}% identity"
    if window.region_ii(counts[0]).sum() < MIN_PAIRS:
        failure = f"too few pairs to fit: {MIN_PAIRS} are needed {span}"
    else:
        failure = f"the pairs {span} do not follow the model closely enough to fit it"

    def record(name: str, values: Floats, reason: str = failure) -> None:
        reason = reason if np.isfinite(gamma[0]) else failure
        point = Estimate(float(values[0])) if np.isfinite(values[0]) else Estimate(reason=reason)
        fit.corrected[name] = resampling.summarise(name, point, values)

    edges = forest_edges(pairs, paralogy.genes)
    by_forest = resampling.histograms(family[edges.gene_a], edges.percent, 100)
    turnover = corrected.fit_turnover(_node_counts(pairs, resampling), genes, gamma, window)
    record("gamma", gamma)
    record("alpha", 1 / np.where(gamma > 1, gamma - 1, np.nan), NO_ALPHA)
    record("turnover_rate", turnover)
    record("forest_turnover_rate", corrected.fit_turnover(by_forest, genes, gamma, window))
    record("pair_excess", corrected.pair_excess(counts, genes, gamma, turnover, window))
    if not shape_tests:
        return
    curve = dict.fromkeys(whole_curve.QUANTITIES, np.full_like(gamma, np.nan))
    if np.isfinite(gamma[0]):
        curve, fit.fitted_curve = whole_curve.fit_whole_curve(counts, genes, gamma, window)
        fit.observed_curve = window.regions_ii_and_i(counts[0])
        fit.law_tests = compare_laws(counts, resampling.replicates, window)
        fit.misfit = corrected.misfit(counts[0], gamma[0], window)
    for name, values in curve.items():
        record(name, values, _NO_UPTURN)
    whole_curve.note_limits(fit.corrected)


def _node_counts(pairs: Pairs, resampling: Resampling) -> Floats:
    family = resampling.gene_family
    identity, gene = branch_points(pairs.gene_a, pairs.gene_b, pairs.identity, family)
    percent = np.minimum(100 * identity + 1e-9, 99).astype(np.int64)
    return resampling.histograms(family[gene], percent, 100)
