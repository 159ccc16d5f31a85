"""The recipe of Axelsen, Yan and Maslov (2007), exactly as they have it.

Rates are in units of the substitution rate mu. `pairs` is the paper's N_a(p), `duplicates` N_d(p).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bins, Bools, Floats
from paradrift._core.model.estimate import MIN_PAIRS, Estimate
from paradrift._core.model.theory import NO_ALPHA

REGION_II = (0.3, 0.9)
UNIVERSAL_GAMMA = 4
_MIN_BINS = 4
_NEAR_ONE = 1.1
Line = Callable[[Floats, Floats], tuple[float, float]]


class PowerLaw(NamedTuple):
    """N_a(p) = amplitude * p^-gamma pairs in a bin."""

    gamma: float
    amplitude: float


def fit_line(x: Floats, y: Floats) -> tuple[float, float]:
    """The intercept and the slope, by ordinary least squares."""
    from statsmodels.regression.linear_model import (
        OLS,
    )  # slow, so `analysis` loads it while aligning

    intercept, slope = OLS(y, np.column_stack([np.ones(len(x)), x]), hasconst=True).fit().params
    return float(intercept), float(slope)


def quick_line(x: Floats, y: Floats) -> tuple[float, float]:
    """The same line for the hundreds of resamples, without statsmodels' diagnostics."""
    centred = x - x.mean()
    slope = float(centred @ y / (centred @ centred))
    return float(y.mean() - slope * x.mean()), slope


def fit_power_law(
    pairs: Floats, bins: Bins, region: tuple[float, float] = REGION_II, line: Line = fit_line
) -> PowerLaw | None:
    """Least squares of log N_a on log p. An empty bin has no logarithm, and is left out."""
    used = _used_bins(pairs, bins, region)
    if used.sum() < _MIN_BINS or pairs[used].sum() < MIN_PAIRS:
        return None
    intercept, slope = line(np.log(bins.centres[used]), np.log(pairs[used]))
    return PowerLaw(-slope, float(np.exp(intercept)))


def fit_published(
    pairs: Floats,
    duplicates: Floats,
    genes: float,
    bins: Bins,
    region: tuple[float, float] = REGION_II,
    line: Line = fit_line,
) -> dict[str, Estimate]:
    """Every quantity of the recipe. A deletion rate may still be negative here."""
    law = fit_power_law(pairs, bins, region, line)
    per_gene = 2 / (max(genes, 1) * bins.width)
    if law is None:
        gamma = alpha = duplication = deletion = superfamilies = Estimate(
            reason=f"too few pairs to fit: {MIN_PAIRS} in {_MIN_BINS} bins are needed "
            f"between {region[0]:.0%} and {region[1]:.0%} identity"
        )
    else:
        gamma = Estimate(law.gamma)
        alpha = Estimate(1 / (law.gamma - 1)) if law.gamma > 1 else Estimate(reason=NO_ALPHA)
        duplication = Estimate(law.amplitude * per_gene)
        deletion = _deletion_rate(pairs, duplicates, law, per_gene, bins, region, line)
        superfamilies = Estimate(count_superfamilies(pairs, genes, bins, 0.08, region))
    return {
        "gamma": gamma,
        "alpha": alpha,
        "raw_duplication_rate": raw_duplication_rate(pairs[-1], genes, bins),
        "duplication_rate": duplication,
        "deletion_rate": deletion,
        "raw_deletion_rate": _raw_deletion_rate(pairs, bins),
        "superfamilies": superfamilies,
    }


def raw_duplication_rate(in_top_bin: float, genes: float, bins: Bins) -> Estimate:
    """r*_dup / mu."""
    if not in_top_bin:
        return Estimate(reason="the top bin of the histogram is empty")
    return Estimate(float(2 * in_top_bin / (genes * bins.width)))


def without_negative(estimate: Estimate) -> Estimate:
    if estimate.value is not None and estimate.value < 0:
        return Estimate(reason=f"the recipe gives a negative rate ({estimate.value:.2g})")
    return estimate


def count_superfamilies(
    pairs: Floats, genes: float, bins: Bins, lowest: float, region: tuple[float, float] = REGION_II
) -> float:
    """N_F: all gene pairs over the paralog pairs that p^-4 predicts above the identity `lowest`."""
    used = _used_bins(pairs, bins, region)
    amplitude = np.exp(np.log(pairs[used] * bins.centres[used] ** UNIVERSAL_GAMMA).mean())
    integral = (lowest ** (1 - UNIVERSAL_GAMMA) - 1) / (UNIVERSAL_GAMMA - 1)
    return float(genes * (genes - 1) / 2 / (amplitude / bins.width * integral))


def mean_turnover(
    pairs: Floats,
    duplicates: Floats,
    gamma: float,
    bins: Bins,
    region: tuple[float, float] = REGION_II,
    line: Line = fit_line,
) -> float | None:
    """B = (r_dup + r_del) / (2 mu), from N_d / N_a = A exp(-B / ((gamma - 1) p^(gamma - 1)))."""
    used = _used_bins(duplicates, bins, region)
    if used.sum() < _MIN_BINS:
        return None
    age = 1 / ((gamma - 1) * bins.centres[used] ** (gamma - 1))
    return -line(age, np.log(duplicates[used] / pairs[used]))[1]


def _used_bins(counts: Floats, bins: Bins, region: tuple[float, float]) -> Bools:
    return (bins.centres > region[0]) & (bins.centres < region[1]) & (counts > 0)


def _deletion_rate(
    pairs: Floats,
    duplicates: Floats,
    law: PowerLaw,
    per_gene: float,
    bins: Bins,
    region: tuple[float, float],
    line: Line,
) -> Estimate:
    """r_del / mu."""
    if law.gamma < _NEAR_ONE:
        return Estimate(reason="gamma is near 1 or below, and the formula divides by gamma - 1")
    turnover = mean_turnover(pairs, duplicates, law.gamma, bins, region, line)
    if turnover is None:
        return Estimate(reason=f"the spanning forest's pairs fill fewer than {_MIN_BINS} bins")
    return Estimate(2 * turnover - law.amplitude * per_gene)


def _raw_deletion_rate(pairs: Floats, bins: Bins) -> Estimate:
    """r*_del / mu."""
    if not (pairs[-1] and pairs[-2]):
        return Estimate(reason="one of the two top bins of the histogram is empty")
    return Estimate(float(np.log(pairs[-1] / pairs[-2]) / bins.width))
