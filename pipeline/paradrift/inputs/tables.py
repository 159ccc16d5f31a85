"""Side tables as a spreadsheet saves them: gene maps, gene lists and pairs of ohnologs."""

import csv
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from paradrift.errors import a_few, counted
from paradrift.inputs import limits
from paradrift.inputs.headers import is_name
from paradrift.inputs.names import gene_index, protein_index
from paradrift.inputs.records import Protein, Proteome
from paradrift.inputs.text import TextFile

_SAMPLE_ROWS = 5_000
_HEADING = re.compile(r"[\W_]*|\D*|.*\s.*|(?i:gene|ohno|ohnolog|symbol|id|copy|dup\w*)_?[12]")


@dataclass
class _Table:
    """Rows whose `keys` columns hold names of the proteome, under an optional header."""

    file: TextFile
    header: list[str]
    rows: list[tuple[int, list[str]]]
    keys: list[int]

    def column(self, title: str) -> int | None:
        titled = (index for index, name in enumerate(self.header) if re.search(title, name.lower()))
        return next((index for index in titled if index not in self.keys), None)


def read_gene_map(path: Path, proteins: Sequence[Protein], warnings: list[str]) -> dict[int, str]:
    """Gene names by protein ID. The columns may stand in either order."""
    index = protein_index(proteins)
    table = _read(path, index, 1, warnings)
    others = [
        column
        for column in range(len(table.rows[0][1]))
        if column not in table.keys and any(row[column] for _, row in table.rows)
    ]
    if not others:
        raise table.file.error("a gene map needs two columns: the protein and its gene.")
    titled = table.column("gene|locus")
    gene_column = others[0] if titled is None else titled
    genes: dict[int, str] = {}
    for line, row in table.rows:
        name, gene = row[table.keys[0]], row[gene_column]
        if is_name(gene) and genes.setdefault(index[name], gene) != gene:
            raise table.file.error(f"{name} is given a second gene, {gene}. Keep one.", line)
    return genes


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
    if not table.header and len(table.rows[0][1]) == 3:
        round_column = ({0, 1, 2} - set(table.keys)).pop()
    pairs = []
    for line, row in table.rows:
        cell = "1" if round_column is None else row[round_column] or "1"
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


def _read(path: Path, known: Mapping[str, int], key_count: int, warnings: list[str]) -> _Table:
    """Let the names that match the proteome tell the delimiter, the columns and the first row."""
    file = TextFile(path)
    lines = list(islice(file.lines(), limits.TABLE_ROWS + 1))
    if not lines:
        raise file.error("the table is empty. Check the path.")
    if len(lines) > limits.TABLE_ROWS:
        raise file.error(f"it has more than the limit of {limits.TABLE_ROWS:,} rows.")
    sample = [line for _, line in lines[:: len(lines) // _SAMPLE_ROWS + 1]]
    matches = {delimiter: _matches(sample, delimiter, known) for delimiter in "\t,; "}
    delimiter = max(matches, key=lambda one: sum(n for _, n in matches[one].most_common(key_count)))
    keys = sorted(column for column, _ in matches[delimiter].most_common(key_count))
    rows = [(number, _cells(line, delimiter)) for number, line in lines]
    width = max(len(row) for _, row in rows)
    rows = [(number, row + [""] * (width - len(row))) for number, row in rows if any(row)]
    matched = [(number, row) for number, row in rows if all(row[key] in known for key in keys)]
    if len(keys) < key_count or not matched:
        raise file.error(
            f"no row holds {'an ID' if key_count == 1 else 'two IDs'} of the proteome. The last row is "
            f"'{lines[-1][1].strip()[:60]}', and the proteome has IDs like "
            f"'{next(reversed(list(known)))}'. Use the same IDs in both."
        )
    header: list[str] = []
    unknown: dict[str, None] = {}
    for number, row in rows:
        names = [row[key] for key in keys]
        if number < matched[0][0] and all(_HEADING.fullmatch(name) for name in names):
            header = row if all(names) and any(map(str.isalpha, names[0])) else header
        elif not row[0].startswith("#"):
            unknown |= {name: None for name in names if name and name not in known}
    if unknown:
        warnings.append(
            f"{counted(len(unknown), 'ID')} in {file} matched nothing in the proteome "
            f"({a_few(unknown)})."
        )
    return _Table(file, header, matched, keys)


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        cells = line.split(delimiter)
    return [cell.strip().removeprefix(">") for cell in cells]


def _matches(lines: list[str], delimiter: str, known: Mapping[str, int]) -> Counter[int]:
    """How many cells of each column are known names."""
    rows = (_cells(line, delimiter) for line in lines)
    return Counter(column for row in rows for column, cell in enumerate(row) if cell in known)
