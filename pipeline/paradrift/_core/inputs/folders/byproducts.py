"""Files of proteins that a pipeline writes beside its proteome, and that are no second genome."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice, permutations
from pathlib import PurePosixPath

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.folders.file_names import ARCHIVES, FLAT, ends_in, stem_of
from paradrift._core.inputs.folders.grouping import Source
from paradrift._core.inputs.formats.recognition import open_records
from paradrift._core.inputs.records import Notes
from paradrift.errors import ParadriftError

# Of Ensembl, MAKER and BRAKER: the raw output of a gene finder, whose proteins are other ones.
_PREDICTIONS = re.compile(
    r"ab_?initio|non_overlapping|(?:augustus|snap|genemark|fgenesh|evm)(?:_masked|_hints|$)"
)
_PART = re.compile(r"hypothetical|longest|primarytranscript|representative|canonical|additional")
_SHARED = 0.95  # of the smaller file's proteins; flat files may lack those of pseudogenes


def byproducts(sources: list[Source]) -> Iterator[tuple[Source, str]]:
    """Each with the reason. Only files of one folder, and of related names, are compared."""
    folders = defaultdict(list)
    for source in sources:
        if not ends_in(path := _path(source.file), ARCHIVES):
            folders[path.parent].append(source)
    proteins, gone = cache(_proteins), set()
    for members in folders.values():
        stems = {source: stem_of(_path(source.file)) for source in members}
        for minor, main in permutations(members, 2):
            if minor in gone or main in gone:
                continue
            own, other = (
                _own_words(stems[minor], stems[main]),
                _own_words(stems[main], stems[minor]),
            )
            is_part = bool(_PART.search(own)) or not (own or other)
            if _is_prediction(own, other, stems[main]):
                reason = (
                    f"its name marks it as a gene finder's raw predictions, beside {main.file.name}"
                )
            elif _are_related(own, other) and _repeats(minor, main, is_part, proteins):
                reason = f"its proteins are in {main.file.name} too"
            else:
                continue
            gone.add(minor)
            yield minor, reason


def _path(file: TextFile) -> PurePosixPath:
    return PurePosixPath(file.member or file.path.as_posix())


def _own_words(stem: tuple[str, ...], other: tuple[str, ...]) -> str:
    """What follows the words that both names start with."""
    pairs = enumerate(zip(stem, other, strict=False))
    return "_".join(
        stem[next((at for at, (a, b) in pairs if a != b), min(len(stem), len(other))) :]
    )


def _is_prediction(own: str, other: str, main: tuple[str, ...]) -> bool:
    is_final = not other or other in ("braker", "galba") or (other == "maker" and len(main) > 1)
    return is_final and bool(_PREDICTIONS.search(own))


def _are_related(own: str, other: str) -> bool:
    """Strains differ in numbers, and their proteins may all be in each other."""
    is_longer = not (own and other) and not re.search(r"\d", own + other)
    return is_longer or bool(_PART.search(own))


def _repeats(
    minor: Source, main: Source, is_part: bool, proteins: Callable[[TextFile], set[int]]
) -> bool:
    few, many = proteins(minor.file), proteins(main.file)
    if not few or len(few & many) < _SHARED * len(few):
        return False
    if len(few) < _SHARED * len(many):
        return True
    # Of two that are all but equal, a flat file also has the genes' places and codons.
    is_flat = [ends_in(_path(one.file), FLAT) for one in (minor, main)]
    if is_flat[0] != is_flat[1]:
        return is_flat[1] != bool((minor if is_flat[1] else main).gff)
    return len(few) < len(many) or (len(few) == len(many) and (is_part or all(is_flat)))


def _proteins(file: TextFile) -> set[int]:
    """Nothing if it cannot be read, so that it fails in its turn."""
    try:
        records = islice(open_records(file, lambda: None, Notes()).records, limits.PROTEINS)
        return {hash(one.sequence[1:].upper().rstrip("*.")) for one in records if one.sequence}
    except ParadriftError:
        return set()
