"""The doubled yeasts: each one's call, and its collinear pairs against the curated list."""

import pandas as pd

from replication.study.queries import Study, list_counts
from replication.study.survey import survey_table


def measure(study: Study) -> pd.DataFrame:
    calls = study.measured(survey_table)[
        ["proteome", "species", "split", "block_coverage", "wgd_call"]
    ]
    return calls.merge(list_counts("collinear"), on="proteome")
