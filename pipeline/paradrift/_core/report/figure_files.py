"""`paradrift export --figures`: each figure as a file, with its data beside it."""

import logging
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from paradrift._core.charts.chart import Chart, available, image
from paradrift._core.charts.of_genome import GenomeCharts
from paradrift._core.charts.of_several import ComparisonCharts, in_parts, own_histories
from paradrift._core.plots.style import house_style
from paradrift._core.report.files import safe_stem, tab_separated
from paradrift._core.report.recorded import write_recorded
from paradrift._core.store.database import Connection

log = logging.getLogger(__name__)
_LONGEST_NAME = 90  # bytes, as two make a file's name


def write_figures(
    connection: Connection, folder: Path, stems: dict[str, str], folders: dict[int, Path], kind: str
) -> Iterator[Path]:
    """`stems` are by genome, and `folders` by comparison."""
    for name, stem in stems.items():
        if not (charts := list(GenomeCharts(connection, name).every())):
            log.warning("%s has no paralogs, so it gets no figures.", name)
        yield from _write(folder, stem, charts, kind)
    taken = {stem.casefold() for stem in stems.values()}
    together = safe_stem("genomes", taken)
    if len(stems) > 1:
        parts = in_parts(partial(own_histories, connection), sorted(stems))
        yield from _write(folder, together, parts, kind, "each alone")
    for number, its in folders.items():
        compared = ComparisonCharts(connection, number)
        yield from _write(its, together, compared.of_all(), kind)
        for name in compared.names:
            retention = available([partial(compared.retention, name)])
            yield from _write(its, f"{stems[name]}.compared", retention, kind)
        if len(pairs := compared.drawn_pairs()) < len(compared.found.pairs):
            log.warning(
                "Of the %d pairs of genomes, only the %d neighbours in the tree get a dot plot. The "
                "report and paradrift.figures draw any other.",
                *(len(compared.found.pairs), len(pairs)),
            )
        for pair in pairs:
            both = ".".join(safe_stem(name, set(), _LONGEST_NAME) for name in pair)
            makers = [partial(make, *pair) for make in (compared.pair_dot_plot, compared.depth)]
            yield from _write(its, safe_stem(both, taken), available(makers), kind)


def _write(
    folder: Path, stem: str, charts: Iterable[Chart], kind: str, about: str = ""
) -> Iterator[Path]:
    seen = Counter[str]()
    files: dict[str, Callable[[], str | bytes]] = {}
    for chart in charts:
        seen[chart.name] += 1
        start = f"{stem}.{chart.name}" + f"-{seen[chart.name]}" * (seen[chart.name] > 1)
        files |= {
            f"{start}.{kind}": partial(_image, chart, kind),
            f"{start}.tsv": partial(tab_separated, chart.table),
        }
        for name, table in chart.more_tables.items():
            if len(table):
                files[f"{start}.{name}.tsv"] = partial(tab_separated, table)
    return write_recorded(folder, f"{kind} figures {stem} {about}".rstrip(), files)


def _image(chart: Chart, kind: str) -> bytes:
    with house_style():
        return image(chart.figure(), kind)
