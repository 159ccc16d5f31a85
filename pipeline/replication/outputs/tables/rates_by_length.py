"""The yeasts' gain and loss on short branches and on long ones."""

import pandas as pd

from replication.study.queries import Study
from replication.study.relatives import rates_by_length


def measure(study: Study) -> pd.DataFrame:
    return study.measured(rates_by_length)
