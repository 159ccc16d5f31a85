"""Cutting the coding sequences of an annotation out of a genome.

The genome streams past once, and only coding exons are kept. pyfaidx would need an index beside
the file, and cannot read plain gzip, archives or standard input.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.decorations import undecorated
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.gff import Annotation
from paradrift._core.inputs.formats.linking import Model
from paradrift._core.inputs.formats.translation import reverse_complement
from paradrift._core.inputs.records import Exon, Notes, Protein
from paradrift._core.wording import a_few, counted

_LAYOUT = b" \t\r\n\v\f0123456789"
_CAPITALS = bytes.maketrans(b"abcdefghijklmnopqrstvwxyzuU", b"ABCDEFGHIJKLMNOPQRSTVWXYZTT")
_ORIGIN = 100_000  # bases kept from the start, for a gene that runs over a circle's origin


def coding_sequences(
    file: TextFile, chunks: Iterable[str], annotation: Annotation, notes: Notes
) -> Iterator[Protein]:
    """Records with `codons` and no `sequence` yet, in the annotation's order."""
    models = [model for model in annotation.models if model.evidence.exons]
    if not models:
        raise annotation.file.error(
            "it has no CDS rows, so it does not say what to translate. Give an annotation with "
            "them, or the proteins in place of the genome."
        )
    annotation.file.check_proteome(models[-1].name, len(models), sum(m.residues for m in models))
    loose = [model for model in models if model.evidence.skipped_bases and ":" in model.name]
    if len(loose) > len(models) / 10 and not any(len(m.evidence.exons) > 1 for m in models):
        raise annotation.file.error(
            "its CDS rows name no transcript (Parent or transcript_id), so exons cannot be joined. "
            "Give the annotation with its ninth column."
        )
    wanted: dict[str, list[Model]] = defaultdict(list)
    for piece in (piece for model in models for piece in model.pieces or [model]):
        assert piece.position
        wanted[piece.position.chromosome].append(piece)
    cut, names = _cut(file, chunks, wanted, annotation.circles)
    for model in models:
        if model.pieces and all(parts := [cut.pop(piece, "") for piece in model.pieces]):
            cut[model] = "".join(parts)
    if not cut:
        raise file.error(
            f"its sequences ({a_few(names)}) do not hold the genes that {annotation.file.name} puts "
            f"on {a_few(wanted)}. Give the genome of that annotation with the same names, or "
            "coding sequences and not whole transcripts."
        )
    notes.reading.append(
        f"Cut {counted(len(cut), 'coding sequence')} out of the genome, by {annotation.file.name}."
    )
    if lost := [model.name for model in models if model not in cut]:
        notes.warnings.append(
            f"Left out {counted(len(lost), 'coding sequence')} on sequences that {file} lacks, or "
            f"past their ends ({a_few(lost)}). Check that the genome is whole, and of this release."
        )
    for model in models:
        if dna := cut.pop(model, None):
            evidence = replace(model.evidence)
            yield Protein(model.name, model.description, "", None, model.position, dna, evidence)


def _cut(
    file: TextFile, chunks: Iterable[str], wanted: dict[str, list[Model]], circles: set[str]
) -> tuple[dict[Model, str], list[str]]:
    """The DNA of each model, and the first names in the genome."""
    spellings: dict[str, list[str]] = defaultdict(list)
    for name in wanted:
        for spelling in {_spelling(one) for one in (name, *undecorated(name))}:
            spellings[spelling].append(name)
    cut: dict[Model, str] = {}
    names: list[str] = []
    exact: set[str] = set()
    chromosome = _Chromosome([], False)
    for header, bases in _pieces(file, chunks):
        if header is not None:
            cut |= chromosome.coding_sequences()
            name = next(iter(header.split()), "")
            names += [name] if len(names) < 4 else []
            if name in exact:
                raise file.error(f"two sequences are named {name}. Give each a name of its own.")
            if name in wanted:
                exact.add(name)
            else:
                original = re.findall(r"OriSeqID=(\S+)", header)
                others = [header, name, *undecorated(name), *name.split("|"), *original]
                alike = (spellings.get(_spelling(other), []) for other in others)
                name = next((one[0] for one in alike if len(one) == 1 and one[0] not in exact), "")
            chromosome = _Chromosome(wanted.get(name, []), name in circles)
        chromosome.add(bases)
    return cut | chromosome.coding_sequences(), names


def _spelling(name: str) -> str:
    """The same for Chr1, chr01 and 1, for an accession's versions, and for _, | and a space."""
    name = re.sub(r"^([a-z]+_?[a-z]*\d{5,})\.\d+$", r"\1", name.strip().lower())
    name = re.sub(r"[\s|,_]+", "_", name).strip("_")
    name = re.sub(r"^(?:chr(?:omosome)?_?)?0*(?=.)", "", name)
    return "mt" if name in ("m", "mito") else name


def _pieces(file: TextFile, chunks: Iterable[str]) -> Iterator[tuple[str | None, str]]:
    """Runs of sequence, each with its header if it opens a record. Lines may have any length."""
    if file.path.is_file():
        file.check_size(file.path.stat().st_size, limits.GENOME_BYTES)
    size, header = 0, None
    for chunk in chunks:
        size += len(chunk)
        file.check_size(size, limits.GENOME_BYTES)
        start = 0
        while start < len(chunk):
            if header is None:
                mark = chunk.find(">", start)
                yield None, chunk[start : len(chunk) if mark < 0 else mark]
                if mark < 0:
                    break
                header, start = "", mark + 1
            end = chunk.find("\n", start)
            header = (header + chunk[start : len(chunk) if end < 0 else end])[
                : limits.HEADER_LENGTH
            ]
            if end < 0:
                break
            yield header, ""
            header, start = None, end + 1


class _Chromosome:
    """Keeps the stretches of one sequence that its models need."""

    def __init__(self, models: list[Model], is_circular: bool) -> None:
        self._models, self._is_circular = models, is_circular
        self._starts, self._ends = [0], [_ORIGIN]
        for exon in sorted(exon for model in models for exon in model.evidence.exons):
            if exon.start - 1 > self._ends[-1]:
                self._starts.append(exon.start - 1)
                self._ends.append(exon.end)
            else:
                self._ends[-1] = max(self._ends[-1], exon.end)
        self._kept = [bytearray() for _ in self._starts]
        self._length = 0

    def add(self, text: str) -> None:
        if not self._models:
            return
        if "\n#" in text or "\n;" in text or text.startswith(("#", ";")):
            text = re.sub(r"(?m)^[#;].*", "", text)
        bases = text.encode("ascii", "ignore").translate(_CAPITALS, _LAYOUT)
        first, self._length = self._length, self._length + len(bases)
        for index in range(
            bisect_right(self._ends, first), bisect_right(self._starts, self._length)
        ):
            self._kept[index] += bases[
                max(self._starts[index] - first, 0) : self._ends[index] - first
            ]

    def coding_sequences(self) -> dict[Model, str]:
        found = {}
        for model in self._models:
            parts = [self._exon(exon) for exon in model.evidence.exons]
            if all(parts):
                found[model] = "".join(parts)
        return found

    def _exon(self, exon: Exon) -> str:
        start, end = max(exon.start - 1, 0), exon.end
        dna = self._stretch(start, end)
        if end > self._length:  # GFF3 counts on past the origin of a circle
            if end - self._length > min(_ORIGIN, self._length) or not self._is_circular:
                return ""
            dna += self._stretch(max(start - self._length, 0), end - self._length)
        return reverse_complement(dna) if exon.is_reverse else dna

    def _stretch(self, start: int, end: int) -> str:
        index = bisect_right(self._starts, start) - 1
        offset = self._starts[index]
        return self._kept[index][start - offset : end - offset].decode()
