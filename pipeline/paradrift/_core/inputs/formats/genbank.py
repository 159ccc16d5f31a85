"""The proteins of a GenBank, GenPept or EMBL file, with their codons if it holds the DNA."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.translation import reverse_complement
from paradrift._core.inputs.records import Doubt, Evidence, Exon, Position, Protein

_LAYOUT = b" \t0123456789"
_BATCH = 10_000
_LOCUS = re.compile(r"LOCUS\s+(\S*?)\s*(\d*) +(bp|aa|rc)\b")
# Biopython is strict about the columns of the first line, and tools are not. It gets these.
_PLAIN_LOCUS = "LOCUS       entry            {:>11} {}    {:6}  circular UNK 01-JAN-2000"
_PLAIN_ID = "ID   entry; SV 1; circular; genomic DNA; STD; UNC; {} BP."


@dataclass
class _Entry:
    first_line: int
    lines: list[str]
    pieces: list[bytes] = field(default_factory=list)


def read_flat_file(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Protein]:
    """All CDS features. One without /translation has an empty sequence."""
    entry, lines = None, iter(lines)
    for number, line in lines:
        if line.startswith(("LOCUS", "ID   ")):
            if entry:
                break
            entry = _Entry(number, [line])
        elif entry:
            if line.startswith(("ORIGIN", "SQ  ")):
                if not _read_sequence(entry, lines):
                    break
            elif not line.startswith("//"):
                entry.lines.append(line)
                continue
            yield from _proteins(file, entry)
            entry = None
    if entry:
        raise file.error(
            "this entry has no closing '//', so the file is cut off. Download it again.",
            entry.first_line,
        )


def _read_sequence(entry: _Entry, lines: Iterator[tuple[int, str]]) -> bool:
    """Whether the entry is closed. Biopython would hold a chromosome several times over."""
    while True:
        batch, last = [], ""
        for _, line in islice(lines, _BATCH):
            if line[0] in "/LI" and line.startswith(("//", "LOCUS ", "ID   ")):
                last = line
                break
            batch.append(line)
        entry.pieces.append("".join(batch).encode("ascii", "ignore").translate(None, _LAYOUT))
        if last or not batch:
            return last.startswith("//")


def _proteins(file: TextFile, entry: _Entry) -> Iterator[Protein]:
    sequence, entry.pieces = b"".join(entry.pieces), []
    is_embl = entry.lines[0].startswith("ID")
    name, length, is_protein = _identity(entry, len(sequence))
    record = _parse(file, entry, is_embl, length, is_protein)
    features = [feature for feature in record.features if feature.type == "CDS"]
    organism = _organism(record)
    if is_protein:
        gene = _gene(features[0].qualifiers) if features else None
        name = name if record.id == "entry" else record.id
        residues, evidence = sequence.decode().replace("?", "X"), Evidence(organism=organism)
        yield Protein(name, record.description, residues, gene, evidence=evidence)
        return
    # Draft annotations give every contig the same accession, or none.
    contig = record.id if not is_embl and record.id.startswith(name) else name
    is_translated = any("translation" in feature.qualifiers for feature in features)
    for feature in features:
        values = feature.qualifiers
        gene = _gene(values)
        protein = Protein(
            _first(values, "protein_id") or gene or f"{contig}:{feature.location}",
            _first(values, "product"),
            re.sub(r"[^A-Za-z*]", "", _first(values, "translation")),
            gene,
            evidence=_evidence(values, organism),
        )
        if feature.location:
            _locate(protein, feature.location, contig, length, sequence)
        is_withheld = is_translated or protein.evidence.doubt or not protein.codons
        protein.evidence.has_protein = bool(protein.sequence) or not is_withheld
        yield protein


def _identity(entry: _Entry, letters: int) -> tuple[str, int, bool]:
    """The name and length that the first line gives, and whether the entry is a protein."""
    line, unnamed = entry.lines[0][:300], f"entry_at_line_{entry.first_line}"
    if line.startswith("ID"):
        name = next(iter(line[2:].replace(";", " ").split()), "XXX")
        if name == "XXX":  # not yet submitted: the contig's own name follows
            own = (re.match(r"AC \* _?(\S+)", one) for one in entry.lines[:20])
            name = next((match[1] for match in own if match), unnamed)
        elif version := re.search(r"; SV (\d+);", line):
            name += f".{version[1]}"
        stated = re.search(r"(\d{1,12}) BP", line)
        return name, letters or int(stated[1] if stated else 0), False
    if not (match := _LOCUS.match(line)):
        return next(iter(line.split()[1:]), unnamed), letters, False
    name, digits = match[1], match[2]
    if name + digits in line:  # Prokka lets a long name run into the length
        spans = (re.match(r" +source +1\.\.(\d{1,12})", one) for one in entry.lines[:200])
        stated = next(filter(None, spans), None)
        length = str(letters or (stated[1] if stated else ""))
        name, digits = (name + digits).removesuffix(length), length
    return name or unnamed, letters or int(digits[:12] or 0), match[3] == "aa"


def _parse(file: TextFile, entry: _Entry, is_embl: bool, length: int, is_protein: bool) -> Any:
    from Bio import SeqIO  # slow to import, and FASTA does not need it

    length = length or 10**10
    if is_embl:
        table = [line for line in entry.lines if line.startswith("FT")]
        lines = [
            _PLAIN_ID.format(length),
            "FH   Key             Location/Qualifiers",
            *table,
            "SQ   ",
        ]
    else:
        unit = ("aa", "") if is_protein else ("bp", "DNA")
        lines = [_PLAIN_LOCUS.format(length, *unit), *entry.lines[1:], "ORIGIN"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about the sequence, which is left out
        try:
            text = io.StringIO("\n".join([*lines, "//\n"]))
            return SeqIO.read(text, "embl" if is_embl else "genbank")
        except (ValueError, AssertionError, LookupError, AttributeError, TypeError) as error:
            raise file.error(
                f"this {'EMBL' if is_embl else 'GenBank'} entry cannot be read "
                f"({str(error).partition(chr(10))[0][:200]}). "
                "Download it again, or give the proteins as FASTA.",
                entry.first_line,
            ) from error


def _organism(record: Any) -> str | None:
    named = (_first(one.qualifiers, "organism") for one in record.features if one.type == "source")
    return next(named, None) or record.annotations.get("organism") or None


def _evidence(values: dict[str, list[str]], organism: str | None) -> Evidence:
    code, first = _first(values, "transl_table"), _first(values, "codon_start")
    return Evidence(
        doubt=Doubt.PSEUDOGENE if "pseudo" in values or "pseudogene" in values else None,
        genetic_code=int(code) if code.isdecimal() and len(code) < 3 else None,
        skipped_bases=int(first) - 1 if first in ("2", "3") else 0,
        symbols=tuple(filter(None, values.get("gene", ()))),
        organism=organism,
    )


def _locate(protein: Protein, location: Any, contig: str, length: int, sequence: bytes) -> None:
    known = [part for part in location.parts if isinstance(part.start, int)]
    known = [part for part in known if isinstance(part.end, int) and part.end < 10**15]
    if not known:
        return
    parts = [part for part in known if part.ref in (None, contig)]
    is_whole = len(parts) == len(location.parts)
    if not parts:
        contig = known[0].ref
        parts = [part for part in known if part.ref == contig]
    evidence = protein.evidence
    phase = evidence.skipped_bases or 0
    exons = [Exon(int(one.start) + 1, int(one.end), one.strand == -1, phase) for one in parts]
    along = exons[::-1] if exons[0].is_reverse else exons
    spans_origin = along[0].start > along[-1].start and along[0].start - along[-1].end > length / 2
    protein.position = Position(contig, along[0].start if spans_origin else min(exons).start)
    if is_whole:
        evidence.exons = tuple(exons)
        evidence.lacks_start = (
            str(parts[0].end if exons[0].is_reverse else parts[0].start)[0] in "<>"
        )
    if is_whole and max(exon.end for exon in exons) <= len(sequence):
        pieces = ((sequence[one.start - 1 : one.end].decode().upper(), one) for one in exons)
        dna = "".join(reverse_complement(text) if one.is_reverse else text for text, one in pieces)
        protein.codons = dna.replace("U", "T")


def _first(qualifiers: dict[str, list[str]], key: str) -> str:
    return qualifiers.get(key, [""])[0] or ""


def _gene(qualifiers: dict[str, list[str]]) -> str | None:
    """Never /gene=, which copies share."""
    gene_ids = [xref for xref in qualifiers.get("db_xref", []) if xref.startswith("GeneID:")]
    return next(iter(qualifiers.get("locus_tag", gene_ids)), None)
