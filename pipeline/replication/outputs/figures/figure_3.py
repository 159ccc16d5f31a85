"""Figure 3: the paper's simulation against theory."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import draw_histogram, identity_axes
from paradrift._core.plots.style import BLACK, BLUE, COLUMN, GREEN, VERMILION, Look, panels
from replication.study.samples import mean_of_samples

measure = mean_of_samples
_SERIES = {
    "paralog_pairs": (Look(BLACK, "o"), "all pairs", r"$p^{-4}$"),
    "duplicate_pairs": (Look(BLUE, "s"), "spanning forest", "branch-point law"),
    "tracked_pairs": (Look(VERMILION, "^"), "tracked siblings", "sibling law (2007)"),
}


def draw(table: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(COLUMN, 3.3)
    table = table[table["identity_low"] >= 0.2]
    for column, (look, label, law) in _SERIES.items():
        draw_histogram(axes, table, column, look, label, linestyle="")
        draw_histogram(axes, table, f"{column}_theory", Look(look.color, ""), law)
    identity_axes(axes, "Pairs per bin, mean of the samples", regions=False)
    axes.set_ylim(bottom=0.3)
    axes.text(0.03, 0.03, "Simulated data", transform=axes.transAxes, color=GREEN)
    axes.legend(loc="upper right")
    return figure
