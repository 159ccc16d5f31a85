"""Building build/paper.duckdb: the snapshot and the simulations, through every view and fit."""

import logging
from collections import deque
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

from paradrift.errors import counted
from paradrift.fitting import Tables, compute_results, store_results
from paradrift.model import simulation
from paradrift.model.genealogy import Scenario
from paradrift.options import Settings, usable_cores
from paradrift.store.database import Connection, connect, transaction
from paradrift.store.fetch import StoredProteome, fetch_proteome
from paradrift.store.load import load_proteome
from replication import snapshot
from replication.genomes import genomes, survey_genomes
from replication.simulated_pairs import load_simulation

log = logging.getLogger(__name__)
SAMPLES = {f"simulated:{seed:02}": seed for seed in range(1, 21)}
# The whole build stays within 2 GB, and each worker holds its own copy of the libraries.
WORKERS = min(usable_cores(), 2)
MEMORY = "600MB"


def load_snapshot(connection: Connection, name: str) -> None:
    """`name` is a genome, a second search of one, or one at the survey's cutoff."""
    genome = genomes()[name.partition(":")[0]]
    settings = genome.settings
    if name == genome.survey_name:
        settings = replace(settings, max_evalue=Settings.max_evalue)
    aligned = snapshot.read(genome.name if name == genome.survey_name else name)
    record = replace(aligned.record, proteome=name, taxon=genome.taxon, species=genome.species)
    load_proteome(connection, record, aligned.proteins, aligned.search, aligned.hits, settings)


def build_database(path: Path, only: list[str] | None = None) -> None:
    """Always from nothing, so that no stale result can be taken for a fresh one."""
    variants = [name for name in snapshot.names() if ":" in name]
    everything = [*genomes(), *(genome.survey_name for genome in survey_genomes()), *variants]
    names = list(dict.fromkeys(only or [*everything, *SAMPLES]))
    log.info("Loading and fitting %s.", counted(len(names), "proteome"))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".building")
    draft.unlink(missing_ok=True)
    with (
        ProcessPoolExecutor(WORKERS, get_context("spawn")) as pool,
        connect(draft, write=True) as connection,
    ):
        connection.execute(f"set memory_limit = '{MEMORY}'")
        waiting: deque[tuple[StoredProteome, Future[Tables]]] = deque()
        for name in names:
            stored = _load(connection, name)
            waiting.append((stored, pool.submit(compute_results, stored, name not in SAMPLES)))
            while len(waiting) > (2 * WORKERS if name != names[-1] else 0):
                stored, results = waiting.popleft()
                with transaction(connection):
                    store_results(connection, stored, results.result())
    Path(f"{path}.wal").unlink(missing_ok=True)
    draft.replace(path)


def _load(connection: Connection, name: str) -> StoredProteome:
    with transaction(connection):
        if name in SAMPLES:
            load_simulation(connection, name, simulation.run(Scenario(), SAMPLES[name]))
        else:
            load_snapshot(connection, name)
    return fetch_proteome(connection, name)
