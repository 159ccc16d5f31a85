"""FASTA, as people really have it."""

import re
from collections.abc import Iterable, Iterator

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.records import Protein

_LAYOUT = re.compile(r"[\s\d\-\u200b]+")  # spacing, position numbers and alignment gaps
_NOT_A_RESIDUE = re.compile(r"[^A-Za-z*.]")
_NO_SEQUENCE = "Sequence unavailable"  # what BioMart writes for a gene with no protein


def read_fasta(
    file: TextFile, lines: Iterable[tuple[int, str]], max_length: int | None = None
) -> Iterator[Protein]:
    """The records in `lines`, which start at a header. Stops and rare letters are still in."""
    protein: Protein | None = None
    pieces: list[str] = []
    length, max_length = 0, max_length or limits.PROTEIN_LENGTH
    for number, line in lines:
        line = line.strip()
        if line.startswith(">"):
            if protein:
                protein.sequence = "".join(pieces)
                yield protein
            words = line[1 : limits.HEADER_LENGTH].split(maxsplit=1)
            if not words:
                raise file.error("the header has no ID. Put a name after '>'.", number)
            protein, pieces, length = Protein(words[0], "".join(words[1:]), ""), [], 0
        elif not line.startswith(("#", ";")) and line != _NO_SEQUENCE:
            pieces.append(_residues(file, number, line))
            length += len(pieces[-1])
            if length > max_length:
                break  # the caller refuses it
    if protein:
        protein.sequence = "".join(pieces)
        yield protein


def _residues(file: TextFile, number: int, line: str) -> str:
    if line.isascii() and line.isalpha():
        return line
    line = _LAYOUT.sub("", line)
    if stray := _NOT_A_RESIDUE.search(line):
        raise file.error(
            f"{stray[0]!r} is not an amino acid. Remove it, or start the line with '>' "
            "if it is a header.",
            number,
        )
    return line
