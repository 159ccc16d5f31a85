"""The numbers that the article's text quotes, beyond those in the tables and the ledger."""

import numpy as np
import pandas as pd

from replication.outputs.quoted_numbers import causes, clock, simulations, survey, wgd
from replication.study.queries import Numbers, Study


def measure(study: Study) -> pd.DataFrame:
    numbers: Numbers = {}
    for topic in (simulations, causes, survey, wgd, clock):
        numbers |= topic.measure(study)
    return pd.DataFrame(
        {"name": list(numbers), "value": np.array(list(numbers.values()), dtype=float)}
    )
