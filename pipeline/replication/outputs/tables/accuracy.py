"""Each estimate's error and coverage on simulated proteomes, by grid and by broken assumption."""

import pandas as pd

from replication.calibration import histogram
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(histogram.RUNS)
    runs["part"] = runs["case"].fillna(runs["part"])  # each broken assumption on its own
    return pd.concat(
        histogram.accuracy(some).reset_index().assign(part=part, data="simulated")
        for part, some in runs.groupby("part", sort=False)
    )
