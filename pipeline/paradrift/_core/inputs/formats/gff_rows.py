"""The rows of GFF3, GTF and GFF2, as plain fields and attributes.

gffutils and BCBio.GFF build a database or whole records, take minutes on a vertebrate, and each
expect one dialect, so the nine columns are split here.
"""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from paradrift._core.inputs.files.coordinates import whole_number
from paradrift._core.inputs.files.spreadsheets import is_rounded, refuse_rounded
from paradrift._core.inputs.files.text import TextFile

_TITLE_LINES = 10
_LARGEST = 10**15
_GTF_ATTRIBUTE = re.compile(r'(?<![^\s;])([A-Za-z_]\w*)\s+(?:"([^"]*)"|([^\s;"]+))')
_GFF3_START = re.compile(r'[\s;]*[^\s=;"]+\s*=')
_WITH_EXPONENT = re.compile(r"\b\d(?:[.,]\d+)?E\+\d\d")
_ONTOLOGY = {
    "so:0000704": "gene",
    "so:0000234": "mrna",
    "so:0000673": "transcript",
    "so:0000316": "cds",
    "so:0000147": "exon",
    "so:0000104": "polypeptide",
    "so:0000336": "pseudogene",
}


class Row(NamedTuple):
    chromosome: str
    source: str
    kind: str  # in lower case
    start: int
    end: int
    is_reverse: bool
    phase: int
    attributes: str
    has_phase: bool = True


def is_row(line: str) -> bool:
    return _row(line.split("\t")) is not None


def read_rows(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Row]:
    """The rows up to the sequences, if the file ends in any."""
    titles: list[tuple[int, str]] = []
    has_begun, rounded = False, list[str]()
    for number, line in lines:
        if line.startswith(("#", ">", '"#')):
            if line.startswith(("##FASTA", ">")):
                return
            continue
        fields = line.split("\t")
        if row := _row(fields) or _row_in_other_layout(line):
            has_begun = True
            if "E+" in line:
                rounded += (
                    cell
                    for cell in _WITH_EXPONENT.findall(line)
                    if is_rounded(cell) and whole_number(cell) in (row.start, row.end)
                )
                refuse_rounded(file, rounded)
            yield row
        elif not line.strip(" \t,;") or line.lstrip().startswith(("#", "track ", "browser ")):
            continue
        elif has_begun or len(titles) >= _TITLE_LINES:
            raise _refusal(file, *((number, line) if has_begun else titles[0]))
        else:
            titles.append((number, line))
    if titles and not has_begun:
        raise _refusal(file, *titles[0])


@lru_cache(maxsize=1)  # the coding rows of one transcript repeat theirs
def attributes(column: str) -> dict[str, str]:
    """Values by their keys in lower case, still escaped. A bare word, as AUGUSTUS has, is `""`."""
    if _GFF3_START.match(column):
        pairs = (item.partition("=") for item in column.split(";"))
        return {key.strip().lower(): value.strip() for key, _, value in pairs if value}
    found = {key.lower(): quoted or bare for key, quoted, bare in _GTF_ATTRIBUTE.findall(column)}
    if not found and (word := column.strip(' ;"')) not in ("", "."):
        return {"": word}
    return {key: value for key, value in found.items() if value}


def unescaped(value: str) -> str:
    return (unquote(value) if "%" in value else value).strip('" ').replace("\0", "")


def values(value: str) -> list[str]:
    """The items of a list. An escaped comma is part of an item."""
    return [item for item in map(unescaped, value.split(",")) if item]


def _row(fields: list[str]) -> Row | None:
    if len(fields) < 8:
        return None
    try:
        start, end = int(fields[3]), int(fields[4])
    except ValueError:
        first, last = whole_number(fields[3].strip()), whole_number(fields[4].strip())
        if first is None or last is None:
            return None
        start, end = first, last
    if start > end:
        start, end = end, start
    strand, phase = fields[6].strip(), fields[7].strip()
    if start < 0 or end > _LARGEST or strand not in ("+", "-", ".", "?", "", "1", "-1", "0"):
        return None
    kind = fields[2].strip().lower()
    column = fields[8] if len(fields) == 9 else " ".join(fields[8:]).strip()
    if column.startswith('"') and column.endswith('"'):  # quoted by a spreadsheet
        column = column[1:-1].replace('""', '"')
    return Row(
        unescaped(fields[0]),
        fields[1],
        _ONTOLOGY.get(kind, kind),
        start,
        end,
        strand.startswith("-"),
        int(phase) if phase in ("1", "2") else 0,
        column,
        phase in ("0", "1", "2"),
    )


def _row_in_other_layout(line: str) -> Row | None:
    """Editors turn tabs into spaces, and spreadsheets into commas or semicolons."""
    if row := _row(line.split(maxsplit=8)):
        return row
    for delimiter in "\t,;":
        try:
            cells = next(csv.reader([line], delimiter=delimiter))
        except csv.Error:
            return None
        if row := _row([*cells[:8], delimiter.join(cells[8:])] if len(cells) > 8 else cells):
            return row
    return None


def _refusal(file: TextFile, number: int, line: str) -> Exception:
    is_table = sum(cell.isdecimal() for cell in re.split(r"[\s,;]", line[:1000])) >= 2
    return file.error(
        "this is not a GFF or GTF line, which has nine columns between tabs. Give the annotation "
        "that came with the sequences"
        + (", or a BED or MCScanX table as --positions." if is_table else "."),
        number,
    )
