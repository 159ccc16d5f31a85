"""The yeasts of the Yeast Gene Order Browser, their ohnologs, their pillars and their tree."""

import io
import re
from collections import Counter
from pathlib import Path

from Bio.Phylo import NewickIO
from Bio.Phylo.BaseTree import Clade

from replication.datasets.recipes.formats import (
    all_records,
    as_fasta,
    as_table,
    cells,
    identifiers,
    named_cells,
    text,
)

# Anc_7.4 is the fourth gene on the ancestor's seventh chromosome. Anc_7.4a has no such rank.
_ANCESTRAL_GENE = re.compile(r"Anc_(\d+)\.(\d+)")
_ANCESTRAL = ("ancestral_gene", "ancestral_chromosome", "ancestral_position")


def proteins(families: Path, genome: Path) -> bytes:
    """In gene order. The browser marks transposons and dubious ORFs as off."""
    sequences = dict(all_records(families))
    return as_fasta(
        (
            (f"{gene} chr={chromosome} start={start}", sequences[gene])
            for gene, _, start, _, state, chromosome, *_ in cells(text(genome))
            if state == "ON" and gene in sequences
        ),
        width=60,
    )


def ohnologs(pillars: Path, proteome: Path) -> bytes:
    """A pillar is an ancestral gene, with two columns for each yeast that was doubled."""
    genes = set(identifiers(proteome))
    copies = ([gene for gene in pillar if gene in genes] for pillar in cells(text(pillars)))
    return as_table(("gene1", "gene2"), (pair for pair in copies if len(pair) == 2))


def pillar_genes(pillars: Path, *proteomes: Path) -> bytes:
    """A row for each gene of the proteomes, whose files are named for their species."""
    species = {gene: one.name.partition(".")[0] for one in proteomes for gene in identifiers(one)}
    rows = []
    for number, pillar in enumerate(cells(text(pillars)), 1):
        # Popped, so that a gene listed in two pillars stays in the first.
        genes = sorted((species.pop(gene), gene) for gene in pillar if gene in species)
        match = next(filter(None, map(_ANCESTRAL_GENE.fullmatch, pillar)), None)
        ancestral = match.group(0, 1, 2) if match else ("", "", "")
        rows += [(number, *gene, *ancestral) for gene in genes]
    return as_table(("pillar", "species", "gene", *_ANCESTRAL), rows)


def tree(phylogeny: Path, genes: Path) -> bytes:
    """Pruned to the species of `pillar_genes`. Those with two genes in a pillar share the WGD."""
    copies = Counter((row["species"], row["pillar"]) for row in named_cells(text(genes)))
    kept = {species for species, _ in copies}
    whole = next(NewickIO.parse(io.StringIO(text(phylogeny))))
    for leaf in whole.get_terminals():
        if leaf.name not in kept:
            whole.prune(leaf)
    whole.common_ancestor({species for (species, _), n in copies.items() if n > 1}).name = "WGD"
    return f"{_newick(whole.common_ancestor(kept))};\n".encode()


def _newick(clade: Clade) -> str:
    """Biopython's writer would give the root a length."""
    branches = ",".join(f"{_newick(child)}:{child.branch_length:.4f}" for child in clade.clades)
    return f"({branches}){clade.name or ''}" if branches else str(clade.name)
