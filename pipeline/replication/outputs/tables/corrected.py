"""The corrected method's estimates for the six organisms."""

from dataclasses import asdict

import pandas as pd

from paradrift._core.report.words import QUANTITIES
from paradrift._core.store.summaries import chance_misfit
from replication.datasets.genomes import paper_genomes
from replication.study.queries import Study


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
        by_chance = chance_misfit(study.connection, name)
        rows.append({"proteome": name, "quantity": "misfit_by_chance", **asdict(by_chance)})
    return pd.DataFrame(rows)
