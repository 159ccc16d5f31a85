"""The shortcuts of the search, and getting DIAMOND."""

import itertools
import os
import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import paradrift
from helpers import fasta, mutate, random_protein, write
from paradrift.align import plan
from paradrift.align.crowding import crowded_proteins
from paradrift.align.install import find_diamond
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


def script(path, text):
    write(path, f"#!/bin/sh\n{text}\n").chmod(0o755)
    return path


def test_diamonds_own_message_is_shown(planted, tmp_path, monkeypatch):
    monkeypatch.setattr(plan.Search, "arguments", lambda *_: ("blastp", "--matrix", "NONSENSE"))
    with pytest.raises(
        paradrift.ParadriftError, match=r"(?i)planted.faa: DIAMOND .* failed.*matrix"
    ):
        paradrift.analyze(planted, tmp_path / "out")
    assert not (tmp_path / "out" / "paradrift.duckdb").exists()


@pytest.fixture
def bare_machine(tmp_path, monkeypatch):
    """A PATH with the few tools that the stand-in package managers need, and an empty cache."""
    real, folder = find_diamond().path, tmp_path / "bin"
    folder.mkdir()
    for tool in ("mkdir", "ln", "touch"):
        (folder / tool).symlink_to(shutil.which(tool))
    monkeypatch.delenv("PARADRIFT_DIAMOND", raising=False)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("REAL", str(real))
    return folder


MANAGERS = {
    # It has no package lists until it is given its own.
    "apt-get": {
        "apt-get": 'case "$*" in *Lists*update) ;; *Lists*download*) touch d.deb;; *) exit 100;; esac',
        "dpkg": 'mkdir -p "$3/usr/bin" && ln -s "$REAL" "$3/usr/bin/diamond"',
    },
    "conda": {"conda": 'mkdir -p "$4/bin" && ln -s "$REAL" "$4/bin/diamond"'},
    "brew": {
        "brew": 'mkdir -p "$HOME/keg/bin"; ln -sf "$REAL" "$HOME/keg/bin/diamond"; echo "$HOME/keg"'
    },
}


@pytest.mark.parametrize("manager", MANAGERS)
def test_a_missing_diamond_is_fetched_once_into_the_cache(bare_machine, manager, caplog):
    for name, text in MANAGERS[manager].items():
        script(bare_machine / name, text)
    script(bare_machine / "diamond", "echo diamond version 2.0.15")
    found = find_diamond()
    assert found.path.is_relative_to(os.environ["HOME"])
    assert f"Getting it with {manager}" in caplog.text
    (bare_machine / manager).unlink()
    assert find_diamond() == found


def test_failing_that_the_install_line_is_printed(bare_machine):
    script(bare_machine / "conda", "echo no network >&2; exit 1")
    with pytest.raises(paradrift.ParadriftError, match=r"conda: no network.*Install it with: \w+"):
        find_diamond()
