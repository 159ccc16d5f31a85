"""How a family's size changes along each branch (Hahn and others 2005).

Each gene is copied and lost at the branch's rates. A whole-genome duplication gives each gene spare
copies, some of which last to the branch's end (Rabier, Ta and Ane 2014). On the branches below, every
gene but the last is lost at a further rate. A branch's `amounts` are these rates times its length.
"""

import numpy as np
from scipy.special import comb

from paradrift._core.model.arrays import Floats, Ints

GAIN, LOSS, SPARE = range(3)
_FINER = 10  # squarings beyond those that keep a step's chances positive


class Transitions:
    """By squaring a short step. SciPy's `expm` loses the tiny chances of a family that has exploded."""

    def __init__(self, amounts: Floats, copies: Ints, sizes: int) -> None:
        """`copies` is what a branch's events make of one gene, at its old end."""
        size = np.arange(sizes)
        self._with_event, self._spare_amounts = copies > 1, amounts[copies > 1, SPARE]
        self._amounts = amounts * np.where(self._with_event[:, None], [1, 1, 0], 1)
        self._jumps = np.array(
            [np.diag(size[:-1], 1), np.diag(size[1:], -1), np.diag(size[:-1], -1)], dtype=float
        )
        self._at_risk = self._jumps.sum(axis=2)
        rates = np.tensordot(self._amounts, self._jumps - self._at_risk[:, None] * np.eye(sizes), 1)
        squarings = _FINER + int(np.ceil(np.log2(max(np.abs(rates).max(), 1))))
        self._powers = [np.eye(sizes) + rates / 2**squarings]
        for _ in range(squarings):
            self._powers.append(self._powers[-1] @ self._powers[-1])

        made, self._kept = (
            (copies[copies > 1, None, None] - 1) * size[:, None],
            size - size[:, None],
        )
        self._lost, lasting = made - self._kept, np.exp(-self._spare_amounts)[:, None, None]
        self._events = np.tile(np.eye(sizes), (len(copies), 1, 1))
        self._events[self._with_event] = (
            comb(made, self._kept)
            * lasting ** self._kept.clip(0)
            * (1 - lasting) ** self._lost.clip(0)
        )
        self.chances = self._events @ self._powers[-1]  # by branch, from a size to a size

    def expected(self, slopes: Floats) -> tuple[Floats, Floats]:
        """For each branch and kind: the changes, and the mean number of genes open to them.

        `slopes` is the derivative of the log likelihood by each of the `chances`.
        """
        at_events = (slopes @ self._powers[-1].swapaxes(1, 2) * self._events)[self._with_event]
        slopes = self._events.swapaxes(1, 2) @ slopes
        for power in reversed(self._powers[:-1]):
            slopes = (power.swapaxes(1, 2) @ slopes + slopes @ power.swapaxes(1, 2)) / 2
        changes = self._amounts * np.tensordot(slopes, self._jumps, ([1, 2], [1, 2]))
        genes = slopes.diagonal(axis1=1, axis2=2) @ self._at_risk.T
        kept, lost = ((at_events * one).sum(axis=(1, 2)) for one in (self._kept, self._lost))
        lifetime = 1 / self._spare_amounts - 1 / np.expm1(self._spare_amounts)  # of a lost copy
        changes[self._with_event, SPARE], genes[self._with_event, SPARE] = (
            lost,
            kept + lost * lifetime,
        )
        return changes, genes
