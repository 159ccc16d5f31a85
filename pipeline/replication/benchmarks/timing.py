"""Timing whole commands."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
import psutil

from paradrift._core.cores import usable_cores
from paradrift.errors import ParadriftError

THREADS = usable_cores()
PARADRIFT = [sys.executable, "-m", "paradrift"]
ROUNDS = 3
Row = dict[str, Any]


def timed(*commands: list[str]) -> Row:
    """Wall and CPU seconds, and the peak of the memory of all the processes together."""
    before, started, peak = psutil.Process().cpu_times(), time.perf_counter(), 0
    for command in commands:
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            try:
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            except psutil.Error:
                continue  # one has just ended
            time.sleep(min(0.25, 0.01 + (time.perf_counter() - started) / 200))
        if process.returncode:
            raise ParadriftError(f"This failed: {' '.join(command)}")
    after = psutil.Process().cpu_times()
    cpu = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return {"wall_s": time.perf_counter() - started, "CPU_s": cpu, "peak_MB": peak // 10**6}


def time_analyze(file: Path, folder: Path, *flags: str) -> Row:
    return timed(
        [*PARADRIFT, "analyze", str(file), "--out", str(folder), "--threads", str(THREADS), *flags]
    )


def in_turns(*programs: Callable[[int], Row], rounds: int = ROUNDS) -> list[Row]:
    """Each one's medians over the rounds, so that a slow spell of the machine meets them all."""
    found = [[program(turn) for program in programs] for turn in range(rounds)]
    return [pd.DataFrame(runs).median().to_dict() for runs in zip(*found, strict=True)]
