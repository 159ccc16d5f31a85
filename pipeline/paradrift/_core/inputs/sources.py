"""From what the user named (files, folders, archives, standard input) to proteomes' files."""

import os
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from paradrift._core.inputs.files.text import DAMAGE, STANDARD_INPUT, ZIP_MARKS, TextFile, printable
from paradrift._core.inputs.formats.recognition import Format, peek
from paradrift.errors import ParadriftError

_PACKED = r"(?:\.(?:gz|bz2|xz|zst|zstd|zip))*$"
_PROTEINS = "faa|pep|aa|prot"
_FASTA = "fa|fas|fasta|fsa"
_DNA = "fna|ffn|cds|codingseq"
_FLAT = "gb|gbk|gbf|gbff|genbank|gp|gpff|embl"
_ANNOTATIONS = "gff3|gff|gff2|gtf"  # the first is preferred
_POSITIONS = r"positions\.(?:tsv|csv|txt)|bed"
_ARCHIVES = "zip|tar|tgz|tbz2|txz"
_KNOWN = "|".join((_PROTEINS, _FASTA, _DNA, _FLAT, "dat", _ANNOTATIONS, _POSITIONS, _ARCHIVES))
_ENDING = re.compile(rf"^[^.].*?\.({_KNOWN}){_PACKED}", re.IGNORECASE)
_ENDINGS = re.compile(rf"(?:\.(?:{_KNOWN}))?(?:\.txt)?{_PACKED}", re.IGNORECASE)
# Words that say what a file holds, and not of which genome.
_CONTENT_WORD = re.compile(
    r"pep(?:tides?)?|prot(?:eins?|eome)?|aa|translat(?:ed|ions?)|cds|from|genom(?:e|ic)|dna|sm|rm"
    r"|toplevel|primary|assembly|(?:soft)?masked|all|genes?|models?|exons|annotations?|scaffolds"
    r"|contigs|m?rna|cdna|transcripts?|gff3?|gtf"
)
_TRANSCRIPTS = re.compile(r"(?<![a-z])(?:m?rna|cdna|transcripts?)(?![a-z])", re.IGNORECASE)
# NCBI Datasets gives each assembly a folder, often with its proteins in both of these.
_NCBI_FASTA, _NCBI_GENBANK = "protein.faa", "genomic.gbff"
_NCBI_NAMES = (_NCBI_FASTA, _NCBI_GENBANK, "cds_from_genomic.fna")

_Members = dict[PurePosixPath, TextFile]


@dataclass(frozen=True)
class Source:
    """One proteome's file, with the annotation, coding sequences and positions that came beside it."""

    name: str
    file: TextFile
    gff: TextFile | None = None
    cds: TextFile | None = None
    positions: TextFile | None = None


def find_sources(path: Path) -> list[Source]:
    if path == STANDARD_INPUT:
        return [Source("stdin", TextFile(path))]
    try:
        if path.is_dir():
            return _in_folder(path)
        return _in_archive(path) or [Source(without_endings(path.name), TextFile(path))]
    except OSError as error:
        raise TextFile(path).error(f"{error.strerror}. Check the path.") from error


def optional_path(given: str | os.PathLike[str] | None) -> Path | None:
    return None if given is None else Path(given)


def with_companions(path: Path) -> Source | None:
    """A file's genome as its folder gives it: with the files beside it that are named like it."""
    own = PurePosixPath(path.name)
    if not (path.is_file() and _ending(own)) or _is(own, _ARCHIVES):
        return None
    names = (PurePosixPath(one.name) for one in path.parent.iterdir() if one.is_file())
    alike = [
        str(one) for one in names if _stem(one) == _stem(own) or _is_annotation_of(_stem(own), one)
    ]
    for found in _choose(
        alike, without_endings(path.name), lambda member: TextFile(path.parent / member)
    ):
        parts = (found.file, found.gff, found.cds, found.positions)
        if path.parent / path.name in {one.path for one in parts if one}:
            is_plain = found.file.path.name in _NCBI_NAMES
            return replace(found, name=printable(path.resolve().parent.name)) if is_plain else found
    return None


def _is_annotation_of(stem: tuple[str, ...], path: PurePosixPath) -> bool:
    return _is(path, _ANNOTATIONS) and bool(stem) and _stem(path)[:-1] == stem


def name_words(name: str) -> tuple[str, ...]:
    """What a name says of its genome, whatever its case, its separators and its file's content."""
    words = re.split(r"[\W_]+", name.lower())
    return tuple(word for word in words if word and not _CONTENT_WORD.fullmatch(word))


def _in_folder(folder: Path) -> list[Source]:
    sources = []
    # Folders inside it count only if it has nothing itself: they often hold a tool's working files.
    for patterns in (("*", "ncbi_dataset/data/*/*"), ("[!.]*/*",)):
        files = [file for pattern in patterns for file in folder.glob(pattern) if not file.is_dir()]
        members = [file.relative_to(folder).as_posix() for file in files]
        container = printable(folder.resolve().name)
        for found in _choose(members, container, lambda member: TextFile(folder / member)):
            try:
                sources += _in_archive(found.file.path) or [found]
            except (ParadriftError, OSError):
                sources.append(found)  # it fails in its turn, and stops no other
        if sources:
            return sources
    raise TextFile(folder).error(
        "the folder holds no proteome (.faa, .fa, .fasta, .pep, .gbk, .gbff, .embl, .zip, .tar), "
        "coding sequences, or genome with its GFF. Name the files themselves if they end otherwise."
    )


def _in_archive(path: Path) -> list[Source]:
    """Nothing if it is no archive."""
    if not path.is_file():  # reading would use up a pipe
        return []
    with path.open("rb") as file:
        is_zip = file.read(4) in ZIP_MARKS
    members = _zip_members(path) if is_zip else TextFile(path).tar_members()
    if members is None:
        return []
    sources = _choose(members, without_endings(path.name), lambda member: TextFile(path, member))
    if not sources:
        raise TextFile(path).error(
            "the archive holds no protein FASTA or GenBank file, coding sequences, or genome with "
            "its GFF. At NCBI Datasets, tick 'Protein (FASTA)' and 'Annotation features (GFF)'."
        )
    return sources


def _zip_members(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.namelist()
    except (*DAMAGE, ValueError, NotImplementedError) as error:
        raise TextFile(path).error(
            "the archive is damaged or cut off. Download it again."
        ) from error


def _choose(listing: list[str], container: str, file: Callable[[str], TextFile]) -> list[Source]:
    """The proteomes among the files of a folder or an archive."""
    folders: dict[PurePosixPath, _Members] = defaultdict(dict)
    for member in sorted(listing):
        if _ending(path := PurePosixPath(member)):
            folders[path.parent][path] = file(member)
    chosen = {path: one for members in folders.values() for path, one in _in_one_folder(members)}
    # JGI and Phytozome keep the annotation in a folder of its own.
    annotations = [one for members in folders.values() for one in _with(members, _ANNOTATIONS)]
    uses = Counter(source.name for source in chosen.values())
    sources = []
    for path, source in sorted(chosen.items(), key=lambda item: str(item[0])):
        if path.name in _NCBI_NAMES or (uses[source.name] > 1 and len(folders) > 1):
            name = (len(chosen) > 1 and printable(path.parent.name)) or container
            source = replace(source, name=name)
        if len(chosen) == len(annotations) == 1 and _is(path, f"{_PROTEINS}|{_FASTA}"):
            source = replace(source, gff=folders[annotations[0].parent][annotations[0]])
        sources.append(source)
    return sources


def _in_one_folder(members: _Members) -> Iterator[tuple[PurePosixPath, Source]]:
    """Files whose names differ only in what they hold are of one genome."""
    annotations = sorted(
        _with(members, _ANNOTATIONS), key=lambda one: _ANNOTATIONS.split("|").index(_ending(one))
    )
    genomes: dict[tuple[str, ...], _Members] = defaultdict(dict)
    for path, file in members.items():
        if _is(path, _ARCHIVES):
            yield path, Source(without_endings(path.name), file)
        elif path not in annotations and not _is(path, _POSITIONS):
            genomes[_stem(path)][path] = file
    if len(genomes) == 2 and () in genomes and any(one.name in _NCBI_NAMES for one in genomes[()]):
        genomes = {(): {path: file for files in genomes.values() for path, file in files.items()}}
    for stem, files in genomes.items():
        found = _annotation_of(stem, annotations, list(genomes))
        table = next((one for one in _with(members, _POSITIONS) if _stem(one) == stem), None)
        for path, source in _of_one_genome(files, members[found] if found else None):
            is_wanted = table and not (source.gff or _is(path, _FLAT))
            yield path, replace(source, positions=members[table]) if table and is_wanted else source
    for path in annotations if not genomes else ():
        if _holds_genome(members[path]):
            yield path, Source(without_endings(path.name), members[path])


def _of_one_genome(files: _Members, gff: TextFile | None) -> Iterator[tuple[PurePosixPath, Source]]:
    """Its proteins, else its flat file, else its coding sequences, else the genome itself."""
    held: dict[Format | None, list[PurePosixPath]] = defaultdict(list)
    for path, file in files.items():
        held[_format(path, file, len(files) > 1)].append(path)
    proteins, flat = held[Format.PROTEINS], held[Format.FLAT_FILE] + held[Format.UNIPROT]
    coding = sorted(held[Format.CODING], key=lambda one: bool(_TRANSCRIPTS.search(one.name)))
    dna = [path for path in held[Format.OTHER_DNA] if not _TRANSCRIPTS.search(path.name)]
    if proteins and (gff or any(path.name == _NCBI_FASTA for path in proteins)):
        flat = []
    cds = files[coding[0]] if coding and not _TRANSCRIPTS.search(coding[0].name) else None
    for path in proteins + flat or (dna[:1] if gff else []) or coding[:1]:
        beside = (None if path in flat else gff, cds if path in proteins else None)
        yield path, Source(without_endings(path.name), files[path], *beside)
    if not (proteins or flat or coding or (dna and gff)):
        for path in _with(files, _FASTA):  # it fails in its turn, with the reason
            yield path, Source(without_endings(path.name), files[path], gff)


def _format(path: PurePosixPath, file: TextFile, has_company: bool) -> Format | None:
    """By its ending where that is enough, since a look into an archive takes long."""
    if _is(path, _FLAT):
        return Format.FLAT_FILE
    if _is(path, _PROTEINS) or (_is(path, _FASTA) and not has_company):
        return Format.PROTEINS
    try:
        return peek(file)
    except ParadriftError:
        return Format.PROTEINS if _is(path, _FASTA) else None


def _annotation_of(
    stem: tuple[str, ...], annotations: list[PurePosixPath], stems: list[tuple[str, ...]]
) -> PurePosixPath | None:
    """One of the same stem; else one that adds words, as Ensembl adds a release; else the only one."""
    named = {_stem(path): path for path in reversed(annotations)}
    if stem in named:
        return named[stem]
    free = [other for other in named if other not in stems]
    alike = [other for other in free if _is_extended(stem, other)]
    if len(stems) > 1:
        alike = [one for one in alike if sum(_is_extended(other, one) for other in stems) == 1]
    elif len(free) == 1:
        alike = free
    return named[min(alike, key=len)] if alike else None


def _is_extended(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    return bool(one and other) and one[: len(other)] == other[: len(one)]


def _holds_genome(annotation: TextFile) -> bool:
    try:
        return any("\n>" in f"\n{block}" for _, block in annotation.blocks())
    except ParadriftError:
        return False


def _stem(path: PurePosixPath) -> tuple[str, ...]:
    return name_words(without_endings(path.name))


def _with(members: _Members, endings: str) -> list[PurePosixPath]:
    return [path for path in members if _is(path, endings)]


def _is(path: PurePosixPath, endings: str) -> bool:
    return bool(re.fullmatch(endings, _ending(path)))


def _ending(path: PurePosixPath) -> str:
    match = _ENDING.match(path.name)
    return match[1].lower() if match else ""


def without_endings(file_name: str) -> str:
    return printable(_ENDINGS.sub("", file_name, count=1) or file_name)
