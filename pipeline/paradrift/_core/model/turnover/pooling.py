"""One rate for the whole tree, from the changes on its branches.

A gene that an annotation misses looks lost at that tip, and one that it lists twice looks gained. Such
errors do not grow with a branch's length (Han and others 2013), so they are an intercept for the tips.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from paradrift._core.model.arrays import Bools, Floats
from paradrift._core.model.estimate import LEVEL
from paradrift._core.model.turnover.thresholds import TURNOVER

_ROUNDS = 6
_PRIOR_BRANCHES = 3  # as if so many more had scattered only by chance
_LEAST_CONTRAST = 0.02  # below it, the tips' genes and their lengths say the same


class Branches(NamedTuple):
    changes: Floats
    exposure: Floats  # genes times length
    tip_genes: Floats  # 0 for an inner branch
    is_from_root: Bools


class Fit(NamedTuple):
    values: Floats  # the rate, and then any errors per gene at a tip
    errors: Floats
    freedom: int

    @property
    def ends(self) -> Floats:
        """Of the rate's interval. On the scale of square roots, a count's is even."""
        reach = stdtrit(self.freedom, (1 + LEVEL) / 2) * self.errors[0]
        rate = max(self.values[0], reach / 4, 1e-300)
        return np.asarray(rate * np.maximum(1 + np.array([-1, 1]) * reach / (2 * rate), 0) ** 2)


class Pooled(NamedTuple):
    rate: float
    ends: Floats
    at_tips: float | None  # errors per gene: 0 if they are ruled out, and None if they are not
    odd: list[int]  # the branches that were set aside


def pool(branches: Branches, is_used: Bools, only_tips_are_odd: bool = False) -> Pooled:
    """A duplication soon after the root may be taken for an older one. That moves counts from the
    branches of the root to the others, and so they are no test for errors.
    """
    odd = _odd_branches(branches, is_used, (branches.tip_genes > 0) | (not only_tips_are_odd))
    is_used = is_used & ~np.isin(np.arange(len(is_used)), odd)
    plain = regress(branches.changes[is_used], branches.exposure[is_used, None])
    is_used &= ~branches.is_from_root
    design = np.column_stack([branches.exposure, branches.tip_genes])[is_used]
    lengths = np.linalg.norm(design, axis=0)
    if (
        not lengths.all()
        or 1 - (design[:, 0] @ design[:, 1] / lengths.prod()) ** 2 < _LEAST_CONTRAST
    ):
        return Pooled(plain.values[0], plain.ends, None, odd)
    with_errors = regress(branches.changes[is_used], design)
    (rate, at_tips), (rate_score, score) = (
        with_errors.values,
        with_errors.values / with_errors.errors,
    )
    if score >= TURNOVER.surprise and rate_score >= 1:
        return Pooled(rate, with_errors.ends, at_tips, odd)
    is_ruled_out = with_errors.ends[0] >= (1 - TURNOVER.harmless_errors) * plain.values[0]
    # Errors that only may be there, or that leave no rate, lower the interval and not the value.
    ends = np.minimum(plain.ends, [max(rate, 0) if score > 1 else np.inf, np.inf])
    return Pooled(plain.values[0], ends, 0 if is_ruled_out else None, odd)


def regress(changes: Floats, design: Floats) -> Fit:
    """Quasi-Poisson with the identity link. Branches that differ in their rates widen the errors."""
    from statsmodels.regression.linear_model import WLS  # slow to import

    expected = design[:, 0] * changes.sum() / design[:, 0].sum()
    for _ in range(_ROUNDS):
        fit = WLS(changes, design, weights=1 / np.maximum(expected, 1)).fit()
        expected = (expected + fit.fittedvalues.clip(min=0)) / 2
    freedom = len(changes) - design.shape[1] + _PRIOR_BRANCHES
    dispersion = max((fit.ssr + _PRIOR_BRANCHES) / freedom, 1)
    return Fit(fit.params, np.sqrt(dispersion * np.diag(fit.normalized_cov_params)), freedom)


def _odd_branches(branches: Branches, is_used: Bools, may_be_odd: Bools) -> list[int]:
    """Such as a draft's, or one with an unseen doubling. None is odd for being short, with errors."""
    changes, exposure = branches.changes, branches.exposure
    odd, rest = list[int](), is_used.copy()
    while 3 * (len(odd) + 1) <= is_used.sum():
        others = (changes[rest].sum() - changes) / np.maximum(exposure[rest].sum() - exposure, 1e-9)
        usual = np.maximum(others * exposure, np.median(changes[rest])) + 1
        excess = rest * may_be_odd * (changes - TURNOVER.surprise**2) / usual
        if excess[worst := int(excess.argmax())] < TURNOVER.odd_branch:
            break
        odd.append(worst)
        rest[worst] = False
    return odd
