"""Results in plain words, for the terminal and the report alike."""

from typing import NamedTuple

import numpy as np

from paradrift.errors import counted
from paradrift.model.estimate import Estimate
from paradrift.results import Summary

RATE_UNIT = (
    "Rates are events per gene, in the time that an average site takes to be substituted once. "
    "Intervals are 95%, from resampling families."
)


class Quantity(NamedTuple):
    title: str
    meaning: str
    is_main: bool = True


QUANTITIES = {
    "corrected": {
        "gamma": Quantity(
            "gamma", "slope of the histogram; higher when sites evolve more unevenly"
        ),
        "alpha": Quantity("alpha", "shape of the Gamma law of site rates, 1 / (gamma - 1)"),
        "turnover_rate": Quantity("turnover rate", "lasting duplications, and as many losses"),
        "raw_event_rate": Quantity(
            "raw event rate", "recent duplications, with those soon to be lost, counted as events"
        ),
        "raw_duplication_rate": Quantity(
            "raw duplication rate", "birth of pairs, from one curve over the whole histogram", False
        ),
        "raw_deletion_rate": Quantity(
            "raw deletion rate", "loss of young copies, from that curve", False
        ),
        "crossover_identity": Quantity(
            "crossover identity",
            "the identity below which copies are no longer lost quickly",
            False,
        ),
        "forest_turnover_rate": Quantity(
            "turnover rate by forest", "dated by the spanning forest in place of trees", False
        ),
        "pair_excess": Quantity(
            "pair excess",
            "pairs seen over pairs expected; 1 if all families duplicate and evolve alike",
            False,
        ),
    },
    "published": {
        "gamma": Quantity("gamma", "least-squares slope from 30% to 90% identity"),
        "alpha": Quantity("alpha", "1 / (gamma - 1)"),
        "raw_duplication_rate": Quantity("raw duplication rate", "from the pairs in the top bin"),
        "duplication_rate": Quantity("duplication rate", "from the power law's value at 100%"),
        "deletion_rate": Quantity("deletion rate", "long-term loss; biased low"),
        "raw_deletion_rate": Quantity("raw deletion rate", "loss of young copies"),
        "superfamilies": Quantity(
            "superfamilies", "their number, if the power law held down to 8% identity", False
        ),
    },
}


def figure(value: float) -> str:
    """Three digits at most, and never an exponent.

    >>> figure(0.04716), figure(4.0), figure(1234.5)
    ('0.0472', '4', '1230')
    """
    return np.format_float_positional(value, precision=3, fractional=False, trim="-")


def with_interval(estimate: Estimate) -> str:
    if estimate.value is None or estimate.low is None or estimate.high is None:
        return "none"
    return f"{figure(estimate.value)} ({figure(estimate.low)} to {figure(estimate.high)})"


def caveat(estimate: Estimate) -> str | None:
    return estimate.reason or estimate.note


def estimate_rows(summary: Summary, method: str) -> list[tuple[Quantity, Estimate]]:
    estimates = summary.corrected if method == "corrected" else summary.published
    return [
        (about, estimates[name]) for name, about in QUANTITIES[method].items() if name in estimates
    ]


def count_sentence(summary: Summary) -> str:
    counts = summary.counts
    return (
        f"{counted(counts['proteins'], 'protein')} became {counted(counts['genes'], 'gene')} "
        f"(rule: {summary.gene_rule}). Of these, {counts['genes_with_paralogs']:,} have a paralog, "
        f"in {counted(counts['families'], 'family', 'families')} with "
        f"{counted(counts['paralog_pairs'], 'paralog pair')} and "
        f"{counted(counts['duplicate_pairs'], 'duplication')}."
    )


def answers(summary: Summary) -> list[tuple[str, str]]:
    """The three questions of the analysis, each with its answer."""
    gamma, turnover = summary.corrected["gamma"], summary.corrected["turnover_rate"]
    if gamma.low is None or gamma.high is None:
        sites = f"This cannot be told: {gamma.reason}."
    else:
        if gamma.low > 4 or gamma.high < 4:
            against = "steeper than" if gamma.low > 4 else "flatter than"
        else:
            against = "compatible with"
        if gamma.low > 1:
            reading = "Some sites evolve much faster than others."
        elif gamma.high < 1:
            reading = "No spread of site rates is this flat; a burst of duplication can be."
        else:
            reading = (
                "The data cannot show that sites differ in rate: the pairs may be few, or a burst "
                "of duplication may have flattened the histogram."
            )
        sites = (
            f"Gamma is {with_interval(gamma)}, {against} the 4 that the 2007 paper found "
            f"typical. {reading}"
        )
    if turnover.value is None:
        genes = f"This cannot be told: {turnover.reason}."
    else:
        genes = (
            f"The turnover rate is {with_interval(turnover)}. While an average site is substituted "
            f"once, 100 genes give rise to about {figure(float(f'{100 * turnover.value:.2g}'))} "
            "lasting copies, and as many genes are lost."
        )
    return [
        ("How unevenly do sites evolve?", _cautioned(sites, gamma)),
        ("How fast are genes duplicated and lost?", _cautioned(genes, turnover)),
        ("Was the whole genome doubled?", f"{summary.wgd.call.title()}. {summary.wgd.evidence}"),
    ]


def _cautioned(answer: str, estimate: Estimate) -> str:
    return f"{answer} Caution: {estimate.note}." if estimate.note else answer
