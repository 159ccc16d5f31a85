"""`nox -s align -- --check`: whether the snapshot still follows from the sequences."""

import logging
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from paradrift._core.align.searcher import Searcher
from paradrift._core.cores import usable_cores
from paradrift._core.inputs.records import Proteome
from paradrift._core.steps.all_results import compute_results, store_results
from paradrift._core.steps.site_counts import gene_sequences, measure_sites
from paradrift._core.store.database import Connection, frame, in_memory
from paradrift._core.store.fetch import fetch_proteome
from paradrift._core.store.load import load_proteome
from replication.datasets import snapshot
from replication.datasets.align import align_genome, read_genome
from replication.datasets.genomes import Genome
from replication.datasets.snapshot import Aligned

log = logging.getLogger(__name__)
Judge = Callable[[Connection], pd.DataFrame]  # the `id` and `verdict` of the published numbers
# DIAMOND 2.2.8 differs in up to 4% of the pairs, and in 2 of the smallest genome's 19.
SHARED_PAIRS, SPARE_PAIRS = 0.95, 3
IDENTITY_TOLERANCE = 0.01


@dataclass(frozen=True)
class Findings:
    """What the paper takes from one search."""

    pairs: pd.DataFrame
    estimates: pd.DataFrame
    verdicts: dict[str, str]


def check_snapshot(selection: list[Genome], judge: Judge) -> list[str]:
    problems = []
    for genome in selection:
        proteome = read_genome(genome)
        with (
            tempfile.TemporaryDirectory() as folder,
            Searcher(Path(folder, "search"), usable_cores()) as searcher,
        ):
            fresh = align_genome(genome, proteome, searcher)
        log.info("%s: realigned with DIAMOND %s.", genome.name, fresh.search.version)
        found = disagreements(genome, proteome, fresh, snapshot.read(genome.name), judge)
        problems += [f"{genome.name}: {problem}" for problem in found]
    return problems


def disagreements(
    genome: Genome, proteome: Proteome, fresh: Aligned, stored: Aligned, judge: Judge
) -> list[str]:
    """The snapshot's DIAMOND must give the same rows, and any other the same findings."""
    if fresh.record.checksum != stored.record.checksum:
        return ["the proteins are not those of the snapshot."]
    fresh = replace(fresh, hits=snapshot.sort_hits(fresh.hits))  # as the snapshot would hold them
    if fresh.search.version == stored.search.version:
        return list(_other_rows(fresh.hits, stored.hits))
    problems: list[str] = []
    for name in dict.fromkeys([genome.name, genome.survey_name]):
        new, old = (findings_of(genome, name, proteome, one, judge) for one in (fresh, stored))
        problems += other_findings(new, old)
    if problems:
        problems.append(
            f"that is with DIAMOND {fresh.search.version}. For an exact check, set "
            f"PARADRIFT_DIAMOND to version {stored.search.version}."
        )
    return problems


def other_findings(new: Findings, old: Findings) -> Iterator[str]:
    """An estimate may move within the snapshot's interval, so less than by sampling the genes."""
    both = old.pairs.merge(new.pairs, on=["gene_a", "gene_b"])
    shared = ((both["identity_x"] - both["identity_y"]).abs() <= IDENTITY_TOLERANCE).sum()
    recurring = (
        f"{shared:,} of the snapshot's {len(old.pairs):,} paralog pairs recur with their identity, "
        f"among {len(new.pairs):,}"
    )
    log.info("%s.", recurring)
    most = max(len(old.pairs), len(new.pairs))
    if shared < min(SHARED_PAIRS * most, most - SPARE_PAIRS):
        yield f"only {recurring}; {SHARED_PAIRS:.0%} is asked."
    estimates = old.estimates.merge(new.estimates, "outer", ["name"], suffixes=("", "_now"))
    for row in estimates.itertuples():
        is_outside = row.value_now < row.low or row.value_now > row.high
        has_moved = is_outside and row.value_now != row.value
        if has_moved or pd.isna(row.value) != pd.isna(row.value_now):
            yield (
                f"{row.name} is now {row.value_now:.3g}, but {row.value:.3g} "
                f"({row.low:.3g} to {row.high:.3g}) in the snapshot."
            )
    for name, verdict in old.verdicts.items():
        if (now := new.verdicts.get(name)) != verdict:
            yield f"the verdict on {name} is now '{now}', but '{verdict}' in the snapshot."


def _other_rows(new: pd.DataFrame, old: pd.DataFrame) -> Iterator[str]:
    if not new.equals(old):
        yield (
            f"the sequences do not give the snapshot's hits: {len(new.merge(old)):,} of its "
            f"{len(old):,} recur, among {len(new):,}. See data/README.md on DIAMOND's ties."
        )


def findings_of(
    genome: Genome, name: str, proteome: Proteome, aligned: Aligned, judge: Judge | None = None
) -> Findings:
    record, settings = replace(aligned.record, proteome=name), genome.settings_of(name)
    with in_memory() as connection:
        load_proteome(connection, record, aligned.proteins, aligned.search, aligned.hits, settings)
        stored = fetch_proteome(connection, name)
        if name == genome.survey_name and genome.role != "subset":
            sites = measure_sites(stored.paralogy, gene_sequences(proteome, stored.gene_ids))
            stored = replace(stored, sites=sites)
        store_results(connection, stored, compute_results(stored, False))
        call = frame(connection, "select 'the WGD' as id, wgd_call as verdict from analyses")
        verdicts = pd.concat([call, judge(connection)]) if judge else call
        return Findings(
            frame(connection, "select gene_a, gene_b, identity from paralog_pairs"),
            frame(
                connection,
                "select method || ' ' || quantity as name, value, low, high from estimates",
            ),
            dict(zip(verdicts["id"], verdicts["verdict"], strict=True)),
        )
