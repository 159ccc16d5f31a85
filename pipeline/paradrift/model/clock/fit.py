"""Fitting the clock to a proteome's site patterns, and to all its resamples at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.interpolate import CubicSpline

from paradrift.model.arrays import Bins, Floats, Ints
from paradrift.model.clock.law import Clock, age_at
from paradrift.model.clock.likelihood import Model, log_likelihoods
from paradrift.model.clock.patterns import Patterns
from paradrift.model.clock.preferences import LOWEST_FLOOR, Preferences
from paradrift.model.estimate import Estimate
from paradrift.model.published import REGION_II
from paradrift.model.resample import REPLICATES, Resampling

MIN_FAMILIES = 10
QUANTITIES = ("alpha", "identity_floor", "alpha_spread", "expected_gamma")
# The ranges that are searched: of the median family's log alpha, the floor and the spread.
LIMITS = np.array([np.log([0.2, 8]), [LOWEST_FLOOR, 0.35], [0, 1.2]])
# The likelihood is computed at a few points, and interpolated to each family's possible alphas.
_LOG_ALPHAS = np.linspace(np.log(0.12), np.log(16), 99)
_KNOWN_LOG_ALPHAS = np.linspace(_LOG_ALPHAS[0], _LOG_ALPHAS[-1], 13)
_KNOWN_FLOORS = np.linspace(*LIMITS[1], 9)
_ROUGH, _FINE = (25, 21, 7), (41, 31, 11)
# The method's own error in log alpha and in the floor, which more families do not lessen.
_OWN_ERROR = (0.03, 0.004)
_TYPICAL_SPREAD = 0.5  # a weak prior, as a few families cannot bound the spread
# In log likelihood: no resample's best fit lies farther below the proteome's than this,
_PLAUSIBLE = 25
# no family counts against a clock by more than this,
_LOUDEST = 8
# and a 95% interval reaches this far.
_INTERVAL = 1.92


@dataclass(frozen=True)
class ClockFit:
    source: Literal["measured", "survey"]
    families: int
    versions: Floats  # the fields of a `Clock`, for each row of the resampling
    estimates: dict[str, Estimate]


class Surface:
    """Each family's likelihood for any clock. Its sets share one alpha, drawn from the spread."""

    def __init__(
        self,
        sets: Sequence[Patterns],
        gene_family: Ints,
        model: Callable[[Floats, float], Model] = Preferences,
        floors: Floats = _KNOWN_FLOORS,
    ) -> None:
        of_set = np.concatenate([gene_family[some.genes[:, 0]] for some in sets])
        self.families, member = np.unique(of_set, return_inverse=True)
        known = np.array(
            [np.hstack([_by_alpha(some, model, floor) for some in sets]) for floor in floors]
        )
        known = CubicSpline(_KNOWN_LOG_ALPHAS, known @ np.eye(len(self.families))[member], axis=1)(
            _LOG_ALPHAS
        )
        self.best = known.max(axis=(0, 1))
        self._floors, self._known = floors, known - self.best

    def at(self, log_alphas: Floats, floors: Floats, spreads: Floats) -> Floats:
        """Log likelihoods less `best`, by alpha, floor, spread and family."""
        known = self._known
        if len(self._floors) > 1:
            weights = CubicSpline(self._floors, np.eye(len(self._floors)))(floors)
            known = np.tensordot(weights, known, 1)
        likelihood = np.exp(known.clip(-40, 40), dtype=np.float32)
        widths = np.hypot(spreads, (_LOG_ALPHAS[1] - _LOG_ALPHAS[0]) / 2)
        offsets = (_LOG_ALPHAS - log_alphas[:, None, None]) / widths[:, None]
        shares = np.exp(-np.minimum(offsets**2 / 2, 40), dtype=np.float32)
        shares /= shares.sum(axis=-1, keepdims=True)
        mixed = np.tensordot(shares, likelihood, (2, 1)).transpose(0, 2, 1, 3)
        return np.asarray(np.log(mixed + np.float32(np.exp(-_LOUDEST))))

    def search(self, weights: Floats, limits: Floats = LIMITS) -> tuple[Floats, Floats]:
        """The clocks that fit nearly as well as the best by the first row of `weights`.

        Each is a row of alpha, floor and spread, and has a column of log likelihoods.
        """
        for points in (_ROUGH, _FINE):
            axes = [
                np.unique(np.linspace(*ends, n)) for ends, n in zip(limits, points, strict=True)
            ]
            by_family = self.at(*axes)
            total = by_family @ weights[0]
            is_near = total > total.max() - _PLAUSIBLE
            near = np.nonzero(is_near)
            limits = np.array(
                [
                    axis[[max(found.min() - 1, 0), min(found.max() + 1, len(axis) - 1)]]
                    for axis, found in zip(axes, near, strict=True)
                ]
            )
        clocks = np.column_stack([axis[found] for axis, found in zip(axes, near, strict=True)])
        clocks[:, 0] = np.exp(clocks[:, 0])
        penalty = (clocks[:, 2] / _TYPICAL_SPREAD) ** 2 / 2
        return clocks, weights @ by_family[is_near].T - penalty


def fit_clock(
    sets: Sequence[Patterns], resampling: Resampling, bins: Bins, surveyed: Floats, seed: int
) -> ClockFit:
    """With too few families, the resamples take the `surveyed` genomes' clocks in turn."""
    families = len({one for some in sets for one in resampling.gene_family[some.genes[:, 0]]})
    source: Literal["measured", "survey"] = "measured" if families >= MIN_FAMILIES else "survey"
    if source == "measured":
        surface = Surface(sets, resampling.gene_family)
        clocks, fits = surface.search(resampling.weights[:, surface.families])
        versions = peaks(clocks, fits)
        errors = np.random.default_rng(seed).normal(0, _OWN_ERROR, (REPLICATES, 2))
        versions[resampling.replicates, 0] *= np.exp(errors[:, 0])
        versions[resampling.replicates, 1] += errors[:, 1]
        versions[:, 1] = versions[:, 1].clip(min=LOWEST_FLOOR)
        # Few families show too little of their own variety, so the likelihood's interval counts too.
        likely = clocks[fits[0] >= fits[0].max() - _INTERVAL]
    else:
        versions = np.resize(surveyed, (len(resampling.weights), len(Clock._fields)))
        versions[: resampling.replicates.start] = np.median(surveyed, axis=0)
        likely = versions[:1]
    estimates = {}
    for name, values, more in zip(
        QUANTITIES,
        *([*some.T, expected_gamma(some, bins)] for some in (versions, likely)),
        strict=True,
    ):
        point = Estimate(reason="the floor lies among the identities that the recipe fits")
        point = Estimate(float(values[0])) if np.isfinite(values[0]) else point
        # The spread is often near 0, where any move is a large factor.
        summarise = resampling.interval if name == "alpha_spread" else resampling.summarise
        estimates[name] = summarise("gamma" if "gamma" in name else name, point, values).reaching(
            more
        )
    if source == "survey":
        note = (
            f"from the survey: {MIN_FAMILIES} families of three are needed, and it has {families}"
        )
        estimates = {name: one.noting(note) for name, one in estimates.items()}
    return ClockFit(source, families, versions, estimates)


def peaks(clocks: Floats, fits: Floats) -> Floats:
    """The best clock of each row of `fits`. A mean over the very top places it between the points."""
    nearness = np.exp(np.maximum(4 * (fits - fits.max(axis=1, keepdims=True)), -40))
    return np.asarray(nearness @ clocks / nearness.sum(axis=1, keepdims=True))


def expected_gamma(clocks: Floats, bins: Bins) -> Floats:
    """The slope of a steady genome by the paper's recipe: its pairs are spread evenly over age."""
    centres = bins.centres[(bins.centres > REGION_II[0]) & (bins.centres < REGION_II[1])]
    older, younger = (
        age_at(centres + side * bins.width / 2, clocks[:, :1], clocks[:, 1:2]) for side in (-1, 1)
    )
    across = np.log(centres) - np.log(centres).mean()
    with np.errstate(invalid="ignore"):
        return np.asarray(-np.log(older - younger) @ across / (across @ across))


def _by_alpha(sets: Patterns, model: Callable[[Floats, float], Model], floor: float) -> Floats:
    alphas = np.repeat(np.exp(_KNOWN_LOG_ALPHAS), len(sets))[:, None]
    repeated = sets[np.tile(np.arange(len(sets)), len(_KNOWN_LOG_ALPHAS))]
    return log_likelihoods(repeated, model(alphas, floor)).reshape(-1, len(sets))
