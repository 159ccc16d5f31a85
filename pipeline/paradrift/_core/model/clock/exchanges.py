"""What the clock misses because it lets any amino acid of a site replace any other equally fast.

Real sites swap similar amino acids back and forth, and those changes go unseen. Patterns of
agreement cannot show this, so it is corrected by factors.
"""

from dataclasses import dataclass

from paradrift._core.model.arrays import Floats
from paradrift._core.model.provenance import tuned

_ALISIM = "12 genomes from AliSim, under LG+C20 with alphas from 0.5 to 1.7"


@dataclass(frozen=True)
class ExchangeThresholds:
    site_alpha: float = tuned(
        0.72, "The sites' true alpha, as a share of the measured one.", _ALISIM
    )
    dating_alpha: float = tuned(
        0.56, "With this share of the measured alpha, ages are right.", _ALISIM
    )
    dating_floor: float = tuned(0.85, "And with this share of the measured floor.", _ALISIM)
    dating_error: float = tuned(
        0.12, "The error of that alpha's logarithm, beyond the measured clock's own.", _ALISIM
    )


EXCHANGES = ExchangeThresholds()


def for_real_exchanges(clocks: Floats) -> Floats:
    """The clocks that give true ages. The last axis has the fields of a `Clock`."""
    return clocks * [EXCHANGES.dating_alpha, EXCHANGES.dating_floor, 1]
