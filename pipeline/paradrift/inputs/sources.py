"""Turning what the user named (files, folders, zip archives, standard input) into proteome files."""

import re
import zipfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from paradrift.inputs.text import DAMAGE, STANDARD_INPUT, TextFile, printable

_PACKED = r"(?:\.(?:gz|bz2|xz|zst|zstd|zip))*$"
_SEQUENCES = r"\.(?:faa|fa|fas|fasta|fsa|pep|aa|prot|gb|gbk|gbf|gbff|genbank|gp|gpff)"
_PROTEOME_FILE = re.compile(rf"(?:{_SEQUENCES}|\.zip){_PACKED}", re.IGNORECASE)
_ENDINGS = re.compile(rf"(?:{_SEQUENCES})?(?:\.txt)?{_PACKED}", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """One proteome's file, with the annotation that was packed beside it."""

    name: str
    file: TextFile
    gff: TextFile | None = None


def find_sources(path: Path) -> list[Source]:
    if path == STANDARD_INPUT:
        return [Source("stdin", TextFile(path))]
    try:
        if path.is_dir():
            return [Source(_name(file), TextFile(file)) for file in _folder_files(path)]
        return open_archive(Source(_name(path), TextFile(path)))
    except OSError as error:
        raise TextFile(path).error(f"{error.strerror}. Check the path.") from error


def open_archive(source: Source) -> list[Source]:
    """The proteomes inside a zip archive, or the source itself if it is none."""
    path = source.file.path
    if source.file.member or not _starts_like_zip(path):
        return [source]
    try:
        with zipfile.ZipFile(path) as archive:
            members = sorted(PurePosixPath(name) for name in archive.namelist())
    except DAMAGE as error:
        raise source.file.error("the archive is damaged or cut off. Download it again.") from error
    usable = [m for m in members if _PROTEOME_FILE.search(m.name) and not m.name.startswith(".")]
    # NCBI Datasets packs one folder for each assembly, often with the proteins in two formats.
    with_fasta = {member.parent for member in usable if member.name == "protein.faa"}
    usable = [m for m in usable if m.name == "protein.faa" or m.parent not in with_fasta]
    if not usable:
        raise source.file.error(
            "the archive holds no protein FASTA or GenBank file. At NCBI Datasets, "
            "tick 'Protein (FASTA)' and 'Annotation features (GFF)'."
        )
    sources = []
    for member in usable:
        is_ncbi = member.name in ("protein.faa", "genomic.gbff")
        name = member.parent.name if is_ncbi else _name(member)
        beside = [member.with_name(gff) for gff in ("genomic.gff", "genomic.gtf")]
        gff = next((TextFile(path, str(gff)) for gff in beside if gff in members), None)
        sources.append(
            Source(
                source.name if len(usable) == 1 else name or source.name,
                TextFile(path, str(member)),
                gff if member.name == "protein.faa" else None,
            )
        )
    return sources


def _folder_files(folder: Path) -> list[Path]:
    """The proteomes in a folder, or in the assemblies of an unzipped NCBI download."""
    files = sorted(
        path
        for path in [*folder.iterdir(), *folder.glob("ncbi_dataset/data/*/protein.faa")]
        if not path.is_dir() and _PROTEOME_FILE.search(path.name) and not path.name.startswith(".")
    )
    if not files:
        raise TextFile(folder).error(
            "the folder holds no proteome (.faa, .fa, .fasta, .pep, .gbk, .gbff, .zip). "
            "Name the files themselves if they end otherwise."
        )
    return files


def _starts_like_zip(path: Path) -> bool:
    if path == STANDARD_INPUT or not path.is_file():  # reading would use up a pipe
        return False
    try:
        with path.open("rb") as file:
            return file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
    except OSError:
        return False  # the reader reports it


def _name(path: Path | PurePosixPath) -> str:
    return printable(_ENDINGS.sub("", path.name, count=1) or path.name)
