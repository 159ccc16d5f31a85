"""Every genome's estimates and WGD call."""

import pandas as pd

from replication.datasets.genomes import genomes
from replication.study.queries import Study
from replication.study.survey import survey_table


def measure(study: Study) -> pd.DataFrame:
    table = study.measured(survey_table)
    return table.assign(strain=[genomes()[name].strain for name in table["name"]])
