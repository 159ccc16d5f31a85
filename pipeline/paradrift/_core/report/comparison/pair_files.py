"""Two genomes' orthologs and blocks, in the formats of MCScanX and JCVI."""

from dataclasses import dataclass

import pandas as pd

from paradrift._core.align.between import MAX_EVALUE
from paradrift._core.report import mcscanx
from paradrift._core.report.files import as_words, tab_separated
from paradrift._core.report.short_names import species_letters
from paradrift._core.store.database import Connection, frame, of_pair, rows

_MINE = "where proteome_a = $1 and proteome_b = $2"


def _places(connection: Connection, name: str) -> pd.DataFrame:
    return mcscanx.gene_places(connection, _proteome_id(connection, name))


def _proteome_id(connection: Connection, name: str) -> int:
    return int(rows(connection, "from proteomes where proteome = ?", name)[0]["proteome_id"])


def gene_words(connection: Connection, name: str) -> dict[str, str]:
    return mcscanx.gene_words(connection, _proteome_id(connection, name))


def bed(connection: Connection, name: str) -> str:
    genes = _places(connection, name).fillna({"strand": "+"})  # JCVI's figures need one
    chromosomes, words = as_words(genes["chromosome"]), gene_words(connection, name)
    return "".join(
        f"{chromosomes[chromosome]}\t{max(start - 1, 0)}\t{stop}\t{words[gene]}\t0\t{strand}\n"
        for chromosome, gene, start, strand, stop in genes.itertuples(index=False)
    )


@dataclass(frozen=True)
class PairFiles:
    """Of the blocks of orthologs, without those that an older duplication left."""

    connection: Connection
    first: str
    second: str

    def has_blocks(self) -> bool:
        return not self._select(f"from cross_blocks {_MINE} and is_orthologous limit 1").empty

    def orthologs(self) -> str:
        return tab_separated(
            self._select(f"select * exclude (comparison) from orthologs {_MINE} order by all")
        )

    def anchors(self) -> str:
        lines = []
        first, second = (gene_words(self.connection, name) for name in (self.first, self.second))
        for _, block in self._anchors().groupby("block"):
            pairs = block[["gene_a", "gene_b", "bitscore"]].itertuples(index=False)
            lines += ["###", *(f"{first[a]}\t{second[b]}\t{score:.0f}" for a, b, score in pairs)]
        return "".join(f"{line}\n" for line in lines)

    def gene_table(self) -> str:
        return mcscanx.gene_lines(pd.concat(self._genes()))

    def collinearity(self) -> str:
        genes = self._genes()
        return mcscanx.blocks_text(self._anchors(), genes, MAX_EVALUE, sum(map(len, genes)))

    def names(self) -> str:
        return mcscanx.name_table(dict(zip((self.first, self.second), self._genes(), strict=True)))

    def _genes(self) -> list[pd.DataFrame]:
        """The genes get their species' letters too, if any name is in both genomes."""
        names = (self.first, self.second)
        words = [gene_words(self.connection, name) for name in names]
        is_shared = not set(words[0].values()).isdisjoint(words[1].values())
        return [
            mcscanx.renamed(
                _places(self.connection, name),
                letters,
                {gene: f"{letters}_" * is_shared + word for gene, word in its.items()},
            )
            for name, letters, its in zip(names, species_letters(*names), words, strict=True)
        ]

    def _anchors(self) -> pd.DataFrame:
        ids = (_proteome_id(self.connection, name) for name in (self.first, self.second))
        return self._select(
            f"""
            select block, gene_a, gene_b, evalue, bitscore
            from (from syntenic_pairs {_MINE})
            join (from cross_hits {of_pair(*ids)}) using (gene_a, gene_b)
            join (from gene_order where proteome = $1) as a on a.gene_id = gene_a_id
            order by block, a.gene_rank, gene_b
            """
        )

    def _select(self, query: str) -> pd.DataFrame:
        return frame(self.connection, query, self.first, self.second)
