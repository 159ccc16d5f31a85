"""The ages of blocks relative to each other, with the speeds of their families taken out."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.synteny.anchors import clusters
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.wgd.thresholds import EVENTS


@dataclass(frozen=True)
class BlockAges:
    logs: Floats
    errors: Floats  # their variances

    @classmethod
    def of(cls, blocks: Blocks, ages: Floats) -> Self:
        """A pair's log age is its block's, plus its family's log speed, plus noise.

        A family with pairs in two blocks tells which is older, however fast it is.
        """
        logs, block, share = np.log(ages + EVENTS.youngest), blocks.block, EVENTS.family_share
        family = clusters(blocks.loci[:, 0], blocks.loci[:, 1], blocks.plot.loci)[blocks.loci[:, 0]]
        pairs, prior = np.bincount(family), (1 - share) / share
        means = np.bincount(block, logs) / blocks.sizes
        scatter = np.square(logs - means[block]).sum() / max(len(logs) - len(blocks), 1)
        for _ in range(EVENTS.mixture_steps):
            speeds = np.bincount(family, logs - means[block]) / (pairs + prior)
            means = np.bincount(block, logs - speeds[family]) / blocks.sizes
        variance = (1 - share) * (1 + 1 / (pairs[family] - 1 + prior))
        return cls(means, scatter / np.bincount(block, 1 / variance))

    @property
    def _weights(self) -> Floats:
        return 1 / (self.errors + EVENTS.region_spread**2)

    def error(self, younger: Bools, older: Bools) -> float:
        """Of the logarithm of their ratio."""
        return float(np.sqrt(sum(1 / self._weights[some].sum() for some in (younger, older))))

    def centre(self, chosen: Bools) -> float:
        return float(np.average(self.logs[chosen], weights=self._weights[chosen]))

    def ratio(self, younger: Bools, older: Bools) -> float:
        return float(np.exp(self.centre(older) - self.centre(younger)))

    def nearest(self, groups: list[Bools]) -> Ints:
        """For each block, the group whose age is nearest to its own."""
        centres = [self.centre(group) for group in groups]
        return np.asarray(np.abs(self.logs[:, None] - centres).argmin(axis=1))
