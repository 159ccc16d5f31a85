"""The report's figure of an event's subgenomes, for a genome alone and in a comparison."""

import pandas as pd

from paradrift._core.plots.event_plots import draw_retention
from paradrift._core.plots.style import panels
from paradrift._core.report.downloads import Download


def subgenome_files(windows: pd.DataFrame) -> list[Download]:
    """From one event's rows of `subgenome_windows`. There are none if no region is assigned."""
    if windows["subgenome"].isna().all():
        return []
    figure, (axes,) = panels(6.2, 2.3)
    draw_retention(axes, windows)
    figure.legend(loc="outside upper center", ncols=3)
    return [Download.of_figure("subgenomes", figure), Download.of_table("subgenomes", windows)]
