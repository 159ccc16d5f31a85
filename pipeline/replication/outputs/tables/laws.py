"""Gamma-distributed rates against each rival: in the six organisms, and counted over all species."""

import pandas as pd

from replication.datasets.genomes import paper_genomes
from replication.study.queries import Study
from replication.study.survey import one_per, survey_table


def measure(study: Study) -> pd.DataFrame:
    verdicts = study.query("select * from law_tests").pivot(
        index="rival", columns="proteome", values="verdict"
    )
    species = verdicts.filter(items=one_per(study.measured(survey_table), "species")["proteome"])
    counts = {
        f"species_{name.replace(' ', '_')}": (species == name).sum(axis=1)
        for name in ("gamma", "rival", "cannot tell")
    }
    return verdicts[[genome.name for genome in paper_genomes()]].assign(**counts).reset_index()
