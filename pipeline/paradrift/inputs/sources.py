"""From what the user named (files, folders, zip archives, standard input) to proteome files."""

import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from paradrift.errors import ParadriftError
from paradrift.inputs.text import DAMAGE, STANDARD_INPUT, TextFile, printable

_PACKED = r"(?:\.(?:gz|bz2|xz|zst|zstd|zip))*$"
_SEQUENCES = r"\.(?:faa|fa|fas|fasta|fsa|pep|aa|prot|gb|gbk|gbf|gbff|genbank|gp|gpff)"
_PROTEOME_FILE = re.compile(rf"^[^.].*(?:{_SEQUENCES}|\.zip){_PACKED}", re.IGNORECASE)
_ENDINGS = re.compile(rf"(?:{_SEQUENCES})?(?:\.txt)?{_PACKED}", re.IGNORECASE)
# NCBI Datasets gives each assembly a folder, often with its proteins in both of these.
_NCBI_FASTA, _NCBI_GENBANK = "protein.faa", "genomic.gbff"


@dataclass(frozen=True)
class Source:
    """One proteome's file, with the annotation that came beside it."""

    name: str
    file: TextFile
    gff: TextFile | None = None


def find_sources(path: Path) -> list[Source]:
    if path == STANDARD_INPUT:
        return [Source("stdin", TextFile(path))]
    try:
        if path.is_dir():
            return _in_folder(path)
        return _in_zip(path) if _is_zip(path) else [Source(_name(path.name), TextFile(path))]
    except OSError as error:
        raise TextFile(path).error(f"{error.strerror}. Check the path.") from error


def _in_folder(folder: Path) -> list[Source]:
    files = [*folder.iterdir(), *folder.glob("ncbi_dataset/data/*/*")]
    members = [file.relative_to(folder).as_posix() for file in files if not file.is_dir()]
    sources = []
    for found in _choose(members, printable(folder.resolve().name), lambda m: TextFile(folder / m)):
        try:
            sources += _in_zip(found.file.path) if _is_zip(found.file.path) else [found]
        except (ParadriftError, OSError):
            sources.append(found)  # it fails in its turn, and stops no other
    if not sources:
        raise TextFile(folder).error(
            "the folder holds no proteome (.faa, .fa, .fasta, .pep, .gbk, .gbff, .zip). "
            "Name the files themselves if they end otherwise."
        )
    return sources


def _in_zip(path: Path) -> list[Source]:
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.namelist()
    except (*DAMAGE, ValueError, NotImplementedError) as error:
        raise TextFile(path).error(
            "the archive is damaged or cut off. Download it again."
        ) from error
    sources = _choose(members, _name(path.name), lambda member: TextFile(path, member))
    if not sources:
        raise TextFile(path).error(
            "the archive holds no protein FASTA or GenBank file. At NCBI Datasets, "
            "tick 'Protein (FASTA)' and 'Annotation features (GFF)'."
        )
    return sources


def _choose(listing: list[str], container: str, file: Callable[[str], TextFile]) -> list[Source]:
    """The proteomes among the files of a folder or an archive."""
    members = {PurePosixPath(member): member for member in sorted(listing)}
    chosen = [
        member
        for member in members
        if _PROTEOME_FILE.search(member.name)
        and not (member.name == _NCBI_GENBANK and member.with_name(_NCBI_FASTA) in members)
    ]
    sources = []
    for member in chosen:
        name, gff = _name(member.name), None
        if member.name in (_NCBI_FASTA, _NCBI_GENBANK):
            name = (len(chosen) > 1 and member.parent.name) or container
        if member.name == _NCBI_FASTA:
            beside = map(member.with_name, ("genomic.gff", "genomic.gtf"))
            gff = next((file(members[one]) for one in beside if one in members), None)
        sources.append(Source(name, file(members[member]), gff))
    return sources


def _is_zip(path: Path) -> bool:
    if not path.is_file():  # reading would use up a pipe
        return False
    with path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")


def _name(file_name: str) -> str:
    return printable(_ENDINGS.sub("", file_name, count=1) or file_name)
