"""Figure 5: worm's five largest families, the whole genome, and the rest."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import PAIRS, draw_histogram, draw_power_law, identity_axes
from paradrift._core.plots.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PAGE,
    PURPLE,
    VERMILION,
    Look,
    panels,
)
from replication.outputs.looks import look_of, species_of
from replication.study.histograms import worm_families

measure = worm_families
_FAMILY_LOOKS = [
    Look(*pair) for pair in zip((BLUE, GREEN, VERMILION, PURPLE, ORANGE), "<>*hX", strict=True)
]


def draw(table: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(0.75 * PAGE, 2.9)
    looks = [look_of("worm"), Look(GREY, "o"), *_FAMILY_LOOKS]
    for (group, one), look in zip(table.groupby("group", sort=False), looks, strict=True):
        label = species_of("worm") if group == "genome" else group
        if group.startswith("family"):
            label += f", {one['genes'].iloc[0]} genes"
        draw_histogram(axes, one, "paralog_pairs", look, label, linewidth=0.7)
    middle = table.loc[table["identity_low"] == 0.5, "paralog_pairs"].max()
    draw_power_law(axes, 3 * middle)
    draw_power_law(axes, middle / 200, gamma=5, linestyle="-")
    identity_axes(axes, PAIRS, regions=False)
    axes.set_ylim(bottom=0.6)
    figure.legend(loc="outside right center")
    return figure
