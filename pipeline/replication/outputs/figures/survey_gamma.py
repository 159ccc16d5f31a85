"""The forest plot of gamma over all genomes."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.histogram import italic
from paradrift._core.plots.style import BLACK, GREY, PAGE, panels
from replication.datasets.genomes import PROKARYOTES, genomes
from replication.outputs.looks import TAXA, draw_intervals
from replication.study.queries import Study
from replication.study.survey import one_per, pool, survey_table

_RANGE = (-2, 9)


def measure(study: Study) -> pd.DataFrame:
    return study.measured(survey_table).filter(regex="^(name|species|taxon|known_wgd|.*gamma.*)$")


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 4.9, columns=2, sharex=True)
    pooled = pool(one_per(table, "species"), "gamma")
    table = table.rename(columns={"gamma": "value", "gamma_low": "low", "gamma_high": "high"})
    table = table.assign(rank=table["taxon"].map(list(TAXA).index)).sort_values(
        ["rank", "species"], kind="stable"
    )
    is_prokaryote = table["taxon"].isin(PROKARYOTES)
    for panel, shown in zip(axes, (table[is_prokaryote], table[~is_prokaryote]), strict=True):
        shown = shown.assign(row=np.arange(len(shown)))
        for taxon, one in shown.dropna(subset="value").groupby("taxon", sort=False):
            draw_intervals(panel, one["row"], one, TAXA[taxon], sideways=True, label=taxon)
        for row in shown.loc[shown["value"].isna(), "row"]:
            panel.text(0.5, row, "too few pairs", color=GREY, size=6, ha="center", va="center")
        panel.axvspan(pooled["low"], pooled["high"], color="#E4E4E4", zorder=0, linewidth=0)
        panel.axvline(4, color=BLACK, linestyle="--", linewidth=0.6, zorder=0)
        panel.set_yticks(
            shown["row"], [_label(genome, table) for _, genome in shown.iterrows()], size=6.5
        )
        panel.set(ylim=(len(shown), -1), xlim=_RANGE, xlabel="Corrected γ")
    figure.legend(loc="outside lower center", ncols=6)
    return figure


def _label(genome: pd.Series, table: pd.DataFrame) -> str:
    has_twin = (table["species"] == genome["species"]).sum() > 1
    strain = genomes()[genome["name"]].strain.rpartition(" ")[2]
    return (
        italic(genome["species"])
        + (f" {strain}" if has_twin else "")
        + (" •" if genome["known_wgd"] else "")
    )
