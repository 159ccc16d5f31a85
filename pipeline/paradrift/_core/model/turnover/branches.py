"""Each branch's own gains and losses, by maximum likelihood.

A family is known to descend from the root only if it survives on both sides of it. The likelihood is
conditional on that, and the counts include the families that did not survive.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.turnover.pruning import ANY_SIZE, Pruning
from paradrift._core.model.turnover.thresholds import TURNOVER
from paradrift._core.model.turnover.transitions import GAIN, LOSS, SPARE, Transitions

_HEADROOM = 6  # an ancestor may have had more genes than any tip
_SMALL, _BATCH = 4, 2_000  # most families are small, and need few states
_SHORTEST = 1e-4
_FIRST_GUESS, _FIRST_ODDS = (0.02, 0.02, 0.3), -4.0
_AMOUNTS, _ODDS = np.log([1e-6, 20]), (-12, 1)
_MOST_UNSEEN = 0.5
_SPARE_SPREAD = 3


@dataclass(frozen=True)
class SizeModel:
    """A root has one gene or, where an old duplication was not told apart, a geometric number."""

    tree: Tree
    copies: Ints
    amounts: Floats
    root_odds: float  # the log odds of each further gene
    states: int

    @cached_property
    def transitions(self) -> Transitions:
        return Transitions(self.amounts, self.copies, self.states)

    def holding(self, largest: int) -> "SizeModel":
        return replace(self, states=_states(largest))

    def pruning(self, sizes: Ints, states: int | None = None) -> Pruning:
        further = expit(self.root_odds)
        at_root = np.append(0, (1 - further) * further ** np.arange(self.states - 1))[:states]
        return Pruning(self.tree, self.transitions.chances[:, :states, :states], at_root, sizes)

    def batches(self, sizes: Ints) -> Iterator[tuple[Ints, Pruning]]:
        is_small = sizes.max(axis=1) <= _SMALL
        for rows, states in ((is_small, _SMALL + _HEADROOM), (~is_small, None)):
            for start in range(0, rows.sum(), _BATCH):
                some = np.flatnonzero(rows)[start : start + _BATCH]
                yield some, self.pruning(sizes[some], states)

    def evaluate(self, sizes: Ints, families: Ints) -> "Counted":
        """`families` is how many have each row of `sizes`."""
        left = np.isin(np.arange(self.tree.tips), self.tree.below(self.tree.root - 1))
        unseen = self.pruning(np.where([left, ~left, left | ~left], 0, ANY_SIZE))
        shares = np.exp(unseen.log_likelihood) * [1, 1, -1]
        seen = max(1 - shares.sum(), 1e-9)
        fit, slopes, roots = (
            -families.sum() * np.log(seen),
            0 * self.transitions.chances,
            np.zeros(2),
        )

        def add(pruning: Pruning, weights: Floats) -> None:
            at_root = weights @ pruning.root_sizes()
            slopes[:, : len(at_root), : len(at_root)] += pruning.slopes(weights)
            roots[:] += at_root.sum(), at_root @ np.arange(len(at_root))

        add(unseen, families.sum() * shares / seen)
        for rows, pruning in self.batches(sizes):
            fit += families[rows] @ pruning.log_likelihood
            add(pruning, families[rows].astype(float))
        return Counted(self, float(fit), *self.transitions.expected(slopes), *roots)


@dataclass(frozen=True)
class Counted:
    """`changes` and `genes` have a row for each branch, and the columns GAIN, LOSS and SPARE."""

    model: SizeModel
    log_likelihood: float
    changes: Floats
    genes: Floats  # open to that change, on average along the branch
    root_families: float
    root_genes: float


def _states(largest: int) -> int:
    return max(int(largest), _SMALL) + _HEADROOM


def is_below_event(tree: Tree, copies: Ints) -> Bools:
    return np.array([np.any(copies[tree.upwards(node)[:-1]] > 1) for node in range(tree.root)])


def is_from_root(tree: Tree) -> Bools:
    return np.isin(np.arange(tree.root), tree.children[tree.root])


def fit_branches(tree: Tree, copies: Ints, sizes: Ints) -> Counted:
    """`sizes` has a row for each family that both sides of the root have.

    No loss can be seen on the two branches from the root. They get the rate of the others, or with only
    two genomes the rate of gain.
    """
    patterns, families = np.unique(sizes, axis=0, return_counts=True)
    amounts = np.tile(_FIRST_GUESS, (tree.root, 1))
    amounts[:, SPARE] *= is_below_event(tree, copies)
    is_free = amounts > 0
    is_free[is_from_root(tree), LOSS] = False
    model = SizeModel(tree, copies, amounts, _FIRST_ODDS, _states(patterns.max()))
    found = _search(model, is_free, patterns, families)
    kind = LOSS if is_free[:, LOSS].any() else GAIN
    others, lengths = is_free[:, kind] * np.where(copies > 1, 1e-6, 1), _lengths(tree)
    rate = (others @ found.changes[:, kind]) / (others @ (found.genes[:, kind] * lengths))
    amounts = found.model.amounts.copy()
    amounts[is_from_root(tree), LOSS] = np.minimum(rate * lengths, _MOST_UNSEEN)[is_from_root(tree)]
    return _search(replace(found.model, amounts=amounts), is_free, patterns, families)


def _lengths(tree: Tree) -> Floats:
    return np.maximum(tree.length[:-1], _SHORTEST)


def _search(start: SizeModel, is_free: Bools, sizes: Ints, families: Ints) -> Counted:
    """A weak prior draws each rate towards the mean of its kind."""
    branch, kind = np.nonzero(is_free)
    per_unit = np.where(kind == SPARE, 0, np.log(_lengths(start.tree))[branch])
    spread = np.where(kind == SPARE, _SPARE_SPREAD, TURNOVER.branch_spread)

    def count(point: Floats) -> Counted:
        amounts = start.amounts.copy()
        amounts[is_free] = np.exp(point[1:])
        return replace(start, amounts=amounts, root_odds=point[0]).evaluate(sizes, families)

    # On this scale every count is about equally sure, so the search takes few steps.
    first = start.evaluate(sizes, families)
    scale = np.sqrt(2 + np.append(first.root_genes - first.root_families, first.changes[is_free]))

    def cost(scaled: Floats) -> tuple[float, Floats]:
        found, rates = count(scaled / scale), (scaled / scale)[1:] - per_unit
        means = np.bincount(kind, rates) / np.maximum(np.bincount(kind), 1)
        away = (rates - np.where(kind == SPARE, 0, means[kind])) / spread
        by_amounts = (found.changes - found.model.amounts * found.genes)[is_free] - away / spread
        by_root = found.root_genes * expit(-found.model.root_odds) - found.root_families
        return away @ away / 2 - found.log_likelihood, -np.append(by_root, by_amounts) / scale

    point = np.append(start.root_odds, np.log(start.amounts[is_free]))
    bounds = np.vstack([_ODDS, np.tile(_AMOUNTS, (len(kind), 1))]) * scale[:, None]
    options = {"maxiter": TURNOVER.rounds, "ftol": 1e-12, "gtol": 1e-4, "maxcor": 30}
    best = minimize(
        cost, point * scale, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    )
    return count(best.x / scale)
