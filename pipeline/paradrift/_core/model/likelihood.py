"""Maximum likelihood for histograms, for a proteome and all its resamples at once.

Pairs are not independent, so these likelihoods only locate a fit. Its error comes from resampling.
"""

from collections.abc import Callable

import numpy as np

from paradrift._core.model.arrays import Floats


def log_shares(expected: Floats) -> Floats:
    """The log of each bin's share of its row."""
    expected = np.maximum(expected, 1e-300)
    return np.asarray(np.log(expected) - np.log(expected.sum(axis=-1, keepdims=True)))


def peak(grid: Floats, log_likelihood: Floats) -> Floats:
    """Where each row is highest on an even grid, by a parabola. NaN if that is at the grid's end."""
    best = log_likelihood.argmax(axis=1)
    middle = best.clip(1, len(grid) - 2)
    left, top, right = (log_likelihood[np.arange(len(best)), middle + step] for step in (-1, 0, 1))
    with np.errstate(all="ignore"):
        shift = (left - right) / (2 * (left - 2 * top + right))
    return np.where(best == middle, grid[middle] + shift * (grid[1] - grid[0]), np.nan)


def maximise(counts: Floats, expected: Callable[[Floats], Floats], start: Floats) -> Floats:
    """The multinomial maximum-likelihood parameters, searched from the best point of a grid."""
    from statsmodels.base.model import GenericLikelihoodModel  # slow, as in `published`

    model = GenericLikelihoodModel(counts, loglike=lambda one: counts @ log_shares(expected(one)))
    model.data.xnames = [f"parameter {number}" for number in range(len(start))]
    fit = model.fit(
        start,
        method="nm",
        maxiter=2000,
        xtol=1e-6,
        ftol=1e-10,
        disp=False,
        skip_hessian=True,
        warn_convergence=False,
    )
    return np.asarray(fit.params, dtype=float)
