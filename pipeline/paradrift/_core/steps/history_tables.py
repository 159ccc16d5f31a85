"""The clock and the history of a stored proteome, as estimates, tables and sentences."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.clock.law import Clock
from paradrift._core.model.clock.measurement import QUANTITIES
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.history.dating import Dating, date_duplications
from paradrift._core.model.history.rates import NO_EPOCH, History
from paradrift._core.model.history.verdict import VERDICTS
from paradrift._core.steps.history_evidence import history_evidence
from paradrift._core.store.fetch import StoredProteome

SURVEYED_CLOCKS = Path(__file__).with_name("surveyed_clocks.csv")  # written by `nox -s figures`
_NO_SITES = "the pairs came without their sequences"


def date_stored(stored: StoredProteome) -> Dating | None:
    if stored.sites is None:
        return None
    return date_duplications(stored.paralogy, stored.sites, surveyed_clocks(), stored.settings.seed)


def history_results(
    stored: StoredProteome, dating: Dating | None = None
) -> tuple[dict[str, dict[str, Estimate]], dict[str, pd.DataFrame]]:
    """The estimates of the methods `clock` and `history`, and the rows of their tables."""
    if not (dating := dating or date_stored(stored)):
        none = Estimate(reason=_NO_SITES)
        about = _about(None, 0, 0, "undecided", f"No ages are known: {_NO_SITES}.")
        return {
            "clock": dict.fromkeys(QUANTITIES, none),
            "history": {"duplication_rate": none},
        }, about
    clock, family, nodes, history = dating
    dated = stored.named(
        nodes.pairs.gene_a,
        nodes.pairs.gene_b,
        family=family[nodes.pairs.gene_a] + 1,
        ungapped_identity=history.node_identity,
        age=np.where(np.isfinite(history.node_age), history.node_age, np.nan),
        epoch=np.where(history.node_epoch == NO_EPOCH, np.nan, history.node_epoch + 1),
    )
    epochs = pd.DataFrame(
        one._asdict()
        | {"epoch": number, "rate": one.rate.value, "low": one.rate.low, "high": one.rate.high}
        for number, one in enumerate(history.epochs, 1)
    )
    of_events, others = _event_tables(history, dated)
    judged = epochs.assign(event_duplications=0)
    if len(others):
        judged[others.columns] = others
    evidence = history_evidence(
        history.finding, judged, dated.drop(of_events.index), _first_genes(stored, family)
    )
    apart = {"event_nodes": of_events, "history_without_events": others}
    about = _about(
        clock.source, clock.families, history.young_nodes, VERDICTS[history.finding], evidence
    )
    return (
        {"clock": clock.estimates, "history": {"duplication_rate": history.duplication_rate}},
        about | {"dated_duplications": dated, "history": epochs} | apart,
    )


def _event_tables(history: History, dated: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows of `event_nodes` and of `history_without_events`."""
    nodes = dated[["gene_a_id", "gene_b_id", "gene_a", "gene_b"]].assign(
        event=0 if history.node_event is None else history.node_event
    )
    epochs = pd.DataFrame(
        [
            (number, count, rate.value, rate.low, rate.high)
            for number, (count, rate) in enumerate(history.without_events, 1)
        ],
        columns=["epoch", "event_duplications", "rate", "low", "high"],
    )
    return nodes[nodes["event"] > 0], epochs


@cache
def surveyed_clocks() -> Floats:
    return np.asarray(pd.read_csv(SURVEYED_CLOCKS)[list(Clock._fields)], dtype=float)


def _about(*row: object) -> dict[str, pd.DataFrame]:
    columns = ["clock_source", "clock_families", "young_duplications", "steady", "steady_evidence"]
    return {"clocks": pd.DataFrame([row], columns=columns)}


def _first_genes(stored: StoredProteome, family: Ints) -> dict[int, str]:
    numbers, first = np.unique(family + 1, return_index=True)
    return dict(zip(numbers.tolist(), stored.genes["gene"].iloc[first], strict=True))
