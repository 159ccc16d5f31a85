"""A genome's history of duplication, from rows of `epochs` or of `adjusted_epochs`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from paradrift._core.plots.meanings import BURST, MEASURED, EventKeys, event_key, mark_event
from paradrift._core.plots.style import BLACK, GREY

RATE = "Lasting duplications per gene\nand unit of age"
FROM_EVENTS: dict[str, Any] = {
    "hatch": "////",
    "linewidth": 0.6,
    "color": GREY,
    "label": "added by events",
}
BAND: dict[str, Any] = {"fill": True, "alpha": 0.2, "linewidth": 0, "label": "95% band"}
STEADY: dict[str, Any] = {
    "linestyle": "--",
    "color": BLACK,
    "linewidth": 0.8,
    "label": "one steady rate",
}
ABOVE_STEADY: dict[str, Any] = {"color": BURST, "linewidth": 0, "label": "above a steady rate"}
_AGES = np.array([0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50])


def draw_history(
    axes: Axes,
    epochs: pd.DataFrame,
    color: str = MEASURED,
    events: Mapping[int, float] | None = None,
    keys: EventKeys | None = None,
    copies: Mapping[int, int] | None = None,
) -> None:
    """Today is to the left. The top axis has the identity that the clock gives each age.

    `events` has the age of each whole-genome duplication, by its number.
    """
    edges = edges_of(epochs)
    rate, low, high = (
        epochs.get(f"other_{name}", epochs[name]) for name in ("rate", "low", "high")
    )
    if np.any(epochs.get("event_duplications", 0)):
        axes.stairs(epochs["rate"], edges, baseline=rate, **FROM_EVENTS)
    axes.stairs(high, edges, baseline=low, color=color, **BAND)
    axes.stairs(rate, edges, baseline=None, color=color, linewidth=1.5, label="measured")
    _mark_events(axes, events or {}, edges, keys, copies or {})
    middles = np.sqrt(edges[1:] * edges[:-1])
    axes.plot(middles, epochs["steady_rate"], **STEADY)
    if len(burst := epochs[epochs["is_burst"]]):
        span = (burst["age_low"].min(), burst["age_high"].max())
        axes.axvspan(*span, 0.97, 1, **ABOVE_STEADY)
    age_axis(axes, edges[0], edges[-1])
    axes.set(
        ylim=(0, (1.3 if events else 1.12) * max(high.max(), epochs["rate"].max())), ylabel=RATE
    )
    identities = 100 * np.append(epochs["identity_high"], epochs["identity_low"].iloc[-1])
    top = axes.secondary_xaxis("top")
    top.set_xticks(edges[::2], [f"{percent:.0f}%" for percent in identities[::2]])
    top.xaxis.set_minor_locator(NullLocator())


def _mark_events(
    axes: Axes,
    events: Mapping[int, float],
    edges: np.ndarray,
    keys: EventKeys | None,
    copies: Mapping[int, int],
) -> None:
    """One beyond the epochs stands at their end, and those that lie close stand below each other."""
    ages = pd.Series(events, dtype=float).dropna().sort_values(kind="stable")
    close, last, height = (edges[-1] / edges[0]) ** 0.07, 0.0, 0.0
    for event, age in ages.items():
        place = float(np.clip(age, edges[0], edges[-1]))
        height, last = height - 0.1 if place < close * last else 0.88, place
        label, color = event_key(event, keys)
        axes.axvline(place, ymax=height, color=color, linewidth=1, label=label)
        across = axes.get_xaxis_transform()
        mark_event(axes, (place, height), event, color, copies.get(event, 2), transform=across)
        if age != place:
            text, side, shift = ("younger", "left", 7) if age < place else ("older", "right", -7)
            beside: dict[str, Any] = {"textcoords": "offset points", "va": "center", "ha": side}
            axes.annotate(text, (place, height), (shift, 0), across, fontsize=7, **beside)


def edges_of(epochs: pd.DataFrame) -> np.ndarray:
    return np.append(epochs["age_low"], epochs["age_high"].iloc[-1])


def age_axis(axes: Axes, youngest: float, oldest: float) -> None:
    axes.set(xscale="log", xlim=(youngest, oldest), xlabel="Age (changes per site)")
    ticks = _AGES[(youngest <= _AGES) & (oldest >= _AGES)]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
