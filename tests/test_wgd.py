from dataclasses import replace

import numpy as np
import pytest

from paradrift._core.model.arrays import Pairs
from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import Scenario
from paradrift._core.model.synteny.anchors import DotPlot, GeneOrder
from paradrift._core.model.synteny.strict import strict_blocks
from paradrift._core.model.wgd.call import call_wgd, undo_duplications
from paradrift._core.store.database import in_memory
from paradrift._core.store.fetch import fetch_proteome
from replication.datasets.simulated_pairs import load_simulation


def simulated_order(**settings):
    scenario = Scenario(3_000, turnover=0.1, tandem_share=0.7, **settings)
    with in_memory(threads=1) as connection:
        load_simulation(connection, "simulated", simulator.run(scenario, seed=1))
        return fetch_proteome(connection, "simulated").order


def order_of(links, genes=2_000):
    gene_a, gene_b = np.array(links).T
    same = np.ones(len(links))
    pairs = Pairs(gene_a, gene_b, same, same, same, same, 200 * same, same)
    return GeneOrder(np.zeros(genes, dtype=np.int64), np.arange(genes), np.full(genes, 300), pairs)


def blocks_of(order, seed):
    strict = strict_blocks(DotPlot.of(order), seed)
    return strict.synteny(strict.blocks)


@pytest.fixture(scope="module")
def doubled():
    return simulated_order(wgd_age=0.3, rearrangements=40)


def test_a_doubled_genome_is_likely_and_a_plain_one_is_not(doubled):
    assert call_wgd(doubled, 0)[0].call == "likely"
    plain = call_wgd(simulated_order(), 0)[0]
    assert plain.call == "unlikely"
    assert "cannot rule out" in plain.evidence


def test_the_same_pairs_in_a_shuffled_order_are_unlikely(doubled):
    moved = np.random.default_rng(0).permutation(len(doubled.start))
    shuffled = replace(doubled, chromosome=doubled.chromosome[moved], start=doubled.start[moved])
    assert call_wgd(shuffled, 0)[0].call == "unlikely"


def test_without_order_or_on_tiny_contigs_it_is_undecided(doubled):
    unplaced = call_wgd(replace(doubled, chromosome=np.full(3_000, -1)), 0)[0]
    assert (unplaced.call, "--gff" in unplaced.evidence) == ("undecided", True)
    in_pieces = call_wgd(replace(doubled, chromosome=doubled.start // 3_000), 0)[0]
    assert (in_pieces.call, "contigs" in in_pieces.evidence) == ("undecided", True)


@pytest.mark.parametrize("direction", [1, -1])
def test_a_block_is_found_in_either_direction(direction):
    links = [(100 + 5 * step, 1_500 + direction * 4 * step) for step in range(10)]
    synteny = blocks_of(order_of(links), 0)
    assert sorted(zip(synteny.gene_a, synteny.gene_b, strict=True)) == links
    assert synteny.coverage == (46 + 37) / 2_000


def test_two_tandem_arrays_of_one_family_are_no_block():
    members = [*range(100, 110), *range(900, 910)]
    assert (
        len(blocks_of(order_of([(a, b) for a in members for b in members if a < b]), 0).block) == 0
    )


def test_many_copies_of_a_prophage_are_no_wgd():
    starts = range(0, 2_000, 130)
    links = [(a + gene, b + gene) for a in starts for b in starts if a < b for gene in range(50)]
    assert call_wgd(order_of(links), 0)[0].call == "unlikely"


def test_rounds_are_undone_latest_first_and_leave_one_of_each_pair():
    older = [(a, b, 2) for a in (0, 1) for b in (2, 3)]
    rounds = list(undo_duplications([*older, (0, 1, 1), (3, 2, 1)], 5, seed=0))
    assert [int(remains.sum()) for remains in rounds] == [5, 3, 2]
    assert rounds[1][:2].sum() == rounds[1][2:4].sum() == 1
