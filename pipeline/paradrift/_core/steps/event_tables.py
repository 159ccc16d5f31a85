"""The blocks, Ks values and whole-genome duplications of a stored proteome, as tables."""

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Floats, Pairs
from paradrift._core.model.clock.measurement import typical_clocks
from paradrift._core.model.codons.distances import PairKs
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.history.dating import Dating
from paradrift._core.model.history.nodes import Nodes
from paradrift._core.model.resample import REPLICATES
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.wgd.call import Doubling
from paradrift._core.model.wgd.events import DatedBlocks, Event, date_blocks
from paradrift._core.model.wgd.grouping import NO_EVENT
from paradrift._core.steps.history_tables import surveyed_clocks
from paradrift._core.steps.pair_ks import Pair
from paradrift._core.store.fetch import StoredProteome

Ohnologs = list[tuple[int, int, int]]


def pairs_for_ks(nodes: Nodes, blocks: Blocks | None) -> list[Pair]:
    """A few pairs across each node of the family trees, and the collinear pairs."""
    asked = [nodes.pairs, nodes.sample().pairs, *([blocks.pairs] if blocks else [])]
    ends = (zip(pairs.gene_a.tolist(), pairs.gene_b.tolist(), strict=True) for pairs in asked)
    return sorted({pair for some in ends for pair in some})


def node_ks(nodes: Nodes, found: PairKs) -> Floats:
    """The mean across each node, as in wgd and ksrates. NaN if half of its pairs' are endless."""
    across, count = nodes.sample(), len(nodes.identity)
    ks = found.of(across.pairs.gene_a, across.pairs.gene_b, saturated_too=True)
    endless = across.means(np.where(np.isnan(ks), np.nan, np.isinf(ks)), count)
    return np.where(endless < 0.5, across.means(finite(ks), count), np.nan)


def ks_table(stored: StoredProteome, found: PairKs) -> pd.DataFrame:
    values = {"ka": finite(found.ka), "ks": finite(found.ks), "saturated": found.saturated}
    return stored.named(found.gene_a, found.gene_b, **values, codons=found.codons)


def finite(values: Floats) -> Floats:
    return np.where(np.isfinite(values), values, np.nan)


def estimate_columns(**estimates: Estimate) -> dict[str, object]:
    parts = {"": "value", "_low": "low", "_high": "high", "_reason": "reason"}
    return {
        name + suffix: getattr(estimate, part)
        for name, estimate in estimates.items()
        for suffix, part in parts.items()
    }


def block_results(
    stored: StoredProteome,
    doubling: Doubling,
    dating: Dating | None,
    found: PairKs | None,
    ks_rate: float | None,
) -> tuple[dict[str, pd.DataFrame], Ohnologs]:
    """The tables of blocks and events, and the events' pairs as gene IDs with their round."""
    if not (blocks := doubling.blocks):
        return {}, []
    pairs = blocks.pairs
    ks = found.of(pairs.gene_a, pairs.gene_b) if found else np.full(len(pairs), np.nan)
    clocks = dating.clock.versions if dating else typical_clocks(surveyed_clocks(), 1 + REPLICATES)
    is_doubled, seed = doubling.verdict.call == "likely", stored.settings.seed
    dated = date_blocks(blocks, without_gaps(stored, pairs), ks, clocks, is_doubled, seed)
    tables = {
        "collinear_pairs": stored.named(pairs.gene_a, pairs.gene_b, block=blocks.block + 1),
        "dated_blocks": _block_table(blocks, dated, ks),
        "wgd_events": pd.DataFrame(
            _event_row(number, event, ks_rate) for number, event in enumerate(dated.events, 1)
        ),
    }
    listed = np.column_stack(
        [stored.gene_ids[pairs.gene_a], stored.gene_ids[pairs.gene_b], dated.event[blocks.block]]
    )
    return tables, [(a, b, event + 1) for a, b, event in listed.tolist() if event != NO_EVENT]


def without_gaps(stored: StoredProteome, pairs: Pairs) -> Floats:
    if stored.sites is None:
        return pairs.identity
    return Nodes(pairs.identity, pairs).without_gaps(stored.sites.realigned)


def _block_table(blocks: Blocks, dated: DatedBlocks, ks: Floats) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "block": np.arange(len(blocks)) + 1,
            "pairs": blocks.sizes,
            "age": dated.age,
            "ks": finite(blocks.medians(ks)),
            "event": np.where(dated.event == NO_EVENT, np.nan, dated.event + 1),
        }
    )


def _event_row(number: int, event: Event, ks_rate: float | None) -> dict[str, object]:
    row: dict[str, object] = {"event": number, "ks_reason": event.ks.reason, "ks_rate": ks_rate}
    for name, part in vars(event).items():
        if isinstance(part, Estimate):
            row |= {name: part.value, f"{name}_low": part.low, f"{name}_high": part.high}
        else:
            row[name] = part
    return row
