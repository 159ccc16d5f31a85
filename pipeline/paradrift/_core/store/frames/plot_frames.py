"""Where a proteome's duplicates lie along its genome, as frames for plotting."""

import pandas as pd

from paradrift._core.store.database import Connection, frame, of_proteome
from paradrift._core.store.frames.gene_layout import Layout


def dot_plot_pairs(connection: Connection, proteome_id: int) -> tuple[pd.DataFrame, list[int]]:
    """Duplicate and collinear pairs with their places and events, and where each chromosome ends."""
    layout = Layout.of(connection, proteome_id)
    pairs = layout.placed(plotted_pairs(connection, proteome_id), "a", "b")
    return pairs[["label", "event", "place_a", "place_b"]], layout.chromosomes["end"].tolist()


def plotted_pairs(connection: Connection, proteome_id: int) -> pd.DataFrame:
    """One pair for each duplication, and every collinear pair."""
    mine = of_proteome(proteome_id)
    return frame(
        connection,
        f"""
        select gene_a, gene_b, label, null as block, null as event from duplicate_labels
        {mine} and label <> 'collinear'
        union select gene_a, gene_b, 'collinear', block, event
        from collinear_pairs left join dated_blocks using (proteome_id, block) {mine}
        order by all
        """,
    )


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
    """Duplicate pairs by bin, label and event."""
    return frame(
        connection,
        f"""
        select identity_low, identity_high, label, event, count(*) as duplicate_pairs
        from duplicate_labels
        join binned_pairs using (proteome_id, gene_a_id, gene_b_id)
        join bins using (proteome_id, identity_bin)
        left join dated_blocks using (proteome_id, block)
        {of_proteome(proteome_id)}
        group by all
        order by all
        """,
    )


def events_on_tree(connection: Connection, proteome_id: int) -> dict[int, int]:
    """The placed event that has most of the pairs of each of a genome's own events."""
    query = f"""
        select dated_blocks.event, lineage_pairs.event from collinear_pairs
        join dated_blocks using (proteome_id, proteome, block)
        join lineage_pairs using (proteome, gene_a, gene_b)
        {of_proteome(proteome_id)} and dated_blocks.event > 0 and lineage_pairs.event > 0
        group by all order by count(*), lineage_pairs.event desc
    """
    return dict(connection.execute(query).fetchall())
