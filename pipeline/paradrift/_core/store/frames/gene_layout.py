"""A genome's genes in one line, chromosome after chromosome, as figures and the report lay them out."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from paradrift._core.store.database import Connection, frame, of_proteome

_LARGE = 0.004  # of the placed genes
_FEW = 12  # small contigs, which then still stand by their own names
_NUMERAL = re.compile(r"(?<![A-Z])[IVX]+$")


@dataclass(frozen=True)
class Layout:
    """`genes` has a `place` from 1 for each gene with a position, and those without come last."""

    genes: pd.DataFrame
    chromosomes: pd.DataFrame  # chromosome, genes, and the place of its `end`

    @classmethod
    def of(cls, connection: Connection, proteome_id: int) -> Self:
        mine = of_proteome(proteome_id)
        genes = frame(
            connection,
            f"""
            select places.* exclude (proteome_id, proteome), gene_rank
            from (from gene_places {mine}) as places
            left join (from gene_order {mine}) using (gene_id)
            """,
        )
        sizes = genes.groupby("chromosome").size()
        sizes = sizes[_in_order(sizes)]
        offsets = genes["chromosome"].map(sizes.cumsum() - sizes).astype(float)
        genes["place"] = offsets + genes.pop("gene_rank").astype(float)
        chromosomes = sizes.rename("genes").reset_index().assign(end=sizes.cumsum().to_numpy())
        return cls(genes.sort_values(["place", "gene_id"], ignore_index=True), chromosomes)

    @cached_property
    def segments(self) -> pd.DataFrame:
        """The chromosomes, but that a draft's many small `contigs` are one segment."""
        every = self.chromosomes.assign(contigs=1)
        small = every[every["genes"] < _LARGE * every["genes"].sum()]
        if len(small) <= _FEW:
            return every
        genes = small["genes"].sum()
        name = "rest" if genes < every["genes"].sum() / 10 else f"{len(small):,} contigs"
        rest = [name, genes, every["end"].max(), len(small)]
        return pd.concat([every.drop(small.index), pd.DataFrame([rest], columns=every.columns)])

    def rows_of(self, values: pd.Series, column: str = "gene") -> np.ndarray:
        """Of genes by their name or their `gene_id`; -1 for one that is not counted."""
        return np.asarray(pd.Index(self.genes[column]).get_indexer(values))

    def placed(self, pairs: pd.DataFrame, *ends: str) -> pd.DataFrame:
        """With the chromosome, start and place of `gene_a` or `gene_b`."""
        known = self.genes.set_index("gene")[["chromosome", "start", "place"]]
        for end in ends:
            pairs = pairs.join(known.add_suffix(f"_{end}"), on=f"gene_{end}")
        return pairs


def block_spans(pairs: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The places at which each block starts and ends. In a reversed one, `first_b` is the higher."""
    groups = pairs.assign(both=pairs["place_a"] * pairs["place_b"]).groupby(by, dropna=False)
    means = groups[["place_a", "place_b", "both"]].mean()
    is_forward = means["both"] >= means["place_a"] * means["place_b"]
    low, high = groups["place_b"].min(), groups["place_b"].max()
    return pd.DataFrame(
        {
            "pairs": groups.size(),
            "chromosome_a": groups["chromosome_a"].first(),
            "chromosome_b": groups["chromosome_b"].first(),
            "first_a": groups["place_a"].min(),
            "last_a": groups["place_a"].max(),
            "first_b": low.where(is_forward, high),
            "last_b": high.where(is_forward, low),
        }
    ).reset_index()


def _in_order(sizes: pd.Series) -> list[str]:
    """The large ones by name, and then the small ones by size."""
    # Without a III, an X or an I is a letter.
    is_roman = any(name.endswith("III") for name in sizes.index)

    def by_name(name: str) -> list[str]:
        name = _NUMERAL.sub(_arabic, name) if is_roman else name
        return [part.zfill(12) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]

    large, counts = _LARGE * sizes.sum(), sizes.to_dict()
    return sorted(counts, key=lambda name: (-min(counts[name], large), by_name(name), name))


def _arabic(numeral: re.Match[str]) -> str:
    values = [{"I": 1, "V": 5, "X": 10}[letter] for letter in numeral[0]]
    following = zip(values, [*values[1:], 0], strict=True)
    return str(sum(-value if value < after else value for value, after in following))
