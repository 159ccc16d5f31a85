"""One curve for regions I and II, fitted to each of the six organisms."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import draw_histogram, identity_axes
from paradrift._core.plots.style import GREY, PAGE, Look, letter_panels, panels
from replication.datasets.genomes import paper_genomes
from replication.outputs.looks import look_of, species_of
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    query = "select * exclude (proteome_id) from fitted_curves where proteome = ? order by all"
    table = pd.concat(study.query(query, genome.name) for genome in paper_genomes())
    points = 100 * (table["identity_high"] - table["identity_low"])
    return table.assign(
        observed=table["observed_pairs"] / points, fitted=table["fitted_pairs"] / points
    )


def draw(table: pd.DataFrame) -> Figure:
    groups = table.groupby("proteome", sort=False)
    figure, axes = panels(PAGE, 1.75 * -(-len(groups) // 3), -(-len(groups) // 3), 3, sharex=True)
    for panel, (name, one) in zip(axes, groups, strict=False):
        draw_histogram(panel, one, "fitted", Look(GREY, ""), None)
        draw_histogram(panel, one, "observed", look_of(name), None, linestyle="")
        identity_axes(panel, "Pairs per point" if panel in axes[::3] else "", regions=False)
        panel.set_xlim(39, 103)
    letter_panels(axes[: len(groups)], [species_of(name) for name, _ in groups])
    return figure
