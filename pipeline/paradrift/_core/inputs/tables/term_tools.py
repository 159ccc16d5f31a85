"""The tables of terms that eggNOG-mapper, InterProScan and the GO Consortium write."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from paradrift._core.inputs.tables.terms import Entry, GeneNames, identifiers, listed_names, stated

# Gives None for a row that is not of the format.
RowReader = Callable[[list[str]], Entry | None]

_MD5 = re.compile(r"[0-9a-fA-F]{32}")
_NUMBER = re.compile(r"\d+(?:[.,]\d*)?(?:[eE][+-]?\d+)?")
_EGGNOG_COLUMNS = 12  # the fewest, in version 1
_TITLES = {"query": "query", "query_name": "query", "GOs": "go", "GO_terms": "go", "PFAMs": "pfam"}
_NOT_A_PROTEIN = re.compile(r"(?<!m)RNA|complex")


def tool_reader(sample: Sequence[list[str]], names: GeneNames) -> RowReader | None:
    """The reader for most of these rows, if a known program wrote them."""

    def mostly(fits: Callable[[list[str]], bool]) -> bool:
        wide = [cells for cells in sample if any(cells[1:]) and not cells[0].startswith(("#", "!"))]
        return 2 * sum(map(fits, wide)) >= max(len(wide), 1)

    if mostly(_is_interproscan):
        return _interproscan
    if mostly(_is_gaf):
        return partial(_gaf, names)
    for cells in sample:
        titles = [_TITLES.get(cell.lstrip("# ")) for cell in cells]
        if "query" in titles and ("go" in titles or "pfam" in titles):
            return partial(_titled_eggnog, {one: at for at, one in enumerate(titles) if one})
    return _eggnog if mostly(_is_eggnog) else None


def _is_interproscan(cells: list[str]) -> bool:
    return len(cells) >= 11 and bool(_MD5.fullmatch(cells[1]))


def _interproscan(cells: list[str]) -> Entry | None:
    if not _is_interproscan(cells):
        return None
    terms: dict[str, str | None] = dict.fromkeys(identifiers("".join(cells[13:14])))
    if cells[3].lower() == "pfam":
        terms |= dict.fromkeys(identifiers(cells[4]), stated(cells[5]))
    return Entry(cells[0], terms)


def _is_gaf(cells: list[str]) -> bool:
    return len(cells) >= 15 and cells[4].startswith("GO:") and cells[8] in ("P", "F", "C")


def _gaf(names: GeneNames, cells: list[str]) -> Entry | None:
    if not _is_gaf(cells):
        return None
    if "NOT" in cells[3].upper().split("|") or _NOT_A_PROTEIN.search(cells[11]):
        return Entry(cells[1], {})
    # A synonym may be the symbol of another gene, so it counts only if it is an ID.
    synonyms = [one for one in [cells[9], *cells[10].split("|")] if one in names.ids]
    name = names.first_known([cells[1], cells[2], *synonyms]) or cells[1]
    return Entry(name, dict.fromkeys(identifiers(cells[4])))


def _is_eggnog(cells: list[str]) -> bool:
    """An E-value and a score, and then a word, where a table of hits has another number."""
    is_number = [bool(_NUMBER.fullmatch(cell)) for cell in cells[2:5]]
    return len(cells) >= _EGGNOG_COLUMNS and is_number == [True, True, False]


def _eggnog(cells: list[str]) -> Entry | None:
    """Without a header. Versions with Pfam list their orthologous groups in the fifth column."""
    if not _is_eggnog(cells):
        return None
    terms = identifiers(",".join(cell for cell in cells[5:] if cell.startswith("GO:")))
    if "@" in cells[4]:
        pfam = 23 if len(cells) >= 24 else 20  # some gave the narrowest group in three more columns
        if len(cells) <= pfam:
            return None
        terms += listed_names(cells[pfam])
    return Entry(cells[0], dict.fromkeys(terms))


def _titled_eggnog(columns: dict[str, int], cells: list[str]) -> Entry | None:
    if len(cells) <= max(columns.values()):
        return None
    row = {title: cells[column] for title, column in columns.items()}
    if _TITLES.get(row["query"].lstrip("# ")) == "query":  # joined files repeat the header
        return Entry(row["query"], {})
    terms = identifiers(row.get("go", "")) + listed_names(row.get("pfam", ""))
    return Entry(row["query"], dict.fromkeys(terms))
