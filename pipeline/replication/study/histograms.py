"""The histograms that both a figure and the ledger read."""

import pandas as pd

from paradrift._core.model.families.forest import families_of
from paradrift._core.steps.all_results import histogram_among
from replication.datasets.genomes import paper_genomes
from replication.study.queries import Study
from replication.study.variations import fetch_with

USUAL, STRICT = "E ≤ 1e-10", "E ≤ 1e-30"
LARGE_FAMILIES = 5


def six_histograms(study: Study) -> pd.DataFrame:
    return normalised(study, [genome.name for genome in paper_genomes()])


def normalised(study: Study, names: list[str]) -> pd.DataFrame:
    table = pd.concat(study.histogram(name) for name in names)
    genes = table["proteome"].map(study.summary["genes"])
    return table.assign(genes=genes, normalised=table["paralog_pairs"] / (genes * (genes - 1) / 2))


def worm_families(study: Study) -> pd.DataFrame:
    return by_family(study, "worm")


def by_family(study: Study, name: str) -> pd.DataFrame:
    """The largest families, the whole genome, and the rest."""
    stored = study.stored(name)
    family = families_of(stored.paralogy)
    groups = {
        "genome": family >= -1,
        "the rest": (family < 0) | (family >= LARGE_FAMILIES),
        **{f"family {number + 1}": family == number for number in range(LARGE_FAMILIES)},
    }
    return pd.concat(
        histogram_among(stored, genes).assign(group=group) for group, genes in groups.items()
    )


def fly_searches(study: Study) -> pd.DataFrame:
    """`ratio` is to the usual search. BLOSUM62 was run on the longest isoforms, as is its match."""
    longest = fetch_with(study, "fly", all_isoforms=False)
    versions = {
        USUAL: study.stored("fly"),
        STRICT: fetch_with(study, "fly", max_evalue=1e-30),
        "Smith–Waterman": study.stored("fly:smith_waterman"),
        "BLOSUM45": longest,
        "BLOSUM62": study.stored("fly:blosum62"),
    }
    counts = {name: one.paralogy.bins.count(one.paralogy.pairs) for name, one in versions.items()}
    return pd.concat(
        longest.bins[["identity_low", "identity_high"]].assign(
            search=name,
            paralog_pairs=pairs,
            ratio=pd.Series(pairs) / counts["BLOSUM45" if "BLOSUM" in name else USUAL],
        )
        for name, pairs in counts.items()
    )
