"""The committed alignments: proteins, hits and counts of sites as Parquet, with an index."""

import hashlib
import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from paradrift._core.inputs.hits.hit_table import HIT_TYPES
from paradrift._core.inputs.records import SearchRecord
from paradrift._core.store.database import Connection, literal
from paradrift._core.store.load import ProteomeRecord, insert, load_proteome
from paradrift._core.store.site_rows import SITE_TABLES
from paradrift.errors import ParadriftError
from replication import paths
from replication.datasets.genomes import genomes

KS = "pair_ks"
_BETWEEN, _INDEX = "cross_hits", "index.json"


@dataclass(frozen=True)
class Aligned:
    """A genome's proteins with one search. A second search of it is named `genome:variant`."""

    record: ProteomeRecord
    proteins: pd.DataFrame
    search: SearchRecord
    hits: pd.DataFrame


def names() -> list[str]:
    return list(_read_index())


def read(name: str) -> Aligned:
    entry = _entry(name)
    return Aligned(
        ProteomeRecord(**entry["proteome"]),
        _read_table(name, "proteins"),
        SearchRecord(**entry["search"]),
        _read_table(name, "hits"),
    )


def load(connection: Connection, name: str, with_sites: bool = True) -> None:
    """`name` is a genome, a second search of one, or one at the survey's cutoff."""
    genome = genomes()[name.partition(":")[0]]
    aligned = read(genome.name if name == genome.survey_name else name)
    record = replace(aligned.record, proteome=name, taxon=genome.taxon, species=genome.species)
    proteome_id = load_proteome(
        connection, record, aligned.proteins, aligned.search, aligned.hits, genome.settings_of(name)
    )
    if with_sites and name == genome.survey_name and genome.role != "subset":
        for table, counts in read_sites(genome.name).items():
            insert(connection, table, proteome_id, counts)


def read_sites(genome: str) -> dict[str, pd.DataFrame]:
    """The rows of `SITE_TABLES`, counted at the survey's cutoff."""
    return {kind: _read_table(genome, kind) for kind in SITE_TABLES}


def read_ks(genome: str) -> pd.DataFrame:
    """The fields of `PairKs`, with genes numbered as the model does at the survey's cutoff."""
    return _read_table(genome, KS)


def write_sites(genome: str, tables: dict[str, pd.DataFrame]) -> None:
    entry = _entry(genome)
    entry["sha256"] |= {kind: _write_table(genome, kind, table) for kind, table in tables.items()}
    _write_entry(genome, entry)


def read_comparison(name: str) -> tuple[list[SearchRecord], pd.DataFrame]:
    """The search of each pair of genomes, and the rows of `raw_cross_hits` with their `pair`."""
    entry = _entry(name)
    records = [SearchRecord(**entry["search"], fingerprint=one) for one in entry["fingerprints"]]
    return records, _read_table(name, _BETWEEN)


def write_comparison(name: str, records: list[SearchRecord], hits: pd.DataFrame) -> None:
    search = {key: value for key, value in asdict(records[0]).items() if key != "fingerprint"}
    entry = {"search": search, "fingerprints": [one.fingerprint for one in records]}
    _write_entry(name, entry | {"sha256": {_BETWEEN: _write_table(name, _BETWEEN, hits)}})


def write(aligned: Aligned) -> None:
    name = aligned.record.proteome
    tables = {"proteins": aligned.proteins, "hits": sort_hits(aligned.hits)}
    checksums = {kind: _write_table(name, kind, table) for kind, table in tables.items()}
    _write_entry(
        name,
        {"proteome": asdict(aligned.record), "search": asdict(aligned.search), "sha256": checksums},
    )


def sort_hits(hits: pd.DataFrame) -> pd.DataFrame:
    return hits[list(HIT_TYPES)].astype(HIT_TYPES).sort_values(list(HIT_TYPES), ignore_index=True)


def _path(name: str, kind: str) -> Path:
    """A genome's searches share its proteins."""
    stem = name.partition(":")[0] if kind == "proteins" else name.replace(":", ".")
    return paths.SNAPSHOT / kind / f"{stem}.parquet"


def _read_table(name: str, kind: str) -> pd.DataFrame:
    path = _path(name, kind)
    if not path.exists() or _checksum(path) != _entry(name)["sha256"].get(kind):
        raise ParadriftError(
            f"The snapshot is damaged: {path.relative_to(paths.DATA)} is not the file in its "
            "index. Restore it with git."
        )
    with duckdb.connect() as connection:
        return connection.execute("from read_parquet(?)", [str(path)]).df()


def _write_table(name: str, kind: str, table: pd.DataFrame) -> str:
    """Returns the file's checksum."""
    path = _path(name, kind)
    path.parent.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(config={"threads": 1}) as connection:
        connection.register("content", table)
        connection.execute(
            f"copy content to {literal(path)} (format parquet, parquet_version v2, "
            "compression zstd, compression_level 19, row_group_size 2000000)"
        )
    return _checksum(path)


def _entry(name: str) -> dict[str, Any]:
    if name not in (index := _read_index()):
        raise ParadriftError(f"{name} is not in the snapshot. Run: nox -s align -- {name}")
    return dict(index[name])


def _write_entry(name: str, entry: dict[str, Any]) -> None:
    text = json.dumps(dict(sorted((_read_index() | {name: entry}).items())), indent=1)
    (paths.SNAPSHOT / _INDEX).write_text(f"{text}\n", encoding="utf-8")


def _read_index() -> dict[str, Any]:
    path = paths.SNAPSHOT / _INDEX
    return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}


def _checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
