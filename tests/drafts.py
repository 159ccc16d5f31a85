"""Simulated gene orders as assemblers and users hand them over: broken, renamed, or partly twice."""

from dataclasses import fields, replace

import numpy as np

from paradrift._core.model.arrays import Pairs
from paradrift._core.model.synteny.anchors import GeneOrder


def in_contigs(order, contigs, rng):
    is_first = np.diff(order.chromosome, prepend=-1) != 0
    is_first[rng.choice(len(is_first), contigs, replace=False)] = True
    return replace(order, chromosome=np.cumsum(is_first) - 1)


def some_contigs(order, share, rng):
    contigs = rng.permutation(order.chromosome.max() + 1)
    return np.isin(order.chromosome, contigs[: round(share * len(contigs))])


def with_copies(order, is_copied, divergence, rng, contig=None):
    """The copies come last, on contigs of their own, and have their originals' other hits too."""
    genes, copied = len(order.start), np.flatnonzero(is_copied)
    original = np.append(np.arange(genes), copied)
    copy = np.where(is_copied, genes + np.cumsum(is_copied) - 1, -1)
    pairs, parts = order.pairs, [order.pairs]
    for a, b in (
        (copy[pairs.gene_a], pairs.gene_b),
        (pairs.gene_a, copy[pairs.gene_b]),
        copy[[pairs.gene_a, pairs.gene_b]],
    ):
        parts.append(
            replace(pairs, gene_a=np.minimum(a, b), gene_b=np.maximum(a, b))[(a >= 0) & (b >= 0)]
        )
    length = order.length[copied]
    rate = (divergence * rng.lognormal(0, 0.9, len(copied))).clip(max=0.5)
    identity = 1 - rng.binomial(length, rate) / length
    parts.append(
        Pairs(
            copied,
            copy[copied],
            identity,
            length,
            length,
            length,
            2 * length * identity**2,
            0 * rate,
        )
    )
    every = Pairs(
        *(np.concatenate([getattr(part, one.name) for part in parts]) for one in fields(Pairs))
    )
    contig = order.chromosome[copied] if contig is None else contig
    chromosome = np.append(order.chromosome, order.chromosome.max() + 1 + contig)
    return GeneOrder(chromosome, order.start[original], order.length[original], every)


def disguised(order, rng):
    """With chromosomes renamed and reversed, and genes numbered anew. Also each gene's old number."""
    count, old = order.chromosome.max() + 1, rng.permutation(len(order.start))
    start = order.start * rng.choice([-1, 1], count)[order.chromosome]
    ends = np.sort(np.argsort(old)[[order.pairs.gene_a, order.pairs.gene_b]], axis=0)
    pairs = replace(order.pairs, gene_a=ends[0], gene_b=ends[1])[np.lexsort(ends[::-1])]
    chromosome = np.where(order.chromosome < 0, -1, rng.permutation(count)[order.chromosome])
    return GeneOrder(chromosome[old], start[old], order.length[old], pairs), old
