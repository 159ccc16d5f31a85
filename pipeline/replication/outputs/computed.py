"""Everything that is computed from the database, by the path where it belongs."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from paradrift.dating import SURVEYED_CLOCKS
from paradrift.report.html import REFERENCE, with_density
from replication import paths
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import judge
from replication.outputs import quoted_numbers
from replication.study.clocks import surveyed_clocks
from replication.study.queries import Study, modules_in

LEDGER = paths.GENERATED / "ledger.csv"


def compute_tables(study: Study) -> dict[Path, pd.DataFrame]:
    tables = {
        folder / f"{name}.csv": study.measured(module.measure)
        for folder, package in (
            (paths.FIGURES, "outputs.figures"),
            (paths.GENERATED, "outputs.tables"),
        )
        for name, module in modules_in(package).items()
    }
    values = {
        k: v
        for module in modules_in("ledger.published_claims").values()
        for k, v in module.measure(study).items()
    }
    return tables | {
        LEDGER: judge(values),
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
