"""An unrooted tree from distances: neighbour joining (Saitou and Nei 1987), then least squares.

Biopython's joining is too slow for resamples, and no library's takes a user's tree as a constraint.
"""

from collections.abc import Collection

import numpy as np
from scipy.spatial.distance import squareform

from paradrift._core.model.arrays import Floats
from paradrift._core.model.phylogeny.tree import as_split, members


def join_neighbours(distances: Floats, required: Collection[int] = ()) -> list[int]:
    """The splits, tips' included, among which are the `required`. Distances are condensed."""
    matrix = squareform(distances)
    tips = len(matrix)
    clades = [1 << tip for tip in range(tips)]
    splits = {as_split(clade, tips) for clade in clades}
    while (left := len(clades)) > 3:
        totals = matrix.sum(axis=1)
        criterion = (left - 2) * matrix - totals - totals[:, None]
        criterion[np.tril_indices(left)] = np.inf
        order = (
            np.argsort(criterion, axis=None, kind="stable") if required else [criterion.argmin()]
        )
        first, second = next(
            (a, b)
            for a, b in (divmod(int(cell), left) for cell in order)
            if all(_are_compatible(as_split(clades[a] | clades[b], tips), one) for one in required)
        )
        joined = (matrix[first] + matrix[second] - matrix[first, second]) / 2
        matrix[first] = matrix[:, first] = joined
        matrix = np.delete(np.delete(matrix, second, 0), second, 1)
        clades[first] |= clades.pop(second)
        splits.add(as_split(clades[first], tips))
    return sorted(splits)


def _are_compatible(split: int, other: int) -> bool:
    return split & other in (0, split, other)


def sides(splits: list[int], tips: int) -> Floats:
    """For each split and tip, 1 on the side that names the split."""
    return np.array([np.isin(np.arange(tips), members(split)) for split in splits], dtype=float)


def fit_lengths(splits: list[int], distances: Floats) -> Floats:
    """For each row of `distances`, the lengths of the splits. None is negative."""
    tips = len(squareform(distances[0]))
    first, second = np.triu_indices(tips, 1)
    inside = sides(splits, tips)
    on_path = np.abs(inside[:, first] - inside[:, second])
    return np.asarray(np.linalg.solve(on_path @ on_path.T, on_path @ distances.T).T.clip(min=0))
