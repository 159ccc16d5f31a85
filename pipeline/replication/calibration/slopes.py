"""The slope that a genome's histogram would have if all its families had the median speed."""

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Bins, Floats
from paradrift._core.model.clock.exchanges import for_real_exchanges
from paradrift._core.model.clock.law import age_at, identity_at
from paradrift._core.model.histogram.published import REGION_II, fit_power_law, quick_line
from paradrift._core.store.database import Connection, frame

_BINS = Bins(np.arange(0.025, 1, 0.05), 0.05)
_SPEEDS = """
    select gene, speed from orthogroups join family_speeds using (comparison, orthogroup)
    where proteome = ?
"""


def dating_clock(connection: Connection, proteome: str) -> tuple[float, float]:
    """The alpha and the floor that give the ages of this proteome's comparison."""
    query = """
        select clock_alpha, clock_floor, 0 from comparisons join branches using (comparison)
        where proteome = ?
    """
    alpha, floor, _ = for_real_exchanges(frame(connection, query, proteome).to_numpy(float)[0])
    return alpha, floor


def slopes(connection: Connection, proteome: str) -> dict[str, float]:
    """By the original's recipe, on the pairs whose speed is known. Each step adds to the last."""
    law = dating_clock(connection, proteome)
    speeds = frame(connection, _SPEEDS, proteome).set_index("gene")["speed"]
    pairs = frame(connection, "from paralog_pairs where proteome = ?", proteome)
    nodes = frame(connection, "from adjusted_duplications where proteome = ?", proteome)
    pairs["speed"] = pd.concat(
        [pairs[end].map(speeds) for end in ("gene_a", "gene_b")], axis=1
    ).mean(axis=1)
    pairs = pairs[pairs["speed"].notna() & (pairs["identity"] >= REGION_II[0])]

    def without(chosen: pd.Series) -> pd.DataFrame:
        """Less one gene of each of these duplications."""
        gone = nodes.loc[chosen, "gene_b"]
        return pairs[~pairs["gene_a"].isin(gone) & ~pairs["gene_b"].isin(gone)]

    def at_one_speed(some: pd.DataFrame) -> float:
        """A pair also stands for the families that are too fast to be found at its age."""
        ages = age_at(some["identity"].to_numpy(), *law) / some["speed"].to_numpy()
        fastest = age_at(REGION_II[0], *law) / np.maximum(ages, 1e-9)
        found = np.searchsorted(np.sort(speeds), fastest, side="right").clip(min=1) / len(speeds)
        return _gamma(identity_at(ages, *law), 1 / found)

    unconverted = without(nodes["is_converted"])
    return {
        "as_seen": _gamma(pairs["identity"].to_numpy()),
        "one_speed": at_one_speed(pairs),
        "no_conversion": at_one_speed(unconverted),
        "no_doubling": at_one_speed(without(nodes["is_converted"] | nodes["event"].notna())),
    }


def _gamma(identity: Floats, weights: Floats | None = None) -> float:
    bins = np.minimum(identity / _BINS.width + 1e-9, len(_BINS.centres) - 1).astype(int)
    counts = np.bincount(bins, weights, len(_BINS.centres)).astype(float)
    law = fit_power_law(counts, _BINS, line=quick_line)
    return law.gamma if law else np.nan
