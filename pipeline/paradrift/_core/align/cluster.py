"""Running parts and fits on dask.distributed. All that they need travels over its connection."""

import logging
import pickle
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from paradrift._core.align.diamond import run_part
from paradrift._core.align.install import find_diamond
from paradrift._core.align.plan import Part
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
_Outcome = TypeVar("_Outcome")


class Cluster:
    # Each part in flight is one waiting thread here, and the scheduler queues what does not fit.
    slots = 256

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise ParadriftError(
                '--scheduler needs the extra "cluster". In a clone, run: pip install ".[cluster]"'
            ) from error
        try:
            self._client = Client(address, timeout=15, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ParadriftError(
                f"No dask scheduler answers at {address}. Start one, or leave out --scheduler."
            ) from error
        if not self._client.nthreads():
            log.warning("Waiting for a worker to join %s.", address)
        self.version: str = self.call(_worker_version, threading.Event())

    def run(self, part: Part, scratch: Path, cancelled: threading.Event, peers: int) -> bytes:
        return self.call(partial(_run_on_worker, part, self.version), cancelled)

    def close(self) -> None:
        self._client.close()

    def call(self, task: Callable[[], _Outcome], cancelled: threading.Event) -> _Outcome:
        try:
            # As bytes, or dask would search every sequence for tasks, and copy them many times.
            future: Any = self._client.submit(_unpack, pickle.dumps(task), pure=False, retries=2)
            ended = threading.Event()
            future.add_done_callback(lambda _: ended.set())
            while not ended.wait(0.5):
                if cancelled.is_set():
                    future.cancel()
                    break
            outcome: _Outcome = future.result()
            return outcome
        except ParadriftError:
            raise
        except Exception as error:  # dask passes on whatever went wrong on the worker
            raise ParadriftError(
                f"The cluster failed: {error!r}. Check that its workers have this version of "
                "paradrift, then run the same command again to go on from the finished parts."
            ) from error


def _unpack(task: bytes) -> object:
    return pickle.loads(task)()


def _worker_version() -> str:
    return find_diamond().version


def _run_on_worker(part: Part, version: str) -> bytes:
    from distributed import get_worker

    diamond = find_diamond()
    if diamond.version != version:
        raise ParadriftError(
            f"The workers have DIAMOND {version} and {diamond.version}. Give them all the same."
        )
    # Dask clears this folder after a worker that died.
    return run_part(diamond, part, 1, Path(get_worker().local_directory))
