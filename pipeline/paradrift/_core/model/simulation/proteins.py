"""Proteins along a known tree, in worlds richer than the paper's.

Sites may prefer a few amino acids, exchange them at real rates, and be inserted or deleted. Families
may differ in length and in alpha.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import expm

from paradrift._core.model.amino_acids import LETTERS, lg_exchanges, rate_matrices
from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.simulation.genealogy import Scenario, Tree

Letters = NDArray[np.uint8]
_PROFILES = 128
_DRAWS_PER_PROFILE = 200
# A site's expected changes on a branch are rounded to this grid, of six steps to a doubling.
_FEWEST_CHANGES, _STEPS, _DOUBLINGS = 1e-4, 6, 24
_MEAN_INDEL = 3
_SHORTEST = 10


class Protein(NamedTuple):
    letters: Letters
    rates: Floats
    profiles: Ints


class Process:
    """Substitution at sites that each have one of a pool of profiles.

    A unit of time makes 1 - `floor` changes at an average site, as redrawing it once would.
    """

    def __init__(self, profiles: Floats, exchanges: Floats, rng: np.random.Generator) -> None:
        self._rng = rng
        self.floor = float((profiles**2).sum(axis=1).mean())
        self._stationary = profiles.cumsum(axis=1)
        rates = rate_matrices(exchanges, profiles) * (1 - self.floor)
        steps = [expm(rates * _FEWEST_CHANGES * 2 ** (step / _STEPS)) for step in range(_STEPS)]
        for _ in range(_STEPS * _DOUBLINGS):
            steps.append(steps[-_STEPS] @ steps[-_STEPS])
        self._transitions = np.array(steps, dtype=np.float32).cumsum(axis=3)

    def new_sites(self, sites: int, alpha: float) -> Protein:
        profiles = self._rng.integers(len(self._stationary), size=sites)
        rates = self._rng.gamma(alpha, 1 / alpha, sites)
        return Protein(self._draw(self._stationary[profiles]), rates, profiles)

    def substitute(self, protein: Protein, time: float) -> Protein:
        exposure = np.maximum(protein.rates * time / _FEWEST_CHANGES, 1)
        step = np.minimum(np.rint(_STEPS * np.log2(exposure)), len(self._transitions) - 1)
        chances = self._transitions[step.astype(np.int64), protein.profiles, protein.letters]
        return protein._replace(letters=self._draw(chances))

    def _draw(self, cumulative: NDArray[np.floating]) -> Letters:
        below = cumulative < self._rng.random((len(cumulative), 1)) * cumulative[:, -1:]
        return np.asarray(below.sum(axis=1), dtype=np.uint8)


def draw_profiles(frequencies: Floats, floor: float | None, rng: np.random.Generator) -> Floats:
    """Dirichlet profiles around `frequencies`, in which two draws agree with the chance `floor`."""
    chance = (frequencies**2).sum()
    if floor is None or floor <= chance + 1e-9:
        return frequencies[None]
    concentration = (1 - floor) / (floor - chance)
    drawn = rng.dirichlet(concentration * frequencies, _PROFILES * _DRAWS_PER_PROFILE)
    # Evenly spaced in narrowness, so that a small pool has the floor that was asked for.
    by_narrowness = np.argsort((drawn**2).sum(axis=1))
    return np.asarray(drawn[by_narrowness[_DRAWS_PER_PROFILE // 2 :: _DRAWS_PER_PROFILE]])


def evolve(
    tree: Tree, scenario: Scenario, frequencies: Floats, rng: np.random.Generator
) -> Iterator[tuple[int, int, Letters]]:
    """Each gene with the number of its founder and its protein."""
    exchanges = lg_exchanges() if scenario.real_exchanges else np.ones((len(LETTERS),) * 2)
    process = Process(draw_profiles(frequencies, scenario.identity_floor, rng), exchanges, rng)
    children: list[list[int]] = [[] for _ in tree.parent]
    for node in np.flatnonzero(tree.parent >= 0).tolist():
        children[tree.parent[node]].append(node)
    for founder, root in zip(count(), np.flatnonzero(tree.parent < 0).tolist()):
        alpha = scenario.alpha * rng.lognormal(0, scenario.family_alpha_spread)
        speed = rng.lognormal(-(scenario.family_rate_spread**2) / 2, scenario.family_rate_spread)
        length = max(round(scenario.length * rng.lognormal(0, scenario.length_spread)), _SHORTEST)
        waiting = [(root, process.new_sites(length, alpha))]
        while waiting:
            node, protein = waiting.pop()
            if not children[node]:
                yield node, founder, protein.letters
            for child in children[node]:
                time = speed * (tree.age[node] - tree.age[child])
                changed = process.substitute(protein, time)
                if indels := rng.poisson(scenario.indel_rate * time * length):
                    changed = _insert_and_delete(changed, indels, length, alpha, process, rng)
                waiting.append((child, changed))


def _insert_and_delete(
    protein: Protein,
    events: int,
    length: int,
    alpha: float,
    process: Process,
    rng: np.random.Generator,
) -> Protein:
    """Deletions grow likelier as a protein outgrows its family's `length`, so none drifts away."""
    sizes = rng.geometric(1 / _MEAN_INDEL, events).tolist()
    sites, unused = list(range(len(protein.letters))), len(protein.letters)
    for size, (kind, place) in zip(sizes, rng.random((events, 2)).tolist(), strict=True):
        start = int(place * len(sites))
        if kind < len(sites) / (len(sites) + length) and len(sites) - size >= _SHORTEST:
            del sites[start : start + size]
        else:
            sites[start:start] = range(unused, unused + size)
            unused += size
    inserted = process.new_sites(unused - len(protein.letters), alpha)
    kept = np.array(sites)
    return Protein(*(np.concatenate([protein[part], inserted[part]])[kept] for part in range(3)))
