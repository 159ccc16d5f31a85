"""The distances between genomes by gene order: how few neighbouring genes two have in common.

Each rearrangement and each lost copy breaks a share of the pairs of neighbours, so the logarithm of
what is left adds up along branches, however fast each lineage is.
"""

import numpy as np
from scipy.sparse import csc_matrix

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.orthology.evidence import Relatives, pair_keys
from paradrift._core.model.orthology.groups import Labels
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.synteny.anchors import UNPLACED, Axis

_LOTS = 200  # families are resampled in so many lots


def order_distances(relatives: Relatives, families: Labels, seed: int) -> Floats:
    """Condensed, and then those of resamples. Families that most genomes lack are passed over."""
    present = np.bincount(np.concatenate([np.unique(labels) for labels in families.values()]))
    neighbours = [
        _neighbours(genome.axis, families[tip], 2 * present[families[tip]] >= len(relatives))
        for tip, genome in enumerate(relatives.genomes)
    ]
    keys, column = np.unique(np.concatenate(neighbours), return_inverse=True)
    row = np.repeat(np.arange(len(relatives)), [len(one) for one in neighbours])
    has = csc_matrix((np.ones(len(row)), (row, column)), (len(relatives), len(keys)))
    lots = [has[:, (keys >> 32) % _LOTS == lot] for lot in range(_LOTS)]
    drawn = np.random.default_rng(seed).exponential(size=(PHYLOGENY.resamples, _LOTS))
    weights = np.vstack([np.ones(_LOTS), drawn])
    shared = np.tensordot(weights, [(lot @ lot.T).toarray() for lot in lots], axes=1) + 1
    first, second = np.triu_indices(len(relatives), 1)
    own = shared.diagonal(axis1=1, axis2=2)
    return np.asarray(np.log(np.sqrt(own[:, first] * own[:, second]) / shared[:, first, second]))


def _neighbours(axis: Axis, family: Ints, is_widespread: np.ndarray) -> Ints:
    genes = np.flatnonzero(is_widespread & (axis.chromosome != UNPLACED))
    genes = genes[np.argsort(axis.locus[genes], kind="stable")]
    ends = np.sort([family[genes[:-1]], family[genes[1:]]], axis=0)
    return np.unique(
        pair_keys(*ends)[(np.diff(axis.chromosome[genes]) == 0) & (ends[0] != ends[1])]
    )
