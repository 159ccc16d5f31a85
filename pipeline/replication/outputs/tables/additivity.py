"""How well each clock's distances between orthologs fit the yeasts' species tree."""

import pandas as pd

from replication.study.additivity import additivity
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    return additivity(study)
