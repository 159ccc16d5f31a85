"""The snapshot's site patterns and gaps, from the sequences and the snapshot's own hits."""

import logging

import pandas as pd

from paradrift.errors import ParadriftError
from paradrift.inputs.records import Proteome
from paradrift.sites import gene_sequences, measure_sites
from paradrift.store.database import in_memory
from paradrift.store.fetch import StoredProteome, fetch_proteome
from paradrift.store.sites import site_tables
from replication.datasets import snapshot
from replication.datasets.align import read_genome
from replication.datasets.files import differences
from replication.datasets.genomes import Genome

log = logging.getLogger(__name__)


def refresh(selection: list[Genome], other_release: bool, check: bool) -> list[str]:
    """Store the counts of the surveyed genomes, or hold them against those stored."""
    problems = []
    for genome in selection:
        if genome.role == "subset":
            continue
        tables = _count(*with_sequences(genome, other_release))
        if check:
            for kind, stored in snapshot.read_sites(genome.name).items():
                problems += differences(tables[kind], stored, f"{genome.name}'s {kind}")
        else:
            snapshot.write_sites(genome.name, tables)
        log.info(
            "%s: %d sets of paralogs.", genome.name, tables["site_patterns"]["gene_set"].nunique()
        )
    return problems


def with_sequences(genome: Genome, other_release: bool = False) -> tuple[StoredProteome, Proteome]:
    """The genome at the survey's cutoff, and the proteins that the snapshot was made from."""
    proteome = read_genome(genome, other_release)
    with in_memory() as connection:
        snapshot.load(connection, genome.survey_name, with_sites=False)
        if connection.execute("select checksum from proteomes").fetchall() != [
            (proteome.checksum,)
        ]:
            raise ParadriftError(f"{genome.name}: the proteins are not those of the snapshot.")
        return fetch_proteome(connection, genome.survey_name), proteome


def _count(stored: StoredProteome, proteome: Proteome) -> dict[str, pd.DataFrame]:
    sites = measure_sites(stored.paralogy, gene_sequences(proteome, stored.gene_ids))
    return site_tables(sites, stored.gene_ids)
