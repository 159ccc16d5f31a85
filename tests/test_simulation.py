from hashlib import sha256

import numpy as np
import pytest

import paradrift
from helpers import read, run
from paradrift._core.model.simulation import simulator
from paradrift._core.model.simulation.genealogy import (
    DURATION,
    Kind,
    Scenario,
    draw_events,
    tracked_pairs,
)
from paradrift._core.model.theory import divergence_time, identity_after


def step_by_step(genes, length, alpha, turnover, rng):
    """The paper's own procedure: one copy over another gene, then a fixed number of substitutions."""
    sequences = rng.integers(20, size=(genes, length))
    rates = rng.gamma(alpha, 1, (genes, length))
    for _ in range(round(genes * turnover * DURATION)):
        source, target = rng.choice(genes, 2, replace=False)
        sequences[target], rates[target] = sequences[source], rates[source]
        sites = rng.choice(rates.size, round(length / turnover), p=rates.ravel() / rates.sum())
        sequences.flat[sites] = rng.integers(20, size=len(sites))
    return sequences


def pairs_above(sequences, identities):
    identity = (sequences[:, None] == sequences[None]).mean(axis=2)
    return [(np.triu(identity, 1) >= least).sum() for least in identities]


def test_the_fast_simulator_matches_the_papers_procedure():
    rng, levels = np.random.default_rng(0), (0.4, 0.6, 0.8)
    slow = np.array([pairs_above(step_by_step(100, 40, 0.5, 0.25, rng), levels) for _ in range(20)])
    scenario = Scenario(100, 40, 0.5, 0.25)
    fast = [pairs_above(simulator.run(scenario, seed).sequences, levels) for seed in range(200)]
    standard_error = np.std(fast, axis=0) * np.sqrt(1 / 20 + 1 / 200)
    assert (np.abs(slow.mean(axis=0) - np.mean(fast, axis=0)) < 3.5 * standard_error).all()


@pytest.mark.parametrize(("alpha", "real"), [(1 / 3, False), (1.0, True)])
def test_identity_follows_the_closed_form(alpha, real):
    scenario = Scenario(2_000, 300, alpha, 0, real, wgd_age=0.4, wgd_retention=1)
    sequences = simulator.run(scenario, seed=1).sequences
    chance = (simulator.letter_frequencies(scenario) ** 2).sum()
    # 300,000 independent sites: the standard error is 0.001.
    assert (sequences[:1000] == sequences[1000:]).mean() == pytest.approx(
        identity_after(0.4, alpha, chance), abs=0.004
    )


def test_divergence_time_inverts_identity():
    assert divergence_time(identity_after(1.7, 0.25), 5) == pytest.approx(1.7)
    assert divergence_time(np.exp(-1), 1) == pytest.approx(0.5)


def test_branch_points_follow_the_birth_death_law():
    tree = simulator.run(Scenario(10_000, 10), seed=2).tree
    for age in (0.5, 4, 20):
        lineages = 10_000 - ((tree.kind != Kind.GENE) & (tree.age < age)).sum()
        assert lineages / 10_000 == pytest.approx(1 / (1 + 0.25 * age), abs=0.015)  # 3 errors


def test_tracked_pairs_are_those_that_a_forward_run_keeps():
    events = draw_events(Scenario(genes=30), np.random.default_rng(3))
    alive = set()
    for source, target in zip(events.source[::-1], events.target[::-1], strict=True):
        alive = {pair for pair in alive if target not in pair} | {tuple(sorted((source, target)))}
    assert set(map(tuple, tracked_pairs(events, 30))) == alive


def test_the_default_is_the_papers_20000_steps():
    assert len(draw_events(Scenario(), np.random.default_rng(0)).age) == 20_000


def test_pairs_are_all_related_pairs_from_20_percent():
    one = simulator.run(Scenario(genes=80), seed=4)
    sites = (one.sequences[:, None] == one.sequences[None]).sum(axis=2)
    expected = np.argwhere(np.triu((sites >= 20) & (one.founder[:, None] == one.founder), 1))
    gene_a, gene_b, found = one.pairs()
    assert sorted(zip(gene_a, gene_b, strict=True)) == list(map(tuple, expected))
    assert (found == sites[gene_a, gene_b]).all()


def test_the_command_writes_labelled_fasta_and_the_history(tmp_path):
    path = tmp_path / "sim.faa"
    assert run("simulate", "--fasta", path, "--genes", 60, "--seed", 5).returncode == 0
    expected = paradrift.simulate(genes=60, seed=5)
    proteins = read(path).proteins
    assert {protein.name: protein.sequence for protein in proteins} == expected.sequences
    assert all("simulated" in protein.description and protein.position for protein in proteins)
    assert len((tmp_path / "sim.faa.history.tsv").read_text().splitlines()) == 1 + len(
        expected.history
    )
    assert expected.sequences != paradrift.simulate(genes=60, seed=6).sequences


@pytest.mark.parametrize(
    "bad", [{"genes": 1}, {"alpha": 0}, {"turnover": float("nan")}, {"seed": -1}]
)
def test_bad_settings_are_named(bad):
    with pytest.raises(paradrift.ParadriftError, match=f"--{next(iter(bad))}"):
        paradrift.simulate(**bad)


@pytest.mark.parametrize(
    ("settings", "checksum"),
    [
        ({}, "e3ded0a569705b99"),
        (
            {"wgd_age": 0.3, "young_share": 0.05, "tandem_share": 0.5, "real_frequencies": True}
            | {"family_rate_spread": 0.5, "rearrangements": 3},
            "b6278f81fc973323",
        ),
    ],
)
def test_the_first_releases_settings_give_its_proteomes(settings, checksum, tmp_path):
    paradrift.simulate(200, 50, seed=4, **settings).write_fasta(tmp_path / "simulated.faa")
    assert sha256((tmp_path / "simulated.faa").read_bytes()).hexdigest().startswith(checksum)


def doubled(age, **settings):
    """The proteins of 300 genes, and those of their copies."""
    scenario = Scenario(600, 300, 1, 0, wgd_age=age, wgd_retention=1, **settings)
    return simulator.run(scenario, 0).sequences.reshape(2, 300, -1)


def test_preferences_give_their_floor():
    # 90,000 sites: the standard error is 0.002.
    assert np.equal(*doubled(3, identity_floor=0.25)).mean() == pytest.approx(
        identity_after(3, 1, 0.25), abs=0.006
    )


def test_real_exchanges_keep_the_unit_of_time():
    assert np.not_equal(*doubled(0.01, real_exchanges=True)).mean() == pytest.approx(
        0.02 * 0.94, rel=0.1
    )


def test_lengths_vary_between_families_and_indels_within_them():
    spread, gapped = (
        (doubled(0.2, **one) != simulator.PAST_THE_END).sum(axis=2)
        for one in ({"length_spread": 0.4}, {"indel_rate": 0.05})
    )
    assert (spread[0] == spread[1]).all()
    assert np.log(spread[0]).std() == pytest.approx(0.4, abs=0.05)
    # Six indels part a pair, and the square of an indel's length averages 15.
    assert np.diff(gapped, axis=0).std() == pytest.approx(np.sqrt(6 * 15), rel=0.2)


def test_unequal_duplication_keeps_the_mean_rate_and_leaves_more_founders():
    found = simulator.run(Scenario(4_000, 10, turnover=0.1, family_turnover_spread=1), 0)
    recent = (found.tree.kind != Kind.GENE) & (found.tree.age < 0.5)
    assert recent.sum() == pytest.approx(4_000 * 0.1 * 0.5, rel=0.25)
    rates = 0.1 * np.random.default_rng(0).lognormal(-0.5, 1, 100_000)
    founders = 4_000 * (1 / (1 + rates * DURATION)).mean()  # 800 if all were alike
    assert found.founder.max() + 1 == pytest.approx(founders, rel=0.07)
