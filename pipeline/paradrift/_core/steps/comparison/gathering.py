"""The stored rows of several genomes, as the arrays that the model takes."""

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.clock.law import Clock, age_at
from paradrift._core.model.families.forest import families_of
from paradrift._core.model.histogram.detection import find_window
from paradrift._core.model.history.nodes import Nodes
from paradrift._core.model.orthology.evidence import Genome, Hits, Matches, Relatives
from paradrift._core.model.orthology.thresholds import ORTHOLOGY
from paradrift._core.model.phylogeny.placement import OwnEvent
from paradrift._core.model.synteny.anchors import Axis
from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.steps.event_tables import without_gaps
from paradrift._core.steps.history_tables import surveyed_clocks
from paradrift._core.store.between import fetch_best_hits
from paradrift._core.store.database import Connection, frame, of_proteome, rows
from paradrift._core.store.fetch import StoredProteome, fetch_proteome


class FamilyTrees(NamedTuple):
    family: Ints  # of each gene
    nodes: Nodes
    identity: Floats  # of each node, without gaps
    lowest_identity: float  # at which the search finds practically every pair
    is_long: Bools  # of each gene: whether it is long enough for that


@dataclass(frozen=True)
class Member:
    name: str
    proteome_id: int
    genes: Ints  # the ID of each gene that the model numbers
    gene_names: np.ndarray
    genome: Genome
    is_covered: Bools  # of each of its paralogs: whether they align over most of their length
    events: list[OwnEvent]
    trees: FamilyTrees


@dataclass(frozen=True)
class Gathered:
    members: list[Member]
    relatives: Relatives
    clock: Clock
    alpha_error: float

    @property
    def names(self) -> list[str]:
        return [one.name for one in self.members]


def gather(connection: Connection, names: list[str]) -> Gathered:
    """`names` are sorted."""
    clock = _common_clock(connection, names)
    members = [_member(connection, name, clock) for name in names]
    hits = {
        (a, b): _hits(connection, members[a], members[b], clock)
        for a, b in combinations(range(len(names)), 2)
    }
    relatives = Relatives([one.genome for one in members], hits)
    return Gathered(members, relatives, clock, _alpha_error(connection, names))


def _alpha_error(connection: Connection, names: list[str]) -> float:
    """Of its logarithm. Relatives share their families, so together they know it little better."""
    query = """
        select median(ln(high / value)) / 2 as error from estimates
        where method = 'clock' and quantity = 'alpha' and list_contains(?, proteome)
    """
    error = rows(connection, query, names)[0]["error"]
    return float(np.log(surveyed_clocks()[:, 0]).std() if error is None else error)


def _common_clock(connection: Connection, names: list[str]) -> Clock:
    """Ages of different genomes compare only on one clock."""
    query = """
        select median(value) as value from estimates
        where method = 'clock' and quantity = ? and list_contains(?, proteome)
    """
    surveyed = np.median(surveyed_clocks(), axis=0)
    own = (rows(connection, query, name, names)[0]["value"] for name in ("alpha", "identity_floor"))
    return Clock(
        *(float(usual if one is None else one) for one, usual in zip(own, surveyed, strict=False))
    )


def _distance(identity: Floats, clock: Clock) -> Floats:
    bounded = np.maximum(identity, clock.floor + EVENTS.above_floor)
    return 2 * age_at(bounded, clock.alpha, clock.floor)


def _member(connection: Connection, name: str, clock: Clock) -> Member:
    stored = fetch_proteome(connection, name, with_haplotigs=False)
    pairs, mine = stored.order.pairs, of_proteome(stored.proteome_id)
    distance = _distance(without_gaps(stored, pairs), clock)
    ks = np.full(len(pairs), np.nan)
    paralogs = Matches(
        pairs.gene_a, pairs.gene_b, pairs.bitscore, distance, pairs.aligned_length, ks
    )

    def listed(query: str) -> tuple[Ints, Floats]:
        table = frame(connection, f"{query} order by all").to_numpy(float, na_value=np.nan)
        found = paralogs.find(*np.searchsorted(stored.gene_ids, table[:, :2].T))
        return found[found >= 0], table[found >= 0, 2]

    known, values = listed(
        f"select gene_a_id, gene_b_id, if(saturated, 'infinity'::double, ks) from pair_ks {mine}"
    )
    ks[known] = values
    collinear, event = listed(
        f"""select gene_a_id, gene_b_id, event
        from (from collinear_pairs {mine}) left join (from dated_blocks {mine}) using (block)"""
    )
    events: list[OwnEvent] = []
    for one in rows(connection, f"select event, copies from wgd_events {mine} order by event"):
        members = collinear[event == one["event"]]
        if len(members):
            events.append(OwnEvent(one["copies"], members))
        elif events:  # of two events that cannot be told apart, only the first has blocks
            events[-1] = events[-1]._replace(copies=events[-1].copies * one["copies"])
    genome = Genome(Axis.of(stored.order), paralogs)
    gene_names = stored.genes["gene"].to_numpy()
    whole = stored.paralogy.pairs
    is_covered = np.isin(np.arange(len(pairs)), paralogs.find(whole.gene_a, whole.gene_b))
    return Member(
        name,
        stored.proteome_id,
        stored.gene_ids,
        gene_names,
        genome,
        is_covered,
        events,
        _trees(stored),
    )


def _trees(stored: StoredProteome) -> FamilyTrees:
    paralogy = stored.paralogy
    family, window = families_of(paralogy), find_window(paralogy)
    nodes = Nodes.of(paralogy, family)
    identity = nodes.without_gaps(stored.sites.realigned) if stored.sites else nodes.identity
    is_long = paralogy.gene_lengths >= window.min_length
    return FamilyTrees(family, nodes, identity, window.floor / 100, is_long)


def _hits(connection: Connection, first: Member, second: Member, clock: Clock) -> Hits:
    table = fetch_best_hits(connection, (first.proteome_id, second.proteome_id))
    return Hits(
        gene_a=np.searchsorted(first.genes, table["gene_a_id"]),
        gene_b=np.searchsorted(second.genes, table["gene_b_id"]),
        bitscore=table["bitscore"].to_numpy(float),
        distance=_distance(table["ungapped_identity"].to_numpy(float), clock),
        sites=table["paired_sites"].to_numpy(np.int64),
        ks=table["ks"].to_numpy(float, na_value=np.nan),
        identity=table["identity"].to_numpy(float),
        is_covered=table["shorter_coverage"].to_numpy(float) >= ORTHOLOGY.least_coverage,
        is_best_of_a=table["rank_a"].to_numpy() == 1,
        is_best_of_b=table["rank_b"].to_numpy() == 1,
        is_mutual=table["is_mutual"].to_numpy(bool),
        block=table["block"].to_numpy(np.int64) - 1,
    )
