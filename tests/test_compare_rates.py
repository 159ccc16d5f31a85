"""Speeds, gain and loss through `compare`, on simulated relatives with some changes planted."""

import gzip
import json

import numpy as np
import pandas as pd
import pytest

import paradrift
from helpers import ROOT, example_rows, fasta, mutate, write
from paradrift._core.report.comparison.terminal import format_comparison
from paradrift._core.report.html import write_report
from paradrift._core.store.comparisons import read_comparison
from paradrift._core.store.database import connect, frame
from replication.calibration.slopes import slopes
from replication.calibration.transfers import new_paralogs

pytestmark = pytest.mark.slow
TREE, GAIN, LOSS = "(((A:0.1,B:0.1):0.1,C:0.2):0.08,D:0.28);", 0.25, 0.6


def proteins(path):
    lines = path.read_text().splitlines()
    return {
        header[1:].split()[0]: text for header, text in zip(lines[::2], lines[1::2], strict=True)
    }


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """A has twelve copies of one gene, and far relatives of twenty others, as if by transfer."""
    folder, rng = tmp_path_factory.mktemp("rates"), np.random.default_rng(0)
    settings = {"turnover": GAIN, "loss_ratio": LOSS / GAIN, "family_rate_spread": 0.9}
    truth = paradrift.simulate_relatives(TREE, seed=1, genes=1_200, length=130, **settings)
    truth.write(folder / "all")
    genomes = truth.orthogroups.groupby("orthogroup")["proteome"].transform("sum")
    single = truth.orthogroups[genomes == "ABCD"].query("proteome == 'A'")["gene"].tolist()
    (folder / "in").mkdir()
    for name in "ABCD":
        genes = proteins(folder / "all" / f"{name}.faa")
        if name == "A":
            genes |= {f"copy{n} many <b>": mutate(rng, genes[single[0]], 2) for n in range(12)}
            genes |= {f"far{n}": mutate(rng, genes[n], len(genes[n]) // 2) for n in single[1:21]}
        write(folder / "in" / f"{name}.faa", fasta(genes))
    return paradrift.compare(folder / "in", folder / "out")


def test_gain_loss_and_the_spread_of_speeds_are_the_true_ones(found):
    rates = found.rates
    for estimate, truth in ((rates.gain, GAIN), (rates.loss, LOSS), (rates.speed_sd, 0.9)):
        assert 0.5 * truth < estimate.low < truth < estimate.high < 2 * truth
    assert found.family_speeds["speed"].median() == pytest.approx(1)
    third = found.branches[2]
    assert [third.gains, third.losses] == pytest.approx([230 * GAIN, 230 * LOSS], rel=0.35)
    assert third.event_losses is found.branches[-1].gains is None


def test_relatives_take_the_slow_families_out_of_the_recent_rate(found):
    alone, adjusted = found.genomes[2].history, found.adjusted_histories["C"]
    assert adjusted.duplication_rate.low < GAIN < adjusted.duplication_rate.high
    # Real copies scatter by 0.75 in log age even at known speeds, and that raises the rate.
    assert adjusted.duplication_rate.low < adjusted.duplication_rate.value / np.exp(0.75**2 / 2)
    assert alone.steady == "undecided"
    assert "paradrift compare" in alone.evidence
    with connect(found.database) as connection:
        gammas = slopes(connection, "C")
    assert gammas["one_speed"] > gammas["as_seen"]


def test_the_family_that_was_made_to_grow_is_listed(found):
    (change,) = found.changed_families
    assert (change.branch, change.gene, change.description) == (1, "copy0", "many <b>")
    assert change.genes_after - change.genes_before >= 10
    page = found.report.read_text("utf-8")
    assert "copy0 many &lt;b&gt;" in page
    assert "1 gene family changed" in " ".join(format_comparison(found, details=True).split())
    (listed,) = example_rows("families_that_changed", found.database).itertuples()
    assert listed.genes_after == change.genes_after


def test_transfers_are_told_from_copies_made_in_place(found):
    with connect(found.database) as connection:
        planted, plain = (new_paralogs(connection, a, [b], ["C", "D"]) for a, b in ("AB", "BA"))
    assert plain["transferred"] <= 5
    assert 12 <= planted["transferred"] <= 25
    assert planted["in_place"] - 12 == pytest.approx(110 * GAIN, rel=0.5)


def test_the_json_has_the_rates_and_a_second_history_like_the_first(found):
    printed = json.loads(json.dumps(found.to_json(), allow_nan=False))
    assert list(printed["rates"]) == ["gain", "loss", "speed_sd"]
    for genome in printed["genomes"]:
        own, adjusted = genome["history"], genome["adjusted_history"]
        assert (own.keys(), own["epochs"][0].keys()) == (
            adjusted.keys(),
            adjusted["epochs"][0].keys(),
        )


def test_a_doubling_is_set_apart_in_both_and_its_speeds_are_from_outside(compared):
    assert compared.rates.gain.low < 0.15 < compared.rates.gain.high < 0.6
    spares = {one.branch: one.event_losses for one in compared.branches}
    assert (spares[3], spares[4]) == (None, pytest.approx(2 * 450 * 0.8, rel=0.15))
    nodes = compared.adjusted_duplications.query("proteome == 'A' and event == 2")
    assert nodes["is_outside_speed"].mean() > 0.7
    assert nodes["age"].median() == pytest.approx(compared.events[1].age.value, rel=0.15)
    history = compared.adjusted_histories["A"]
    assert history.steady != "no"
    assert sum(one.event_duplications for one in history.epochs) > 0.7 * len(nodes)


def test_a_pair_that_was_overwritten_is_flagged(compared, genomes, tmp_path):
    nodes = compared.adjusted_duplications.query("proteome == 'A' and event == 2")
    chosen = nodes.nlargest(5, "speed")[["gene_a", "gene_b"]].to_numpy().tolist()
    sequences, text = proteins(genomes / "A.faa"), (genomes / "A.faa").read_text()
    for kept, overwritten in chosen:
        text = text.replace(sequences[overwritten], sequences[kept])
    others = [genomes / f"{name}.faa" for name in "BC"]
    found = paradrift.compare([write(tmp_path / "A.faa", text), *others], tmp_path / "out")
    flagged = found.adjusted_duplications.query("is_converted")
    assert all(pair in chosen for pair in flagged[["gene_a", "gene_b"]].to_numpy().tolist())
    assert set(example_rows("converted_pairs", found.database)["gene_a"]) == set(flagged["gene_a"])
    assert len(flagged) >= 4  # a slow pair of 90 residues has too few changes to tell
    assert f"{len(flagged)} pairs far more alike" in found.adjusted_histories["A"].evidence


@pytest.mark.parametrize(
    ("tree", "genes", "reason"),
    [
        ("(a:0.1,b:0.1);", 300, "add a third"),
        ("((a:0.1,b:0.1):0.1,c:0.2);", 60, "needs 100 gene families"),
        ("((a:0.0005,b:0.0005):0.0005,c:0.001);", 300, None),
    ],
)
def test_small_and_near_identical_sets_give_numbers_or_reasons(tree, genes, reason, tmp_path):
    paradrift.simulate_relatives(tree, genes=genes, length=90).write(tmp_path / "in")
    found = paradrift.compare(tmp_path / "in", tmp_path / "out")
    json.dumps(found.to_json(), allow_nan=False)
    assert reason in found.rates.loss.reason if reason else found.rates.loss.high > 0.15
    assert all(one.losses is None for one in found.branches) == bool(reason)
    assert (found.rates.speed_sd.value is None) == (reason is None)
    assert "The rate of gain" in format_comparison(found, details=True)


def test_a_comparison_of_format_4_says_that_it_has_no_rates(tmp_path):
    stored = gzip.decompress((ROOT / "tests/databases/version_4.duckdb.gz").read_bytes())
    with connect(write(tmp_path / "old.duckdb", stored)) as connection:
        old = read_comparison(connection, 1)
        write_report(connection, [], tmp_path / "report.html")
        assert frame(connection, "from family_speeds").empty
    assert "run it again" in old.rates.gain.reason in (tmp_path / "report.html").read_text("utf-8")
    assert pd.isna(old.branches[0].gains)
