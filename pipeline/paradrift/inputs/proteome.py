"""One file in, one clean proteome out."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from paradrift.errors import a_few, counted
from paradrift.inputs import limits
from paradrift.inputs.fasta import read_fasta
from paradrift.inputs.genbank import read_genbank
from paradrift.inputs.genes import genes_from_headers, genes_from_user
from paradrift.inputs.records import Protein, Proteome
from paradrift.inputs.sources import Source
from paradrift.inputs.text import TextFile, printable
from paradrift.options import GeneSource

# DIAMOND has no scores for selenocysteine and pyrrolysine: they count as their parent residues.
_FOR_ALIGNMENT = str.maketrans("*.UO", "XXCK")
_DNA_SAMPLE = 100_000


def read_proteome(source: Source, genes: GeneSource | None = None) -> Proteome:
    genes = genes or GeneSource()
    warnings: list[str] = []
    proteins = _clean(source.file, _records(source.file), warnings)
    rule = genes_from_headers(proteins)
    proteins = _settle_repeated_ids(proteins, warnings)
    gff = TextFile(genes.gff) if genes.gff else source.gff
    rule = genes_from_user(proteins, genes, gff, warnings) or rule
    for protein in proteins:
        protein.gene = protein.gene or protein.name
    return Proteome(source.name, printable(source.file.path.name), proteins, rule, warnings)


def _records(file: TextFile) -> Iterator[Protein]:
    lines = file.lines()
    first = None
    for number, line in islice(lines, limits.TITLE_LINES):
        first = first or (number, line)
        if line.lstrip().startswith(">"):
            return read_fasta(file, chain([(number, line)], lines))
        if line.startswith("LOCUS "):
            return read_genbank(file, chain([(number, line)], lines))
        if line.startswith("##gff-version"):
            raise file.error("this is an annotation. Give the proteins, and this file as --gff.")
    if first is None:
        raise file.error("the file is empty. Download or copy it again.")
    raise file.error(
        f"it starts with {first[1][:40]!r}, and has no FASTA header ('>') or GenBank LOCUS line. "
        "Give protein sequences in one of those formats.",
        first[0],
    )


def _clean(file: TextFile, records: Iterator[Protein], warnings: list[str]) -> list[Protein]:
    proteins: list[Protein] = []
    empty, stopped = [], []
    residues, sample = 0, ""
    for count, protein in enumerate(records, 1):
        sequence = protein.sequence.upper().rstrip("*.")
        residues += len(sequence)
        if len(sample) < _DNA_SAMPLE:
            sample += sequence
            if len(sample) >= _DNA_SAMPLE:
                _refuse_dna(file, sample, protein.name)
        if len(sequence) > limits.PROTEIN_LENGTH:
            raise file.error(
                f"record {protein.name} is longer than the limit of {limits.PROTEIN_LENGTH:,} "
                "residues. Remove it, or restore the headers that are missing inside it."
            )
        if count > limits.PROTEINS or residues > limits.RESIDUES:
            raise file.error(
                f"at record {protein.name} it passes the limit of {limits.PROTEINS:,} proteins or "
                f"{limits.RESIDUES:,} residues. Give one genome's proteins in each file."
            )
        if not sequence:
            empty.append(protein.name)
            continue
        if "*" in sequence or "." in sequence:
            stopped.append(protein.name)
        protein.sequence = sequence.translate(_FOR_ALIGNMENT)
        proteins.append(protein)
    if not proteins:
        raise file.error(
            "it holds no protein sequence. Give protein FASTA, or GenBank with /translation lines."
        )
    _refuse_dna(file, sample, proteins[0].name)
    if empty:
        warnings.append(f"Left out {counted(len(empty), 'empty record')} ({a_few(empty)}).")
    if stopped:
        warnings.append(
            f"Internal stops in {counted(len(stopped), 'protein')} were read as unknown "
            f"residues ({a_few(stopped)})."
        )
    return proteins


def _refuse_dna(file: TextFile, sample: str, record: str) -> None:
    if sum(sample.count(base) for base in "ACGTUN") > 0.95 * len(sample):
        raise file.error(
            f"record {record} and the others are nucleotides (DNA or RNA), not proteins. "
            "Give the translated proteins, often named protein.faa or pep.fa."
        )


def _settle_repeated_ids(proteins: list[Protein], warnings: list[str]) -> list[Protein]:
    """Keep one of records that are alike in ID, locus and sequence, and number the other repeats."""
    kept: list[Protein] = []
    taken = {protein.name for protein in proteins}
    seen: set[object] = set()
    loci: set[object] = set()
    uses: Counter[str] = Counter()
    dropped, renamed = [], []
    for protein in proteins:
        name, locus = protein.name, (protein.name, protein.gene, protein.position)
        if (locus, protein.sequence) in seen:
            dropped.append(name)
            continue
        seen.add((locus, protein.sequence))
        uses[name] += 1
        if uses[name] > 1:
            while f"{name}#{uses[name]}" in taken:
                uses[name] += 1
            protein.name = f"{name}#{uses[name]}"
            # RefSeq gives identical copies at different loci one accession, which is no fault.
            if locus in loci or not protein.gene:
                renamed.append(name)
        loci.add(locus)
        kept.append(protein)
    if dropped:
        warnings.append(
            f"Left out {counted(len(dropped), 'record')} with a repeated ID and the same sequence "
            f"({a_few(dict.fromkeys(dropped))})."
        )
    if renamed:
        warnings.append(
            f"Kept {counted(len(renamed), 'record')} with a repeated ID but another sequence or "
            f"position, renamed with #2, #3 and so on ({a_few(dict.fromkeys(renamed))})."
        )
    return kept
