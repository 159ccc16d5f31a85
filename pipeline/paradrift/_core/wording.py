"""The handling of text that all output shares."""

import difflib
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


def listed(names: list[str]) -> str:
    """As part of a sentence.

    >>> listed(["a"]), listed(["a", "b", "c"]), listed(list("abcde"))
    ('a', 'a, b and c', 'a, b and 3 more')
    """
    return joined(names if len(names) <= 3 else [*names[:2], f"{len(names) - 2:,} more"])


def joined(parts: list[str]) -> str:
    """All of them, with commas and a last "and"."""
    *first, last = parts
    return f"{', '.join(first)} and {last}" if first else last


def clade_name(sides: list[list[str]]) -> str:
    """From the genomes on either side of its first split.

    >>> clade_name([["a"], ["b"]]), clade_name([["a", "b"], ["c", "d"]])
    ('a and b', 'the clade of a and c (4 genomes)')
    """
    names = [name for side in sides for name in side]
    if len(names) <= 2:
        return listed(names)
    return f"the clade of {listed([side[0] for side in sides])} ({len(names)} genomes)"


def no_such_genome(name: str, stored: list[str]) -> str:
    """The message, with the nearest name if one is near.

    >>> no_such_genome("yaest", ["yeast", "fly"])
    'There is no genome named yaest. Did you mean yeast?'
    """
    near = difflib.get_close_matches(name, stored, n=1)
    hint = f"Did you mean {near[0]}?" if near else f"The database has {a_few(stored) or 'none'}."
    return f"There is no genome named {name}. {hint}"


def figure(value: float) -> str:
    """Three digits at most, and never an exponent.

    >>> figure(0.04716), figure(4.0), figure(1234.5)
    ('0.0472', '4', '1230')
    """
    import numpy as np  # not above, as --help must be quick

    return np.format_float_positional(value, precision=3, fractional=False, trim="-")


def as_text(cell: str) -> str:
    """A CSV cell that a spreadsheet will not run as a formula.

    >>> as_text("=1+1"), as_text("YAL068C")
    ("'=1+1", 'YAL068C')
    """
    return f"'{cell}" if re.match(r"\s*[=+\-@]|[\t\r]", cell) else cell


def for_terminal(text: str) -> str:
    """Without the control characters by which a header could steer a terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)
