"""What is computed with other people's gene lists. The counts are committed, and the lists are not."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from paradrift._core.inputs.tables.side_tables import read_gene_list, read_ohnologs
from paradrift._core.model.families.forest import NO_FAMILY, families_of
from paradrift._core.model.wgd.call import call_wgd
from paradrift._core.steps.all_results import histogram_among, ohnolog_histograms
from paradrift._core.store.database import Connection, in_memory
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from replication import paths
from replication.datasets import snapshot
from replication.datasets.align import read_genome
from replication.datasets.downloads import obtain
from replication.datasets.files import stale, write_csv
from replication.datasets.genomes import Genome
from replication.datasets.removal import remove_ohnologs


def refresh(selection: list[Genome], other_release: bool, check: bool) -> list[str]:
    """Store the counts of the genomes that have lists, or hold them against those stored."""
    problems = []
    for genome in selection:
        if not genome.ohnologs:
            continue
        for kind, table in _count(genome, other_release).items():
            path = paths.LIST_COUNTS / kind / f"{genome.name}.csv"
            table.insert(0, "proteome", genome.name)
            if check:
                problems += stale(table, path)
            else:
                write_csv(table, path)
    return problems


def _count(genome: Genome, other_release: bool) -> dict[str, pd.DataFrame]:
    proteome = read_genome(genome, other_release)
    with in_memory() as connection:
        stored = surveyed = _load(connection, genome.name)
        if genome.role != "subset" and genome.survey_name != genome.name:
            surveyed = _load(connection, genome.survey_name)
    ohnologs = read_ohnologs(obtain(genome.ohnologs, other_release), proteome, [])
    listed = stored.renumber(ohnologs)
    removal = remove_ohnologs(stored.paralogy, listed, stored.settings.seed)
    tables = {"rounds": ohnolog_histograms(stored, ohnologs), "removal": pd.DataFrame([removal])}
    if genome.role != "subset":
        tables["collinear"] = _score_blocks(surveyed, surveyed.renumber(ohnologs))
    if genome.essential:
        essential = read_gene_list(obtain(genome.essential, other_release), proteome, [])
        tables["essential"] = _essential(stored, essential)
    return tables


def _load(connection: Connection, name: str) -> StoredProteome:
    snapshot.load(connection, name, with_sites=False)
    return fetch_proteome(connection, name)


def _score_blocks(stored: StoredProteome, listed: list[tuple[int, int, int]]) -> pd.DataFrame:
    _, synteny = call_wgd(stored.order, stored.settings.seed)
    assert synteny is not None
    found = set(zip(synteny.gene_a.tolist(), synteny.gene_b.tolist(), strict=True))
    return pd.DataFrame([score_pairs(stored, listed, found)])


def score_pairs(
    stored: StoredProteome, listed: list[tuple[int, int, int]], found: set[tuple[int, int]]
) -> dict[str, float]:
    """Recall is of the listed pairs that have a hit."""
    hits, truth = stored.order.pairs, {(min(a, b), max(a, b)) for a, b, _ in listed}
    with_hit = truth & set(zip(hits.gene_a.tolist(), hits.gene_b.tolist(), strict=True))
    return {
        "listed": len(truth),
        "listed_with_hit": len(with_hit),
        "collinear": len(found),
        "precision": len(found & truth) / max(len(found), 1),
        "recall": len(found & truth) / max(len(with_hit), 1),
    }


def _essential(stored: StoredProteome, listed: Collection[int]) -> pd.DataFrame:
    family = families_of(stored.paralogy)
    has_one = np.isin(family, family[stored.genes["gene_id"].isin(listed)])
    groups = {"with an essential gene": has_one, "without": ~has_one}
    return pd.concat(
        histogram_among(stored, members & (family != NO_FAMILY)).assign(
            group=group, families=len(np.unique(family[members & (family != NO_FAMILY)]))
        )
        for group, members in groups.items()
    )
