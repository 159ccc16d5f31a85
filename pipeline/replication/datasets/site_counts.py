"""The snapshot's site patterns, gaps and Ks, from the sequences and the snapshot's own hits."""

import logging

import pandas as pd

from paradrift._core.align.pairwise import Realigner
from paradrift._core.inputs.records import Proteome
from paradrift._core.model.codons.distances import PairKs
from paradrift._core.model.families.forest import families_of
from paradrift._core.model.history.nodes import Nodes
from paradrift._core.model.wgd.call import find_doubling
from paradrift._core.steps.event_tables import pairs_for_ks
from paradrift._core.steps.pair_ks import CodonPairs, Pair
from paradrift._core.steps.site_counts import gene_sequences, measure_sites
from paradrift._core.store.database import in_memory
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from paradrift._core.store.site_rows import site_tables
from paradrift.errors import ParadriftError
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
        read = with_sequences(genome, other_release)
        tables = _count(*read) | ({snapshot.KS: _ks(*read)} if genome.codons else {})
        if check:
            more = {snapshot.KS: snapshot.read_ks(genome.name)} if genome.codons else {}
            for kind, stored in (snapshot.read_sites(genome.name) | more).items():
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


def _ks(stored: StoredProteome, proteome: Proteome) -> pd.DataFrame:
    realigner = Realigner(gene_sequences(proteome, stored.gene_ids))
    nodes = Nodes.of(stored.paralogy, families_of(stored.paralogy))
    blocks = find_doubling(stored.order, stored.settings.seed).blocks
    found = CodonPairs(proteome, stored.gene_ids, realigner).ks(pairs_for_ks(nodes, blocks))
    return pd.DataFrame(vars(found))


def stored_ks(genome: str, pairs: list[Pair]) -> PairKs:
    """Those of `pairs` that the snapshot has a Ks for."""
    table = snapshot.read_ks(genome).merge(pd.DataFrame(pairs, columns=["gene_a", "gene_b"]))
    return PairKs(**{column: table[column].to_numpy() for column in table})
