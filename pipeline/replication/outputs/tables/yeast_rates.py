"""The original's rates for each yeast, beside those measured on its own branch."""

import pandas as pd

from replication.study.queries import Study
from replication.study.relatives import yeast_rates


def measure(study: Study) -> pd.DataFrame:
    return study.measured(yeast_rates)
