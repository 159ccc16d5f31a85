"""The committed alignments: Parquet files of proteins and hits, and an index with their checksums."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from paradrift.errors import ParadriftError
from paradrift.inputs.hits import HIT_TYPES
from paradrift.inputs.records import SearchRecord
from paradrift.store.database import literal
from paradrift.store.load import ProteomeRecord
from replication import paths

_INDEX = "index.json"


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
    entry = _read_index().get(name)
    if entry is None:
        raise ParadriftError(f"{name} is not in the snapshot. Run: nox -s align -- {name}")
    tables = []
    for kind, path in _files(name).items():
        if not path.exists() or _checksum(path) != entry["sha256"][kind]:
            raise ParadriftError(
                f"The snapshot is damaged: {path.relative_to(paths.DATA)} is not the file in its "
                "index. Restore it with git."
            )
        with duckdb.connect() as connection:
            tables.append(connection.execute("from read_parquet(?)", [str(path)]).df())
    return Aligned(
        ProteomeRecord(**entry["proteome"]), tables[0], SearchRecord(**entry["search"]), tables[1]
    )


def write(aligned: Aligned) -> None:
    name = aligned.record.proteome
    files = _files(name)
    for table, path in zip(
        (aligned.proteins, sort_hits(aligned.hits)), files.values(), strict=True
    ):
        path.parent.mkdir(parents=True, exist_ok=True)
        with duckdb.connect(config={"threads": 1}) as connection:
            connection.register("content", table)
            connection.execute(
                f"copy content to {literal(path)} (format parquet, parquet_version v2, "
                "compression zstd, compression_level 19, row_group_size 2000000)"
            )
    index = _read_index() | {
        name: {
            "proteome": asdict(aligned.record),
            "search": asdict(aligned.search),
            "sha256": {kind: _checksum(path) for kind, path in files.items()},
        }
    }
    text = json.dumps(dict(sorted(index.items())), indent=1)
    (paths.SNAPSHOT / _INDEX).write_text(f"{text}\n", encoding="utf-8")


def sort_hits(hits: pd.DataFrame) -> pd.DataFrame:
    return hits[list(HIT_TYPES)].astype(HIT_TYPES).sort_values(list(HIT_TYPES), ignore_index=True)


def _files(name: str) -> dict[str, Path]:
    return {
        "proteins": paths.SNAPSHOT / "proteins" / f"{name.partition(':')[0]}.parquet",
        "hits": paths.SNAPSHOT / "hits" / f"{name.replace(':', '.')}.parquet",
    }


def _read_index() -> dict[str, Any]:
    path = paths.SNAPSHOT / _INDEX
    return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}


def _checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
