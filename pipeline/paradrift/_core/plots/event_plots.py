"""Whole-genome duplications: the ages of blocks, and the distribution of Ks."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from paradrift._core.model.codons.distances import SATURATED_FROM
from paradrift._core.model.subgenomes.thresholds import SUBGENOMES
from paradrift._core.plots.meanings import (
    MEASURED,
    NO_EVENT,
    OTHER,
    SUBGENOME_COLORS,
    EventKeys,
    event_key,
)
from paradrift._core.plots.style import GREY, count_axis

_YOUNGEST = 0.01
_VECTOR_POINTS, _RETENTION_POINTS = 1_500, 80


def event_groups(
    rows: pd.DataFrame, keys: EventKeys | None = None
) -> list[tuple[str, str, pd.DataFrame]]:
    """The name, colour and rows of each `event`, and last those of none."""
    groups = [(*event_key(event, keys), some) for event, some in rows.groupby("event")]
    rest = rows[rows["event"].isna()]
    return groups + [("other blocks" if groups else "blocks", NO_EVENT, rest)] * bool(len(rest))


def draw_block_ages(
    axes: Axes, blocks: pd.DataFrame, events: pd.DataFrame, keys: EventKeys | None = None
) -> None:
    """From rows of `dated_blocks` and `wgd_events`."""
    for name, color, some in event_groups(blocks, keys):
        ages = some["age"].clip(lower=_YOUNGEST)
        axes.scatter(ages, some["pairs"], s=8, color=color, linewidth=0, alpha=0.7, label=name)
        for one in events[events["event"].isin(some["event"].dropna())].itertuples():
            low, high = np.maximum([one.age_low, one.age_high], _YOUNGEST)
            axes.axvspan(low, high, color=color, alpha=0.18, linewidth=0, zorder=0)
    # Set first, since blocks that all have one age or one size would leave the axis no length.
    ages, pairs = blocks["age"].clip(lower=_YOUNGEST), blocks["pairs"]
    oldest = np.nanmax([ages.max(), 10 * ages.min(), *events["age_high"]])
    largest = max(1.5 * pairs.max(), 4 * pairs.min())
    axes.set(xlim=(ages.min() / 1.3, 1.3 * oldest), ylim=(pairs.min() / 1.5, largest))
    axes.set(xscale="log", yscale="log", xlabel="Age of the block", ylabel="Pairs in the block")
    for axis, steps in ((axes.xaxis, (1, 3)), (axes.yaxis, (1, 2, 5))):
        axis.set_major_locator(LogLocator(subs=steps))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())


def draw_retention(axes: Axes, windows: pd.DataFrame) -> None:
    """From one event's rows of `subgenome_windows`."""
    along = np.arange(1, windows["window_number"].max() + 1)
    smooth = max(len(along) // _RETENTION_POINTS, 3)
    for (number, some), color in zip(windows.groupby("subgenome"), SUBGENOME_COLORS, strict=False):
        counts = (
            some.groupby("window_number")[["kept_genes", "ancestral_genes"]].sum().reindex(along)
        )
        sums = counts.rolling(smooth, center=True, min_periods=smooth // 2 + 1).sum()
        share = 100 * sums["kept_genes"] / sums["ancestral_genes"]
        axes.plot(along, share, color=color, linewidth=1, label=f"subgenome {number:.0f}")
    name = f"Windows of {SUBGENOMES.window} ancestral genes"
    axes.set(xlabel=name, ylabel="Genes kept (%)", xlim=(0, along[-1] + 1), ylim=(0, 102))


def draw_ks(
    axes: Axes, nodes: pd.Series, collinear: pd.DataFrame, keys: EventKeys | None = None
) -> None:
    """The Ks of each node of the family trees, and the `ks` of collinear pairs by `event`."""
    edges = np.linspace(0, SATURATED_FROM, 31)
    counts = np.histogram(nodes, edges)[0]
    axes.stairs(counts, edges, fill=True, color=OTHER, linewidth=0, label="all duplications")
    for name, color, some in event_groups(collinear, keys):
        axes.stairs(np.histogram(some["ks"].dropna(), edges)[0], edges, color=color, label=name)
    axes.set(xlabel="Ks", ylabel="Duplications, or collinear pairs", xlim=edges[[0, -1]])
    count_axis(axes)


def on_both_clocks(nodes: pd.DataFrame) -> pd.DataFrame:
    """The nodes that have an age, and a Ks that is not saturated."""
    return nodes[(nodes["ks"] <= SATURATED_FROM) & nodes["age"].notna()]


def draw_two_clocks(axes: Axes, nodes: pd.DataFrame) -> None:
    """Each node's `age` from its proteins against its `ks`, and the median age by Ks."""
    shown = on_both_clocks(nodes)
    many = len(shown) > _VECTOR_POINTS
    ages = shown["age"].clip(lower=_YOUNGEST)
    color = GREY if len(shown) < 100 else OTHER  # a few faint points would not be seen
    style: dict[str, Any] = {"linewidth": 0, "rasterized": many, "clip_on": False}
    axes.scatter(shown["ks"], ages, s=4, color=color, label="one duplication", **style)
    steps = shown.assign(age=ages).groupby(shown["ks"] // 0.25)[["ks", "age"]]
    if len(medians := steps.median()[steps.size() >= 5]):
        axes.plot(medians["ks"], medians["age"], "o-", color=MEASURED, label="median")
    # Logarithmic, so that the few very old ones can stay in view.
    axes.set(xlim=(0, SATURATED_FROM), ylim=(_YOUNGEST / 1.3, 1.3 * np.max([*ages, 1])))
    axes.set(xlabel="Ks", ylabel="Age from the proteins", yscale="log")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
