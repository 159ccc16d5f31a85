"""Records under one ID: the same record again, an isoform, or another locus."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from paradrift._core.inputs.formats.gff import Annotation
from paradrift._core.inputs.genes.kinship import Kinship, poll
from paradrift._core.inputs.records import Notes, Protein
from paradrift._core.wording import a_few, counted

_FEWEST = 3
_DIFFERING_SHARE = 0.1  # of repeated IDs; fewer differ if two releases of one genome were joined


def settle_repeated_ids(
    proteins: list[Protein], annotation: Annotation | None, notes: Notes
) -> list[Protein]:
    """Keep one of records that are alike in ID, locus and sequence, and number the other repeats."""
    named = defaultdict(list)
    for protein in proteins:
        named[protein.name].append(protein)
    if len(named) == len(proteins):
        return proteins
    is_reused = _restarts(proteins) or _names_copies(list(named.values()))
    places = _places(annotation)
    kept: list[Protein] = []
    seen: set[object] = set()
    loci: set[object] = set()
    uses: Counter[str] = Counter()
    dropped, renamed = [], []
    for protein in proteins:
        name, claim = protein.name, protein.evidence.claim
        locus = (name, claim and claim.gene, protein.position, protein.evidence.exons[:1])
        is_copy = is_reused or uses[name] < places[name]
        if (locus, protein.sequence) in seen and not is_copy:
            dropped.append(name)
            continue
        seen.add((locus, protein.sequence))
        uses[name] += 1
        if uses[name] > 1:
            protein.evidence.copy = uses[name] if is_copy else 1
            while f"{name}#{uses[name]}" in named:
                uses[name] += 1
            protein.name, protein.evidence.repeats = f"{name}#{uses[name]}", name
            # RefSeq gives identical copies at different loci one accession, which is no fault.
            if locus in loci or not claim:
                renamed.append(name)
        loci.add(locus)
        kept.append(protein)
    if dropped:
        notes.warnings.append(
            f"Left out {counted(len(dropped), 'record')} with a repeated ID and the same sequence "
            f"({a_few(dict.fromkeys(dropped))})."
        )
    if renamed:
        notes.warnings.append(
            f"Kept {counted(len(renamed), 'record')} with a repeated ID but another sequence or "
            f"locus, renamed with #2, #3 and so on ({a_few(dict.fromkeys(renamed))})."
        )
    return kept


def _restarts(proteins: Sequence[Protein]) -> bool:
    """Whether runs of a gene finder were joined, so that even equal records are separate genes."""
    numbered = [
        (one.name, one.sequence)
        for one in proteins
        if (claim := one.evidence.claim) and one.name.startswith(f"{claim.gene}.t")
    ]
    names, records = len(dict(numbered)), len(set(numbered))
    return records - names > 2 * (len(numbered) - records)


def _names_copies(groups: list[list[Protein]]) -> bool:
    """Whether IDs are used again for other loci, as in subgenomes. Some of those are identical."""
    votes = poll(groups)
    differing = votes.total() - votes[Kinship.IDENTICAL] - votes[Kinship.ISOFORMS]
    return differing >= max(_FEWEST, _DIFFERING_SHARE * votes.total(), votes[Kinship.ISOFORMS])


def _places(annotation: Annotation | None) -> Counter[str]:
    """At how many places it has each name of a protein or transcript."""
    placed = {
        (alias, model.position)
        for model in (annotation.models if annotation else ())
        if not model.evidence.doubt
        for rank in model.aliases[:2]
        for alias in rank
    }
    return Counter(alias for alias, _ in placed)
