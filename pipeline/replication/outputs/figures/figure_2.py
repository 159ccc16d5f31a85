"""Figure 2: diagrams of the flux of pairs and of a duplication. They show no data."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from paradrift._core.plots.style import (
    BLACK,
    BLUE,
    ORANGE,
    PAGE,
    SKY,
    VERMILION,
    letter_panels,
    panels,
)
from replication.study.queries import Study

_GENES = {"A": (0.0, 1.0), "A′": (1.5, 1.0), "B": (0.0, -0.3), "C": (1.5, -0.3)}
_PAIRS = {
    "old pair": (BLACK, "-", ["A-B", "A-C", "B-C"]),
    "new pair, at 100%": (VERMILION, ":", ["A-A′"]),
    "new pair, at the\nidentity of an old one": (BLUE, "--", ["A′-B", "A′-C"]),
}


def measure(study: Study) -> pd.DataFrame:
    centres = [0.45 + 0.1 * step for step in range(5)]
    bars = [{"panel": "A", "element": "schematic bin", "x": p, "y": p**-2} for p in centres]
    genes = [{"panel": "B", "element": name, "x": x, "y": y} for name, (x, y) in _GENES.items()]
    return pd.DataFrame(bars + genes)


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 2.1, columns=2)
    _draw_flux(axes[0], table[table["panel"] == "A"])
    _draw_duplication(axes[1], table[table["panel"] == "B"].set_index("element"))
    letter_panels(axes)
    return figure


def _draw_flux(axes: Axes, bars: pd.DataFrame) -> None:
    colors = [SKY if number == 2 else "#DDDDDD" for number in range(len(bars))]
    axes.bar(bars["x"], bars["y"], width=0.1, color=colors, edgecolor="white")
    arrow = {"arrowstyle": "-|>", "color": BLACK, "linewidth": 1.3}
    axes.annotate("", (0.55, 1.5), (0.635, 1.5), arrowprops=arrow)
    axes.annotate("", (0.665, 0.9), (0.75, 0.9), arrowprops=arrow)
    axes.text(0.55, 1.5, r"$v(p)\,N_a(p)$", ha="right", va="center")
    axes.text(0.755, 0.9, r"$v(p{+}\Delta p)\,N_a(p{+}\Delta p)$", va="center")
    axes.text(0.78, 3.6, "substitutions carry pairs\ntowards lower identity", ha="center")
    axes.set_xticks([0.6, 0.7], ["$p$", r"$p{+}\Delta p$"])
    axes.set(yticks=[], xlim=(0.39, 1.0), xlabel="Identity", ylabel="Pairs, $N_a(p)$")


def _draw_duplication(axes: Axes, genes: pd.DataFrame) -> None:
    for label, (color, style, pairs) in _PAIRS.items():
        for pair in pairs:
            ends = genes.loc[pair.split("-")]
            shown = label if pair == pairs[0] else None
            axes.plot(
                ends["x"], ends["y"], color=color, linestyle=style, linewidth=1.4, label=shown
            )
    for name, gene in genes.iterrows():
        fill = ORANGE if name == "A′" else "#DDDDDD"
        axes.add_patch(
            Circle((gene["x"], gene["y"]), 0.2, facecolor=fill, edgecolor=BLACK, zorder=3)
        )
        axes.text(gene["x"], gene["y"], name, ha="center", va="center_baseline", zorder=4)
    axes.set(xlim=(-0.3, 3.7), ylim=(-0.6, 1.3), aspect="equal")
    axes.axis("off")
    axes.legend(loc="center right", labelspacing=0.9, handlelength=2.4)
