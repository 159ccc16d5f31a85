"""Rival clocks, each fitted to half of a genome's families and scored on the other half."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.clock.patterns import Patterns, pattern_names
from paradrift._core.model.clock.preferences import LOWEST_FLOOR, Preferences
from paradrift._core.model.clock.set_likelihood import expected_counts
from paradrift._core.model.clock.surface import LIMITS, Surface, peaks
from paradrift._core.model.families.forest import families_of
from paradrift._core.store.fetch import StoredProteome
from replication.datasets.genomes import genomes
from replication.study.database import WORKERS
from replication.study.exchanges import Exchanges
from replication.study.queries import Study

GENOMES = ("ecoli", "yeast", "worm", "fly", "human", "Arabidopsis_thaliana")
OURS = "preferences, family alphas"
_Kind = type[Preferences] | type[Exchanges]
# Each rival's model, and whether its floor and its spread are free.
_RIVALS: dict[str, tuple[_Kind, bool, bool]] = {
    OURS: (Preferences, True, True),
    "preferences": (Preferences, True, False),
    "LG, family alphas": (Exchanges, False, True),
    "any amino acid, family alphas": (Preferences, False, True),
    "any amino acid": (Preferences, False, False),
}
_KINDS = {
    "all four agree": ("AAAA",),
    "three agree": ("AAAB", "AABA", "ABAA", "ABBB"),
    "both pairs of sisters agree": ("AABB",),
    "two pairs of cousins agree": ("ABAB", "ABBA"),
    "one pair agrees": ("AABC", "ABCC", "ABAC", "ABCA", "ABBC", "ABCB"),
    "all differ": ("ABCD",),
}


def held_out(study: Study) -> pd.DataFrame:
    """`behind` is the held-out log likelihood per family, less that of our clock.

    The columns named after kinds of pattern have the sites seen over those expected.
    """

    def rivals(stored: StoredProteome) -> list[dict[str, Any]]:
        assert stored.sites is not None
        return list(compare_rivals(stored.sites.sets, families_of(stored.paralogy)))

    proteomes = [study.stored(genomes()[name].survey_name) for name in GENOMES]
    with ThreadPoolExecutor(WORKERS) as pool:
        found = zip(GENOMES, pool.map(rivals, proteomes), strict=True)
        return pd.DataFrame({"name": name, **row} for name, rows in found for row in rows)


def compare_rivals(sets: list[Patterns], family: Ints) -> Iterator[dict[str, Any]]:
    surfaces: dict[_Kind, Surface] = {
        Preferences: Surface(sets, family),
        Exchanges: Surface(sets, family, Exchanges, np.array([LOWEST_FLOOR])),
    }
    quartets, scores = sets[-1], {}
    for rival, (model, has_floor, has_spread) in _RIVALS.items():
        surface = surfaces[model]
        # Families are numbered by size, so the halves are alike.
        half = np.arange(len(surface.families)) % 2
        limits = np.where(
            np.array([[True], [has_floor], [has_spread], [has_spread]]), LIMITS, LIMITS[:, :1]
        )
        clocks = np.vstack(
            [peaks(*surface.search(1.0 * (half != out)[None], limits)) for out in (0, 1)]
        )
        fits = [surface.at(np.log(one[:1]), one[1:2], one[2:3], one[3:]).ravel() for one in clocks]
        scores[rival] = np.where(half == 0, *fits) + surface.best
        behind = scores[rival] - scores[OURS]
        of_set = half[np.searchsorted(surface.families, family[quartets.genes[:, 0]])]
        expected = sum(
            expected_counts(quartets[of_set == out], _model(model, one, (of_set == out).sum())).sum(
                axis=0
            )
            for out, one in enumerate(clocks)
        )
        yield {
            "rival": rival,
            "families": len(half),
            **dict(zip(("alpha", "floor", "spread"), clocks.mean(axis=0), strict=False)),
            "behind": behind.mean(),
            "behind_error": behind.std() / np.sqrt(len(half)),
            **_by_kind(quartets.counts.sum(axis=0), np.asarray(expected)),
        }


def _model(model: _Kind, clock: Floats, sets: int) -> Preferences | Exchanges:
    return model(np.full((sets, 1), clock[0]), float(clock[1]))


def _by_kind(seen: Floats, expected: Floats) -> dict[str, float]:
    kinds = {kind: np.isin(pattern_names(4), names) for kind, names in _KINDS.items()}
    return {kind: seen[which].sum() / expected[which].sum() for kind, which in kinds.items()}
