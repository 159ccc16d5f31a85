"""Figure 1: the six organisms' histograms, raw and normalised."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import PAIRS, draw_histogram, draw_power_law, identity_axes
from paradrift._core.plots.style import PAGE, letter_panels, panels
from replication.outputs.looks import look_of, species_of
from replication.study.histograms import six_histograms

measure = six_histograms


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 3.3, columns=2)
    labels = {"paralog_pairs": PAIRS, "normalised": "Share of all gene pairs per bin"}
    for panel, (column, label) in zip(axes, labels.items(), strict=True):
        for name, one in table.groupby("proteome", sort=False):
            draw_histogram(panel, one, column, look_of(name), species_of(name))
        draw_power_law(panel, 2.5 * table.loc[table["identity_low"] == 0.5, column].max())
        identity_axes(panel, label)
    letter_panels(axes)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
