"""Side tables as a spreadsheet saves them: gene maps, gene lists and pairs of ohnologs."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.coordinates import whole_number
from paradrift._core.inputs.files.text import TextFile, within_memory
from paradrift._core.inputs.formats.headers import is_name
from paradrift._core.inputs.records import Protein, Proteome
from paradrift._core.inputs.tables.names import gene_index, protein_index
from paradrift._core.wording import a_few, counted

_SAMPLE_ROWS = 5_000
_MAX_COLUMNS = 1_000  # of a row, that are searched for IDs
_CHROMOSOME = re.compile(r"chr|scaf|contig|ctg", re.IGNORECASE)
_HEADING = re.compile(r"[\W_]*|\D*|.*\s.*|(?i:gene|ohno|ohnolog|symbol|id|copy|dup\w*)_?[12]")


class _Row(list[str]):
    """Cells past its end are empty, so that one wide row does not widen all the others."""

    __slots__ = ()

    def cell(self, column: int) -> str:
        return self[column] if column < len(self) else ""


@dataclass
class Table:
    """Rows whose `keys` columns hold names of the proteome, under an optional header."""

    file: TextFile
    header: list[str]
    rows: list[tuple[int, _Row]]
    keys: list[int]
    unknown: list[str]

    def column(self, title: str) -> int | None:
        titled = (index for index, name in enumerate(self.header) if re.search(title, name.lower()))
        return next((index for index in titled if index not in self.keys), None)

    def filled_columns(self) -> list[int]:
        """Those beside the keys that hold anything."""
        filled = {column for _, row in self.rows for column, cell in enumerate(row) if cell}
        return sorted(filled - set(self.keys))

    def has_numbers(self, column: int) -> bool:
        sample = [row.cell(column) for _, row in self.rows[:_SAMPLE_ROWS]]
        return sum(whole_number(cell) is not None for cell in sample) > len(sample) / 2


def read_gene_map(path: Path, proteins: Sequence[Protein], warnings: list[str]) -> dict[int, str]:
    """Gene names by protein ID. The columns may stand in either order."""
    index = protein_index(proteins)
    table = _read(path, index, 1, warnings)
    others = table.filled_columns()
    if not others:
        raise table.file.error("a gene map needs two columns: the protein and its gene.")
    titled = table.column("gene|locus")
    gene_column = others[0] if titled is None else titled
    if titled is None and _holds_places(table, others):
        raise table.file.error(
            "this is a table of chromosomes and coordinates, such as BED, and names no genes. "
            "Give it as --positions."
        )
    genes: dict[int, str] = {}
    for line, row in table.rows:
        name, gene = row[table.keys[0]], row.cell(gene_column)
        if is_name(gene) and genes.setdefault(index[name], gene) != gene:
            raise table.file.error(f"{name} is given a second gene, {gene}. Keep one.", line)
    return genes


def _holds_places(table: Table, columns: list[int]) -> bool:
    """Whether two columns of numbers follow one whose names each cover many separate spans."""
    numbers = [column for column in columns[1:4] if table.has_numbers(column)][:2]
    if len(numbers) < 2:
        return False
    names = {row.cell(columns[0]) for _, row in table.rows}
    is_bed = columns[0] == 0 and numbers == [1, 2] and table.keys == [3]
    return is_bed or len(names) < len(table.rows) / 5 or all(map(_CHROMOSOME.match, names))


def read_gene_list(path: Path, proteome: Proteome, warnings: list[str]) -> set[int]:
    """The IDs of the listed genes."""
    index = gene_index(proteome)
    table = _read(path, index, 1, warnings)
    listed = {index[row[table.keys[0]]] for _, row in table.rows}
    if len(table.rows) == 1:  # a list typed on one line
        listed |= {index[cell] for cell in table.rows[0][1] if cell in index}
    return listed


def read_ohnologs(
    path: Path, proteome: Proteome, warnings: list[str]
) -> list[tuple[int, int, int]]:
    """Two gene IDs and a round for each pair. Round 1 is the latest, and the default."""
    index = gene_index(proteome)
    table = _read(path, index, 2, warnings)
    round_column = table.column(r"round|^wgd$")
    if not table.header and max(len(row) for _, row in table.rows) == 3:
        round_column = ({0, 1, 2} - set(table.keys)).pop()
    pairs = []
    for line, row in table.rows:
        cell = "1" if round_column is None else row.cell(round_column) or "1"
        try:
            wgd_round = float(cell.replace(",", "."))
        except ValueError:
            wgd_round = 0
        if wgd_round not in range(1, 100):
            raise table.file.error(
                f"the round is '{cell}'. Write 1 for the latest duplication, 2 for the one before.",
                line,
            )
        first, second = sorted(index[row[key]] for key in table.keys)
        if first != second:
            pairs.append((first, second, int(wgd_round)))
    return pairs


def _read(path: Path, known: Mapping[str, int], key_count: int, warnings: list[str]) -> Table:
    file = TextFile(path, max_rows=limits.TABLE_ROWS)
    table = read_table(file, table_lines(file), known, key_count)
    if table.unknown:
        warnings.append(
            f"{counted(len(table.unknown), 'ID')} in {file} matched nothing in the proteome "
            f"({a_few(table.unknown)})."
        )
    return table


def table_lines(file: TextFile) -> list[tuple[int, str]]:
    with within_memory(file):
        lines = list(islice(file.lines(), limits.TABLE_ROWS + 1))
    if not lines:
        raise file.error("the table is empty. Check the path.")
    file.check_rows(len(lines))
    return lines


def read_table(
    file: TextFile, lines: list[tuple[int, str]], known: Collection[str], key_count: int
) -> Table:
    """Let the names that match the proteome tell the delimiter, the columns and the first row."""
    sample = [line for _, line in lines[:: len(lines) // _SAMPLE_ROWS + 1]]
    matches = {delimiter: _matches(sample, delimiter, known) for delimiter in "\t,; "}
    delimiter = max(matches, key=lambda one: sum(n for _, n in matches[one].most_common(key_count)))
    keys = sorted(column for column, _ in matches[delimiter].most_common(key_count))
    table = Table(file, [], [], keys, [])
    unknown: dict[str, None] = {}
    with within_memory(file):
        for number, line in lines if len(keys) == key_count else ():
            row = _Row(_cells(line, delimiter))
            names = [row.cell(key) for key in keys]
            if all(name in known for name in names):
                table.rows.append((number, row))
            elif not table.rows and all(_HEADING.fullmatch(name[:200]) for name in names):
                if all(names) and any(map(str.isalpha, names[0])):
                    table.header = row
            elif not row.cell(0).startswith("#"):
                unknown |= {name: None for name in names if name and name not in known}
    if not table.rows:
        folded = {name.lower() for name in known}
        is_case = any(_matches([line.lower() for line in sample], one, folded) for one in matches)
        raise file.error(
            f"no row holds {'an ID' if key_count == 1 else 'two IDs'} of the proteome. The last row is "
            f"'{lines[-1][1].strip()[:60]}', and the proteome has IDs like '{list(known)[-1]}'. "
            f"Use the same IDs in both{', in the same letter case' if is_case and not keys else ''}."
        )
    table.unknown = list(unknown)
    return table


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        cells = line.split(delimiter)
    return [cell.strip().removeprefix(">") for cell in cells]


def _matches(lines: list[str], delimiter: str, known: Collection[str]) -> Counter[int]:
    """How many cells of each column are known names."""
    rows = (_cells(line, delimiter)[:_MAX_COLUMNS] for line in lines)
    return Counter(column for row in rows for column, cell in enumerate(row) if cell in known)
