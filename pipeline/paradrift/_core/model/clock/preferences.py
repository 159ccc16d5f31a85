"""The chance of each site pattern, if sites have Gamma rates and each prefers a few amino acids."""

from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from math import perm, prod

import numpy as np

from paradrift._core.model.amino_acids import LETTERS
from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.law import never_redrawn, redraws_leaving
from paradrift._core.model.clock.patterns import name_of, pattern_names

LOWEST_FLOOR = 1 / len(LETTERS)
_NEARLY_SATURATED = 0.02


@dataclass(frozen=True)
class Preferences:
    """Lengths are in redraws of the mean site. `alpha` is a column, with a row for each set."""

    alpha: Floats
    floor: float

    def identity(self, distance: Floats) -> tuple[Floats, Floats]:
        above_floor = (1 - self.floor) * never_redrawn(distance, self.alpha)
        return self.floor + above_floor, -above_floor / (1 + distance / self.alpha)

    def distance(self, identity: Floats) -> Floats:
        unchanged = np.maximum((identity - self.floor) / (1 - self.floor), _NEARLY_SATURATED)
        return redraws_leaving(unchanged, self.alpha)

    def chances(self, lengths: Floats) -> Floats:
        """They are linear in the chances that whole sets of branches are never redrawn."""
        branches, weights = _expansion((lengths.shape[1] + 3) // 2, self.floor)
        return np.asarray(never_redrawn(lengths @ branches.T, self.alpha) @ weights)


@cache
def _expansion(size: int, floor: float) -> tuple[Floats, Floats]:
    """The sets of branches that matter, and the weight of each in each pattern."""
    branches, joins = _joins(size)
    names = pattern_names(size)
    by_chance = [[_by_chance(joined, seen, floor) for seen in names] for joined in names]
    return branches, joins @ np.array(by_chance)


@cache
def _joins(size: int) -> tuple[Floats, Floats]:
    """Inclusion and exclusion: from whole sets of branches to which genes share a never-redrawn site.

    Branch i ends in gene i, and a quartet's fifth branch parts its first two genes from the others.
    """
    names = pattern_names(size)
    sets = np.array(list(product((0, 1), repeat=2 * size - 3)))
    joins = np.zeros((len(sets), len(names)))
    for whole in sets:
        ancestors = [0] * 3 if size == 3 or whole[4] else [0, 0, 1]
        ancestors.append(ancestors[-1])
        joined = name_of([ancestors[gene] if whole[gene] else 2 + gene for gene in range(size)])
        holds_it = (sets >= whole).all(axis=1)
        joins[holds_it, names.index(joined)] += (-1.0) ** (sets[holds_it] - whole).sum(axis=1)
    matters = joins.any(axis=1)
    return sets[matters].astype(float), joins[matters]


def _by_chance(joined: str, seen: str, floor: float) -> float:
    """That independent draws from one site's symmetric Dirichlet profile turn `joined` into `seen`."""
    if any(
        joined[a] == joined[b] and seen[a] != seen[b] for a, b in combinations(range(len(seen)), 2)
    ):
        return 0.0
    draws = Counter(letter for _, letter in set(zip(joined, seen, strict=True))).values()
    narrowness = (floor - LOWEST_FLOOR) / (1 - floor)
    agreeing = prod(LOWEST_FLOOR + n * narrowness for count in draws for n in range(count))
    return (
        perm(len(LETTERS), len(draws))
        * agreeing
        / prod(1 + n * narrowness for n in range(sum(draws)))
    )
