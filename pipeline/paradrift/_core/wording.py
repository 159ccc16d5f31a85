"""The handling of text that all output shares."""

import re
from collections.abc import Iterable
from itertools import islice


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "gene"), counted(1200, "family", "families")
    ('1 gene', '1,200 families')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def a_few(names: Iterable[str]) -> str:
    """The first three names, short enough for one line.

    >>> a_few("abcde")
    'a, b, c, ...'
    """
    first = [name[:60] for name in islice(names, 4)]
    return ", ".join([*first[:3], "..."] if len(first) > 3 else first)


def as_text(cell: str) -> str:
    """A CSV cell that a spreadsheet will not run as a formula.

    >>> as_text("=1+1"), as_text("YAL068C")
    ("'=1+1", 'YAL068C')
    """
    return f"'{cell}" if re.match(r"\s*[=+\-@]|[\t\r]", cell) else cell


def for_terminal(text: str) -> str:
    """Without the control characters by which a header could steer a terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)
