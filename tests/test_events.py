"""The count, copies and ages of whole-genome duplications, on simulated gene orders."""

from dataclasses import replace

import numpy as np
import pytest

from paradrift._core.model.arrays import Pairs
from paradrift._core.model.synteny.anchors import GeneOrder
from paradrift._core.model.wgd.call import find_doubling
from paradrift._core.store.database import connect, frame
from replication.calibration.events import events_of
from replication.calibration.polyploids import Polyploid, Round, simulate_order

ONE = Polyploid(3_000, (Round(0.15, 2, 0.3),))


def events(model):
    return events_of(find_doubling(simulate_order(model, seed=1), 0))


@pytest.mark.parametrize(
    "rounds",
    [
        (),
        ONE.rounds,
        (Round(0.1, 3, 0.3),),
        (Round(0.08, 2, 0.3), Round(0.3, 2, 0.3)),
    ],
)
def test_events_come_youngest_first_with_their_copies_and_ages(rounds):
    found = events(Polyploid(3_000, rounds))
    assert [event.copies for event in found] == [one.copies for one in rounds]
    for event, truth in zip(found, rounds, strict=True):
        assert event.age.value == pytest.approx(truth.age, rel=0.15)
        assert event.note is None


def test_retention_is_the_share_of_ancestral_genes_still_in_two_copies():
    model = replace(ONE, turnover=0)
    order = simulate_order(model, seed=1)
    (event,) = events(model)
    assert event.retention.low < len(order.start) / model.genes - 1 < event.retention.high


def test_two_doublings_of_one_age_are_said_to_be_inseparable():
    first, second = events(Polyploid(3_000, (Round(0.15, 2, 0.35), Round(0.16, 2, 0.35))))
    assert first == second
    assert "cannot be told apart" in first.note


def test_young_segments_are_neither_a_doubling_nor_a_second_event():
    segments = find_doubling(simulate_order(Polyploid(3_000, segments=10), seed=1), 0)
    assert segments.synteny.coverage > 0.25
    assert (segments.verdict.call, events_of(segments)) == ("undecided", [])
    assert len(events(replace(ONE, segments=5))) == 1


def test_a_doubling_whose_order_is_scrambled_within_regions_is_still_likely():
    order = simulate_order(Polyploid(5_000, (Round(0.2, 2, 0.15),), breaks=0), seed=1)
    blurred = order.start + np.random.default_rng(0).integers(40, size=len(order.start))
    found = find_doubling(replace(order, start=blurred), 0)
    assert found.verdict.call == "likely"
    assert found.regions.pairs > 4 * found.regions.by_chance


def test_with_many_genes_unplaced_nothing_is_ruled_out():
    order = simulate_order(Polyploid(3_000), seed=1)
    partial = np.where(np.arange(len(order.start)) % 3, order.chromosome, -1)
    verdict = find_doubling(replace(order, chromosome=partial), 0).verdict
    assert (verdict.call, "67% of the genes" in verdict.evidence) == ("undecided", True)


def test_analyze_dates_a_simulated_doubling_and_undoes_it_without_a_list(analysed):
    (event,) = analysed.to_json()["wgd"]["events"]
    assert event["copies"] == 2
    assert event["age"]["low"] < 0.2 * 0.95 < event["age"]["high"]  # 5% of redraws change nothing
    assert event["retention"]["value"] == pytest.approx(0.2, abs=0.08)  # an array is one gene
    with connect(analysed.database) as connection:
        genes = frame(connection, "select distinct genes from ohnolog_histograms order by 1")
    assert np.diff(genes["genes"]) == pytest.approx([event["pairs"]], abs=3)


@pytest.mark.parametrize(("length", "call"), [(1_200, "undecided"), (300, "unlikely")])
def test_scattered_neighbouring_pairs_are_a_sign_unless_they_may_be_operons(length, call):
    first = np.random.default_rng(0).permutation(np.arange(0, 6_000, 50)).reshape(2, -1)
    ends = np.sort(np.hstack([first, first + np.array([[1], [2]])]), axis=0)
    same = np.ones(ends.shape[1])
    pairs = Pairs(*ends, 0.6 * same, same, same, same, 200 * same, same)
    order = GeneOrder(np.arange(6_000) // 1_000, np.arange(6_000), np.full(6_000, length), pairs)
    assert find_doubling(order, 0).verdict.call == call


def test_blocks_that_inversions_have_interleaved_are_no_third_copy():
    order = simulate_order(Polyploid(3_000, (Round(0.15, 2, 0.4),), breaks=0), seed=1)
    # One copy's stretches lie in two halves of the genome, with every other gene in each.
    halves = np.where(order.chromosome % 2, order.start % 2, 0)
    split = replace(order, chromosome=2 * order.chromosome + halves)
    assert [one.copies for one in events_of(find_doubling(split, 0))] == [2]
