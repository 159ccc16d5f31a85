"""Whole-genome duplications: the ages of blocks, and the distribution of Ks."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from paradrift._core.model.codons.distances import SATURATED_FROM
from paradrift._core.model.subgenomes.thresholds import SUBGENOMES
from paradrift._core.plots.style import BLACK, BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILION

_COLORS = (VERMILION, BLUE, GREEN, PURPLE, ORANGE, SKY)
FAINT = "#C8C8C8"
_YOUNGEST, _OLDEST = 0.01, 3
_VECTOR_POINTS, _RETENTION_POINTS = 1_500, 80


def event_color(event: float) -> str:
    return _COLORS[(int(event) - 1) % len(_COLORS)]


def event_groups(rows: pd.DataFrame) -> list[tuple[str, str, pd.DataFrame]]:
    """The name, colour and rows of each `event`, and last those of none."""
    groups = [
        (f"event {event:.0f}", event_color(event), some) for event, some in rows.groupby("event")
    ]
    rest = rows[rows["event"].isna()]
    return groups + [("other blocks" if groups else "blocks", BLACK, rest)] * bool(len(rest))


def draw_block_ages(axes: Axes, blocks: pd.DataFrame, events: pd.DataFrame) -> None:
    """From rows of `dated_blocks` and `wgd_events`."""
    for name, color, some in event_groups(blocks):
        ages = some["age"].clip(lower=_YOUNGEST)
        axes.scatter(ages, some["pairs"], s=8, color=color, linewidth=0, alpha=0.7, label=name)
        for one in events[events["event"].isin(some["event"].dropna())].itertuples():
            low, high = np.maximum([one.age_low, one.age_high], _YOUNGEST)
            axes.axvspan(low, high, color=color, alpha=0.18, linewidth=0, zorder=0)
    # Set first, since blocks that all have one age or one size would leave the axis no length.
    ages, pairs = blocks["age"].clip(lower=_YOUNGEST), blocks["pairs"]
    oldest = np.nanmax([ages.max(), 10 * ages.min(), *events["age_high"]])
    axes.set(xlim=(ages.min() / 1.3, 1.3 * oldest), ylim=(pairs.min() / 1.5, 1.5 * pairs.max()))
    axes.set(xscale="log", yscale="log", xlabel="Age of the block", ylabel="Pairs in the block")
    for axis, steps in ((axes.xaxis, (1, 3)), (axes.yaxis, (1, 2, 5))):
        axis.set_major_locator(LogLocator(subs=steps))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())


def draw_retention(axes: Axes, windows: pd.DataFrame) -> None:
    """From one event's rows of `subgenome_windows`."""
    along = np.arange(1, windows["window_number"].max() + 1)
    smooth = max(len(along) // _RETENTION_POINTS, 3)
    for (number, some), color in zip(
        windows.groupby("subgenome"), (BLACK, SKY, ORANGE), strict=False
    ):
        counts = (
            some.groupby("window_number")[["kept_genes", "ancestral_genes"]].sum().reindex(along)
        )
        sums = counts.rolling(smooth, center=True, min_periods=smooth // 2 + 1).sum()
        share = 100 * sums["kept_genes"] / sums["ancestral_genes"]
        axes.plot(along, share, color=color, linewidth=1, label=f"subgenome {number:.0f}")
    name = f"Windows of {SUBGENOMES.window} ancestral genes"
    axes.set(xlabel=name, ylabel="Genes kept (%)", xlim=(0, along[-1] + 1), ylim=(0, 102))


def draw_ks(axes: Axes, nodes: pd.Series, collinear: pd.DataFrame) -> None:
    """The Ks of each node of the family trees, and the `ks` of collinear pairs by `event`."""
    edges = np.linspace(0, SATURATED_FROM, 31)
    style = {"bins": edges, "element": "step", "ax": axes}
    sns.histplot(x=nodes, color=FAINT, alpha=1, linewidth=0, label="all duplications", **style)
    for name, color, some in event_groups(collinear):
        axes.stairs(np.histogram(some["ks"].dropna(), edges)[0], edges, color=color, label=name)
    axes.set(xlabel="Ks", ylabel="Duplications, or collinear pairs", xlim=edges[[0, -1]])


def draw_two_clocks(axes: Axes, nodes: pd.DataFrame) -> None:
    """Each node's `age` from its proteins against its `ks`, and the median age by Ks."""
    shown = nodes[(nodes["ks"] <= SATURATED_FROM) & nodes["age"].notna()]
    many = len(shown) > _VECTOR_POINTS
    axes.scatter(shown["ks"], shown["age"], s=3, color=FAINT, linewidth=0, rasterized=many)
    steps = shown.groupby(shown["ks"] // 0.25)[["ks", "age"]]
    medians = steps.median()[steps.size() >= 5]
    axes.plot(medians["ks"], medians["age"], "o-", color=BLACK, label="median")
    top = np.clip(shown["age"].quantile(0.97), _YOUNGEST, _OLDEST) if len(shown) else 1
    axes.set(xlabel="Ks", ylabel="Age from the proteins", xlim=(0, SATURATED_FROM), ylim=(0, top))
