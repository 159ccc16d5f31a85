"""A proteome's genes and blocks in MCScanX's two formats, which synteny viewers read."""

import re

import pandas as pd

from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.store.database import Connection, frame, of_proteome, rows

SIGNATURE = "# MATCH_SCORE: none, as these blocks are paradrift's"


def gene_table(connection: Connection, proteome_id: int) -> str:
    """The .gff. No end is stored, so a gene ends with its codons, or before the next one starts."""
    genes = frame(
        connection,
        f"""
        select chromosome, gene, start, greatest(start, least(start + 3 * length,
            lead(start) over (partition by chromosome order by start, gene_id)) - 1) as stop
        from genes {of_proteome(proteome_id)} and chromosome is not null
        order by chromosome, start, gene_id
        """,
    )
    return "".join(
        f"{_word(chromosome)}\t{_word(gene)}\t{start}\t{stop}\n"
        for chromosome, gene, start, stop in genes.itertuples(index=False)
    )


def collinearity(connection: Connection, proteome_id: int) -> str:
    """A block's score is the sum of its pairs' bit scores, and its E-value the worst of theirs."""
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
    collinear = len({place["gene"] for place in [*pairs["first"], *pairs["second"]]})
    # Readers count on these eleven lines.
    lines = [
        "############### Parameters ###############",
        SIGNATURE,
        f"# MATCH_SIZE: {min(pairs['block'].value_counts(), default=0)}",
        "# GAP_PENALTY: none",
        "# OVERLAP_WINDOW: none",
        f"# E_VALUE: {about['max_evalue']:g}",
        f"# MAX GAPS: {SYNTENY.max_gap}",
        "############### Statistics ###############",
        f"# Number of collinear genes: {collinear}, "
        f"Percentage: {100 * collinear / about['genes']:.2f}",
        f"# Number of all genes: {about['genes']}",
        "#" * 42,
    ]
    for block, members in pairs.groupby("block"):
        lines += _alignment(int(block) - 1, members)
    return "".join(f"{line}\n" for line in lines)


def _alignment(number: int, pairs: pd.DataFrame) -> list[str]:
    first, second = pairs["first"].tolist(), pairs["second"].tolist()
    chromosomes = "&".join(_word(side[0]["chromosome"]) for side in (first, second))
    strand = "plus" if second[-1]["rank"] >= second[0]["rank"] else "minus"
    return [
        f"## Alignment {number}: score={pairs['bitscore'].sum():.1f} "
        f"e_value={pairs['evalue'].max():.2g} N={len(pairs)} {chromosomes} {strand}",
        *(
            f"{number:3d}-{row:3d}:\t{_word(a['gene'])}\t{_word(b['gene'])}\t{evalue:7.1g}"
            for row, (a, b, evalue) in enumerate(zip(first, second, pairs["evalue"], strict=True))
        ),
    ]


def _word(name: str) -> str:
    """These formats have no quoting."""
    return re.sub(r"[\s&]", "_", name)
