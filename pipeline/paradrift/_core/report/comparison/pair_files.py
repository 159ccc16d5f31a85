"""Two genomes' orthologs and blocks, in the formats of MCScanX and JCVI."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from paradrift._core.align.between import MAX_EVALUE
from paradrift._core.inputs.folders.file_names import name_words
from paradrift._core.report import mcscanx
from paradrift._core.report.files import tab_separated
from paradrift._core.report.mcscanx import word
from paradrift._core.store.database import Connection, frame, of_pair, rows

_MINE = "where proteome_a = $1 and proteome_b = $2"


def _places(connection: Connection, name: str) -> pd.DataFrame:
    return mcscanx.gene_places(connection, _proteome_id(connection, name))


def _proteome_id(connection: Connection, name: str) -> int:
    return int(rows(connection, "from proteomes where proteome = ?", name)[0]["proteome_id"])


def bed(connection: Connection, name: str) -> str:
    genes = _places(connection, name).fillna({"strand": "+"})  # JCVI's figures need one
    return "".join(
        f"{word(chromosome)}\t{max(start - 1, 0)}\t{stop}\t{word(gene)}\t0\t{strand}\n"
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
        for _, block in self._anchors().groupby("block"):
            pairs = block[["gene_a", "gene_b", "bitscore"]].itertuples(index=False)
            lines += ["###", *(f"{word(a)}\t{word(b)}\t{score:.0f}" for a, b, score in pairs)]
        return "".join(f"{line}\n" for line in lines)

    def gene_table(self) -> str:
        return mcscanx.gene_lines(pd.concat(self._genes()))

    def collinearity(self) -> str:
        pairs, genes = self._anchors(), self._genes()
        for side, column, table in zip(
            ("first", "second"), ("gene_a", "gene_b"), genes, strict=True
        ):
            pairs[side] = table.loc[pairs[column]].to_dict("records")
        return mcscanx.blocks_text(pairs, MAX_EVALUE, sum(map(len, genes)))

    @cached_property
    def _prefixes(self) -> list[str]:
        """Readers tell the species by the first two letters of a chromosome's name."""
        initials = [
            "".join(w[0] for w in name_words(name)[:2]) for name in (self.first, self.second)
        ]
        is_usable = all(len(one) == 2 and one.isascii() and one.isalpha() for one in initials)
        return initials if is_usable and initials[0] != initials[1] else ["aa", "bb"]

    def _genes(self) -> list[pd.DataFrame]:
        """By their own names, which get the prefix too if any is in both genomes."""
        tables = [_places(self.connection, name) for name in (self.first, self.second)]
        first, second = (set(table["gene"].map(word)) for table in tables)
        return [
            table.assign(
                rank=range(len(table)),
                chromosome=prefix + table["chromosome"],
                gene=f"{prefix}_" * bool(first & second) + table["gene"],
            ).set_axis(table["gene"].tolist())
            for prefix, table in zip(self._prefixes, tables, strict=True)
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
