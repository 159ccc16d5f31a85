"""`align --check`: the same rows of the snapshot's DIAMOND, and the same findings of another."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from helpers import read
from paradrift._core.align.searcher import Searcher
from replication.__main__ import _parser, _run
from replication.datasets import align, check, snapshot
from replication.datasets.genomes import genomes


def of_another_version(aligned, **changes):
    return replace(aligned, search=replace(aligned.search, version="9.9"), **changes)


@pytest.fixture
def problems(monkeypatch):
    """Of the whole command, given what DIAMOND finds. A subset needs no sequences for its sites."""

    def problems(fresh, stored):
        monkeypatch.setattr(
            align, "chosen", lambda _: [replace(genomes()["hpylori"], role="subset")]
        )
        monkeypatch.setattr(check, "read_genome", lambda _: None)
        monkeypatch.setattr(check, "align_genome", lambda *_: fresh)
        monkeypatch.setattr(snapshot, "read", lambda _: stored)
        return "\n".join(_run(_parser().parse_args(["align", "--check"])))

    return problems


def test_the_same_version_must_give_the_same_rows(problems):
    stored = snapshot.read("hpylori")
    assert problems(replace(stored, hits=stored.hits[::-1]), stored) == ""
    assert "2,986 of its 2,987 recur" in problems(replace(stored, hits=stored.hits[1:]), stored)
    other = of_another_version(stored, record=replace(stored.record, checksum="other"))
    assert "proteins are not those" in problems(other, stored)


def test_another_version_fails_a_wrong_snapshot(problems):
    true = snapshot.read("hpylori")
    wrong = replace(true, hits=true.hits[true.hits["query_id"] < 700])
    found = problems(of_another_version(true), wrong)
    assert "95% is asked" in found
    assert "the verdict on hpylori." in found
    assert "set PARADRIFT_DIAMOND to version 2.1.3" in found


def test_another_version_may_lose_hits_that_are_no_paralog_pairs(planted, tmp_path):
    genome, proteome = replace(genomes()["hpylori"], role="survey"), read(planted)
    with Searcher(tmp_path / "search", 1) as searcher:
        found = align.align_genome(genome, proteome, searcher)
    stored = replace(found, hits=snapshot.sort_hits(found.hits))
    fresh = of_another_version(found, hits=found.hits.query("query_id < 7"))  # not d1 and d2
    assert len(fresh.hits) == len(stored.hits) - 1
    assert check.disagreements(genome, proteome, fresh, stored, lambda _: pd.DataFrame()) == []


def findings(genes=range(100), identity=0.5, gamma=4.0, verdict="agrees"):
    return check.Findings(
        pd.DataFrame({"gene_a": genes, "gene_b": -1, "identity": identity}),
        pd.DataFrame({"name": ["gamma"], "value": gamma, "low": 3.5, "high": 4.5}),
        {"table 1": verdict},
    )


@pytest.mark.parametrize(
    ("inside", "outside", "problem"),
    [
        ({"genes": range(95)}, {"genes": range(94)}, "only 94 of the snapshot's 100"),
        ({"genes": range(105)}, {"genes": range(106)}, "among 106"),
        ({"identity": 0.509}, {"identity": 0.511}, "only 0 of"),
        ({"gamma": 4.5}, {"gamma": 4.51}, "gamma is now 4.51"),
        ({"gamma": 3.5}, {"gamma": 3.49}, "gamma is now 3.49"),
        ({}, {"gamma": np.nan}, "gamma is now nan"),
        ({}, {"verdict": "differs"}, "the verdict on table 1 is now 'differs'"),
    ],
)
def test_the_tolerances(inside, outside, problem):
    assert list(check.other_findings(findings(**inside), findings())) == []
    (found,) = check.other_findings(findings(**outside), findings())
    assert problem in found


@pytest.mark.parametrize(("kept", "passes"), [(17, True), (16, False)])
def test_a_small_genome_may_differ_in_three_pairs(kept, passes):
    assert (not list(check.other_findings(findings(range(kept)), findings(range(20))))) == passes
