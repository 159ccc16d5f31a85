"""Figure 6: the genes of each whole-genome duplication removed in turn."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import draw_rounds
from paradrift._core.plots.style import PAGE, letter_panels, panels
from replication.datasets.genomes import genomes
from replication.outputs.looks import species_of
from replication.study.queries import Study, list_counts


def measure(study: Study) -> pd.DataFrame:
    rounds = list_counts("rounds")
    shown = [genome for genome in genomes().values() if genome.role != "survey" and genome.ohnologs]
    shown.sort(key=lambda genome: genome.role != "subset")
    return pd.concat(rounds[rounds["proteome"] == genome.name] for genome in shown)


def draw(table: pd.DataFrame) -> Figure:
    groups = table.groupby("proteome", sort=False)
    figure, axes = panels(PAGE, 2.9, columns=len(groups))
    titles = []
    for panel, (name, rounds) in zip(axes, groups, strict=True):
        draw_rounds(panel, rounds)
        is_subset = genomes()[name].role == "subset"
        titles.append(species_of(name) + (": subset, two rounds" if is_subset else ""))
    for panel in axes[1:]:
        panel.set_ylabel("")
    letter_panels(axes, titles)
    return figure
