"""The simulator of related genomes, against what its settings imply."""

from dataclasses import replace

import numpy as np
import pytest

from helpers import read, run
from paradrift import ParadriftError, simulate_relatives
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.simulation.relatives import World, simulate_genomes

TREE = "((a:0.2,b:0.2):0.2,c:0.4);"
SMALL = {"genes": 400, "length": 30}


def copies(relatives):
    groups = relatives.orthogroups
    return groups.groupby(["orthogroup", "proteome"]).size().unstack(fill_value=0)


def test_an_event_keeps_its_share_of_copies_and_never_loses_the_last():
    found = simulate_relatives(
        TREE, ["a,b:0.1:3"], turnover=0, retention=0.3, loss_time=0.01, **SMALL
    )
    counts = copies(found)
    assert (set(counts["a"]), set(counts["c"])) == ({1, 3}, {1})
    assert (counts["a"] == 3).mean() == pytest.approx(0.3, abs=0.1)  # 3 SD, as founders share a lot
    pairs = found.orthologs.groupby(["proteome_a", "proteome_b"]).size()
    assert pairs.tolist() == [counts["a"].sum()] * 3


def test_separate_events_make_every_copy_an_ortholog_of_every_other():
    found = simulate_relatives(TREE, ["a:0.1", "b:0.1:2:0.05"], turnover=0, retention=1, **SMALL)
    assert len(found.orthologs.query("proteome_b == 'b'")) == 4 * 400


def test_families_die_out_as_a_birth_and_death_process_says():
    counts = copies(simulate_relatives("(a:0,b:0.5);", turnover=1, genes=2_000, length=30))
    assert (counts["b"] == 0).mean() == pytest.approx(0.5 / 1.5, abs=0.035)  # 3 SD


def test_the_files_are_labelled_repeatable_and_never_replace_others(tmp_path):
    flags = ("--tree", TREE, "--event", "a:0.1", "--genes", 60)
    assert run("simulate-relatives", tmp_path / "one", *flags).returncode == 0
    again = simulate_relatives(TREE, ["a:0.1"], genes=60)
    again.write(tmp_path / "two")
    assert (tmp_path / "one/a.faa").read_text() == (tmp_path / "two/a.faa").read_text()
    proteins = read(tmp_path / "one/a.faa").proteins
    assert all(one.position and "simulated" in one.header for one in proteins)
    assert len(np.unique([one.position.chromosome for one in proteins])) == 10
    with pytest.raises(ParadriftError, match="in use"):
        again.write(tmp_path / "one")


@pytest.mark.parametrize(
    ("tree", "event", "message"),
    [
        ("(a,b);", "a:0", "needs a length"),
        ("(a:1,b:1,c:1);", "a:0", "must be rooted"),
        ("(a:1,'../b':1);", "a:0", "name files"),
        (TREE, "z:0.1", "takes tips"),
        (TREE, "a", "takes tips"),
        (TREE, "a:0.3", "from 0 to 0.2"),
        (TREE, "a:0.1:9", "2 to 4 copies"),
    ],
)
def test_what_cannot_be_simulated_is_explained(tree, event, message):
    with pytest.raises(ParadriftError, match=message):
        simulate_relatives(tree, [event])


def test_losses_can_outnumber_gains():
    sizes = [
        len(simulate_relatives("(a:1,b:1);", genes=800, length=30, loss_ratio=ratio).orthogroups)
        for ratio in (0, 3)
    ]
    assert sizes == pytest.approx(1_600 * np.exp([0.15, -0.3]), rel=0.06)  # 3 errors


def test_copies_take_on_a_speed_of_their_own_and_single_genes_keep_theirs():
    def changes(forest, world, rng):
        """In place of proteins: how much each living gene has changed since the root."""
        total = np.zeros(len(forest.parent))
        for row in np.flatnonzero(forest.parent >= 0):
            total[row] = total[forest.parent[row]] + forest.changes[row]
        return dict(enumerate(total))

    tree = Tree.from_parents([2, 2], [1, 1, 0])
    world = World(genes=600, turnover=0.5, gene_rate_spread=0, copy_rate_spread=0.7, loss_ratio=0)
    genome = simulate_genomes(tree, [], replace(world, past=1e-6), 0, changes)[0]
    founders = genome.ancestors[tree.root]
    is_single = np.bincount(founders)[founders] == 1
    since_root = np.array(genome.sequences)
    assert since_root[is_single] == pytest.approx(1, abs=0.02)
    assert np.log(since_root[~is_single]).std() > 0.3
