"""Names as other programs decorate them: with the rest of the header, or NCBI's words and bars."""

import re
from collections.abc import Container

# NCBI's kinds of identifier. Those of the first set name a database before the identifier.
_WITH_DATABASE = {"gnl", "pat", "pgp"}
_PLAIN = {"lcl", "gi", "ref", "gb", "emb", "dbj", "sp", "tr", "pir", "prf", "tpg", "tpe", "tpd"}
_VERSIONED = re.compile(r"([A-Z]{1,6}_?[A-Z]{0,6}\d{5,})\.\d{1,3}")


def undecorated(name: str) -> list[str]:
    """What else a name may stand for, the likeliest first.

    >>> undecorated(">gi|123|ref|XP_000001.2| a kinase"), undecorated("gnl|Lab|g1")
    (['gi|123|ref|XP_000001.2|', 'XP_000001.2', '123', 'XP_000001'], ['g1'])
    >>> undecorated("lcl|a|b"), undecorated("mouse|g1")
    (['a|b'], [])
    """
    word = next(iter(name.removeprefix(">").split(maxsplit=1)), "")
    found = [word]
    kind, bar, rest = word.partition("|")
    if bar and kind in _WITH_DATABASE and not rest.startswith("BL_ORD_ID"):  # BLAST's own count
        found.append(rest.partition("|")[2].rstrip("|"))
    elif bar and kind == "lcl":
        found.append(rest.rstrip("|"))
    elif bar and kind in _PLAIN:
        parts = (part for part in rest.split("|") if part not in _PLAIN)
        found += sorted(parts, key=str.isdecimal)
    found += [match[1] for one in found[1:] or found if (match := _VERSIONED.fullmatch(one))]
    return [one for one in dict.fromkeys(found) if one and one != name]


def as_known(name: str, known: Container[str]) -> str | None:
    """The name itself, or what it stands for."""
    return name if name in known else next((one for one in undecorated(name) if one in known), None)
