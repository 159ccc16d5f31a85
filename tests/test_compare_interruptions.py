"""A comparison that is killed, and one on a cluster, give what a plain one gives."""

import json
import signal
import subprocess

import pytest
from distributed import SubprocessCluster

from helpers import ENVIRONMENT, command, run

pytestmark = pytest.mark.slow
KILL_AT_THE_THIRD_PAIR = """
import itertools, os, paradrift.cli, paradrift._core.store.between as between
calls, store = itertools.count(1), between.store_blocks
between.store_blocks = lambda *given: (store(*given), next(calls) == 3 and os.kill(os.getpid(), 9))
paradrift.cli.main()
"""


def test_a_killed_run_goes_on_from_its_last_search_even_on_a_cluster(
    compared, genomes, tmp_path, monkeypatch
):
    flags = ("compare", genomes, "--out", tmp_path, "--json", "--split-age", "A,B=10")
    python, _, _, *rest = command(*flags)
    killed = subprocess.run(
        [python, "-c", KILL_AT_THE_THIRD_PAIR, *rest], env=ENVIRONMENT, capture_output=True
    )
    assert killed.returncode == -signal.SIGKILL
    monkeypatch.setenv("PYTHONPATH", ENVIRONMENT["PYTHONPATH"])
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with SubprocessCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster:
        without_diamond = {"PARADRIFT_DIAMOND": "/none"}
        finished = run(*flags, "--scheduler", cluster.scheduler_address, env=without_diamond)
    assert json.loads(finished.stdout) == compared.to_json()
    assert finished.stderr.count("stored results still hold") == 4
    assert "(pair 3 of 6)" not in finished.stderr
    assert "(pair 6 of 6)" in finished.stderr
