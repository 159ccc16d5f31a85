"""What the sensitivity figure does not show, but a cause in the ledger rests on."""

import numpy as np

from paradrift.fitting import histogram_among
from paradrift.model.arrays import Bools, Paralogy
from paradrift.model.forest import families_of
from paradrift.model.published import fit_published
from replication.datasets.genomes import paper_genomes
from replication.study.queries import RATES, Numbers, Study

_TOP_BIN = 95


def measure(study: Study) -> Numbers:
    return _top_bins(study) | _left_out(study)


def _in_arrays(paralogy: Paralogy) -> Bools:
    """The pairs of the five families that fill the top bin most."""
    family = families_of(paralogy)[paralogy.pairs.gene_a]
    in_top_bin = np.bincount(family[paralogy.pairs.percent >= _TOP_BIN])
    return np.isin(family, np.argsort(-in_top_bin, kind="stable")[:5])


def _top_bins(study: Study) -> Numbers:
    numbers: Numbers = {}
    for name in (genome.name for genome in paper_genomes()):
        paralogy, histogram = study.stored(name).paralogy, study.histogram(name)
        in_arrays = _in_arrays(paralogy) & (paralogy.pairs.percent >= _TOP_BIN)
        numbers |= {
            f"{name}.top_pairs": histogram["paralog_pairs"].iloc[-1],
            f"{name}.top_edges": histogram["duplicate_pairs"].iloc[-1],
            f"{name}.next_pairs": histogram["paralog_pairs"].iloc[-2],
            f"{name}.top_pairs_in_five_families": in_arrays.sum(),
        }
    return numbers


def _left_out(study: Study) -> Numbers:
    numbers: Numbers = {
        f"{name}.hits": hits
        for name, hits in study.summary["hits"].items()
        if name.startswith(("yeast:", "worm:", "human:"))
    }
    masked = study.stored("worm:masked")
    family = families_of(masked.paralogy)
    for number in range(5):
        histogram = histogram_among(masked, family == number)
        numbers |= {
            f"worm:masked.family_{number + 1}.{c}": histogram[c].iloc[0] for c in ("genes", "gamma")
        }
    numbers["worm:masked.rest_gamma"] = histogram_among(masked, (family < 0) | (family >= 5))[
        "gamma"
    ].iloc[0]
    fly = study.stored("fly").paralogy
    counts = fly.bins.count(fly.pairs[~_in_arrays(fly)])
    without = fit_published(counts, counts, fly.genes, fly.bins)
    return numbers | {
        f"fly.without_arrays.{rate}": without[rate].value for rate in RATES if "raw" in rate
    }
