"""A file system without locks, and a job that may use only some cores."""

import errno
import gzip
import json
import os
import shutil
import subprocess
import sys

import pytest

from helpers import ROOT, run, write
from paradrift._core.store.database import in_memory

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs LD_PRELOAD and affinity")

# Preloaded, so that DuckDB's own calls fail as well as Python's.
NO_LOCKS = """
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>
static int refuse(void) { errno = atoi(getenv("LOCK_ERROR")); return -1; }
int flock(int file, int how) { return refuse(); }
int control(int file, int what, void *argument) __asm__("fcntl");
int control(int file, int what, void *argument) {
    int is_lock = what == F_SETLK || what == F_SETLKW || what == F_GETLK;
    return is_lock ? refuse() : syscall(SYS_fcntl, file, what, argument);
}
int control64(int, int, void *) __asm__("fcntl64") __attribute__((alias("fcntl")));
"""


@pytest.fixture(scope="module")
def without_locks(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("no C compiler is installed")
    source = write(tmp_path_factory.mktemp("locks") / "no_locks.c", NO_LOCKS)
    subprocess.run(["cc", "-shared", "-fPIC", "-o", source.with_suffix(".so"), source], check=True)
    return lambda error: {"LD_PRELOAD": str(source.with_suffix(".so")), "LOCK_ERROR": str(error)}


@pytest.fixture
def database(tmp_path):
    fixture = ROOT / "tests" / "databases" / "version_2.duckdb.gz"
    return write(tmp_path / "paradrift.duckdb", gzip.decompress(fixture.read_bytes()))


def test_analyze_names_the_cause_before_any_work(without_locks, planted, tmp_path):
    finished = run("analyze", planted, "--out", tmp_path / "a/b", env=without_locks(errno.ENOSYS))
    (said,) = finished.stderr.splitlines()
    assert finished.returncode == 1
    assert "cannot lock files (Function not implemented)" in said
    assert "local disk" in said
    assert not (tmp_path / "a").exists()


def test_sql_blames_no_other_program(without_locks, database):
    finished = run("sql", "select 1", "--db", database, env=without_locks(errno.ENOLCK))
    (said,) = finished.stderr.splitlines()
    assert finished.returncode == 1
    assert "cannot lock files (No locks available)" in said
    assert "local disk" in said


def test_sql_keeps_to_the_allowed_cores(database):
    one = {min(os.sched_getaffinity(0))}
    finished = run(
        *("sql", "select current_setting('threads') as threads", "--db", database),
        *("--format", "json"),
        preexec_fn=lambda: os.sched_setaffinity(0, one),
    )
    assert json.loads(finished.stdout) == [{"threads": 1}]


def test_threads_that_are_asked_for_are_given():
    with in_memory(threads=os.cpu_count() + 1) as connection:
        ((threads,),) = connection.sql("select current_setting('threads')").fetchall()
    assert threads == os.cpu_count() + 1
