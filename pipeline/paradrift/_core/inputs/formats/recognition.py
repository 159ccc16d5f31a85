"""Telling from its content what a file of sequences is, and reading it as that."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from enum import Enum
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.decorations import undecorated
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats import uniprot
from paradrift._core.inputs.formats.coding_dna import looks_coding, read_coding
from paradrift._core.inputs.formats.fasta import read_fasta
from paradrift._core.inputs.formats.genbank import read_flat_file
from paradrift._core.inputs.formats.genome_dna import coding_sequences
from paradrift._core.inputs.formats.gff import Annotation, read_annotation
from paradrift._core.inputs.formats.gff_rows import is_row
from paradrift._core.inputs.formats.translation import is_dna
from paradrift._core.inputs.records import Notes, Protein
from paradrift.errors import ParadriftError

_SAMPLE_LETTERS, _SAMPLE_RECORDS = 300_000, 200
_NOT_A_LETTER = re.compile(r"\n[#;].*|[^A-Za-z]")


class Format(Enum):
    PROTEINS = "protein FASTA"
    CODING = "FASTA of coding sequences"
    OTHER_DNA = "FASTA of a genome"
    FLAT_FILE = "GenBank or EMBL"
    UNIPROT = "UniProt's text format"
    ANNOTATION = "GFF with its genome"


class Start(NamedTuple):
    """What the beginning of a file shows."""

    format: Format
    line: int
    names: list[str]


class Opened(NamedTuple):
    format: Format
    records: Iterator[Protein]


def peek(file: TextFile) -> Format:
    return _start(file, _head(file, file.chunks())).format


def open_records(
    file: TextFile, annotation: Callable[[], Annotation | None], notes: Notes
) -> Opened:
    """The file's records. Those of DNA have codons, and are still to be translated."""
    chunks = file.chunks()
    head = _head(file, chunks)
    kind, first_line, names = _start(file, head)
    chunks = chain([head], chunks)
    if kind in (Format.CODING, Format.OTHER_DNA):
        found = annotation()
        if found and (kind is Format.OTHER_DNA or _bare(names) & _bare(found.chromosomes)):
            return Opened(Format.OTHER_DNA, coding_sequences(file, chunks, found, notes))
    if kind is Format.OTHER_DNA:
        raise file.error(
            f"record {names[0]} and the others are nucleotides, but not coding sequences. If they "
            "are a genome, add its annotation with --gff. If they are untrimmed transcripts, give "
            "their coding sequences (TransDecoder finds them) or the proteins. "
            f"{' '.join(notes.warnings)}".rstrip()
        )
    file = replace(file, letters_per_residue={Format.PROTEINS: 1, Format.CODING: 3}.get(kind))
    lines = dropwhile(lambda line: line[0] < first_line, file.lines(chunks))
    if kind is Format.ANNOTATION:
        return Opened(kind, _from_annotation(file, lines, notes))
    readers = {
        Format.PROTEINS: read_fasta,
        Format.CODING: read_coding,
        Format.FLAT_FILE: read_flat_file,
        Format.UNIPROT: uniprot.read_uniprot,
    }
    return Opened(kind, readers[kind](file, lines))


def _bare(names: list[str]) -> set[str]:
    return {one for name in names for one in (name, *undecorated(name))}


def _from_annotation(
    file: TextFile, lines: Iterator[tuple[int, str]], notes: Notes
) -> Iterator[Protein]:
    """Prokka, Bakta and SGD put the genome at the end of the GFF."""
    header = []

    def rows() -> Iterator[tuple[int, str]]:
        for number, line in lines:
            if line.startswith(">"):
                header.append((number, line))
                return
            if not line.startswith("##FASTA"):
                yield number, line

    refusal = "this is an annotation. Give the proteins or the genome, and this file as --gff."
    try:
        annotation = read_annotation(file, rows())
    except ParadriftError as error:
        if header or any(line.startswith(">") for _, line in lines):
            raise
        raise file.error(refusal) from error
    if not header:
        raise file.error(refusal)
    text = (f"{line}\n" for _, line in chain(header, lines))
    batches = iter(lambda: "".join(islice(text, 10_000)), "")
    return coding_sequences(file, batches, annotation, notes)


def _head(file: TextFile, chunks: Iterator[str]) -> str:
    """The first chunk that is not blank, after the blank one before it."""
    size, blank = 0, ""
    for chunk in chunks:
        if chunk.count("\n") < len(chunk) and not chunk.isspace():
            return blank + chunk
        size, blank = size + len(chunk), chunk
        file.check_size(size, file.max_bytes)
    return ""


def _start(file: TextFile, head: str) -> Start:
    lines = ((number, line) for number, line in enumerate(head.split("\n"), 1) if line.strip())
    first = None
    for number, line in islice(lines, limits.TITLE_LINES):
        first = first or (number, line)
        if line.lstrip().startswith(">"):
            return _of_fasta(head.split("\n", number - 1)[-1], number)
        if uniprot.FIRST_LINE.match(line[:200]):
            return Start(Format.UNIPROT, number, [])
        if line.startswith(("LOCUS ", "ID   ")):
            return Start(Format.FLAT_FILE, number, [])
        if line.startswith("##gff-version") or is_row(line):
            return Start(Format.ANNOTATION, number, [])
    if first is None:
        raise file.error("the file is empty. Download or copy it again.")
    raise file.error(
        f"it starts with {first[1][:40]!r}, and has no FASTA header ('>'), GenBank LOCUS line or "
        "EMBL ID line. Give sequences in one of those formats.",
        first[0],
    )


def _of_fasta(text: str, line: int) -> Start:
    records = re.split(r"\n[ \t]*>", f"\n{text[:_SAMPLE_LETTERS]}")[1 : _SAMPLE_RECORDS + 1]
    parts = [record.partition("\n") for record in records]
    names = [next(iter(header.split()), "") for header, *_ in parts]
    sequences = [_NOT_A_LETTER.sub("", f"\n{body}").upper() for *_, body in parts]
    sequences = [
        one.replace("U", "T") for one in sequences if one not in ("", "SEQUENCEUNAVAILABLE")
    ]
    if not is_dna("".join(sequences)):
        return Start(Format.PROTEINS, line, names)
    is_coding = looks_coding(sequences) and max(map(len, sequences)) < _SAMPLE_LETTERS / 2
    return Start(Format.CODING if is_coding else Format.OTHER_DNA, line, names)
