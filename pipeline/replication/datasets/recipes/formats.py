"""What the recipes read and write. Unlike the tool's readers, these mend nothing."""

import csv
import io
import re
import tarfile
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from Bio.SeqIO.FastaIO import SimpleFastaParser

from paradrift._core.inputs.files.packing import decompressed


class Place(NamedTuple):
    gene: str
    chromosome: str
    start: int
    end: int


def unpacked(path: Path) -> bytes:
    with ExitStack() as stack:
        return bytes(decompressed(stack.enter_context(path.open("rb")), stack).read())


def only_member(path: Path) -> bytes:
    """The one file in a tar archive."""
    with tarfile.open(path) as archive:
        (member,) = filter(None, map(archive.extractfile, archive))
        return member.read()


def text(path: Path) -> str:
    """Descriptions come in several encodings, and no recipe keeps them."""
    return unpacked(path).decode("latin-1")


def members(path: Path) -> Iterator[tuple[str, str]]:
    """The name and text of each file in a zip, as which a source of many files is kept."""
    with zipfile.ZipFile(path) as archive:
        for name in sorted(archive.namelist()):
            yield name.rpartition("/")[2], archive.read(name).decode("latin-1")


def records(fasta: str) -> Iterator[tuple[str, str]]:
    """Each header with its sequence."""
    yield from SimpleFastaParser(io.StringIO(fasta))


def all_records(path: Path) -> Iterator[tuple[str, str]]:
    return (record for _, fasta in members(path) for record in records(fasta))


def identifiers(path: Path) -> list[str]:
    return [header.split()[0] for header, _ in records(text(path))]


def cells(table: str) -> list[list[str]]:
    return [line.rstrip("\r").split("\t") for line in table.split("\n") if line.strip()]


def named_cells(table: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(table), delimiter="\t", quoting=csv.QUOTE_NONE))


def as_fasta(proteins: Iterable[tuple[str, str]], width: int | None = None) -> bytes:
    lines = []
    for header, sequence in proteins:
        sequence = sequence.rstrip("*")
        step = width or len(sequence)
        lines += [f">{header}", *(sequence[at : at + step] for at in range(0, len(sequence), step))]
    return "".join(f"{line}\n" for line in lines).encode()


def as_table(columns: Iterable[str], rows: Iterable[Iterable[object]]) -> bytes:
    return "".join("\t".join(map(str, row)) + "\n" for row in (columns, *rows)).encode()


def as_positions(places: Iterable[Place]) -> bytes:
    return as_table(Place._fields, places)


def in_order(places: Iterable[Place]) -> list[Place]:
    """By chromosome, the numbered ones first, and then by start. Ties keep their order."""

    def key(place: Place) -> tuple[float, str, int]:
        number = re.match(r"\d+", place.chromosome)
        return int(number[0]) if number else float("inf"), place.chromosome, place.start

    return sorted(places, key=key)


def ranked(genes: Iterable[tuple[str, str]]) -> list[Place]:
    """Genes with their chromosomes, placed by rank where only their order is known."""
    counts: dict[str, int] = {}
    places = []
    for gene, chromosome in genes:
        rank = counts[chromosome] = counts.get(chromosome, 0) + 1
        places.append(Place(gene, chromosome, rank, rank))
    return places
