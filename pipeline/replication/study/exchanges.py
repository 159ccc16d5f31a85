"""The rival to preferences: sites that take any amino acid, at LG's real rates of exchange."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import gammainc, gammaincinv

from paradrift._core.model.amino_acids import lg_exchanges, lg_frequencies, rate_matrices
from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.patterns import pattern_names

_RATE_CLASSES = 8
_LOG_DISTANCES = np.linspace(-7, 16, 300)


@dataclass(frozen=True)
class Exchanges:
    """A `likelihood.Model`. Lengths are in changes per site, and `floor` is LG's own."""

    alpha: Floats
    floor: float

    def identity(self, distance: Floats) -> tuple[Floats, Floats]:
        speeds, weights = _decay(self._rates()[:, None])
        parts = weights * np.exp(distance[..., None] * speeds)
        return parts.sum(axis=-1), (parts * speeds).sum(axis=-1)

    def distance(self, identity: Floats) -> Floats:
        found = np.zeros_like(identity)
        for alpha in np.unique(self.alpha):
            curve, _ = Exchanges(np.array([[alpha]]), 0).identity(np.exp(_LOG_DISTANCES)[None])
            rows = self.alpha[:, 0] == alpha
            reachable = np.maximum(identity[rows], curve.min() + 0.02)
            found[rows] = np.exp(np.interp(-reachable, -curve[0], _LOG_DISTANCES))
        return found

    def chances(self, lengths: Floats) -> Floats:
        size = (lengths.shape[1] + 3) // 2
        by_rate = (_all_agree(lengths * rate[:, None], size) for rate in self._rates().T)
        return np.asarray(sum(by_rate) / _RATE_CLASSES @ _exactly(size))

    def _rates(self) -> Floats:
        """The means of equal shares of each set's Gamma distribution."""
        alphas, which = np.unique(self.alpha[:, 0], return_inverse=True)
        edges = gammaincinv(alphas[:, None], np.linspace(0, 1, _RATE_CLASSES + 1))
        return np.asarray(_RATE_CLASSES * np.diff(gammainc(alphas[:, None] + 1, edges))[which])


@cache
def _spectrum() -> tuple[Floats, Floats, Floats]:
    """Eigenvalues, and the matrices to their left and right."""
    root = np.sqrt(lg_frequencies())
    rates = rate_matrices(lg_exchanges(), lg_frequencies()[None])[0]
    values, vectors = np.linalg.eigh(root[:, None] * rates / root)
    return np.minimum(values, 0), vectors / root[:, None], vectors.T * root


def _decay(rates: Floats) -> tuple[Floats, Floats]:
    """Identity is a weighted sum of exponentials, one for each class of sites and eigenvalue."""
    values, left, right = _spectrum()
    weights = np.tile(lg_frequencies() @ (left * right.T), _RATE_CLASSES) / _RATE_CLASSES
    return (rates[..., None] * values).reshape(*rates.shape[:-1], -1), weights


def _all_agree(lengths: Floats, size: int) -> Floats:
    """For each pattern, the chance that its equal letters are equal, whatever the others are."""
    values, left, right = _spectrum()
    lengths = np.pad(lengths, ((0, 0), (0, int(size == 3))))  # a triplet's inner branch is 0
    *tips, inner = (left * np.exp(lengths.T[:, :, None, None] * values)) @ right

    @cache
    def agree(genes: tuple[int, ...]) -> Floats:
        """By the amino acids at the two inner nodes."""
        sides = [np.ones_like(inner), np.ones_like(inner)]
        for gene in genes:
            sides[gene >= 2] *= tips[gene]
        return np.asarray(sides[0] @ sides[1].transpose(0, 2, 1))

    columns = []
    for name in pattern_names(size):
        joint = lg_frequencies()[:, None] * inner
        for letter in sorted({letter for letter in name if name.count(letter) > 1}):
            joint = joint * agree(tuple(gene for gene in range(size) if name[gene] == letter))
        columns.append(joint.sum(axis=(1, 2)))
    return np.column_stack(columns)


@cache
def _exactly(size: int) -> Floats:
    """From `_all_agree` to the chance of each pattern, by inclusion and exclusion."""
    names = pattern_names(size)
    implies = [[len(set(zip(a, b, strict=True))) == len(set(b)) for b in names] for a in names]
    return np.linalg.inv(np.array(implies, dtype=float))
