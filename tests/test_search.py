"""The shortcuts of the search."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import paradrift
from helpers import fasta, mutate, random_protein, write
from paradrift._core.align import plan, searcher, seeds
from paradrift._core.align.crowding import crowded_proteins
from paradrift._core.align.install import find_diamond
from paradrift._core.store.database import connect, frame, rows
from paradrift.options import Settings


@given(st.lists(st.integers(1, 400), min_size=1, max_size=40), st.sampled_from([0.3, 0.8, 0.9]))
def test_every_pair_of_similar_length_is_in_some_part(lengths, coverage):
    search = plan.Search.serving(Settings(min_coverage=coverage))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plan, "_BLOCK_RESIDUES", 300)
        parts = plan.plan_parts({number: "M" * size for number, size in enumerate(lengths)}, search)
    searched = {
        frozenset((q, s)) for part in parts for q, _ in part.queries for s, _ in part.subjects
    }
    for a, b in itertools.combinations(range(len(lengths)), 2):
        if min(lengths[a], lengths[b]) >= 0.75 * min(coverage, 0.8) * max(lengths[a], lengths[b]):
            assert {a, b} in searched


@pytest.mark.slow
def test_parts_give_the_plain_searchs_pairs_on_any_threads_and_say_what_they_omit(
    tmp_path, monkeypatch
):
    rng, records = np.random.default_rng(1), {}
    for family in range(40):
        founder = random_protein(rng, int(rng.integers(100, 600)))
        for copy, share in enumerate((1, 0.95, 0.82, 0.5)):
            kept = founder[: int(share * len(founder))]
            records[f"f{family}_{copy}"] = mutate(rng, kept, len(kept) // 8)
    path = write(tmp_path / "p.faa", fasta(records))
    monkeypatch.setattr(plan, "_BLOCK_RESIDUES", 6_000)
    plain = paradrift.analyze(path, tmp_path / "plain", complete_search=True)
    one, three = (paradrift.analyze(path, tmp_path / str(n), threads=n) for n in (1, 3))
    assert one.paralog_pairs.equals(three.paralog_pairs)
    columns = ["gene_a", "gene_b", "identity"]
    assert len(plain.paralog_pairs) > 100
    assert one.paralog_pairs[columns].equals(plain.paralog_pairs[columns])
    # The halves were left out, so a lower coverage must align again to find them.
    lower, expected = (
        paradrift.analyze(path, tmp_path / out, min_coverage=0.45) for out in ("1", "plain")
    )
    assert lower.counts == expected.counts
    assert lower.counts["paralog_pairs"] > 200


@pytest.mark.parametrize("large", [10**9, 0])
@pytest.mark.slow
def test_light_seeds_find_distant_pairs_with_the_plain_searchs_scores(tmp_path, monkeypatch, large):
    simulated = paradrift.simulate(400, length=250, real_exchanges=True, indel_rate=0.02, seed=3)
    simulated.write_fasta(path := tmp_path / "p.faa")
    monkeypatch.setattr(plan, "_BLOCK_RESIDUES", 30_000)
    monkeypatch.setattr(seeds, "_LARGE", large)
    quick = paradrift.analyze(path, tmp_path / "out")
    search = stored_search(quick)
    assert ("--shape-mask" in search["command"]) == seeds.takes_light_seeds(search["version"])
    # The quick search is in this folder, and must not pass for the complete one.
    plain = paradrift.analyze(path, tmp_path / "out", complete_search=True)
    assert "--shape-mask" not in stored_search(plain)["command"]
    both = plain.paralog_pairs.merge(quick.paralog_pairs, on=["gene_a", "gene_b"])
    assert (plain.paralog_pairs["identity"] < 0.4).sum() > 50
    assert len(both) >= 0.98 * len(plain.paralog_pairs)
    assert (both["bitscore_x"] == both["bitscore_y"]).mean() >= 0.98


def test_a_diamond_that_would_crash_on_light_seeds_is_not_given_them(
    planted, tmp_path, monkeypatch
):
    assert all(map(seeds.takes_light_seeds, ["2.1.3", "2.1.25", "2.2.0"]))
    assert not any(map(seeds.takes_light_seeds, ["2.2.1", "2.2.10", "2.10.0", "3.0"]))
    newer = find_diamond()._replace(version="2.2.8")
    monkeypatch.setattr(searcher, "find_diamond", lambda: newer)
    monkeypatch.setattr(plan, "_BLOCK_RESIDUES", 2_000)
    search = stored_search(paradrift.analyze(planted, tmp_path / "out"))
    assert search["omitted"]
    assert "--shape-mask" not in search["command"]


def stored_search(result):
    with connect(result.database) as connection:
        return rows(connection, "from searches")[0]


def test_a_low_complexity_proteome_keeps_diamonds_own_seeds():
    rng = np.random.default_rng(0)
    ordinary = [random_protein(rng, 300) for _ in range(100)]
    assert seeds.quick_seeds(ordinary)
    assert seeds.quick_seeds([one + "NNNKNNDNN" * 4 for one in ordinary]) == ()


@pytest.mark.slow
def test_a_rerun_leaves_the_hits_in_place_and_another_name_gets_a_copy(planted, tmp_path):
    def hits():
        with connect(first.database) as connection:
            return frame(connection, "select rowid as place, * from raw_hits order by all")

    first = paradrift.analyze(planted, tmp_path / "out")
    before = hits()
    assert paradrift.analyze(planted, tmp_path / "out", seed=1).counts == first.counts
    assert hits().equals(before)
    twin = write(tmp_path / "twin.faa", planted.read_text())
    assert paradrift.analyze(twin, tmp_path / "out").counts == first.counts
    assert hits()["proteome_id"].value_counts().tolist() == [len(before)] * 2


def test_5000_near_identical_proteins_are_refused_early(tmp_path, monkeypatch):
    rng = np.random.default_rng(2)
    founder = random_protein(rng, 200)
    path = write(
        tmp_path / "p.faa", fasta({f"c{n}": mutate(rng, founder, 6) for n in range(5_000)})
    )
    monkeypatch.setenv("PARADRIFT_DIAMOND", "/never/reached")
    with pytest.raises(paradrift.ParadriftError, match=r"near-identical.*--allow-huge-families"):
        paradrift.analyze(path, tmp_path / "out")
    assert crowded_proteins(dict(enumerate(paradrift.simulate(3_000).sequences.values()))) == []


def test_diamonds_own_message_is_shown(planted, tmp_path, monkeypatch):
    monkeypatch.setattr(plan.Search, "arguments", lambda *_: ("blastp", "--matrix", "NONSENSE"))
    with pytest.raises(
        paradrift.ParadriftError, match=r"(?i)planted.faa: DIAMOND .* failed.*matrix"
    ):
        paradrift.analyze(planted, tmp_path / "out")
    assert not (tmp_path / "out" / "paradrift.duckdb").exists()
