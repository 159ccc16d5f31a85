"""The report at its largest: its size, how soon it answers, and the cost of one more genome."""

import shutil
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.align.plan import FIELDS
from paradrift._core.report.html import redraw_report, write_report
from paradrift._core.store.database import connect, rows, transaction
from paradrift._core.store.transfer import proteome_rows, put_proteome_rows
from paradrift.analysis import analyze
from paradrift.errors import ParadriftError
from paradrift.options import DATABASE_NAME
from replication import paths
from replication.benchmarks import relatives
from replication.benchmarks.timing import ROUNDS, Row, in_turns, time_analyze
from replication.datasets import snapshot
from replication.datasets.align import read_genome
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.genomes import genomes

PAGES = paths.BENCH / "report_page.csv"
_COPIES, _MANY = 4, 200


def measure_pages(folder: Path) -> Iterator[Row]:
    yeasts = {f"{name}.faa.gz": file for name, file in relatives.yeasts().items()}
    relatives.time_compare(relatives.gather_files(folder / "files", yeasts), folder / "yeasts")
    outs = {
        "Arabidopsis four times over, as one genome": _large_genome(folder / "large"),
        "the comparison of 14 yeasts": folder / "yeasts",
        "200 renamed copies of H. pylori": _many_genomes(folder / "many"),
    }
    table = [{"page": name, **_page(out)} for name, out in outs.items()]
    table[-1]["one_more_genome_s"] = _one_more(folder / "many")
    write_csv(pd.DataFrame(table), PAGES)
    yield from ()


def _large_genome(out: Path) -> Path:
    """With its real headers, places and hits, under other names in each copy."""
    name = "Arabidopsis_thaliana"
    proteins, hits = read_genome(genomes()[name]).proteins, snapshot.read(name).hits
    out.mkdir()
    fasta, table, places = (out / one for one in ("large.faa", "hits", "places"))
    every, ends = list[pd.DataFrame](), ["query_id", "subject_id"]
    with fasta.open("w") as sequences, places.open("w") as order:
        order.write("gene\tchromosome\tstart\n")
        for copy in "ABCD"[:_COPIES]:
            for one in (replace(one, name=f"{copy}{one.name}") for one in proteins):
                sequences.write(f">{one.header}\n{one.sequence}\n")
                if one.position:
                    order.write(
                        f"{one.name}\t{one.position.chromosome}{copy}\t{one.position.start}\n"
                    )
            names = np.array([f"{copy}{one.name}" for one in proteins])
            every.append(hits.assign(**{end: names[hits[end]] for end in ends}))
    pd.concat(every).to_csv(table, sep="\t", header=list(FIELDS), index=False)
    time_analyze(fasta, out, "--hits", str(table), "--positions", str(places))
    return out


def _many_genomes(out: Path) -> Path:
    one = analyze(obtain(genomes()["hpylori"].file), out)
    with connect(one.database, write=True) as connection:
        tables = proteome_rows(connection)
        with transaction(connection):
            for name in (f"copy_{number}" for number in range(1, _MANY)):
                renamed = {
                    table: its.assign(proteome=name) if "proteome" in its else its
                    for table, its in tables.items()
                }
                put_proteome_rows(connection, name, renamed)
    return out


def _one_more(out: Path) -> float:
    """The seconds that the report takes once the new genome is stored."""
    page = out / "report.html"
    before = page.read_bytes()
    added = analyze(obtain(genomes()["ecoli"].file), out)
    page.write_bytes(before)
    started = time.perf_counter()
    with connect(added.database) as connection:
        write_report(connection, [added.proteome], page)
    return time.perf_counter() - started


def _page(out: Path) -> Row:
    started = time.perf_counter()
    page = redraw_report(out / DATABASE_NAME, [], None)
    drawing = time.perf_counter() - started
    with connect(out / DATABASE_NAME) as connection:
        query = "select gene from gene_groups order by proteome_id desc, gene limit 1"
        gene = rows(connection, query)[0]["gene"]
    (answers,) = in_turns(lambda _: _browse(page, gene), rounds=ROUNDS)
    return {"MB": page.stat().st_size / 1e6, "drawing_s": drawing, **answers}


def _browse(page: Path, gene: str) -> Row:
    """Each step is timed from the end of the one before, in a new browser."""
    from playwright.sync_api import sync_playwright

    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        raise ParadriftError("The case report needs Chromium.")
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=program).new_page()
        marks = {"start": time.perf_counter()}

        def reached(step: str, selector: str) -> None:
            tab.locator(selector).first.wait_for()
            marks[f"{step}_s"] = time.perf_counter()

        tab.goto(page.as_uri())
        reached("opening", ".lead")
        tab.fill("#gene-search", gene)
        reached("first_search", "#gene-results")
        tab.locator("#gene-results a").first.click()
        reached("gene", "#neighbours")
        tab.locator("#view .facts a[href^='#class']").click()
        reached("class", "#view h1:has-text('genes of')")
        tab.locator("#view th button").first.click()
        reached("sorting", "#view th[aria-sort]")
        tab.get_by_role("link", name="To the report").click()
        tab.get_by_role("figure").filter(
            has=tab.locator("[data-dot-plot]")
        ).first.scroll_into_view_if_needed()
        tab.get_by_role("button", name="Zoom in").first.click()
        reached("dot_plot", ".status:has-text('Across')")
    return dict(zip(list(marks)[1:], np.diff(list(marks.values())), strict=True))
