"""Side tables as R or a spreadsheet saves them: gene maps, gene lists and pairs of ohnologs."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.spreadsheets import damage_warnings, damaged_names
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.headers import is_name
from paradrift._core.inputs.records import Protein, Proteome
from paradrift._core.inputs.tables.gene_column import gene_column
from paradrift._core.inputs.tables.names import gene_index, protein_index
from paradrift._core.inputs.tables.table_layout import Table, read_table, table_lines
from paradrift._core.wording import a_few, counted


def read_gene_map(path: Path, proteins: Sequence[Protein], warnings: list[str]) -> dict[int, str]:
    """Gene names by protein ID. The columns may stand in any order."""
    index = protein_index(proteins)
    table = _read(path, index, 1, warnings)
    column = gene_column(table, {name: proteins[number] for name, number in index.items()})
    genes: dict[int, str] = {}
    for line, row in table.rows:
        name, gene = row[table.keys[0]], row.cell(column)
        if is_name(gene) and genes.setdefault(index[name], gene) != gene:
            raise table.file.error(f"{name} is given a second gene, {gene}. Keep one.", line)
    effect = (
        "Different genes may now share one, so the sequences decide which proteins are isoforms."
    )
    warnings += damage_warnings(table.file, damaged_names(dict.fromkeys(genes.values())), effect)
    for number, protein in enumerate(proteins):  # an ID that is used again for another locus
        if protein.evidence.copy > 1 and (first := index[str(protein.evidence.repeats)]) in genes:
            genes.setdefault(number, f"{genes[first]}#{protein.evidence.copy}")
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
    others = table.filled_columns()
    if not any(re.fullmatch(r"\D+", title) for title in table.header) and len(others) == 1:
        round_column = others[0]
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
    warnings += table.damage_warnings()
    return table
