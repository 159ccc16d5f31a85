"""Is it a power law? Gamma-distributed rates against other laws, with families resampled."""

from functools import cache
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Floats
from paradrift._core.model.estimate import LEVEL
from paradrift._core.model.histogram.corrected import GAMMAS, gamma_times, time_spent
from paradrift._core.model.histogram.detection import UNCHANGED, Window
from paradrift._core.model.likelihood import log_shares
from paradrift._core.model.theory import divergence_time

_GAMMAS = GAMMAS[GAMMAS > 0.999]  # below 1 there is no distribution of rates
_NONE_LEFT = 200  # beyond, the exponential underflows, which is slow
_INVARIANT_SHARES = np.linspace(0, 0.3, 13)


class LawTest(NamedTuple):
    """Gamma-distributed rates against another law for the histogram.

    Attributes:
        rival: The other law.
        gain: The log likelihood of Gamma rates less the rival's.
        low, high: The gain's 95% interval.
        verdict: Which fits better: `gamma`, `rival` or `cannot tell`.
    """

    rival: str
    gain: float
    low: float
    high: float
    verdict: str


def compare_laws(pairs: Floats, replicates: slice, window: Window) -> list[LawTest]:
    """A law wins if it fits better in 97.5% of the resamples, each law refitted to each.

    One rate is Gamma at its boundary, and so is Gamma among the laws with invariant sites. The
    simpler law then ties in half of the resamples if it is true, so the same rule serves.
    """
    counts = window.region_ii(pairs)

    def best(times: Floats) -> Floats:
        shares = log_shares(window.region_ii(time_spent(times, window)))
        return np.asarray((counts @ shares.T).max(axis=1))

    rates, power = best(gamma_times(_GAMMAS)), best(gamma_times(GAMMAS))
    gains = {
        "one rate": rates - best(gamma_times(_GAMMAS[:1])),
        "log-normal rates": rates - best(_log_normal_times()),
        "invariant sites": rates - best(_invariant_times()),
        "exponential": power - best(_exponential_times()),
    }
    tests = []
    for rival, gain in gains.items():
        gain = gain.round(6) + 0.0  # a tie stays a tie
        low, high = np.quantile(gain[replicates], [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
        verdict = "gamma" if low > 0 else "rival" if high < 0 else "cannot tell"
        tests.append(LawTest(rival, float(gain[0]), float(low), float(high), verdict))
    return tests


@cache
def _log_normal_times() -> Floats:
    normal = np.linspace(-6, 6, 121)
    weights = np.exp(-(normal**2) / 2) / np.exp(-(normal**2) / 2).sum()
    log_times = np.linspace(-20, 16, 721)
    rows = [gamma_times(_GAMMAS[0])]
    for sigma in np.linspace(0.05, 6, 120):
        exposure = np.outer(2 * np.exp(log_times), np.exp(sigma * normal))
        unchanged = np.exp(-np.minimum(exposure, _NONE_LEFT)) @ weights
        rows.append(np.exp(np.interp(-UNCHANGED, -unchanged, log_times)))
    return np.array(rows)


@cache
def _invariant_times() -> Floats:
    share = _INVARIANT_SHARES[:, None, None]
    variable = np.maximum((UNCHANGED - share) / (1 - share), 1e-9)
    return divergence_time(variable, _GAMMAS[:, None]).reshape(-1, len(UNCHANGED))


@cache
def _exponential_times() -> Floats:
    """The ages that make the histogram fall as exp(-slope * q)."""
    slopes = np.linspace(-10.05, 30.05, 201)[:, None]
    return np.asarray(np.expm1(slopes * (1 - UNCHANGED)) / slopes)
