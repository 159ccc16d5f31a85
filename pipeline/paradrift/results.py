"""What an analysis found, read back from the database."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from paradrift.model.corrected import misfit_by_chance
from paradrift.model.detection import CEILING, find_window
from paradrift.model.estimate import Estimate
from paradrift.model.laws import LawTest
from paradrift.model.wgd import WgdCall
from paradrift.store.database import Connection, frame, rows
from paradrift.store.fetch import fetch_proteome

_COUNTS = (
    "proteins",
    "genes",
    "genes_with_paralogs",
    "paralog_pairs",
    "duplicate_pairs",
    "families",
)


@dataclass(frozen=True)
class Summary:
    """One proteome's counts, estimates and warnings. `counts` has the JSON's six counts."""

    proteome: str
    gene_rule: str
    counts: dict[str, int]
    published: dict[str, Estimate]
    corrected: dict[str, Estimate]
    law_tests: list[LawTest]
    wgd: WgdCall
    warnings: list[str]

    def to_json(self) -> dict[str, Any]:
        """What `paradrift analyze --json` prints."""
        return {
            "proteome": self.proteome,
            **self.counts,
            "gene_rule": self.gene_rule,
            "corrected": {name: _to_json(one) for name, one in self.corrected.items()},
            "published": {name: _to_json(one) for name, one in self.published.items()},
            "methods": WHY_TWO,
            "law_tests": [test._asdict() for test in self.law_tests],
            "wgd": self.wgd._asdict(),
            "warnings": self.warnings,
        }


@dataclass(frozen=True)
class Result(Summary):
    """A `Summary` with the proteome's rows of the views of these names, and its two files."""

    estimates: pd.DataFrame
    histogram: pd.DataFrame
    paralog_pairs: pd.DataFrame
    duplicate_pairs: pd.DataFrame
    families: pd.DataFrame
    database: Path
    report: Path


WHY_TWO = (
    "There are two methods because the 2007 recipe (published) misses known rates in simulations; "
    "use the corrected one, and the published one to compare with that paper."
)


def read_summary(connection: Connection, name: str) -> Summary:
    def mine(columns: str, table: str) -> list[dict[str, Any]]:
        query = f"select {columns} from {table} where proteome = ? order by rowid"
        return rows(connection, query, name)

    methods: dict[str, dict[str, Estimate]] = {"published": {}, "corrected": {}}
    for row in mine("* exclude (proteome_id, proteome)", "estimates"):
        method, quantity = row.pop("method"), row.pop("quantity")
        methods[method][quantity] = Estimate(**row)
    (about,) = mine("proteome_id, gene_rule", "proteomes")
    counts = f"select {', '.join(_COUNTS)} from summary where proteome_id = {about['proteome_id']}"
    return Summary(
        proteome=name,
        gene_rule=about["gene_rule"],
        counts=rows(connection, counts)[0],
        published=methods["published"],
        corrected=methods["corrected"],
        law_tests=[LawTest(**row) for row in mine(", ".join(LawTest._fields), "law_tests")],
        wgd=WgdCall(*mine("wgd_call, wgd_evidence", "analyses")[0].values()),
        warnings=[row["warning"] for row in mine("warning", "warnings")],
    )


def read_result(connection: Connection, summary: Summary, database: Path, report: Path) -> Result:
    def mine(columns: str, table: str) -> pd.DataFrame:
        query = f"select {columns} from {table} where proteome = ? order by all"
        return frame(connection, query, summary.proteome)

    return Result(
        **vars(summary),
        estimates=mine("* exclude (proteome_id)", "estimates"),
        histogram=mine("* exclude (proteome_id)", "histogram"),
        paralog_pairs=mine("*", "paralog_pairs"),
        duplicate_pairs=mine("proteome, gene_a, gene_b, identity", "duplicate_pairs"),
        families=mine("proteome, gene, family", "families"),
        database=database,
        report=report,
    )


def chance_misfit(connection: Connection, name: str) -> Estimate:
    """The median misfit, and its 95% range, if the proteome's pairs were drawn from its own fit."""
    (fit,) = rows(
        connection,
        """
        select any_value(value) as gamma, sum(observed_pairs) as pairs
        from estimates join fitted_curves using (proteome)
        where proteome = ? and method = 'corrected' and quantity = 'gamma' and identity_high <= ?
        """,
        name,
        CEILING / 100,
    )
    if fit["gamma"] is None:
        return Estimate()
    stored = fetch_proteome(connection, name)
    misfits = misfit_by_chance(
        int(fit["pairs"]), fit["gamma"], find_window(stored.paralogy), stored.settings.seed
    )
    low, median, high = np.nanquantile(misfits, [0.025, 0.5, 0.975]).tolist()
    return Estimate(median, low, high)


def _to_json(estimate: Estimate) -> dict[str, Any]:
    given = {key: value for key, value in asdict(estimate).items() if value is not None}
    return {"value": None} | {
        key: float(f"{value:.6g}") if isinstance(value, float) else value
        for key, value in given.items()
    }
