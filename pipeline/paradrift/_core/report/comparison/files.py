"""A comparison's files for other programs: the tree, the orthogroups, and each pair's blocks."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from paradrift._core.inputs.formats.newick import write_newick
from paradrift._core.named_tree import tree_of
from paradrift._core.report.comparison.pair_files import PairFiles, bed, gene_words
from paradrift._core.report.files import safe_stem, tab_separated
from paradrift._core.store.comparisons import comparison_table, of_comparison, read_comparison
from paradrift._core.store.database import Connection, frame
from paradrift.results import Comparison

Files = dict[str, Callable[[], str]]
_TABLES = (
    *(
        "branches",
        "placed_events",
        "event_genomes",
        "genome_pairs",
        "comparison_rates",
        "branch_rates",
    ),
    *("family_speeds", "gene_families", "changed_families", "adjusted_duplications"),
)
_LONGEST_NAME = 100  # bytes, as two make a file's name
_CAFE_LARGE = 100  # genes in one genome, from which CAFE's tutorial sets a family aside
_CAFE_ROOT, _CAFE_STEPS = 100, 1_000  # CAFE tells branch lengths apart to three decimals


def comparison_files(connection: Connection, number: int, taken: set[str]) -> Files:
    """By their names. `taken` are the stems of the other files in the folder."""
    found = read_comparison(connection, number, with_genomes=False)
    names, used = tree_of(found.branches).names, set[str]()
    # JCVI finds the two .bed files by the dots in the name of the .anchors, and CAFE has no quoting.
    plain = {name: safe_stem(re.sub(r"\W", "_", name), used, _LONGEST_NAME) for name in names}
    files: Files = {
        "species_tree.nwk": lambda: f"{found.tree}\n",
        "cafe_tree.nwk": lambda: f"{_cafe_tree(found, list(plain.values()))}\n",
        **_orthogroup_files(connection, number, plain),
        **{
            f"{table}.tsv": partial(tab_separated, comparison_table(connection, table, number))
            for table in _TABLES
        },
    }
    for pair in found.pairs:
        stem = safe_stem(f"{plain[pair.a]}.{plain[pair.b]}", taken, 2 * _LONGEST_NAME + 1)
        texts = PairFiles(connection, pair.a, pair.b)
        files[f"{stem}.orthologs.tsv"] = texts.orthologs
        if texts.has_blocks():
            files[f"{stem}.anchors"] = texts.anchors
            files[f"{stem}.collinearity"], files[f"{stem}.gff"] = (
                texts.collinearity,
                texts.gene_table,
            )
            files[f"{stem}.names.tsv"] = texts.names
            files |= {
                f"{plain[name]}.bed": partial(bed, connection, name) for name in (pair.a, pair.b)
            }
    return files


def _orthogroup_files(connection: Connection, number: int, plain: dict[str, str]) -> Files:
    genes = frame(
        connection,
        f"""
        select orthogroup, proteome, gene
        from genes left join (from orthogroups {of_comparison(number)}) using (proteome, gene)
        where list_contains(?, proteome) order by all
        """,
        list(plain),
    )
    for name, own in genes.groupby("proteome")["gene"]:
        genes.loc[own.index, "gene"] = own.map(gene_words(connection, name))
    # As in OrthoFinder, a gene in no group gets a number of its own, after those of the groups.
    is_alone = genes["orthogroup"].isna()
    numbers = genes["orthogroup"].fillna(0).astype(int)
    numbers[is_alone] = numbers.max() + 1 + np.arange(is_alone.sum())
    genes["Orthogroup"] = numbers.map("OG{:07}".format)

    def members(some: pd.DataFrame) -> str:
        cells = some.groupby(["Orthogroup", "proteome"])["gene"].agg(", ".join).unstack()
        return tab_separated(cells.reindex(columns=list(plain)), with_index=True)

    grouped = genes[~is_alone]
    counts = grouped.groupby(["Orthogroup", "proteome"]).size().unstack(fill_value=0)
    counts = counts.reindex(columns=list(plain), fill_value=0)
    is_large = counts.max(axis=1) >= _CAFE_LARGE
    with_total = pd.concat([counts, counts.sum(axis=1).rename("Total")], axis=1)
    files: Files = {
        "Orthogroups.tsv": partial(members, grouped),
        "Orthogroups_UnassignedGenes.tsv": partial(members, genes[is_alone]),
        "Orthogroups.GeneCount.tsv": partial(tab_separated, with_total, with_index=True),
        "cafe_counts.tsv": partial(_cafe_counts, counts[~is_large].rename(columns=plain)),
    }
    if is_large.any():
        files["cafe_large_families.tsv"] = partial(
            _cafe_counts, counts[is_large].rename(columns=plain)
        )
    return files


def _cafe_counts(counts: pd.DataFrame) -> str:
    rows = [["(null)", family, *row] for family, *row in counts.itertuples()]
    return "".join(
        "\t".join(map(str, row)) + "\n" for row in [["Desc", "Family ID", *counts], *rows]
    )


def _cafe_tree(found: Comparison, names: list[str]) -> str:
    """Ultrametric, with no empty branch: in millions of years, or else with the root at 100."""
    tree, years = tree_of(found.branches).tree, found.branches[-1].years
    height = np.rint(_CAFE_STEPS * tree.time * (years / 1e6 if years else _CAFE_ROOT))
    for node, children in tree.children.items():
        height[node] = max(height[node], height[children].max() + max(height[-1] // _CAFE_STEPS, 1))
    lengths = (height[tree.parent] - height[:-1]) / _CAFE_STEPS
    return write_newick(tree.children, [*names, *[""] * len(tree.children)], lengths.tolist())
