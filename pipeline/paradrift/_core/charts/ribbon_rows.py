"""Where each chromosome and each ribbon stands in the plot across genomes."""

from collections.abc import Callable
from itertools import pairwise

import pandas as pd

from paradrift._core.store.frames.gene_layout import Layout, block_spans

_GAP, _ALL_GAPS = 0.008, 0.12  # shares of a row
_CRUMB, _FEW_IN_CRUMBS = 0.002, 0.2  # shares of a genome's genes
_FEWEST = 3  # pairs in a ribbon


def ribbon_tables(
    names: list[str],
    reference: str,
    layout: Callable[[str], Layout],
    anchors: Callable[[str, str], pd.DataFrame],
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The ribbons, and the chromosomes. Each of those lies below its partners, so few ribbons cross."""
    shown = {name: _without_crumbs(layout(name).chromosomes) for name in names}
    rows, ribbons = [_row(shown[names[0]])], []
    for upper, lower in pairwise(names):
        pairs, own = anchors(upper, lower), shown[lower]
        is_shown = pairs["chromosome_a"].isin(shown[upper]["chromosome"])
        pairs = pairs[is_shown & pairs["chromosome_b"].isin(own["chromosome"])]
        above = _along(rows[-1], pairs["chromosome_a"], pairs["place_a"])
        middles = own["chromosome"].map(above.groupby(pairs["chromosome_b"]).median())
        rows.append(_row(own.loc[middles.astype(float).sort_values(kind="stable").index]))
        if reference in (upper, lower):
            origin = pairs["chromosome_a" if reference == upper else "chromosome_b"]
        else:
            origins = anchors(reference, upper).groupby("gene_b")["chromosome_a"].first()
            origin = pairs["gene_a"].map(origins)
        spans = _spans(pairs.assign(origin=origin))
        for side, row in zip("ab", rows[-2:], strict=True):
            for end in (f"first_{side}", f"last_{side}"):
                spans[end] = _along(row, spans[f"chromosome_{side}"], spans[end])
        ribbons.append(spans.drop(columns="run").assign(proteome_a=upper, proteome_b=lower))
    chromosomes = pd.concat(rows, keys=names, names=["proteome"]).reset_index("proteome")
    return pd.concat(ribbons, ignore_index=True), chromosomes.drop(columns="end")


def _without_crumbs(chromosomes: pd.DataFrame) -> pd.DataFrame:
    """A draft that is mostly crumbs keeps them."""
    shares = chromosomes["genes"] / chromosomes["genes"].sum()
    is_crumb = shares < _CRUMB
    return chromosomes[~is_crumb] if shares[is_crumb].sum() < _FEW_IN_CRUMBS else chromosomes


def _row(chromosomes: pd.DataFrame) -> pd.DataFrame:
    gap = min(_GAP, _ALL_GAPS / len(chromosomes))
    width = chromosomes["genes"] / chromosomes["genes"].sum() * (1 - gap * (len(chromosomes) - 1))
    right = (width + gap).cumsum() - gap
    return chromosomes.assign(left=right - width, right=right)


def _along(row: pd.DataFrame, chromosome: pd.Series, place: pd.Series) -> pd.Series:
    own = row.set_index("chromosome").loc[chromosome].set_axis(place.index)
    return own["right"] - (own["end"] - place + 0.5) / own["genes"] * (own["right"] - own["left"])


def _spans(pairs: pd.DataFrame) -> pd.DataFrame:
    """A block is cut where its genes' chromosome in the reference changes."""
    pairs = pairs.astype({"origin": "string"}).sort_values(["block", "place_a"])
    is_common = (
        pairs.groupby(["block", "origin"], dropna=False)["place_a"].transform("size") >= _FEWEST
    )
    origin = pairs["origin"].where(is_common).groupby(pairs["block"]).ffill()
    origin = origin.groupby(pairs["block"]).bfill().fillna("")
    run = origin.ne(origin.shift(fill_value="")).cumsum()
    return block_spans(pairs.assign(origin=origin, run=run), ["block", "run", "origin"])
