"""What a file's name says of its content and of its genome."""

import re
from pathlib import PurePosixPath

from paradrift._core.inputs.files.text import printable

_PACKED = r"(?:\.(?:gz|bz2|xz|zst|zstd|zip))*$"
PROTEINS = "faa|pep|aa|prot"
FASTA = "fa|fas|fasta|fsa"
_DNA = "fna|ffn|cds|codingseq"
FLAT = "gb|gbk|gbf|gbff|genbank|gp|gpff|embl"
ANNOTATIONS = "gff3|gff|gff2|gtf"  # the first is preferred
POSITIONS = r"positions\.(?:tsv|csv|txt)|bed"
ARCHIVES = "zip|tar|tgz|tbz2|txz"
_KNOWN = "|".join((PROTEINS, FASTA, _DNA, FLAT, "dat", ANNOTATIONS, POSITIONS, ARCHIVES))
_ENDING = re.compile(rf"^[^.].*?\.({_KNOWN}){_PACKED}", re.IGNORECASE)
_ENDINGS = re.compile(rf"(?:\.(?:{_KNOWN}))?(?:\.txt)?{_PACKED}", re.IGNORECASE)
# Words that say what a file holds, and not of which genome.
_CONTENT_WORD = re.compile(
    r"pep(?:tides?)?|prot(?:eins?|eome)?|aa|translat(?:ed|ions?)|cds|from|genom(?:e|ic)|dna|sm|rm"
    r"|toplevel|primary|assembly|(?:soft)?masked|all|genes?|models?|exons|annotations?|scaffolds"
    r"|contigs|(?:m|nc|t|r)?rna|cdna|transcripts?|gff3?|gtf"
)
TRANSCRIPTS = re.compile(
    r"(?<![a-z])(?:(?:m|nc|t|r)?rna|cdna|transcripts?)(?![a-z])", re.IGNORECASE
)
# NCBI Datasets gives each assembly a folder, often with its proteins in both of these.
NCBI_FASTA, _NCBI_GENBANK = "protein.faa", "genomic.gbff"
NCBI_NAMES = (NCBI_FASTA, _NCBI_GENBANK, "cds_from_genomic.fna")

_KNOWN_INSIDE = re.compile(rf"^[^.].*?\.(?:{_KNOWN}|mfa)(?:[._~ -]|$)", re.IGNORECASE)
_INDEX = re.compile(
    r"\.(?:fai|gzi|tbi|csi|dmnd|md5|sha\d*|log|json|[pn](?:hr|in|sq|db|ot|tf|to|js))$",
    re.IGNORECASE,
)


def name_words(name: str) -> tuple[str, ...]:
    """What a name says of its genome, whatever its case, its separators and its file's content."""
    words = re.split(r"[\W_]+", name.lower())
    return tuple(word for word in words if word and not _CONTENT_WORD.fullmatch(word))


def resembles_input(path: PurePosixPath) -> bool:
    """Also if more follows a known ending, as in a.faa.1 or a.gff.part."""
    return bool(_KNOWN_INSIDE.match(path.name)) and not _INDEX.search(path.name)


def stem_of(path: PurePosixPath) -> tuple[str, ...]:
    return name_words(without_endings(path.name))


def ends_in(path: PurePosixPath, endings: str) -> bool:
    return bool(re.fullmatch(endings, ending_of(path)))


def ending_of(path: PurePosixPath) -> str:
    match = _ENDING.match(path.name)
    return match[1].lower() if match else ""


def without_endings(file_name: str) -> str:
    return printable(_ENDINGS.sub("", file_name, count=1) or file_name)
