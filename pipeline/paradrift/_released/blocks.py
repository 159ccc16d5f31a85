"""The strict blocks of a gene order, in one call."""

from paradrift._core.model.synteny.anchors import DotPlot, GeneOrder
from paradrift._core.model.synteny.strict import Synteny, strict_blocks


def find_blocks(order: GeneOrder, seed: int) -> Synteny:
    """The chains that score so well that shuffled orders give under 5% as many anchors."""
    strict = strict_blocks(DotPlot.of(order), seed)
    return strict.synteny(strict.blocks)
