"""One colour and marker for each organism and each group, in every figure."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from paradrift._core.plots.histogram import italic
from paradrift._core.plots.style import BLUE, GREEN, LOOKS, ORANGE, PURPLE, SKY, VERMILION, Look
from replication.datasets.genomes import genomes, paper_genomes

TAXA = {
    "bacteria": Look(BLUE, "o"),
    "archaea": Look(SKY, "s"),
    "fungi": Look(VERMILION, "D"),
    "protists": Look(ORANGE, "X"),
    "plants": Look(GREEN, "^"),
    "animals": Look(PURPLE, "v"),
}
METHODS = {"corrected": Look(BLUE, "o"), "published": Look(ORANGE, "s")}


def look_of(name: str) -> Look:
    return LOOKS[[genome.name for genome in paper_genomes()].index(name) % len(LOOKS)]


def species_of(name: str) -> str:
    return italic(genomes()[name].species)


def draw_intervals(
    axes: Axes, across: Any, table: pd.DataFrame, look: Look, sideways: bool = False, **options: Any
) -> None:
    """`table` has `value`, `low` and `high`, and `across` places each row."""
    errors = [table["value"] - table["low"], table["high"] - table["value"]]
    style: dict[str, Any] = {"linestyle": "", "elinewidth": 0.7, **look._asdict(), **options}
    if sideways:
        axes.errorbar(table["value"], across, xerr=errors, **style)
    else:
        axes.errorbar(across, table["value"], yerr=errors, **style)


def gene_axis(axes: Axes, ticks: tuple[int, ...] = (2_000, 5_000, 20_000)) -> None:
    axes.set(xscale="log", yscale="log", xlabel="Genes")
    axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
    axes.tick_params(axis="x", which="minor", labelbottom=False)
