"""The plain records that readers return."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"


class Position(NamedTuple):
    chromosome: str
    start: int


@dataclass(slots=True)
class Protein:
    name: str
    description: str
    sequence: str
    gene: str | None = None
    position: Position | None = None

    @property
    def header(self) -> str:
        return f"{self.name} {self.description}".rstrip()


@dataclass
class Proteome:
    """Clean proteins, each with a name of its own and a gene. A protein's ID is its index."""

    name: str
    source: str
    proteins: list[Protein]
    gene_rule: str
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def gene_ids(self) -> list[int]:
        """Each protein's gene, numbered in the order of the genes' names."""
        genes = [str(protein.gene) for protein in self.proteins]
        numbers = {gene: number for number, gene in enumerate(sorted(set(genes)))}
        return [numbers[gene] for gene in genes]

    @cached_property
    def longest(self) -> list[int]:
        """The ID of each gene's longest protein; of equals, the first."""
        best: dict[int, int] = {}
        for index, (gene, protein) in enumerate(zip(self.gene_ids, self.proteins, strict=True)):
            if gene not in best or len(protein.sequence) > len(self.proteins[best[gene]].sequence):
                best[gene] = index
        return sorted(best.values())

    @cached_property
    def checksum(self) -> str:
        """Equal for the same names and sequences, however the file was packed or wrapped."""
        return checksum(f"{protein.name}\t{protein.sequence}" for protein in self.proteins)

    @cached_property
    def chance_identity(self) -> float:
        """How often two residues drawn from this proteome are the same."""
        residues = "".join(self.proteins[index].sequence for index in self.longest)
        counts = Counter({letter: residues.count(letter) for letter in AMINO_ACIDS})
        return sum(count**2 for count in counts.values()) / max(counts.total(), 1) ** 2

    def sequences(self, all_isoforms: bool) -> dict[int, str]:
        """The sequences to align, by protein ID."""
        ids = range(len(self.proteins)) if all_isoforms else self.longest
        return {index: self.proteins[index].sequence for index in ids}


@dataclass(frozen=True)
class SearchRecord:
    """One row of the `searches` table: where hits came from, and what they cover."""

    aligner: str
    version: str | None
    command: str | None
    max_evalue: float
    min_coverage: float
    omitted: str | None
    fingerprint: str


def checksum(lines: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(f"{line}\n".encode())
    return digest.hexdigest()
