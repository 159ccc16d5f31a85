"""Figures 1B, S2 and 4 again, on all genomes."""

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import draw_histogram, draw_power_law, identity_axes
from paradrift._core.plots.style import PAGE, Look, letter_panels, panels
from replication.outputs.figures.figure_s2 import draw_slope_two
from replication.outputs.looks import TAXA, gene_axis
from replication.study.histograms import normalised
from replication.study.queries import RATES, Study
from replication.study.survey import survey_table


def measure(study: Study) -> pd.DataFrame:
    """A genome's own values are repeated in each of its bins."""
    survey = study.measured(survey_table)[["proteome", "taxon", "paralog_pairs", *RATES]]
    bins = normalised(study, list(survey["proteome"])).query("identity_low >= 0.2")
    return bins.drop(columns=["paralog_pairs", "duplicate_pairs"]).merge(survey, on="proteome")


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 4.4, 2, 3)
    for (taxon, _), one in table.groupby(["taxon", "proteome"]):
        line = Look(TAXA[taxon].color, "")
        draw_histogram(axes[0], one, "normalised", line, None, linewidth=0.5, alpha=0.6)
    draw_power_law(axes[0], table.loc[table["identity_low"] == 0.5, "normalised"].median())
    identity_axes(axes[0], "Share of all gene pairs per bin", regions=False)
    genomes = table.drop_duplicates("proteome")
    labels = {"paralog_pairs": "Paralog pairs"} | {k: rf"{v}$\,/\,\mu$" for k, v in RATES.items()}
    for panel, (column, label) in zip(axes[1:], labels.items(), strict=True):
        for taxon, look in TAXA.items():
            one = genomes[(genomes["taxon"] == taxon) & (genomes[column] > 0)]
            sns.scatterplot(
                one,
                x="genes",
                y=column,
                s=16,
                label=taxon,
                legend=False,
                ax=panel,
                **look._asdict(),
            )
        if column == "paralog_pairs":
            draw_slope_two(panel, genomes[genomes[column] > 0])
        gene_axis(panel, (1_000, 10_000))
        panel.set_ylabel(label)
    letter_panels(axes)
    figure.legend(*axes[1].get_legend_handles_labels(), loc="outside lower center", ncols=7)
    return figure
