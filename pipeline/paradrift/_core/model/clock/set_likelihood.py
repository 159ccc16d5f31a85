"""The likelihood of a set's site patterns, given the identities of its pairs.

Each set gets its own branch lengths, so neither ages nor equal speeds are assumed. Conditioning on
the identities removes the bias of fitting that many lengths, and of choosing sets by identity.
"""

from functools import cache
from itertools import combinations
from typing import Protocol

import numpy as np

from paradrift._core.model.arrays import Floats
from paradrift._core.model.clock.patterns import Patterns, agreements

_LENGTH_ROUNDS, _TILT_ROUNDS = 2, 3
_SHORTEST = 1e-3
_DAMPING = 2e-4  # about the variance of an identity: lengths that it cannot show stay as guessed
_RAREST = 2e-4  # misaligned sites can show any pattern


class Model(Protocol):
    """Branch i ends in gene i. A quartet's fifth branch parts its first two genes from the others."""

    def identity(self, distance: Floats) -> tuple[Floats, Floats]:
        """A pair's identity, and its derivative."""

    def distance(self, identity: Floats) -> Floats:
        """The inverse, but finite."""

    def chances(self, lengths: Floats) -> Floats:
        """Of each pattern."""


def log_likelihoods(patterns: Patterns, model: Model) -> Floats:
    """One for each set. Quartets must be `on_their_trees`."""
    chances, covariance = _given_identities(patterns, model)
    # By the saddlepoint approximation, the identities have a density of det(covariance) ** -0.5.
    fit = (patterns.counts * np.log(chances)).sum(axis=1)
    return np.asarray(fit + np.linalg.slogdet(covariance)[1] / 2)


def expected_counts(patterns: Patterns, model: Model) -> Floats:
    chances, _ = _given_identities(patterns, model)
    return np.asarray(chances * patterns.counts.sum(axis=1, keepdims=True))


def branch_lengths(patterns: Patterns, model: Model) -> Floats:
    """By least squares on the identities, since a distant pair's distance is very unsure."""
    identities, paths = patterns.identities, _paths(patterns.size)
    lengths = _first_lengths(model.distance(identities), patterns.size)
    for _ in range(_LENGTH_ROUNDS):
        expected, slope = model.identity(lengths @ paths.T)
        slopes = slope[:, None, :] * paths.T * lengths[:, :, None]
        normal = slopes @ slopes.transpose(0, 2, 1) + _DAMPING * np.eye(lengths.shape[1])
        step = np.linalg.solve(normal, slopes @ (identities - expected)[:, :, None])
        lengths = lengths * np.exp(step[:, :, 0].clip(-1.5, 1.5))
    return lengths


def _given_identities(patterns: Patterns, model: Model) -> tuple[Floats, Floats]:
    """The model's chances, tilted until each pair has its identity; and the pairs' covariance."""
    agree = agreements(patterns.size)
    pairs = agree.shape[1]
    both_agree = (agree[:, :, None] * agree[:, None, :]).reshape(len(agree), -1)
    # Half a site more keeps the tilt finite where a pattern is missing.
    wanted = Patterns(patterns.genes, patterns.counts + 0.5 / len(agree)).identities
    chances = np.maximum(model.chances(branch_lengths(patterns, model)), _RAREST)
    for done in range(_TILT_ROUNDS + 1):
        chances /= chances.sum(axis=1, keepdims=True)
        mean = chances @ agree
        covariance = (chances @ both_agree).reshape(-1, pairs, pairs) + 1e-6 * np.eye(pairs)
        covariance -= mean[:, :, None] * mean[:, None, :]
        if done < _TILT_ROUNDS:
            tilt = np.linalg.solve(covariance, (wanted - mean)[:, :, None])[:, :, 0] @ agree.T
            chances *= np.exp(tilt / np.maximum(np.ptp(tilt, axis=1, keepdims=True) / 2.5, 1))
    return chances, covariance


def _first_lengths(distances: Floats, size: int) -> Floats:
    """Sisters share their distance as the other genes suggest. Each gene of a triplet has the next."""
    apart = np.zeros((len(distances), size, size))
    apart[:, *np.triu_indices(size, 1)] = distances
    apart += apart.transpose(0, 2, 1)
    gene = np.arange(size)
    sister = gene ^ 1 if size == 4 else (gene + 1) % 3
    others = np.array([np.delete(gene, pair) for pair in zip(gene, sister, strict=True)])
    farther = (apart[:, gene[:, None], others] - apart[:, sister[:, None], others]).mean(axis=2)
    shared = apart[:, gene, sister]
    lengths = np.clip((shared + farther) / 2, 0.1 * shared, 0.9 * shared)
    if size == 4:
        inner = apart[:, :2, 2:].mean(axis=(1, 2)) - lengths.sum(axis=1) / 2
        lengths = np.column_stack([lengths, np.maximum(inner, 0.05 * shared.min(axis=1))])
    return np.asarray(np.maximum(lengths, _SHORTEST))


@cache
def _paths(size: int) -> Floats:
    """The branches between each two genes."""
    pairs = list(combinations(range(size), 2))
    own = [[gene in pair for gene in range(size)] for pair in pairs]
    return np.column_stack([own, *[[a < 2 <= b for a, b in pairs]] * (size - 3)]).astype(float)
