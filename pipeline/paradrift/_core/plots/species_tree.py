"""The species tree: to scale with its events, and with the genes gained and lost on each branch."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from paradrift._core.model.arrays import Floats
from paradrift._core.named_tree import NamedTree
from paradrift._core.plots.meanings import event_color, mark_event
from paradrift._core.plots.style import BLACK, plain_label

_BESIDE: dict[str, Any] = {"xytext": (4, 0), "textcoords": "offset points", "va": "center"}
_FOR_COUNTS, _FOR_EVENT = 0.52, 0.2  # inches


def draw_species_tree(
    axes: Axes, named: NamedTree, events: pd.DataFrame, support: dict[int, str]
) -> None:
    """From rows of `placed_events`. An event stands at its age, but never off its branch."""
    tree = named.tree
    end = np.array([tree.reach(node, tree.root) for node in range(tree.root + 1)])
    width = end.max() or 1
    older = int(np.sum(events["branch"] == tree.root + 1))
    start = np.append(end[tree.parent], -width * (0.02 + 0.12 * older))
    _draw_branches(axes, named, start, end)
    for node, text in support.items():
        axes.annotate(text, (end[node], tree.rows[node]), color="#666666", fontsize=7, **_BESIDE)
    for branch, some in events.groupby("branch"):
        node = branch - 1
        gap = min(0.11 * width, (end[node] - start[node]) / (len(some) + 0.5))
        latest = end[node] - gap * 0.75
        for later, event in enumerate(some.to_dict("records"), 1):
            at_age = end[node] - np.nan_to_num(event["age"] - tree.age[node])
            x = latest if node == tree.root else min(at_age, latest)
            x = max(x, start[node] + gap * (len(some) - later + 0.75))
            _mark(axes, x, tree.rows[node], event)
            latest = x - gap
    axes.set_xlim(start[-1] - 0.01 * width, 1.001 * width)
    axes.set_xlabel("Changes per site since the root", loc="left")
    ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(0, width)
    axes.set_xticks([tick for tick in ticks if 0 <= tick <= width])
    axes.spines["bottom"].set_bounds(0, width)


def room_for_counts(named: NamedTree, events: pd.DataFrame) -> tuple[Floats, Floats]:
    """Where each branch starts and ends, in inches, if it is just long enough for its marks."""
    tree = named.tree
    needed = _FOR_EVENT * np.bincount(events["branch"].astype(int) - 1, minlength=tree.root + 1)
    needed += np.append(np.full(tree.root, _FOR_COUNTS), 0.08)
    end = np.zeros(tree.root + 1)
    for node, children in tree.children.items():
        end[node] = np.min(end[children] - needed[children])
    return np.append(end[tree.parent], end[-1] - needed[-1]), end


def draw_gains_and_losses(
    axes: Axes, named: NamedTree, branches: pd.DataFrame, events: pd.DataFrame
) -> None:
    """From rows of `branches`. Gains stand above a branch, and losses below."""
    start, end = room_for_counts(named, events)
    _draw_branches(axes, named, start, end)
    style: dict[str, Any] = {"textcoords": "offset points", "fontsize": 7}
    for column, sign, shift, side in (("gains", "+", 1.5, "bottom"), ("losses", "−", -2, "top")):
        for branch, genes in branches.set_index("branch")[column].dropna().items():
            place = (start[branch - 1], named.tree.rows[branch - 1])
            axes.annotate(f"{sign}{genes:,.0f}", place, (3, shift), va=side, **style)
    for branch, some in events.groupby("branch"):
        for earlier, event in enumerate(some.to_dict("records")):
            x = end[branch - 1] - _FOR_EVENT * (earlier + 0.6)
            _mark(axes, x, named.tree.rows[branch - 1], event)
    axes.set(xlim=(start[-1] - 0.02, 0.01), xticks=[])
    axes.set_xlabel("Genes gained (+) and lost (−); not to scale", loc="left")
    axes.spines["bottom"].set_visible(False)


def _draw_branches(axes: Axes, named: NamedTree, start: Floats, end: Floats) -> None:
    """A `gid` says what an artist stands for, so that the report can lay a link over it."""
    tree, rows = named.tree, named.tree.rows
    axes.hlines(rows, start, end, color=BLACK, capstyle="projecting")
    for node, children in tree.children.items():
        axes.vlines(end[node], *rows[children], color=BLACK)
    for node in range(tree.root + 1):
        corner, length = (start[node], rows[node] - 0.35), end[node] - start[node]
        axes.add_patch(Rectangle(corner, length, 0.7, visible=False, gid=f"branch-{node + 1}"))
    for tip, name in enumerate(named.names):
        axes.annotate(plain_label(name), (end[tip], rows[tip]), gid=f"tip-{tip + 1}", **_BESIDE)
    axes.set(ylim=(tree.tips - 0.3, -0.7), yticks=[])
    axes.spines[["left", "right", "top"]].set_visible(False)


def _mark(axes: Axes, x: float, y: float, event: dict[Any, Any]) -> None:
    number = event["event"]
    mark_event(axes, (x, y), number, event_color(number), event["copies"], gid=f"event-{number}")
