"""The verdict on an assembly, and the genes that it holds a second time."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bools, Ints
from paradrift._core.model.assembly.runs import LARGER, SMALLER, Runs
from paradrift._core.model.assembly.thresholds import ASSEMBLY
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.synteny.anchors import UNPLACED, GeneOrder
from paradrift._core.model.synteny.thresholds import SYNTENY

Finding = Literal["single", "polyploid", "haplotigs", "whole_copy", "no order", "in pieces"]
VERDICTS: dict[Finding, str] = {
    "single": "single",
    "polyploid": "single",
    "haplotigs": "haplotigs",
    "whole_copy": "whole_copy",
    "no order": "undecided",
    "in pieces": "undecided",
}
NO_TWIN = -1


@dataclass(frozen=True)
class Haplotigs:
    finding: Finding
    is_spare: Bools  # of each gene: whether it lies in the second copy of a region
    twin: Ints  # of each gene: the pair that joins a spare one to its first copy, or NO_TWIN
    duplicated_share: Estimate  # of the other genes, in regions that have a second copy
    divergence: float | None = None  # between the copies that the finding speaks of
    twin_share: float = 0  # the genes with one near-identical partner and no more, wherever it is


class _Alleles(NamedTuple):
    finding: Finding
    runs: Bools
    divergence: float | None


def find_haplotigs(order: GeneOrder, is_forced: bool = False) -> Haplotigs:
    """If `is_forced`, all near-identical regions have a spare copy, whatever the finding."""
    genes, twin_share = len(order.start), _twin_share(order)
    nothing = np.zeros(genes, dtype=bool), np.full(genes, NO_TWIN)
    sizes = np.bincount(order.chromosome[order.chromosome != UNPLACED])
    if sizes.sum() <= SYNTENY.least_placed * genes:
        unknown = Estimate(reason="gene order is not known")
        return Haplotigs("no order", *nothing, unknown, None, twin_share)
    runs = Runs.of(order)
    finding, chosen, divergence = _judge(runs)
    if finding == "single" and sizes[sizes >= ASSEMBLY.fewest_pairs].sum() <= genes / 2:
        unknown = Estimate(reason="the contigs are too short")
        return Haplotigs("in pieces", *nothing, unknown, None, twin_share)
    if is_forced:
        chosen = runs.within(ASSEMBLY.close)
    is_spare, twin = _spare_genes(order, runs, chosen)
    share = _duplicated_share(order, runs, chosen, is_spare, twin)
    found = Haplotigs(finding, is_spare, twin, share, divergence, twin_share)
    is_named = is_forced or finding in ("haplotigs", "whole_copy")
    return found if is_named else replace(found, is_spare=nothing[0], twin=nothing[1])


def _judge(runs: Runs) -> _Alleles:
    if whole := _whole_copy(runs):
        return whole
    is_close, alleles = (
        runs.divergence <= ASSEMBLY.close,
        runs.are_overlaps(runs.within(ASSEMBLY.haplotig)),
    )
    found, is_whole = _Alleles("single", alleles, None), runs.share(is_close) >= ASSEMBLY.whole
    if is_whole or runs.share(is_close & ~alleles) >= ASSEMBLY.polyploid:
        # A young polyploid's own copies overlap too, so its haplotigs must be clearly closer.
        typical = runs.typical(is_close if is_whole else is_close & ~alleles)
        by_chance = np.exp(-ASSEMBLY.slow_by_chance / np.sqrt(runs.blocks.sizes))
        is_nearer = runs.divergence < typical * np.minimum(by_chance, ASSEMBLY.nearer)
        found = _Alleles("polyploid", runs.are_overlaps(alleles & is_nearer), typical)
    spare = runs.cover(found.runs, SMALLER).sum()
    if spare < max(ASSEMBLY.least_share * runs.plot.loci, ASSEMBLY.fewest_genes):
        return found
    typical, alleles = runs.typical(found.runs), found.runs
    if found.finding == "single":  # short haplotigs scatter beyond the limit
        alleles = alleles | runs.are_overlaps(runs.within(_widest(typical)))
    return _Alleles("haplotigs", alleles, typical)


def _widest(divergence: float) -> float:
    return float(
        np.clip(ASSEMBLY.allele_spread * divergence, ASSEMBLY.surely_alleles, ASSEMBLY.close)
    )


def _whole_copy(runs: Runs) -> _Alleles | None:
    """Short runs scatter, so a plain second copy goes by its median, and more copies by their cover."""
    is_close = runs.within(ASSEMBLY.close)
    if runs.share(is_close) < ASSEMBLY.whole:
        return None
    is_complete = runs.paired(is_close) >= ASSEMBLY.complete
    limit = ASSEMBLY.whole_copy if is_complete else ASSEMBLY.surely_alleles
    depth = runs.blocks.depth(is_close)
    is_plain = np.sum(depth == 1) >= ASSEMBLY.whole * np.sum(depth > 0)
    if is_plain and runs.typical(is_close) <= limit:
        return _Alleles("whole_copy", is_close, runs.typical(is_close))
    depth = runs.blocks.depth(runs.within(ASSEMBLY.haplotig))
    has_more = np.sum(depth > 1) > np.sum(depth == 1)
    alleles = runs.within(ASSEMBLY.surely_alleles if has_more else limit)
    is_whole = runs.share(alleles) >= ASSEMBLY.whole
    return _Alleles("whole_copy", alleles, runs.typical(alleles)) if is_whole else None


def _spare_genes(order: GeneOrder, runs: Runs, chosen: Bools) -> tuple[Bools, Ints]:
    """The copy on the smaller contig is the spare one."""
    plot, contig = runs.plot, runs.plot.chromosome
    is_spare = runs.cover(chosen, SMALLER)
    if chosen.any():
        is_spare |= _repeated_scraps(runs, _widest(runs.typical(chosen)))
    # The few other genes of a haplotig go with it, unless it holds the first copy of any.
    is_first = runs.cover(chosen, LARGER) & ~is_spare
    is_spare |= (runs.are_repeated(is_spare) & (np.bincount(contig, is_first) == 0))[contig]
    of_genes = plot.genes_of(is_spare)
    pairs, twin = order.pairs, np.full(len(of_genes), NO_TWIN)
    is_across = of_genes[pairs.gene_a] != of_genes[pairs.gene_b]
    rows = np.flatnonzero(is_across & (pairs.identity >= ASSEMBLY.twin_identity))
    rows = rows[np.argsort(-(pairs.identity * pairs.aligned_length)[rows], kind="stable")]
    spare = np.where(of_genes[pairs.gene_a[rows]], pairs.gene_a[rows], pairs.gene_b[rows])
    genes, best = np.unique(spare, return_index=True)
    twin[genes] = rows[best]
    return of_genes, twin


def _repeated_scraps(runs: Runs, limit: float) -> Bools:
    """The loci of contigs too short for a run, if each has a near-identical one on a larger contig."""
    plot, contig = runs.plot, runs.plot.chromosome
    has_twin = np.zeros(plot.loci, dtype=bool)
    has_twin[plot.anchors.locus_b[1 - plot.identity <= limit]] = True
    sizes = np.bincount(contig)
    is_repeated = (sizes < ASSEMBLY.fewest_pairs) & (np.bincount(contig, has_twin) == sizes)
    return np.asarray(is_repeated[contig])


def _duplicated_share(
    order: GeneOrder, runs: Runs, chosen: Bools, is_spare: Bools, twin: Ints
) -> Estimate:
    """It reaches from the genes that have a twin to all those in any run as close as alleles."""
    twins, has_twin = order.pairs[twin[twin != NO_TWIN]], np.zeros(len(twin), dtype=bool)
    has_twin[twins.gene_a] = has_twin[twins.gene_b] = True
    any_kind = chosen | runs.within(ASSEMBLY.surely_alleles)
    low, value, high = (
        float(np.mean((has_twin | runs.plot.genes_of(loci))[~is_spare]))
        for loci in (np.zeros(runs.plot.loci, dtype=bool), runs.cover(chosen), runs.cover(any_kind))
    )
    return Estimate(value, low, high)


def _twin_share(order: GeneOrder) -> float:
    pairs = order.pairs[order.pairs.identity >= 1 - ASSEMBLY.whole_copy]
    longer = np.maximum(order.length[pairs.gene_a], order.length[pairs.gene_b])
    pairs = pairs[pairs.aligned_length >= SYNTENY.min_length_ratio * longer]
    partners = np.bincount(np.append(pairs.gene_a, pairs.gene_b), minlength=len(order.start))
    return float(np.sum(partners == 1) / max(len(partners), 1))
