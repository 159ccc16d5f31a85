"""What exported files share: safe names, tables as text, and a record of which files are ours."""

import hashlib
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import pandas as pd

from paradrift._core.wording import as_text
from paradrift.errors import ParadriftError

_LONGEST_STEM = 200  # bytes; file systems allow 255
_RECORD = ".paradrift-export"


def safe_stem(name: str, taken: set[str], longest: int = _LONGEST_STEM) -> str:
    """Safe as a file name, and unlike the others even where case is ignored."""
    stem = re.sub(r"^[.\-]|[^\w.+\-]", "_", name).encode()[:longest].decode(errors="ignore")
    while stem.casefold() in taken:
        stem += "_"
    taken.add(stem.casefold())
    return stem


def for_spreadsheets(table: pd.DataFrame) -> pd.DataFrame:
    """With no heading or cell that a spreadsheet would run as a formula."""
    safe = table.rename(columns=as_text)
    for column, name in enumerate(table):
        if pd.api.types.is_string_dtype(table[name].dropna()):
            safe.isetitem(column, table[name].map(as_text, na_action="ignore"))
    return safe


def tab_separated(table: pd.DataFrame, with_index: bool = False) -> str:
    safe = for_spreadsheets(table)
    return str(safe.to_csv(sep="\t", index=with_index, float_format="%.5g", lineterminator="\n"))


def foreign_file(path: Path) -> ParadriftError:
    return ParadriftError(f"{path} exists and is not from paradrift export. Name another folder.")


def write_recorded(folder: Path, files: Mapping[str, Callable[[], str | bytes]]) -> Iterator[Path]:
    """These formats have no room for a mark, so only a file with a recorded checksum is replaced."""
    record = folder / _RECORD
    ours = set(record.read_text(errors="replace").split()) if record.is_file() else set()
    for name in files:
        path = folder / name
        if path.is_symlink() or (
            path.exists() and not (path.is_file() and _sum(path.read_bytes()) in ours)
        ):
            raise foreign_file(path)
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f"{_RECORD}.new"
    for name, make in files.items():
        content = made.encode() if isinstance(made := make(), str) else made
        if _sum(content) not in ours:
            with record.open("a") as opened:
                opened.write(f"{_sum(content)}\n")
        draft.write_bytes(content)
        yield draft.replace(folder / name)


def _sum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
