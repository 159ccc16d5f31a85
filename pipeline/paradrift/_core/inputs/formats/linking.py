"""Finding which record of an annotation, or of coding sequences, is which protein."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from paradrift._core.inputs.files.decorations import undecorated
from paradrift._core.inputs.formats.headers import accessions
from paradrift._core.inputs.records import Evidence, Position, Protein

TYPE_PREFIX = re.compile(r"^(?:gene|rna|mRNA|transcript|cds|CDS)[-:]")
_SEPARATOR = re.compile(r"[\W_]")
_NUMBER = re.compile(r"\d+")
_AFFIX_WORDS = 6
_CROWD = 200  # records under one name that are looked at


@dataclass(slots=True, eq=False)
class Model:
    """One protein as another file has it. `aliases` come in ranks, the surest first."""

    name: str
    description: str
    aliases: Sequence[Sequence[str]]
    position: Position | None
    evidence: Evidence
    residues: int  # 0 if unknown
    pieces: "Sequence[Model]" = ()  # one for each exon, if they lie on several chromosomes

    def fits(self, protein: Protein) -> bool:
        return abs(self.residues - len(protein.sequence)) <= 2


def link(proteins: Sequence[Protein], models: Sequence[Model]) -> dict[int, list[Model]]:
    """The models that each protein ID may be, the likeliest first."""
    linked: dict[int, list[Model]] = {}
    names = [protein.evidence.repeats or protein.name for protein in proteins]
    repeated = {protein.evidence.repeats for protein in proteins}
    ranks = range(len(models[0].aliases))
    indexes = [_index(models, rank, _plain) for rank in ranks]
    used: set[Model] = set()
    passed: Counter[int] = Counter()
    # Where the first, second, ... record under an ID was last seen to lie.
    latest: dict[int, str] = {}
    for number, protein in enumerate(proteins):
        found = _first(indexes, _plain(names[number]))
        is_sure = found is not None
        found = found or _first(indexes, accessions(protein)) or []
        if len(found) > _CROWD:  # thousands of joined runs each have a g1.t1, and keep their order
            start = passed[id(found)]
            while start < len(found) - 1 and found[start] in used:
                start += 1
            passed[id(found)] = start
            found = found[start : start + _CROWD] if is_sure else []
        if len(found) > 1:
            copy = protein.evidence.copy
            found = _narrowed(found, protein, used, is_sure, latest.get(copy))
            if len(found) == 1 and found[0].position and names[number] in repeated:
                latest[copy] = found[0].position.chromosome
        if found:
            linked[number] = found[:1] if names[number] in repeated else found
            used.add(found[0])
    # Names that only resemble each other must agree in the protein's length, and for many.
    for of_protein, of_model in _RESEMBLANCES:
        missed = [number for number in range(len(proteins)) if number not in linked]
        free = [model for model in models if model not in used]
        if not (missed and free):
            break
        indexes = [_index(free, rank, of_model) for rank in ranks]
        guessed = {}
        for number in missed:
            found = _first(indexes, of_protein(names[number])) or []
            fitting = [
                one for one in found[:_CROWD] if not one.residues or one.fits(proteins[number])
            ]
            if len(fitting) == 1 and (fitting[0].residues or of_protein is not _numbers):
                guessed[number] = fitting
        distinct = {found[0] for found in guessed.values()}
        if len(distinct) >= max(min(len(missed), len(free)) / 2, 0.9 * len(guessed)):
            linked |= guessed
            used |= distinct
    return dict(sorted(linked.items()))


def _narrowed(
    found: list[Model], protein: Protein, used: set[Model], is_sure: bool, near: str | None
) -> list[Model]:
    fitting = [model for model in found if model.fits(protein)] or found
    fitting = [model for model in fitting if model.position == protein.position] or fitting
    if not is_sure and len({model.evidence.claim or model for model in fitting}) > 1:
        return []

    def unlikeliness(model: Model) -> tuple[bool, ...]:
        is_near = bool(model.position and model.position.chromosome == near)
        return model in used, bool(model.evidence.doubt), not is_near

    return sorted(fitting, key=unlikeliness)


def _index(
    models: Sequence[Model], rank: int, keys: Callable[[str], Iterable[str]]
) -> dict[str, list[Model]]:
    index = defaultdict(list)
    for model in models:
        for key in {key for alias in model.aliases[rank] for key in keys(alias)}:
            index[key].append(model)
    return index


def _first(indexes: list[dict[str, list[Model]]], keys: Iterable[str]) -> list[Model] | None:
    keys = list(keys)
    return next((index[key] for index in indexes for key in keys if key in index), None)


def _plain(name: str) -> list[str]:
    untyped = TYPE_PREFIX.sub("", name)
    return [name, untyped, *(undecorated(untyped) if "|" in name or " " in name else ())]


def _folded(name: str) -> list[str]:
    return [_SEPARATOR.sub("_", one).lower() for one in _plain(name)[:2]]


def _shortened(name: str) -> Iterator[str]:
    """Without words at its start or its end, which tools add: a run, a version, a species."""
    name = _folded(name)[1]
    cuts = [match.start() for match in re.finditer("_", name)]
    starts = [name[:cut] for cut in cuts[-_AFFIX_WORDS:]]
    ends = [name[cut + 1 :] for cut in cuts[:_AFFIX_WORDS]]
    return (one for one in sorted(starts + ends, key=len, reverse=True) if not one.isdecimal())


def _numbers(name: str) -> list[str]:
    """What stays when a transcript's T or R becomes a protein's P."""
    last_letter = name[-1:] if name[-2:].isupper() and name[-2:].isalpha() else ""
    return [" ".join([*numbers, last_letter])] if (numbers := _NUMBER.findall(name)) else []


_RESEMBLANCES = (
    (_folded, _folded),
    (_shortened, _folded),
    (_folded, _shortened),
    (_numbers, _numbers),
)
