"""The figures of several genomes: their histories alone, and all that a comparison adds."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import combinations, pairwise

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from paradrift._core.charts.chart import Chart, NothingToDraw, available
from paradrift._core.charts.of_genome import GenomeCharts, retention_chart
from paradrift._core.charts.ribbon_rows import ribbon_tables
from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.named_tree import NamedTree, tree_of, weak_support
from paradrift._core.plots import genome_rows, species_tree
from paradrift._core.plots.gene_order import draw_depth, draw_pair_dot_plot
from paradrift._core.plots.meanings import event_color
from paradrift._core.plots.ribbons import draw_ribbons
from paradrift._core.plots.style import COLUMN, PAGE, plain_label
from paradrift._core.store.comparisons import comparison_table, of_comparison, read_comparison
from paradrift._core.store.database import Connection, frame, of_proteome
from paradrift._core.store.frames.gene_layout import Layout
from paradrift._core.wording import counted

_MOST_ROWS = 10  # genomes in one figure
EVERY_PAIR = 100  # pairs of genomes, beyond which only neighbours in the tree are drawn
_LETTER = 0.068  # inches


def in_parts(make: Callable[[list[str]], Chart], names: list[str]) -> Iterator[Chart]:
    """As few figures as will each fit on a page, of about one size."""
    parts = np.array_split(np.array(names, dtype=object), max(-(-len(names) // _MOST_ROWS), 1))
    return available(partial(make, part.tolist()) for part in parts if len(part))


def own_histories(connection: Connection, names: list[str]) -> Chart:
    """Of genomes that are each dated alone. All those of the database set the scale."""
    epochs = frame(connection, "select * exclude (proteome_id) from epochs order by all")
    query = """
        select proteome, event, copies, age from wgd_events where list_contains(?, proteome)
        order by all
    """
    events = frame(connection, query, names)
    keys = {name: GenomeCharts(connection, name).keys for name in events["proteome"].unique()}
    colors = [keys[one.proteome][one.event][1] for one in events.itertuples()]
    title = "The rate of duplication by age, each genome alone"
    return _histories("histories", title, epochs, events.assign(color=colors), names)


def best_retention(charts: GenomeCharts) -> Chart:
    query = f"""
        select comparison from subgenome_windows {of_proteome(charts.proteome_id)}
        and comparison is not null and subgenome is not null limit 1
    """
    for (number,) in charts.connection.execute(query).fetchall():
        return ComparisonCharts(charts.connection, number).retention(charts.name)
    return charts.retention()


def _histories(
    name: str, title: str, epochs: pd.DataFrame, events: pd.DataFrame, names: list[str]
) -> Chart:
    epochs = epochs[epochs.groupby("proteome")["duplications"].transform("any").astype(bool)]
    if not (names := [one for one in names if one in set(epochs["proteome"])]):
        raise NothingToDraw("None of these genomes has dated duplications.")
    events = events[events["proteome"].isin(names)]
    draw = partial(genome_rows.draw_histories, epochs=epochs, events=events, names=names)
    shown, more = epochs[epochs["proteome"].isin(names)], {"events": events.drop(columns="color")}
    return Chart(name, _subject(names), title, draw, shown, more, _rows_size(names))


def _rows_size(names: list[str]) -> tuple[float, float]:
    return COLUMN, max(0.55 + genome_rows.ROW * len(names), 2.3)


def _subject(names: list[str]) -> str:
    return names[0] if len(names) == 1 else counted(len(names), "genome")


class ComparisonCharts:
    """Each method gives one, or says why there is none."""

    def __init__(self, connection: Connection, number: int) -> None:
        self.connection, self.number = connection, number
        self.found = read_comparison(connection, number, with_genomes=False)
        self.named: NamedTree = tree_of(self.found.branches)
        in_rows = sorted(zip(self.named.tree.rows, self.named.names, strict=False))
        self.names = [name for _, name in in_rows]  # as the tree is drawn
        self._layouts: dict[str, Layout] = {}

    def of_all(self) -> Iterator[Chart]:
        yield from available([self.species_tree, self.gains_and_losses, self.ribbons])
        for make in (self.adjusted_histories, self.lineages, partial(self.lineages, unit="ks")):
            yield from in_parts(make, self.names)

    def drawn_pairs(self) -> list[tuple[str, str]]:
        every = list(combinations(sorted(self.names), 2))
        return every if len(every) <= EVERY_PAIR else list(pairwise(self.names))

    def mine(self, table: str) -> pd.DataFrame:
        return comparison_table(self.connection, table, self.number)

    def layout(self, name: str) -> Layout:
        if name not in self._layouts:
            self._layouts[name] = GenomeCharts(self.connection, name).layout
        return self._layouts[name]

    @cached_property
    def splits(self) -> pd.DataFrame:
        """Each genome's are numbered from its most recent."""
        splits = self.mine("lineage_splits")
        return splits.assign(split=splits.sort_values("branch").groupby("proteome").cumcount() + 1)

    @cached_property
    def branches(self) -> pd.DataFrame:
        return self.mine("branches").merge(self.mine("branch_rates"), how="left")

    def species_tree(self) -> Chart:
        events, support = self.mine("placed_events"), weak_support(self.found.branches)
        draw = partial(
            species_tree.draw_species_tree, named=self.named, events=events, support=support
        )
        width = (2.3 if len(self.names) <= 6 else 4.2) + self._room_for_names
        title = "The species tree, and its whole-genome duplications"
        return self._tree("species_tree", title, draw, width, 0.24)

    def gains_and_losses(self) -> Chart:
        if self.branches["gains"].isna().all():
            raise NothingToDraw(f"Gains and losses cannot be told: {self.found.rates.gain.reason}.")
        events = self.mine("placed_events")
        draw = partial(
            species_tree.draw_gains_and_losses,
            named=self.named,
            branches=self.branches,
            events=events,
        )
        width = 0.2 + self._room_for_names - species_tree.room_for_counts(self.named, events)[0][-1]
        return self._tree(
            "gains_and_losses", "The genes gained and lost on each branch", draw, width, 0.33
        )

    def adjusted_histories(self, names: list[str]) -> Chart:
        events = self.mine("event_genomes").merge(
            self.mine("placed_events")[["event", "copies", "age"]]
        )
        events["color"] = events["event"].map(event_color)
        title = "The rate of duplication, with families' speeds known"
        return _histories("adjusted_histories", title, self.mine("adjusted_epochs"), events, names)

    def lineages(self, names: list[str], unit: str = "age") -> Chart:
        pairs = self.mine("lineage_pairs")
        known = pairs.groupby("proteome")[unit].count()
        what = "Ks" if unit == "ks" else unit
        if not (names := [one for one in names if known.get(one, 0) >= EVENTS.fewest_ks]):
            raise NothingToDraw(f"Too few paralogs of these genomes have a known {what}.")
        draw = partial(
            genome_rows.draw_lineages, pairs=pairs, splits=self.splits, names=names, unit=unit
        )
        title = f"Paralogs by {what}, against the splits"
        shown, splits = (one[one["proteome"].isin(names)] for one in (pairs, self.splits))
        return Chart(
            f"lineage_{unit}",
            _subject(names),
            title,
            draw,
            shown,
            {"splits": splits},
            _rows_size(names),
        )

    def ribbons(self, names: list[str] | None = None) -> Chart:
        """A genome that shares no block with the one above it is left out."""
        shown: list[str] = []
        anchored = {frozenset((one.a, one.b)) for one in self.found.pairs if one.syntenic_orthologs}
        for name in names or self.names:
            if any(
                frozenset((name, other)) in anchored for other in shown[-1:] or names or self.names
            ):
                shown.append(name)
        if len(shown) < 2:
            raise NothingToDraw(
                "These genomes share no collinear blocks, or have no gene positions."
            )
        # In a polyploid, several chromosomes would claim each ribbon.
        events = Counter(name for one in self.found.events for name in one.genomes)
        reference = min(shown, key=lambda one: (events[one], len(self.layout(one).segments)))
        bands, chromosomes = ribbon_tables(shown, reference, self.layout, self.anchors)
        draw = partial(
            draw_ribbons, ribbons=bands, chromosomes=chromosomes, names=shown, reference=reference
        )
        title = f"Collinear blocks, tinted by the chromosomes of {plain_label(reference)}"
        size, more = (PAGE, 0.72 * len(shown) - 0.2), {"chromosomes": chromosomes}
        return Chart("ribbons", _subject(shown), title, draw, bands, more, size)

    def retention(self, name: str) -> Chart:
        """Of its youngest event whose subgenomes are told apart."""
        windows = self.mine("subgenome_windows").drop(columns="proteome_id")
        windows = windows[windows["proteome"] == name]
        event = windows.loc[windows["subgenome"].notna(), "event"].min()
        return retention_chart(
            name,
            f"Event {event}'s subgenomes, along a relative",
            windows[windows["event"] == event],
        )

    def anchors(self, first: str, second: str) -> pd.DataFrame:
        """The rows of `syntenic_pairs` with their places, and with `first` as side a."""
        mine = f"syntenic_pairs {of_comparison(self.number)}"
        query = f"""
            select gene_a, gene_b, block, age, ks from {mine} and proteome_a = $1 and proteome_b = $2
            union all
            select gene_b, gene_a, block, age, ks from {mine} and proteome_a = $2 and proteome_b = $1
            order by all
        """
        pairs = frame(self.connection, query, first, second)
        return self.layout(second).placed(self.layout(first).placed(pairs, "a"), "b")

    def pair_dot_plot(self, first: str, second: str) -> Chart:
        if (pairs := self.anchors(first, second)).empty:
            raise NothingToDraw(f"{first} and {second} share no collinear blocks.")

        def draw(axes: Axes) -> None:
            draw_pair_dot_plot(
                axes, pairs, self.layout(first).segments, self.layout(second).segments
            )
            axes.set(xlabel=plain_label(first, 44), ylabel=plain_label(second, 44))

        title = "Orthologs in collinear blocks"
        return Chart("dot_plot", _both(first, second), title, draw, pairs, size=(COLUMN, 3.3))

    def depth(self, first: str, second: str) -> Chart:
        query = f"""
            select regions_of, regions, share from depth_shares {of_comparison(self.number)}
            and list_contains($1, proteome_a) and list_contains($1, proteome_b) order by all
        """
        if (shares := frame(self.connection, query, [first, second])).empty:
            raise NothingToDraw(
                f"No depth is stored for {first} and {second}. They share no collinear blocks, or an "
                "earlier paradrift compared them."
            )
        draw = partial(draw_depth, shares=shares, names=[first, second])
        return Chart(
            "depth", _both(first, second), "Syntenic depth", draw, shares, size=(COLUMN, 2.1)
        )

    @property
    def _room_for_names(self) -> float:
        return _LETTER * max(len(plain_label(name)) for name in self.names)

    def _tree(
        self, name: str, title: str, draw: Callable[[Axes], None], width: float, row: float
    ) -> Chart:
        size = (max(width, COLUMN), 0.6 + row * max(len(self.names), 3))
        more = {"events": self.mine("placed_events")}
        return Chart(name, _subject(self.names), title, draw, self.branches, more, size)


def _both(first: str, second: str) -> str:
    return " and ".join(
        one if len(one) <= 21 else f"{one[:9]}…{one[-11:]}" for one in (first, second)
    )
