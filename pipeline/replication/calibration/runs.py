"""Measuring simulated runs on every core, and keeping or checking their table."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import TypeVar

import pandas as pd

from paradrift._core.cores import usable_cores
from replication.datasets.files import differences, write_csv

_Run = TypeVar("_Run")


def store_or_check(
    measure: Callable[[_Run], Mapping[str, object]],
    runs: Sequence[_Run],
    path: Path,
    check: bool,
    compared: list[str] | None = None,
) -> tuple[pd.DataFrame, list[str]]:
    """The whole stored table, and where these runs differ from it in the `compared` columns."""
    with ProcessPoolExecutor(usable_cores()) as pool:
        table = pd.DataFrame(pool.map(measure, runs))
    if not check:
        write_csv(table, path)
    stored = pd.read_csv(path)
    repeated = stored[stored["seed"].isin(table["seed"])]
    columns = compared or stored.columns
    return stored, differences(table.reindex(columns=columns), repeated[columns], path.name)
