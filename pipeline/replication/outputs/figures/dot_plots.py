"""Dot plots of a doubled yeast, a yeast that was not doubled, and a bacterium."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from paradrift._core.plots.gene_order import LABEL_COLORS, draw_dot_plot
from paradrift._core.plots.style import PAGE, letter_panels, panels
from paradrift._core.store.frames.plot_frames import dot_plot_pairs
from replication.outputs.looks import species_of
from replication.study.queries import Study

_SHOWN = ("yeast", "Kluyveromyces_lactis", "ecoli")
_END = "chromosome end"


def measure(study: Study) -> pd.DataFrame:
    tables = []
    for name in _SHOWN:
        pairs, ends = dot_plot_pairs(study.connection, study.summary.loc[name, "proteome_id"])
        borders = pd.DataFrame({"label": _END, "place_a": ends, "place_b": ends})
        tables.append(pd.concat([pairs.drop(columns="event"), borders]).assign(proteome=name))
    return pd.concat(tables)


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 2.7, columns=len(_SHOWN))
    for panel, (_, one) in zip(axes, table.groupby("proteome", sort=False), strict=True):
        is_end = one["label"] == _END
        draw_dot_plot(panel, one[~is_end], list(one.loc[is_end, "place_a"]))
    for panel in axes[1:]:
        panel.set_ylabel("")
    letter_panels(axes, [species_of(name) for name in _SHOWN])
    keys = [
        Line2D([], [], color=color, marker="o", linestyle="") for color in LABEL_COLORS.values()
    ]
    figure.legend(keys, list(LABEL_COLORS), loc="outside lower center", ncols=4)
    return figure
