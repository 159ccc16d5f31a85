"""Collinear blocks as ribbons: across a circle of one genome, and from one genome to the next."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.patches import PathPatch, Wedge
from matplotlib.path import Path

from paradrift._core.model.arrays import Floats
from paradrift._core.plots.event_plots import event_groups
from paradrift._core.plots.meanings import MEASURED, OTHER, EventKeys
from paradrift._core.plots.style import plain_label

_GAPS = 0.1  # the share of a circle or a row that lies between chromosomes, at most
_NAME_ANGLE, _NAME_RADIUS, _LETTER = 0.11, 1.1, 0.062  # in a circle of radius 1
_BAR = 0.13  # half the height of a chromosome, in rows
_LETTERS_ACROSS = 95


def draw_circle(
    axes: Axes, blocks: pd.DataFrame, segments: pd.DataFrame, keys: EventKeys | None = None
) -> None:
    """From `block_spans` with their `event`, and `Layout.segments`. Clockwise from the top."""
    gap = min(0.006, _GAPS / len(segments))
    ends = segments["end"].to_numpy()

    def angle(place: Any) -> Any:
        gaps = np.searchsorted(ends, place).clip(max=len(ends) - 1) + 0.5
        return np.pi / 2 - 2 * np.pi * (place / ends[-1] * (1 - gap * len(ends)) + gap * gaps)

    for name, color, some in reversed(event_groups(blocks, keys)):
        places = some[["first_a", "last_a", "first_b", "last_b"]].to_numpy(float)
        paths = [_chord(*one) for one in angle(places)]
        axes.add_collection(PathCollection(paths, color=color, alpha=0.55, linewidth=0.15))
        axes.add_patch(PathPatch(Path([(0, 0)]), color=color, alpha=0.55, label=name))
    for one in segments.itertuples():
        sides = np.degrees([angle(one.end - 0.01), angle(one.end - one.genes + 0.5)])
        color = MEASURED if one.contigs == 1 else OTHER
        axes.add_patch(Wedge((0, 0), 1.06, *sides, width=0.045, color=color, linewidth=0))
    middles = angle((segments["end"] - segments["genes"] / 2).to_numpy())
    reach = _name_arcs(
        axes, segments.assign(middle=middles, arc=2 * np.pi * segments["genes"] / ends[-1])
    )
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    axes.set_axis_off()


def _name_arcs(axes: Axes, segments: pd.DataFrame) -> float:
    """The largest first: along its arc if there is room, or else outwards. Returns their reach."""
    named, reach = list[float](), _NAME_RADIUS + 0.1
    for one in segments.sort_values("genes", ascending=False, kind="stable").itertuples():
        if any(np.cos(one.middle - other) > np.cos(_NAME_ANGLE) for other in named):
            continue
        named.append(one.middle)
        label, turn = plain_label(one.chromosome, 14), np.degrees(one.middle)
        style: dict[str, Any] = {"rotation_mode": "anchor", "fontsize": 7, "in_layout": False}
        if _LETTER * len(label) <= one.arc:
            is_below = np.sin(one.middle) < 0
            style |= {"rotation": turn - 90 + 180 * is_below, "ha": "center"}
            style["va"] = "top" if is_below else "baseline"
        else:
            is_left = np.cos(one.middle) < 0
            style |= {"rotation": turn + 180 * is_left, "va": "center"}
            style["ha"] = "right" if is_left else "left"
            reach = max(reach, _NAME_RADIUS + _LETTER * len(label))
        x, y = _NAME_RADIUS * _on_circle(one.middle)
        axes.text(x, y, label, **style)
    return reach


def _on_circle(angles: Any) -> Floats:
    return np.stack([np.cos(angles), np.sin(angles)], axis=-1)


def _chord(first_a: float, last_a: float, first_b: float, last_b: float) -> Path:
    """Along one region, across to the other, along that and back."""
    one, other = (
        _on_circle(np.linspace(first, last, 2 + int(abs(last - first) / 0.05)))
        for first, last in ((first_a, last_a), (last_b, first_b))
    )
    # Near neighbours are joined near the rim, or all ribbons would pile up in the middle.
    bends = [
        (start + end) / 2 * 0.8 * (1 - np.linalg.norm(start - end) / 2)
        for start, end in ((one[-1], other[0]), (other[-1], one[0]))
    ]
    codes = [Path.MOVETO, *[Path.LINETO] * (len(one) - 1), Path.CURVE3, Path.CURVE3]
    codes += [*[Path.LINETO] * (len(other) - 1), Path.CURVE3, Path.CURVE3]
    return Path(np.vstack([one, bends[0], other, bends[1], one[0]]), codes)


def draw_ribbons(
    axes: Axes,
    ribbons: pd.DataFrame,
    chromosomes: pd.DataFrame,
    names: Sequence[str],
    reference: str,
) -> None:
    """Places are shares of a genome's row, and `origin` is a chromosome of the `reference`."""
    top = chromosomes[chromosomes["proteome"] == reference]
    # Pale, so that none is taken for the colour of an event.
    wheel = sns.husl_palette(240, h=0.01, s=0.62, l=0.76)
    middles = (top["left"] + top["right"]) / 2
    tints = {
        name: wheel[int(205 * one)] for name, one in zip(top["chromosome"], middles, strict=True)
    }
    row = {name: number for number, name in enumerate(names)}
    paths = [
        _band(one.first_a, one.last_a, one.first_b, one.last_b, row[one.proteome_a])
        for one in ribbons.itertuples()
    ]
    colors = [tints.get(name, OTHER) for name in ribbons["origin"]]
    axes.add_collection(PathCollection(paths, color=colors, alpha=0.75, linewidth=0.1))
    for name, own in chromosomes.groupby("proteome", sort=False):
        y = row[name]
        bars = [
            [(left, y - _BAR), (right, y - _BAR), (right, y + _BAR), (left, y + _BAR)]
            for left, right in zip(own["left"], own["right"], strict=True)
        ]
        faces = [tints[one] for one in own["chromosome"]] if name == reference else "white"
        edge = 0.5 if len(own) < 100 else 0.1
        axes.add_collection(PolyCollection(bars, facecolor=faces, edgecolor=MEASURED, lw=edge))
        for one in own.itertuples():
            last_word = re.sub(r"^[^\W\d]+(?=\d+$)", "", one.chromosome)
            room = _LETTERS_ACROSS * (one.right - one.left)
            fitting = [text for text in (one.chromosome, last_word) if len(text) <= min(room, 24)]
            for text in fitting[:1]:
                x = (one.left + one.right) / 2
                axes.text(x, y, plain_label(text), ha="center", va="center_baseline", fontsize=7)
    axes.set(xlim=(-0.005, 1.005), ylim=(len(names) - 1 + 1.5 * _BAR, -1.5 * _BAR), xticks=[])
    axes.set_yticks(range(len(names)), list(map(plain_label, names)))
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def _band(first_a: float, last_a: float, first_b: float, last_b: float, row: int) -> Path:
    above, middle, below = row + _BAR, row + 0.5, row + 1 - _BAR
    across = [first_a, first_a, first_b, first_b, last_b, last_b, last_a, last_a]
    down = [above, middle, middle, below, below, middle, middle, above]
    curve = [Path.CURVE4] * 3
    return Path(np.column_stack([across, down]), [Path.MOVETO, *curve, Path.LINETO, *curve])
