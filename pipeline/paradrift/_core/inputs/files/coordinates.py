"""Coordinates as other programs write them."""

import re

_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[,.'\u2019\s]\d{3})+")


def whole_number(cell: str) -> int | None:
    """As R and spreadsheets write them too.

    >>> [whole_number(cell) for cell in ("12", "1e+05", "1,234,567", "1.234", "12.0", "1.5", "x")]
    [12, 100000, 1234567, 1234, 12, None, None]
    """
    if _GROUPED.fullmatch(cell):
        cell = re.sub(r"\D", "", cell)
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return None
    return int(value) if 0 <= value < 1e15 and value.is_integer() and "_" not in cell else None
