"""Table 1: the data sets' counts, beside the published ones."""

import pandas as pd

from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import beside_published
from replication.study.queries import Study

COLUMNS = (
    "genes",
    "genes_with_paralogs",
    "percent_with_paralogs",
    "hits",
    "paralog_pairs",
    "duplicate_pairs",
)


def measure(study: Study) -> pd.DataFrame:
    ours = study.summary.loc[[genome.name for genome in paper_genomes()], list(COLUMNS)]
    return beside_published(ours)
