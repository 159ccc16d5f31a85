"""Files that a pipeline writes beside its proteome, and that are no second genome."""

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
from paradrift._core.inputs.formats.translation import translate
from paradrift._core.inputs.records import Notes
from paradrift.errors import ParadriftError

# By the words that a name adds. Gene finders' raw output, and UniProt's further isoforms.
_OTHER_PROTEINS = re.compile(
    r"ab_?initio|non_overlapping|(?:augustus|snap|genemark|fgenesh)(?:_masked|_hints|_ab_|$)"
    r"|longest_orfs|additional$"
)
_FINAL = re.compile(r"|braker|galba|hints|.*transdecoder")
_PART = re.compile(r"hypothetical|longest|primarytranscript|representative|canonical")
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
            if _OTHER_PROTEINS.match(own) and _FINAL.fullmatch(other):
                reason = f"its name marks it as a side product of the proteome {main.file.name}"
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
    if _worth(minor) != _worth(main):
        return _worth(minor) < _worth(main)
    return len(few) < len(many) or (len(few) == len(many) and is_part)


def _worth(source: Source) -> tuple[bool, ...]:
    """Of two files of the same proteins, that one is read which also gives places and codons."""
    path = _path(source.file)
    has_places = ends_in(path, FLAT) and not ends_in(path, "gp|gpff")
    return bool(source.gff), has_places, not ends_in(path, "embl"), "translated" in path.name


def _proteins(file: TextFile) -> set[int]:
    """Nothing if it cannot be read, so that it fails in its turn."""
    try:
        records = islice(open_records(file, lambda: None, Notes()).records, limits.PROTEINS)
        sequences = (
            one.sequence or translate(one.codons or "")
            for one in records
            if one.evidence.has_protein
        )
        return {hash(one[1:].upper().rstrip("*.")) for one in sequences if one}
    except ParadriftError:
        return set()
