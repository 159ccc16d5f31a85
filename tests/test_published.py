"""The published recipe on histograms of known parameters."""

import numpy as np
import pytest

from paradrift._core.model.arrays import Bins
from paradrift._core.model.histogram.published import fit_published, quick_line, without_negative

BINS = Bins(np.arange(20) * 0.05 + 0.025, 0.05)
P = BINS.centres


def histograms(gamma=4.0, duplication=0.2, deletion=0.3, genes=10_000):
    pairs = duplication * genes * 0.05 / 2 * P**-gamma
    ratio = np.exp(-(duplication + deletion) / 2 * (P ** (1 - gamma) - 1) / (gamma - 1))
    return pairs, pairs * ratio


@pytest.mark.parametrize("gamma", [2.0, 4.0, 5.5])
def test_known_parameters_come_back(gamma):
    fit = fit_published(*histograms(gamma), 10_000, BINS)
    found = [fit[name].value for name in ("gamma", "alpha", "duplication_rate", "deletion_rate")]
    assert found == pytest.approx([gamma, 1 / (gamma - 1), 0.2, 0.3])


def test_only_the_twelve_bins_from_30_to_90_percent_are_fitted():
    pairs, duplicates = histograms()
    for changed in range(20):
        bent = pairs * np.where(np.arange(20) == changed, 9, 1)
        moved = abs(fit_published(bent, duplicates, 10_000, BINS)["gamma"].value - 4) > 1e-6
        assert moved == (6 <= changed < 18)


def test_raw_rates_come_from_the_two_top_bins():
    pairs, duplicates = histograms()
    pairs[-2:] = 10, 100
    fit = fit_published(pairs, duplicates, 2_000, BINS)
    assert fit["raw_duplication_rate"].value == pytest.approx(2.0)
    assert fit["raw_deletion_rate"].value == pytest.approx(20 * np.log(10))


def test_superfamilies_integrate_a_density():
    integral = 0.2 * 10_000 / 2 * (0.08**-3 - 1) / 3
    found = fit_published(*histograms(), 10_000, BINS)["superfamilies"].value
    assert found == pytest.approx(10_000 * 9_999 / 2 / integral)


def test_an_estimate_that_does_not_exist_has_a_reason():
    empty = fit_published(np.zeros(20), np.zeros(20), 100, BINS)
    assert all(one.value is None and one.reason for one in empty.values())
    flat = fit_published(np.full(20, 50.0), np.full(20, 40.0), 1_000, BINS)
    assert "1 or less" in flat["alpha"].reason
    assert "near 1" in flat["deletion_rate"].reason
    negative = fit_published(*histograms(deletion=-0.1), 10_000, BINS)["deletion_rate"]
    assert "negative rate (-0.1)" in without_negative(negative).reason


def test_an_empty_bin_is_left_out():
    pairs, duplicates = histograms()
    pairs[15] = duplicates[15] = 0
    assert fit_published(pairs, duplicates, 10_000, BINS)["gamma"].value == pytest.approx(4)


def test_resamples_get_the_line_that_statsmodels_fits():
    pairs, duplicates = np.random.default_rng(0).poisson(histograms()).astype(float)
    slow, quick = (
        fit_published(pairs, duplicates, 10_000, BINS, **how) for how in ({}, {"line": quick_line})
    )
    assert [one.value for one in quick.values()] == pytest.approx(
        [one.value for one in slow.values()]
    )
