"""The published recipe on one organism, with one thing changed at a time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Paralogy
from paradrift._core.model.families.forest import families_by_pairs, families_of, forest_edges
from paradrift._core.model.histogram.published import REGION_II, fit_published, without_negative
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from replication.datasets.genomes import Genome, paper_genomes
from replication.study.queries import Study

BASELINE = "as published"
SEARCHES = {
    "masked": "DIAMOND's default masking",
    "blastp": "BLASTP",
    "blastp_seg": "BLASTP with SEG",
}
_Version = tuple[int, str, Paralogy, tuple[float, float]]


def fetch_with(study: Study, name: str, **settings: float | bool) -> StoredProteome:
    """The proteome as the views show it under other settings. The database stays as it is."""
    study.connection.begin()
    try:
        for setting, value in settings.items():
            study.connection.execute(
                f"update settings set {setting} = ? where proteome_id = ?",
                [value, study.stored(name).proteome_id],
            )
        return fetch_proteome(study.connection, name)
    finally:
        study.connection.rollback()


def six_varied(study: Study) -> pd.DataFrame:
    return pd.concat(_vary(study, genome) for genome in paper_genomes())


def _vary(study: Study, genome: Genome) -> pd.DataFrame:
    rows = []
    for group, variation, paralogy, region in _versions(study, genome):
        pairs, bins = paralogy.pairs, paralogy.bins
        edges = forest_edges(pairs, paralogy.genes)
        fit = fit_published(bins.count(pairs), bins.count(edges), paralogy.genes, bins, region)
        rows.append(
            {
                "proteome": genome.name,
                "group": group,
                "variation": variation,
                "genes_with_paralogs": len(np.union1d(pairs.gene_a, pairs.gene_b)),
                "paralog_pairs": len(pairs),
                "duplicate_pairs": len(edges),
                **{
                    name: without_negative(one).value
                    for name, one in fit.items()
                    if name != "alpha"
                },
            }
        )
    return pd.DataFrame(rows).astype({name: float for name in fit if name != "alpha"})


def _versions(study: Study, genome: Genome) -> Iterator[_Version]:
    name, usual = genome.name, study.stored(genome.name).paralogy

    def changed(group: int, variation: str, **setting: float | bool) -> _Version:
        return group, variation, fetch_with(study, name, **setting).paralogy, REGION_II

    yield 0, BASELINE, usual, REGION_II
    for width in (0.02, 0.1):
        yield changed(1, f"bins of {100 * width:g} points", bin_width=width)
    for low, high in ((0.35, 0.9), (0.4, 0.9), (0.3, 0.8)):
        yield 2, f"fit from {low:.0%} to {high:.0%}", usual, (low, high)
    for cutoff in (1e-10, 1e-30):
        if cutoff != genome.max_evalue:
            yield changed(3, f"cutoff {cutoff:g}", max_evalue=cutoff)
    for coverage in (0.7, 0.9):
        yield changed(4, f"coverage {coverage:.0%}", min_coverage=coverage)
    if not study.query(
        "from proteins where proteome_id = ? and not is_longest limit 1",
        study.stored(name).proteome_id,
    ).empty:
        yield changed(5, "longest isoform only", all_isoforms=False)
    for search, variation in SEARCHES.items():
        if f"{name}:{search}" in study.summary.index:
            yield 6, variation, study.stored(f"{name}:{search}").paralogy, REGION_II
    family = families_of(usual)[usual.pairs.gene_a]
    by_pairs = families_by_pairs(family)
    left_out = {f"without family {rank + 1} by pairs": by_pairs[[rank]] for rank in range(5)}
    for variation, gone in (left_out | {"without families 1 and 2": by_pairs[:2]}).items():
        yield 7, variation, replace(usual, pairs=usual.pairs[~np.isin(family, gone)]), REGION_II
