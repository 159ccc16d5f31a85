"""Every genome's clock, recent rate and verdict."""

import pandas as pd

from replication.datasets.genomes import genomes
from replication.study.clocks import clock_table
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    table = study.measured(clock_table).drop(columns="genus")
    return table.assign(strain=[genomes()[name].strain for name in table["name"]])
