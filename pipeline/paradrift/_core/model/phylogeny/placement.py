"""Each whole-genome duplication on its branch, once.

Depth comes first: a branch had an event if its genomes lie deeper against their sisters than later
events explain. An event that a genome shows alone, and that no depth accounts for, goes by its age.
"""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bools, Ints
from paradrift._core.model.orthology.depth import Spread
from paradrift._core.model.orthology.evidence import pair_keys, pairs_within
from paradrift._core.model.orthology.quartets import Kinship, pooled
from paradrift._core.model.orthology.thresholds import ORTHOLOGY
from paradrift._core.model.phylogeny.lineages import Copies, Lineages
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY


class OwnEvent(NamedTuple):
    """As one genome shows it. Two doublings that it cannot tell apart are one of four copies."""

    copies: int
    rows: Ints  # of its paralogs


class DepthVote(NamedTuple):
    """What the pairs across a branch's old end say of it."""

    times: int
    agreeing: int
    pairs: int
    sisters: list[int]


class DepthRange(NamedTuple):
    """Of one genome against a sister, where no ratio stands out."""

    tip: int
    sister: int
    spread: Spread

    def mostly_reaches(self, depth: int) -> bool:
        return self.spread.reaching(depth) > 0.5


@dataclass
class Placed:
    branch: int
    copies: int
    pairs: Copies
    vote: DepthVote | None = None  # of its branch, whether for it or against
    open_branches: list[int] = field(default_factory=list)  # that depth cannot choose between
    alone: dict[int, list[OwnEvent]] = field(default_factory=dict)
    is_merged: bool = False  # with another event on the branch, whose pairs and age it shares


def place_events(lineages: Lineages, own: list[list[OwnEvent]]) -> list[Placed]:
    """The youngest branches first."""
    votes, events = _by_depth(lineages)
    tree = lineages.phylogeny.tree

    def obscured(tip: int) -> tuple[int, int]:
        later = sum(one.branch in tree.upwards(tip) for one in events)
        return later, -sum(len(one.rows) for one in own[tip])

    for tip in sorted(range(tree.tips), key=obscured):
        for one in own[tip]:
            event = _same_event(lineages, events, tip, one.rows)
            if not event:
                new = _by_age(lineages, votes, events, tip, one)
                event = _twin(lineages, events, tip, new) or new
                events += [new] * (event is new)
            event.alone.setdefault(tip, []).append(one)
            if not (event.vote and event.vote.times > 1 and len(event.pairs.get(tip, ()))):
                event.pairs[tip] = np.concatenate([some.rows for some in event.alone[tip]])
    events += _seen_only_together(lineages, events)
    steps = [step for event in events for step in _steps(event)]
    return sorted(steps, key=lambda one: (one.branch, lineages.age(one.pairs).value or 0))


def branch_of_age(lineages: Lineages, copies: Copies, lowest: int) -> int | None:
    """Where the copies parted, on the way from the branch `lowest` to the root."""
    tree, age = lineages.phylogeny.tree, lineages.age(copies).value
    if age is None:
        return None
    path = tree.upwards(lowest)
    return next(n for n in path if n == tree.root or age <= lineages.reach(copies, tree.parent[n]))


def depth_range(lineages: Lineages, branch: int) -> DepthRange | None:
    """Of the most collinear pair across the branch's old end, if no pair there has a ratio."""
    tree, found = lineages.phylogeny.tree, []
    for tip in tree.below(branch) if branch != tree.root else ():
        for sister in tree.below(tree.sister(branch)):
            ratio, side = (
                lineages.phylogeny.ratio(tip, sister),
                tip > sister,
            )
            if ratio.depth[side]:
                return None
            if ratio.synteny.is_collinear:
                found.append(DepthRange(tip, sister, ratio.synteny.spreads[side]))
    return max(found, key=lambda one: one.spread.covered, default=None)


def explained_depth(lineages: Lineages, events: list[Placed], tip: int, branch: int) -> int:
    """The regions that these events made of one, from the old end of `branch` to `tip`."""
    path = lineages.phylogeny.tree.upwards(tip)
    return math.prod(one.copies for one in events if one.branch in path and one.branch <= branch)


def kinship_at(lineages: Lineages, node: int, copies: Copies) -> Kinship | None:
    """What the genomes on the two sides of a node show around these copies."""
    kinships = []
    for a, b in map(sorted, lineages.phylogeny.tree.across(node)):
        quartets = lineages.phylogeny.ratios[a, b].synteny.quartets
        is_theirs = [
            np.isin(lineages.relatives.genomes[tip].paralog_rows(*ends), copies.get(tip, []))
            for tip, ends in ((a, quartets.genes.T[:2]), (b, quartets.genes.T[2:]))
        ]
        if np.sum(chosen := np.any(is_theirs, axis=0)) >= ORTHOLOGY.fewest_quartets:
            kinships.append(quartets[chosen].kinship())
    return pooled(kinships) if kinships else None


def _by_depth(lineages: Lineages) -> tuple[dict[int, DepthVote], list[Placed]]:
    """The votes of all branches that depth can judge, and the events."""
    tree, depth = lineages.phylogeny.tree, lineages.phylogeny.depths()
    explained, votes, events = np.ones(tree.tips), dict[int, DepthVote](), []
    for branch in range(tree.root):
        pairs = [
            (tip, sister)
            for tip in tree.below(branch)
            for sister in tree.below(tree.sister(branch))
            if not np.isnan(depth[tip, sister])
        ]
        if not pairs:
            continue
        counts = Counter(max(int(depth[pair] / explained[pair[0]] + 0.5), 1) for pair in pairs)
        # Broken assemblies hide depth, and nothing feigns it, so a tie goes to the deeper.
        times = max(counts, key=lambda one: (counts[one], one))
        vote = DepthVote(times, counts[times], len(pairs), sorted({sister for _, sister in pairs}))
        # Genomes without a depth, which branch off on the way, leave several branches open.
        lowest = tree.ancestor(tip for tip, _ in pairs)
        stretch = [one for one in tree.upwards(lowest) if one <= branch and one not in votes]
        votes |= dict.fromkeys(stretch, vote)
        if times > 1:
            copies = _copies_beside(lineages, pairs, lowest, explained > 1)
            by_age = branch_of_age(lineages, copies, stretch[0]) or stretch[0]
            events.append(Placed(min(by_age, branch), times, copies, vote, stretch))
            explained[tree.below(branch)] *= times
    return votes, events


def _copies_beside(
    lineages: Lineages, pairs: list[tuple[int, int]], lowest: int, has_later: Bools
) -> Copies:
    """The paralogs that anchor to one gene of a sister.

    After a later event, only those that were two genes at the node `lowest`. Elsewhere that test is
    left out, since it also drops copies that are hard to tell apart, and so the youngest.
    """
    found: dict[int, list[Ints]] = {}
    for tip, sister in pairs:
        anchors = lineages.relatives.between(tip, sister).anchors
        ratio = lineages.phylogeny.ratio(tip, sister)
        anchors = anchors[ratio.is_orthologous[anchors.block]]
        first, second = (anchors.gene_a[rows] for rows in pairs_within(anchors.gene_b))
        labels = lineages.phylogeny.groups.levels[lowest][tip]
        rows = lineages.relatives.genomes[tip].paralog_rows(first, second)
        is_later = has_later[tip] & (labels[first] == labels[second])
        found.setdefault(tip, []).append(rows[(rows >= 0) & ~is_later])
    return {tip: np.unique(np.concatenate(rows)) for tip, rows in found.items()}


def _same_event(lineages: Lineages, events: list[Placed], tip: int, rows: Ints) -> Placed | None:
    """The event above `tip` that made most of these pairs, in this genome or in their orthologs."""

    def keys(genome: int, some: Ints, node: int) -> Ints:
        labels = lineages.phylogeny.groups.levels[node][genome]
        pairs = lineages.relatives.genomes[genome].paralogs[some]
        return pair_keys(*np.sort([labels[pairs.gene_a], labels[pairs.gene_b]], axis=0))

    def overlap(event: Placed) -> float:
        known = [keys(genome, some, event.branch) for genome, some in event.pairs.items()]
        theirs, mine = np.unique(np.concatenate(known)), np.unique(keys(tip, rows, event.branch))
        return float(np.isin(mine, theirs).sum() / max(min(len(mine), len(theirs)), 1))

    above = [one for one in events if one.branch in lineages.phylogeny.tree.upwards(tip)]
    best = max(above, key=overlap, default=None)
    return best if best and overlap(best) >= PHYLOGENY.same_pairs else None


def _twin(lineages: Lineages, events: list[Placed], tip: int, new: Placed) -> Placed | None:
    """An event of the same branch, copies and age, which this genome does not show already.

    Genomes that parted just after an event have kept few of the same pairs.
    """
    age = lineages.age(new.pairs).value
    for event in events:
        if (event.branch, event.copies) == (new.branch, new.copies) and tip not in event.alone:
            other = lineages.age(event.pairs).value
            if not (age and other) or max(age, other) <= PHYLOGENY.same_age * min(age, other):
                return event
    return None


def _by_age(
    lineages: Lineages, votes: dict[int, DepthVote], events: list[Placed], tip: int, own: OwnEvent
) -> Placed:
    """Where depth speaks against its age, it goes to the next open branch, if that is near."""
    tree, copies = lineages.phylogeny.tree, {tip: own.rows}
    open_branches = [one for one in tree.upwards(tip) if one not in votes]
    branch = branch_of_age(lineages, copies, tip)
    branch = open_branches[0] if branch is None else branch
    above = min(one for one in open_branches if one >= branch)
    age = lineages.age(copies).value or 0
    if age * PHYLOGENY.age_slack >= lineages.reach(copies, above):
        branch = above
    for lower in (one for one in open_branches if one < branch):
        deep = depth_range(lineages, lower)
        is_near = age <= PHYLOGENY.age_slack * lineages.reach(copies, tree.parent[lower])
        needed = own.copies * explained_depth(lineages, events, tip, lower)
        if deep and is_near and deep.mostly_reaches(needed):
            branch = lower
            break
    return Placed(branch, own.copies, copies, votes.get(branch), open_branches)


def _seen_only_together(lineages: Lineages, events: list[Placed]) -> list[Placed]:
    """Genomes that lie equally deep against each other share an event, though none shows it alone."""
    tree, found = lineages.phylogeny.tree, list[Placed]()
    for node in reversed(tree.children):
        if any(one.branch in tree.upwards(node) for one in (*events, *found)):
            continue
        copies: Copies = {}
        depths = []
        for a, b in map(sorted, tree.across(node)):
            ratio = lineages.phylogeny.ratios[a, b]
            depth = min(spread.depth or 1 for spread in ratio.synteny.spreads)
            if ratio.is_shared and depth > 1:
                depths.append(depth)
                genes = ratio.synteny.quartets.genes.T
                for tip, ends in ((a, genes[:2]), (b, genes[2:])):
                    rows = lineages.relatives.genomes[tip].paralog_rows(*ends)
                    copies[tip] = np.union1d(copies.get(tip, rows), rows)
        if 2 * len(depths) > len(tree.across(node)):
            found.append(Placed(node, min(depths), copies, None, [node]))
    return found


def _steps(event: Placed) -> list[Placed]:
    """Four copies are two doublings. A genome that tells them apart alone gives each its pairs."""
    steps, left = [], event.copies
    for prime in (2, 3):
        while left % prime == 0:
            steps.append(prime)
            left //= prime
    steps += [left] * (left > 1)
    if len(steps) == 1:
        return [event]
    parted = {t: own for t, own in event.alone.items() if sorted(e.copies for e in own) == steps}
    if not parted:
        return [replace(event, copies=step, is_merged=True) for step in steps]
    return [
        replace(event, copies=one.copies, pairs={tip: own[n].rows for tip, own in parted.items()})
        for n, one in enumerate(next(iter(parted.values())))
    ]
