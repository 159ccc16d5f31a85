"""What each broken assumption does to the estimates. All data are simulated."""

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from paradrift._core.plots.style import GREY, PAGE, letter_panels, panels
from replication.calibration.histogram import RUNS
from replication.outputs.looks import METHODS
from replication.study.queries import Study

_RATE = {"corrected": "turnover_rate", "published": "deletion_rate"}


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(RUNS).query("part == 'assumption'")
    return pd.concat(
        runs[["case", "alpha", "turnover"]].assign(
            method=method,
            gamma=runs[f"{method}_gamma"],
            rate=runs[f"{method}_{rate}"],
            data="simulated",
        )
        for method, rate in _RATE.items()
    )


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 2.7, columns=2, sharey=True)
    truths = {"gamma": 1 + 1 / table["alpha"].iloc[0], "rate": table["turnover"].iloc[0]}
    for panel, (column, truth) in zip(axes, truths.items(), strict=True):
        sns.stripplot(
            table.reset_index(drop=True),
            x=column,
            y="case",
            hue="method",
            palette={method: look.color for method, look in METHODS.items()},
            dodge=True,
            jitter=False,
            size=3,
            alpha=0.7,
            legend=column == "rate",
            ax=panel,
        )
        panel.axvline(truth, color=GREY, linewidth=0.6, zorder=0)
    axes[0].set(xlabel="γ", ylabel="Broken assumption")
    axes[1].set(xlabel="Turnover or deletion rate")
    sns.move_legend(axes[1], "center left", bbox_to_anchor=(1, 0.5), title=None)
    letter_panels(axes, ["Gamma (simulated)", "Rate (simulated)"])
    return figure
