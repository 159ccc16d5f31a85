"""The WGD call: gamma cannot tell doubled genomes from the rest, and gene order can."""

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from paradrift.model.wgd import LIKELY_FROM, UNLIKELY_BELOW
from paradrift.plots.style import BLUE, COLUMN, GREY, VERMILION, panels
from replication.study.queries import Study
from replication.study.survey import survey_table


def measure(study: Study) -> pd.DataFrame:
    columns = [
        "name",
        "split",
        "known_wgd",
        "gamma",
        "block_coverage",
        "shuffled_coverage",
        "wgd_call",
    ]
    return study.measured(survey_table)[columns].dropna(subset="block_coverage")


def draw(table: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(COLUMN, 3.2)
    table = table.assign(excess=100 * (table["block_coverage"] - table["shuffled_coverage"]))
    for (known, split), one in table.groupby(["known_wgd", "split"]):
        color = VERMILION if known else BLUE
        sns.scatterplot(
            one,
            x="gamma",
            y="excess",
            marker="D" if known else "o",
            facecolor=color if split == "held out" else "none",
            edgecolor=color,
            linewidth=0.8,
            s=20,
            label=f"{'WGD' if known else 'no WGD'}, {split}",
            legend=False,
            ax=axes,
        )
    axes.axhspan(100 * UNLIKELY_BELOW, 100 * LIKELY_FROM, color="#EEEEEE", zorder=0, linewidth=0)
    places = {
        "unlikely": UNLIKELY_BELOW - 0.03,
        "undecided": LIKELY_FROM - 0.03,
        "likely": LIKELY_FROM + 0.03,
    }
    for call, place in places.items():
        across = axes.get_yaxis_transform()
        axes.text(0.02, 100 * place, call, transform=across, va="center", color=GREY)
    axes.set(xlabel="Corrected γ", ylabel="Genes in blocks, beyond shuffles (%)")
    figure.legend(loc="outside lower center", ncols=2, columnspacing=0.8)
    return figure
