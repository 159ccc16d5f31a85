"""Arabidopsis, maize and rice."""

import re
from pathlib import Path

from replication.datasets.recipes.formats import (
    Place,
    all_records,
    as_fasta,
    as_positions,
    cells,
    identifiers,
    in_order,
    members,
    named_cells,
    ranked,
    text,
)

# Grey cells only: the red ones are tandem copies.
_PIVOT = re.compile(r"^<tr[^>]*><td>\d+</td><td bgcolor='#dddddd'>zm_([^<]+)<", re.MULTILINE)


def from_orthogroups(orthogroups: Path, species: str) -> bytes:
    proteins = {
        header.rpartition("|")[2]: sequence
        for header, sequence in all_records(orthogroups)
        if header.startswith(species)
    }
    return as_fasta(sorted(proteins.items()), width=60)


def arabidopsis_positions(table: Path, proteome: Path) -> bytes:
    """Each row is named for the gene's isoform in the proteome."""
    proteins = {protein.split(".")[0]: protein for protein in identifiers(proteome)}
    return as_positions(
        sorted(
            Place(
                proteins[name.split(".")[0]], chromosome.removeprefix("Ath-"), int(start), int(end)
            )
            for chromosome, name, start, end in cells(text(table))
        )
    )


def maize_order(pages: Path, proteome: Path) -> bytes:
    """MCScanX's pages list each chromosome's genes. Where it can, a row names the protein."""
    proteins = {
        re.sub(r"_T\d+$", "", protein).replace("_FGT", "_FG"): protein
        for protein in identifiers(proteome)
    }
    genes = (
        (proteins.get(gene, gene), name.removeprefix("zm").removesuffix(".html"))
        for name, page in members(pages)
        for gene in _PIVOT.findall(page)
    )
    return as_positions(in_order(ranked(genes)))


def from_clusters(clusters: Path, species: str) -> dict[str, str]:
    """One species' proteins by name, from Ensembl's clusters of many."""
    return {
        header.split()[0]: sequence
        for header, sequence in all_records(clusters)
        if header.endswith(f"[{species}]")
    }


def rice(clusters: Path, transcripts: Path) -> bytes:
    return as_fasta((place.gene, sequence) for place, sequence in _rice(clusters, transcripts))


def rice_positions(clusters: Path, transcripts: Path) -> bytes:
    return as_positions(place for place, _ in _rice(clusters, transcripts))


def _rice(clusters: Path, transcripts: Path) -> list[tuple[Place, str]]:
    """The first transcript of each nuclear gene that is in the clusters."""
    sequences = from_clusters(clusters, "oryza_sativa")
    genes: dict[str, tuple[Place, str]] = {}
    for row in sorted(named_cells(text(transcripts)), key=lambda row: row["seqid"]):
        if row["chromosome"].isdigit() and row["seqid"] in sequences:
            place = Place(row["geneID"], row["chromosome"], int(row["start"]), int(row["end"]))
            genes.setdefault(place.gene, (place, sequences[row["seqid"]]))
    return [genes[place.gene] for place in in_order(place for place, _ in genes.values())]
