"""The five families with the most pairs, in each of the six organisms."""

import pandas as pd

from replication.datasets.genomes import paper_genomes
from replication.study.queries import Study

_QUERY = """
    select proteome, family, genes, paralog_pairs, first_gene, description
    from family_sizes where proteome_id = {} order by paralog_pairs desc, family limit 5
"""


def measure(study: Study) -> pd.DataFrame:
    ids = study.summary.loc[[genome.name for genome in paper_genomes()], "proteome_id"]
    table = pd.concat(study.query(_QUERY.format(int(proteome_id))) for proteome_id in ids)
    return table.assign(
        share=table["paralog_pairs"] / table["proteome"].map(study.summary["paralog_pairs"])
    )
