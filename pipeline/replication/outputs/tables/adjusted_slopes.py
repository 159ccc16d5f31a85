"""The slopes of the yeasts and the enterobacteria, if all their families had one speed."""

import pandas as pd

from replication.study.queries import Study
from replication.study.relatives import adjusted_slopes


def measure(study: Study) -> pd.DataFrame:
    return study.measured(adjusted_slopes)
