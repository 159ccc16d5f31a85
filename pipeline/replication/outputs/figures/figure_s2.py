"""Figure S2: paralog pairs against genes."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paradrift._core.plots.style import BLACK, COLUMN, panels
from replication.datasets.genomes import paper_genomes
from replication.outputs.looks import gene_axis, look_of, species_of
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    names = [genome.name for genome in paper_genomes()]
    return study.summary.loc[names, ["genes", "paralog_pairs"]].reset_index()


def draw(table: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(COLUMN, 2.8)
    for name, one in table.groupby("proteome", sort=False):
        look = look_of(name)._asdict()
        sns.scatterplot(
            one, x="genes", y="paralog_pairs", s=35, label=species_of(name), ax=axes, **look
        )
    draw_slope_two(axes, table)
    gene_axis(axes)
    axes.legend()
    return figure


def draw_slope_two(axes: Axes, table: pd.DataFrame) -> None:
    genes = np.array([table["genes"].min() / 1.2, table["genes"].max() * 1.2])
    height = np.exp(np.log(table["paralog_pairs"] / table["genes"] ** 2.0).mean())
    axes.plot(genes, height * genes**2, color=BLACK, linewidth=0.8, label="slope 2", zorder=0)
    axes.set_ylabel("Paralog pairs")
