"""Figure 1: the six organisms' histograms, raw and normalised."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift.plots.histogram import PAIRS, draw_histogram, draw_power_law, identity_axes
from paradrift.plots.style import PAGE, letter_panels, panels
from replication.datasets.genomes import paper_genomes
from replication.outputs.looks import look_of, species_of
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    return normalised(study, [genome.name for genome in paper_genomes()])


def normalised(study: Study, names: list[str]) -> pd.DataFrame:
    table = pd.concat(study.histogram(name) for name in names)
    genes = table["proteome"].map(study.summary["genes"])
    return table.assign(genes=genes, normalised=table["paralog_pairs"] / (genes * (genes - 1) / 2))


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 3.3, columns=2)
    labels = {"paralog_pairs": PAIRS, "normalised": "Share of all gene pairs per bin"}
    for panel, (column, label) in zip(axes, labels.items(), strict=True):
        for name, one in table.groupby("proteome", sort=False):
            draw_histogram(panel, one, column, look_of(name), species_of(name))
        draw_power_law(panel, 2.5 * table.loc[table["identity_low"] == 0.5, column].max())
        identity_axes(panel, label)
    letter_panels(axes)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
