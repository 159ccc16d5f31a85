"""Relatives of Arabidopsis, rice and yeast, which the benchmark compares with them."""

import csv
import re
from pathlib import Path

from replication.datasets.recipes.formats import (
    Place,
    as_fasta,
    as_positions,
    cells,
    identifiers,
    in_order,
    ranked,
    records,
    text,
)
from replication.datasets.recipes.plants import from_clusters

# Each gene finder has its way to name the scaffold. Two follow it with a count of fixed width.
_LYRATA_SCAFFOLD = re.compile(
    r"scaffold_(\d+)\d{5}\.|.*\.C_scaffold_(\d+)\d{6}$|fgenesh2_kg\.(\d+)__|Al_scaffold_(\d+)_"
)


def lyrata(clusters: Path, positions: Path) -> bytes:
    sequences = from_clusters(clusters, "arabidopsis_lyrata")
    return as_fasta((gene, sequences[gene]) for gene, *_ in cells(text(positions))[1:])


def lyrata_order(aliases: Path) -> bytes:
    """PlantSEED numbers the genes along each scaffold, but gives no places."""
    genes = sorted(
        (int("".join(match.groups(""))), int(feature.rpartition(".")[2]), gene)
        for feature, gene, *_ in cells(text(aliases))
        if (match := _LYRATA_SCAFFOLD.match(gene))
    )
    return as_positions(ranked((gene, f"scaffold_{scaffold}") for scaffold, _, gene in genes))


def by_gene(clusters: Path, species: str, suffix: str) -> bytes:
    """The clusters hold one protein of each gene. Only a first isoform loses its suffix."""
    proteins = from_clusters(clusters, species).items()
    return as_fasta(sorted((name.removesuffix(suffix), sequence) for name, sequence in proteins))


def brassica_positions(transcripts: Path, proteome: Path) -> bytes:
    """Genes that the re-annotation merged, as in Bra1_Bra2, share a span."""
    places = {
        gene: Place(gene, row["tx_chrom"], int(row["tx_start"]), int(row["tx_end"]))
        for row in csv.DictReader(text(transcripts).splitlines())
        for gene in row["tx_name"].split("_")
    }
    return as_positions(places[gene] for gene in identifiers(proteome) if gene in places)


def brachyantha_order(proteome: Path) -> bytes:
    """Names count along a chromosome, as OB01G10010 does, or along a scaffold, as OB0037G10010."""

    def chromosome(gene: str) -> str:
        number = gene.removeprefix("OB").partition("G")[0]
        return f"chr{number}" if len(number) == 2 else f"scaffold{number}"

    return as_positions(ranked((gene, chromosome(gene)) for gene in sorted(identifiers(proteome))))


def with_short_names(fasta: Path) -> bytes:
    """Sorted by the name that starts each header, which these genomes number in gene order."""
    named = ((re.split(r"[|\s]", header)[0], sequence) for header, sequence in records(text(fasta)))
    return as_fasta(sorted(named))


def paradoxus_positions(features: Path, codons: Path) -> bytes:
    spans = {
        about.partition(";")[0].removeprefix("ID="): (chromosome, int(start), int(end))
        for chromosome, _, kind, start, end, *_, about in cells(text(features))
        if kind == "gene"
    }
    return as_positions(Place(gene, *spans[gene]) for gene in identifiers(codons))


def eudicot_ancestor_positions(table: Path) -> bytes:
    return as_positions(
        in_order(
            Place(gene, chromosome, int(start), int(end))
            for chromosome, gene, start, end, *_ in cells(text(table))
        )
    )
