"""The one plot style: journal widths, and colours that colour-blind readers can tell apart."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

COLUMN, PAGE = 3.4, 6.9  # inches
# Okabe and Ito's palette, less its yellow, which is faint on white.
BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#222222", "#8C8C8C"


class Look(NamedTuple):
    color: str
    marker: str


LOOKS = [
    Look(*pair)
    for pair in zip((BLUE, GREEN, VERMILION, SKY, PURPLE, BLACK, ORANGE), "osD^vPX", strict=True)
]
_SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",  # it comes with matplotlib, so figures are alike everywhere
    "font.size": 8,
    "axes.labelsize": 8,
    "axes.titlesize": 8,
    "axes.titlelocation": "left",
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "legend.fontsize": 7,
    "legend.title_fontsize": 7,
    "legend.frameon": False,
    "legend.handlelength": 1.8,
    "legend.labelspacing": 0.3,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "lines.linewidth": 1.0,
    "lines.markersize": 3.8,
    "xtick.major.size": 3,
    "ytick.major.size": 3,
    "xtick.minor.size": 1.5,
    "ytick.minor.size": 1.5,
    "svg.hashsalt": "paradrift",
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
}
_NO_DATES: dict[str, Any] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


@contextmanager
def house_style() -> Iterator[None]:
    with (
        sns.axes_style("ticks"),
        sns.plotting_context("paper"),
        mpl.rc_context(_SETTINGS),
        warnings.catch_warnings(),
    ):
        # Users' names may be in any script, and the browser has the fonts for them.
        warnings.filterwarnings("ignore", message=".*(Glyph|does not support).*")
        yield


def panels(
    width: float, height: float, rows: int = 1, columns: int = 1, **options: Any
) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, list(np.ravel(figure.subplots(rows, columns, **options)))


def letter_panels(axes: list[Axes], titles: list[str] | None = None) -> None:
    for number, panel in enumerate(axes):
        panel.set_title(rf"$\mathbf{{{chr(65 + number)}}}$  {titles[number] if titles else ''}")


def count_axis(axes: Axes) -> None:
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=True))


def plain_label(text: str, longest: int = 32) -> str:
    """Users' text as a label: never mathematics, never hidden, never too long."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in text)
    if len(shown) > longest:
        end = (longest + 1) // 3
        shown = f"{shown[: longest - end - 1]}…{shown[-end:]}"
    return (" " if shown.startswith("_") else "") + shown.replace("$", r"\$")


def render(figure: Figure, kind: str, dpi: float = 200) -> bytes:
    """The same bytes on every run."""
    image = io.BytesIO()
    figure.savefig(image, format=kind, dpi=dpi, metadata=_NO_DATES[kind])
    return image.getvalue()
