"""The unit of a comparison's ages: true changes per site of the median family.

Orthologs, the tree and the places of events are found on the measured clock, because correcting each
pair for real exchange rates magnifies the noise of fast families. The ages are corrected afterwards.
"""

from dataclasses import dataclass, replace

import numpy as np

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.exchanges import EXCHANGES, for_real_exchanges
from paradrift._core.model.clock.law import Clock, age_at, identity_at
from paradrift._core.model.phylogeny.species_tree import Phylogeny
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.theory import normal_quantiles


@dataclass(frozen=True)
class Unit:
    measured: Clock
    alpha_error: float  # of its logarithm
    scale: float = 1  # the median speed of all families, against that of those behind the tree

    @property
    def clock(self) -> Clock:
        return Clock(*for_real_exchanges(np.array(self.measured)))

    def identity(self, measured_age: Floats) -> Floats:
        return identity_at(measured_age, self.measured.alpha, self.measured.floor)

    def own_age(self, measured_age: Floats) -> Floats:
        """In the true changes of the same proteins."""
        return age_at(self.identity(measured_age), self.clock.alpha, self.clock.floor)

    def age(self, measured_age: Floats) -> Floats:
        """From one in the measured changes of the tree's median family."""
        return self.scale * self.own_age(measured_age)

    def varied(self, ages: Floats) -> Floats:
        """The first row as it is. The others are resamples, and each gets a clock of its own."""
        alpha, floor, _ = self.clock
        error = np.hypot(self.alpha_error, EXCHANGES.dating_error)
        lots = np.append(0, normal_quantiles(len(ages) - 1))
        varied = age_at(identity_at(ages, alpha, floor).T, alpha * np.exp(error * lots), floor)
        return np.asarray(varied * np.exp(-PHYLOGENY.median_error * lots)).T

    def error_at(self, age: float) -> float:
        """The SD of its logarithm that the clock causes."""
        return float(np.log(self.varied(np.full(41, max(age, 1e-6)))).std())

    def convert(self, phylogeny: Phylogeny) -> Phylogeny:
        """Each branch is stretched as its ages are. Fitting it anew would swamp the short ones."""

        def stretched(tree: Tree) -> Tree:
            return replace(tree, length=self.age(tree.age + tree.length) - self.age(tree.age))

        return replace(
            phylogeny,
            tree=stretched(phylogeny.tree),
            versions=list(map(stretched, phylogeny.versions)),
            distances=2 * self.age(phylogeny.distances / 2),
        )
