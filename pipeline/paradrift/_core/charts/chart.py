"""A figure that is ready to be drawn, on axes of its own or on the user's."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import Collection, PathCollection
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from paradrift._core.plots.style import COLUMN, panels, plain_label, render
from paradrift.errors import ParadriftError

VECTOR_POINTS = 100_000
# In inches: a line of a title or a legend, a letter, and a legend's mark.
_LINE, _LETTER, _KEY = 0.14, 0.055, 0.42
_DPI, _MOST_PIXELS = 600, 20_000


class NothingToDraw(ParadriftError):
    """The results lack what a figure shows."""


@dataclass(frozen=True)
class Chart:
    name: str
    subject: str
    title: str
    draw: Callable[[Axes], None]
    table: pd.DataFrame
    more_tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    size: tuple[float, float] = (COLUMN, 2.5)  # without its title and legend

    def draw_on(self, axes: Axes, most_vectors: int = VECTOR_POINTS) -> None:
        earlier = len(axes.collections)
        self.draw(axes)
        _limit_vectors(axes.collections[earlier:], most_vectors)
        if legend := axes.get_legend():
            legend.remove()

    def figure(self, most_vectors: int = VECTOR_POINTS) -> Figure:
        """With its title above, and its legend below."""
        width, height = self.size
        figure, (axes,) = panels(width, height)
        self.draw_on(axes, most_vectors)
        figure.suptitle(self.heading, x=0.01, ha="left", fontsize=8)
        lines = 2
        if keys := legend_keys(axes):
            columns = max(int(width // (_KEY + _LETTER * max(map(len, keys)))), 1)
            lines += -(-len(keys) // columns)
            legend = figure.legend(keys.values(), keys, loc="outside lower center", ncols=columns)
            enlarge_marks(legend)
        figure.set_figheight(height + _LINE * lines)
        ConstrainedLayoutEngine().execute(figure)
        figure.set_layout_engine(None)  # or saving would first draw it all for the layout alone
        return figure

    @property
    def heading(self) -> str:
        return f"{plain_label(self.subject, 48)}\n{self.title}"


def available(makers: Iterable[Callable[[], Chart]]) -> Iterator[Chart]:
    for make in makers:
        with suppress(NothingToDraw):
            yield make()


def image(figure: Figure, kind: str, dpi: float = _DPI) -> bytes:
    content = render(figure, kind, min(dpi, _MOST_PIXELS / max(figure.get_size_inches())))
    if kind != "svg":
        return content
    # Few computers have matplotlib's font, and Verdana's letters are as wide.
    return content.replace(b" 'DejaVu Sans'", b" 'DejaVu Sans', Verdana, sans-serif")


def legend_keys(axes: Axes) -> dict[str, Any]:
    """Each label once, with the events first."""
    handles, labels = axes.get_legend_handles_labels()
    keys = dict(zip(labels, handles, strict=True))
    numbers = {one: int(found[1]) for one in keys if (found := re.match(r"event (\d+)", one))}
    events = sorted(numbers, key=numbers.__getitem__)
    return {label: keys[label] for label in (*events, *keys)}


def enlarge_marks(legend: Any) -> None:
    for handle in legend.legend_handles:
        if isinstance(handle, PathCollection):
            handle.set_sizes(np.array([22]))


def _limit_vectors(layers: list[Collection], most: int) -> None:
    """The largest layers of points become images first."""
    left = most
    for layer in sorted(layers, key=lambda one: np.size(one.get_offsets())):
        left -= np.size(layer.get_offsets()) // 2
        layer.set_rasterized(left < 0)
