"""The clock: its equations against brute force, and its estimates against simulated truth."""

from dataclasses import replace

import numpy as np
import pytest

from paradrift._core.model.amino_acids import lg_exchanges, lg_frequencies
from paradrift._core.model.arrays import Bins
from paradrift._core.model.clock.law import age_at, identity_at
from paradrift._core.model.clock.measurement import expected_gamma, fit_clock
from paradrift._core.model.clock.patterns import (
    Patterns,
    count_patterns,
    name_of,
    on_their_trees,
    pattern_names,
)
from paradrift._core.model.clock.preferences import Preferences
from paradrift._core.model.clock.sets import trusted_sites
from paradrift._core.model.histogram.published import fit_power_law
from paradrift._core.model.resample import Resampling
from paradrift._core.model.simulation.proteins import Process
from replication.study.exchanges import Exchanges
from replication.study.held_out import OURS, compare_rivals

BINS = Bins(np.arange(0.025, 1, 0.05), 0.05)
LENGTHS = np.array([0.2, 0.5, 0.3, 0.9, 0.4])
SURVEYED = np.array([[0.7, 0.17, 0.3], [0.8, 0.18, 0.3], [0.9, 0.2, 0.3]])


def on_a_quartet(ancestor, evolve):
    other = evolve(ancestor, LENGTHS[4])
    return [
        evolve(start, time)
        for start, time in zip([ancestor] * 2 + [other] * 2, LENGTHS, strict=False)
    ]


def drawn_sets(model, alpha, floor, families, rng):
    """One quartet of 300 sites for each family, with identities in the range that is used."""
    depth = age_at(0.4, alpha, floor) / (1 - floor)
    lengths = rng.uniform(0.15, 0.7, (families, 5)) * depth
    chances = model(np.full((families, 1), alpha), floor).chances(lengths)
    counts = rng.multinomial(300, chances / chances.sum(axis=1, keepdims=True))
    return Patterns(np.repeat(np.arange(families)[:, None], 4, axis=1), counts.astype(float))


def fitted(sets):
    family = np.arange(sets.genes.max() + 1)
    return fit_clock([on_their_trees(sets)], Resampling.draw(family, family, 0), BINS, SURVEYED, 0)


@pytest.mark.parametrize("size", [3, 4])
def test_pattern_chances_match_sites_that_redraw_from_their_profiles(size):
    rng, sites, alpha, floor = np.random.default_rng(1), 200_000, 0.7, 0.2
    profiles = rng.dirichlet(np.full(20, (1 - floor) / (floor - 0.05) / 20), sites).cumsum(axis=1)
    rates = rng.gamma(alpha, 1 / alpha, sites)

    def draw():
        return (profiles < rng.random((sites, 1))).sum(axis=1)

    def evolve(letters, time):
        return np.where(rng.random(sites) < np.exp(-rates * time), letters, draw())

    seen = count_patterns(np.array(on_a_quartet(draw(), evolve)[:size])) / sites
    lengths = LENGTHS if size == 4 else np.array([0.2, 0.5, 0.7])
    expected = Preferences(np.array([[alpha]]), floor).chances(lengths[None])[0]
    assert seen == pytest.approx(expected, abs=0.004)  # the standard error is at most 0.001


def test_lg_chances_match_the_simulator():
    rng, sites = np.random.default_rng(2), 200_000
    process = Process(lg_frequencies()[None], lg_exchanges(), rng)
    genes = on_a_quartet(process.new_sites(sites, 1.5), process.substitute)
    seen = count_patterns(np.array([gene.letters for gene in genes])) / sites
    expected = Exchanges(np.array([[1.5]]), 0).chances(LENGTHS[None] * (1 - process.floor))[0]
    assert seen == pytest.approx(expected, abs=0.005)  # as above, and eight classes of rate


def test_patterns_are_counted_and_reordered_as_their_names_say():
    rng = np.random.default_rng(3)
    first, second = rng.integers(20, size=(2, 500))
    columns = np.where(
        rng.random((4, 500)) < 0.7, [first, second, second, first], rng.integers(20, size=(4, 500))
    )
    names = [name_of(site) for site in columns.T.tolist()]
    assert count_patterns(columns).tolist() == [names.count(name) for name in pattern_names(4)]
    ordered = on_their_trees(Patterns(np.arange(4)[None], count_patterns(columns)[None]))
    assert ordered.genes.tolist() == [[0, 3, 1, 2]]
    assert (ordered.counts[0] == count_patterns(columns[[0, 3, 1, 2]])).all()


def test_sites_beside_gaps_and_ends_are_not_trusted():
    whole = np.arange(60)
    with_gap = np.where(whole < 30, whole, whole + 5)
    assert np.flatnonzero(trusted_sites(np.array([whole, with_gap]))).tolist() == [
        *range(8, 26),
        *range(34, 52),
    ]


def test_age_inverts_identity_and_counts_changes():
    assert age_at(identity_at(0.7, 0.6, 0.2), 0.6, 0.2) == pytest.approx(0.7)
    assert 1 - identity_at(1e-4, 0.6, 0.2) == pytest.approx(2e-4, rel=1e-2)
    assert age_at(0.19, 0.6, 0.2) == np.inf


def test_expected_gamma_is_the_recipe_on_pairs_of_every_age():
    identities = identity_at(np.linspace(0, 12, 400_000), 0.8, 0.2)
    law = fit_power_law(np.histogram(identities, np.linspace(0, 1, 21))[0].astype(float), BINS)
    assert expected_gamma(np.array([[0.8, 0.2]]), BINS)[0] == pytest.approx(law.gamma, abs=0.01)


@pytest.mark.parametrize(("alpha", "floor"), [(0.5, 0.08), (1, 0.24), (2, 0.12)])
def test_the_fit_finds_the_clock(alpha, floor):
    fit = fitted(drawn_sets(Preferences, alpha, floor, 150, np.random.default_rng(4)))
    assert fit.source == "measured"
    for name, truth, width in (("alpha", alpha, 0.7 * alpha), ("identity_floor", floor, 0.06)):
        one = fit.estimates[name]
        assert one.low <= truth <= one.high < one.low + width


def test_one_wild_family_does_not_decide_it():
    sets = drawn_sets(Preferences, 1, 0.18, 40, np.random.default_rng(5))
    wild = drawn_sets(Preferences, 0.2, 0.05, 1, np.random.default_rng(5))
    counts = np.vstack([50 * wild.counts, sets.counts[1:]])
    with_it, without = (
        fitted(one).estimates["identity_floor"] for one in (replace(sets, counts=counts), sets[1:])
    )
    assert without.low < with_it.value < without.high


def test_too_few_families_lean_on_the_survey():
    fit = fitted(drawn_sets(Preferences, 2, 0.05, 9, np.random.default_rng(6)))
    alpha = fit.estimates["alpha"]
    assert (fit.source, alpha.low, alpha.value, alpha.high) == ("survey", 0.72 * 0.7, 0.8, 0.9)
    assert "from the survey" in alpha.note


@pytest.mark.parametrize(
    ("model", "floor", "sign"), [(Exchanges, 0.06, 1), (Preferences, 0.18, -1)]
)
def test_held_out_families_choose_the_true_rival(model, floor, sign):
    sets = drawn_sets(model, 0.9, floor, 60, np.random.default_rng(7))
    rivals = {row["rival"]: row for row in compare_rivals([on_their_trees(sets)], np.arange(60))}
    assert rivals[OURS]["behind"] == 0
    assert sign * rivals["LG, family alphas"]["behind"] > 0


def test_identical_genes_have_an_age_without_a_sign():
    assert str(age_at(1.0, 0.8, 0.18)) == "0.0"
