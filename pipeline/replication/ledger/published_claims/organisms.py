"""Tables 1 and 2, and the other numbers that belong to one organism."""

from dataclasses import replace

import pandas as pd

from paradrift._core.model.estimate import Estimate
from paradrift._core.model.histogram.published import count_superfamilies
from paradrift._core.store.database import Connection
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import Values, judge
from replication.study.queries import RATES, Study

TABLE_1 = (
    "genes",
    "genes_with_paralogs",
    "percent_with_paralogs",
    "hits",
    "paralog_pairs",
    "duplicate_pairs",
)
TABLE_2 = ("gamma", *RATES)


def judge_organisms(connection: Connection) -> pd.DataFrame:
    """The entries of whichever of the six the database holds."""
    return judge(measure(Study(connection)))


def measure(study: Study) -> Values:
    values: dict[str, Estimate | float] = {}
    for name in (genome.name for genome in paper_genomes() if genome.name in study.summary.index):
        values |= {f"{name}.{one}": study.summary.loc[name, one] for one in TABLE_1}
        for quantity in (*TABLE_2, "superfamilies"):
            values[f"{name}.{quantity}"] = study.estimate(name, quantity)
        for percent in (5, 25):
            values[f"{name}.superfamilies_{percent}"] = _superfamilies(study, name, percent / 100)
    return values


def _superfamilies(study: Study, name: str, lowest: float) -> Estimate:
    """Another lowest identity only rescales the estimate, and its interval with it."""
    paralogy, usual = study.stored(name).paralogy, study.estimate(name, "superfamilies")
    value = count_superfamilies(
        paralogy.bins.count(paralogy.pairs), paralogy.genes, paralogy.bins, lowest
    )
    if not (usual.value and usual.low and usual.high):
        return usual
    scale = value / usual.value
    return replace(usual, value=value, low=usual.low * scale, high=usual.high * scale)
