"""The files of a folder or an archive, grouped by their names into genomes."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from paradrift._core.inputs.files.text import TextFile, printable
from paradrift._core.inputs.folders.file_names import (
    ANNOTATIONS,
    ARCHIVES,
    FASTA,
    FLAT,
    NCBI_FASTA,
    NCBI_NAMES,
    POSITIONS,
    PROTEINS,
    TRANSCRIPTS,
    ending_of,
    ends_in,
    stem_of,
    without_endings,
)
from paradrift._core.inputs.formats.recognition import Format, peek
from paradrift.errors import ParadriftError

_Members = dict[PurePosixPath, TextFile]


@dataclass(frozen=True)
class Source:
    """One proteome's file, with the annotation, coding sequences and positions that came beside it."""

    name: str
    file: TextFile
    gff: TextFile | None = None
    cds: TextFile | None = None
    positions: TextFile | None = None
    fault: str | None = None  # why it cannot be read, if that is known already

    @property
    def files(self) -> list[TextFile]:
        return [one for one in (self.file, self.gff, self.cds, self.positions) if one]


def choose(listing: list[str], container: str, file: Callable[[str], TextFile]) -> list[Source]:
    """The proteomes among the files of a folder or an archive."""
    folders: dict[PurePosixPath, _Members] = defaultdict(dict)
    for member in sorted(listing):
        if ending_of(path := PurePosixPath(member)):
            folders[path.parent][path] = file(member)
    chosen = {path: one for members in folders.values() for path, one in _in_one_folder(members)}
    # JGI and Phytozome keep the annotation in a folder of its own.
    annotations = [one for members in folders.values() for one in _with(members, ANNOTATIONS)]
    uses = Counter(source.name for source in chosen.values())
    sources = []
    for path, source in sorted(chosen.items(), key=lambda item: str(item[0])):
        if path.name in NCBI_NAMES or (uses[source.name] > 1 and len(folders) > 1):
            name = (len(chosen) > 1 and printable(path.parent.name)) or container
            source = replace(source, name=name)
        if len(chosen) == len(annotations) == 1 and ends_in(path, f"{PROTEINS}|{FASTA}"):
            beside = folders[annotations[0].parent]
            if not _is_of_another(annotations[0], beside, path):
                source = replace(source, gff=beside[annotations[0]])
        sources.append(source)
    return sources


def _is_of_another(annotation: PurePosixPath, beside: _Members, proteins: PurePosixPath) -> bool:
    """Whether sequences of another name stand beside it."""
    stem = stem_of(annotation)
    its = (one for one in beside if stem_of(one) == stem and not ends_in(one, ANNOTATIONS))
    return stem_of(proteins) != stem and proteins in beside and any(its)


def _in_one_folder(members: _Members) -> Iterator[tuple[PurePosixPath, Source]]:
    """Files whose names differ only in what they hold are of one genome."""
    annotations = sorted(
        _with(members, ANNOTATIONS), key=lambda one: ANNOTATIONS.split("|").index(ending_of(one))
    )
    genomes: dict[tuple[str, ...], _Members] = defaultdict(dict)
    for path, file in members.items():
        if ends_in(path, ARCHIVES):
            yield path, Source(without_endings(path.name), file)
        elif path not in annotations and not ends_in(path, POSITIONS):
            genomes[stem_of(path)][path] = file
    if len(genomes) == 2 and () in genomes and any(one.name in NCBI_NAMES for one in genomes[()]):
        genomes = {(): {path: file for files in genomes.values() for path, file in files.items()}}
    used = set()
    for stem, files in genomes.items():
        found = _annotation_of(stem, annotations, list(genomes))
        table = next((one for one in _with(members, POSITIONS) if stem_of(one) == stem), None)
        for path, source in _of_one_genome(files, members[found] if found else None):
            used.add(source.gff)
            is_wanted = table and not (source.gff or ends_in(path, FLAT))
            yield path, replace(source, positions=members[table]) if table and is_wanted else source
    for path in annotations:
        if (
            members[path] not in used
            and stem_of(path) not in genomes
            and _holds_genome(members[path])
        ):
            yield path, Source(without_endings(path.name), members[path])


def _of_one_genome(files: _Members, gff: TextFile | None) -> Iterator[tuple[PurePosixPath, Source]]:
    """Its proteins, else its flat file, else its coding sequences, else the genome itself."""
    held: dict[Format | None, list[PurePosixPath]] = defaultdict(list)  # None if unreadable
    for path, file in files.items():
        held[_format(path, file, len(files) > 1)].append(path)
    proteins, flat = held[Format.PROTEINS], held[Format.FLAT_FILE] + held[Format.UNIPROT]
    coding = sorted(held[Format.CODING], key=lambda one: bool(TRANSCRIPTS.search(one.name)))
    dna = [path for path in held[Format.OTHER_DNA] if not TRANSCRIPTS.search(path.name)]
    if proteins and (gff or any(path.name == NCBI_FASTA for path in proteins)):
        flat = []
    cds = files[coding[0]] if coding and not TRANSCRIPTS.search(coding[0].name) else None
    # The genome may be the one that cannot be read. It then fails in its turn, with the reason.
    unread = [path for path in held[None] if not ends_in(path, "dat")][:1]
    for path in proteins + flat or (dna[:1] if gff else []) or coding[:1] or unread:
        beside = (None if path in flat else gff, cds if path in proteins else None)
        yield path, Source(without_endings(path.name), files[path], *beside)
    if not (proteins or flat or coding or unread or (dna and gff)):
        for path in _with(files, FASTA):
            yield path, Source(without_endings(path.name), files[path], gff)


def _format(path: PurePosixPath, file: TextFile, has_company: bool) -> Format | None:
    """By its ending where that is enough, since a look into an archive takes long."""
    if ends_in(path, FLAT):
        return Format.FLAT_FILE
    if ends_in(path, PROTEINS) or (ends_in(path, FASTA) and not has_company):
        return Format.PROTEINS
    try:
        return peek(file)
    except ParadriftError:
        return Format.PROTEINS if ends_in(path, FASTA) else None


def _annotation_of(
    stem: tuple[str, ...], annotations: list[PurePosixPath], stems: list[tuple[str, ...]]
) -> PurePosixPath | None:
    """One of the same stem; else one that adds words, as Ensembl adds a release; else the only one."""
    named = {stem_of(path): path for path in reversed(annotations)}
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


def _with(members: _Members, endings: str) -> list[PurePosixPath]:
    return [path for path in members if ends_in(path, endings)]
