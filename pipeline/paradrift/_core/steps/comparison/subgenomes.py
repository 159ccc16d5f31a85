"""Each polyploid's subgenomes, along a relative that has none of its events."""

from collections.abc import Iterator

import pandas as pd

from paradrift._core.model.orthology.evidence import Hits
from paradrift._core.model.phylogeny.placement import Placed
from paradrift._core.model.subgenomes.split import links_between, split_subgenomes
from paradrift._core.steps.comparison.findings import Findings
from paradrift._core.steps.subgenome_tables import MOST_COPIES, subgenome_tables


def compared_subgenomes(found: Findings) -> Iterator[tuple[str, pd.DataFrame]]:
    genomes = found.gathered.relatives.genomes
    for number, event in enumerate(found.events, 1):
        for tip in found.tree.below(event.branch) if event.copies <= MOST_COPIES else ():
            anchors = {one: _anchors(found, tip, one) for one in _references(found, event, tip)}
            if not anchors:
                continue
            reference = max(anchors, key=lambda one: len(anchors[one]))
            member, best = found.gathered.members[tip], anchors[reference]
            axes = genomes[tip].axis, genomes[reference].axis
            links = links_between(*axes, best.gene_a, best.gene_b, best.distance)
            split = split_subgenomes(links, event.copies, found.seed)
            genes = pd.DataFrame({"gene_id": member.genes, "gene": member.gene_names})
            tables = subgenome_tables(split, axes[0], genes, number, found.names[reference])
            for name, table in tables.items():
                yield name, table.assign(proteome_id=member.proteome_id, proteome=member.name)


def _references(found: Findings, event: Placed, tip: int) -> Iterator[int]:
    """The collinear genomes from which this event alone parts `tip`."""
    tree = found.tree
    for other in set(range(tree.tips)) - set(tree.below(event.branch)):
        path = set(tree.upwards(tip)) ^ set(tree.upwards(other))
        is_alone = sum(one.branch in path for one in found.events) == 1
        if (
            is_alone
            and found.phylogeny.ratio(tip, other).synteny.is_collinear
            and len(_anchors(found, tip, other))
        ):
            yield other


def _anchors(found: Findings, tip: int, other: int) -> Hits:
    anchors = found.gathered.relatives.between(tip, other).anchors
    return anchors[found.phylogeny.ratio(tip, other).is_orthologous[anchors.block]]
