"""Which lane is which subgenome, by a hidden Markov model along the reference.

At each gene the lanes compete: to keep it, or to be the nearest to the reference. A subgenome has
its own odds of winning, and a region stays in its subgenome. POInT models loss in a like way.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import permutations, product
from typing import Self

import numpy as np
from scipy.special import ndtr

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.subgenomes.lanes import EMPTY, Lanes
from paradrift._core.model.subgenomes.thresholds import SUBGENOMES


@dataclass(frozen=True)
class Contest:
    lanes: Lanes
    takes_part: Bools  # by column and lane
    wins: Bools

    @classmethod
    def of_loss(cls, lanes: Lanes) -> Self:
        return cls(lanes, lanes.is_spanned, lanes.is_kept)

    @classmethod
    def of_age(cls, lanes: Lanes) -> Self:
        is_nearest = lanes.distance == lanes.distance.min(axis=1, keepdims=True)
        return cls(lanes, lanes.is_kept, lanes.is_kept & is_nearest)

    @cached_property
    def chances(self) -> Floats:
        """By window, lane and subgenome. Subgenome 0 wins most often."""
        return self._chances_from(np.ones(len(self.lanes.regions), dtype=bool))

    def p_value(self, measured: "Contest", first: int, second: int) -> float:
        """Whether two subgenomes, as this contest assigns them, differ in the `measured` one.

        Calling the winner of each region subgenome 1 would find a bias in any genome. So each
        window is judged by what the windows between tell of its regions.
        """
        takes_part = measured.takes_part & self.lanes.is_inner[:, None]
        is_met = takes_part[:, :, None] & takes_part[:, None, :]
        leads = self.lanes.by_window(
            is_met & measured.wins[:, :, None] & ~measured.wins[:, None, :]
        )
        margins = (leads - leads.transpose(0, 2, 1)).sum(axis=2)
        scores = np.sum(
            (self._held_out[..., first] - self._held_out[..., second]) * margins, axis=1
        )
        # Two windows vouch for each other, which doubles the variance.
        surprise = scores.sum() / np.sqrt(2 * np.square(scores).sum() + 1e-9)
        return float(ndtr(-surprise) if measured is self else 2 * ndtr(-abs(surprise)))

    @cached_property
    def _held_out(self) -> Floats:
        is_even = np.arange(len(self.lanes.regions)) % 2 == 0
        of_even, of_odd = self._chances_from(~is_even), self._chances_from(is_even)
        return np.where(is_even[:, None, None], of_even, of_odd)

    @cached_property
    def _states(self) -> Ints:
        """The subgenome of each lane."""
        return np.array(list(permutations(range(self.lanes.copies))))

    @cached_property
    def _emissions(self) -> Floats:
        """The log likelihood by window, trial odds and state, given how many lanes win each gene."""
        copies = self.lanes.copies
        sets = np.array(list(product([0, 1], repeat=copies)))[:, ::-1]
        steps = np.array(list(product(SUBGENOMES.steps, repeat=copies - 1)))
        odds = -np.pad(steps.cumsum(axis=1), ((0, 0), (1, 0)))[:, self._states] @ sets.T
        codes = np.array([self.takes_part, self.wins]) @ (1 << np.arange(copies))
        logs = np.zeros((len(self.lanes.regions), *odds.shape[:2]))
        for part, won in np.unique(codes, axis=1).T:
            rivals = (sets <= sets[part]).all(axis=1) & (sets.sum(axis=1) == sets[won].sum())
            counts = self.lanes.by_window((codes[0] == part) & (codes[1] == won))
            logs += counts[:, None, None] * (odds[..., won] - np.log(np.exp(odds) @ rivals))
        odd = SUBGENOMES.odd_window
        return np.asarray(np.logaddexp(np.log(1 - odd) + logs, np.log(odd) + logs[:, :1]))

    @cached_property
    def _moves(self) -> Floats:
        """Into each window, from state to state. A region that goes on keeps its subgenome."""
        now = self.lanes.regions
        before = np.vstack([np.full_like(now[:1], EMPTY), now[:-1]])
        stays, same = (now == before) & (now != EMPTY), self._states[:, None] == self._states
        allowed = (same | ~stays[:, None, None, :]).all(axis=-1)
        is_break = (now != before).any(axis=1)[:, None, None]
        swap = np.where(is_break, SUBGENOMES.exchange_at_break, SUBGENOMES.exchange)
        return np.asarray(
            (1 - swap) * allowed / allowed.sum(axis=2, keepdims=True) + swap / len(same)
        )

    def _chances_from(self, is_seen: Bools) -> Floats:
        likely = np.exp(self._emissions * is_seen[:, None, None])
        forward, totals = np.ones_like(likely), np.zeros(likely.shape[:2])
        for window, move in enumerate(self._moves):
            step = forward[window - 1] @ move * likely[window]
            totals[window] = step.sum(axis=1)
            forward[window] = step / totals[window, :, None]
        best = np.log(totals).sum(axis=0).argmax()
        both, backward = forward[:, best], np.ones(len(self._states))
        for window in range(len(both) - 1, 0, -1):
            backward = self._moves[window] @ (backward * likely[window, best])
            backward /= backward.sum()
            both[window - 1] *= backward
        is_in = self._states[..., None] == np.arange(self.lanes.copies)
        return np.asarray(np.tensordot(both / both.sum(axis=1, keepdims=True), is_in, axes=1))
