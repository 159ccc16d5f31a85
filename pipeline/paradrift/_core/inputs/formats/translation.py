"""Translating DNA by Biopython's tables, and with NumPy, which is many times faster at it."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

_BASES = "ACGTN"
_NUMBERS = bytes(_BASES.find(chr(code)) if chr(code) in "ACGT" else 4 for code in range(256))
_AGREEMENT = 0.9
_COMPLEMENT = str.maketrans("ACGTUMRWSYKVHDBN", "TGCAAKYWSRMBDHVN")


class GeneticCode(NamedTuple):
    name: str
    residues: bytes  # by the codon's number in base 5
    starts: frozenset[str]
    stops: frozenset[str]


@cache
def genetic_code(number: int) -> GeneticCode:
    from Bio.Data.CodonTable import unambiguous_dna_by_id  # proteins do not need it

    table = unambiguous_dna_by_id[number]
    residues = ""
    for codon in product(_BASES, repeat=3):
        readings = product(*("ACGT" if base == "N" else base for base in codon))
        meanings = {table.forward_table.get("".join(one), "*") for one in readings}
        residues += meanings.pop() if len(meanings) == 1 else "X"
    return GeneticCode(
        table.names[0],
        residues.ljust(256, "X").encode(),
        frozenset(table.start_codons),
        frozenset(table.stop_codons),
    )


def translate(dna: str, code: int = 1) -> str:
    """The whole codons of DNA in capitals, with `*` for a stop.

    >>> translate("ATGTGAGGNNNNAC"), translate("ATGTGA", 4)
    ('M*GX', 'MW')
    """
    whole = dna[: len(dna) // 3 * 3].encode("ascii", "replace").translate(_NUMBERS)
    bases = np.frombuffer(whole, dtype=np.uint8)
    numbers = bases[0::3] * 25 + bases[1::3] * 5 + bases[2::3]
    return numbers.tobytes().translate(genetic_code(code).residues).decode()


def reverse_complement(dna: str) -> str:
    return dna.translate(_COMPLEMENT)[::-1]


def is_dna(sample: str) -> bool:
    """Whether sequences in capitals are nucleotides. A mask may have put X in place of some."""
    return sum(sample.count(base) for base in "ACGTUN") > 0.95 * (len(sample) - sample.count("X"))


def fitted_codons(protein: str, dna: str, code: int) -> str | None:
    """Three letters for each residue, if the DNA codes for this protein in some frame."""
    protein = protein.upper().rstrip("*.")
    # A protein may open with an X for a cut codon, and end on one that two bases settle.
    for frame in (dna, dna[1:], dna[2:], f"N{dna}", f"NN{dna}"):
        if -1 <= len(frame) // 3 - len(protein) <= 2:
            codons = frame[: 3 * len(protein)].ljust(3 * len(protein), "N")
            if _differences(protein, translate(codons, code)) <= (1 - _AGREEMENT) * len(protein):
                return codons
    return None


def _differences(protein: str, residues: str) -> int:
    if protein[1:] == residues[1:]:
        return 0
    return sum(a != b and a != "X" for a, b in zip(protein[1:], residues[1:], strict=False))
