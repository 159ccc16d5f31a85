"""The speed of each orthogroup, from how alike its orthologs are for genomes that far apart.

The likelihood is that of the identical sites, so a family with no changes, or one near saturation,
tells little. Such a family is drawn towards the others (empirical Bayes).
"""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.law import identity_at
from paradrift._core.model.orthology.evidence import Relatives
from paradrift._core.model.orthology.groups import Labels
from paradrift._core.model.phylogeny.species_tree import Phylogeny
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.phylogeny.unit import Unit

_LOG_SPEEDS, _STEP = np.linspace(-4.5, 4.5, 91, retstep=True)
_ROUNDS = 20
_LEAST_AGE = 1e-6


class Speeds(NamedTuple):
    """For each orthogroup, with NaN for one that has no orthologs to go by."""

    log: Floats
    error: Floats

    @property
    def sure(self) -> Floats:
        return np.where(self.error <= PHYLOGENY.sure_speed, np.exp(self.log), np.nan)


@dataclass(frozen=True)
class FamilySpeeds:
    """`phylogeny` is on the measured clock. An orthogroup's row is its number."""

    relatives: Relatives
    phylogeny: Phylogeny
    orthogroups: Labels
    unit: Unit

    def _evidence(self, touching: Collection[int]) -> Floats:
        """Log likelihoods from the pairs with one of these genomes. The last column counts pairs."""
        groups, clock = max(one.max() for one in self.orthogroups.values()) + 1, self.unit.clock
        evidence = np.zeros((groups, len(_LOG_SPEEDS) + 1))
        ages = np.maximum(self.unit.own_age(self.phylogeny.distances[0] / 2), _LEAST_AGE)
        for (a, b, hits), age in zip(self.relatives, ages, strict=True):
            if a in touching or b in touching:
                used = hits[hits.is_mutual & self.phylogeny.groups.are_orthologs(a, b, hits)]
                rows, group, pairs = np.unique(
                    self.orthogroups[a][used.gene_a], return_inverse=True, return_counts=True
                )
                same = used.sites * self.unit.identity(used.distance / 2)
                sites = [np.bincount(group, one) / pairs for one in (same, used.sites - same)]
                alike = identity_at(age * np.exp(_LOG_SPEEDS), clock.alpha, clock.floor)
                evidence[rows, :-1] += np.transpose(sites) @ np.log([alike, 1 - alike])
                evidence[rows, -1] += 1
        return evidence

    @cached_property
    def _everything(self) -> Floats:
        return self._evidence(range(len(self.relatives)))

    @cached_property
    def _prior(self) -> tuple[float, float]:
        """The mean and the SD of the log speeds."""
        likelihood, mean, spread = _likelihood(self._everything), 0.0, 1.0
        for _ in range(_ROUNDS):
            log, error = _posterior(likelihood, mean, spread)
            mean = float(np.nanmean(log))
            spread = float(np.sqrt(np.nanmean((log - mean) ** 2 + error**2)).clip(min=_STEP))
        return mean, spread

    @property
    def spread(self) -> float:
        return self._prior[1]

    @property
    def is_measured(self) -> bool:
        """Else the proteins hardly differ, and the spread is only where its search began."""
        errors = _posterior(_likelihood(self._everything), 0, 1).error
        return bool(np.sum(errors < PHYLOGENY.measured_speed) >= PHYLOGENY.fewest_paralogs)

    @cached_property
    def median(self) -> float:
        """Against the median of the families behind the tree, which are the most widespread."""
        return float(
            np.exp(np.nanmedian(_posterior(_likelihood(self._everything), *self._prior).log))
        )

    def _speeds(self, evidence: Floats) -> Speeds:
        log, error = _posterior(_likelihood(evidence), *self._prior)
        return Speeds(log - np.log(self.median), error)

    @cached_property
    def overall(self) -> Speeds:
        return self._speeds(self._everything)

    def apart_from(self, genomes: Collection[int]) -> tuple[Speeds, Speeds]:
        """From the pairs without any of these genomes, and from the other pairs."""
        theirs = self._evidence(genomes)
        return self._speeds(self._everything - theirs), self._speeds(theirs)

    def outside(self, genomes: Collection[int]) -> Floats:
        """From the other genomes alone, and NaN where they tell too little."""
        return self.apart_from(genomes)[0].sure

    def for_dating(self, genome: int) -> tuple[Floats, float]:
        """The speed of each of its genes, and the SD of log age that is left after dividing by it.

        Its own orthologs share their errors with its paralogs, most of all at the age of a split, where
        ages would pile up. So they count only for a family of which the other genomes tell too little.
        """
        others, own = self.apart_from([genome])
        is_sure = ~np.isnan(others.sure)
        speeds = np.exp(np.where(is_sure, others.log, self.overall.log))[self.orthogroups[genome]]
        apart = (own.log - others.log)[is_sure & ~np.isnan(own.log)]
        if 2 * len(apart) < np.count_nonzero(~np.isnan(own.log)):
            return speeds, PHYLOGENY.least_blur
        # Its own lineage is about half of each path to another genome.
        return speeds, max(2 * robust_sd(apart), PHYLOGENY.least_blur)


def robust_sd(values: Floats) -> float:
    return float(np.ptp(np.quantile(values, [0.25, 0.75])) / 1.349)


def _likelihood(evidence: Floats) -> Floats:
    """With n genomes, each branch is in about n - 1 pairs. No speed is exactly that of a lineage."""
    fits, pairs = evidence[:, :-1], evidence[:, -1:]
    fits = (fits - fits.max(axis=1, keepdims=True)) / np.maximum(np.sqrt(1 + 8 * pairs) - 1, 2) * 2
    peak = fits.argmax(axis=1).clip(1, len(_LOG_SPEEDS) - 2)[:, None] + [-1, 0, 1]
    information = np.take_along_axis(fits, peak, axis=1) @ [[-1], [2], [-1]] / _STEP**2
    fits /= 1 + PHYLOGENY.speed_error**2 * information.clip(min=0)
    return np.where(pairs > 0.5, np.exp(fits), np.nan)


def _posterior(likelihood: Floats, mean: float, spread: float) -> Speeds:
    weights = likelihood * np.exp(-np.minimum((_LOG_SPEEDS - mean) ** 2 / (2 * spread**2), 200))
    weights /= weights.sum(axis=1, keepdims=True)
    log = weights @ _LOG_SPEEDS
    return Speeds(log, np.sqrt(np.maximum(weights @ _LOG_SPEEDS**2 - log**2, 0)))
