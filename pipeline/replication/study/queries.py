"""The paper's database, as figures, tables and claims ask of it. Nothing is computed twice."""

from collections.abc import Callable, Mapping
from functools import cached_property
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

import pandas as pd

from paradrift._core.model.estimate import Estimate
from paradrift._core.store.database import Connection, frame
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from replication import paths
from replication.study.database import MEMORY

Numbers = dict[str, float | None]
RATES = {
    "raw_duplication_rate": r"$r^*_\mathrm{dup}$",
    "duplication_rate": r"$r_\mathrm{dup}$",
    "deletion_rate": r"$r_\mathrm{del}$",
    "raw_deletion_rate": r"$r^*_\mathrm{del}$",
}


def modules_in(package: str) -> dict[str, ModuleType]:
    """Every module of a folder of figures, tables or claims: a new one needs no registering."""
    folder = import_module(f"replication.{package}").__path__
    names = sorted(found.name for found in iter_modules(folder))
    return {name: import_module(f"replication.{package}.{name}") for name in names}


def list_counts(kind: str) -> pd.DataFrame:
    """What `nox -s align` counted with the gene lists."""
    files = sorted((paths.LIST_COUNTS / kind).glob("*.csv"))
    return pd.concat(map(pd.read_csv, files), ignore_index=True)


class Study:
    def __init__(
        self, connection: Connection, loaded: Mapping[str, StoredProteome] | None = None
    ) -> None:
        connection.execute(f"set memory_limit = '{MEMORY}'")
        self.connection = connection
        self._stored = dict(loaded or {})
        self._measured: dict[object, pd.DataFrame] = {}

    def query(self, sql: str, *parameters: object) -> pd.DataFrame:
        return frame(self.connection, sql, *parameters)

    def stored(self, name: str) -> StoredProteome:
        if name not in self._stored:
            self._stored[name] = fetch_proteome(self.connection, name)
        return self._stored[name]

    def measured(self, measure: Callable[["Study"], pd.DataFrame]) -> pd.DataFrame:
        """The frame of a figure or a table."""
        if measure not in self._measured:
            self._measured[measure] = measure(self)
        return self._measured[measure].copy()

    @cached_property
    def summary(self) -> pd.DataFrame:
        return self.query("select * from summary order by proteome").set_index("proteome")

    @cached_property
    def analyses(self) -> pd.DataFrame:
        return self.query("select * from analyses order by proteome").set_index("proteome")

    def histogram(self, name: str) -> pd.DataFrame:
        return self._histograms[self._histograms["proteome"] == name].reset_index(drop=True)

    def estimate(self, name: str, quantity: str, method: str = "published") -> Estimate:
        row = self._estimates.loc[name, method, quantity]
        return Estimate(*(None if pd.isna(cell) else cell for cell in row))

    @cached_property
    def _histograms(self) -> pd.DataFrame:
        return self.query(
            "select * exclude (proteome_id) from histogram order by proteome, identity_low"
        )

    @cached_property
    def _estimates(self) -> pd.DataFrame:
        estimates = self.query("select * exclude (proteome_id) from estimates")
        return estimates.set_index(["proteome", "method", "quantity"])


def interval(estimate: Estimate, prefix: str = "") -> dict[str, float | None]:
    """An estimate as columns of a table."""
    if not prefix:
        return {"value": estimate.value, "low": estimate.low, "high": estimate.high}
    return {prefix: estimate.value, f"{prefix}_low": estimate.low, f"{prefix}_high": estimate.high}
