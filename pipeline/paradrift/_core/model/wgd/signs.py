"""The signs of a whole-genome duplication in one gene order, of today or of an ancestor."""

from dataclasses import dataclass
from typing import Self

from paradrift._core.model.synteny.anchors import DotPlot, GeneOrder
from paradrift._core.model.synteny.blocks import is_genome_wide
from paradrift._core.model.synteny.regions import SharedRegions, shared_regions
from paradrift._core.model.synteny.strict import StrictBlocks, strict_blocks
from paradrift._core.model.wgd.thresholds import CALL


@dataclass(frozen=True)
class Signs:
    strict: StrictBlocks
    regions: SharedRegions

    @classmethod
    def of(cls, order: GeneOrder, seed: int) -> Self:
        plot = DotPlot.of(order)
        return cls(strict_blocks(plot, seed), shared_regions(plot, seed))

    @property
    def excess(self) -> float:
        """The share of the genes in blocks, beyond that of shuffled orders."""
        return self.strict.coverage - self.strict.shuffled_coverage

    @property
    def are_clear(self) -> bool:
        is_wide = is_genome_wide(self.strict.is_covered, self.strict.blocks.loci)
        return self.regions.reach(*CALL.regions_likely) or (
            self.excess >= CALL.likely_from and is_wide
        )
