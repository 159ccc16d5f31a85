"""Every number that steers the test of which terms a class or an event is enriched for."""

from dataclasses import dataclass

from paradrift._core.model.provenance import derived, from_paper


@dataclass(frozen=True)
class EnrichmentThresholds:
    min_units: int = derived(
        3,
        "A term is tested if it has this many units in the whole proteome.",
        "two units, both in a set of one in twenty, give a p of 0.0025, which many tests drown",
    )
    max_q_value: float = from_paper(
        0.05,
        "The false discovery rate up to which a term is called enriched.",
        "convention",
    )


ENRICHMENT = EnrichmentThresholds()
