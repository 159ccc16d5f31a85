"""A proteome's genes and blocks in MCScanX's two formats, which synteny viewers read."""

import re

import pandas as pd

from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.store.database import Connection, frame, of_proteome, rows

SIGNATURE = "# MATCH_SCORE: none, as these blocks are paradrift's"


def gene_places(connection: Connection, proteome_id: int) -> pd.DataFrame:
    """In their order. A gene with no known end ends with its codons, or before the next one starts."""
    return frame(
        connection,
        f"""
        select chromosome, gene, start, strand, coalesce(stop, greatest(start, least(start + 3 * length,
            lead(start) over (partition by chromosome order by start, gene_id)) - 1)) as stop
        from genes left join gene_extents using (proteome_id, gene_id)
        {of_proteome(proteome_id)} and chromosome is not null
        order by chromosome, start, gene_id
        """,
    )


def gene_table(connection: Connection, proteome_id: int) -> str:
    """The .gff."""
    return gene_lines(gene_places(connection, proteome_id))


def gene_lines(places: pd.DataFrame) -> str:
    genes = places[["chromosome", "gene", "start", "stop"]]
    return "".join(
        f"{word(chromosome)}\t{word(gene)}\t{start}\t{stop}\n"
        for chromosome, gene, start, stop in genes.itertuples(index=False)
    )


def collinearity(connection: Connection, proteome_id: int) -> str:
    mine = of_proteome(proteome_id)
    pairs = frame(
        connection,
        f"""
        with placed as (select gene_id, {{'chromosome': chromosome, 'rank': gene_rank, 'gene': gene}}
            as place from gene_order {mine})
        select block, evalue, coalesce(bitscore, 0) as bitscore,
            least(a.place, b.place) as first, greatest(a.place, b.place) as second
        from (from collinear_pairs {mine})
        join (from binned_pairs {mine}) using (gene_a_id, gene_b_id)
        join placed as a on a.gene_id = gene_a_id
        join placed as b on b.gene_id = gene_b_id
        order by block, first, second
        """,
    )
    (about,) = rows(
        connection,
        f"""select max_evalue, (select count(*) from gene_order {mine}) as genes
        from analyses {mine}""",
    )
    return blocks_text(pairs, about["max_evalue"], about["genes"])


def blocks_text(pairs: pd.DataFrame, max_evalue: float, genes: int) -> str:
    """A block's score is the sum of its pairs' bit scores, and its E-value the worst of theirs."""
    collinear = len({place["gene"] for place in [*pairs["first"], *pairs["second"]]})
    # Readers count on these eleven lines.
    lines = [
        "############### Parameters ###############",
        SIGNATURE,
        f"# MATCH_SIZE: {min(pairs['block'].value_counts(), default=0)}",
        "# GAP_PENALTY: none",
        "# OVERLAP_WINDOW: none",
        f"# E_VALUE: {max_evalue:g}",
        f"# MAX GAPS: {SYNTENY.max_gap}",
        "############### Statistics ###############",
        f"# Number of collinear genes: {collinear}, Percentage: {100 * collinear / genes:.2f}",
        f"# Number of all genes: {genes}",
        "#" * 42,
    ]
    for number, (_, members) in enumerate(pairs.groupby("block")):
        lines += _alignment(number, members)
    return "".join(f"{line}\n" for line in lines)


def _alignment(number: int, pairs: pd.DataFrame) -> list[str]:
    first, second = pairs["first"].tolist(), pairs["second"].tolist()
    chromosomes = "&".join(word(side[0]["chromosome"]) for side in (first, second))
    strand = "plus" if second[-1]["rank"] >= second[0]["rank"] else "minus"
    return [
        f"## Alignment {number}: score={pairs['bitscore'].sum():.1f} "
        f"e_value={pairs['evalue'].max():.2g} N={len(pairs)} {chromosomes} {strand}",
        *(
            f"{number:3d}-{row:3d}:\t{word(a['gene'])}\t{word(b['gene'])}\t{evalue:7.1g}"
            for row, (a, b, evalue) in enumerate(zip(first, second, pairs["evalue"], strict=True))
        ),
    ]


def word(name: str) -> str:
    """These formats have no quoting."""
    return re.sub(r"[\s&]", "_", name)
