"""Did a bacterium's new paralogs arise in place, or come by horizontal transfer?

A copy that arose in place since a split is no older than that split. A gene that no outgroup has, and
whose nearest resident paralog is older, must have come from outside (Treangen and Rocha 2011), unless
the outgroups have all lost it.
"""

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.synteny.anchors import clusters
from paradrift._core.model.wgd.thresholds import EVENTS
from paradrift._core.store.database import Connection, frame
from replication.calibration.slopes import dating_clock

_FAR = 3  # times as old as the split: too old for a copy that has only evolved fast
_ORTHOLOGS = """
    select gene_a as gene, proteome_b as other, gene_b as partner from orthologs where proteome_a = $1
    union all select gene_b, proteome_a, gene_a from orthologs where proteome_b = $1
    order by all
"""
_PARALOGS = """
    with speeds as (
        select gene, speed from orthogroups join family_speeds using (comparison, orthogroup)
        where proteome = $1
    )
    select gene_a, gene_b, identity, coalesce((a.speed + b.speed) / 2, a.speed, b.speed, 1) as speed
    from paralog_pairs
    left join speeds as a on a.gene = gene_a left join speeds as b on b.gene = gene_b
    where proteome = $1 order by all
"""


def new_paralogs(
    connection: Connection, proteome: str, sisters: list[str], outgroups: list[str]
) -> dict[str, float]:
    """Since its split from the `sisters`."""
    orthologs, pairs = (frame(connection, one, proteome) for one in (_ORTHOLOGS, _PARALOGS))
    genes = pd.Index(np.unique(pairs[["gene_a", "gene_b"]]))
    ends = np.array([genes.get_indexer(pairs[end]) for end in ("gene_a", "gene_b")])
    lateness = _ages(connection, proteome, pairs) / _split(connection, proteome, sisters[0])
    in_sister, in_outgroup = (
        genes.isin(orthologs.loc[orthologs["other"].isin(some), "gene"])
        for some in (sisters, outgroups)
    )
    is_resident = in_sister | in_outgroup
    # Paralogs younger than the split were one gene then, unless each has an ortholog of its own.
    lineage = clusters(ends[0, lateness < 1], ends[1, lateness < 1], len(genes))
    own = (
        orthologs[orthologs["other"].isin(sisters)].groupby("gene")["partner"].min().reindex(genes)
    )
    founders = own.groupby(lineage).nunique().clip(lower=1).to_numpy()
    copies = np.bincount(lineage) - founders
    was_there = np.bincount(lineage, is_resident) > 0

    nearest = np.full(len(copies), np.inf)
    for one, other in (lineage[ends], lineage[ends[::-1]]):
        np.minimum.at(nearest, one, np.where(was_there[other] & (one != other), lateness, np.inf))
    has_resident = np.isfinite(nearest)
    sister, outgroup = (
        (np.bincount(lineage, one) > 0)[has_resident] for one in (in_sister, in_outgroup)
    )
    return {
        "in_place": copies[was_there].sum(),
        "unsure": np.sum(has_resident & ~was_there & (nearest <= _FAR)),
        "transferred": np.sum(has_resident & ~was_there & (nearest > _FAR)),
        # If losses on the two sides were independent, as in capture and recapture.
        "lost_twice": np.sum(sister & ~outgroup)
        * np.sum(~sister & outgroup)
        / np.sum(sister & outgroup),
        "copies_of_newcomers": copies[~was_there].sum(),
    }


def _split(connection: Connection, proteome: str, sister: str) -> float:
    query = "select age from genome_pairs where [proteome_a, proteome_b] = list_sort([?, ?])"
    return float(frame(connection, query, proteome, sister)["age"].item())


def _ages(connection: Connection, proteome: str, pairs: pd.DataFrame) -> Floats:
    alpha, floor = dating_clock(connection, proteome)
    identity = np.maximum(pairs["identity"].to_numpy(), floor + EVENTS.above_floor)
    return np.asarray(age_at(identity, alpha, floor) / pairs["speed"].to_numpy())
