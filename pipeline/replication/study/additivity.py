"""Do the distances between the yeasts' orthologs add up along their species tree?"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from Bio.Phylo.TreeConstruction import DistanceMatrix, DistanceTreeConstructor
from statsmodels.regression.linear_model import OLS

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.clock.measurement import fit_clock
from paradrift._core.model.clock.patterns import Patterns, on_their_trees, pattern_names
from paradrift._core.model.clock.preferences import LOWEST_FLOOR
from paradrift._core.model.clock.sets import HIGHEST_IDENTITY, LOWEST_IDENTITY
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.histogram.published import UNIVERSAL_GAMMA
from paradrift._core.model.resample import Resampling
from replication.datasets import orthologs
from replication.datasets.genomes import ygob_yeasts
from replication.study.clocks import clock_table, within_our_model
from replication.study.queries import Study

OURS = "our clock"
_RESAMPLES = 400


class _Orthologs(NamedTuple):
    pairs: list[list[str]]
    identities: Floats  # by gene and pair of yeasts
    sites: Floats


def additivity(study: Study) -> pd.DataFrame:
    """The root mean square of the residuals: over the mean distance, and in points of identity.

    A clock that stretches distances also stretches their noise, which the second measure undoes.
    `over_ours` is its ratio to our clock's, with an interval from resampling genes.
    """
    genes = _orthologs()
    alpha, floor = _yeast_clock(study)
    clocks: dict[str, Callable[[Floats], Floats]] = {
        OURS: partial(age_at, alpha=alpha, floor=floor),
        "share of differences": lambda identity: 1 - identity,
        "one rate": partial(age_at, alpha=1e6, floor=LOWEST_FLOOR),
        "the original's alpha": partial(age_at, alpha=1 / (UNIVERSAL_GAMMA - 1), floor=0.0),
    }
    branches = _branches(genes.pairs, genes.sites @ clocks[OURS](genes.identities))
    shares = np.full(len(genes.sites), 1 / len(genes.sites))
    drawn = np.random.default_rng(0).multinomial(len(shares), shares, _RESAMPLES)
    weights = np.vstack([np.ones(len(shares)), drawn]) * genes.sites
    rows, in_points = [], {}
    for name, distance in clocks.items():
        total = (weights @ distance(genes.identities)).T
        per_point = (
            weights @ (distance(genes.identities - 0.005) - distance(genes.identities + 0.005))
        ).T
        residuals = total - branches @ OLS(total, branches).fit().params
        in_points[name] = np.sqrt(((residuals / per_point) ** 2).mean(axis=0))
        ratios = in_points[name] / in_points[OURS]
        low, high = np.quantile(ratios[1:], [0.025, 0.975])
        rows.append(
            {
                "clock": name,
                "genes": len(shares),
                "of_distance": np.sqrt((residuals[:, 0] ** 2).mean()) / total[:, 0].mean(),
                "in_points": in_points[name][0],
                "over_ours": ratios[0],
                "low": low,
                "high": high,
            }
        )
    return pd.DataFrame(rows)


def ortholog_clock(study: Study) -> dict[str, Estimate]:
    """The clock of quartets of orthologs, chosen by the same rule of identity as paralogs are."""
    counts = pd.read_csv(orthologs.PATTERNS)[pattern_names(4)].to_numpy(float)
    gene = np.arange(len(counts))
    quartets = Patterns(np.repeat(gene[:, None], 4, axis=1), counts)
    identities = quartets.identities
    is_usable = (identities.min(axis=1) >= LOWEST_IDENTITY) & (
        identities.max(axis=1) <= HIGHEST_IDENTITY
    )
    sets, bins = [on_their_trees(quartets[is_usable])], study.stored("yeast").paralogy.bins
    found = fit_clock(sets, Resampling.draw(gene, gene, 0), bins, np.zeros((0, 3)), 0).estimates
    return found | {"alpha": within_our_model(found["alpha"])}


def _orthologs() -> _Orthologs:
    """Without the genes in which any two yeasts are too far apart for a sure alignment."""
    table = pd.read_csv(orthologs.PAIRS, index_col="gene")
    sites = table.pop("sites").to_numpy(float)
    identities = table.to_numpy() / sites[:, None]
    kept = identities.min(axis=1) >= LOWEST_IDENTITY
    return _Orthologs([column.split() for column in table], identities[kept], sites[kept])


def _yeast_clock(study: Study) -> tuple[float, float]:
    clocks = study.measured(clock_table).set_index("name").loc[[one.name for one in ygob_yeasts()]]
    return clocks["alpha"].median(), clocks["identity_floor"].median()


def _clades(pairs: list[list[str]], distances: Floats) -> Iterator[set[str]]:
    matrix = DistanceMatrix(sorted({name for pair in pairs for name in pair}))
    for (first, second), distance in zip(pairs, distances.tolist(), strict=True):
        matrix[first, second] = distance
    tree = DistanceTreeConstructor().nj(matrix)
    for clade in tree.find_clades():
        if clade is not tree.root:
            yield {leaf.name for leaf in clade.get_terminals()}


def _branches(pairs: list[list[str]], distances: Floats) -> Floats:
    """Which branches of the neighbour-joining tree lie between each two yeasts."""
    clades = list(_clades(pairs, distances))
    return np.array([[(a in clade) != (b in clade) for clade in clades] for a, b in pairs], float)
