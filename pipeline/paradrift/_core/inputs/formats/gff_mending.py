"""Links between an annotation's rows that only the whole file shows, in whatever order it is."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from paradrift._core.inputs.formats.gff_features import (
    Coding,
    Feature,
    FeatureGraph,
    is_in_parts,
    role,
)
from paradrift._core.inputs.records import Exon

_NEIGHBOURS = 8  # features of one name that are tried as the holder of a row
_SHORTEST_GENE = 90  # bases
_FRAMESHIFT = 10  # a gap of no more bases mends a frame, and parts no copies
_FAR = 10_000  # bases between two like exons, from which they are two genes of one exon


def mended(graph: FeatureGraph) -> list[Feature]:
    """Its features, each with the rows of one locus."""
    for parents in graph.joint_parents:
        _keep_nearest(parents)
    children = defaultdict(list)
    for feature in graph.features if graph.homonyms else ():
        children[feature.parent].append(feature)
    merged: set[Feature] = set()
    # Transcripts come first, as their spans show whether their genes are one.
    groups = sorted(graph.homonyms.values(), key=lambda group: role(group[0].kind) == "gene")
    for group in groups:
        its = [child for one in group for child in children[one] if child not in merged]
        is_cut = _share_out(group, [*its, *(one for one in group if one in graph.own_parents)])
        is_circular = group[0].chromosome in graph.circles
        for kind in {one.kind for one in group if one in graph.continued}:
            first, *others = pieces = [one for one in group if one.kind == kind]
            if is_cut or is_circular or not all(map(_stands_alone, pieces)):
                _merge(first, others, its)
                merged.update(others)
    return [copy for one in graph.features if one not in merged for copy in _copies(one)]


def _keep_nearest(parents: Sequence[Feature]) -> None:
    """Prokka names the gene as a parent beside the transcript, and TAIR the protein."""
    nearest = [one for one in parents if role(one.kind) not in ("gene", "polypeptide")]
    nearest = nearest or [one for one in parents if role(one.kind) == "gene"]
    for other in parents if nearest else ():
        if other not in nearest:
            other.coding, other.exons = {}, None
            for one in nearest if role(other.kind) == "gene" else ():
                one.parent, other.has_children = one.parent or other, True


class _Spans:
    def __init__(self, features: Iterable[Feature]) -> None:
        self._features = sorted(features, key=lambda one: one.start)
        self._starts = [one.start for one in self._features]

    def holder(self, row: Exon | Feature, likeliest: Feature | None) -> Feature | None:
        after = bisect_right(self._starts, row.start)
        near = self._features[max(after - _NEIGHBOURS, 0) : after]
        holding = [one for one in reversed(near) if row.end <= one.end and one is not row]
        return likeliest if likeliest in holding else next(iter(holding), None)


def _share_out(group: list[Feature], children: list[Feature]) -> bool:
    """Give each row to the one of these namesakes that it lies in, and say if any lies in none."""
    genes = _Spans(one for one in group if role(one.kind) == "gene")
    others = _Spans(one for one in group if role(one.kind) not in ("gene", "polypeptide"))
    is_cut = False
    for child in children:
        is_of_gene = role(child.kind) != "polypeptide"
        holder = (genes if is_of_gene else others).holder(child, child.parent)
        is_cut |= bool(child.parent and not holder)
        child.parent = holder or child.parent
    owned = [(one, one.coding, one.exons or []) for one in group]
    parents = {child.parent for child in children}
    for one in group:
        one.coding, one.exons, one.has_children = {}, None, one in parents
    for one, codings, exons in owned:
        for exon in exons:
            holder = others.holder(exon, one) or genes.holder(exon, one) or one
            holder.exons = [*(holder.exons or ()), exon]
        for protein, coding in codings.items():
            for row, exon in enumerate(coding.exons):
                holder = others.holder(exon, one) or genes.holder(exon, one) or one
                _add_rows(holder, protein, coding, [row])
    return is_cut


def _add_rows(feature: Feature, protein: str, source: Coding, rows: Iterable[int]) -> None:
    coding = feature.coding.setdefault(protein, replace(source, exons=[], ids=[], ranks=[]))
    for row in rows:
        coding.exons.append(source.exons[row])
        coding.ids.append(source.ids[row])
        coding.ranks.append(source.ranks[row])


def _stands_alone(feature: Feature) -> bool:
    """Not if it may be one piece of a feature that was written in several rows."""
    if not feature.coding:
        return feature.has_children
    return all(not protein and _is_whole(one.exons) for protein, one in feature.coding.items())


def _is_whole(exons: Sequence[Exon]) -> bool:
    bases = sum(exon.end - exon.start + 1 for exon in set(exons))
    first = max(exons) if exons[0].is_reverse else min(exons)
    is_one_strand = len({exon.is_reverse for exon in exons}) == 1
    return is_one_strand and bases >= _SHORTEST_GENE and not (bases % 3 or first.phase)


def _merge(first: Feature, others: list[Feature], children: list[Feature]) -> None:
    for other in others:
        first.start, first.end = min(first.start, other.start), max(first.end, other.end)
        first.has_children |= other.has_children
        first.exons = [*(first.exons or ()), *(other.exons or ())] or None
        for protein, coding in other.coding.items():
            _add_rows(first, protein, coding, range(len(coding.exons)))
    gone = set(others)
    for child in children:
        if child.parent in gone:
            child.parent = first


def _copies(feature: Feature) -> list[Feature]:
    """A transcript that was projected to several places may have one ID, and one row or none."""
    if len(feature.coding) != 1:
        return [feature]
    ((protein, coding),) = feature.coding.items()
    if len(coding.exons) < 2 or is_in_parts(feature.attributes) or is_in_parts(coding.attributes):
        return [feature]
    if not (runs := _repeated_runs(coding, has_row=bool(feature.kind))):
        return [feature]
    copies = []
    for rows in runs:
        start, end = coding.exons[rows[0]].start, coding.exons[rows[-1]].end
        copies.append(replace(feature, start=start, end=end, coding={}, exons=None))
        _add_rows(copies[-1], protein, coding, rows)
    return copies


def _repeated_runs(coding: Coding, has_row: bool) -> list[list[int]]:
    """The rows of each copy, if the exons' numbers or all their lengths start over."""
    exons = coding.exons
    rows = [row for _, row in sorted({exon: row for row, exon in enumerate(exons)}.items())]
    ranks = [coding.ranks[row] for row in rows]
    if all(ranks) and len(set(ranks)) < len(ranks):
        runs, seen = [list[int]()], set[int]()
        for row, rank in zip(rows, ranks, strict=True):
            if rank in seen:
                runs, seen = [*runs, []], set()
            seen.add(rank)
            runs[-1].append(row)
    elif all(ranks):
        return []
    else:
        runs = _runs_of_like_lengths(exons, rows)
    pieces = [[exons[row] for row in run] for run in runs]
    if len(pieces) < 2 or not all(map(_is_whole, pieces)):
        return []
    gap = min(after[0].start - before[-1].end for before, after in pairwise(pieces))
    if len(runs[0]) == 1:  # a gene's two exons are of one length now and then
        is_far = not has_row and gap >= _FAR
        is_told = all(ranks) or is_far or len({exon.is_reverse for exon in exons}) > 1
        if not (is_told and _runs_of_like_lengths(exons, rows)):
            return []
    return runs if gap > _FRAMESHIFT else []


def _runs_of_like_lengths(exons: list[Exon], rows: list[int]) -> list[list[int]]:
    lengths = tuple(exons[row].end - exons[row].start for row in rows)
    for size in range(1, len(rows) // 2 + 1) if len(set(lengths)) <= len(rows) // 2 else ():
        starts, either_way = range(0, len(rows), size), (lengths[:size], lengths[:size][::-1])
        if all(lengths[at : at + size] in either_way for at in starts):
            return [rows[at : at + size] for at in starts]
    return []
