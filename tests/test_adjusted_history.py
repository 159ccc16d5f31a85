"""The history at known speeds, on exact genealogies in which fast families' old nodes go unseen."""

import numpy as np
import pytest

from paradrift._core.model.clock.law import Clock
from paradrift._core.model.history.adjusted import AdjustedHistory, AdjustedNodes
from paradrift._core.model.resample import Resampling

RATE, GENES, ROOT_AGE = 0.15, 6_000, 0.3


def history(seed, extra=0.0, is_event=False, blur=0.2, copy_sd=0.0):
    """Neighbouring genes join at independent ages. `extra` is a share that joins at about 0.4."""
    rng = np.random.default_rng(seed)
    ages = (1 / (1 - rng.random(GENES - 1)) - 1) / RATE
    is_extra = (rng.random(GENES - 1) < extra) & (ages > 0.4)
    ages[is_extra] = 0.4
    family = np.append(0, np.cumsum(ages > 10))
    horizons = (1 / rng.lognormal(0, 0.9, GENES))[family]
    errors, since = rng.lognormal(0, blur, GENES - 1), np.where(ages < ROOT_AGE, 0, ROOT_AGE)
    ages = errors * (since + (ages - since) * rng.lognormal(0, copy_sd, GENES - 1))
    is_seen = (ages < horizons[1:]) & (np.diff(family) == 0)
    nodes = (family[1:], ages, horizons[1:], np.ones(GENES - 1), is_extra & is_event, ages < 0)
    seen = AdjustedNodes(*(one[is_seen] for one in nodes))
    resampling = Resampling.draw(family, seen.family, 0)
    return AdjustedHistory(seen, horizons, resampling, 0, max(blur, copy_sd), ROOT_AGE)


@pytest.mark.parametrize("seed", range(3))
def test_a_steady_genome_has_its_rate_at_every_age(seed):
    found = history(seed)
    assert found.judged[0] == "steady"
    assert found.duplication_rate().value == pytest.approx(RATE, rel=0.2)  # 3 errors of 200 nodes
    epochs = found.epochs(Clock(0.5, 0.2))[0]
    assert epochs[-1].age_high > 1.3  # where most families are out of sight
    covered = [one.rate.low < RATE / (1 + RATE * one.age_low) < one.rate.high for one in epochs]
    assert sum(covered) >= len(epochs) - 2


def test_a_burst_is_found_and_kept_out_of_the_recent_rate():
    found = history(0, extra=0.07)
    finding, burst = found.judged
    assert finding == "burst"
    assert found.edges[:-1][burst].min() < 0.4 < found.edges[1:][burst].max()
    assert found.duplication_rate().value == pytest.approx(RATE, rel=0.25)


def test_the_same_nodes_from_a_doubling_are_no_burst():
    found = history(0, extra=0.07, is_event=True)
    assert not found.judged[1].any()
    total, others = found.epochs(Clock(0.5, 0.2))
    peak = max(range(len(total)), key=lambda one: total[one].rate.value)
    assert total[peak].rate.value > 2.5 * others[peak].rate.value
    assert others[peak].event_duplications > total[peak].duplications / 2


def test_a_burst_that_blur_hides_is_not_called_steady():
    assert history(0, extra=0.07, blur=1.1).judged[0] != "steady"


def test_copies_that_change_speed_are_no_burst_and_hide_none():
    steady = [history(seed, blur=0.3, copy_sd=0.7).judged[0] for seed in range(10)]
    assert steady.count("changed speeds") >= 3  # these would else be bursts
    assert steady.count("burst") + steady.count("uneven") <= 1
    assert history(0, extra=0.07, blur=0.3, copy_sd=0.7).judged[0] == "burst"
