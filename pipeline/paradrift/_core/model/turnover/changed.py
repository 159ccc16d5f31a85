"""The gene families that grew or shrank on a branch by more than its rates make likely."""

from typing import NamedTuple

import numpy as np
from scipy.stats import false_discovery_control

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.turnover.branches import SizeModel, is_from_root
from paradrift._core.model.turnover.thresholds import TURNOVER


class Change(NamedTuple):
    family: int
    branch: int
    before: int
    after: int
    expected: float
    q_value: float


def ancestral_sizes(model: SizeModel, sizes: Ints) -> Ints:
    """By orthogroup and node. One too large for the model is scaled down, and then up again."""
    shrink = np.maximum(sizes.max(axis=1, keepdims=True) / TURNOVER.largest, 1)
    patterns, which = np.unique(
        np.ceil(sizes / shrink).astype(np.int64), axis=0, return_inverse=True
    )
    found = np.zeros((len(patterns), model.tree.root + 1), dtype=np.int64)
    for rows, pruning in model.batches(patterns):
        found[rows] = pruning.likeliest_sizes()
    found = found[which]
    # A lone gene, and a tip, stay as they are.
    scaled = np.where(found > 1, np.rint(found * shrink), found).astype(np.int64)
    scaled[:, : model.tree.tips] = sizes
    return scaled


def changed_families(model: SizeModel, ancestral: Ints, family: Ints) -> list[Change]:
    """`family` has one for each orthogroup, from 0. Every family is tested on every branch."""
    tree, chances = model.tree, model.transitions.chances.copy()
    # An orthogroup that was lost on a branch from the root is not among these.
    chances[is_from_root(tree), 1:, 0] = 0
    chances /= np.maximum(chances.sum(axis=2, keepdims=True), 1e-300)
    totals = np.zeros((family.max() + 1, tree.root + 1), dtype=np.int64)
    np.add.at(totals, family, ancestral)
    before, after = totals[:, tree.parent], totals[:, :-1]
    members = np.split(np.argsort(family, kind="stable"), np.bincount(family).cumsum()[:-1])
    p_values, expected = np.ones((2, *before.shape))
    for one, branch in np.argwhere(np.abs(after - before) > 1).tolist():
        starts = ancestral[members[one], tree.parent[branch]]
        outcomes = _outcomes(chances[branch], starts)
        size = min(after[one, branch], len(outcomes) - 1)
        p_values[one, branch] = min(2 * outcomes[size:].sum(), 2 * outcomes[: size + 1].sum(), 1)
        expected[one, branch] = outcomes @ np.arange(len(outcomes))
    q_values = false_discovery_control(p_values, axis=None).reshape(p_values.shape)
    return [
        Change(*at, *(values[tuple(at)].item() for values in (before, after, expected, q_values)))
        for at in np.argwhere(q_values <= TURNOVER.false_share).tolist()
    ]


def _outcomes(chances: Floats, starts: Ints) -> Floats:
    """The chance of each total size. An orthogroup too large for `chances` goes in several parts."""
    outcomes, part = np.ones(1), len(chances) // 4
    for start in starts[starts > 0].tolist():
        for size in [part] * (start // part) + [start % part]:
            outcomes = np.trim_zeros(np.convolve(outcomes, chances[size]), "b")
    return outcomes
