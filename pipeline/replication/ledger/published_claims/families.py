"""Claims about single families, ohnologs, transposons and isoforms."""

import numpy as np

from paradrift.model.estimate import Estimate
from paradrift.options import Settings
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import Values
from replication.outputs.figures import figure_5
from replication.study.queries import Study, list_counts

_LENGTH_RATIOS = """
    select median(ratio) from (
        select min(length) / max(length) as ratio
        from families join proteins using (proteome_id, gene_id)
        where is_longest and list_contains(?, proteome) group by proteome_id, family
    )
"""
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
    worm = study.measured(figure_5.measure).groupby("group", sort=False).first()
    large = worm[worm.index.str.startswith("family")]
    by_round = list_counts("rounds").groupby("proteome")["gamma"]
    steepening = by_round.last() - by_round.first()
    essential = list_counts("essential").groupby("group")["gamma"].first()
    peaks = study.query(_TRANSPOSON_PEAKS.format(ids["yeast"]))["percent"]
    six = [genome.name for genome in paper_genomes()]
    values: dict[str, Estimate | float] = {
        f"worm.family_{number}.{column}": value
        for column in ("genes", "gamma")
        for number, value in enumerate(large[column], 1)
    }
    return values | {
        "worm.family_alpha_low": 1 / (6 - 1),
        "worm.family_alpha_high": 1 / (5 - 1),
        "worm.families_steeper": large["gamma"].median() - worm.loc["genome", "gamma"],
        "worm.rest_gamma": worm.loc["the rest", "gamma"],
        "families.similar_lengths": study.query(_LENGTH_RATIOS, six).iloc[0, 0],
        "yeast.wgd_removed": steepening["yeast"],
        "human.wgd_removed": steepening["human"],
        "paramecium.subset_steepens": steepening["paramecium_subset"],
        "yeast.transposons": study.summary.loc["yeast", "proteins"]
        - study.summary.loc["yeast", "genes"],
        "yeast.transposon_peak_low": peaks.min(),
        "yeast.transposon_peak_high": peaks.max(),
        "hpylori.p_value": Settings.max_evalue / study.summary.loc["hpylori", "proteins"],
        "isoforms.rare": np.max(
            [study.query(_ISOFORM_SHARE.format(ids[name])).iloc[0, 0] for name in ("worm", "fly")]
        ),
        "essential.like_genome": essential["with an essential gene"] - by_round.first()["yeast"],
        "essential.others_flat": essential["without"],
    }
