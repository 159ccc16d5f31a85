"""Where duplicates lie: the dot plot, and the histogram split by label."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from paradrift._core.plots.event_plots import event_groups
from paradrift._core.plots.style import BLUE, GREEN, ORANGE, VERMILION

LABEL_COLORS = {"collinear": VERMILION, "tandem": BLUE, "proximal": GREEN, "dispersed": "#B5B5B5"}
_ASIDE = "#8C6D31"
_APART = {"haplotig": _ASIDE, "no position": ORANGE}
_OTHERS = "#D9D9D9"
_MAX_BORDERS = 40
_CROWDED = 4_000
_VECTOR_POINTS = 500


def draw_dot_plot(axes: Axes, pairs: pd.DataFrame, chromosome_ends: list[int]) -> None:
    """`pairs` has `place_a`, `place_b` (genes from the genome's start) and `label`.

    With a column `event`, collinear pairs are coloured by it, and all others are grey.
    """
    groups = [(name, color, pairs[pairs["label"] == name]) for name, color in LABEL_COLORS.items()]
    if "event" in pairs:
        is_collinear, is_aside = (pairs["label"] == label for label in ("collinear", "haplotig"))
        others = ("other duplicates", _OTHERS, pairs[~is_collinear & ~is_aside])
        groups = [
            *event_groups(pairs[is_collinear]),
            ("haplotigs", _ASIDE, pairs[is_aside]),
            others,
        ]
    for name, color, some in reversed(groups):
        if len(some):
            places = some[["place_a", "place_b"]].to_numpy(float)
            axes.scatter(
                places.ravel(),
                places[:, ::-1].ravel(),
                color=color,
                s=2.5 if len(pairs) < _CROWDED else 1,
                label=name,
                linewidth=0,
                rasterized=len(pairs) > _VECTOR_POINTS,
            )
    if len(chromosome_ends) <= _MAX_BORDERS:
        for draw in (axes.vlines, axes.hlines):
            draw(chromosome_ends, 0, chromosome_ends[-1], color="#DDDDDD", linewidth=0.4, zorder=0)
    span, name = (0, chromosome_ends[-1]), "Genes along the genome"
    axes.set(xlim=span, ylim=span, xlabel=name, ylabel=name, aspect="equal")
    axes.locator_params(nbins=4)


def draw_labels(axes: Axes, counts: pd.DataFrame) -> None:
    """`counts` has `identity_low`, `identity_high`, `label` and `duplicate_pairs`."""
    colors = LABEL_COLORS | _APART
    labels = counts["label"].fillna("no position")
    edges = np.union1d(counts["identity_low"], counts["identity_high"])
    stacked = np.zeros(len(edges) - 1)
    for label, color in colors.items():
        if len(some := counts[labels == label]):
            below = stacked
            heights = np.histogram(some["identity_low"], edges, weights=some["duplicate_pairs"])[0]
            stacked = below + heights
            axes.stairs(stacked, 100 * edges, baseline=below, fill=True, color=color, label=label)
    axes.vlines(100 * edges, 0, stacked.max(), color="white", linewidth=0.3)
    axes.set(
        xlabel="Identity (%)", ylabel="Duplicate pairs per bin", xlim=(15, 100), ylim=(0, None)
    )
    # Above the axes, since the tallest bar may stand at either end.
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, reverse=True)
