"""The enterobacteria's new paralogs that arose in place, and those that came by transfer."""

import pandas as pd

from replication.study.queries import Study
from replication.study.relatives import transfers


def measure(study: Study) -> pd.DataFrame:
    return study.measured(transfers)
