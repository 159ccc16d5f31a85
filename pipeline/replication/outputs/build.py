"""`nox -s figures`: the database, then every table and figure, then the article and the docs."""

import logging
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pandas as pd

from paradrift._core.plots.style import house_style, render
from paradrift._core.steps.history_tables import SURVEYED_CLOCKS
from paradrift._core.store.database import connect
from replication import paths
from replication.datasets.files import stale, write_csv
from replication.outputs import article, markdown
from replication.outputs.computed import compute_tables
from replication.study.clocks import surveyed_clocks
from replication.study.database import WORKERS, build_database
from replication.study.queries import Study, modules_in

log = logging.getLogger(__name__)


def build_all(keep_database: bool) -> None:
    loaded = {}
    if not (keep_database and paths.DATABASE.exists()):
        loaded = build_database(paths.DATABASE)
        if _renew_surveyed_clocks():
            log.info(
                "The survey's clock has moved, so the genomes that lean on it are fitted again."
            )
            build_database(paths.DATABASE)
    log.info("Measuring the figures, tables and claims.")
    for path, table in compute_tables(loaded).items():
        write_csv(table, path)
        if path.parent == paths.GENERATED:
            path.with_suffix(".md").write_text(markdown.markdown_table(table), encoding="utf-8")
    draw_all()
    log.info("Made figures/, paper/generated/, paper/paper.pdf and build/paper.duckdb.")


def draw_all() -> None:
    """The figures, the manual's tables and the article, from the stored tables."""
    log.info("Drawing.")
    with ProcessPoolExecutor(WORKERS, get_context("spawn")) as pool:
        list(pool.map(draw, modules_in("outputs.figures")))
    for path, text in markdown.pages().items():
        path.write_text(text, encoding="utf-8")
    article.compile_article()


def _renew_surveyed_clocks() -> bool:
    with connect(paths.DATABASE) as connection:
        clocks = surveyed_clocks(Study(connection))
    is_stale = bool(stale(clocks, SURVEYED_CLOCKS))
    write_csv(clocks, SURVEYED_CLOCKS)
    return is_stale


def draw(name: str) -> None:
    """From the CSV as it was written, so that a figure shows nothing that its file lacks."""
    table = pd.read_csv(paths.FIGURES / f"{name}.csv")
    with house_style():
        figure = modules_in("outputs.figures")[name].draw(table)
        for kind in ("png", "pdf"):
            (paths.FIGURES / f"{name}.{kind}").write_bytes(render(figure, kind))
