"""Readers that drew their own conclusions, where today's only gather evidence."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.genbank import read_flat_file
from paradrift._core.inputs.formats.gff import linked_models, read_annotation
from paradrift._core.inputs.formats.headers import read_header
from paradrift._core.inputs.genes.assignment import find_genes, name_rules
from paradrift._core.inputs.records import Notes, Position, Protein
from paradrift.options import GeneSource


class Locus(NamedTuple):
    gene: str
    position: Position


def read_gff(file: TextFile, proteins: Sequence[Protein], warnings: list[str]) -> dict[int, Locus]:
    """The locus of each protein ID that the annotation names."""
    loci = {}
    for index, model in linked_models(proteins, read_annotation(file), warnings).items():
        claim, name = model.evidence.claim, model.evidence.locus or model.name
        assert model.position
        loci[index] = Locus(claim.gene if claim else name, model.position)
    return loci


def read_genbank(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Protein]:
    """The translated CDS features in `lines`, which start at a LOCUS or ID line."""
    return (protein for protein in read_flat_file(file, lines) if protein.sequence)


def genes_from_headers(proteins: Sequence[Protein]) -> str:
    """Fill in the genes and positions that the records give, and name the rules that were used."""
    for protein in proteins:
        read_header(protein)
        protein.gene = protein.evidence.claim.gene if protein.evidence.claim else None
    return name_rules(proteins)


def genes_from_user(
    proteins: Sequence[Protein], source: GeneSource, gff: TextFile | None, warnings: list[str]
) -> str | None:
    """Overrule the headers with the user's pattern, map or annotation, if there is one."""
    if source.gene_pattern is None and not (source.gene_map or gff):
        return None
    return find_genes(proteins, source, read_annotation(gff) if gff else None, Notes([], warnings))
