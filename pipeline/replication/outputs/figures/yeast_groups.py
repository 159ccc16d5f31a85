"""The doubled yeasts without their ohnologs, and yeast's families by whether one gene is essential."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import PAIRS, draw_histogram, identity_axes
from paradrift._core.plots.style import (
    BLACK,
    BLUE,
    GREY,
    PAGE,
    VERMILION,
    Look,
    letter_panels,
    panels,
)
from replication.datasets.genomes import yeasts_without_wgd
from replication.outputs.looks import draw_intervals, species_of
from replication.study.queries import Study, list_counts
from replication.study.survey import yeast_removals


def measure(study: Study) -> pd.DataFrame:
    doubled = yeast_removals()
    plain = [genome.name for genome in yeasts_without_wgd()]
    gammas = [study.estimate(name, "gamma").value for name in plain]
    yeasts = pd.concat([doubled, pd.DataFrame({"proteome": plain, "gamma": gammas})])
    return pd.concat([yeasts.assign(panel="A"), list_counts("essential").assign(panel="B")])


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 3.1, columns=2, width_ratios=[1.1, 1])
    yeasts = table[table["panel"] == "A"]
    rows = np.arange(len(yeasts))
    random = yeasts.filter(regex="^without_random").set_axis(["value", "low", "high"], axis=1)
    draw_intervals(
        axes[0], rows + 0.2, random, Look(GREY, "s"), sideways=True, label="random duplicates out"
    )
    axes[0].plot(yeasts["gamma"], rows, "o", color=BLACK, label="all genes")
    axes[0].plot(yeasts["without_ohnologs"], rows, "D", color=VERMILION, label="ohnologs out")
    axes[0].axhline(yeasts["without_ohnologs"].count() - 0.5, color=GREY, linewidth=0.4)
    axes[0].set_yticks(rows, [species_of(name) for name in yeasts["proteome"]])
    axes[0].set(ylim=(len(rows) - 0.5, -0.5), xlabel="γ, published recipe")
    groups = table[table["panel"] == "B"].groupby("group")
    for (group, one), look in zip(groups, (Look(BLUE, "^"), Look(GREY, "v")), strict=True):
        label = f"{group} (γ = {one['gamma'].iloc[0]:.1f})"
        draw_histogram(axes[1], one, "paralog_pairs", look, label)
    identity_axes(axes[1], PAIRS, regions=False)
    axes[1].set_ylim(bottom=1.5)
    axes[1].legend(loc="lower left")
    letter_panels(axes, ["Yeasts with a WGD, and without", f"Families of {species_of('yeast')}"])
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower left", ncols=3)
    return figure
