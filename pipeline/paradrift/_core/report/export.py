"""`paradrift export`: the results of each proteome and comparison, as files for other programs."""

import logging
from collections.abc import Iterator
from pathlib import Path

from paradrift._core.report import mcscanx
from paradrift._core.report.comparison.files import comparison_files
from paradrift._core.report.files import foreign_file, safe_stem, tab_separated, write_recorded
from paradrift._core.store.comparisons import comparison_numbers
from paradrift._core.store.database import Connection, connect, frame, of_proteome, rows
from paradrift._core.store.frames.result_frames import pair_frame
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
# {mine} keeps one proteome's rows.
_TABLES = {
    "classes": "select gene, class from gene_classes {mine}",
    "families": "select family, gene from families {mine}",
    "events": "select * exclude (proteome_id, proteome) from wgd_events {mine}",
    "groups": "select gene_group, gene, ohnolog_group, event from gene_groups {mine}",
}
# Most genomes have no rows of these, and then no such file is made.
_RARE_TABLES = {
    "haplotigs": """
        select chromosome, genes.gene, twin, identity, is_set_aside
        from (from haplotig_genes {mine}) join (from genes {mine}) as genes using (gene_id)
    """,
    "subgenomes": "select event, subgenome, gene, comparison from subgenomes {mine}",
    "enrichment": """
        select p_value, * exclude (proteome_id, proteome, p_value) from term_enrichment {mine}
    """,
}


def export_all(database: Path, folder: Path, figures: str | None = None) -> Iterator[Path]:
    """The files, as they are written. Only those of an earlier export are ever replaced.

    `figures` is their format, if they are wanted: svg, pdf or png.
    """
    if folder.exists() and not folder.is_dir():
        raise ParadriftError(f"{folder} is a file. Name a folder.")
    with connect(database) as connection:
        stems: set[str] = set()
        stem_of = {}
        for one in rows(connection, "select proteome_id, proteome from analyses order by 1"):
            stem = stem_of[one["proteome"]] = safe_stem(one["proteome"], stems)
            files = {
                path: text
                for suffix, (text, is_needed) in _texts(connection, **one).items()
                if (path := folder / f"{stem}.{suffix}").exists() or is_needed
            }
            if foreign := [path for path, text in files.items() if not _is_free(path, text)]:
                raise foreign_file(foreign[0])
            folder.mkdir(parents=True, exist_ok=True)
            for path, text in files.items():
                path.write_text(text, encoding="utf-8", newline="\n")
                yield path
        folders = {
            number: folder / f"comparison-{number}" if age else folder
            for age, number in enumerate(comparison_numbers(connection))
        }
        for number, its in folders.items():
            taken = stems if its == folder else set()
            yield from write_recorded(its, comparison_files(connection, number, taken))
        if figures:
            from paradrift._core.report.figure_files import write_figures  # slow to import

            yield from write_figures(connection, folder, stem_of, folders, figures)


def _texts(connection: Connection, proteome_id: int, proteome: str) -> dict[str, tuple[str, bool]]:
    """With whether the file is needed. One that is not still replaces an earlier export's."""
    texts = {}
    if genes := mcscanx.gene_table(connection, proteome_id):
        texts = {
            "collinearity": (mcscanx.collinearity(connection, proteome_id), True),
            "gff": (genes, True),
        }
    else:
        log.warning("%s has no gene positions, so it gets no .collinearity or .gff.", proteome)
    pairs = pair_frame(connection, [proteome], with_places=False).drop(columns="proteome")
    texts["pairs.tsv"] = tab_separated(pairs), True
    for name, query in (_TABLES | _RARE_TABLES).items():
        table = frame(connection, f"{query.format(mine=of_proteome(proteome_id))} order by all")
        texts[f"{name}.tsv"] = tab_separated(table), name in _TABLES or len(table) > 0
    return texts


def _is_free(path: Path, text: str) -> bool:
    def start(file: Path) -> str:
        with file.open(encoding="utf-8", errors="replace") as opened:
            return opened.read(1_000)

    if not path.exists():
        return True
    if path.suffix == ".tsv":
        return start(path).partition("\n")[0] == text.partition("\n")[0]
    # A .gff has no header, and may be the genome's own annotation.
    blocks = path.with_suffix(".collinearity")
    return blocks.exists() and mcscanx.SIGNATURE in start(blocks) and "##gff" not in start(path)
