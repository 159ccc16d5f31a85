"""The corrected method's estimates for the six organisms."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from paradrift.model.corrected import misfit_by_chance
from paradrift.model.detection import CEILING, find_window
from paradrift.report.words import QUANTITIES
from replication.genomes import paper_genomes
from replication.study import Study


def measure(study: Study) -> pd.DataFrame:
    rows = []
    for name in (genome.name for genome in paper_genomes()):
        for quantity in QUANTITIES["corrected"]:
            estimate = study.estimate(name, quantity, "corrected")
            rows.append({"proteome": name, "quantity": quantity, **asdict(estimate)})
        for quantity in ("misfit", "min_length", "identity_floor"):
            rows.append(
                {
                    "proteome": name,
                    "quantity": quantity,
                    "value": study.analyses.loc[name, quantity],
                }
            )
        rows.append({"proteome": name, "quantity": "misfit_by_chance", **_by_chance(study, name)})
    return pd.DataFrame(rows)


def _by_chance(study: Study, name: str) -> dict[str, float]:
    stored = study.stored(name)
    curve = study.query("from fitted_curves where proteome = ?", name)
    pairs = curve.loc[curve["identity_high"] <= CEILING / 100, "observed_pairs"].sum()
    gamma = study.estimate(name, "gamma", "corrected").value
    if gamma is None:
        return {}
    misfits = misfit_by_chance(
        int(pairs), gamma, find_window(stored.paralogy), stored.settings.seed
    )
    return dict(
        zip(("low", "value", "high"), np.nanquantile(misfits, [0.025, 0.5, 0.975]), strict=True)
    )
