"""Everything that is computed from the database, by the path where it belongs."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from paradrift._core.charts.of_genome import REFERENCE, with_density
from paradrift._core.steps.history_tables import SURVEYED_CLOCKS
from paradrift._core.store.database import connect
from paradrift._core.store.fetch import StoredProteome
from replication import paths
from replication.datasets.genomes import paper_genomes
from replication.ledger.published_claims import whole_ledger
from replication.outputs import quoted_numbers
from replication.study.clocks import surveyed_clocks
from replication.study.queries import Study, modules_in


def compute_tables(loaded: dict[str, StoredProteome]) -> dict[Path, pd.DataFrame]:
    with connect(paths.DATABASE, write=True) as connection:
        return _tables(Study(connection, loaded))


def _tables(study: Study) -> dict[Path, pd.DataFrame]:
    tables = {
        folder / f"{name}.csv": study.measured(module.measure)
        for folder, package in (
            (paths.FIGURES, "outputs.figures"),
            (paths.GENERATED, "outputs.tables"),
        )
        for name, module in modules_in(package).items()
    }
    return tables | {
        paths.LEDGER: whole_ledger(study),
        paths.GENERATED / "findings.csv": quoted_numbers.measure(study),
        SURVEYED_CLOCKS: study.measured(surveyed_clocks),
        REFERENCE: pd.concat(_reference(study)),
    }


def _reference(study: Study) -> Iterator[pd.DataFrame]:
    """The six histograms that every user's report is drawn against."""
    for genome in paper_genomes():
        genes = study.summary.loc[genome.name, "genes"]
        histogram = with_density(study.histogram(genome.name), "paralog_pairs", genes)
        yield histogram.assign(species=genome.species)[
            ["species", "identity_low", "identity_high", "density"]
        ]
