"""Models that are read from the same bases, and so are of one gene whatever the rows say."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from paradrift._core.inputs.records import Notes, Protein
from paradrift._core.wording import a_few, counted

Group = list[Protein]
_SHARED_BASES = 15
_FEWEST = 5  # models of a track, to judge it


def overlapping(proteins: Iterable[Protein]) -> list[Group]:
    """Proteins that are read from the same bases in the same frame, directly or through others."""
    if not (placed := [protein for protein in proteins if has_exons(protein)]):
        return []
    from scipy.cluster.hierarchy import DisjointSet  # slow to import, and proteins alone need none

    lanes = defaultdict(list)
    for index, protein in enumerate(placed):
        read = -protein.evidence.exons[0].phase
        for start, end, is_reverse, _ in protein.evidence.exons:
            frame = (end + read if is_reverse else start - read) % 3
            lanes[chromosome_of(protein), is_reverse, frame].append((start, end, index))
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


def without_other_predictions(proteins: list[Protein], notes: Notes) -> list[Protein]:
    """An annotation may keep retired models, or a gene finder's, beside its genes."""
    if len({bool(one.evidence.claim) for one in proteins}) < 2:
        return proteins
    repeating = {
        id(one)
        for group in overlapping(proteins)
        if any(one.evidence.claim for one in group)
        for one in group
        if not one.evidence.claim
    }
    of_genes = {one.evidence.track for one in proteins if one.evidence.claim}
    sizes = Counter(one.evidence.track for one in proteins if one.evidence.track not in of_genes)
    repeats = Counter(one.evidence.track for one in proteins if id(one) in repeating)
    tracks = [one for one, size in sizes.items() if repeats[one] >= max(_FEWEST, size / 2)]
    kept = [
        one for one in proteins if id(one) not in repeating and one.evidence.track not in tracks
    ]
    if repeating:
        names = a_few(one.name for one in proteins if id(one) in repeating)
        others = len(proteins) - len(kept) - len(repeating)
        more = f", and {others:,} more from their source ({a_few(map(str, tracks))})"
        notes.reading.append(
            f"Left out {counted(len(repeating), 'model')} with no gene as parent, whose coding exons "
            f"repeat a gene's ({names}){more if others else ''}."
        )
    return kept


def join_unclaimed(proteins: Sequence[Protein], notes: Notes) -> None:
    """A model that names no gene is of the gene, or of the other such models, that it overlaps."""
    if all(one.evidence.claim or not one.evidence.exons for one in proteins):
        return
    loci, models = [], 0
    for group in overlapping(proteins):
        free = [one for one in group if not one.evidence.claim]
        if free and len(group) > 1:
            first = next((one for one in group if one.evidence.claim), group[0])
            for protein in free:
                protein.gene = first.gene
            loci.append(str(first.gene))
            models += len(free)
    if loci:
        notes.reading.append(
            f"Merged {counted(models, 'model')} with no gene as parent into "
            f"{counted(len(loci), 'locus', 'loci')}, as their coding exons overlap in one frame "
            f"({a_few(loci)})."
        )


def has_exons(protein: Protein) -> bool:
    """Exons that do not add up to the protein are of another release, and prove nothing."""
    if not (protein.evidence.exons and protein.position):
        return False
    length = len(protein.sequence)
    return abs(protein.evidence.coded_residues - length) <= 2 + length // 10


def chromosome_of(protein: Protein) -> str | None:
    return protein.position.chromosome if protein.position else None
