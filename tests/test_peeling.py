"""Events one behind another, their subgenomes, and results that no name decides."""

from dataclasses import replace

import numpy as np
import pytest

import paradrift
from drafts import disguised, in_contigs
from helpers import fasta, mutate, write
from paradrift._core.model.subgenomes.lanes import Links
from paradrift._core.model.subgenomes.split import UNASSIGNED, split_subgenomes
from paradrift._core.model.wgd.ancestor import Ancestor
from paradrift._core.model.wgd.call import find_doubling
from paradrift._core.report.terminal import format_summary
from paradrift._core.store.database import connect, frame
from replication.calibration.events import events_of
from replication.calibration.polyploids import Polyploid, Round, simulate_order

OLD = Round(0.3, 2, 0.25)


def order_of(*rounds, genes=1_200, **more):
    model = Polyploid(genes, rounds, family_spread=0.7, gene_spread=0.3)
    return simulate_order(replace(model, **more), seed=1)


@pytest.mark.parametrize(
    ("rounds", "copies"),
    [
        ((Round(0.03, 2, 0.95), OLD), [2, 2]),
        ((Round(0.05, 3, 0.6), OLD), [3, 2]),
        ((Round(0.03, 3, 0.8, third_older=2),), [3]),
        ((Round(0.03, 2, 0.95), Round(0.031, 2, 0.95)), [2, 2]),
    ],
)
def test_a_young_polyploid_does_not_hide_what_came_before(rounds, copies):
    events = events_of(find_doubling(order_of(*rounds), 0))
    assert [one.copies for one in events] == copies
    if rounds[-1] == OLD:
        assert events[-1].age.value == pytest.approx(OLD.age, rel=0.2)
        # Each old pair now stands between every two copies of its two genes.
        assert events[-1].pairs > 2 * OLD.retention * 1_200


def test_the_merged_order_is_the_ancestors():
    order = order_of(Round(0.05, 2, 0.3), turnover=0, breaks=0)
    blocks = find_doubling(order, 0).blocks
    ancestor = Ancestor.before(blocks, blocks.layer == 0)
    assert len(ancestor.order.start) == pytest.approx(1_200, abs=5)
    sizes = np.sort(np.bincount(ancestor.order.chromosome))[-5:]
    assert sizes == pytest.approx([240] * 5, abs=20)  # but for the genes beyond a block's ends
    locus = ancestor.gene[blocks.plot.locus]
    for chromosome in range(10):
        starts = ancestor.order.start[locus[order.chromosome == chromosome]][15:-15]
        assert abs(np.corrcoef(starts, np.arange(len(starts)))[0, 1]) > 0.99


@pytest.mark.parametrize("seed", range(3))
def test_nothing_depends_on_names_directions_or_order(seed):
    rng = np.random.default_rng(seed)
    rounds = [(Round(0.03, 3, 0.9),), (Round(0.05, 2, 0.5), OLD), (OLD,)][seed]
    order = in_contigs(order_of(*rounds, genes=900), 4 * seed, rng)
    order = replace(order, start=order.start // 2)  # two genes at one place
    other, old = disguised(order, rng)
    first, second = (find_doubling(one, 0) for one in (order, other))
    assert [one.copies for one in events_of(first)] == [one.copies for one in rounds]
    assert (second.verdict, events_of(second)) == (first.verdict, events_of(first))
    ends = [np.array([one.synteny.gene_a, one.synteny.gene_b]) for one in (first, second)]
    assert np.array_equal(np.sort(old[ends[1]], axis=0), ends[0])


def polyploid(odds, run=1, distances=None, seed=0, genes=2_500):
    """Links to a reference, and each one's true subgenome. Regions are about 200 genes long."""
    rng, copies = np.random.default_rng(seed), len(odds)
    keeper = rng.choice(copies, genes, p=np.divide(odds, sum(odds)))
    keeper = keeper[np.cumsum(rng.random(genes) < 1 / run) - 1]
    subgenome, gene = np.nonzero((rng.random((copies, genes)) < 0.25) | (keeper == np.c_[:copies]))
    region = np.cumsum((rng.random(len(gene)) < 1 / 120) | (np.diff(subgenome, prepend=0) > 0))
    own = np.arange(len(gene)) + 10_000 * rng.permutation(region.max() + 1)[region]
    distance = np.array(distances or [np.nan] * copies)[subgenome] * rng.lognormal(0, 0.4, len(own))
    return Links(gene, own, distance), subgenome


@pytest.mark.parametrize(
    ("odds", "distances", "told_by", "is_biased"),
    [
        ((2, 1), None, "loss", True),
        ((4, 2, 1), None, "loss", True),
        ((1, 1), (0.05, 0.1), "age", False),
    ],
)
def test_subgenomes_are_told_apart_by_loss_or_by_age(odds, distances, told_by, is_biased):
    links, truth = polyploid(odds, distances=distances)
    split = split_subgenomes(links, len(odds), 0)
    found = split.of_places(links.own)
    assert (split.told_by, split.loss_p_value < 0.01) == (told_by, is_biased)
    assert np.mean(found != UNASSIGNED) > 0.8
    assert np.mean((found == truth)[found != UNASSIGNED]) > 0.95
    assert [one.value for one in split.retention] == pytest.approx(
        np.bincount(truth) / 2_500, abs=0.03
    )


def test_two_subgenomes_that_kept_as_much_are_not_told_apart():
    links, truth = polyploid((4, 1, 1))
    split = split_subgenomes(links, 3, 0)
    assert (split.alike, set(split.of_places(links.own))) == ([1, 2], {UNASSIGNED, 0})
    assert np.mean(truth[split.of_places(links.own) == 0] == 0) > 0.95


def test_unbiased_loss_gives_no_subgenomes_even_if_genes_go_in_runs():
    splits = [split_subgenomes(polyploid((1, 1), run=3, seed=seed)[0], 2, 0) for seed in range(30)]
    assert sum(one.told_by is not None for one in splits) <= 1
    assert sum(one.loss_p_value < 0.05 for one in splits) <= 4  # 1.5 are expected


def test_a_comparison_seeks_subgenomes_along_a_relative_without_the_event(compared):
    references = {
        one.proteome: one.reference for event in compared.events for one in event.subgenomes
    }
    assert references == {"A": "C", "B": "C", "D": "C"}


def test_groups_and_classes_agree_with_the_events(analysed):
    groups = analysed.gene_groups.set_index("gene")
    with connect(analysed.database) as connection:
        pairs = frame(
            connection, "from collinear_pairs join dated_blocks using (block) where event = 1"
        )
    assert len(pairs) == analysed.events[0].pairs
    for column in ("gene_group", "ohnolog_group"):
        assert (
            groups.loc[pairs["gene_a"], column].tolist()
            == groups.loc[pairs["gene_b"], column].tolist()
        )
    assert set(groups.index[groups["event"].notna()]) == {*pairs["gene_a"], *pairs["gene_b"]}


def test_a_large_block_of_no_event_is_named(tmp_path):
    records = list(paradrift.simulate(300, 80, 1, 0.05, seed=2).sequences.values())
    segment = [mutate(np.random.default_rng(n), one, 12) for n, one in enumerate(records[20:45])]
    places = [(1, records[:150]), (2, records[150:220] + segment + records[220:])]
    genes = {
        f"g{c}x{n} chr={c} start={n + 1}": one for c, some in places for n, one in enumerate(some)
    }
    found = paradrift.analyze(write(tmp_path / "a.faa", fasta(genes)), tmp_path)
    (block,) = found.other_blocks
    assert (found.assembly.verdict, found.events, block.pairs) == ("single", [], 25)
    assert "25 pairs between chromosomes 1 and 2" in " ".join(format_summary(found).split())
