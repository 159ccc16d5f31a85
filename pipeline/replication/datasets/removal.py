"""Both methods' gamma when genes are taken out: ohnologs, random duplicates or whole families."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Bools, Floats, Paralogy
from paradrift._core.model.families.forest import forest_edges
from paradrift._core.model.histogram.corrected import fit_gamma
from paradrift._core.model.histogram.detection import find_window
from paradrift._core.model.histogram.published import fit_power_law, quick_line
from paradrift._core.model.wgd.call import undo_duplications

_RANDOM_DRAWS = 200


def gammas_among(paralogy: Paralogy, versions: Sequence[Bools]) -> dict[str, Floats]:
    """By method, one gamma for each choice of the genes that remain."""
    pairs, bins, window = paralogy.pairs, paralogy.bins, find_window(paralogy)
    is_long = paralogy.gene_lengths >= window.min_length
    identity_bin, percent = pairs.identity_bin, pairs.percent
    has_long_genes = is_long[pairs.gene_a] & is_long[pairs.gene_b]
    laws, by_percent = [], []
    for remains in versions:
        kept = remains[pairs.gene_a] & remains[pairs.gene_b]
        counts = np.bincount(identity_bin[kept], minlength=len(bins.centres)).astype(float)
        laws.append(fit_power_law(counts, bins, line=quick_line))
        by_percent.append(np.bincount(percent[kept & has_long_genes], minlength=100))
    return {
        "published": np.array([law.gamma if law else np.nan for law in laws]),
        "corrected": fit_gamma(np.array(by_percent, dtype=float), window),
    }


def remove_ohnologs(
    paralogy: Paralogy, listed: list[tuple[int, int, int]], seed: int
) -> dict[str, float]:
    """Gamma without the ohnologs, against gamma without as many duplicates drawn at random.

    Only genes with a paralog change the histogram, so those are matched in number.
    """
    pairs, genes = paralogy.pairs, np.arange(paralogy.genes)
    everything, *_, remains = undo_duplications(listed, len(genes), seed)
    removed = int((np.isin(genes, [pairs.gene_a, pairs.gene_b]) & ~remains).sum())
    edges, rng = forest_edges(pairs, len(genes)), np.random.default_rng(seed)

    def without_random() -> Bools:
        ends = np.where(rng.random(len(edges)) < 0.5, edges.gene_a, edges.gene_b)
        return ~np.isin(genes, pd.unique(rng.permutation(ends))[:removed])

    versions = [everything, remains, *(without_random() for _ in range(_RANDOM_DRAWS))]
    row: dict[str, float] = {"listed_pairs": len(listed), "duplicates_removed": removed}
    for method, gammas in gammas_among(paralogy, versions).items():
        prefix = "" if method == "published" else f"{method}_"
        low, middle, high = np.nanquantile(gammas[2:], [0.025, 0.5, 0.975])
        row |= {
            f"{prefix}gamma": gammas[0],
            f"{prefix}without_ohnologs": gammas[1],
            f"{prefix}without_random": middle,
            f"{prefix}without_random_low": low,
            f"{prefix}without_random_high": high,
        }
    return row
