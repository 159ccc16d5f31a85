"""The paper's numbers and claims, and the rules that judge ours against them."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import pandas as pd

from paradrift._core.model.estimate import Estimate
from replication import paths
from replication.datasets.genomes import genomes

VERDICTS = ("agrees", "compatible", "differs", "untested")
ROLES = {
    "measured": "Measurements, each counted once",
    "derived": "What follows from those",
    "arithmetic": "The original's arithmetic",
}
Values = Mapping[str, Estimate | float]


@dataclass(frozen=True)
class Entry:
    place: str
    claim: str
    kind: str
    published: float | str
    test: str | None = None
    accept: tuple[float, float] | None = None
    untested: str | None = None
    cause: str | None = None
    role: str = "measured"
    given: list[float] = field(default_factory=list)

    def agrees(self, ours: float) -> bool:
        if self.accept:
            return self.accept[0] <= ours <= self.accept[1]
        published = float(self.published)
        match self.kind:
            case "count":
                return abs(ours - published) <= 0.2 * published
            case "slope":
                return abs(ours - published) <= 0.5
            case "alpha":
                return abs(1 / ours - 1 / published) <= 0.5
            case "rate":
                return published / 1.5 <= ours <= published * 1.5
            case "simulated":
                return abs(ours - published) <= 0.03
        raise ValueError(f"{self.claim}: the kind '{self.kind}' has no tolerance")

    def verdict(self, ours: Estimate) -> str:
        if self.untested:
            return "untested"
        if ours.value is not None and self.agrees(ours.value):
            return "agrees"
        if ours.low is None or ours.high is None:
            return "differs"
        lowest, highest = self.accept or (float(self.published),) * 2
        return "compatible" if ours.low <= highest and lowest <= ours.high else "differs"


@cache
def entries() -> dict[str, Entry]:
    listed = tomllib.loads(paths.PUBLISHED.read_text(encoding="utf-8"))["entries"]
    return {name: Entry(**fields) for name, fields in listed.items()}


def as_estimate(ours: Estimate | float) -> Estimate:
    if isinstance(ours, Estimate):
        return ours
    return Estimate(float(ours)) if np.isfinite(ours) else Estimate(reason="no value")


def judge(values: Values) -> pd.DataFrame:
    """The entries that `values` has, and the untested ones, each with its verdict."""
    rows = []
    for name, entry in entries().items():
        if name not in values and not entry.untested:
            continue
        ours = as_estimate(values.get(name, Estimate(reason=f"needs {entry.untested}")))
        rows.append(
            {
                "id": name,
                "published": str(entry.published),
                "accept": "{:g} to {:g}".format(*entry.accept) if entry.accept else entry.kind,
                "ours": ours.value,
                "low": ours.low,
                "high": ours.high,
                "verdict": entry.verdict(ours),
                "reason": ours.reason,
                "role": entry.role,
            }
        )
    return pd.DataFrame(rows).astype(dict.fromkeys(["ours", "low", "high"], float))


def beside_published(ours: pd.DataFrame) -> pd.DataFrame:
    """A table by organism, with the published value after each column."""
    table = pd.DataFrame(
        {"proteome": ours.index, "species": [genomes()[n].species for n in ours.index]}
    )
    for column in ours:
        listed = (entries().get(f"{name}.{column}") for name in ours.index)
        table[column] = ours[column].to_numpy()
        table[f"{column}_published"] = [entry and entry.published for entry in listed]
    return table
