"""A folder of genomes on a cluster: what is left for the one writer to do."""

import gc
import shutil
import time
from collections.abc import Iterator
from importlib import import_module
from itertools import islice
from pathlib import Path

from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.sources import find_sources
from paradrift.analysis import analyze_all
from paradrift.errors import ParadriftError
from paradrift.options import Options
from replication.benchmarks.timing import THREADS, Row
from replication.datasets.downloads import obtain
from replication.datasets.genomes import genomes

_BACTERIA = 20


def copy_bacteria(folder: Path) -> Path:
    """A new folder with the first twenty of the survey."""
    inputs = folder / "bacteria"
    inputs.mkdir()
    bacteria = [
        one for one in genomes().values() if (one.taxon, one.role) == ("bacteria", "survey")
    ]
    for genome in bacteria[:_BACTERIA]:
        shutil.copy(obtain(genome.file), inputs)
    return inputs


def writers_share(folder: Path) -> Iterator[Row]:
    """The CPU time of this process from the first file to the last row stored, without the report."""
    from distributed import SubprocessCluster

    inputs = copy_bacteria(folder)
    for module in ("paradrift._core.run.storing", "paradrift._core.report.html", "statsmodels.api"):
        import_module(module)  # once a run, however many genomes it has
    gc.set_threshold(100_000)  # as the command line has it
    with SubprocessCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=THREADS, threads_per_worker=1
    ) as cluster:
        options = Options(folder / "out", scheduler=cluster.scheduler_address)
        started, outcomes = time.process_time(), analyze_all([inputs], options)
        first = list(islice(outcomes, _BACTERIA))
        seconds = time.process_time() - started
        for outcome in (*first, *outcomes):
            if isinstance(outcome, ParadriftError):
                raise outcome
    yield {"program": "the writer of a cluster, for each bacterium", "CPU_s": seconds / _BACTERIA}
    started = time.process_time()
    for source in find_sources(inputs):
        read_proteome(source)
    seconds = time.process_time() - started
    yield {"program": "of it, reading the file", "CPU_s": seconds / _BACTERIA}
