"""Holding each claim of a gene against the places and sequences of its proteins."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from paradrift._core.inputs.genes.kinship import (
    Kinship,
    are_copies,
    is_mostly_isoforms,
    kinship,
    poll,
)
from paradrift._core.inputs.records import Claim, Doubt, Notes, Protein, Trust
from paradrift._core.wording import a_few, counted

Group = list[Protein]
_LONGEST_GENE = 3_000_000  # bases; dystrophin spans 2.3 million
_SHARED_BASES = 15
_COMPARISONS = 12  # for one protein, so that a name on thousands of records takes no longer
_MANY = 6
_NUMBERED = re.compile(r"\d{4}")
_SETTLE = "To decide otherwise, name the genes with --gff, --gene-map or --gene-pattern."


def settle_genes(proteins: Sequence[Protein], notes: Notes) -> None:
    """Set every protein's gene."""
    claimed: dict[str, Group] = defaultdict(list)
    unclaimed = []
    for protein in proteins:
        if claim := protein.evidence.claim:
            protein.gene = claim.gene
            claimed[claim.gene].append(protein)
        else:
            protein.gene = protein.evidence.locus or protein.name
            unclaimed.append(protein)
    _merge_overlaps(unclaimed, notes)
    groups = [group for group in claimed.values() if len(group) > 1]
    judge = _Judge(groups)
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
            parted.append((gene, rule, len(parts)))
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


def overlapping(proteins: Iterable[Protein]) -> list[Group]:
    """Proteins that are read from the same bases in the same frame, directly or through others."""
    if not (placed := [protein for protein in proteins if _has_exons(protein)]):
        return []
    from scipy.cluster.hierarchy import DisjointSet  # slow to import, and proteins alone need none

    lanes = defaultdict(list)
    for index, protein in enumerate(placed):
        read = -protein.evidence.exons[0].phase
        for start, end, is_reverse, _ in protein.evidence.exons:
            frame = (end + read if is_reverse else start - read) % 3
            lanes[_chromosome(protein), is_reverse, frame].append((start, end, index))
            read += end - start + 1
    joined = DisjointSet(range(len(placed)))
    for lane in lanes.values():
        reach, holder = -1, 0
        for start, end, index in sorted(lane):
            if min(reach, end) - start + 1 >= _SHARED_BASES:
                joined.merge(index, holder)
            if end > reach:
                reach, holder = end, index
    groups = defaultdict(list)
    for index, protein in enumerate(placed):
        groups[joined[index]].append(protein)
    return list(groups.values())


def _merge_overlaps(unclaimed: Group, notes: Notes) -> None:
    loci = [group for group in overlapping(unclaimed) if len(group) > 1]
    for group in loci:
        for protein in group:
            protein.gene = group[0].gene
    if loci:
        notes.reading.append(
            f"Merged {sum(map(len, loci)):,} models that name no gene into "
            f"{counted(len(loci), 'locus', 'loci')}, as their coding exons overlap in one frame "
            f"({a_few(str(group[0].gene) for group in loci)})."
        )


class _Judge:
    """Parts a claimed gene into its loci. The whole file shows how far its labels can be trusted."""

    def __init__(self, groups: list[Group]) -> None:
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
        parts = [part for run in _by_run(group) for part in _by_chromosome(run)]
        if Trust.STATED in trusts:
            return parts
        split = _by_support if Trust.GUESS in trusts else self._by_label
        return [locus for part in parts for locus in split(part)]

    def _by_label(self, group: Group) -> list[Group]:
        gene = _claim(group[0]).gene
        if _is_placeholder(group):
            return _by_support(group)
        if all(map(_has_exons, group)):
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
    """Predictions that were joined end to end count from g1 again: a repeated ID opens a gene."""
    runs: list[Group] = [[]]
    seen: dict[str, Protein] = {}
    for protein in group:
        name = protein.evidence.repeats or protein.name
        is_cut_from_id = name.startswith(gene := _claim(protein).gene) and name != gene
        earlier = seen.get(name) if is_cut_from_id else None
        if earlier and kinship(earlier.sequence, protein.sequence) is not Kinship.ISOFORMS:
            runs.append([])
            seen = {}
        seen[name] = protein
        runs[-1].append(protein)
    return runs


def _by_copy_number(group: Group) -> list[Group]:
    """Liftoff gives an extra copy its source's gene name, and its source's ID with _1, _2, ..."""
    named = {protein.name: protein for protein in group}
    copies = defaultdict(list)
    for protein in group:
        stem, _, number = protein.name.rpartition("_")
        source = named.get(stem) if number.isdecimal() else None
        is_copy = source and kinship(source.sequence, protein.sequence) is not Kinship.ISOFORMS
        copies[number if is_copy else ""].append(protein)
    return list(copies.values())


def _by_chromosome(group: Group) -> list[Group]:
    places: dict[str | None, Group] = defaultdict(list)
    for protein in group:
        # An allele or a pseudoautosomal copy under its gene's own name is that gene.
        is_second = protein.evidence.doubt in (Doubt.ALTERNATE, Doubt.PSEUDOAUTOSOMAL)
        places[None if is_second else _chromosome(protein)].append(protein)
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


def _has_exons(protein: Protein) -> bool:
    """Exons that do not add up to the protein are of another release, and prove nothing."""
    if not (protein.evidence.exons and protein.position):
        return False
    length = len(protein.sequence)
    return abs(protein.evidence.coded_residues - length) <= 2 + length // 10


def _chromosome(protein: Protein) -> str | None:
    return protein.position.chromosome if protein.position else None


def _claim(protein: Protein) -> Claim:
    assert protein.evidence.claim
    return protein.evidence.claim
