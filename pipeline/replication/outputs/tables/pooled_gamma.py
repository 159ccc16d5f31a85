"""Random-effects estimates of gamma's mean and of its real spread between genomes."""

import pandas as pd

from replication.study.queries import Study
from replication.study.survey import one_per, pool, survey_table


def measure(study: Study) -> pd.DataFrame:
    survey = study.measured(survey_table)
    species = one_per(survey, "species")
    is_prokaryote = species["taxon"].isin(["bacteria", "archaea"])
    groups = {
        "all species": species,
        "one per genus": one_per(survey, "genus"),
        "no known WGD": species[~species["known_wgd"]],
        "prokaryotes": species[is_prokaryote],
        "eukaryotes, no WGD": species[~is_prokaryote & ~species["known_wgd"]],
        "eukaryotes with a WGD": species[species["known_wgd"]],
    }
    return pd.DataFrame(
        {"group": group, "method": method, **pool(table, column)}
        for method, column in {"corrected": "gamma", "published": "published_gamma"}.items()
        for group, table in groups.items()
    )
