"""What the page's scripts know of a comparison: its tree, each genome's groups, each pair's genes."""

from typing import Any

import numpy as np
import pandas as pd

from paradrift._core.charts.of_several import ComparisonCharts
from paradrift._core.model.turnover.parsimony import fewest_changes
from paradrift._core.plots.meanings import event_color
from paradrift._core.report.comparison import words
from paradrift._core.report.page.downloads import columns
from paradrift._core.report.page.genome_data import as_steps
from paradrift._core.report.words import with_interval
from paradrift._core.store.comparisons import of_comparison
from paradrift._core.store.database import frame


def tree_data(charts: ComparisonCharts) -> dict[str, Any]:
    found, (tree, names) = charts.found, charts.named
    changes = _changes(charts)
    return {
        "branches": [
            vars(one)
            | {
                "title": charts.named.branch(node),
                "genomes": [names[tip] for tip in tree.below(node)],
                "changes": columns(changes[node]),
            }
            for node, one in enumerate(found.branches)
        ],
        "events": [
            {"branch": one.branch, "genomes": one.genomes, "color": event_color(number)}
            | said._asdict()
            for number, (one, said) in enumerate(
                zip(found.events, words.event_words(found), strict=True), 1
            )
        ],
        "changed": [vars(one) for one in found.changed_families],
        "gene_families": columns(charts.mine("gene_families")),
        "depths": columns(charts.mine("depth_shares")),
        "pairs": [
            vars(one)
            | {
                "depth": words.depth_words(one),
                "age": with_interval(one.age),
                "ks": with_interval(one.ks),
                "years": with_interval(one.years, 1e6),
            }
            for one in found.pairs
        ],
        "years_by": words.years_by(found),
    }


def _changes(charts: ComparisonCharts) -> list[pd.DataFrame]:
    """For each node, the orthogroups whose size changed on its branch. The root has all its own."""
    tree, names = charts.named
    query = f"""
        select orthogroup, proteome, count(*) as genes from orthogroups {of_comparison(charts.number)}
        group by all
    """
    counts = frame(charts.connection, query).pivot(
        index="proteome", columns="orthogroup", values="genes"
    )
    after = fewest_changes(tree, counts.reindex(names).fillna(0).to_numpy(int))
    before = np.vstack([after[tree.parent], np.zeros_like(after[0])])
    return [
        pd.DataFrame({"orthogroup": counts.columns, "before": old, "after": new})[old != new]
        for old, new in zip(before, after, strict=True)
    ]


def member_data(charts: ComparisonCharts, name: str) -> dict[str, Any]:
    mine, layout = f"{of_comparison(charts.number)} and proteome = ?", charts.layout(name)
    groups = frame(charts.connection, f"select gene, orthogroup from orthogroups {mine}", name)
    query = f"select gene_a, gene_b, event, age, ks from lineage_pairs {mine} and event > 0"
    pairs = frame(charts.connection, f"{query} order by all", name)
    ends = {end: layout.rows_of(pairs.pop(f"gene_{end}")) for end in "ab"}
    return {
        **columns(layout.genes[["gene"]].merge(groups, how="left")[["orthogroup"]]),
        "event_pairs": columns(pairs.assign(**ends), digits=3),
    }


def pair_data(charts: ComparisonCharts, first: str, second: str) -> dict[str, Any]:
    """The orthologs, and the anchors of blocks, which are nearly all orthologs too."""
    mine = f"{of_comparison(charts.number)} and proteome_a = $1 and proteome_b = $2"
    query = f"""
        select gene_a, gene_b, round(100 * identity)::integer as percent, block,
            (is_syntenic is not null)::integer as is_ortholog, ks
        from (select gene_a, gene_b, identity, is_syntenic from orthologs {mine})
        full join (select gene_a, gene_b, block, ks from syntenic_pairs {mine}) using (gene_a, gene_b)
    """
    pairs = frame(charts.connection, query, first, second)
    for end, name in (("a", first), ("b", second)):
        pairs[end] = charts.layout(name).rows_of(pairs.pop(f"gene_{end}"))
    query = f"select block, pairs, age, ks from cross_blocks {mine} and is_orthologous order by all"
    return {
        "pairs": columns(as_steps(pairs.sort_values(["a", "b"]), "a", "b"), digits=2),
        "blocks": columns(frame(charts.connection, query, first, second)),
    }
