"""Each estimate's error and coverage on simulated proteomes, without DIAMOND and through it."""

import pandas as pd

from replication import calibrate
from replication.study import Study


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(calibrate.RUNS)
    return pd.concat(
        calibrate.accuracy(runs[runs["part"] == part])
        .reset_index()
        .assign(part=part, data="simulated")
        for part in ("grid", "diamond")
    )
