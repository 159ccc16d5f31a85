"""From what the user named (files, folders, archives, standard input) to proteomes' files."""

import logging
import os
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path, PurePosixPath

from paradrift._core.inputs.files.text import DAMAGE, STANDARD_INPUT, ZIP_MARKS, TextFile, printable
from paradrift._core.inputs.folders.byproducts import byproducts
from paradrift._core.inputs.folders.file_names import (
    ANNOTATIONS,
    ARCHIVES,
    NCBI_NAMES,
    ending_of,
    ends_in,
    resembles_input,
    stem_of,
    without_endings,
)
from paradrift._core.inputs.folders.grouping import Source as Source
from paradrift._core.inputs.folders.grouping import choose
from paradrift._core.inputs.folders.passed_over import deeper_files, passed_over, unread_files
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
_SEEN_FILES = 100_000  # in the folders inside one, which may be a whole home


def find_sources(path: Path, remarks: list[str] | None = None) -> list[Source]:
    """`remarks` gains a line for each file that looks like input and is passed over."""
    remarks = [] if remarks is None else remarks
    if path == STANDARD_INPUT:
        return [Source("stdin", TextFile(path))]
    try:
        if path.is_dir():
            return _in_folder(path, remarks)
        return _in_archive(path, remarks) or [Source(without_endings(path.name), TextFile(path))]
    except OSError as error:
        raise TextFile(path).error(f"{error.strerror}. Check the path.") from error


def find_aloud(path: Path) -> list[Source]:
    """With a line in the log for each file that is passed over, even if none is left."""
    remarks: list[str] = []
    try:
        return find_sources(path, remarks)
    finally:
        for remark in remarks:
            log.warning("%s", remark)


def optional_path(given: str | os.PathLike[str] | None) -> Path | None:
    return None if given is None else Path(given)


def with_companions(path: Path) -> Source | None:
    """A file's genome as its folder gives it: with the files beside it that are named like it."""
    own = PurePosixPath(path.name)
    if not (path.is_file() and ending_of(own)) or ends_in(own, ARCHIVES):
        return None
    names = (PurePosixPath(one.name) for one in path.parent.iterdir() if one.is_file())
    alike = [
        str(one)
        for one in names
        if stem_of(one) == stem_of(own) or _is_annotation_of(stem_of(own), one)
    ]
    for found in choose(
        alike, without_endings(path.name), lambda member: TextFile(path.parent / member)
    ):
        if path.parent / path.name in {one.path for one in found.files}:
            is_plain = found.file.path.name in NCBI_NAMES
            return replace(found, name=printable(path.resolve().parent.name)) if is_plain else found
    return None


def _is_annotation_of(stem: tuple[str, ...], path: PurePosixPath) -> bool:
    return ends_in(path, ANNOTATIONS) and bool(stem) and stem_of(path)[:-1] == stem


def _in_folder(folder: Path, remarks: list[str]) -> list[Source]:
    seen: set[Path] = set()
    # Folders inside it count only if it has nothing itself: they often hold a tool's working files.
    for patterns in (("*", "ncbi_dataset/data/*/*"), ("[!.]*/*",)):
        files = [file for pattern in patterns for file in folder.glob(pattern) if not file.is_dir()]
        members = {file.relative_to(folder).as_posix(): TextFile(file) for file in sorted(files)}
        seen.update(files)
        if chosen := _among(members, printable(folder.resolve().name), remarks):
            deeper = islice(_walk(folder), _SEEN_FILES)
            remarks += deeper_files(TextFile(one) for one in deeper if one not in seen)
            return [source for found in chosen for source in _unpacked(found, remarks)]
    raise TextFile(folder).error(
        "the folder holds no proteome (.faa, .fa, .fasta, .pep, .gbk, .gbff, .embl, .zip, .tar), "
        "coding sequences, or genome with its GFF. Name the files themselves if they end otherwise."
    )


def _walk(folder: Path) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(one for one in folders if not one.startswith("."))
        yield from (Path(parent, name) for name in files)


def _unpacked(found: Source, remarks: list[str]) -> list[Source]:
    try:
        return _in_archive(found.file.path, remarks) or [found]
    except (ParadriftError, OSError) as error:  # it fails in its turn, and stops no other
        return [replace(found, fault=str(error))]


def _in_archive(path: Path, remarks: list[str]) -> list[Source]:
    """Nothing if it is no archive."""
    if not path.is_file():  # reading would use up a pipe
        return []
    with path.open("rb") as file:
        is_zip = file.read(4) in ZIP_MARKS
    if is_zip:
        names = _zip_members(path)
        repeated = [name for name, count in Counter(names).items() if count > 1]
    elif index := TextFile(path).tar_index():
        names, repeated = list(index.files), index.repeated
    else:
        return []
    remarks += [
        passed_over(
            TextFile(path, name), "this is an earlier copy, and the archive's last one is read"
        )
        for name in repeated
        if resembles_input(PurePosixPath(name))
    ]
    members = {name: TextFile(path, name) for name in names if not name.endswith("/")}
    if not (sources := _among(members, without_endings(path.name), remarks)):
        raise TextFile(path).error(
            "the archive holds no protein FASTA or GenBank file, coding sequences, or genome with "
            "its GFF. At NCBI Datasets, tick 'Protein (FASTA)' and 'Annotation features (GFF)'."
        )
    return sources


def _among(members: dict[str, TextFile], container: str, remarks: list[str]) -> list[Source]:
    sources = choose(list(members), container, members.__getitem__)
    if extra := {source.file: reason for source, reason in byproducts(sources)}:
        remarks += [passed_over(file, reason) for file, reason in extra.items()]
        members = {member: file for member, file in members.items() if file not in extra}
        # Without them, an annotation may find its proteins.
        kept = {source.file for source in sources}
        sources = [
            one for one in choose(list(members), container, members.__getitem__) if one.file in kept
        ]
    remarks += unread_files(members, sources)
    return sources


def _zip_members(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.namelist()
    except (*DAMAGE, ValueError, NotImplementedError) as error:
        raise TextFile(path).error(
            "the archive is damaged or cut off. Download it again."
        ) from error
