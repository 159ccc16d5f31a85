"""A proteome's genes and blocks in MCScanX's two formats, which synteny viewers read."""

from collections.abc import Mapping, Sequence

import pandas as pd

from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.report.files import as_words, tab_separated
from paradrift._core.report.short_names import short_names, species_letters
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


def renamed(places: pd.DataFrame, letters: str, genes: Mapping[str, str]) -> pd.DataFrame:
    """By the genes' own names, with their ranks and the names that these formats can carry."""
    return places.assign(
        rank=range(len(places)),
        own_chromosome=places["chromosome"],
        chromosome=places["chromosome"].map(short_names(places["chromosome"], letters)),
        gene=places["gene"].map(genes),
    ).set_axis(places["gene"].tolist())


def gene_words(connection: Connection, proteome_id: int) -> dict[str, str]:
    return as_words(frame(connection, f"select gene from genes {of_proteome(proteome_id)}")["gene"])


def gene_lines(genes: pd.DataFrame) -> str:
    cells = genes[["chromosome", "gene", "start", "stop"]].itertuples(index=False)
    return "".join(
        f"{chromosome}\t{gene}\t{start}\t{stop}\n" for chromosome, gene, start, stop in cells
    )


def name_table(genomes: Mapping[str, pd.DataFrame]) -> str:
    """The way back from the names of `renamed`: every chromosome, and each gene that differs."""
    found = []
    for genome, genes in genomes.items():
        chromosomes = dict(zip(genes["chromosome"], genes["own_chromosome"], strict=True))
        in_order = sorted(chromosomes.items(), key=lambda item: int(item[0][2:]))
        found += [(short, own, "chromosome", genome) for short, own in in_order]
        found += [(word, own, "gene", genome) for own, word in genes["gene"].items() if word != own]
    return tab_separated(pd.DataFrame(found, columns=["exported", "name", "kind", "proteome"]))


class PlacedGenes:
    """One proteome's files."""

    def __init__(self, connection: Connection, proteome_id: int, proteome: str) -> None:
        self._connection, self._mine, self._name = connection, of_proteome(proteome_id), proteome
        places, words = gene_places(connection, proteome_id), gene_words(connection, proteome_id)
        self._genes = renamed(places, species_letters(proteome)[0], words)
        self.has_genes = not places.empty

    def gene_table(self) -> str:
        return gene_lines(self._genes)

    def names(self) -> str:
        return name_table({self._name: self._genes})

    def collinearity(self) -> str:
        mine = self._mine
        pairs = frame(
            self._connection,
            f"""
            with placed as (select gene_id, {{'on': chromosome, 'rank': gene_rank, 'gene': gene}}
                as place from gene_order {mine})
            select block, evalue, coalesce(bitscore, 0) as bitscore,
                least(a.place, b.place).gene as gene_a, greatest(a.place, b.place).gene as gene_b
            from (from collinear_pairs {mine})
            join (from binned_pairs {mine}) using (gene_a_id, gene_b_id)
            join placed as a on a.gene_id = gene_a_id
            join placed as b on b.gene_id = gene_b_id
            order by block, least(a.place, b.place), greatest(a.place, b.place)
            """,
        )
        (about,) = rows(self._connection, f"select max_evalue from analyses {mine}")
        return blocks_text(pairs, (self._genes, self._genes), about["max_evalue"], len(self._genes))


def gene_table(connection: Connection, proteome_id: int) -> str:
    """The .gff."""
    return _placed(connection, proteome_id).gene_table()


def collinearity(connection: Connection, proteome_id: int) -> str:
    return _placed(connection, proteome_id).collinearity()


def _placed(connection: Connection, proteome_id: int) -> PlacedGenes:
    (one,) = rows(connection, f"select proteome from proteomes {of_proteome(proteome_id)}")
    return PlacedGenes(connection, proteome_id, one["proteome"])


def blocks_text(
    pairs: pd.DataFrame, sides: Sequence[pd.DataFrame], max_evalue: float, genes: int
) -> str:
    """A block's score is the sum of its pairs' bit scores, and its E-value the worst of theirs."""
    for side, column, table in zip(("first", "second"), ("gene_a", "gene_b"), sides, strict=True):
        pairs[side] = table.loc[pairs[column], ["chromosome", "gene", "rank"]].to_dict("records")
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
    chromosomes = "&".join(side[0]["chromosome"] for side in (first, second))
    strand = "plus" if second[-1]["rank"] >= second[0]["rank"] else "minus"
    return [
        f"## Alignment {number}: score={pairs['bitscore'].sum():.1f} "
        f"e_value={pairs['evalue'].max():.2g} N={len(pairs)} {chromosomes} {strand}",
        *(
            f"{number:3d}-{row:3d}:\t{a['gene']}\t{b['gene']}\t{evalue:7.1g}"
            for row, (a, b, evalue) in enumerate(zip(first, second, pairs["evalue"], strict=True))
        ),
    ]
