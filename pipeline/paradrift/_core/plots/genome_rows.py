"""Several genomes on one scale, each in a row below its name."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from paradrift._core.model.codons.distances import SATURATED_FROM
from paradrift._core.plots.history import (
    ABOVE_STEADY,
    BAND,
    FROM_EVENTS,
    RATE,
    STEADY,
    age_axis,
    edges_of,
)
from paradrift._core.plots.meanings import MEASURED, OTHER, event_color, mark_event
from paradrift._core.plots.style import BLACK, plain_label

ROW = 0.72  # inches
_FILLED = 0.7  # of a row; its name takes the rest
_DECADES, _BINS = 3, 36
_RULE: dict[str, Any] = {"color": "#E2E2E2", "linewidth": 0.4, "zorder": 0}


def draw_histories(
    axes: Axes, epochs: pd.DataFrame, events: pd.DataFrame, names: list[str]
) -> None:
    """All of `epochs` set the scale, named or not. `events` has each genome's, with their `color`."""
    rates = np.log10(epochs.loc[epochs["rate"] > 0, "rate"])
    top = rates.max() + 0.2
    bottom = np.clip(rates.quantile(0.05) - 0.2, top - _DECADES - 1, top - 2)
    ends = [epochs["age_low"].min(), epochs["age_high"].max()]
    ages = events["age"].dropna()
    ends = [min([ends[0], *(ages.clip(lower=0.01) / 1.15)]), max([ends[1], *(1.15 * ages)])]

    def height(floor: float, rate: Any) -> Any:
        share = (np.log10(np.maximum(rate, 10**bottom)) - bottom) / (top - bottom)
        return floor + _FILLED * np.minimum(share, 1)

    powers, ticks = 10.0 ** np.arange(np.ceil(bottom), top), dict[float, str]()
    for floor, name in _rows(axes, names):
        own = epochs[epochs["proteome"] == name]
        edges = edges_of(own)
        rate, low, high = (height(floor, own[f"other_{one}"]) for one in ("rate", "low", "high"))
        if own["event_duplications"].any():
            axes.stairs(height(floor, own["rate"]), edges, baseline=rate, **FROM_EVENTS)
        axes.stairs(high, edges, baseline=low, color=MEASURED, **BAND)
        axes.stairs(rate, edges, baseline=None, color=MEASURED, linewidth=1.2, label="measured")
        axes.plot(np.sqrt(edges[1:] * edges[:-1]), height(floor, own["steady_rate"]), **STEADY)
        if len(burst := own[own["is_burst"]]):
            span = [burst["age_low"].min(), burst["age_high"].max()]
            axes.fill_between(span, floor, floor + 0.06, **ABOVE_STEADY)
        last = 0.0
        for event in events[events["proteome"] == name].dropna(subset="age").itertuples():
            age = max(event.age, 0.01)
            last = max(age, last * (ends[1] / ends[0]) ** 0.06)
            axes.plot([age, age, last], floor + np.array([0, 0.45, 0.58]), color=event.color)
            mark_event(axes, (last, floor + 0.58), event.event, event.color, event.copies)
        ticks |= {height(floor, power): f"{power:g}" for power in powers[:: 1 + len(powers) // 4]}
    axes.hlines(list(ticks), *ends, **_RULE)
    age_axis(axes, *ends)
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_ylabel(RATE if len(names) < 5 else RATE.replace("\n", " "))


def draw_lineages(
    axes: Axes, pairs: pd.DataFrame, splits: pd.DataFrame, names: list[str], unit: str
) -> None:
    """From rows of `lineage_pairs` and `lineage_splits`, by their `age` or `ks`."""
    of_events = pairs.groupby("event")[unit].median()
    widest = 1.7 * np.nanmax([splits[unit].max(), of_events.max(), 0.01])
    edges = np.linspace(0, min(widest, SATURATED_FROM) if unit == "ks" else widest, _BINS + 1)
    ticks: dict[float, str] = {}
    for floor, name in _rows(axes, names):
        mine = pairs[pairs["proteome"] == name].dropna(subset=unit)
        rest = np.histogram(mine.loc[mine["event"].isna(), unit], edges)[0]
        peaks = {n: np.histogram(some[unit], edges)[0] for n, some in mine.groupby("event")}
        # The many young copies would flatten all else.
        highest = int(max(np.quantile(rest, 0.9), 4, *map(max, peaks.values())))
        scale = 0.75 * _FILLED / highest
        grey = floor + scale * rest.clip(max=highest)
        axes.stairs(grey, edges, baseline=floor, fill=True, color=OTHER, label="other duplications")
        for event, counts in peaks.items():
            style: dict[str, Any] = {"color": event_color(event), "label": f"event {event:.0f}"}
            axes.stairs(floor + scale * counts, edges, baseline=floor, **style)
        shown = splits[(splits["proteome"] == name) & (splits[unit] <= edges[-1])]
        last = -np.inf
        for split in shown.sort_values(unit).to_dict("records"):
            dashed: dict[str, Any] = {"color": BLACK, "linewidth": 0.6, "linestyle": "--"}
            axes.plot([split[unit]] * 2, [floor, floor + 0.75 * _FILLED], label="split", **dashed)
            last = max(split[unit], last + 0.026 * edges[-1] * len(str(split["split"])))
            axes.text(last, floor + 0.8 * _FILLED, split["split"], ha="center", fontsize=7)
        ticks |= {floor: "0", floor + scale * highest: f"{highest:,}"}
    axes.set_yticks(list(ticks), list(ticks.values()))
    name = "Ks" if unit == "ks" else "Age, adjusted for each family's speed"
    axes.set(xlim=edges[[0, -1]], xlabel=name, ylabel="Pairs of paralogs")


def _rows(axes: Axes, names: list[str]) -> list[tuple[float, str]]:
    """Each one's floor, from the top down."""
    rows = [(float(len(names) - 1 - row), name) for row, name in enumerate(names)]
    for floor, name in rows:
        place = (0.01, floor + _FILLED + 0.05)
        axes.text(*place, plain_label(name, 40), transform=axes.get_yaxis_transform(), fontsize=7.5)
        axes.axhline(floor, color=BLACK, linewidth=0.4)
    axes.set_ylim(0, len(names))
    axes.spines[["left", "right", "top"]].set_visible(False)
    return rows
