"""Giving every protein its gene, by one stated rule."""

import re
from collections import Counter
from collections.abc import Sequence

from paradrift.errors import ParadriftError, a_few, counted
from paradrift.inputs.gff import read_gff
from paradrift.inputs.headers import header_gene, header_position
from paradrift.inputs.records import Protein
from paradrift.inputs.tables import read_gene_map
from paradrift.inputs.text import TextFile, printable
from paradrift.options import GeneSource

ONE_GENE_EACH = "one gene per protein"


def genes_from_headers(proteins: Sequence[Protein]) -> str:
    """Fill in the genes and positions that the records give, and name the rules that were used."""
    rules: Counter[str] = Counter()
    for protein in proteins:
        protein.position = protein.position or header_position(protein)
        if protein.gene:
            rules["GenBank's locus_tag"] += 1
        elif found := header_gene(protein):
            rule, protein.gene = found
            rules[rule] += 1
        else:
            rules[ONE_GENE_EACH] += 1
    return ", else ".join(rule for rule, _ in rules.most_common())


def genes_from_user(
    proteins: Sequence[Protein], source: GeneSource, gff: TextFile | None, warnings: list[str]
) -> str | None:
    """Overrule the headers with the user's pattern, map or annotation, if there is one."""
    if source.gene_pattern is not None:
        rule = f"the pattern {source.gene_pattern}"
        genes = _match(source.gene_pattern, proteins)
    elif source.gene_map:
        rule = f"the gene map {printable(source.gene_map.name)}"
        genes = read_gene_map(source.gene_map, proteins, warnings)
    elif gff:
        rule = f"the annotation {printable(gff.member or gff.path.name)}"
        loci = read_gff(gff, proteins, warnings)
        genes = {index: locus.gene for index, locus in loci.items()}
        for index, locus in loci.items():
            proteins[index].position = locus.position
    else:
        return None
    for index, protein in enumerate(proteins):
        protein.gene = genes.get(index)
    if missed := [protein.name for protein in proteins if protein.gene is None]:
        warnings.append(
            f"{counted(len(missed), 'protein')} got no gene from {rule} ({a_few(missed)}). "
            "Each counts as a gene of its own."
        )
    return rule


def _match(pattern: str, proteins: Sequence[Protein]) -> dict[int, str]:
    matches = (re.search(pattern, protein.header) for protein in proteins)
    genes = {
        index: gene
        for index, match in enumerate(matches)
        if match and (gene := next(filter(None, match.groups()), match[0]))
    }
    if not genes:
        raise ParadriftError(
            f"--gene-pattern '{pattern}' matches no header, such as '{proteins[0].header[:100]}'. "
            "Its first group must capture the gene."
        )
    return genes
