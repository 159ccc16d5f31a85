"""`paradrift export`: each proteome's results as files for other programs."""

import logging
import re
from collections.abc import Iterator
from pathlib import Path

from paradrift._core.report import mcscanx
from paradrift._core.store.database import Connection, connect, frame, of_proteome, rows
from paradrift._core.wording import as_text
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
# {mine} keeps one proteome's rows.
_TABLES = {
    "pairs": """
        select a.gene as gene_a, b.gene as gene_b, identity, is_covered as is_paralog_pair,
            block, event, ka, pair_ks.ks, saturated
        from (from binned_pairs {mine})
        join (from genes {mine}) as a on a.gene_id = gene_a_id
        join (from genes {mine}) as b on b.gene_id = gene_b_id
        left join (from collinear_pairs {mine}) using (gene_a_id, gene_b_id)
        left join (from dated_blocks {mine}) using (block)
        left join (from pair_ks {mine}) as pair_ks using (gene_a_id, gene_b_id)
        where is_covered or block is not null
    """,
    "classes": "select gene, class from gene_classes {mine}",
    "families": "select family, gene from families {mine}",
    "events": "select * exclude (proteome_id, proteome) from wgd_events {mine}",
}
_LONGEST_STEM = 200  # bytes; file systems allow 255


def export_all(database: Path, folder: Path) -> Iterator[Path]:
    """The files, as they are written. Only those of an earlier export are ever replaced."""
    if folder.exists() and not folder.is_dir():
        raise ParadriftError(f"{folder} is a file. Name a folder.")
    with connect(database) as connection:
        stems: set[str] = set()
        for one in rows(connection, "select proteome_id, proteome from analyses order by 1"):
            stem = _stem(one["proteome"], stems)
            files = {
                folder / f"{stem}.{suffix}": text
                for suffix, text in _texts(connection, **one).items()
            }
            if foreign := [path for path, text in files.items() if not _is_free(path, text)]:
                raise ParadriftError(
                    f"{foreign[0]} exists and is not from paradrift export. Name another folder."
                )
            folder.mkdir(parents=True, exist_ok=True)
            for path, text in files.items():
                path.write_text(text, encoding="utf-8", newline="\n")
                yield path


def _texts(connection: Connection, proteome_id: int, proteome: str) -> dict[str, str]:
    texts = {}
    if genes := mcscanx.gene_table(connection, proteome_id):
        texts = {"collinearity": mcscanx.collinearity(connection, proteome_id), "gff": genes}
    else:
        log.warning("%s has no gene positions, so it gets no .collinearity or .gff.", proteome)
    for name, query in _TABLES.items():
        mine = query.format(mine=of_proteome(proteome_id))
        table = frame(connection, f"{mine} order by all")
        for column in {"gene", "gene_a", "gene_b"} & set(table):
            table[column] = table[column].map(as_text)
        texts[f"{name}.tsv"] = table.to_csv(
            sep="\t", index=False, float_format="%.5g", lineterminator="\n"
        )
    return texts


def _stem(name: str, taken: set[str]) -> str:
    """Safe as a file name, and unlike the others even where case is ignored."""
    stem = re.sub(r"^[.\-]|[^\w.+\-]", "_", name).encode()[:_LONGEST_STEM].decode(errors="ignore")
    while stem.casefold() in taken:
        stem += "_"
    taken.add(stem.casefold())
    return stem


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
