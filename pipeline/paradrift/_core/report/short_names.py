"""Chromosomes named as MCScanX's scripts and SynVisio expect: two letters and a number."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import count

from paradrift._core.inputs.folders.file_names import name_words

_SHOWN = 99  # SynVisio takes a longer name for a scaffold's, and hides it
_NUMBERED = re.compile(r"(?:[a-z]{0,10}?[_-]?)0*([1-9][0-9]?)", re.IGNORECASE | re.ASCII)
_ROMAN = re.compile(r"(?:chr(?:omosome)?_?|Chr_?)?(?=.)(X{0,3})(IX|IV|V?I{0,3})")
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def species_letters(*genomes: str) -> list[str]:
    """Different for each of one or two genomes.

    >>> species_letters("Zea_mays", "yeast"), species_letters("Oryza_sativa", "Oryza_spontanea")
    (['zm', 'ye'], ['aa', 'bb'])
    """
    words = [name_words(genome) for genome in genomes]
    letters = ["".join(w[0] for w in one[:2]) if one[1:] else "".join(one)[:2] for one in words]
    is_usable = all(re.fullmatch("[a-z]{2}", one) for one in letters)
    return (
        letters if is_usable and len(set(letters)) == len(letters) else ["aa", "bb"][: len(words)]
    )


def short_names(chromosomes: Iterable[str], letters: str) -> dict[str, str]:
    """From each gene's chromosome. The largest get the low numbers, and their own if they have one.

    >>> short_names(["chrII", "chrIX", "chrM"], "sc"), short_names(["2", "X"], "hs")
    ({'chrII': 'sc2', 'chrIX': 'sc9', 'chrM': 'sc10'}, {'2': 'hs2', 'X': 'hs3'})
    """
    sizes = Counter(chromosomes)
    by_size = sorted(sizes, key=lambda name: (-sizes[name], name))
    large = sorted(by_size[:_SHOWN], key=_naturally)
    is_roman = sum(bool(_ROMAN.fullmatch(name)) for name in large) > 1
    own = {name: number for name in large if (number := _number(name, is_roman))}
    uses = Counter(own.values())
    numbers = {name: number for name, number in own.items() if uses[number] == 1}
    others = [name for name in (*large, *by_size[_SHOWN:]) if name not in numbers]
    taken, last = set(numbers.values()), max(numbers.values(), default=0)
    free = (
        one for one in count(last + 1 if last + len(others) <= _SHOWN else 1) if one not in taken
    )
    numbers |= zip(others, free, strict=False)
    return {name: f"{letters}{numbers[name]}" for name in sorted(numbers, key=numbers.__getitem__)}


def _number(name: str, is_roman: bool) -> int | None:
    if is_roman and (match := _ROMAN.fullmatch(name)):
        return 10 * len(match[1]) + _UNITS.index(match[2])
    return int(match[1]) if (match := _NUMBERED.fullmatch(name)) else None


def _naturally(name: str) -> list[str]:
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]
