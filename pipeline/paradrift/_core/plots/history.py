"""A genome's history of duplication, from rows of `epochs` or of `adjusted_epochs`."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import NullLocator

from paradrift._core.plots.event_plots import event_color
from paradrift._core.plots.style import BLACK, BLUE, GREY, ORANGE, PAGE, panels, plain_label

RATE = "Lasting duplications per gene\nand unit of age"
_AGES = np.array([0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50])


def draw_history(
    axes: Axes, epochs: pd.DataFrame, color: str = BLUE, events: Mapping[int, float] | None = None
) -> None:
    """Today is to the left. The top axis has the identity that the clock gives each age.

    `events` has the age of each whole-genome duplication, by its number.
    """
    edges = edges_of(epochs)
    band: dict[str, Any] = {"fill": True, "color": color, "alpha": 0.2, "linewidth": 0}
    rate, low, high = (
        epochs.get(f"other_{name}", epochs[name]) for name in ("rate", "low", "high")
    )
    if np.any(epochs.get("event_duplications", 0)):
        hatched: dict[str, Any] = {"hatch": "////", "linewidth": 0.6, "color": GREY}
        axes.stairs(
            epochs["rate"],
            edges,
            baseline=rate,
            label="added by whole-genome duplication",
            **hatched,
        )
    axes.stairs(high, edges, baseline=low, label="95% band", **band)
    axes.stairs(rate, edges, baseline=None, color=color, linewidth=1.5, label="measured")
    _mark_events(axes, events or {}, edges)
    middles = np.sqrt(edges[1:] * edges[:-1])
    axes.plot(
        middles, epochs["steady_rate"], "--", color=BLACK, linewidth=0.8, label="one steady rate"
    )
    if len(burst := epochs[epochs["is_burst"]]):
        span = (burst["age_low"].min(), burst["age_high"].max())
        axes.axvspan(*span, 0.97, 1, color=ORANGE, linewidth=0, label="above a steady rate")
    age_axis(axes, edges[0], edges[-1])
    axes.set(ylim=(0, 1.12 * max(high.max(), epochs["rate"].max())), ylabel=RATE)
    identities = 100 * np.append(epochs["identity_high"], epochs["identity_low"].iloc[-1])
    top = axes.secondary_xaxis("top")
    top.set_xticks(edges[::2], [f"{percent:.0f}%" for percent in identities[::2]])
    top.xaxis.set_minor_locator(NullLocator())


def draw_histories(epochs: pd.DataFrame, events: pd.DataFrame, names: list[str]) -> Figure:
    """From rows of `adjusted_epochs` and of `event_genomes` with their ages, on one scale."""
    columns = min(len(names), 3 if len(names) > 4 else 2)
    lines = math.ceil(len(names) / columns)
    figure, every = panels(PAGE, 0.6 + 1.75 * lines, lines, columns)
    shown, handles = epochs[epochs["proteome"].isin(names)], dict[str, Artist]()
    highest = 1.12 * max(shown["other_high"].max(), shown["rate"].max())
    for axes, name in zip(every, names, strict=False):
        own = events[events["proteome"] == name].set_index("event")["age"].to_dict()
        draw_history(axes, shown[shown["proteome"] == name], events=own)
        axes.set(title=plain_label(name), ylim=(0, highest), xlabel="", ylabel="")
        handles |= {
            label: one for one, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
    for axes in every[len(names) :]:
        axes.remove()
    figure.supxlabel("Age, in changes per site of the median family", fontsize=8)
    figure.supylabel(RATE.replace("\n", " "), fontsize=8)
    figure.legend(handles=list(handles.values()), loc="outside upper center", ncols=5)
    return figure


def _mark_events(axes: Axes, events: Mapping[int, float], edges: np.ndarray) -> None:
    """Events of one age share a mark, and one beyond the epochs stands at their end."""
    places = pd.Series(events, dtype=float).dropna().clip(edges[0], edges[-1])
    for place, some in places.groupby(places):
        age, color = events[some.index[0]], event_color(some.index[0])
        beyond = " (younger)" if age < place else " (older)" if age > place else ""
        axes.axvline(place, color=color, linewidth=1)
        axes.text(
            *(place, 0.95, f" event {', '.join(map(str, some.index))}{beyond} "),
            transform=axes.get_xaxis_transform(),
            color=color,
            fontsize=7,
            va="top",
            rotation=90,
            ha="left" if age < edges[-2] else "right",
            path_effects=[withStroke(linewidth=2, foreground="white")],
        )


def edges_of(epochs: pd.DataFrame) -> np.ndarray:
    return np.append(epochs["age_low"], epochs["age_high"].iloc[-1])


def age_axis(axes: Axes, youngest: float, oldest: float) -> None:
    axes.set(xscale="log", xlim=(youngest, oldest), xlabel="Age (changes per site)")
    ticks = _AGES[(youngest <= _AGES) & (oldest >= _AGES)]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
