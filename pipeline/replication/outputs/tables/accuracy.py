"""Each estimate's error and coverage on simulated proteomes, without DIAMOND and through it."""

import pandas as pd

from replication.calibration import histogram
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(histogram.RUNS)
    return pd.concat(
        histogram.accuracy(runs[runs["part"] == part])
        .reset_index()
        .assign(part=part, data="simulated")
        for part in ("grid", "diamond")
    )
