"""Figure 4: the four rates against the number of genes."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.style import COLUMN, letter_panels, panels
from replication.datasets.genomes import paper_genomes
from replication.outputs.looks import draw_intervals, gene_axis, look_of, species_of
from replication.study.queries import RATES, Study, interval


def measure(study: Study) -> pd.DataFrame:
    names = [genome.name for genome in paper_genomes()]
    return pd.DataFrame(
        {"proteome": name, "genes": study.summary.loc[name, "genes"], "quantity": rate}
        | interval(study.estimate(name, rate))
        for rate in RATES
        for name in names
    )


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(COLUMN, 3.6, 2, 2, sharex=True)
    for panel, (rate, symbol) in zip(axes, RATES.items(), strict=True):
        found = table[table["quantity"] == rate].dropna()
        for name, one in found.groupby("proteome", sort=False):
            draw_intervals(panel, one["genes"], one, look_of(name), label=species_of(name))
        gene_axis(panel, (2_000, 20_000))
        panel.set_ylim(found["value"].min() / 5, found["value"].max() * 5)
        panel.set_ylabel(rf"{symbol}$\,/\,\mu$")
    for panel in axes[:2]:
        panel.set_xlabel("")
    letter_panels(axes, ["Raw duplication", "Duplication", "Deletion", "Raw deletion"])
    figure.legend(
        *axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, columnspacing=0.8
    )
    return figure
