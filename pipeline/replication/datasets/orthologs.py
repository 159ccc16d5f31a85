"""Single-copy orthologs of the 14 yeasts: genes that the clock, fitted to paralogs, never saw."""

import logging
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.align.diamond import run_part
from paradrift._core.align.install import find_diamond
from paradrift._core.align.plan import Part, Search
from paradrift._core.align.searcher import read_hit_table
from paradrift._core.cores import usable_cores
from paradrift._core.model.clock.patterns import count_patterns, pattern_names
from paradrift.options import Settings
from replication import paths
from replication.datasets.align import read_genome
from replication.datasets.files import write_csv
from replication.datasets.genomes import ygob_yeasts
from replication.datasets.other_aligners import GAP, mafft

log = logging.getLogger(__name__)
PAIRS, PATTERNS = paths.PEERS / "ortholog_pairs.csv", paths.PEERS / "ortholog_patterns.csv"
_CANDIDATES, _GENES, _LENGTHS = 700, 200, (150, 700)


def refresh() -> None:
    """One row a gene: the identical sites of each two yeasts, and the site patterns of four."""
    names = [genome.name for genome in ygob_yeasts()]
    with ThreadPoolExecutor(usable_cores()) as pool:
        alignments = list(pool.map(mafft, _single_copy_genes()))
    rng = np.random.default_rng(0)
    pairs, patterns = [], []
    for gene, letters in enumerate(alignments, 1):
        letters = letters[:, (letters != GAP).all(axis=0)]
        pairs.append(
            {"gene": gene, "sites": letters.shape[1]}
            | {
                f"{names[a]} {names[b]}": (letters[a] == letters[b]).sum()
                for a, b in combinations(range(len(names)), 2)
            }
        )
        four = letters[rng.choice(len(names), 4, replace=False)].astype(np.int64)
        patterns.append(
            {"gene": gene, **dict(zip(pattern_names(4), count_patterns(four), strict=True))}
        )
    write_csv(pd.DataFrame(pairs), PAIRS)
    write_csv(pd.DataFrame(patterns), PATTERNS)
    log.info("Aligned %d single-copy orthologs.", len(pairs))


def _single_copy_genes() -> list[list[str]]:
    """A seeded sample of the genes that have exactly one hit in each yeast, over most of both."""
    proteomes = [list(read_genome(one).sequences(False).values()) for one in ygob_yeasts()]
    proteins = [protein for proteome in proteomes for protein in proteome]
    lengths = np.array([len(protein) for protein in proteins])
    yeast = np.repeat(np.arange(len(proteomes)), [len(proteome) for proteome in proteomes])
    fitting = np.flatnonzero(
        (yeast == yeast[-1]) & (lengths >= _LENGTHS[0]) & (lengths <= _LENGTHS[1])
    )
    chosen = np.random.default_rng(0).choice(fitting, _CANDIDATES, replace=False).tolist()
    queries = [(gene, proteins[gene]) for gene in chosen]
    part = Part(queries, list(enumerate(proteins)), Search().arguments(int(lengths.sum())))
    with tempfile.TemporaryDirectory() as folder:
        hits = read_hit_table(run_part(find_diamond(), part, usable_cores(), Path(folder)))
    genes = []
    for _, found in hits.sort_values("subject_id").groupby("query_id"):
        longer = np.maximum(lengths[found["query_id"]], lengths[found["subject_id"]])
        is_covered = found["aligned_length"] >= Settings.min_coverage * longer
        if yeast[found["subject_id"]].tolist() == list(range(len(proteomes))) and is_covered.all():
            genes.append([proteins[gene] for gene in found["subject_id"]])
    return genes[:_GENES]
