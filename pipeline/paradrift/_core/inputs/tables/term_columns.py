"""Tables of terms: their delimiter, and the columns of one that a person made."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.tables.term_tools import tool_reader
from paradrift._core.inputs.tables.terms import Entry, GeneNames, identifiers, stated
from paradrift._core.wording import a_few, counted

_SAMPLE_ROWS, _TITLE_ROWS = 2_000, 50
_MAX_COLUMNS = 30  # of a row, that are searched for genes
_ACCESSION = re.compile(r"[A-Za-z]+(?:[:_][A-Za-z]*)?\d{4,}(?:\.\d+)?")
_SEPARATORS = re.compile(r"[,;|\s]+")
_HEADING = re.compile(r"\D*|.*\s.*|[VX][12]")
_TERM_NAME = re.compile(r"(?:go|term|pfam).*(?:name|description)", re.IGNORECASE)
_NEGATION = re.compile(r"NOT(?:[| ]\w+)?")
_NO_DESCRIPTION = re.compile(r"[A-Z]{1,3}|[\d.,eE+-]+")  # an evidence code, an aspect or a score


def table_entries(
    file: TextFile, lines: list[tuple[int, str]], names: GeneNames, warnings: list[str]
) -> Iterator[Entry]:
    step = len(lines) // _SAMPLE_ROWS + 1
    sample = [line for _, line in lines[:_TITLE_ROWS] + lines[_TITLE_ROWS::step]]
    delimiter = _delimiter([line for line in sample if not _is_comment(line)], names)
    rows = [_cells(line, delimiter) for line in sample]
    read = tool_reader(rows, names) or _Columns(file, rows, delimiter, names).read
    has_begun, skipped = False, []
    for number, line in lines:
        if _is_comment(line) or not any(cells := _cells(line, delimiter)):
            continue
        entry = read(cells)
        has_begun = has_begun or not _is_title(entry, line, names)
        if has_begun and entry:
            yield entry
        elif has_begun:
            skipped.append(str(number))
    if skipped:
        warnings.append(
            f"Left out {counted(len(skipped), 'line')} of {file}, cut short or unlike the others "
            f"(line {a_few(skipped)})."
        )


class _Columns:
    """Where the sample has its genes, terms and descriptions."""

    def __init__(
        self, file: TextFile, sample: list[list[str]], delimiter: str, names: GeneNames
    ) -> None:
        rows = [cells for cells in sample if any(cells) and not _is_comment(cells[0])]
        found = _matches(rows, names)
        unless_found = int(2 * sum(bool(identifiers(cells[0])) for cells in rows) > len(rows))
        self._gene = gene = max(sorted(found), key=found.__getitem__, default=unless_found)
        body = [cells for cells in rows if gene < len(cells) and names.genes(cells[gene])]
        # R and pandas write a number before each row.
        is_numbered = all(len(cells) > 2 and cells[0].isdecimal() for cells in body)
        self._first = int(gene > 0 and bool(body) and is_numbered)
        self._is_spaced = delimiter == " " and gene == self._first
        others = [_trimmed(self._others(cells)) for cells in body]
        with_ids = {at for cells in others for at, cell in enumerate(cells) if _starts_as_id(cell)}
        # Of a wide table, only GO and Pfam IDs can be told from the other cells.
        self._is_wide = min(with_ids, default=0) > 0 or (
            delimiter != " " and max(map(len, others), default=0) > 2
        )
        _check(file, body, gene, self._is_wide, names)
        self._description: int | None = 1
        if self._is_wide:
            titles = enumerate(self._others(rows[0]))
            self._description = next((at for at, one in titles if _TERM_NAME.fullmatch(one)), None)
        self._terms = lru_cache(maxsize=2**16)(self._terms_of)  # most rows repeat another's term

    def read(self, cells: list[str]) -> Entry | None:
        if self._gene >= len(cells):
            return None
        return Entry(cells[self._gene], self._terms(self._others(cells)))

    def _others(self, cells: list[str]) -> tuple[str, ...]:
        return (*cells[self._first : self._gene], *cells[self._gene + 1 :])

    def _terms_of(self, cells: tuple[str, ...]) -> dict[str, str | None]:
        if not any(cells) or any(map(_NEGATION.fullmatch, cells)):
            return {}
        if self._is_wide:
            terms = identifiers("\t".join(cells))
        else:
            if self._is_spaced and not _ACCESSION.match(cells[0]) and " " not in cells[0]:
                cells = (" ".join(cells),)  # the words of one term, without quotes
            further = filter(_are_accessions, cells[1:])
            terms = [term for cell in [cells[0], *further] for term in _terms_in(cell)]
        if len(terms) != 1 or self._description is None:
            return dict.fromkeys(terms)
        text = " ".join(
            cells[self._description : None if self._is_spaced else self._description + 1]
        )
        is_description = not _NO_DESCRIPTION.fullmatch(text) and not _are_accessions(text)
        return {terms[0]: stated(text) if is_description else None}


def _starts_as_id(cell: str) -> bool:
    return bool(identifiers(cell[: len("GO:0000000")]))


def _check(
    file: TextFile, body: list[list[str]], gene: int, is_wide: bool, names: GeneNames
) -> None:
    """Refuse tables of something else, whose cells would pass for terms."""
    has_ids = any(identifiers("\t".join(cells)) for cells in body)
    named = [[one for one in map(names.genes, cells[:_MAX_COLUMNS]) if one] for cells in body]
    with_others = sum(len(set(genes) if has_ids else genes) > 1 for genes in named)
    if 2 * with_others > len(body):
        raise file.error(
            "its rows name several genes or proteins. Give one gene and its terms in each row."
        )
    if is_wide and not has_ids:
        raise file.error(
            f"column {gene + 1} names genes, but no other holds GO or Pfam IDs. For other terms, "
            "keep only the columns of the gene, the term and its description."
        )


def _terms_in(cell: str) -> tuple[str, ...]:
    """Accessions may be listed. Any other text is one term, unless it holds GO or Pfam IDs."""
    if _are_accessions(cell):
        words = filter(None, _SEPARATORS.split(cell))
        return tuple(term for word in words for term in identifiers(word) or [word])
    return tuple(identifiers(cell) or filter(None, [stated(cell)]))


def _are_accessions(cell: str) -> bool:
    return all(map(_ACCESSION.fullmatch, _SEPARATORS.split(cell.strip(",;| "))))


def _is_title(entry: Entry | None, line: str, names: GeneNames) -> bool:
    if entry and names.genes(entry.name):
        return False
    return not identifiers(line) and (not entry or bool(_HEADING.fullmatch(entry.name[:200])))


def _is_comment(line: str) -> bool:
    return line.lstrip('" ').startswith(("#", "!"))


def _delimiter(lines: Sequence[str], names: GeneNames) -> str:
    """Tabs, or else whatever sets most of the proteome's names apart, or the first word."""
    if 2 * sum("\t" in line.strip() for line in lines) >= len(lines):
        return "\t"

    def fit(delimiter: str) -> tuple[int, int]:
        rows = [_cells(line, delimiter) for line in lines]
        rows = [cells for cells in rows if len(cells) > 1]
        known = max(_matches(rows, names).values(), default=0)
        return known, sum(not _SEPARATORS.search(cells[0]) for cells in rows)

    return max("\t,; ", key=fit)


def _matches(rows: list[list[str]], names: GeneNames) -> Counter[int]:
    """How many cells of each column are known names."""
    cells = (pair for row in rows for pair in enumerate(row[:_MAX_COLUMNS]))
    return Counter(column for column, cell in cells if names.genes(cell))


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    cells = line.split(None if delimiter == " " else delimiter)
    if '"' in line:
        try:
            cells = next(
                csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
            )
        except csv.Error:  # a quotation mark that is part of a description
            cells = [cell.strip('" ') for cell in cells]
    if delimiter == "\t" and len(cells) == 1:  # a row that was typed in with spaces
        cells = cells[0].split(maxsplit=1) or cells
    return list(map(str.strip, cells))


def _trimmed(cells: tuple[str, ...]) -> tuple[str, ...]:
    """Without the empty cells with which a spreadsheet pads a row."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
