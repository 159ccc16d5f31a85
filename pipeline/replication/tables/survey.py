"""Every genome's estimates and WGD call."""

import pandas as pd

from replication.study import Study
from replication.survey import survey_table


def measure(study: Study) -> pd.DataFrame:
    return study.measured(survey_table)
