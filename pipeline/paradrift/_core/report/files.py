"""What exported files share: safe names, and tables as text."""

import re
from collections.abc import Iterable
from itertools import chain, count

import pandas as pd

from paradrift._core.wording import as_text

_SEPARATOR = re.compile(r"[\s,&]")
_LONGEST_STEM = 200  # bytes; file systems allow 255


def safe_stem(name: str, taken: set[str], longest: int = _LONGEST_STEM) -> str:
    """Safe as a file name, and unlike the others even where case is ignored."""
    stem = re.sub(r"^[.\-]|[^\w.+\-]", "_", name).encode()[:longest].decode(errors="ignore")
    while stem.casefold() in taken:
        stem += "_"
    taken.add(stem.casefold())
    return stem


def as_words(names: Iterable[str]) -> dict[str, str]:
    """For formats that have no quoting. Names that differ stay different.

    >>> as_words(["a b", "a_b", "a,b", "c&d"])
    {'a b': 'a_b_2', 'a_b': 'a_b', 'a,b': 'a_b_3', 'c&d': 'c_d'}
    """
    words = {name: name for name in names}
    taken = set(words)
    for name in sorted(filter(_SEPARATOR.search, words)):
        plain = _SEPARATOR.sub("_", name)
        numbered = (f"{plain}_{number}" for number in count(2))
        words[name] = next(one for one in chain([plain], numbered) if one not in taken)
        taken.add(words[name])
    return words


def for_spreadsheets(table: pd.DataFrame) -> pd.DataFrame:
    """With no heading or cell that a spreadsheet would run as a formula."""
    safe = table.rename(columns=as_text)
    for column, name in enumerate(table):
        if pd.api.types.is_string_dtype(table[name].dropna()):
            safe.isetitem(column, table[name].map(as_text, na_action="ignore"))
    return safe


def tab_separated(table: pd.DataFrame, with_index: bool = False) -> str:
    safe = for_spreadsheets(table)
    return str(safe.to_csv(sep="\t", index=with_index, float_format="%.5g", lineterminator="\n"))
