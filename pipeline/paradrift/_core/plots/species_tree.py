"""The species tree with its events, and each lineage's paralogs against its splits."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.model.codons.distances import SATURATED_FROM
from paradrift._core.named_tree import NamedTree
from paradrift._core.plots.event_plots import FAINT, event_color
from paradrift._core.plots.style import BLACK, GREY, PAGE, panels, plain_label

_ROW, _PANEL, _COLUMNS, _BINS = 0.24, 1.55, 3, 36
_MARKERS = {2: "o", 3: "^"}
_BESIDE: dict[str, Any] = {"xytext": (4, 0), "textcoords": "offset points", "va": "center"}
_NUMBER: dict[str, Any] = {
    "ha": "center",
    "va": "center_baseline",
    "color": "white",
    "weight": "bold",
}


def draw_species_tree(named: NamedTree, events: pd.DataFrame, support: dict[int, str]) -> Figure:
    """From rows of `placed_events`. An event stands at its age, but never off its branch."""
    tree, rows = named.tree, named.tree.rows
    end = np.array([tree.reach(node, tree.root) for node in range(tree.root + 1)])
    width = end.max() or 1
    older = int(np.sum(events["branch"] == tree.root + 1))
    start = np.append(end[tree.parent], -width * (0.02 + 0.05 * older))
    figure, (axes,) = panels(PAGE, 0.9 + _ROW * max(tree.tips, 3))
    axes.hlines(rows, start, end, color=BLACK, capstyle="projecting")
    for node, children in tree.children.items():
        axes.vlines(end[node], *rows[children], color=BLACK)
    for tip, name in enumerate(named.names):
        axes.annotate(plain_label(name), (end[tip], rows[tip]), **_BESIDE)
    for node, text in support.items():
        axes.annotate(text, (end[node], rows[node]), color=GREY, fontsize=6, **_BESIDE)
    for branch, some in events.groupby("branch"):
        node = branch - 1
        gap = min(0.035 * width, (end[node] - start[node]) / (len(some) + 1))
        latest = end[node] - gap
        for later, event in enumerate(some.to_dict("records"), 1):
            at_age = end[node] - np.nan_to_num(event["age"] - tree.age[node])
            x = latest if node == tree.root else min(at_age, latest)
            x = max(x, start[node] + gap * (len(some) - later + 1))
            marker, color = _MARKERS.get(event["copies"], "s"), event_color(event["event"])
            axes.plot(x, rows[node], marker, color=color, markersize=13 if marker == "^" else 11)
            axes.text(x, rows[node] + 0.05 * (marker == "^"), event["event"], fontsize=7, **_NUMBER)
            latest = x - gap
    axes.set(
        ylim=(tree.tips - 0.3, -0.7), yticks=[], xlim=(start[-1] - 0.01 * width, 1.001 * width)
    )
    axes.set_xlabel("Amino-acid changes per site since the root, in the median family")
    axes.set_xticks([tick for tick in axes.get_xticks() if 0 <= tick <= width])
    axes.spines["left"].set_visible(False)
    axes.spines["bottom"].set_bounds(0, width)
    return figure


def draw_lineages(pairs: pd.DataFrame, splits: pd.DataFrame, names: list[str], unit: str) -> Figure:
    """From rows of `lineage_pairs` and `lineage_splits`, by their `age` or `ks`."""
    columns = min(len(names), _COLUMNS if len(names) > 4 else 2)
    lines = math.ceil(len(names) / columns)
    figure, every = panels(PAGE, 0.7 + _PANEL * lines, lines, columns)
    of_events = pairs.groupby("event")[unit].median()
    widest = 1.7 * np.nanmax([splits[unit].max(), of_events.max(), 0.01])
    edges = np.linspace(0, min(widest, SATURATED_FROM) if unit == "ks" else widest, _BINS + 1)
    handles = {}
    for axes, name in zip(every, names, strict=False):
        mine = pairs[pairs["proteome"] == name].dropna(subset=unit)
        rest = np.histogram(mine.loc[mine["event"].isna(), unit], edges)[0]
        handles[math.inf] = axes.stairs(
            rest, edges, fill=True, color=FAINT, label="other duplications"
        )
        highest = np.quantile(rest, 0.9)  # the many young copies would flatten all else
        for event, some in mine.groupby("event"):
            counts, color = np.histogram(some[unit], edges)[0], event_color(event)
            handles[event] = axes.stairs(counts, edges, color=color, label=f"event {event:.0f}")
            highest = max(highest, counts.max())
        shown = splits[(splits["proteome"] == name) & (splits[unit] <= edges[-1])]
        last = -np.inf
        for split in shown.sort_values(unit).to_dict("records"):
            axes.axvline(split[unit], ymax=0.86, color=BLACK, linewidth=0.6, linestyle="--")
            last = max(split[unit], last + 0.018 * columns * edges[-1])
            place = axes.get_xaxis_transform()
            axes.text(last, 0.88, split["split"], transform=place, ha="center", fontsize=6)
        axes.set(title=plain_label(name), xlim=edges[[0, -1]], ylim=(0, 1.25 * max(highest, 4)))
    for axes in every[len(names) :]:
        axes.remove()
    figure.supxlabel("Ks" if unit == "ks" else "Age, adjusted for each family's speed", fontsize=8)
    figure.supylabel("Pairs of paralogs", fontsize=8)
    figure.legend(
        handles=[handles[key] for key in sorted(handles)], loc="outside upper center", ncols=6
    )
    return figure
