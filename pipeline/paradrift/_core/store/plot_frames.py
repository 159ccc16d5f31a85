"""Where a proteome's duplicates lie along its genome, as frames for plotting."""

import re

import pandas as pd

from paradrift._core.store.database import Connection, frame, of_proteome


def dot_plot_pairs(connection: Connection, proteome_id: int) -> tuple[pd.DataFrame, list[int]]:
    """Duplicate and collinear pairs with their places and events, and where each chromosome ends."""
    mine = of_proteome(proteome_id)
    order = frame(connection, f"select gene_id, chromosome, gene_rank from gene_order {mine}")
    sizes = order.groupby("chromosome").size()
    sizes = sizes[sorted(sizes.index, key=_natural)]
    offsets = order["chromosome"].map(sizes.cumsum() - sizes)
    place = (offsets + order["gene_rank"]).set_axis(order["gene_id"])
    pairs = frame(
        connection,
        f"""
        select gene_a_id, gene_b_id, label, null as event from duplicate_labels
        {mine} and label <> 'collinear'
        union select gene_a_id, gene_b_id, 'collinear', event
        from collinear_pairs left join dated_blocks using (proteome_id, block) {mine}
        order by all
        """,
    )
    pairs["place_a"], pairs["place_b"] = (pairs.pop(f"gene_{end}_id").map(place) for end in "ab")
    return pairs, sizes.cumsum().tolist()


def collinear_ks(connection: Connection, proteome_id: int) -> pd.DataFrame:
    """The Ks of each collinear pair that has one, and its event."""
    return frame(
        connection,
        f"""
        select event, pair_ks.ks from collinear_pairs
        join pair_ks using (proteome_id, gene_a_id, gene_b_id)
        join dated_blocks using (proteome_id, block)
        {of_proteome(proteome_id)} order by all
        """,
    )


def label_counts(connection: Connection, proteome_id: int) -> pd.DataFrame:
    """Duplicate pairs by bin and label."""
    return frame(
        connection,
        f"""
        select identity_low, identity_high, label, count(*) as duplicate_pairs
        from duplicate_labels
        join binned_pairs using (proteome_id, gene_a_id, gene_b_id)
        join bins using (proteome_id, identity_bin)
        {of_proteome(proteome_id)}
        group by all
        order by all
        """,
    )


def _natural(name: str) -> list[str]:
    """So that chromosome 2 comes before 10."""
    return [part.zfill(12) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]
