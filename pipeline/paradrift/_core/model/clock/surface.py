"""Each family's likelihood for any clock, and the search for the best one.

A family's sets share one alpha, drawn from a log-normal spread. Families with a low alpha keep their
identity for longer, so more of them have sets, and more so the deeper the set. That holds only as
far as such old paralogs are still found, which is fitted too: the `surplus`, from 0 to 1.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.interpolate import CubicSpline

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.clock.patterns import Patterns
from paradrift._core.model.clock.preferences import LOWEST_FLOOR, Preferences
from paradrift._core.model.clock.set_likelihood import Model, log_likelihoods

# What is searched: the median family's log alpha, the floor, the spread and the surplus.
LIMITS = np.array([np.log([0.2, 8]), [LOWEST_FLOOR, 0.35], [0, 1.2], [0, 1]])
_ROUGH, _FINE = (21, 16, 5, 3), (33, 25, 13, 3)
# The likelihood is computed at a few points, and interpolated to each family's possible alphas.
_LOG_ALPHAS = np.linspace(np.log(0.12), np.log(16), 99)
_KNOWN_LOG_ALPHAS = np.linspace(_LOG_ALPHAS[0], _LOG_ALPHAS[-1], 13)
_KNOWN_FLOORS = np.linspace(LIMITS[1, 0], LIMITS[1, 1], 9)
# Weak half-normal priors, since a few families can bound neither the spread nor the surplus.
_PRIOR_WIDTHS = np.array([0.5, 0.6])
_PLAUSIBLE = 30  # in log likelihood, no resample's best clock lies farther below the proteome's
_LOUDEST = 8  # and no family counts against a clock by more
_LINEAGE_SPAN = 10  # nodes thin out beyond this age, as the lineages of a steady genome merge


class Surface:
    def __init__(
        self,
        sets: Sequence[Patterns],
        gene_family: Ints,
        model: Callable[[Floats, float], Model] = Preferences,
        floors: Floats = _KNOWN_FLOORS,
    ) -> None:
        of_set = np.concatenate([gene_family[some.genes[:, 0]] for some in sets])
        self.families, member = np.unique(of_set, return_inverse=True)
        belongs = np.eye(len(self.families))[member]
        fits, chances = (
            CubicSpline(
                _KNOWN_LOG_ALPHAS,
                np.array([np.hstack([one(some, floor) for some in sets]) for floor in floors])
                @ share,
                axis=1,
            )(_LOG_ALPHAS)
            for one, share in (
                (lambda some, floor: _by_alpha(some, floor, model), belongs),
                (_log_chance_of_depths, belongs / belongs.sum(axis=0)),
            )
        )
        self.best = fits.max(axis=(0, 1))
        self._floors = floors
        self._known = np.array([fits - self.best, chances - chances.max(axis=1, keepdims=True)])

    def at(self, log_alphas: Floats, floors: Floats, spreads: Floats, surpluses: Floats) -> Floats:
        """Log likelihoods less `best`, with an axis for each argument and one for the families."""
        fits, chances = self._known
        if len(self._floors) > 1:
            weights = CubicSpline(self._floors, np.eye(len(self._floors)))(floors)
            fits, chances = np.tensordot(weights, self._known, (1, 1)).swapaxes(0, 1)
        likelihood = np.exp(fits.clip(-25, 25), dtype=np.float32)
        favour = np.exp(surpluses[:, None, None, None] * chances.clip(min=-25), dtype=np.float32)
        widths = np.hypot(spreads, (_LOG_ALPHAS[1] - _LOG_ALPHAS[0]) / 2)
        offsets = (_LOG_ALPHAS - log_alphas[:, None, None]) / widths[:, None]
        shares = np.exp(-np.minimum(offsets**2 / 2, 35), dtype=np.float32)
        mixed = np.tensordot(shares, favour * likelihood, (2, 2))
        mixed /= np.tensordot(shares, favour, (2, 2))
        mixed += np.float32(np.exp(-_LOUDEST))
        return np.asarray(np.log(mixed, out=mixed).transpose(0, 3, 1, 2, 4))

    def search(self, weights: Floats, limits: Floats = LIMITS) -> tuple[Floats, Floats]:
        """The clocks that fit nearly as well as the best, by the first row of `weights`.

        Each is a row of alpha, floor, spread and surplus, and has a column of log likelihoods.
        """
        for points in (_ROUGH, _FINE):
            axes = [
                np.unique(np.linspace(low, high, n))
                for (low, high), n in zip(limits, points, strict=True)
            ]
            by_family = self.at(*axes)
            total = np.einsum("...f,f", by_family, weights[0])
            near = np.nonzero(total > total.max() - _PLAUSIBLE)
            limits = np.array(
                [
                    axis[[max(found.min() - 1, 0), min(found.max() + 1, len(axis) - 1)]]
                    for axis, found in zip(axes, near, strict=True)
                ]
            )
            limits[-1] = axes[-1][[0, -1]]
        clocks = np.column_stack([axis[found] for axis, found in zip(axes, near, strict=True)])
        clocks[:, 0] = np.exp(clocks[:, 0])
        prior = ((clocks[:, 2:] / _PRIOR_WIDTHS) ** 2).sum(axis=1) / 2
        return clocks, weights @ by_family[near].T - prior


def peaks(clocks: Floats, fits: Floats) -> Floats:
    """The best clock of each row of `fits`. A mean over the very top places it between the points."""
    nearness = np.exp(np.maximum(4 * (fits - fits.max(axis=1, keepdims=True)), -40))
    return np.asarray(nearness @ clocks / nearness.sum(axis=1, keepdims=True))


def _by_alpha(sets: Patterns, floor: float, model: Callable[[Floats, float], Model]) -> Floats:
    alphas = np.repeat(np.exp(_KNOWN_LOG_ALPHAS), len(sets))[:, None]
    repeated = sets[np.tile(np.arange(len(sets)), len(_KNOWN_LOG_ALPHAS))]
    return log_likelihoods(repeated, model(alphas, floor)).reshape(-1, len(sets))


def _log_chance_of_depths(sets: Patterns, floor: float) -> Floats:
    """By alpha: the log of how long a steady genome's nodes linger at each set's identities."""
    at_nodes = np.sort(sets.identities)[:, [-1, -3, -5] if sets.size == 4 else [-1, -2]]
    alphas = np.exp(_KNOWN_LOG_ALPHAS)[:, None, None]
    slowing = -np.log(np.maximum((at_nodes - floor) / (1 - floor), 0.05)) / alphas
    age = alphas * np.expm1(slowing) / 2
    return np.asarray((slowing - 2 * np.log1p(age / _LINEAGE_SPAN)).sum(axis=-1))
