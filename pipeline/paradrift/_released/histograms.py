"""Several proteomes' histograms in one figure."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import draw_histogram, identity_axes
from paradrift._core.plots.style import LOOKS, Look, panels, plain_label


def compare_proteomes(
    histograms: pd.DataFrame, curves: pd.DataFrame, reference: pd.DataFrame
) -> Figure:
    """Users' proteomes and their fitted curves over the paper's six. Frames have `density`."""
    figure, (axes,) = panels(6.2, 4.2)
    for (species, one), look in zip(reference.groupby("species", sort=False), LOOKS, strict=False):
        faint = Look("#BBBBBB", look.marker)
        draw_histogram(axes, one, "density", faint, species, linewidth=0.6, markersize=3)
    for number, (name, one) in enumerate(histograms.groupby("proteome", sort=False)):
        look = LOOKS[number % len(LOOKS)]
        draw_histogram(axes, one, "density", look, plain_label(name), linestyle="", markersize=5)
        curve = curves[curves["proteome"] == name]
        draw_histogram(axes, curve, "density", Look(look.color, ""), None, linewidth=1.4)
    identity_axes(axes, "Share of all gene pairs, per point of identity")
    figure.legend(loc="outside lower center", ncols=3)
    return figure
