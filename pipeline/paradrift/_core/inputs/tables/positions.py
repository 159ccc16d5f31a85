"""Where genes lie, from BED, MCScanX's or WGDI's table, or any table with named columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.coordinates import whole_number
from paradrift._core.inputs.files.spreadsheets import (
    REMEDY,
    damage_warnings,
    damaged_names,
    is_rounded,
    refuse_rounded,
)
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.gff import read_annotation
from paradrift._core.inputs.formats.gff_rows import is_row
from paradrift._core.inputs.formats.headers import accessions, is_name, symbols
from paradrift._core.inputs.formats.linking import TYPE_PREFIX, link
from paradrift._core.inputs.records import Extent, Notes, Position, Protein
from paradrift._core.inputs.tables.names import short_header
from paradrift._core.inputs.tables.table_layout import Table, read_table, table_lines
from paradrift._core.wording import a_few, counted

# The first title that a column has counts.
_CHROMOSOME_TITLES = (
    r"genomic.accession",
    r"^\W*(?:chr|chrom|chromosome|seqid|seqnames?)$",
    r"chr(?!om_?(?:start|end))(?!.*(?:start|end|pos))|scaf|contig|ctg|seq.?(?:id|name|region)"
    r"|replicon|linkage|molecule|^lg$",
)
_START_TITLES = (
    r"^(?:gene.?|tx.?|chrom.?)?start",
    r"start|begin|^from$|^left",
    r"pos|coord|^bp$",
    r"order|rank|index",
)
_SIZE_TITLE = r"len(?:gth)?\b|size|band"
_STRANDS = {"+": "+", "1": "+", "+1": "+", "plus": "+", "-": "-", "-1": "-", "minus": "-"}
_LAST_WORD = re.compile(r"[._-][A-Za-z]{0,5}[-_]?\d{1,3}$|-[RP][A-Z]$")
_WARNED_SHARE = 0.1
_Place = tuple[Position, Extent]


def add_positions(proteins: Sequence[Protein], path: Path | TextFile, notes: Notes) -> None:
    """Replace all positions, since two sources seldom share names of chromosomes or units."""
    file = replace(
        path if isinstance(path, TextFile) else TextFile(path), max_rows=limits.TABLE_ROWS
    )
    lines = table_lines(file)
    if any(is_row(line) and not line.split("\t")[2].isdecimal() for _, line in lines[:500]):
        linked = link(proteins, read_annotation(file, lines).models)
        places = {
            index: (found[0].position, found[0].evidence.extent) for index, found in linked.items()
        }
    else:
        places = dict(_from_table(proteins, file, lines, notes))
    if not places:
        raise file.error(
            f"it places none of the proteins ('{proteins[0].name}'). Use the same IDs in both."
        )
    placed = set()
    for index, protein in enumerate(proteins):
        protein.position, protein.evidence.extent = places.get(index, (None, None))
        if protein.position:
            placed.add(_gene(protein))
    missed = list(dict.fromkeys(_gene(one) for one in proteins if _gene(one) not in placed))
    notes.reading.append(f"Took the places of {counted(len(placed), 'gene')} from {file.name}.")
    if missed:
        is_much = len(missed) > _WARNED_SHARE * len(placed)
        (notes.warnings if is_much else notes.reading).append(
            f"{file.name} gives no place for {counted(len(missed), 'gene')} ({a_few(missed)}), "
            "which the gene order leaves out."
        )


def _from_table(
    proteins: Sequence[Protein], file: TextFile, lines: list[tuple[int, str]], notes: Notes
) -> Iterator[tuple[int, _Place]]:
    index = _index(proteins, lines)
    table = read_table(file, lines, index, 1)
    chromosome, start, offset = _columns(table)
    end, strand = _extent_columns(table, chromosome, start)
    refuse_rounded(file, [row.cell(start) for _, row in table.rows if is_rounded(row.cell(start))])
    notes.warnings += table.damage_warnings()
    effect = "Different chromosomes may now share one."
    notes.warnings += damage_warnings(file, damaged_names(sorted(table.values(chromosome))), effect)
    found: dict[str, dict[str, _Place]] = defaultdict(dict)  # by ID and chromosome
    for line, row in table.rows:
        name, cell, on = row.cell(table.keys[0]), row.cell(start), row.cell(chromosome)
        if not (is_name(on) and is_name(cell)):
            continue
        if (number := whole_number(cell)) is None:
            hint = f" A spreadsheet has made it a date. {REMEDY}" if damaged_names([cell]) else ""
            raise file.error(f"the start is '{cell[:40]}'. Write a whole number.{hint}", line)
        place = Position(on, number + offset)
        earlier, extent = found[name].get(on, (place, Extent()))
        ends = (extent.end, end and whole_number(row.cell(end)))
        sign = None if strand is None else _STRANDS.get(row.cell(strand).lower())
        found[name][on] = min(earlier, place), Extent(max(filter(None, ends), default=None), sign)
    copies = defaultdict(list)
    for number, protein in enumerate(proteins):
        if protein.evidence.copy > 1:
            copies[protein.evidence.repeats].append(number)
    scattered = []
    # The surest name of a protein comes last, and so prevails.
    for name in sorted(found, key=lambda name: -index[name][0]):
        places, meant = list(found[name].values()), index[name][1]
        meant = [*meant, *(copy for number in meant for copy in copies[proteins[number].name])]
        for number in meant:  # the second record under an ID lies at its second place
            copy = proteins[number].evidence.copy if proteins[number].name != name else 1
            if copy <= len(places):
                yield number, places[copy - 1]
        if len(places) > max(proteins[number].evidence.copy for number in meant):
            scattered.append(name)
    if scattered:
        notes.reading.append(
            f"{file.name} puts {counted(len(scattered), 'ID')} on several chromosomes "
            f"({a_few(scattered)}). The first counts."
        )


def _index(
    proteins: Sequence[Protein], lines: list[tuple[int, str]]
) -> dict[str, tuple[int, list[int]]]:
    """The protein IDs that each name may mean, after the rank of that name: 0 is the surest."""
    ranks: list[dict[str, list[int]]] = [defaultdict(list) for _ in range(5)]
    genes = [_gene(protein) for protein in proteins]
    for number, (protein, gene) in enumerate(zip(proteins, genes, strict=True)):
        stems = [_LAST_WORD.sub("", name) for name in (protein.name, gene)]
        named = (
            [short_header(protein), protein.name],
            [gene],
            accessions(protein),
            symbols(protein),
            stems,
        )
        for rank, names in zip(ranks, named, strict=True):
            for name in dict.fromkeys(names):
                rank[name].append(number)
    index = {
        name: (order, numbers)
        for order, rank in reversed(list(enumerate(ranks)))
        for name, numbers in rank.items()
        if name and len({genes[number] for number in numbers}) == 1
    }
    # The table may have another letter case, a type before its IDs, or an isoform after them.
    folded = {name.lower(): found for name, found in index.items() if not name.isdecimal()}
    loose = {}
    for _, line in lines:
        for word in re.split(r'[\s,;"]+', line[:1000]):
            if word not in index and not word.isdecimal():
                plain = TYPE_PREFIX.sub("", word).lower()
                found = folded.get(plain)
                if not found and (stem := folded.get(_LAST_WORD.sub("", plain))) and stem[0] < 4:
                    found = stem
                if found:
                    loose[word] = (len(ranks), found[1])
    return loose | index


def _columns(table: Table) -> tuple[int, int, int]:
    """The columns of chromosomes and starts, and 1 if the starts count from 0, as in BED."""
    start = _titled(table, _START_TITLES, lambda column: _has_coordinates(table, column))
    chromosome = _titled(
        table,
        _CHROMOSOME_TITLES,
        lambda column: len(table.values(column)) < len(table.rows) and column != start,
    )
    if chromosome is not None and start is not None and chromosome != start:
        is_bed = table.header[start].lower() == "chromstart" or (
            ".bed" in table.file.name.lower() and (chromosome, start) == (0, 1)
        )
        return chromosome, start, int(is_bed)
    others = table.filled_columns()[:20]
    numbers = [column for column in others[1:] if table.has_numbers(column)]
    if numbers:
        chromosome = others[0]
        words = [column for column in others if not table.has_numbers(column)]
        distinct = {one: len(table.values(one)) for one in others}
        # A first column that differs in every row is another ID, or the start.
        if distinct[chromosome] == len(table.rows) > 10:
            few = [one for one in (*words, *others) if distinct[one] < len(table.rows) / 2]
            is_strand = {one: table.rows[0][1].cell(one) in "+-." for one in few}
            chromosome = next((one for one in few if not is_strand[one]), chromosome)
        starts = [one for one in others if one != chromosome and table.has_numbers(one)]
        if starts and chromosome != start:  # a column that is titled as the start is no chromosome
            return chromosome, starts[0], int((chromosome, starts[0], table.keys) == (0, 1, [3]))
    raise table.file.error(
        "it has no columns of chromosomes and starts. Give BED, MCScanX's or WGDI's table, or a "
        "table with the titles gene, chromosome and start."
    )


def _titled(table: Table, titles: Sequence[str], fits: Callable[[int], bool]) -> int | None:
    """The first column of such a title whose content fits too; if none does, the first."""
    sizes = table.columns(_SIZE_TITLE)
    found = [one for title in titles for one in table.columns(title) if one not in sizes]
    return next(filter(fits, found), next(iter(found), None))


def _has_coordinates(table: Table, column: int) -> bool:
    """A phase or a flag for a start codon is a number too."""
    return table.has_numbers(column) and len(table.values(column)) > min(3, len(table.rows) - 1)


def _extent_columns(table: Table, chromosome: int, start: int) -> tuple[int | None, int | None]:
    """The columns of ends and strands, if any. Without titles, the end follows the start."""
    if any(table.header):
        return table.column(r"(?<![a-z])(?:tx|chrom)?end|stop|^to$|^right"), table.column(
            "strand|orient"
        )
    others = [one for one in table.filled_columns()[:20] if one not in (chromosome, start)]
    signed = (one for one in others if all(row.cell(one) in "+-." for _, row in table.rows[:100]))
    has_ends = start + 1 in others and table.has_numbers(start + 1)
    is_stranded = (
        one for one in signed if any(row.cell(one) in ("+", "-") for _, row in table.rows)
    )
    return start + 1 if has_ends else None, next(is_stranded, None)


def _gene(protein: Protein) -> str:
    claim = protein.evidence.claim
    return claim.gene if claim else protein.evidence.locus or protein.name
