"""What the user says of the species: their tree, an outgroup, or the age of one split."""

import difflib
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, Self

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.folders.file_names import name_words, without_endings
from paradrift._core.inputs.formats.newick import Newick, parse_newick
from paradrift._core.wording import a_few
from paradrift.errors import ParadriftError

Clade = frozenset[str]
_EARTH = 4_600  # million years


class SplitAge(NamedTuple):
    first: str
    second: str
    years: float

    def __str__(self) -> str:
        return f"{self.first},{self.second}={self.years / 1e6:g}"


@dataclass(frozen=True)
class Guidance:
    """In the genomes' own names."""

    clades: frozenset[Clade] = frozenset()
    root: Clade | None = None  # either side of it
    root_flag: str | None = None
    split_age: SplitAge | None = None
    warnings: list[str] = field(default_factory=list)

    def among(self, names: Clade) -> Self:
        """For the genomes that are left, once some have failed."""
        kept = replace(self, clades=frozenset(clade & names for clade in self.clades))
        if self.root:
            kept = replace(kept, root=self.root & names)
            if kept.root in (frozenset(), names):
                lost = f"The root of {self.root_flag} is not used, as one side of it was left out."
                kept = replace(kept, root=None, root_flag=None, warnings=[*kept.warnings, lost])
        if self.split_age and not names.issuperset(self.split_age[:2]):
            lost = "--split-age is not used, as one of its genomes was left out."
            kept = replace(kept, split_age=None, warnings=[*kept.warnings, lost])
        return kept


class _Names:
    """Finds genomes by their names, whatever the case, the separators and the file's ending."""

    def __init__(self, first_names: Mapping[str, str]) -> None:
        self.all = frozenset(first_names)
        self._by_words: dict[tuple[str, ...], set[str]] = {}
        for name, first in first_names.items():
            for words in {name_words(name), name_words(first)} - {()}:
                self._by_words.setdefault(words, set()).add(name)

    def find(self, text: str) -> str | None:
        if text in self.all:
            return text
        alike = self._by_words.get(name_words(without_endings(text.strip())), set())
        return min(alike) if len(alike) == 1 else None

    def require(self, text: str, flag: str) -> str:
        if found := self.find(text):
            return found
        near = difflib.get_close_matches(text, self.all, 1)
        hint = f"Did you mean {near[0]}?" if near else f"They are named {a_few(sorted(self.all))}"
        raise ParadriftError(f"{flag} names '{text.strip()}', which is none of the genomes. {hint}")


@dataclass(frozen=True)
class Wishes:
    """As the user wrote them. They are read before the genomes, so that a slip costs no time."""

    tree: Newick | None = None
    outgroup: str | None = None
    split: tuple[str, float] | None = None

    @classmethod
    def read(cls, tree: Path | None, outgroup: str | None, split_age: str | None) -> Self:
        split = None if split_age is None else _read_split(split_age)
        return cls(read_tree(tree) if tree else None, outgroup, split)

    def for_genomes(self, first_names: Mapping[str, str]) -> Guidance:
        """`first_names` gives each genome's name before it was made unlike the others."""
        names = _Names(first_names)
        guidance = _from_tree(self.tree, names) if self.tree else Guidance()
        if self.outgroup is not None:
            guidance = _with_outgroup(guidance, self.outgroup, names)
        if self.split:
            pair = _two_genomes(self.split[0], names)
            guidance = replace(guidance, split_age=SplitAge(*pair, self.split[1]))
        return guidance


def read_tree(path: Path) -> Newick:
    file = TextFile(path)
    text = "".join(file.chunks())
    try:
        return parse_newick(text)
    except ParadriftError as error:
        raise file.error(str(error)) from error


def _read_split(text: str) -> tuple[str, float]:
    pair, _, number = text.rpartition("=")
    try:
        millions = float(number)
    except ValueError:
        millions = math.nan
    if "," not in pair or math.isnan(millions):
        raise ParadriftError(
            f"--split-age takes two genomes and the millions of years since they parted, such as "
            f"Oryza_sativa,Zea_mays=50, and not '{text}'."
        )
    if not 0 < millions <= _EARTH:
        raise ParadriftError(
            f"--split-age is in millions of years, above 0 and at most {_EARTH:,}, not {number}."
        )
    return pair, millions * 1e6


def _from_tree(tree: Newick, names: _Names) -> Guidance:
    found = {tip: name for tip in tree.tips if (name := names.find(tip))}
    extra = [tip for tip in tree.tips if tip not in found]
    if missing := sorted(names.all.difference(found.values())):
        others = f" Its tips that name no genome are {a_few(extra)}." if extra else ""
        raise ParadriftError(
            f"The tree of --tree has no tip for {a_few(missing)}.{others} Name each tip as its "
            "genome's file is named, without the ending."
        )
    if len(found) > len(names.all):
        twice = [tip for tip, name in found.items() if list(found.values()).count(name) > 1]
        raise ParadriftError(f"Two tips of --tree name one genome ({a_few(twice)}). Remove one.")

    def named(clade: Clade) -> Clade:
        return frozenset(found[tip] for tip in clade if tip in found)

    clades = frozenset(map(named, tree.lengths)) - {frozenset(), names.all}
    sides = [clade for clade in clades if not any(clade < other for other in clades)]
    root = min(sides, key=sorted) if len(sides) == 2 else None
    pruned = f"The tips of --tree that name no genome here are left out ({a_few(extra)})."
    return Guidance(clades, root, "--tree" if root else None, None, [pruned] if extra else [])


def _with_outgroup(guidance: Guidance, text: str, names: _Names) -> Guidance:
    listed = [text] if names.find(text) else text.split(",")
    outgroup = frozenset(names.require(one, "--outgroup") for one in listed)
    if outgroup == names.all:
        raise ParadriftError(
            "--outgroup names all the genomes. Name those that branched off first."
        )
    rest = names.all - outgroup
    for clade in guidance.clades:
        if all(side & clade and side - clade for side in (outgroup, rest)):
            raise ParadriftError(
                "No branch of --tree parts the genomes of --outgroup from the others. Change one "
                "of the two, or leave it out."
            )
    return replace(guidance, root=outgroup, root_flag="--outgroup")


def _two_genomes(text: str, names: _Names) -> tuple[str, str]:
    def cuts() -> Iterator[tuple[str, str]]:  # a name may hold a comma itself
        return ((text[:at], text[at + 1 :]) for at, letter in enumerate(text) if letter == ",")

    ends = max(cuts(), key=lambda cut: sum(bool(names.find(one)) for one in cut))
    first, second = (names.require(one, "--split-age") for one in ends)
    if first == second:
        raise ParadriftError(f"--split-age names {first} twice. Name two genomes.")
    return first, second
