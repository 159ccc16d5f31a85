"""The clock's and the history's errors, coverage and verdicts on simulated proteomes."""

import pandas as pd

from replication.calibration.clock import RUNS, accuracy_table
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    return accuracy_table(pd.read_csv(RUNS)).assign(data="simulated")
