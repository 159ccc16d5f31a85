"""Other people's files: from the folder in PARADRIFT_DATA, or else made from their sources."""

import csv
import gzip
import logging
import os
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

from platformdirs import user_cache_path

from paradrift._core.inputs.files.packing import DAMAGE
from paradrift._core.inputs.files.text import TextFile
from paradrift.errors import ParadriftError
from replication import paths

log = logging.getLogger(__name__)


def obtain(file: str, other_release: bool = False, manifest: Path = paths.MANIFEST) -> Path:
    """The path of a file in the manifest. One with another checksum is used only when asked."""
    if (entry := read_rows(manifest).get(file)) is None:
        raise ParadriftError(f"{file} is not in {manifest.name}. Add a row with its recipe.")
    folder = os.environ.get("PARADRIFT_DATA")
    if not folder or not (path := Path(folder, file)).exists():
        path = _cache() / "data" / file
        if _checksum(path) == entry["sha256"]:
            return path
        _make(entry, path, other_release, manifest)
    if (found := _checksum(path)) != entry["sha256"]:
        _accept_other_release(str(path), found, other_release)
    return path


def obtain_all(files: list[str], other_release: bool) -> list[str]:
    """Those named, or every file of the manifest. One that fails does not stop the others."""
    problems = []
    for file in files or read_rows(paths.MANIFEST):
        try:
            print(obtain(file, other_release, paths.MANIFEST), flush=True)
        except ParadriftError as error:
            problems.append(str(error))
    return problems


def read_rows(table: Path) -> dict[str, dict[str, str]]:
    """By the first column."""
    with table.open(encoding="utf-8", newline="") as file:
        return {next(iter(row.values())): row for row in csv.DictReader(file, delimiter="\t")}


def _make(entry: dict[str, str], path: Path, other_release: bool, manifest: Path) -> None:
    """An input is a row of sources.tsv, or another file of the manifest."""
    # Imported here: `figures` loads this module too, and installs neither pooch nor rdata.
    from replication.datasets.recipes import RECIPES
    from replication.datasets.recipes.sources import PinnedSource, fetch

    on_mismatch = partial(_accept_other_release, is_asked=other_release)
    sources = read_rows(manifest.with_name("sources.tsv"))
    try:
        inputs = [
            fetch(PinnedSource(**sources[name]), _cache() / "sources", on_mismatch)
            if name in sources
            else obtain(name, other_release, manifest)
            for name in entry["inputs"].split()
        ]
        content = RECIPES[entry["recipe"]](*inputs)
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch, path.name)
            draft.write_bytes(gzip.compress(content, 1) if path.suffix == ".gz" else content)
            draft.replace(path)
    except (ParadriftError, OSError) as error:
        raise ParadriftError(
            f"{entry['file']} could not be made; a copy in the folder PARADRIFT_DATA would do. {error}"
        ) from error


def _accept_other_release(what: str, found: str, is_asked: bool) -> None:
    problem = f"{what} is damaged, or another release than the one on record (SHA-256 {found})."
    if not is_asked:
        raise ParadriftError(f"{problem} To use it all the same, add --other-release.")
    log.warning("%s Using it as asked.", problem)


def _cache() -> Path:
    return user_cache_path("paradrift")


def _checksum(path: Path) -> str:
    with suppress(FileNotFoundError, gzip.BadGzipFile, *DAMAGE):
        return TextFile(path).unpacked_checksum()
    return "unknown"
