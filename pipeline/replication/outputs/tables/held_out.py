"""Rival clocks on families that they were not fitted to."""

import pandas as pd

from replication.study.held_out import held_out
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    return study.measured(held_out)
