"""Building build/paper.duckdb: the snapshot and the simulations, through every view and fit."""

import logging
from collections import deque
from concurrent.futures import Future, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from paradrift import __version__
from paradrift._core.cores import usable_cores
from paradrift._core.inputs.guidance import Guidance
from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import Scenario
from paradrift._core.model.synteny.anchors import Axis
from paradrift._core.steps.all_results import Tables, compute_results, store_results
from paradrift._core.steps.comparison.all_tables import comparison_tables
from paradrift._core.steps.comparison.findings import Findings
from paradrift._core.steps.comparison.gathering import gather
from paradrift._core.steps.comparison.pair_blocks import Side, analyse_pair
from paradrift._core.store import between
from paradrift._core.store.comparisons import store_comparison
from paradrift._core.store.database import Connection, connect, transaction
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from paradrift._core.wording import counted
from replication.datasets import compared, snapshot
from replication.datasets.genomes import comparisons, genomes, survey_genomes
from replication.datasets.simulated_pairs import load_simulation
from replication.datasets.site_counts import stored_ks
from replication.study.freshness import inputs_checksum, stamp_of

log = logging.getLogger(__name__)
SAMPLES = {f"simulated:{seed:02}": seed for seed in range(1, 21)}
# The whole build stays within 2 GB, and each worker holds its own copy of the libraries.
WORKERS = min(usable_cores(), 2)
MEMORY = "600MB"


def build_database(path: Path, only: list[str] | None = None) -> dict[str, StoredProteome]:
    """Always from nothing, so that no stale result can be taken for a fresh one.

    Returns the proteomes as the fits saw them, which are slow to fetch from the full database.
    """
    variants = [name for name in snapshot.names() if ":" in name]
    everything = [*genomes(), *(genome.survey_name for genome in survey_genomes()), *variants]
    names = list(dict.fromkeys(only or [*everything, *SAMPLES]))
    with_codons = {one.survey_name: one.name for one in survey_genomes() if one.codons}
    log.info("Loading and fitting %s.", counted(len(names), "proteome"))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".building")
    draft.unlink(missing_ok=True)
    inputs = None if only else inputs_checksum()
    loaded: dict[str, StoredProteome] = {}
    with (
        ProcessPoolExecutor(WORKERS, get_context("spawn")) as pool,
        connect(draft, write=True) as connection,
    ):
        connection.execute(f"set memory_limit = '{MEMORY}'")
        waiting: deque[tuple[StoredProteome, Future[Tables]]] = deque()
        for name in names:
            stored = loaded[name] = _load(connection, name)
            ks_of = partial(stored_ks, with_codons[name]) if name in with_codons else None
            fit = partial(compute_results, stored, name not in SAMPLES, ks_of=ks_of)
            waiting.append((stored, pool.submit(fit)))
            while len(waiting) > (2 * WORKERS if name != names[-1] else 0):
                stored, results = waiting.popleft()
                with transaction(connection):
                    store_results(connection, stored, results.result())
        for name in () if only else comparisons():
            _compare(connection, name, loaded, pool)
    Path(f"{path}.wal").unlink(missing_ok=True)
    stamp_of(path).unlink(missing_ok=True)
    draft.replace(path)
    if inputs:
        stamp_of(path).write_text(inputs)
    return loaded


def _compare(
    connection: Connection, name: str, loaded: dict[str, StoredProteome], pool: ProcessPoolExecutor
) -> None:
    """As `paradrift compare` does, from the stored hits."""
    log.info("Comparing the %s.", name)
    members = {one.name: loaded[one.name] for one in comparisons()[name]}
    sides = {n: Side(one.gene_ids, Axis.of(one.order), None) for n, one in members.items()}
    with transaction(connection):
        blocks = {}
        for first, second in compared.load(connection, name):
            ids = members[first].proteome_id, members[second].proteome_id
            hits = between.fetch_best_hits(connection, ids)
            blocks[ids] = pool.submit(
                analyse_pair, sides[first], sides[second], hits, 0, __version__
            )
        for ids, tables in blocks.items():
            between.store_blocks(connection, ids, tables.result())
    found = Findings(gather(connection, list(members)), Guidance(), 0, None)
    store_comparison(connection, list(members), comparison_tables(found, []))


def _load(connection: Connection, name: str) -> StoredProteome:
    with transaction(connection):
        if name in SAMPLES:
            load_simulation(connection, name, simulator.run(Scenario(), SAMPLES[name]))
        else:
            snapshot.load(connection, name)
    return fetch_proteome(connection, name)
