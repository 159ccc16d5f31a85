"""What a spreadsheet does to a table: it makes dates of names, rounds numbers and cuts rows."""

import re
from collections.abc import Collection, Iterator

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.wording import a_few, counted

# In English, and where they differ in German, French, Spanish, Italian, Portuguese and Dutch.
_MONTH = (
    r"(?:jan|ene|gen|f[eé][bv]|mar|mär|mrz|mrt|apr|avr|abr|ma[yig]|mei|ju[nli]|giu|lug|aug|ao[uû]"
    r"|ago|se[pt]|o[cku]t|ott|nov|d[eéi][cz])[a-z]{0,6}\.?"
)
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ] ?(?i:{_MONTH})(?:[-./ ]\d{{2,4}})?|(?=[A-Z][a-zäé])(?i:{_MONTH})[-./ ]\d\d"
    r"|(?:\d{1,2}([-./])\d{1,2}\1(?:19|20)\d\d|\d{1,2}/\d{1,2}/\d\d|(?:19|20)\d\d([-/])\d\d?\2\d\d?)"
    r"(?:[ T]0?0:00\S*)?|\d{1,2}月\d{1,2}日"
)
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?[eE]\+\d{2,3}")
_DAYS = range(36_526, 51_136)  # the years 2000 to 2039, as a date is stored
_ROW_LIMITS = (2**16, 2**20)
_FEWEST_ROUNDED = 2
REMEDY = "Take the table from its source again, or import its columns into the spreadsheet as text."


def damaged_names(names: Collection[str]) -> list[str]:
    """Those that are dates or rounded numbers.

    >>> damaged_names(["2-Sep", "Mar-01", "sep-1", "SEPT2", "2.31E+19", "2024-03-01", "01. Mrz"])
    ['2-Sep', 'Mar-01', '2.31E+19', '2024-03-01', '01. Mrz']
    """
    numbers = [name for name in names if name.isdecimal()]
    is_odd = len(numbers) < len(names) / 5
    days = {name for name in numbers if is_odd and len(name) == 5 and int(name) in _DAYS}
    return [one for one in names if one in days or _DATE.fullmatch(one) or _EXPONENT.fullmatch(one)]


def damage_warnings(file: TextFile, damaged: list[str], effect: str) -> Iterator[str]:
    if damaged:
        yield (
            f"A spreadsheet seems to have turned {counted(len(damaged), 'name')} in {file} into "
            f"dates or rounded numbers ({a_few(damaged)}). {effect} {REMEDY}"
        )


def cut_warnings(file: TextFile, rows: int) -> Iterator[str]:
    """`rows` may or may not count a header."""
    if limit := next((limit for limit in _ROW_LIMITS if limit - 1 <= rows <= limit), None):
        yield (
            f"{file} has {limit:,} lines, just as many as a spreadsheet holds. If it was saved from "
            "one, the rest is lost: take the table from its source again."
        )


def refuse_rounded(file: TextFile, rounded: list[str]) -> None:
    if len(rounded) >= _FEWEST_ROUNDED:
        raise file.error(
            f"it has coordinates such as {rounded[0]}, which a spreadsheet has rounded, so the "
            f"genes' places and order are lost. {REMEDY}"
        )


def is_rounded(cell: str) -> bool:
    """R writes 1e+05 only for that very number. A spreadsheet writes 1.04E+08 for all near it.

    >>> [is_rounded(cell) for cell in ("1.04E+08", "1e+05", "1.23456E+05", "104000000")]
    [True, False, False, False]
    """
    if "E" not in cell or not _EXPONENT.fullmatch(cell):
        return False
    digits, _, power = cell.partition("E+")
    return len(digits[2:]) < int(power)
