"""Every table of a comparison, from the stored rows of its genomes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from paradrift._core.model.phylogeny.placement import depth_range, explained_depth
from paradrift._core.model.phylogeny.thresholds import PHYLOGENY
from paradrift._core.model.phylogeny.tree import as_split
from paradrift._core.steps.comparison.adjusted_tables import adjusted_tables
from paradrift._core.steps.comparison.duplications import Duplications
from paradrift._core.steps.comparison.evidence import Evidence, weigh
from paradrift._core.steps.comparison.findings import Findings
from paradrift._core.steps.comparison.pair_tables import distance_caution, pair_tables
from paradrift._core.steps.comparison.rate_tables import branch_counts, rate_cautions, rate_tables
from paradrift._core.steps.comparison.subgenomes import compared_subgenomes
from paradrift._core.steps.comparison.tree_tables import tree_tables
from paradrift._core.steps.comparison.turnover import Turnover
from paradrift._core.steps.event_tables import estimate_columns, finite
from paradrift._core.wording import counted


def comparison_tables(found: Findings, warnings: list[str]) -> Iterator[tuple[str, pd.DataFrame]]:
    """A table may come several times. `warnings` are those from before the comparison."""
    turnover = Turnover(found, [Duplications(found, tip) for tip in range(found.tree.tips)])
    yield from tree_tables(found, branch_counts(turnover))
    yield from rate_tables(turnover)
    for one in turnover.duplications:
        yield from adjusted_tables(one, turnover.growth)
    yield from pair_tables(found)
    evidence = [weigh(found, event) for event in found.events]
    yield "placed_events", pd.DataFrame(_event_rows(found, evidence))
    yield from compared_subgenomes(found)
    yield from (("lineage_pairs", _lineage_pairs(found, tip)) for tip in range(found.tree.tips))
    cautions = [*warnings, *found.guidance.warnings, *_cautions(found, evidence)]
    yield "comparison_warnings", pd.DataFrame({"warning": [*cautions, *rate_cautions(turnover)]})


def _event_rows(found: Findings, evidence: list[Evidence]) -> Iterator[dict[str, object]]:
    lineages = found.lineages
    for number, (event, (text, other)) in enumerate(zip(found.events, evidence, strict=True), 1):
        ks = lineages.ks(event.pairs)
        years = found.years(lineages.time(event.pairs, event.branch), ks)
        yield {
            "event": number,
            "branch": event.branch + 1,
            "copies": event.copies,
            **estimate_columns(
                age=lineages.age(event.pairs, found.unit.varied), ks=ks, years=years
            ),
            "other_branch": None if other is None else other + 1,
            "evidence": text,
        }


def _lineage_pairs(found: Findings, tip: int) -> pd.DataFrame:
    member = found.gathered.members[tip]
    pairs = member.genome.paralogs
    event = np.full(len(pairs), np.nan)
    for number, one in reversed(list(enumerate(found.events, 1))):
        event[one.pairs.get(tip, [])] = number
    across = member.trees.nodes.pairs
    rows = np.union1d(pairs.find(across.gene_a, across.gene_b), np.flatnonzero(~np.isnan(event)))
    return pd.DataFrame(
        {
            "proteome": member.name,
            "gene_a": member.gene_names[pairs.gene_a[rows]],
            "gene_b": member.gene_names[pairs.gene_b[rows]],
            "event": event[rows],
            "age": found.lineages.ages[tip][rows],
            "ks": finite(pairs.ks[rows]),
        }
    )


def _cautions(found: Findings, evidence: list[Evidence]) -> Iterator[str]:
    relatives = found.gathered.relatives
    if unordered := [tip for tip, one in enumerate(relatives.genomes) if not one.axis.is_ordered]:
        yield (
            f"The gene order of {found.named.some(unordered)} is unknown. Without it there are no "
            "collinear blocks and no depth, no whole-genome duplication is found in that genome "
            "itself, and orthologs rest on similarity alone, which misses the faster copy of many "
            "duplicated genes. Put an annotation (NAME.gff) or a table of positions "
            "(NAME.positions.tsv or NAME.bed) beside the proteins."
        )
    distant = {pair: text for pair in relatives.hits if (text := distance_caution(found, pair))}
    if distant:
        pair = min(distant, key=lambda one: relatives.hits[one].is_mutual.sum())
        more = len(distant) - 1
        yield (
            f"{found.named.some(list(pair))} are very distant: {distant[pair]}."
            + f" The same holds for {counted(more, 'more pair')} of genomes." * bool(more)
        )
    yield from _tree_cautions(found)
    yield from _uncounted_events(found)
    for number, (event, one) in enumerate(zip(found.events, evidence, strict=True), 1):
        if one.other_branch is not None:
            yield (
                f"The evidence on event {number} disagrees. It stands on "
                f"{found.named.branch(event.branch)}, and part of its evidence points to "
                f"{found.named.branch(one.other_branch)}."
            )


def _uncounted_events(found: Findings) -> Iterator[str]:
    for branch in range(found.tree.root):
        if not (deep := depth_range(found.lineages, branch)):
            continue
        explained = explained_depth(found.lineages, found.events, deep.tip, branch)
        if deep.mostly_reaches(explained + 1):
            own, other = found.names[deep.tip], found.names[deep.sister]
            yield (
                f"At least one whole-genome duplication that is not listed seems to lie between "
                f"{own} and its split from {other}. The listed events explain "
                f"{counted(explained, 'region')} of {own} for each gene of {other}, but "
                f"{deep.spread.reaching(explained + 1):.0%} of those genes have more, and some have "
                f"{len(deep.spread.shares) - 1}. Too many regions are lost to count its copies. A "
                "genome that branched off in between could tell."
            )


def _tree_cautions(found: Findings) -> Iterator[str]:
    tree, phylogeny = found.tree, found.phylogeny
    if phylogeny.root.is_guess and not found.guidance.root:
        yield (
            "The root of the tree is a guess. If you know which genomes branched off first, name "
            "them with --outgroup; nothing is searched again."
        )
    branches = {as_split(tree.clades[node], tree.tips): node for node in reversed(range(tree.root))}
    for split, node in reversed(branches.items()):
        support = phylogeny.support[split]
        have = f"{support.proteins:.0%} of the resamples of the proteins have"
        if support.gene_order:
            yield (
                f"Gene order and proteins disagree about {found.named.branch(node)}, which is very "
                f"short. The tree follows gene order: {support.gene_order:.0%} of its resamples have "
                f"that branch, while {have} it."
            )
        elif support.proteins < PHYLOGENY.weak_support:
            source = ", which you gave" if split in found.given.splits else ", so it is uncertain"
            yield f"Only {have} {found.named.branch(node)}{source}."
