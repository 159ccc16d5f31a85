"""What the page's scripts know of one genome. Genes are rows, in their order along the genome."""

from typing import Any

import numpy as np
import pandas as pd

from paradrift._core.charts.of_genome import GenomeCharts
from paradrift._core.report import words
from paradrift._core.report.page.downloads import columns
from paradrift._core.store.database import frame, of_proteome
from paradrift.results import Summary

# Large families have millions of pairs. Beyond this many, each gene keeps only its closest.
_PAIRS, _PAIRS_A_GENE = 60_000, 3


def genome_data(charts: GenomeCharts, summary: Summary, families: pd.DataFrame) -> dict[str, Any]:
    return {
        "name": charts.name,
        "chromosomes": columns(charts.layout.chromosomes),
        "genes": columns(_genes(charts)),
        "pairs": columns(_pairs(charts), digits=3),
        "blocks": columns(charts.mine("dated_blocks").drop(columns="proteome")),
        "families": columns(families[["family", "genes", "paralog_pairs", "description"]]),
        "events": _events(charts, summary),
        "terms": _terms(charts, summary),
    }


def _events(charts: GenomeCharts, summary: Summary) -> list[dict[str, Any]]:
    """Events that cannot be told apart share their sentence, and the blocks of the first."""
    firsts = [summary.events.index(one) + 1 for one in summary.events]
    return [
        {
            "event": number,
            "label": charts.keys[number][0],
            "color": charts.keys[number][1],
            "on_tree": charts.on_tree.get(number),
            "sentence": sentence,
        }
        for number, sentence in zip(
            dict.fromkeys(firsts), words.event_sentences(summary), strict=True
        )
    ]


def _genes(charts: GenomeCharts) -> pd.DataFrame:
    mine = of_proteome(charts.proteome_id)
    query = f"""
        with named as (
            select gene_id, protein, is_longest, protein_id,
                nullif(description, arg_max(description, is_longest) over (partition by gene_id)) as own
            from proteins {mine}
        ), headers as (
            select gene_id,
                string_agg(concat_ws(' ', protein, own), chr(10) order by is_longest desc, protein_id)
                    as proteins
            from named group by all
        ), counts as (
            select gene_id, count(*) as paralogs
            from (
                select unnest([gene_a_id, gene_b_id]) as gene_id from binned_pairs {mine} and is_covered
            )
            group by all
        ), sides as (
            select gene_id, arg_min(subgenome, event) as subgenome from subgenomes {mine} group by all
        )
        select gene_id, proteins, class, family, coalesce(paralogs, 0) as paralogs, subgenome
        from (select gene_id, class from gene_classes {mine})
        join headers using (gene_id) left join counts using (gene_id) left join sides using (gene_id)
        left join (select gene_id, family from families {mine}) using (gene_id)
    """
    genes = charts.layout.genes.merge(frame(charts.connection, query), on="gene_id", how="left")
    # What follows from other columns is left out, and a length packs better than an end.
    genes["proteins"] = genes["proteins"].where(genes["proteins"] != genes["gene"])
    genes["span"] = genes["stop"] - genes["start"]
    return genes.drop(columns=["gene_id", "chromosome", "stop", "place"])


def _pairs(charts: GenomeCharts) -> pd.DataFrame:
    """Those of the dot plot, and then paralogs, the closest of each gene first."""
    mine, layout = of_proteome(charts.proteome_id), charts.layout
    keys = "gene_a_id, gene_b_id"
    query = f"""
        with pairs as (
            select {keys}, identity, is_covered as is_paralog, block, ks,
                if(block is null, label, 'collinear') as label
            from (select {keys}, identity, is_covered from binned_pairs {mine})
            left join (select {keys}, block from collinear_pairs {mine}) using ({keys})
            left join (select {keys}, label from duplicate_labels {mine}) using ({keys})
            left join (select {keys}, ks from pair_ks {mine}) using ({keys})
            where is_covered or block is not null
        ), ends as (
            select {keys}, row_number() over (partition by gene order by identity desc, {keys}) as rank
            from (select *, unnest([{keys}]) as gene from pairs where is_paralog)
        ), ranks as (select {keys}, min(rank) as rank from ends group by all)
        select pairs.* from pairs left join ranks using ({keys})
        qualify label is not null or row_number() over (order by rank, identity desc, {keys}) <= ?
    """
    pairs = frame(charts.connection, query, _PAIRS + _PAIRS_A_GENE * len(layout.genes))
    ends = np.sort([layout.rows_of(pairs.pop(f"gene_{end}_id"), "gene_id") for end in "ab"], axis=0)
    pairs = pairs.assign(a=ends[0], b=ends[1]).sort_values(["a", "b"])
    pairs["is_paralog"] = pairs["is_paralog"].astype(int)
    return as_steps(pairs, "a")


def as_steps(table: pd.DataFrame, *names: str) -> pd.DataFrame:
    """Each of these columns as the step from the row before, which packs better."""
    steps = {f"{name}_steps": np.diff(table[name].to_numpy(int), prepend=0) for name in names}
    return table.drop(columns=list(names)).assign(**steps)


def _terms(charts: GenomeCharts, summary: Summary) -> dict[str, Any]:
    enriched = pd.DataFrame(summary.enrichment or [])
    if enriched.empty:
        return {"enriched": [], "genes": []}
    mine = of_proteome(charts.proteome_id)
    query = f"select distinct term, gene_id from gene_terms {mine} and list_contains(?, term)"
    genes = frame(charts.connection, query, enriched["term"].unique().tolist())
    genes["row"] = charts.layout.rows_of(genes["gene_id"], "gene_id")
    by_term = genes[genes["row"] >= 0].groupby("term")["row"]
    return {
        "enriched": [vars(one) for one in summary.enrichment or []],
        "genes": [[term, sorted(rows.tolist())] for term, rows in by_term],
    }
