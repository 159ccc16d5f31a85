"""Tables 1 and 2, and the other numbers that belong to one organism."""

from dataclasses import replace

from paradrift.model.estimate import Estimate
from paradrift.model.published import count_superfamilies
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import Values
from replication.outputs.tables import table_1, table_2
from replication.study.queries import Study


def measure(study: Study) -> Values:
    values: dict[str, Estimate | float] = {}
    for name in (genome.name for genome in paper_genomes() if genome.name in study.summary.index):
        values |= {f"{name}.{one}": study.summary.loc[name, one] for one in table_1.COLUMNS}
        for quantity in (*table_2.COLUMNS, "superfamilies"):
            values[f"{name}.{quantity}"] = study.estimate(name, quantity)
        values[f"{name}.superfamilies_5"] = superfamilies(study, name, 0.05)
    return values


def superfamilies(study: Study, name: str, lowest: float) -> Estimate:
    """Another lowest identity only rescales the estimate, and its interval with it."""
    paralogy, usual = study.stored(name).paralogy, study.estimate(name, "superfamilies")
    value = count_superfamilies(
        paralogy.bins.count(paralogy.pairs), paralogy.genes, paralogy.bins, lowest
    )
    if not (usual.value and usual.low and usual.high):
        return usual
    scale = value / usual.value
    return replace(usual, value=value, low=usual.low * scale, high=usual.high * scale)
