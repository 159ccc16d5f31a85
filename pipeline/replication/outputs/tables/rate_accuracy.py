"""The errors and the coverage of the rates, on genomes from AliSim."""

import pandas as pd

from replication.calibration.rates import RUNS, accuracy_table
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    return accuracy_table(pd.read_csv(RUNS)).assign(data="simulated")
