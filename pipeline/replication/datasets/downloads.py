"""Other people's files: from the folder in PARADRIFT_DATA, or else downloaded."""

import csv
import logging
import os
from pathlib import Path

import pooch

from paradrift.errors import ParadriftError
from paradrift.inputs.text import TextFile
from replication import paths

log = logging.getLogger(__name__)


def obtain(file: str, other_release: bool = False, manifest: Path = paths.MANIFEST) -> Path:
    """The path of a file in the manifest. One with another checksum is used only when asked."""
    with manifest.open(encoding="utf-8", newline="") as rows:
        entry = next(
            (row for row in csv.DictReader(rows, delimiter="\t") if row["file"] == file), None
        )
    if entry is None:
        raise ParadriftError(f"{file} is not in {manifest.name}. Add a row with its source.")
    folder = os.environ.get("PARADRIFT_DATA")
    path = Path(folder, file) if folder else None
    if path is None or not path.exists():
        path = _download(file, entry["url"])
    found = TextFile(path).unpacked_checksum()
    if found != entry["sha256"]:
        problem = f"{path} is another release than the one in {manifest.name} (SHA-256 {found})."
        if not other_release:
            raise ParadriftError(f"{problem} To use it all the same, add --other-release.")
        log.warning("%s Using it as asked.", problem)
    return path


def _download(file: str, url: str) -> Path:
    if not url:
        raise ParadriftError(
            f"{file} has no download (see data/README.md). Put it in the folder PARADRIFT_DATA."
        )
    try:
        # No hash for pooch: the manifest's is of the unpacked content, however it was packed.
        cache = pooch.os_cache("paradrift") / "downloads"
        return Path(pooch.retrieve(url, known_hash=None, path=cache))
    except OSError as error:
        raise ParadriftError(
            f"Could not download {url}: {error}. Put {file} in the folder PARADRIFT_DATA."
        ) from error
