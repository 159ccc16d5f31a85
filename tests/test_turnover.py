"""Gain and loss from the sizes of families, against closed forms and a plain simulation."""

from itertools import product
from math import comb

import numpy as np
import pytest

from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.turnover.branches import SizeModel, fit_branches, is_from_root
from paradrift._core.model.turnover.changed import ancestral_sizes, changed_families
from paradrift._core.model.turnover.pooling import Branches, pool
from paradrift._core.model.turnover.pruning import Pruning
from paradrift._core.model.turnover.transitions import GAIN, LOSS, SPARE, Transitions

TREE = Tree.from_parents([4, 4, 5, 6, 5, 6], [0.1, 0.1, 0.3, 0.5, 0.2, 0.2, 0])
SINGLE = np.ones(6, dtype=int)


def bailey(before, after, gain, loss):
    """The linear birth-death process (Bailey 1964)."""
    grown = np.exp(gain - loss)
    dies, grows = (rate * (grown - 1) / (gain * grown - loss) for rate in (loss, gain))
    return sum(
        comb(before, j) * comb(before + after - j - 1, before - 1)
        * dies ** (before - j) * grows ** (after - j) * (1 - dies - grows) ** j
        for j in range(min(before, after) + 1)
    )  # fmt: skip


def simulate(families, gain, loss, seed, doubled=None, kept=0.2):
    """Gene by gene in small steps. With the true gains and losses of each branch."""
    rng, counts = np.random.default_rng(seed), np.zeros((TREE.root, 2))
    sizes = {TREE.root: np.ones(families, dtype=int)}
    for node in reversed(range(TREE.root)):
        size = sizes[TREE.parent[node]]
        size = size + rng.binomial(size, kept) * (node == doubled)
        for _ in range(50):
            born, lost = (
                rng.binomial(size, rate * TREE.length[node] / 50) for rate in (gain, loss)
            )
            size = size + born - lost
            counts[node] += born.sum(), lost.sum()
        sizes[node] = size
    tips = np.array([sizes[tip] for tip in range(TREE.tips)]).T
    return tips[tips[:, :3].any(axis=1) & (tips[:, 3] > 0)], counts


def pooled(counted, kind):
    genes, from_root = counted.genes[:, kind], is_from_root(TREE)
    branches = Branches(
        counted.changes[:, kind], genes * TREE.length[:-1], genes * (np.arange(6) < 4), from_root
    )
    return pool(branches, (counted.model.copies == 1) & ~(from_root & (kind == LOSS)))


@pytest.mark.parametrize(("before", "after"), [(1, 0), (1, 1), (1, 3), (4, 2), (3, 7), (1, 25)])
def test_the_chances_are_those_of_the_closed_form_however_small(before, after):
    chances = Transitions(np.array([[0.2, 0.35, 0]]), SINGLE[:1], 45).chances[0]
    assert chances[before, after] == pytest.approx(
        bailey(before, after, 0.2, 0.35), rel=0.05, abs=0
    )


def test_spare_copies_go_but_never_the_last():
    chances = Transitions(np.array([[0, 0, 1.5]]), np.array([2]), 8).chances[0]
    assert chances[1, :3] == pytest.approx([0, 1 - np.exp(-1.5), np.exp(-1.5)], abs=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_pruning_sums_over_every_ancestor(seed):
    rng = np.random.default_rng(seed)
    chances, at_root = rng.dirichlet(np.ones(4), (6, 4)), rng.dirichlet(np.ones(4))
    sizes = rng.integers(4, size=(5, 4))
    found = Pruning(TREE, chances, at_root, sizes)
    for row, tips in enumerate(sizes.tolist()):
        joint = np.zeros((4, 4, 4))
        for inner in product(range(4), repeat=3):
            at = [*tips, *inner]
            steps = [chances[node, at[TREE.parent[node]], at[node]] for node in range(6)]
            joint[inner] = at_root[at[-1]] * np.prod(steps)
        assert np.exp(found.log_likelihood[row]) == pytest.approx(joint.sum())
        assert found.likeliest_sizes()[row, 4] == joint.sum(axis=(1, 2)).argmax()


@pytest.mark.parametrize(
    ("branch", "kind"), [(0, GAIN), (4, SPARE), (2, LOSS), (3, LOSS), (5, GAIN)]
)
def test_the_counts_give_the_slope_of_the_likelihood(branch, kind):
    sizes, families = np.unique(simulate(500, 0.5, 0.5, 0)[0], axis=0, return_counts=True)
    amounts, copies = np.full((6, 3), 0.2), np.array([1, 1, 1, 1, 2, 1])

    def at(factor):
        changed = amounts.copy()
        changed[branch, kind] *= np.exp(factor)
        return SizeModel(TREE, copies, changed, -2, 20).evaluate(sizes, families)

    slope = (at(1e-5).log_likelihood - at(-1e-5).log_likelihood) / 2e-5
    assert (at(0).changes - amounts * at(0).genes)[branch, kind] == pytest.approx(slope, rel=1e-3)


@pytest.mark.parametrize(("gain", "loss"), [(0.2, 0.2), (0.45, 0.15), (0.2, 0.6)])
def test_both_rates_and_the_counts_come_back_though_lost_families_are_unseen(gain, loss):
    sizes, true = simulate(20_000, gain, loss, 1)
    counted = fit_branches(TREE, SINGLE, sizes)
    assert [pooled(counted, one).rate for one in (GAIN, LOSS)] == pytest.approx(
        [gain, loss], rel=0.07
    )
    assert counted.changes[:, :2] == pytest.approx(true, rel=0.15)  # 3 errors of the smallest count
    assert counted.root_families == pytest.approx(20_000, rel=0.02)


def test_a_doubling_is_no_gain_and_its_losses_are_counted_apart():
    sizes, _ = simulate(20_000, 0.2, 0.2, 2, doubled=4)
    counted = fit_branches(TREE, np.array([1, 1, 1, 1, 2, 1]), sizes)
    assert [pooled(counted, one).rate for one in (GAIN, LOSS)] == pytest.approx([0.2, 0.2], rel=0.1)
    assert counted.changes[4, SPARE] == pytest.approx(0.8 * 20_000, rel=0.1)
    assert pooled(fit_branches(TREE, SINGLE, sizes), GAIN).odd == [4]  # if it was not placed


def test_missed_genes_are_taken_off_and_a_draft_is_set_aside():
    sizes, rng = simulate(30_000, 0.1, 0.1, 3)[0], np.random.default_rng(0)

    def loss_with(kept):
        seen = rng.binomial(sizes, kept)
        return pooled(fit_branches(TREE, SINGLE, seen[seen[:, :3].any(1) & (seen[:, 3] > 0)]), LOSS)

    errors, draft = loss_with(0.97), loss_with([1, 0.8, 1, 1])
    assert errors.at_tips == pytest.approx(0.03, abs=0.005)
    assert draft.odd == [1]
    assert [errors.rate, draft.rate] == pytest.approx([0.1, 0.1], rel=0.2)


def test_tips_of_one_length_cannot_show_errors_and_no_change_has_an_interval():
    genes, everything = np.full(4, 1e3), np.ones(4, dtype=bool)
    found = pool(Branches(0 * genes, 0.1 * genes, genes, ~everything), everything)
    assert (found.rate, found.ends[0], found.at_tips) == (0, 0, None)
    assert 3 / 400 < found.ends[1] < 12 / 400


def test_only_the_families_that_were_made_to_change_are_listed():
    sizes = simulate(5_000, 0.2, 0.2, 4)[0]
    model = fit_branches(TREE, SINGLE, sizes).model.holding(40)
    family = np.arange(len(sizes)) // 10
    by_chance = {
        one.family for one in changed_families(model, ancestral_sizes(model, sizes), family)
    }
    assert len(by_chance) <= 1  # of 450; one set in twenty may have one
    sizes[:10], sizes[10], sizes[20] = [1, 1, 0, 1], [1, 12, 1, 1], [300, 280, 1, 1]
    found = changed_families(model, ancestral_sizes(model, sizes), family)
    assert {(0, 2), (1, 1), (2, 4)} <= {(one.family, one.branch) for one in found}
    assert {one.family for one in found} - by_chance == {0, 1, 2}
    assert (found[0].before, found[0].after) == (10, 0)
