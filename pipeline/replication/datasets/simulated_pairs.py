"""Putting a simulation's pairs in a database, so that they pass through the same views and fits."""

import pandas as pd

from paradrift import __version__
from paradrift._core.inputs.records import SearchRecord
from paradrift._core.model.arrays import Paralogy
from paradrift._core.model.simulation.simulator import MIN_IDENTITY, Simulation, letter_frequencies
from paradrift._core.store.database import Connection, in_memory
from paradrift._core.store.fetch import fetch_proteome
from paradrift._core.store.load import ProteomeRecord, load_proteome
from paradrift.options import Settings
from paradrift.simulated import SimulatedProteome


def simulated_paralogy(simulation: Simulation) -> Paralogy:
    with in_memory(threads=1) as connection:
        load_simulation(connection, "simulated", simulation)
        return fetch_proteome(connection, "simulated").paralogy


def load_simulation(connection: Connection, name: str, simulation: Simulation) -> None:
    scenario, proteome = simulation.scenario, SimulatedProteome(simulation)
    numbers, names = range(scenario.genes), proteome.names
    proteins = proteome.positions.assign(
        protein_id=numbers, protein=names, gene_id=numbers, gene=names
    ).assign(length=scenario.length, is_longest=True, is_excluded=False)
    gene_a, gene_b, sites = simulation.pairs()
    hits = pd.DataFrame({"query_id": gene_a, "subject_id": gene_b, "identical_sites": sites})
    load_proteome(
        connection,
        ProteomeRecord(
            proteome=name,
            source="simulated",
            checksum="",
            gene_rule="simulated",
            chance_identity=float((letter_frequencies(scenario) ** 2).sum()),
            is_simulated=True,
        ),
        proteins,
        SearchRecord(
            aligner="simulator",
            version=__version__,
            command=repr(scenario),
            max_evalue=Settings.max_evalue,
            min_coverage=0.0,
            omitted=f"self and mirror hits, and pairs under {MIN_IDENTITY:.0%} identity",
            fingerprint="",
        ),
        hits.assign(aligned_length=scenario.length, evalue=0.0),
        Settings(),
    )
