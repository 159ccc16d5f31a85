"""What the sensitivity figure does not show, but a cause in the ledger rests on."""

import numpy as np

from paradrift._core.model.arrays import Bools, Paralogy
from paradrift._core.model.families.forest import families_by_pairs, families_of
from paradrift._core.model.histogram.published import fit_published
from replication.study.histograms import by_family
from replication.study.queries import RATES, Numbers, Study

_TOP_BIN = 95


def measure(study: Study) -> Numbers:
    return _top_bins(study) | _left_out(study)


def _in_arrays(paralogy: Paralogy) -> Bools:
    """The pairs of the five families that fill the top bin most."""
    family = families_of(paralogy)[paralogy.pairs.gene_a]
    return np.isin(family, families_by_pairs(family[paralogy.pairs.percent >= _TOP_BIN])[:5])


def _top_bins(study: Study) -> Numbers:
    fly = study.stored("fly").paralogy
    is_top = fly.pairs.percent >= _TOP_BIN
    return {
        "fly.top_pairs": is_top.sum(),
        "fly.top_pairs_in_five_families": (is_top & _in_arrays(fly)).sum(),
        "yeast.top_edges": study.histogram("yeast")["duplicate_pairs"].iloc[-1],
    }


def _left_out(study: Study) -> Numbers:
    numbers: Numbers = {
        f"{name}.hits": study.summary.loc[name, "hits"] for name in ("yeast:blastp", "worm:masked")
    }
    masked = by_family(study, "worm:masked").groupby("group").first()
    numbers["worm:masked.rest_gamma"] = masked.loc["the rest", "gamma"]
    for group, row in masked.filter(like="family", axis=0).iterrows():
        name = f"worm:masked.{group.replace(' ', '_')}"
        numbers |= {f"{name}.{column}": row[column] for column in ("genes", "gamma")}
    fly = study.stored("fly").paralogy
    counts = fly.bins.count(fly.pairs[~_in_arrays(fly)])
    without = fit_published(counts, counts, fly.genes, fly.bins)
    return numbers | {
        f"fly.without_arrays.{rate}": without[rate].value for rate in RATES if "raw" in rate
    }
