"""Hit tables that the user already has, from BLAST, DIAMOND or MMseqs2."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift.errors import a_few, counted
from paradrift.inputs import limits
from paradrift.inputs.names import protein_index
from paradrift.inputs.records import Proteome
from paradrift.inputs.text import TextFile

HIT_TYPES = {
    "query_id": "int32",
    "subject_id": "int32",
    "identical_sites": "int32",
    "aligned_length": "int32",
    "evalue": "float64",
    "bitscore": "float64",
}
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
_NOT_A_ROW = re.compile(r"^(?:#.*|```.*|[\s,;]*|Search has CONVERGED!)(?:\n|\Z)", re.MULTILINE)
_REMEDY = "Search the proteome against itself with tabular output, or leave out --hits."


def read_hits(
    path: Path, proteome: Proteome, max_evalue: float, warnings: list[str]
) -> pd.DataFrame:
    """The table's hits within `proteome`, with the columns of `HIT_TYPES`."""
    file = TextFile(path, max_bytes=limits.UNPACKED_HIT_BYTES)
    ids = protein_index(proteome.proteins)
    size = len(proteome.proteins)
    strangers: dict[str, int] = {}
    pieces, rows = [], 0
    for piece in _pieces(file):
        rows += len(piece)
        if rows > limits.HITS:
            raise file.error(f"it passes the limit of {limits.HITS:,} hits. Use a lower E-value.")
        for column in ("query_id", "subject_id"):
            codes, names = pd.factorize(piece[column])
            numbers = [
                ids[name] if name in ids else strangers.setdefault(name, size + len(strangers))
                for name in map(str.strip, names)
            ]
            piece[column] = np.array(numbers, dtype="int32")[codes]
        pieces.append(piece)
    if not pieces:
        raise file.error(f"it holds no hits. {_REMEDY}")
    hits = pd.concat(pieces, ignore_index=True)
    cut = _cut_at(hits)
    if hits["pident"].max() > 1:
        hits["pident"] /= 100
    hits["identical_sites"] = _identical_sites(hits)
    own = hits[(hits["query_id"] < size) & (hits["subject_id"] < size)]
    problems = []
    if own.empty:
        problems.append(
            f"its IDs ({a_few(strangers)}) do not match the proteome's "
            f"({a_few(protein.name for protein in proteome.proteins)})"
        )
    elif (own["query_id"] == own["subject_id"]).all():
        problems.append("within the proteome, each protein hits only itself")
    elif not (own["evalue"][own["query_id"] != own["subject_id"]] <= max_evalue).any():
        problems.append(f"no hit between two proteins passes the E-value cutoff of {max_evalue:g}")
    if cut:
        problems.append(
            f"it is cut at {counted(cut, 'hit')} per query, which loses most pairs of large "
            "families (use DIAMOND's -k0, or a large -max_target_seqs or --max-seqs)"
        )
    if problems:
        raise file.error(f"{', and '.join(problems)}. {_REMEDY}")
    if strangers:
        warnings.append(
            f"Left out {counted(len(hits) - len(own), 'hit')} in {file} to IDs that are not in the "
            f"proteome, such as other species' ({a_few(strangers)}). If the database searched "
            "was larger than the proteome, the E-value cutoff is stricter than usual."
        )
    if len(own) > 1_000 and (weakest := own["evalue"].max()) < max_evalue / 1_000:
        warnings.append(
            f"The weakest hit in {file} has an E-value of {weakest:g}. If the search stopped "
            f"there, pairs are missing at the cutoff of {max_evalue:g}; set --evalue to match."
        )
    _warn_of_missing_queries(file, own, len(proteome.longest), warnings)
    return own[list(HIT_TYPES)].astype(HIT_TYPES)


def _pieces(file: TextFile) -> Iterator[pd.DataFrame]:
    layout = None
    for first_line, block in file.blocks():
        if layout is None:
            layout, skipped = _layout(file, block, first_line)
            block, first_line = block.split("\n", skipped)[-1], first_line + skipped
        if layout and (rows := _NOT_A_ROW.sub("", block)):
            try:
                yield _parse(rows, *layout)
            except ValueError as error:
                line = _first_bad_line(block.split("\n"), *layout) + first_line
                raise file.error(f"this is not a whole row of hits. {_REMEDY}", line) from error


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
                    f"E-value and a bit score. {_REMEDY}",
                    first_line + offset,
                )
            columns = named
        elif not _NOT_A_ROW.match(line):
            if _is_valid(line, delimiter, columns):
                return (delimiter, columns), offset
            titles.append(first_line + offset)
            if len(titles) > 3 or sum(bool(cell.strip()) for cell in cells) > 5:
                break
    if titles:
        raise file.error(
            "this is not a row of the twelve standard columns (-outfmt 6), and no header names "
            f"others. {_REMEDY}",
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


def _identical_sites(hits: pd.DataFrame) -> pd.Series:
    """The count that the coordinates imply, where the rounded identity bears it out."""
    rounded = hits["pident"] * hits["aligned_length"]
    is_exact = (hits["identical_sites"] - rounded).abs() <= 0.001 * hits["aligned_length"] + 0.5
    return hits["identical_sites"].where(is_exact, rounded.round()).clip(0, hits["aligned_length"])


def _cut_at(hits: pd.DataFrame) -> int | None:
    """The cap on hits per query, if several queries stop at one count and miss hits that exist."""
    query, subject = (hits[column].to_numpy("int64") for column in ("query_id", "subject_id"))
    links = np.unique(query << 32 | subject)
    query, subject = links >> 32, links & 0xFFFFFFFF
    counts = np.bincount(query, minlength=subject.max() + 1)
    is_full = counts == counts.max()
    incoming = is_full[subject] & (query != subject)
    unanswered = ~np.isin(subject[incoming] << 32 | query[incoming], links)
    # A table of each pair once has no answers at all, and is not cut.
    is_cut = is_full.sum() >= 5 and 0.05 * incoming.sum() < unanswered.sum() < incoming.sum()
    return int(counts.max()) if is_cut else None


def _warn_of_missing_queries(
    file: TextFile, hits: pd.DataFrame, genes: int, warnings: list[str]
) -> None:
    finding_themselves = hits.loc[hits["query_id"] == hits["subject_id"], "query_id"].nunique()
    if 0 < finding_themselves < 0.9 * genes:
        warnings.append(
            f"Only {finding_themselves:,} of {genes:,} genes find themselves in {file}. The search "
            "may have stopped early or used other IDs, and then all counts are too low."
        )
