"""A line for each file of a folder or an archive that looks like input, and is not read."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePosixPath

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.folders.file_names import (
    ANNOTATIONS,
    FLAT,
    POSITIONS,
    ending_of,
    ends_in,
    resembles_input,
    stem_of,
)
from paradrift._core.inputs.folders.grouping import Source
from paradrift._core.inputs.formats.recognition import Format, peek
from paradrift._core.wording import a_few
from paradrift.errors import ParadriftError

_DOCUMENTS = (".md", ".rst", ".log", ".html", ".R", ".Rout")  # whose lines may start with ">"
_STARTS = (b">", b"LOCUS", b"ID   ", b"\x1f\x8b")  # the last is gzip's
_UNKNOWN_ENDING = "its name has none of the known endings. Rename it, or name it as an argument"


def unread_files(members: Mapping[str, TextFile], sources: list[Source]) -> Iterator[str]:
    used = {file for source in sources for file in source.files}
    paths = {file: PurePosixPath(member) for member, file in members.items()}
    genomes = {
        (paths[file].parent, stem_of(paths[file])): source
        for source in sources
        for file in source.files
    }
    for file, path in paths.items():
        if file not in used and not path.name.startswith("."):
            own = genomes.get((path.parent, stem_of(path)))
            if reason := _reason(path, file, own):
                yield passed_over(file, reason)


def deeper_files(files: Iterable[TextFile]) -> Iterator[str]:
    """One line for each folder."""
    folders: dict[TextFile, list[str]] = {}
    for file in files:
        if resembles_input(PurePosixPath(file.path.name)):
            folders.setdefault(TextFile(file.path.parent), []).append(file.name)
    for folder, names in folders.items():
        yield (
            f"Passed over the folder {folder} ({a_few(sorted(names))}), as there are genomes nearer "
            "the top. To read it too, name it as an argument."
        )


def passed_over(file: TextFile, reason: str) -> str:
    return f"Passed over {file}: {reason}."


def _reason(path: PurePosixPath, file: TextFile, own: Source | None) -> str | None:
    """None if it is no input."""
    if not ending_of(path):
        is_input = resembles_input(path) or _holds_sequences(path, file)
        return _UNKNOWN_ENDING if is_input else None
    if ends_in(path, f"{ANNOTATIONS}|{POSITIONS}"):
        if own:
            return f"its genome takes its genes' places from {(own.gff or own.file).name}"
        return "no file of sequences beside it is named like it"
    try:
        kind = None if own and (file.member or ends_in(path, FLAT)) else peek(file)
    except ParadriftError as error:
        if ends_in(path, "dat"):
            return None
        return str(error).removeprefix(str(file)).lstrip(":, ").rstrip(".")
    if own:
        return f"its genome is read from {own.file.name}"
    if kind is Format.OTHER_DNA:
        return "it holds a genome or transcripts, and no annotation beside it is named like it"
    return "it belongs to no genome that is read. To read it, name it as an argument"


def _holds_sequences(path: PurePosixPath, file: TextFile) -> bool:
    if path.suffix in _DOCUMENTS or not file.path.is_file():
        return False
    try:
        index = file.tar_index() if file.member else None
        if index and not index.first_bytes.get(str(file.member), b"").startswith(_STARTS):
            return False
        return peek(file) is not Format.ANNOTATION  # a table of hits can pass for one
    except ParadriftError:
        return False
