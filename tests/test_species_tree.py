"""Trees: joining, rooting, Newick, and what the user says of them."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from helpers import write
from paradrift import ParadriftError
from paradrift._core.inputs.formats.newick import parse_newick, quoted, write_newick
from paradrift._core.inputs.guidance import Wishes
from paradrift._core.model.phylogeny.joining import fit_lengths, join_neighbours
from paradrift._core.model.phylogeny.rooting import doubled_clades, find_root
from paradrift._core.model.phylogeny.tree import Tree, as_split

SEEDS = st.integers(0, 2**32)


def random_tree(seed, spread):
    """With a clock if `spread` is 0."""
    rng = np.random.default_rng(seed)
    height = {1 << tip: 0.0 for tip in range(rng.integers(2, 13))}
    lengths, free, now = {}, list(height), 0.0
    while len(free) > 1:
        now += rng.uniform(0.02, 0.2)
        sides = [free.pop(rng.integers(len(free))) for _ in range(2)]
        lengths |= {side: (now - height[side]) * rng.lognormal(0, spread) for side in sides}
        free.append(sum(sides))
        height[sum(sides)] = now
    clades = sorted(height, key=lambda clade: (clade.bit_count(), clade))
    return Tree(clades, np.array([lengths.get(clade, 0) for clade in clades]))


def distances(tree):
    return np.array(
        [
            sum(n for c, n in zip(tree.clades, tree.length, strict=True) if (c >> a ^ c >> b) & 1)
            for a, b in combinations(range(tree.tips), 2)
        ]
    )


def unrooted(tree):
    splits = join_neighbours(distances(tree))
    return dict(zip(splits, fit_lengths(splits, distances(tree)[None])[0], strict=True))


@given(SEEDS)
def test_distances_that_add_up_give_their_tree_however_unequal_the_lineages(seed):
    tree, true = random_tree(seed, spread=1), {}
    for clade, length in zip(tree.clades[:-1], tree.length, strict=False):
        true[as_split(clade, tree.tips)] = true.get(as_split(clade, tree.tips), 0) + length
    assert unrooted(tree) == pytest.approx(true)


@given(SEEDS)
def test_a_clock_gives_the_root(seed):
    tree = random_tree(seed, spread=0)
    root = find_root(unrooted(tree), np.zeros(tree.tips))
    found = Tree.of(tree.tips, unrooted(tree), root.split, root.share)
    assert (found.clades, found.length) == (tree.clades, pytest.approx(tree.length))
    assert found.time == pytest.approx(tree.age / tree.age[-1])


@given(SEEDS)
def test_a_required_split_is_kept(seed):
    tree = random_tree(seed, spread=0.5)
    wanted = as_split(int(np.random.default_rng(seed).integers(1, 2**tree.tips - 1)), tree.tips)
    splits = join_neighbours(distances(tree), [wanted])
    assert (wanted in splits, len(splits)) == (True, max(2 * tree.tips - 3, 1))


def test_a_fast_lineage_draws_the_root_unless_it_shares_a_doubling():
    lengths = unrooted(Tree([1, 2, 4, 8, 3, 7, 15], np.array([0.9, 0.1, 0.2, 0.3, 0.1, 0.1, 0])))
    assert find_root(lengths, np.zeros(4)).split == as_split(1, 4)
    depth = np.array([[np.nan, 1, 2, 2], [1, np.nan, 2, 2], [1, 1, np.nan, 1], [1, 1, 1, np.nan]])
    root = find_root(lengths, np.zeros(4), doubled_clades(lengths, depth))
    assert (root.split, root.is_narrowed, root.is_guess) == (as_split(8, 4), True, True)


@given(SEEDS, st.text("ab '(),:;[]é_", min_size=1, max_size=6))
def test_a_tree_that_is_written_reads_back(seed, name):
    tree = random_tree(seed, spread=1)
    names = [f"x{name}{tip}" for tip in range(tree.tips)]
    labels = [*map(quoted, names), *[""] * len(tree.children)]
    read = parse_newick(write_newick(tree.children, labels, tree.length.tolist())).lengths
    for node in range(tree.root):
        clade = frozenset(names[tip] for tip in tree.below(node))
        assert read[clade] == pytest.approx(tree.length[node], abs=1e-7)
    assert Tree.from_parents(tree.parent, tree.length).clades == tree.clades
    assert sorted(tree.rows[: tree.tips]) == list(range(tree.tips))


def guided(tmp_path, tree=None, outgroup=None, split_age=None):
    wishes = Wishes.read(tree and write(tmp_path / "tree", tree), outgroup, split_age)
    return wishes.for_genomes({name: name for name in ("Zea_mays", "rice", "oat")})


@pytest.mark.parametrize(
    "text",
    [
        "(Zea_mays,(rice,oat));",
        "\ufeff[&R] ('Zea mays':1e-2,\r\n (rice.pep.faa:1,OAT:1)100/95:0.5)root;\r\n",
        "((Zea_mays,teosinte),(rice[&rate=1],oat)N1)",
    ],
)
def test_trees_as_programs_write_them(tmp_path, text):
    assert guided(tmp_path, text).root in ({"Zea_mays"}, {"rice", "oat"})


def test_a_tree_with_three_branches_at_its_base_has_no_root(tmp_path):
    assert guided(tmp_path, "(Zea_mays,rice,oat);").root is None


@pytest.mark.parametrize(
    ("wishes", "message"),
    [
        ({"tree": "#NEXUS"}, "not a tree"),
        ({"tree": "((Zea_mays,rice),oat;"}, "not a tree"),
        ({"tree": "(a,b);\n(a,c);"}, "2 trees"),
        ({"tree": "(rice,rice,oat);"}, "name of its own"),
        ({"tree": "(rice,Rice,(oat,Zea_mays));"}, "name one genome"),
        ({"outgroup": "Zea_may"}, "Did you mean Zea_mays"),
        ({"outgroup": "rice,oat,zea mays"}, "all the genomes"),
        ({"split_age": "rice,rice=5"}, "twice"),
        ({"split_age": "rice,oat=5e7"}, "millions of years"),
        ({"split_age": "rice,oat=nan"}, "takes two genomes"),
    ],
)
def test_what_cannot_be_used_is_explained(tmp_path, wishes, message):
    with pytest.raises(ParadriftError, match=message):
        guided(tmp_path, **wishes)
