"""MCScanX on the snapshot's hits, scored beside paradrift against the same lists."""

import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from paradrift._core.inputs.tables.side_tables import read_ohnologs
from paradrift._core.store.database import in_memory
from paradrift._core.store.fetch import StoredProteome, fetch_proteome
from replication import paths
from replication.datasets import snapshot
from replication.datasets.align import read_genome
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.genomes import survey_genomes
from replication.datasets.list_counts import score_pairs

PROGRAM = "MCScanX"
PAIRS = paths.BENCH / "mcscanx.csv"
_BEST_HITS = 5  # of each gene, as MCScanX's manual advises


def compare(folder: Path) -> None:
    rows: list[dict[str, Any]] = []
    for genome in survey_genomes():
        if not genome.ohnologs:
            continue
        with in_memory() as connection:
            snapshot.load(connection, genome.survey_name)
            stored = fetch_proteome(connection, genome.survey_name)
        listed = stored.renumber(read_ohnologs(obtain(genome.ohnologs), read_genome(genome), []))
        rows.append({"proteome": genome.name, **score_pairs(stored, listed, _run(stored, folder))})
    write_csv(pd.DataFrame(rows), PAIRS)


def _run(stored: StoredProteome, folder: Path) -> set[tuple[int, int]]:
    order, pairs = stored.order, stored.order.pairs
    hits = pd.DataFrame(
        {
            "query": np.append(pairs.gene_a, pairs.gene_b),
            "subject": np.append(pairs.gene_b, pairs.gene_a),
            **dict.fromkeys("12345678", 0),  # columns that it does not read
            "evalue": np.tile(pairs.evalue, 2),
            "bitscore": np.tile(pairs.bitscore, 2),
        }
    )
    best = hits.sort_values("bitscore", ascending=False, kind="stable").groupby("query")
    best.head(_BEST_HITS).to_csv(folder / "genome.blast", sep="\t", header=False, index=False)
    (folder / "genome.gff").write_text(
        "".join(
            f"ch{order.chromosome[gene]}\t{gene}\t{order.start[gene]}\t{order.start[gene]}\n"
            for gene in np.flatnonzero(order.chromosome >= 0)
        )
    )
    subprocess.run([PROGRAM, "-a", "genome"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    lines = (folder / "genome.collinearity").read_text().splitlines()
    ends = [tuple(map(int, line.split("\t")[1:3])) for line in lines if not line.startswith("#")]
    return {(min(pair), max(pair)) for pair in ends}
