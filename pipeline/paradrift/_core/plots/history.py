"""A genome's history of duplication, from rows of the table `history`."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from paradrift._core.plots.style import BLACK, BLUE, ORANGE

RATE = "Lasting duplications per gene\nand unit of age"
_AGES = np.array([0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50])


def draw_history(axes: Axes, epochs: pd.DataFrame, color: str = BLUE) -> None:
    """Today is to the left. The top axis has the identity that the clock gives each age."""
    edges = edges_of(epochs)
    band: dict[str, Any] = {"fill": True, "color": color, "alpha": 0.2, "linewidth": 0}
    axes.stairs(epochs["high"], edges, baseline=epochs["low"], label="95% band", **band)
    axes.stairs(epochs["rate"], edges, baseline=None, color=color, linewidth=1.5, label="measured")
    middles = np.sqrt(edges[1:] * edges[:-1])
    axes.plot(
        middles, epochs["steady_rate"], "--", color=BLACK, linewidth=0.8, label="one steady rate"
    )
    if len(burst := epochs[epochs["is_burst"]]):
        span = (burst["age_low"].min(), burst["age_high"].max())
        axes.axvspan(*span, 0.97, 1, color=ORANGE, linewidth=0, label="above a steady rate")
    age_axis(axes, edges[0], edges[-1])
    axes.set(ylim=(0, 1.12 * epochs["high"].max()), ylabel=RATE)
    identities = 100 * np.append(epochs["identity_high"], epochs["identity_low"].iloc[-1])
    top = axes.secondary_xaxis("top")
    top.set_xticks(edges[::2], [f"{percent:.0f}%" for percent in identities[::2]])
    top.xaxis.set_minor_locator(NullLocator())


def edges_of(epochs: pd.DataFrame) -> np.ndarray:
    return np.append(epochs["age_low"], epochs["age_high"].iloc[-1])


def age_axis(axes: Axes, youngest: float, oldest: float) -> None:
    axes.set(xscale="log", xlim=(youngest, oldest), xlabel="Age (changes per site)")
    ticks = _AGES[(youngest <= _AGES) & (oldest >= _AGES)]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
