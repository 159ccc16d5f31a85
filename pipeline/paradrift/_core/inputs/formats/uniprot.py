"""UniProt's text format, as the records that its FASTA would have.

Bio.SwissProt parses every reference and feature, and fails on any line that UniProt has changed
since its release. Six kinds of line are enough here.
"""

import re
from collections.abc import Iterable, Iterator

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.records import Protein

FIRST_LINE = re.compile(r"ID   .*\d+ AA\b")
_NAME = re.compile(r"(?:Full|Name)=([^;{]+)")


def read_uniprot(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Protein]:
    """The entries in `lines`, which start at an ID line."""
    first: dict[str, str] = {}
    pieces: list[str] = []
    opened = 0
    for number, line in lines:
        if line.startswith("//"):
            if opened:
                yield _protein(first, pieces)
            first, pieces, opened = {}, [], 0
        elif line.startswith("ID   "):
            if opened:
                break
            first, opened = {"ID": line[5:]}, number
        elif "SQ" in first:
            pieces.append(re.sub(r"[^A-Za-z]", "", line))
        else:
            first.setdefault(line[:2], line[5:])
    if opened:
        raise file.error(
            "this entry has no closing '//', so the file is cut off. Download it again.", opened
        )


def _protein(first: dict[str, str], pieces: list[str]) -> Protein:
    entry = next(iter(first["ID"].split()), "")
    accession = first.get("AC", entry).partition(";")[0].strip()
    product, symbol = (_NAME.search(first.get(key, "")) for key in ("DE", "GN"))
    words = [product[1].strip() if product else "", f"GN={symbol[1].strip()}" if symbol else ""]
    section = "tr" if "Unreviewed" in first["ID"] else "sp"
    protein = Protein(f"{section}|{accession}|{entry}", " ".join(words).strip(), "".join(pieces))
    protein.evidence.organism = first.get("OS", "").strip(" .") or None
    return protein
