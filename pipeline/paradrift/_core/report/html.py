"""report.html: one file that works offline, drawn from the database alone."""

import base64
import hashlib
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from paradrift import __version__
from paradrift._core.json_values import WHY_TWO
from paradrift._core.model.codons.distances import SATURATED_FROM
from paradrift._core.plots.event_plots import draw_block_ages, draw_ks, draw_two_clocks
from paradrift._core.plots.gene_order import draw_dot_plot, draw_labels
from paradrift._core.plots.histogram import compare_proteomes, draw_rounds
from paradrift._core.plots.history import draw_history
from paradrift._core.plots.style import house_style, panels
from paradrift._core.report import words
from paradrift._core.report.comparison.section import comparison_section
from paradrift._core.report.downloads import Download
from paradrift._core.report.gene_search import gene_index
from paradrift._core.report.subgenomes import subgenome_files
from paradrift._core.store.cached_pairs import pairs_at_hand
from paradrift._core.store.comparisons import comparison_numbers
from paradrift._core.store.database import Connection, frame, of_proteome, rows
from paradrift._core.store.plot_frames import collinear_ks, dot_plot_pairs, label_counts
from paradrift._core.store.summaries import chance_misfit, read_summary

_HERE = Path(__file__).parent
REFERENCE = _HERE / "reference.csv"  # written by `nox -s figures`
_IN_DETAIL = 12


def write_report(connection: Connection, latest: list[str], path: Path) -> None:
    """The newest comparison, all proteomes in a table, and a dozen in detail, this run's first."""
    newest_first = "select proteome, proteome_id from proteomes order by proteome_id desc"
    stored = dict(connection.execute(newest_first).fetchall())
    names = list(dict.fromkeys([*latest, *stored]))
    with house_style():
        newest = comparison_numbers(connection)[:1]
        comparison = comparison_section(connection, newest[0]) if newest else None
        sections = []
        for name in names[:_IN_DETAIL]:
            with pairs_at_hand(connection, stored[name]):
                sections.append(_section(connection, name))
        histograms = pd.concat(section["histogram"] for section in sections)
        curves = pd.concat(section["curve"] for section in sections)
        together = Download.of_figure(
            "histogram", compare_proteomes(histograms, curves, pd.read_csv(REFERENCE))
        )
    estimates = frame(connection, "select * exclude (proteome_id) from estimates order by all")
    environment = Environment(
        loader=FileSystemLoader(_HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    script = (_HERE / "gene_search.js").read_text(encoding="utf-8")
    page = environment.get_template("report.html.jinja").render(
        words=words,
        comparison=comparison,
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        genes=[(one["summary"].proteome, one["genes"]) for one in sections],
        why_two=WHY_TWO,
        sections=sections,
        overview=_overview(connection) if len(names) > 1 else [],
        together=together,
        histograms=Download.of_table("histogram", histograms),
        estimates=Download.of_table("estimates", estimates),
        versions={"paradrift": __version__, "Python": platform.python_version()}
        | {name: version(name) for name in ("duckdb", "numpy", "scipy", "statsmodels", "seaborn")},
    )
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_text(page, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def with_density(histogram: pd.DataFrame, column: str, genes: int) -> pd.DataFrame:
    """Add the share of all gene pairs per point of identity, which compares across bin widths."""
    points = 100 * (histogram["identity_high"] - histogram["identity_low"])
    return histogram.assign(density=histogram[column] / points / max(genes * (genes - 1) / 2, 1))


def _section(connection: Connection, name: str) -> dict[str, Any]:
    summary = read_summary(connection, name)
    (about,) = rows(
        connection,
        """
        select analyses.*, source, chance_identity, aligner, version, command, omitted
        from analyses join proteomes using (proteome_id) join searches using (proteome_id)
        where analyses.proteome = ?
        """,
        name,
    )

    def mine(table: str, rest: str = "order by all") -> pd.DataFrame:
        where = of_proteome(about["proteome_id"])
        return frame(connection, f"select * exclude (proteome_id) from {table} {where} {rest}")

    genes = summary.counts["genes"]
    families = mine("family_sizes", "order by family limit 1000").fillna({"description": ""})
    return {
        "summary": summary,
        "about": about,
        "history": _history(mine("epochs"), mine("wgd_events")),
        "chance_misfit": chance_misfit(connection, name),
        "histogram": with_density(mine("histogram"), "paralog_pairs", genes),
        "curve": with_density(
            mine("fitted_curves"), "fitted_pairs", genes - summary.assembly.genes_set_aside
        ),
        "subgenomes": subgenome_files(
            mine("subgenome_windows", "and comparison is null order by all")
        ),
        "enriched": Download.of_table("enrichment", pd.DataFrame(summary.enrichment)),
        "families": families.head(10).to_dict("records"),
        "family_table": Download.of_table("families", families),
        "gene_order": _gene_order(connection, about),
        "block_ages": _block_ages(mine("dated_blocks"), mine("wgd_events")),
        "ks": _ks(mine("dated_duplications"), collinear_ks(connection, about["proteome_id"])),
        "genes": gene_index(connection, about["proteome_id"]),
        "rounds": _rounds(mine("ohnolog_histograms")),
    }


def _history(epochs: pd.DataFrame, events: pd.DataFrame) -> list[Download]:
    if not epochs["duplications"].any():
        return []
    figure, (axes,) = panels(6.2, 2.9)
    draw_history(axes, epochs, events=dict(zip(events["event"], events["age"], strict=True)))
    figure.legend(loc="outside lower center", ncols=5)
    return [Download.of_figure("history", figure), Download.of_table("history", epochs)]


def _gene_order(connection: Connection, about: dict[str, Any]) -> list[Download]:
    if about["block_coverage"] is None:
        return []
    counts = label_counts(connection, about["proteome_id"])
    if counts.empty:
        return []
    labels, (left,) = panels(3.4, 3.2)
    dots, (right,) = panels(3.4, 3.2)
    draw_labels(left, counts)
    draw_dot_plot(right, *dot_plot_pairs(connection, about["proteome_id"]))
    dots.legend(loc="outside upper center", ncols=3, markerscale=4, reverse=True, columnspacing=0.5)
    return [
        Download.of_figure("labels", labels),
        Download.of_figure("dot_plot", dots),
        Download.of_table("labels", counts),
    ]


def _block_ages(blocks: pd.DataFrame, events: pd.DataFrame) -> list[Download]:
    if blocks["age"].isna().all():
        return []
    figure, (axes,) = panels(6.2, 2.6)
    draw_block_ages(axes, blocks, events)
    figure.legend(loc="outside upper center", ncols=5, markerscale=2)
    return [Download.of_figure("block_ages", figure), Download.of_table("blocks", blocks)]


def _ks(nodes: pd.DataFrame, collinear: pd.DataFrame) -> dict[str, Any]:
    if nodes["ks"].isna().all():
        return {}
    distribution, (left,) = panels(3.4, 3.0)
    clocks, (right,) = panels(3.4, 3.0)
    draw_ks(left, nodes["ks"].dropna(), collinear)
    draw_two_clocks(right, nodes)
    for figure in (distribution, clocks):
        figure.legend(loc="outside upper center", ncols=3, columnspacing=0.8)
    shown = nodes.loc[nodes["ks"] <= SATURATED_FROM, ["ks", "age"]]
    return {
        "distribution": Download.of_figure("ks", distribution),
        "clocks": Download.of_figure("two_clocks", clocks),
        "shown": len(shown),
        "nodes": len(nodes),
        "correlation": shown.corr("spearman").fillna(0).iloc[0, 1],
    }


def _rounds(rounds: pd.DataFrame) -> list[Download]:
    if rounds.empty:
        return []
    figure, (axes,) = panels(4.6, 3.2)
    draw_rounds(axes, rounds)
    return [Download.of_figure("ohnologs", figure), Download.of_table("ohnologs", rounds)]


def _overview(connection: Connection) -> list[dict[str, Any]]:
    return rows(
        connection,
        """
        select proteome, wgd_call, steady, clock_source,
            max(value) filter (where quantity = 'alpha') as alpha,
            max(value) filter (where quantity = 'identity_floor') as identity_floor,
            max(value) filter (where quantity = 'duplication_rate') as duplication_rate
        from analyses join clocks using (proteome)
        left join (from estimates where method in ('clock', 'history')) using (proteome)
        group by all
        order by proteome
        """,
    )
