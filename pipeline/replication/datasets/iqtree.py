"""IQ-TREE on some of the clock's families, with and without profile mixtures."""

import io
import logging
import re
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from Bio.Phylo import NewickIO

from paradrift._core.cores import usable_cores
from paradrift._core.model.clock.sets import usable_partners
from paradrift._core.model.families.forest import families_of
from paradrift._core.steps.site_counts import gene_sequences
from replication import paths
from replication.datasets.files import write_csv
from replication.datasets.genomes import genomes
from replication.datasets.other_aligners import GAP, mafft, program
from replication.datasets.site_counts import with_sequences

log = logging.getLogger(__name__)
FITS, PAIRS = paths.PEERS / "iqtree_fits.csv", paths.PEERS / "iqtree_pairs.csv"
GENOMES = ("ecoli", "yeast", "human", "Arabidopsis_thaliana")
# The first one's tree serves the others. A mixture's weights are fitted, or left as published.
MODELS = {
    "LG+G4": ("-m", "LG+G4"),
    "Poisson+G4": ("-m", "Poisson+G4"),
    "Poisson+C20+G4": ("-m", "Poisson+C20+G4", "-mwopt"),
    "LG+C20+G4": ("-m", "LG+C20+G4", "-mwopt"),
}
_FAMILIES, _FEWEST_GENES, _MOST_GENES, _LONGEST = 10, 5, 8, 500
Row = dict[str, Any]


def refresh() -> None:
    families = [family for name in GENOMES for family in islice(_families(name), _FAMILIES)]
    with ThreadPoolExecutor(usable_cores()) as pool:
        found = list(pool.map(lambda family: _fit(*family), families))
    for path, tables in zip((FITS, PAIRS), zip(*found, strict=True), strict=True):
        write_csv(pd.concat(tables), path)


def _families(name: str) -> Iterator[tuple[Row, list[str]]]:
    """In a seeded order: a gene of each family, with its closest distinct paralogs."""
    stored, proteome = with_sequences(genomes()[name])
    sequences = gene_sequences(proteome, stored.gene_ids)
    family, partners = families_of(stored.paralogy), usable_partners(stored.paralogy)
    is_hub = (np.diff(partners.indptr) >= _FEWEST_GENES - 1) & (
        stored.paralogy.gene_lengths <= _LONGEST
    )
    rng = np.random.default_rng(0)
    for number in rng.permutation(np.unique(family[is_hub])).tolist():
        hub = int(rng.choice(np.flatnonzero(is_hub & (family == number))))
        row = partners[[hub]]
        others = row.indices[np.argsort(-row.data, kind="stable")[: _MOST_GENES - 1]]
        yield {"name": name, "family": number + 1}, [sequences[gene] for gene in [hub, *others]]


def _fit(about: Row, sequences: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    letters = mafft(sequences)
    letters = letters[:, (letters != GAP).all(axis=0)]
    pairs = list(combinations(range(len(letters)), 2))
    fits, ages = [], {}
    with tempfile.TemporaryDirectory() as folder:
        records = (f">g{gene}\n{row.tobytes().decode()}\n" for gene, row in enumerate(letters))
        Path(folder, "family.faa").write_text("".join(records))
        for number, (model, flags) in enumerate(MODELS.items()):
            command = [program("iqtree2"), "-s", "family.faa", "-st", "AA", "-pre", str(number)]
            command += [*flags, "-seed", "1", "-nt", "1", "-me", "0.1", "-quiet"]
            subprocess.run(command + ["-te", "0.treefile"] * bool(number), cwd=folder, check=True)
            report = Path(folder, f"{number}.iqtree").read_text()
            fits.append(
                about
                | {"genes": len(letters), "sites": letters.shape[1], "model": model}
                | {"alpha": _number(report, "Gamma shape alpha")}
                | {"aic": _number(report, "Akaike information criterion (AIC) score")}
            )
            (tree,) = NewickIO.parse(io.StringIO(Path(folder, f"{number}.treefile").read_text()))
            ages[model] = [tree.distance(f"g{a}", f"g{b}") / 2 for a, b in pairs]
    log.info("IQ-TREE: family %(family)d of %(name)s.", about)
    identity = [(letters[a] == letters[b]).mean() for a, b in pairs]
    return pd.DataFrame(fits), pd.DataFrame({**about, "identity": identity, **ages})


def _number(report: str, label: str) -> float:
    return float(re.findall(rf"^{re.escape(label)}: (\S+)", report, re.MULTILINE)[0])
