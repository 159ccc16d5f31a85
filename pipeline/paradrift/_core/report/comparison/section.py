"""What the report's opening shows of a comparison."""

from typing import Any

import pandas as pd

from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.plots.history import draw_histories
from paradrift._core.plots.species_tree import draw_lineages, draw_species_tree
from paradrift._core.report.comparison import rate_words, words
from paradrift._core.report.downloads import Download
from paradrift._core.report.subgenomes import subgenome_files
from paradrift._core.store.comparisons import comparison_table, read_comparison
from paradrift._core.store.database import Connection

_PANELS, _LISTED_PAIRS, _POLYPLOIDS = 24, 500, 6


def comparison_section(connection: Connection, number: int) -> dict[str, Any]:
    def mine(table: str) -> pd.DataFrame:
        return comparison_table(connection, table, number)

    found = read_comparison(connection, number, with_genomes=False)
    named, splits, paralogs = words.named_tree(found), mine("lineage_splits"), mine("lineage_pairs")
    tree = draw_species_tree(named, mine("placed_events"), words.weak_support(found))
    splits["split"] = splits.sort_values("branch").groupby("proteome").cumcount() + 1
    drawn = [name for _, name in sorted(zip(named.tree.rows, named.names, strict=False))]
    lineages = {}
    for unit in ("age", "ks"):
        known = paralogs.groupby("proteome")[unit].count()
        names = [name for name in drawn if known.get(name, 0) >= EVENTS.fewest_ks]
        if shown := names[:: -(-len(names) // _PANELS) or 1]:
            figure = draw_lineages(paralogs, splits, shown, unit)
            lineages[unit] = Download.of_figure(f"lineage_{unit}", figure)
    epochs = mine("adjusted_epochs")
    events = mine("event_genomes")[["event", "proteome"]].merge(mine("placed_events"), on="event")
    dated = [name for name in drawn if epochs.loc[epochs["proteome"] == name, "duplications"].any()]
    histories = []
    if shown := dated[:: -(-len(dated) // _PANELS) or 1]:
        figure = draw_histories(epochs, events, shown)
        histories = [
            Download.of_figure("adjusted_histories", figure),
            Download.of_table("adjusted_epochs", epochs),
        ]
    windows = mine("subgenome_windows").drop(columns="proteome_id")
    told = [
        (n, one)
        for n, event in enumerate(found.events, 1)
        for one in event.subgenomes
        if one.told_by
    ]
    subgenomes = [
        (
            event,
            one,
            subgenome_files(
                windows[(windows["event"] == event) & (windows["proteome"] == one.proteome)]
            ),
        )
        for event, one in told[:_POLYPLOIDS]
    ]
    listed = found.pairs[:_LISTED_PAIRS]
    return {
        "words": words,
        "rate_words": rate_words,
        "found": found,
        "histories": histories,
        "subgenomes": subgenomes,
        "branch_table": Download.of_table(
            "branches", mine("branches").merge(mine("branch_rates"), how="left")
        ),
        "changed_table": Download.of_table(
            "changed_families", pd.DataFrame(found.changed_families)
        ),
        "about": mine("comparisons").iloc[0].to_dict(),
        "genomes": named.tree.tips,
        "tree": Download.of_figure("species_tree", tree),
        "newick": Download.of("species_tree.nwk", "text/plain", f"{found.tree}\n".encode()),
        "lineages": lineages,
        "splits": {
            name: splits.loc[splits["proteome"] == name, "relatives"].tolist() for name in drawn
        },
        "split_table": Download.of_table("splits", splits),
        "pairs": words.pair_rows(listed),
        "depth_notes": [one.depth_note for one in listed],
        "pair_table": Download.of_table("genome_pairs", mine("genome_pairs")),
    }
