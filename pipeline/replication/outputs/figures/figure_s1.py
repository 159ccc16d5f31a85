"""Figure S1: fly's histogram with another cutoff, another algorithm and another matrix."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import PAIRS, centres, draw_histogram, identity_axes
from paradrift._core.plots.style import BLACK, BLUE, GREEN, GREY, PAGE, Look, letter_panels, panels
from replication.outputs.looks import look_of, species_of
from replication.study.histograms import STRICT, USUAL, fly_searches

measure = fly_searches


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 3.0, columns=2, sharey=True)
    searches = dict(list(table.groupby("search")))
    for panel, name in zip(axes, (USUAL, "BLOSUM45"), strict=True):
        draw_histogram(panel, searches[name], "paralog_pairs", look_of("fly"), name, markersize=5)
    others = [
        (0, STRICT, Look(BLACK, "D")),
        (0, "Smith–Waterman", Look(BLUE, "*")),
        (1, "BLOSUM62", Look(GREEN, "s")),
    ]
    for number, name, look in others:
        hollow = {"markerfacecolor": "none", "markeredgecolor": look.color, "markeredgewidth": 0.7}
        draw_histogram(
            axes[number], searches[name], "paralog_pairs", look, name, linestyle="", **hollow
        )
    for panel in axes:
        identity_axes(panel, PAIRS, regions=False)
        panel.legend(loc="lower center")
    axes[0].set_ylim(top=1.5e5)
    inset = axes[0].inset_axes((0.63, 0.72, 0.35, 0.27))
    inset.axhline(1, color=GREY, linewidth=0.5)
    inset.plot(centres(searches[STRICT]), searches[STRICT]["ratio"], color=BLACK, marker=".")
    inset.set(ylim=(0, 1.1), xticks=[20, 60, 100], yticks=[0, 1])
    inset.set_ylabel("1e-30 / 1e-10", fontsize=6.5)
    letter_panels(axes, [f"{species_of('fly')}: cutoff and algorithm", "Matrix"])
    return figure
