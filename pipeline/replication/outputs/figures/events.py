"""Whole-genome duplications found from gene order alone: their blocks, ages and Ks."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.event_plots import draw_block_ages, draw_two_clocks
from paradrift._core.plots.gene_order import draw_dot_plot
from paradrift._core.plots.histogram import draw_rounds
from paradrift._core.plots.style import PAGE, letter_panels, panels
from paradrift._core.store.frames.plot_frames import dot_plot_pairs
from replication.datasets.genomes import genomes
from replication.outputs.looks import species_of
from replication.study.queries import Study

_PLANT, _WITH_CODONS = "Arabidopsis_thaliana", "yeast"
_DATED = (_PLANT, "Oryza_sativa", "human")


def measure(study: Study) -> pd.DataFrame:
    def rows(columns: str, table: str, *names: str) -> pd.DataFrame:
        query = f"select {columns} from {table} where proteome = ? order by all"
        return pd.concat(study.query(query, genomes()[n].survey_name).assign(name=n) for n in names)

    pairs, ends = dot_plot_pairs(study.connection, study.summary.loc[_PLANT, "proteome_id"])
    parts = {
        "dots": pairs.query("label == 'collinear'"),
        "ends": pd.DataFrame({"place_a": ends}),
        "rounds": rows("* exclude (proteome_id, proteome)", "ohnolog_histograms", _PLANT),
        "nodes": rows("ks, age", "dated_duplications", _WITH_CODONS).dropna(),
        "blocks": rows("event, age, pairs", "dated_blocks", *_DATED),
        "events": rows("event, age_low, age_high", "wgd_events", *_DATED),
    }
    return pd.concat(parts, names=["part"]).reset_index("part")


def draw(table: pd.DataFrame) -> Figure:
    parts = dict(list(table.groupby("part")))
    figure, axes = panels(PAGE, 4.4, rows=2, columns=3)
    draw_dot_plot(axes[0], parts["dots"], list(parts["ends"]["place_a"]))
    draw_rounds(axes[1], parts["rounds"].astype({"rounds_removed": int}))
    draw_two_clocks(axes[2], parts["nodes"])
    for panel, name in zip(axes[3:], _DATED, strict=True):
        draw_block_ages(panel, *(parts[n][parts[n]["name"] == name] for n in ("blocks", "events")))
    letter_panels(axes, [species_of(name) for name in (_PLANT, _PLANT, _WITH_CODONS, *_DATED)])
    keys = axes[3].get_legend_handles_labels()
    figure.legend(*keys, loc="outside lower center", ncols=4, markerscale=2)
    return figure
