"""The corrected method: gamma from all pairs, and turnover from the ages of branch points.

In a genome of steady size with N genes, N r dt pairs have an age within dt, and a share
1 / (1 + r t) of its N branch points is older than t. The window's kernel turns both into the
counts that an aligner shows. Arrays have one row for each version of a `Resampling`.
"""

import numpy as np

from paradrift._core.model.arrays import Floats
from paradrift._core.model.estimate import MIN_PAIRS
from paradrift._core.model.histogram.detection import CEILING, UNCHANGED, Window
from paradrift._core.model.likelihood import log_shares, maximise, peak
from paradrift._core.model.theory import branch_points_older_than, divergence_time

GAMMAS = np.linspace(-6, 16, 221)
_LOG_TURNOVERS = np.linspace(np.log(1e-6), np.log(50), 72)
# Ages beyond this multiple of the age at the floor add only noise, and some laws let them diverge.
_OLDEST = 100
_DRAWS = 2000


def time_spent(times: Floats, window: Window) -> Floats:
    """How long a pair is seen at each percent, given its age at each point of UNCHANGED."""
    at_floor = times[..., np.searchsorted(UNCHANGED, window.unchanged_at_floor), None]
    return np.asarray(-np.diff(np.minimum(times, _OLDEST * at_floor)) @ window.kernel)


def gamma_times(gamma: Floats) -> Floats:
    return divergence_time(UNCHANGED, gamma[..., None])


def power_law(gamma: Floats, window: Window) -> Floats:
    """The expected pairs in each bin of region II, per gene and unit of turnover."""
    return window.region_ii(time_spent(gamma_times(gamma), window))


def fit_gamma(pairs: Floats, window: Window) -> Floats:
    """From the shape of region II alone, which rates that vary between families leave as it is."""
    counts = window.region_ii(pairs)
    gamma = _likeliest_gamma(counts, window)
    if counts[0].sum() < MIN_PAIRS:
        gamma[0] = np.nan
    elif np.isfinite(gamma[0]):
        gamma[0] = maximise(counts[0], lambda one: power_law(one[0], window), gamma[:1])[0]
    return gamma


def fit_turnover(nodes: Floats, genes: Floats, gamma: Floats, window: Window) -> Floats:
    """From how many branch points fall in each bin of region II, and how many are older.

    Those above the ceiling are set aside, so the quick loss of young copies does no harm.
    """
    counts = window.region_ii(nodes)
    older = np.maximum(genes - nodes[:, window.floor :].sum(axis=1), 0)
    counts = np.column_stack([counts, older])
    kernel = np.column_stack([window.region_ii(window.kernel), window.kernel[:, CEILING:].sum(1)])
    # One rate for all sites (gamma = 1) is the nearest clock to a histogram flatter than that.
    times = gamma_times(np.fmax(gamma, 1))

    def expected(log_turnover: Floats, ages: Floats) -> Floats:
        shares: Floats = np.diff(branch_points_older_than(ages, np.exp(log_turnover))) @ kernel
        shares[..., -1] = 1 - shares.sum(axis=-1)
        return shares

    likelihoods = [(counts * log_shares(expected(one, times))).sum(1) for one in _LOG_TURNOVERS]
    fitted = peak(_LOG_TURNOVERS, np.column_stack(likelihoods))
    if np.isfinite(fitted[0]):
        fitted[0] = maximise(counts[0], lambda one: expected(one[0], times[0]), fitted[:1])[0]
    return np.where(np.isfinite(gamma), np.exp(fitted), np.nan)


def pair_excess(
    pairs: Floats, genes: Floats, gamma: Floats, turnover: Floats, window: Window
) -> Floats:
    """Pairs seen over pairs expected from the turnover: 1 if families differ in no rate."""
    expected = genes * turnover * power_law(np.fmax(gamma, 1), window).sum(axis=1)
    return np.asarray(window.region_ii(pairs).sum(axis=1) / expected)


def misfit(pairs: Floats, gamma: float, window: Window) -> float:
    """The share of region II's pairs that would have to change bins for the fit to be exact."""
    return float(_misplaced(window.region_ii(pairs), np.asarray(gamma), window))


def misfit_by_chance(pairs: int, gamma: float, window: Window, seed: int) -> Floats:
    """The misfits of histograms drawn from the power law itself, each fitted anew.

    Their pairs are independent, as those of a family are not, so real chance gives more.
    """
    shares = np.exp(log_shares(power_law(np.asarray(gamma), window)))
    counts = np.random.default_rng(seed).multinomial(pairs, shares, _DRAWS).astype(float)
    return _misplaced(counts, _likeliest_gamma(counts, window), window)


def _likeliest_gamma(counts: Floats, window: Window) -> Floats:
    return peak(GAMMAS, counts @ log_shares(power_law(GAMMAS, window)).T)


def _misplaced(counts: Floats, gamma: Floats, window: Window) -> Floats:
    fitted = np.exp(log_shares(power_law(gamma, window)))
    return np.asarray(np.abs(counts / counts.sum(axis=-1, keepdims=True) - fitted).sum(axis=-1) / 2)
