"""The figures of one genome."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from paradrift._core.charts.chart import Chart, NothingToDraw, available
from paradrift._core.plots import event_plots, gene_order, ribbons
from paradrift._core.plots.histogram import draw_against_paper, draw_rounds
from paradrift._core.plots.history import draw_history
from paradrift._core.plots.meanings import MEASURED, EventKeys, event_color
from paradrift._core.plots.style import COLUMN, Look
from paradrift._core.store.database import Connection, frame, of_proteome, rows
from paradrift._core.store.frames import plot_frames
from paradrift._core.store.frames.gene_layout import Layout, block_spans

REFERENCE = Path(__file__).with_name("reference.csv")  # written by `nox -s figures`
_MOST_RIBBONS = 300  # more would fill a circle with one mass
_SQUARE = (COLUMN, 3.3)
_ROUNDS = [Look(MEASURED, "o"), Look("#7F8F9C", "s"), Look("#A9B4BD", "D"), Look("#7F8F9C", "^")]


def with_density(histogram: pd.DataFrame, column: str, genes: int) -> pd.DataFrame:
    """Add the share of all gene pairs per point of identity, which compares across bin widths."""
    points = 100 * (histogram["identity_high"] - histogram["identity_low"])
    return histogram.assign(density=histogram[column] / points / max(genes * (genes - 1) / 2, 1))


def retention_chart(subject: str, title: str, windows: pd.DataFrame) -> Chart:
    """From one event's rows of `subgenome_windows`, for a genome alone or against a relative."""
    if windows["subgenome"].isna().all():
        raise NothingToDraw(f"{subject} has no subgenomes that can be told apart.")
    draw = partial(event_plots.draw_retention, windows=windows)
    return Chart("retention", subject, title, draw, windows, size=(COLUMN, 2.1))


class GenomeCharts:
    """Each method gives one, or says why there is none."""

    def __init__(self, connection: Connection, name: str) -> None:
        self.connection, self.name = connection, name
        (found,) = rows(connection, "select proteome_id from analyses where proteome = ?", name)
        self.proteome_id: int = found["proteome_id"]

    def every(self) -> Iterator[Chart]:
        return available([self.dot_plot, *self.besides_dot_plot])

    @property
    def besides_dot_plot(self) -> list[Callable[[], Chart]]:
        of_events = [self.circle, self.block_ages, self.retention, self.ks, self.two_clocks]
        return [*of_events, self.history, self.labels, self.histogram, self.ohnologs]

    def mine(self, table: str, rest: str = "order by all") -> pd.DataFrame:
        query = (
            f"select * exclude (proteome_id) from {table} {of_proteome(self.proteome_id)} {rest}"
        )
        return frame(self.connection, query)

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.connection, self.proteome_id)

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """Those of the dot plot."""
        pairs = plot_frames.plotted_pairs(self.connection, self.proteome_id)
        return self.layout.placed(pairs, "a", "b")

    @cached_property
    def nodes(self) -> pd.DataFrame:
        return self.mine("dated_duplications").drop(columns=["gene_a_id", "gene_b_id"])

    @cached_property
    def events(self) -> pd.DataFrame:
        return self.mine("wgd_events")

    @cached_property
    def on_tree(self) -> dict[int, int]:
        return plot_frames.events_on_tree(self.connection, self.proteome_id)

    @cached_property
    def keys(self) -> EventKeys:
        """An event has its colour from the species tree, and one that is not there takes a free one."""
        query = "from placed_events semi join (from branches where proteome = ?) using (comparison)"
        free, keys = count(len(rows(self.connection, query, self.name)) + 1), {}
        for event in self.events["event"].tolist():
            placed = self.on_tree.get(event)
            label = f"event {event}" + f" ({placed} on the tree)" * (placed not in (None, event))
            keys[event] = label, event_color(placed or next(free))
        return keys

    def dot_plot(self) -> Chart:
        pairs, segments, keys = self._placed_pairs(), self.layout.segments, self.keys

        def draw(axes: Axes) -> None:
            gene_order.draw_dot_plot(axes, pairs, segments["end"].tolist(), keys)
            gene_order.name_chromosomes(axes, segments, segments)
            axes.set(xlabel="Chromosomes, by the order of their genes", ylabel="")

        more = {"chromosomes": self.layout.chromosomes}
        return self._chart(
            "dot_plot", "Duplicated genes, by where they lie", draw, pairs, more, _SQUARE
        )

    def circle(self) -> Chart:
        pairs = self._placed_pairs().dropna(subset="block")
        self._need(len(pairs), "collinear blocks")
        turned = pairs.rename(
            columns=lambda name: name[:-1] + {"a": "b", "b": "a"}.get(name[-1], name[-1])
        )
        pairs = pairs.where(pairs["place_a"] < pairs["place_b"], turned[pairs.columns])
        blocks = block_spans(pairs, ["block", "event"])
        largest = blocks.nlargest(_MOST_RIBBONS, "pairs")
        title = "Collinear blocks"
        if len(largest) < len(blocks):
            title = f"The {len(largest)} largest of {len(blocks):,} collinear blocks"
        draw = partial(
            ribbons.draw_circle, blocks=largest, segments=self.layout.segments, keys=self.keys
        )
        more = {"chromosomes": self.layout.chromosomes}
        return self._chart("circle", title, draw, blocks, more, _SQUARE)

    def block_ages(self) -> Chart:
        blocks = self.mine("dated_blocks")
        self._need(blocks["age"].count(), "dated collinear blocks")
        draw = partial(
            event_plots.draw_block_ages, blocks=blocks, events=self.events, keys=self.keys
        )
        return self._chart(
            "block_ages", "Collinear blocks by age", draw, blocks, {"events": self.events}
        )

    def retention(self) -> Chart:
        windows = self.mine("subgenome_windows", "and comparison is null order by all")
        return retention_chart(
            self.name,
            "The genes that event 1's subgenomes kept",
            windows.drop(columns="comparison"),
        )

    def ks(self) -> Chart:
        nodes = self._nodes_with_ks()
        collinear = plot_frames.collinear_ks(self.connection, self.proteome_id)
        draw = partial(
            event_plots.draw_ks, nodes=nodes["ks"].dropna(), collinear=collinear, keys=self.keys
        )
        return self._chart("ks", "The distribution of Ks", draw, nodes, {"collinear": collinear})

    def two_clocks(self) -> Chart:
        nodes = self._nodes_with_ks()
        self._need(shown := len(event_plots.on_both_clocks(nodes)), "duplication with both ages")
        title = f"Protein age against Ks, in {shown:,} of {len(nodes):,} duplications"
        return self._chart(
            "two_clocks", title, partial(event_plots.draw_two_clocks, nodes=nodes), nodes
        )

    def history(self) -> Chart:
        epochs = self.mine("epochs")
        self._need(epochs["duplications"].any(), "dated duplications")
        ages = dict(zip(self.events["event"], self.events["age"], strict=True))
        copies = dict(zip(self.events["event"], self.events["copies"], strict=True))
        draw = partial(draw_history, epochs=epochs, events=ages, keys=self.keys, copies=copies)
        return self._chart(
            "history", "The rate of duplication by age", draw, epochs, {"events": self.events}
        )

    def labels(self) -> Chart:
        self._placed_pairs()
        counts = plot_frames.label_counts(self.connection, self.proteome_id)
        draw = partial(gene_order.draw_labels, counts=counts, keys=self.keys)
        return self._chart("labels", "Duplications by where their copies lie", draw, counts)

    def histogram(self) -> Chart:
        genes, histogram = len(self.layout.genes), self.mine("histogram")
        self._need(histogram["paralog_pairs"].any(), "paralogs")
        aside = self.mine("haplotig_genes")["is_set_aside"].sum()
        histogram = with_density(histogram, "paralog_pairs", genes)
        more = {
            "curve": with_density(self.mine("fitted_curves"), "fitted_pairs", genes - aside),
            "reference": pd.read_csv(REFERENCE),
        }
        draw = partial(draw_against_paper, histogram=histogram, **more)
        return self._chart("histogram", "Pairs of paralogs by identity", draw, histogram, more)

    def ohnologs(self) -> Chart:
        rounds = self.mine("ohnolog_histograms")
        self._need(len(rounds), "whole-genome duplication to undo")
        title = "The histogram with its events undone"
        return self._chart(
            "ohnologs", title, partial(draw_rounds, rounds=rounds, looks=_ROUNDS), rounds
        )

    def _placed_pairs(self) -> pd.DataFrame:
        self._need(len(self.layout.chromosomes), "gene positions")
        pairs = self.pairs.dropna(subset=["place_a", "place_b"])
        self._need(len(pairs), "duplicated genes with a position")
        return pairs

    def _nodes_with_ks(self) -> pd.DataFrame:
        self._need(self.nodes["ks"].count(), "Ks, which needs paralogs and their coding sequences")
        return self.nodes

    def _need(self, has: object, what: str) -> None:
        if not has:
            raise NothingToDraw(f"{self.name} has no {what}, so that figure cannot be drawn.")

    def _chart(self, name: str, *rest: Any) -> Chart:
        return Chart(name, self.name, *rest)
