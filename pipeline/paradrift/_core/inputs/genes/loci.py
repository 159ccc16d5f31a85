"""Holding each claim of a gene against the places and sequences of its proteins."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from paradrift._core.inputs.genes.kinship import (
    Kinship,
    are_copies,
    is_mostly_isoforms,
    kinship,
    poll,
)
from paradrift._core.inputs.genes.overlaps import Group as Group
from paradrift._core.inputs.genes.overlaps import chromosome_of, has_exons, join_unclaimed
from paradrift._core.inputs.genes.overlaps import overlapping as overlapping
from paradrift._core.inputs.records import Claim, Doubt, Notes, Position, Protein, Trust
from paradrift._core.wording import a_few, counted

_LONGEST_GENE = 3_000_000  # bases; dystrophin spans 2.3 million
_COMPARISONS = 12  # for one protein, so that a name on thousands of records takes no longer
_MANY = 6
_GENES_BETWEEN = 5  # more than are nested in a gene whose isoforms share no base
_NUMBERED = re.compile(r"\d{4}")
_SETTLE = "To decide otherwise, name the genes with --gff, --gene-map or --gene-pattern."


def settle_genes(proteins: Sequence[Protein], notes: Notes) -> None:
    """Set every protein's gene."""
    claimed: dict[str, Group] = defaultdict(list)
    for protein in proteins:
        if claim := protein.evidence.claim:
            protein.gene = claim.gene
            claimed[claim.gene].append(protein)
        else:
            protein.gene = protein.evidence.locus or protein.name
    groups = [group for group in claimed.values() if len(group) > 1]
    judge = _Judge(groups, proteins)
    taken = {protein.gene for protein in proteins}
    parted = []
    for group in groups:
        if len(parts := judge.parts(group)) > 1:
            gene, rule, trust = _claim(group[0])
            for number, part in enumerate(parts, 1):
                name = gene if number == 1 else f"{gene}#{number}"
                if trust is Trust.GUESS:
                    name = part[0].name if part[0].name not in taken else name
                while number > 1 and name in taken:
                    name += "#"
                taken.add(name)
                for protein in part:
                    protein.gene = name
            _place_apart(parts)
            parted.append((gene, rule, len(parts)))
    join_unclaimed(proteins, notes)
    if parted:
        notes.reading.append(
            f"Parted {counted(len(parted), 'name')} from {parted[0][1]} into "
            f"{sum(count for *_, count in parted):,} genes, as their places, sequences or repeated "
            f"IDs show separate loci ({a_few(gene for gene, *_ in parted)}). {_SETTLE}"
        )
    if judge.undecided:
        notes.warnings.append(
            f"Nearly or wholly identical proteins share {counted(len(judge.undecided), 'gene name')} "
            f"({a_few(judge.undecided)}), in a file where copies share names too. They count as "
            f"isoforms, and may be young copies. {_SETTLE}"
        )


def _place_apart(parts: list[Group]) -> None:
    """The row of their gene gave them all one place."""
    places = [part[0].position for part in parts]
    for part in parts if len(set(places)) < len(places) else ():
        for protein in part:
            if has_exons(protein):
                start = min(protein.evidence.exons).start
                protein.position = Position(str(chromosome_of(protein)), start)
                protein.evidence.extent = None


class _Judge:
    """Parts a claimed gene into its loci. The whole file shows how far its labels can be trusted."""

    def __init__(self, groups: list[Group], proteins: Sequence[Protein]) -> None:
        self._proteins = proteins
        labelled = [group for group in groups if _claim(group[0]).trust is Trust.LABEL]
        votes = poll(labelled)
        self._labels_hold = is_mostly_isoforms(votes, 0.8)
        self._labels_are_shared = votes[Kinship.COPIES] > 0.2 * votes.total()
        self._has_isoforms = votes[Kinship.ISOFORMS] > 0.05 * votes.total()
        self.undecided: dict[str, None] = {}

    def parts(self, group: Group) -> list[Group]:
        trusts = {_claim(protein).trust for protein in group}
        if Trust.FINAL in trusts:
            return [group]
        parts = [part for placed in _by_chromosome(group) for part in _by_run(placed)]
        split = _by_support if Trust.GUESS in trusts else self._by_label
        split = self._by_place if Trust.STATED in trusts else split
        return [locus for part in parts for locus in split(part)]

    def _by_place(self, group: Group) -> list[Group]:
        """A projected annotation may lay one gene's row over its copies, and all that lies between."""
        if not all(map(has_exons, group)):
            return _by_copy_number(group, is_gene_stated=True)
        stretches: list[Group] = []
        reach = -1
        for protein in sorted(group, key=lambda one: min(one.evidence.exons)):
            start, end = _span(protein)
            if not stretches or (start > reach and self._is_apart(stretches[-1], protein, reach)):
                stretches.append([])
            stretches[-1].append(protein)
            reach = max(reach, end)
        return stretches

    def _is_apart(self, before: Group, protein: Protein, reach: int) -> bool:
        if protein.evidence.doubt or chromosome_of(protein) != chromosome_of(before[0]):
            return False
        for other in before[:_COMPARISONS]:
            short, long = sorted((other.sequence, protein.sequence), key=len)
            if 2 * len(short) > len(long) and _are_alike(other, protein):
                return True
        spans = self._spans[chromosome_of(protein)]
        between = spans[bisect_left(spans, (reach,)) : bisect_left(spans, (_span(protein)[0],))]
        return len({gene for *_, gene in between}) >= _GENES_BETWEEN

    @cached_property
    def _spans(self) -> dict[str | None, list[tuple[int, int, str]]]:
        spans = defaultdict(list)
        for protein in filter(has_exons, self._proteins):
            spans[chromosome_of(protein)].append((*_span(protein), str(protein.gene)))
        return {chromosome: sorted(found) for chromosome, found in spans.items()}

    def _by_label(self, group: Group) -> list[Group]:
        gene = _claim(group[0]).gene
        if _is_placeholder(group):
            return _by_support(group)
        if all(map(has_exons, group)):
            # Places that share no codon can have a sequence in common only as copies.
            return _join(overlapping(group), lambda a, b: not _are_alike(a, b), to_all=True)
        if len(copies := _by_copy_number(group)) > 1:
            return [locus for copy in copies for locus in self._by_label(copy)]
        # Alternative exons can look like copies, so a sound file's serial numbers are left alone.
        if self._labels_hold and _NUMBERED.search(gene):
            return _join([[one] for one in group], _are_near, to_all=True)

        def may_join(first: Protein, second: Protein) -> bool:
            if not _are_near(first, second):
                return False
            if first.position and first.position == second.position:
                return True
            if not self._labels_are_shared:
                return not are_copies(first.sequence, second.sequence)
            found = kinship(first.sequence, second.sequence)
            if found in (Kinship.IDENTICAL, Kinship.CLOSE) and self._has_isoforms:
                self.undecided[gene] = None
                return True
            return found is Kinship.ISOFORMS

        return _join([[one] for one in group], may_join)


def _by_run(group: Group) -> list[Group]:
    """Subgenomes, and predictions that were joined, use IDs again: a repeated ID opens a gene."""
    if not any(protein.evidence.repeats for protein in group):
        return [group]
    runs: list[Group] = []
    for protein in group:
        # The latest first; but a file that is sorted by ID has the copies' isoforms in turn.
        free = [run for run in runs[: -_COMPARISONS - 1 : -1] if not _has_copy(run, protein)]
        akin = (run for run in free if _is_isoform(run[0], protein))
        if run := next(akin, runs[-1] if free and free[0] is runs[-1] else None):
            run.append(protein)
        else:
            runs.append([protein])
    return runs


def _has_copy(run: Group, protein: Protein) -> bool:
    name, gene = protein.evidence.repeats or protein.name, _claim(protein).gene
    if not (protein.evidence.copy > 1 or (name.startswith(gene) and name != gene)):
        return False
    namesakes = [one for one in run if (one.evidence.repeats or one.name) == name]
    return bool(namesakes) and not _is_isoform(namesakes[-1], protein)


def _is_isoform(first: Protein, second: Protein) -> bool:
    return kinship(first.sequence, second.sequence) is Kinship.ISOFORMS


def _by_copy_number(group: Group, is_gene_stated: bool = False) -> list[Group]:
    """Liftoff gives an extra copy its source's gene name, and its source's ID with _1, _2, ..."""
    named = {protein.name: protein for protein in group}
    of_one_gene = (Kinship.ISOFORMS, Kinship.UNKNOWN) if is_gene_stated else (Kinship.ISOFORMS,)
    copies = defaultdict(list)
    for protein in group:
        stem, _, number = protein.name.rpartition("_")
        source = named.get(stem) if number.isdecimal() else None
        is_copy = source and kinship(source.sequence, protein.sequence) not in of_one_gene
        copies[number if is_copy else ""].append(protein)
    return list(copies.values())


def _by_chromosome(group: Group) -> list[Group]:
    places: dict[str | None, Group] = defaultdict(list)
    for protein in group:
        # An allele or a pseudoautosomal copy under its gene's own name is that gene.
        is_second = protein.evidence.doubt in (Doubt.ALTERNATE, Doubt.PSEUDOAUTOSOMAL)
        places[None if is_second else chromosome_of(protein)].append(protein)
    unplaced = places.pop(None, [])
    if len(places) < 2:
        return [group]
    parts = list(places.values())
    for protein in unplaced:
        fitting = (part for part in parts[:_COMPARISONS] if _may_be_isoforms(part[0], protein))
        next(fitting, parts[0]).append(protein)
    return parts


def _is_placeholder(group: Group) -> bool:
    """Whether many unrelated proteins share the name, as they do "hypothetical"."""
    if len(group) < _MANY:
        return False
    sample = [one.sequence for one in group[:: len(group) // _COMPARISONS + 1]]
    unrelated = sum(kinship(*pair) is Kinship.UNKNOWN for pair in pairwise(sample))
    return unrelated > len(sample) / 2 and min(map(len, sample)) > 20


def _by_support(group: Group) -> list[Group]:
    parts = _join([[one] for one in group], _may_be_isoforms)
    # Mostly unrelated members are genes counted along a scaffold, and any likeness is of copies.
    if len(parts) > max(3, len(group) / 2):
        return [[one] for one in group]
    return parts


def _join(
    pieces: list[Group], fits: Callable[[Protein, Protein], bool], to_all: bool = False
) -> list[Group]:
    """Each piece joins the first part with any member, or all members, that it fits."""
    parts: list[Group] = []
    test = all if to_all else any
    # The longest isoform has the most exons in common with the others.
    for piece in sorted(pieces, key=lambda piece: -len(piece[0].sequence)):
        for part in parts[-_COMPARISONS:]:
            if test(fits(member, piece[0]) for member in part[: _COMPARISONS // 3]):
                part.extend(piece)
                break
        else:
            parts.append(list(piece))
    order = {id(piece[0]): index for index, piece in enumerate(pieces)}
    return sorted(parts, key=lambda part: min(order.get(id(one), len(order)) for one in part))


def _may_be_isoforms(first: Protein, second: Protein) -> bool:
    found = kinship(first.sequence, second.sequence)
    if found is Kinship.CLOSE:  # an alternative exon seldom has just the length of the other
        return _are_near(first, second) and len(first.sequence) != len(second.sequence)
    return found in (Kinship.IDENTICAL, Kinship.ISOFORMS) and _are_near(first, second)


def _are_alike(first: Protein, second: Protein) -> bool:
    one, other = first.sequence, second.sequence
    return kinship(one, other) is not Kinship.UNKNOWN or are_copies(one, other)


def _are_near(first: Protein, second: Protein) -> bool:
    if not (first.position and second.position):
        return True
    return abs(first.position.start - second.position.start) <= _LONGEST_GENE


def _span(protein: Protein) -> tuple[int, int]:
    return min(protein.evidence.exons).start, max(exon.end for exon in protein.evidence.exons)


def _claim(protein: Protein) -> Claim:
    assert protein.evidence.claim
    return protein.evidence.claim
