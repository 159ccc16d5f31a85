"""Whether a database still follows from the snapshot, the SQL and the code as they are now."""

import hashlib
from pathlib import Path

from replication import paths

_INPUTS = ("data/snapshot/**/*", "data/genomes.tsv", "sql/**/*.sql", "requirements.txt")
_CODE = ("pipeline/**/*.py", "pipeline/paradrift/_core/steps/*.csv")


def inputs_checksum(root: Path = paths.ROOT) -> str:
    digest = hashlib.sha256()
    for path in sorted(path for pattern in (*_INPUTS, *_CODE) for path in root.glob(pattern)):
        if path.is_file():
            digest.update(f"{path.relative_to(root)}\0{path.stat().st_size}\0".encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()


def stamp_of(database: Path) -> Path:
    """The file that holds the checksum of what the whole database was built from."""
    return database.with_suffix(".inputs")


def is_fresh(database: Path, root: Path = paths.ROOT) -> bool:
    stamp = stamp_of(database)
    return database.exists() and stamp.exists() and stamp.read_text() == inputs_checksum(root)
