"""What the nox sessions need, and what they reuse."""

import subprocess
import sys

import pytest

from helpers import ENVIRONMENT
from replication.study import freshness

# In CI the sessions share one environment, which would hide a missing dependency.
PROGRAM = """
import sys
from importlib import import_module

def load(*modules, without):
    sys.modules.update(dict.fromkeys(without))
    for module in modules:
        import_module(f"replication.{module}")
    for library in without:
        del sys.modules[library]

others = ["pyopal", "psutil", "distributed", "pytest"]
load("study.database", "calibration.clock", "calibration.histogram", "calibration.histories",
     without=[*others, "typst", "pooch", "rdata"])
load("datasets.check", "datasets.list_counts", "datasets.site_counts",
     without=[*others, "typst", "pooch", "rdata"])
load("outputs.build", "outputs.staleness", "ledger.verify",
     without=[*others, "pooch", "rdata"])
load("datasets.recipes.sources", without=others)
"""


@pytest.mark.slow
def test_no_session_needs_another_sessions_libraries():
    subprocess.run([sys.executable, "-c", PROGRAM], env=ENVIRONMENT, check=True)


@pytest.mark.parametrize(
    "changed", ["data/snapshot/hits/a.parquet", "sql/views/a.sql", "pipeline/paradrift/a.py"]
)
def test_the_papers_database_is_reused_until_an_input_changes(tmp_path, changed):
    database, file = tmp_path / "paper.duckdb", tmp_path / changed
    file.parent.mkdir(parents=True)
    file.write_text("before")
    database.touch()
    assert not freshness.is_fresh(database, tmp_path)
    freshness.stamp_of(database).write_text(freshness.inputs_checksum(tmp_path))
    (tmp_path / "README.md").write_text("no input")
    assert freshness.is_fresh(database, tmp_path)
    file.write_text("beside")
    assert not freshness.is_fresh(database, tmp_path)
