"""Histograms of identity on logarithmic axes. Frames have `identity_low` and `identity_high`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogFormatter, NullLocator

from paradrift._core.model.histogram.published import REGION_II, UNIVERSAL_GAMMA
from paradrift._core.plots.meanings import MEASURED, OTHER
from paradrift._core.plots.style import BLACK, GREY, LOOKS, Look

PAIRS = "Paralog pairs per bin"
_RAISED = str.maketrans("-.0123456789", "⁻·⁰¹²³⁴⁵⁶⁷⁸⁹")


class _PlainPowers(LogFormatter):
    """Labels without mathematical text, whose parser takes longer than a small report's plots."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        if not super().__call__(x, pos):
            return ""
        factor, power = f"{x:.0e}".split("e")
        return f"{factor}×10".removeprefix("1×") + str(int(power)).translate(_RAISED)


def centres(frame: pd.DataFrame) -> pd.Series:
    return 50 * (frame["identity_low"] + frame["identity_high"])


def draw_histogram(
    axes: Axes, frame: pd.DataFrame, column: str, look: Look, label: str | None, **options: Any
) -> None:
    """Empty bins have no place on a logarithmic axis, so the line breaks there."""
    filled = frame[column] > 0
    if not filled.any():
        return
    style = {"markeredgecolor": "white", "markeredgewidth": 0.3, **look._asdict(), **options}
    axes.plot(centres(frame), frame[column].where(filled), label=label or "_", **style)


def identity_axes(axes: Axes, ylabel: str, regions: bool = True) -> None:
    """Call after anything that seaborn draws, which would otherwise take the logarithm twice."""
    axes.set(xscale="log", yscale="log", xlim=(19, 103), xlabel="Identity (%)", ylabel=ylabel)
    ticks = [20, 30, 40, 50, 60, 80, 100]
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_formatter(_PlainPowers())
    axes.yaxis.set_minor_formatter(_PlainPowers())
    if regions:
        for edge in REGION_II:
            axes.axvline(100 * edge, color=GREY, linewidth=0.5, linestyle=":", zorder=0)
        for name, place in {"III": 24, "II": 52, "I": 96}.items():
            across = axes.get_xaxis_transform()
            axes.text(place, 1.0, name, transform=across, ha="center", va="top", color=GREY)


def draw_power_law(
    axes: Axes, at_half: float, gamma: float = UNIVERSAL_GAMMA, linestyle: str = "--"
) -> None:
    """A guide to the eye that passes through `at_half` at 50% identity."""
    percent = np.array([28, 95])
    axes.plot(
        percent,
        at_half * (percent / 50) ** -float(gamma),
        color=BLACK,
        linestyle=linestyle,
        linewidth=0.8,
        label="p" + f"-{gamma:g}".translate(_RAISED),
    )


def draw_rounds(axes: Axes, rounds: pd.DataFrame, looks: Sequence[Look] = LOOKS) -> None:
    """The paper's Figure 6, from rows of `ohnolog_histograms`."""
    first = "ohnologs out" if rounds["rounds_removed"].max() == 1 else "1 round out"
    for removed, one in rounds.groupby("rounds_removed"):
        name = {0: "all genes", 1: first}.get(removed, f"{removed} rounds out")
        gamma = one["gamma"].iloc[0]
        label = name if pd.isna(gamma) else f"{name} (γ = {gamma:.1f})".replace("-", "−")
        draw_histogram(axes, one, "paralog_pairs", looks[removed % len(looks)], label)
    draw_power_law(axes, max(one.loc[centres(one).between(45, 55), "paralog_pairs"].mean(), 1))
    identity_axes(axes, PAIRS, regions=False)
    low, high = axes.get_ylim()
    axes.set_ylim(low / (high / low) ** 0.3, high)  # room for the legend
    axes.legend(loc="lower left")


def draw_against_paper(
    axes: Axes, histogram: pd.DataFrame, curve: pd.DataFrame, reference: pd.DataFrame
) -> None:
    """A proteome and its fitted curve over the paper's six. Frames have `density`."""
    for number, (_, one) in enumerate(reference.groupby("species", sort=False)):
        label = None if number else "the six organisms of the 2007 paper"
        draw_histogram(axes, one, "density", Look(OTHER, ""), label, linewidth=0.7)
    points = Look(MEASURED, "o")
    draw_histogram(axes, histogram, "density", points, "this genome", linestyle="", markersize=4.5)
    draw_histogram(axes, curve, "density", Look(MEASURED, ""), "the corrected fit", linewidth=1.1)
    identity_axes(axes, "Share of all gene pairs,\nper point of identity")


def italic(species: str) -> str:
    r"""A species' short name in italics.

    >>> italic("Homo sapiens")
    '$\\mathit{H.\\ sapiens}$'
    """
    if species.endswith(" sp."):
        return rf"$\mathit{{{species.split()[0]}}}$ sp."
    genus, epithet = species.split(maxsplit=1)
    name = f"{genus[0]}. {epithet}".replace(" ", r"\ ")
    return rf"$\mathit{{{name}}}$"
