"""Claims about single families, ohnologs, transposons and isoforms."""

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Paralogy
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.families.forest import families_of
from replication.ledger.verdicts import Values
from replication.study.histograms import LARGE_FAMILIES, worm_families
from replication.study.queries import Study, list_counts

_TRANSPOSON_PEAKS = """
    select 100 * identical_sites // aligned_length as percent
    from longest_hits
    where proteome_id = {0} and is_covered and percent < 90
        and gene_a_id in (select gene_id from dropped_genes where proteome_id = {0})
    group by percent order by count(*) desc, percent limit 2
"""
_ISOFORM_SHARE = """
    select avg((gene_a_id = gene_b_id)::integer)
    from significant_hits where proteome_id = {} and query_id <> subject_id
"""


def measure(study: Study) -> Values:
    ids = study.summary["proteome_id"]
    worm = study.measured(worm_families).groupby("group", sort=False).first()
    large = worm[worm.index.str.startswith("family")]
    by_round = list_counts("rounds").groupby("proteome")["gamma"]
    steepening = by_round.last() - by_round.first()
    essential = list_counts("essential").groupby("group")["gamma"].first()
    peaks = study.query(_TRANSPOSON_PEAKS.format(ids["yeast"]))["percent"]
    values: dict[str, Estimate | float] = {
        f"worm.family_{number}.{column}": value
        for column in ("genes", "gamma")
        for number, value in enumerate(large[column], 1)
    }
    return values | {
        "worm.rest_gamma": worm.loc["the rest", "gamma"],
        "families.similar_lengths": _of_usual_length(study.stored("worm").paralogy),
        "yeast.wgd_removed": steepening["yeast"],
        "human.wgd_removed": steepening["human"],
        "paramecium.subset_steepens": steepening["paramecium_subset"],
        "yeast.transposons": study.summary.loc["yeast", "proteins"]
        - study.summary.loc["yeast", "genes"],
        "yeast.transposon_peak_low": peaks.min(),
        "yeast.transposon_peak_high": peaks.max(),
        "isoforms.rare": np.max(
            [study.query(_ISOFORM_SHARE.format(ids[name])).iloc[0, 0] for name in ("worm", "fly")]
        ),
        "essential.like_genome": essential["with an essential gene"] - by_round.first()["yeast"],
        "essential.others_flat": essential["without"],
    }


def _of_usual_length(paralogy: Paralogy) -> float:
    """Only large families can fail this: in a small one the coverage rule makes it true."""
    family = families_of(paralogy)
    is_large = (family >= 0) & (family < LARGE_FAMILIES)
    lengths = pd.Series(paralogy.gene_lengths[is_large])
    usual = lengths.groupby(family[is_large]).transform("median")
    return float(((lengths / usual - 1).abs() <= 0.2).mean())
