"""A comparison's part of the page."""

from functools import partial

from paradrift._core.charts.chart import available
from paradrift._core.charts.of_several import ComparisonCharts
from paradrift._core.plots.meanings import event_color
from paradrift._core.report.comparison import rate_words, words
from paradrift._core.report.methods import comparison_methods
from paradrift._core.report.page.comparison_data import tree_data
from paradrift._core.report.page.downloads import Download, Picture, packed
from paradrift._core.report.page.templating import fill

_LISTED_PAIRS, _POLYPLOIDS = 100, 6


def comparison_part(charts: ComparisonCharts) -> str:
    found, pictures = charts.found, dict[str, list[Picture]]()
    for chart in charts.of_all():
        pictures.setdefault(chart.name, []).append(Picture.of(chart))
    told = {
        one.proteome: one.reference
        for event in found.events[::-1]
        for one in event.subgenomes
        if one.told_by
    }
    retention = available(partial(charts.retention, name) for name in sorted(told)[:_POLYPLOIDS])
    splits = charts.splits.sort_values("split")
    tables = {
        "events": charts.mine("placed_events").assign(
            genomes=["; ".join(one.genomes) for one in found.events]
        ),
        "branches": charts.branches,
        "splits": splits,
        "genome_pairs": charts.mine("genome_pairs"),
    }
    return fill(
        "comparison",
        say=words,
        rates=rate_words,
        found=found,
        named=charts.named,
        event_color=event_color,
        pictures=pictures,
        retention=[(Picture.of(one), told[one.subject]) for one in retention],
        tables={name: Download.of_table("", name, table) for name, table in tables.items()},
        newick=Download.of("species_tree.nwk", "text/plain", f"{found.tree}\n".encode()),
        splits={
            name: splits.loc[splits["proteome"] == name, "relatives"].tolist()
            for name in charts.names
        },
        pairs=found.pairs[:_LISTED_PAIRS],
        methods=comparison_methods(charts.connection, charts.number, found),
        data=packed(tree_data(charts)),
    )
