"""The clock against held-out families, and its ages against IQ-TREE's."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import centres
from paradrift._core.plots.style import BLACK, GREY, LOOKS, PAGE, letter_panels, panels
from replication.outputs.looks import species_of
from replication.study.clocks import iqtree_ages
from replication.study.held_out import OURS, held_out
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    rivals = study.measured(held_out)[["name", "rival", "behind", "behind_error"]]
    return pd.concat([rivals[rivals["rival"] != OURS], iqtree_ages(study)])


def draw(table: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(PAGE, 2.5, columns=2, width_ratios=[1.15, 1])
    rivals = table.dropna(subset="rival")
    for number, (name, one) in enumerate(rivals.groupby("name", sort=False)):
        rows = np.arange(len(one)) + 0.11 * (number - 2.5)
        style = {"linestyle": "", "elinewidth": 0.7, "markersize": 3, **LOOKS[number]._asdict()}
        left.errorbar(
            one["behind"], rows, xerr=1.96 * one["behind_error"], label=species_of(name), **style
        )
    left.set_yticks(range(len(one)), [rival.replace(", ", ",\n") for rival in one["rival"]])
    left.set(ylim=(len(one) - 0.5, -0.5), xlabel="Log likelihood per family, less our clock's")
    left.axvline(0, color=GREY, linewidth=0.6, zorder=0)
    left.legend(loc="upper left", handletextpad=0, labelspacing=0.1, borderaxespad=0)
    for model, one in table.dropna(subset="model").groupby("model", sort=False):
        right.plot(
            centres(one), one["age_over_ours"], "o-", color=BLACK, markersize=2.5, linewidth=0.7
        )
        right.text(
            centres(one).iloc[0] - 1.5,
            one["age_over_ours"].iloc[0],
            model,
            size=7,
            ha="right",
            va="center",
        )
    right.axhline(1, xmin=0.43, color=GREY, linewidth=0.6, zorder=0)
    right.set(
        xlim=(13, 88),
        xticks=range(40, 90, 10),
        xlabel="Identity (%)",
        ylabel="IQ-TREE's age over ours",
    )
    letter_panels([left, right], ["Held-out families", "The same families in IQ-TREE"])
    return figure
