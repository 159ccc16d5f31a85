"""The rows of a table of hits, in whatever columns and layout it has."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pandas as pd

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.hits.hit_checks import refuse_stated_floor

# The twelve standard columns in their order, and nident, with what each aligner calls them.
_FIELDS = {
    "qseqid": r"query|qacc(ver)?|query (seq - )?(id|acc\.?(ver)?)",
    "sseqid": r"target|subject|sacc(ver)?|subject (seq - )?(id|acc\.?(ver)?)",
    "pident": r"fident|% identity|percentage of identical matches",
    "length": r"alnlen|alignment length",
    "mismatch": r"mismatches|number of mismatches",
    "gapopen": r"gap opens|gap openings",
    "qstart": r"q\. start|start of alignment in query",
    "qend": r"q\. end|end of alignment in query",
    "sstart": r"tstart|s\. start|start of alignment in subject",
    "send": r"tend|s\. end|end of alignment in subject",
    "evalue": r"e-value|expected value|expect value",
    "bitscore": r"bits|bit score",
    "nident": r"identical|number of identical matches",
}
_NEEDED = {"qseqid", "sseqid", "length", "evalue", "bitscore"}
# Older pandas may be one digit off, and an E-value of 1e-30 must pass a cutoff of 1e-30.
_AS_TEXT = {"qseqid", "sseqid", "evalue"}
_FOR_CHECKS = ("gapopen", "qstart", "qend", "sstart", "send")
_NOT_A_ROW = re.compile(r"^(?:#.*|```.*|[\s,;]*|Search has CONVERGED!)(?:\n|\Z)", re.MULTILINE)
REMEDY = "Search the proteome against itself with tabular output, or leave out --hits."


def read_pieces(file: TextFile) -> Iterator[pd.DataFrame]:
    """The hits in runs, with IDs as text and identities as the table has them."""
    layout = None
    for first_line, block in file.blocks():
        if layout is None:
            refuse_stated_floor(file, block)
            layout, skipped = _layout(file, block, first_line)
            block, first_line = block.split("\n", skipped)[-1], first_line + skipped
        if layout and (rows := _NOT_A_ROW.sub("", block)):
            try:
                yield _parse(rows, *layout)
            except ValueError as error:
                line = _first_bad_line(block.split("\n"), *layout) + first_line
                raise file.error(f"this is not a whole row of hits. {REMEDY}", line) from error


def _layout(
    file: TextFile, block: str, first_line: int
) -> tuple[tuple[str, dict[str, int]] | None, int]:
    """The delimiter and the columns, and how many lines stand above the first hit."""
    columns = {name: index for index, name in enumerate(islice(_FIELDS, 12))}
    titles = []
    for offset, line in enumerate(block.split("\n")):
        delimiter = next((mark for mark in "\t;," if line.count(mark) >= 5), " ")
        cells = re.split(r"[\t;,]", line.lower().removeprefix("# fields:").lstrip("# "))
        named = {
            name: index
            for index, cell in enumerate(cells)
            for name, others in _FIELDS.items()
            if re.fullmatch(f"{name}|{others}", cell.strip(' "'))
        }
        if "qseqid" in named and "sseqid" in named:
            if not (named.keys() >= _NEEDED and named.keys() & {"pident", "nident"}):
                raise file.error(
                    "the hits need a query, a subject, an identity, an alignment length, an "
                    f"E-value and a bit score. {REMEDY}",
                    first_line + offset,
                )
            columns = named
        elif not _NOT_A_ROW.match(line):
            if _is_valid(line, delimiter, columns):
                return (delimiter, columns), offset
            titles.append(first_line + offset)
            if len(titles) > 3 or sum(bool(cell.strip()) for cell in cells) > 5:
                break
    if titles and re.search(r"(?m)^Query= ", block):
        raise file.error(f"this is BLAST's pairwise output, and no table (-outfmt 6). {REMEDY}")
    if titles:
        raise file.error(
            "this is not a row of the twelve standard columns (-outfmt 6), and no header names "
            f"others. {REMEDY}",
            titles[0],
        )
    return None, 0


def _parse(rows: str, delimiter: str, columns: dict[str, int]) -> pd.DataFrame:
    if delimiter in ";\t" and "," in rows:  # some spreadsheets write decimal commas
        rows = re.sub(r'([;\t]"? *\d+),(?=\d+(?:[eE][-+]?\d+)?"?(?:[;\t\n]|$))', r"\1.", rows)
    is_quoted = delimiter != "\t" or re.match(r'"[^\t]*"\t', rows)
    table = pd.read_csv(
        io.StringIO(rows),
        sep=r"\s+" if delimiter == " " else delimiter,
        header=None,
        usecols=list(columns.values()),
        dtype={i: object if name in _AS_TEXT else float for name, i in columns.items()},
        na_filter=False,
        skipinitialspace=True,
        quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE,
    ).rename(columns={index: name for name, index in columns.items()})
    table["evalue"] = table["evalue"].astype(float)
    if "nident" in table:
        exact = table["nident"]
    elif {"qstart", "qend", "sstart", "send", "mismatch"} <= set(table):
        spans = table["qend"] - table["qstart"] + table["send"] - table["sstart"] + 2
        exact = spans - table["length"] - table["mismatch"]
    else:
        exact = np.nan
    identity = table["pident"] if "pident" in table else exact / table["length"]
    is_sound = identity.between(0, 100) & table["length"].between(1, 2 * limits.PROTEIN_LENGTH)
    if not (is_sound & (table["evalue"] >= 0) & np.isfinite(table["bitscore"])).all():
        raise ValueError("a number is out of range")
    return pd.DataFrame(
        {
            "query_id": table["qseqid"],
            "subject_id": table["sseqid"],
            "identical_sites": exact,
            "pident": identity,
            "aligned_length": table["length"],
            "evalue": table["evalue"],
            "bitscore": table["bitscore"],
            **{name: table[name] for name in _FOR_CHECKS if name in table},
        }
    )


def _is_valid(rows: str, delimiter: str, columns: dict[str, int]) -> bool:
    try:
        if rows := _NOT_A_ROW.sub("", rows):
            _parse(rows, delimiter, columns)
    except ValueError:
        return False
    return True


def _first_bad_line(lines: list[str], delimiter: str, columns: dict[str, int]) -> int:
    good, bad = 0, len(lines)
    while bad - good > 1:
        middle = (good + bad) // 2
        if _is_valid("\n".join(lines[:middle]), delimiter, columns):
            good = middle
        else:
            bad = middle
    return good
