"""Finding the protein or gene that another file means by a name."""

from collections.abc import Iterable, Sequence

from paradrift._core.inputs.formats.headers import accessions, symbols
from paradrift._core.inputs.records import Protein, Proteome


def protein_index(proteins: Sequence[Protein]) -> dict[str, int]:
    """Protein IDs by name, or by any accession that only one protein has."""
    by_accession = _unambiguous(
        (name, index) for index, protein in enumerate(proteins) for name in accessions(protein)
    )
    by_header = {short_header(one): index for index, one in enumerate(proteins)}
    return by_header | by_accession | {one.name: index for index, one in enumerate(proteins)}


def gene_index(proteome: Proteome) -> dict[str, int]:
    """Gene IDs by name, by a protein's name or accession, or by a symbol that only one gene has."""
    members = list(zip(proteome.proteins, proteome.gene_ids, strict=True))
    return (
        _unambiguous((name, gene) for protein, gene in members for name in symbols(protein))
        | _unambiguous((str(protein.gene).rpartition(".")[0], gene) for protein, gene in members)
        | _unambiguous((name, gene) for protein, gene in members for name in accessions(protein))
        | {short_header(protein): gene for protein, gene in members}
        | {protein.name: gene for protein, gene in members}
        | {str(protein.gene): gene for protein, gene in members}
    )


def short_header(protein: Protein) -> str:
    """A header of two words, else the ID. A longer one shows by itself that it is a header."""
    return protein.name if " " in protein.description else protein.header


def _unambiguous(named: Iterable[tuple[str, int]]) -> dict[str, int]:
    found: dict[str, int | None] = {}
    for name, number in named:
        found[name] = number if found.get(name, number) == number else None
    return {name: number for name, number in found.items() if name and number is not None}
