"""Table 2: gamma and the four rates by the published recipe, beside the published values."""

import pandas as pd

from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import beside_published
from replication.study.queries import RATES, Study

COLUMNS = ("gamma", *RATES)


def measure(study: Study) -> pd.DataFrame:
    ours = {
        genome.name: {column: study.estimate(genome.name, column).value for column in COLUMNS}
        for genome in paper_genomes()
    }
    return beside_published(pd.DataFrame.from_dict(ours, orient="index", dtype=float))
