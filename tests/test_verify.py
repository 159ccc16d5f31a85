"""`verify` on a copy of the project: it passes, and fails in each of the ways that it must."""

import os
import shutil
import subprocess
import sys

import pytest

from helpers import ROOT
from paradrift._core.model.estimate import Estimate
from replication.ledger.verdicts import Entry

pytestmark = pytest.mark.slow


@pytest.fixture
def project(tmp_path):
    for folder in ("pipeline", "sql", "paper", "figures", "docs", "data"):
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.parquet", "*.png")
        )
    for file in (ROOT / "README.md", *ROOT.glob("data/snapshot/*/hpylori.parquet")):
        shutil.copy(file, tmp_path / file.relative_to(ROOT))
    return tmp_path


def verify(project):
    return subprocess.run(
        [sys.executable, "-m", "replication", "verify", "hpylori"],
        env=os.environ | {"PYTHONPATH": str(project / "pipeline")},
        capture_output=True,
        text=True,
    )


def test_a_known_difference_does_not_fail(project):
    finished = verify(project)
    assert finished.returncode == 0, finished.stderr
    assert "differs: one of the two top bins" in finished.stdout


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "paper/published.toml",
            b"published = 260\n",
            b"published = 520\n",
            "verdict is now differs",
        ),
        (
            "sql/views/significant_hits.sql",
            b"min_coverage * greatest(",
            b"min_coverage * least(",
            "ours is now",
        ),
        ("data/snapshot/hits/hpylori.parquet", b"evalue", b"evalua", "snapshot is damaged"),
        ("paper/generated/table_1.csv", b"1566", b"1567", "numbers are stale"),
    ],
)
def test_tampering_fails(project, file, old, new, message):
    path = project / file
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))
    finished = verify(project)
    assert finished.returncode == 1
    assert message in finished.stderr


@pytest.mark.parametrize(
    ("kind", "published", "inside", "outside"),
    [
        ("count", 100, (80, 120), (79, 121)),
        ("slope", 4, (3.5, 4.5), (3.49, 4.51)),
        ("alpha", 0.5, (0.41, 0.66), (0.39, 0.67)),
        ("rate", 3, (2, 4.5), (1.99, 4.51)),
        ("simulated", 0.237, (0.208, 0.266), (0.206, 0.268)),
    ],
)
def test_the_tolerances(kind, published, inside, outside):
    entry = Entry("", "", kind, published)
    assert [entry.verdict(Estimate(ours)) for ours in (*inside, *outside)] == ["agrees"] * 2 + [
        "differs"
    ] * 2
    assert entry.verdict(Estimate(outside[1], published, 2 * outside[1])) == "compatible"
    assert entry.verdict(Estimate(outside[1], inside[1], 2 * outside[1])) == "differs"
    assert entry.verdict(Estimate(reason="an empty bin")) == "differs"
