"""Truth against estimate, and how often the intervals cover it. All data are simulated."""

from typing import Any

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from paradrift._core.plots.style import BLACK, GREY, PAGE, letter_panels, panels
from replication.calibration.histogram import RUNS, accuracy
from replication.outputs.looks import METHODS
from replication.study.queries import Study

_RATE = {"corrected": "corrected_turnover_rate", "published": "published_deletion_rate"}


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(RUNS)
    shown = runs.filter(regex="^(part|genes|length|alpha|turnover)$|_gamma|_rate")
    return shown[runs["part"].isin(["grid", "diamond"])].assign(data="simulated")


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 2.7, columns=3)
    table = table.assign(gamma=1 + 1 / table["alpha"])
    grid, aligned = table[table["part"] == "grid"], table[table["part"] == "diamond"]
    for side, (method, look) in zip((-1, 1), METHODS.items(), strict=True):
        dots = {"s": 5, "alpha": 0.4, "linewidth": 0, "legend": False, **look._asdict()}
        sns.scatterplot(
            x=grid["gamma"] + 0.07 * side, y=grid[f"{method}_gamma"], ax=axes[0], **dots
        )
        sns.scatterplot(
            x=grid["turnover"] + 0.012 * side, y=grid[_RATE[method]], ax=axes[1], **dots
        )
        by_size = {genes: accuracy(one)["coverage"] for genes, one in grid.groupby("genes")}
        for estimate, style, name in ((f"{method}_gamma", "-", "γ"), (_RATE[method], ":", "rate")):
            covered = [100 * scores[estimate] for scores in by_size.values()]
            axes[2].plot(covered, linestyle=style, label=f"{method} {name}", **look._asdict())
    crosses: dict[str, Any] = {
        "color": BLACK,
        "marker": "+",
        "linestyle": "",
        "markeredgewidth": 0.6,
        "markersize": 5,
    }
    axes[0].plot(
        aligned["gamma"], aligned["corrected_gamma"], label="corrected, through DIAMOND", **crosses
    )
    axes[1].plot(aligned["turnover"], aligned[_RATE["corrected"]], **crosses)
    for panel in axes[:2]:
        panel.axline((0, 0), slope=1, color=GREY, linewidth=0.6, zorder=0)
    axes[0].set(xlim=(1.5, 5.5), ylim=(0.5, 7), xlabel="True γ", ylabel="Estimate")
    axes[1].set(xlim=(0, 0.6), ylim=(0, 0.8), xlabel="True turnover rate", ylabel="Estimate")
    axes[2].axhline(95, color=GREY, linewidth=0.6, zorder=0)
    axes[2].set_xticks(range(len(by_size)), [f"{genes:,}" for genes in by_size])
    axes[2].set(ylim=(0, 102), xlabel="Genes", ylabel="Intervals that cover the truth (%)")
    letter_panels(axes, ["Gamma (simulated)", "Rate (simulated)", "Coverage (simulated)"])
    figure.legend(loc="outside lower center", ncols=5, columnspacing=1)
    return figure
