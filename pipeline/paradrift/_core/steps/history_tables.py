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
from paradrift._core.model.history.rates import NO_EPOCH, VERDICTS, History
from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.store.fetch import StoredProteome
from paradrift._core.wording import counted

SURVEYED_CLOCKS = Path(__file__).with_name("surveyed_clocks.csv")  # written by `nox -s figures`
_NO_SITES = "the pairs came without their sequences"
_NAMED_FAMILIES = 3
_FEW_FAMILIES_SHARE = 0.25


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
    evidence = _evidence(history, epochs, dated, _first_genes(stored, family))
    about = _about(
        clock.source, clock.families, history.young_nodes, VERDICTS[history.finding], evidence
    )
    return (
        {"clock": clock.estimates, "history": {"duplication_rate": history.duplication_rate}},
        about | {"dated_duplications": dated, "history": epochs},
    )


@cache
def surveyed_clocks() -> Floats:
    return np.asarray(pd.read_csv(SURVEYED_CLOCKS)[list(Clock._fields)], dtype=float)


def _about(*row: object) -> dict[str, pd.DataFrame]:
    columns = ["clock_source", "clock_families", "young_duplications", "steady", "steady_evidence"]
    return {"clocks": pd.DataFrame([row], columns=columns)}


def _first_genes(stored: StoredProteome, family: Ints) -> dict[int, str]:
    numbers, first = np.unique(family + 1, return_index=True)
    return dict(zip(numbers.tolist(), stored.genes["gene"].iloc[first], strict=True))


def _evidence(
    history: History, epochs: pd.DataFrame, dated: pd.DataFrame, first_genes: dict[int, str]
) -> str:
    found = f"{counted(int(epochs['duplications'].sum()), 'duplication')} of {_ages(epochs)}"
    match history.finding:
        case "too few":
            return f"There are {found}, and {HISTORY.fewest_for_steady} are needed to tell."
        case "steady":
            return f"One steady rate fits the {found}."
        case "growth":
            return (
                f"A genome of steady size does not fit the {found}, but one that grows at a steady "
                "rate does."
            )
    burst = epochs[epochs["is_burst"]]
    sentences = [f"One steady rate does not fit the {found}."]
    if len(burst):
        spans = burst["age_high"] - burst["age_low"]
        fold = (burst["rate"] @ spans) / max(burst["steady_rate"] @ spans, 1e-12)
        level = (
            f"{fold:.1f} times what the other epochs suggest"
            if fold < 100
            else "far above the rest"
        )
        sentences = [
            f"{sentences[0][:-1]}: at {_ages(burst)} ({burst['identity_low'].min():.0%} to "
            f"{burst['identity_high'].max():.0%} identity) the rate is {level}.",
            _families_behind(dated.loc[dated["epoch"].isin(burst["epoch"]), "family"], first_genes),
        ]
    if history.finding == "unequal families":
        sentences.append("Steady rates that differ between families could give the same.")
    return " ".join(sentences)


def _ages(epochs: pd.DataFrame) -> str:
    return f"ages {epochs['age_low'].min():.2f} to {epochs['age_high'].max():.2f}"


def _families_behind(families: pd.Series, first_genes: dict[int, str]) -> str:
    shares = families.value_counts(normalize=True).sort_index().nlargest(_NAMED_FAMILIES)
    named = ", ".join(
        f"family {family} ({first_genes[family][:60]}) with {share:.0%}"
        for family, share in shares.items()
    )
    if shares.sum() >= _FEW_FAMILIES_SHARE:
        return f"Much of it is due to {named}."
    return f"It is spread over {counted(families.nunique(), 'family', 'families')}, led by {named}."
