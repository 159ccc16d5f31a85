"""Running parts on dask.distributed. Sequences and hits travel over its connection."""

import logging
import threading
from pathlib import Path
from typing import Any

from paradrift.align.diamond import run_part
from paradrift.align.install import find_diamond
from paradrift.align.plan import Part
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)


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
        self.version: str = self._call(threading.Event(), _worker_version)

    def run(self, part: Part, scratch: Path, cancelled: threading.Event, peers: int) -> bytes:
        hits: bytes = self._call(cancelled, _run_on_worker, _Parcel(part), self.version)
        return hits

    def close(self) -> None:
        self._client.close()

    def _call(self, cancelled: threading.Event, *task: Any) -> Any:
        try:
            future: Any = self._client.submit(*task, pure=False, retries=2)
            while not future.done():
                if cancelled.wait(0.05):
                    future.cancel()
                    break
            return future.result()
        except ParadriftError:
            raise
        except Exception as error:  # dask passes on whatever went wrong on the worker
            raise ParadriftError(
                f"The cluster failed: {error!r}. Check that its workers have this version of "
                "paradrift, then run the same command again to go on from the finished parts."
            ) from error


class _Parcel:
    """Keeps dask from searching every sequence of a part for tasks."""

    def __init__(self, part: Part) -> None:
        self.part = part


def _worker_version() -> str:
    return find_diamond().version


def _run_on_worker(parcel: _Parcel, version: str) -> bytes:
    from distributed import get_worker

    diamond = find_diamond()
    if diamond.version != version:
        raise ParadriftError(
            f"The workers have DIAMOND {version} and {diamond.version}. Give them all the same."
        )
    # Dask clears this folder after a worker that died.
    return run_part(diamond, parcel.part, 1, Path(get_worker().local_directory))
