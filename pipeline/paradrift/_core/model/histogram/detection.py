"""What alignment does to the histogram, and where it leaves the histogram whole."""

from dataclasses import dataclass

import numpy as np
from scipy.special import bdtrc

from paradrift._core.model.arrays import Floats, Ints, Pairs, Paralogy
from paradrift._core.model.estimate import MIN_PAIRS
from paradrift._core.model.histogram.published import fit_line
from paradrift._core.model.theory import unchanged_share

# In points of identity. Below 40 the aligner's seeds miss pairs of any length; above 90 young
# copies are lost quickly.
FLOORS = (40, 45, 50, 55, 60)
CEILING = 90
STEP = 5
# Pairs are followed through these cells of q, the share of sites never substituted.
UNCHANGED = np.concatenate([np.linspace(0.1, 0.9, 161), np.linspace(0.9, 1, 51)[1:]])
_LENGTHS = 24
_MAX_CHANCE = 0.25  # keeps the floor above chance for a toy input; real proteomes are under 0.1


@dataclass(frozen=True)
class Window:
    """The identities and the proteins for which the search finds practically every pair."""

    floor: int
    min_length: int
    chance_identity: float
    kernel: Floats  # the chance that a pair in a cell of UNCHANGED is seen at each whole percent

    @property
    def unchanged_at_floor(self) -> float:
        return float(unchanged_share(self.floor / 100, self.chance_identity))

    def region_ii(self, by_percent: Floats) -> Floats:
        """Sum the last axis into bins of five points, from the floor to the ceiling."""
        inside = by_percent[..., self.floor : CEILING]
        return np.asarray(inside.reshape(*inside.shape[:-1], -1, STEP).sum(axis=-1))

    def regions_ii_and_i(self, by_percent: Floats) -> Floats:
        """The same, and then single points, since the histogram rises steeply there."""
        return np.concatenate([self.region_ii(by_percent), by_percent[..., CEILING:]], axis=-1)


def find_window(paralogy: Paralogy) -> Window:
    """Take the lowest floor at which half of the genes are long enough to pass the cutoff."""
    pairs, lengths = paralogy.pairs, paralogy.gene_lengths
    is_aligned = bool(np.isfinite(pairs.bitscore).any())
    floor, min_length = FLOORS[0], 0
    if is_aligned:
        for floor in FLOORS:
            min_length = _shortest_detectable(pairs, floor / 100, paralogy.max_evalue)
            if min_length <= np.median(lengths):
                break
    inside = (pairs.percent >= floor) & (pairs.aligned_length >= min_length)
    columns = pairs.aligned_length[inside] if inside.any() else np.array([300])
    chance = min(paralogy.chance_identity, _MAX_CHANCE)
    return Window(floor, min_length, chance, _kernel(columns, chance, is_aligned))


def _shortest_detectable(pairs: Pairs, identity: float, max_evalue: float) -> int:
    """The length at which nearly all pairs of this identity score enough to pass the cutoff."""
    scored = pairs[(pairs.evalue > 0) & (pairs.percent < CEILING)]
    if len(scored) < MIN_PAIRS or np.ptp(scored.identity) == 0:
        return 0
    weakest = scored[np.argsort(-scored.evalue, kind="stable")[: max(len(scored) // 10, 5)]]
    bits_needed = np.median(weakest.bitscore + np.log2(weakest.evalue) - np.log2(max_evalue))
    per_site = scored.bitscore / scored.aligned_length
    intercept, slope = fit_line(scored.identity, per_site)
    poor = np.quantile(per_site - slope * scored.identity - intercept, 0.05)
    return int(np.ceil(max(bits_needed, 0) / max(intercept + slope * identity + poor, 0.01)))


def _kernel(columns: Ints, chance: float, is_aligned: bool) -> Floats:
    """A finite protein shows its expected identity with binomial noise.

    A local alignment is trimmed until it starts and ends on a match, so two of its columns are
    identical by construction.
    """
    quantiles = (np.arange(_LENGTHS) + 0.5) / _LENGTHS
    lengths, weights = np.unique(
        np.quantile(columns, quantiles, method="nearest").astype(np.int64), return_counts=True
    )
    given = 2 if is_aligned else 0
    percents = np.concatenate([np.arange(FLOORS[0], CEILING, STEP), np.arange(CEILING, 100)])
    identity = chance + (1 - chance) * (UNCHANGED[1:] + UNCHANGED[:-1])[:, None] / 2
    at_least = np.zeros((len(identity), len(percents)))
    for length, weight in zip(np.maximum(lengths, 10), weights, strict=True):
        needed = -(-percents * length // 100)
        at_least += weight / _LENGTHS * bdtrc(needed - given - 1, length - given, identity)
    # Below the ceiling a bin's whole chance stands at its first percent, as only sums are used.
    kernel = np.zeros((len(identity), 100))
    kernel[:, percents] = np.maximum(-np.diff(at_least, append=0), 0)
    return kernel
