"""One run at a time in an output folder."""

import logging
import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from paradrift._core.locks import why_no_locks
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)


def require_locks(folder: Path) -> None:
    if reason := why_no_locks(folder):
        raise ParadriftError(
            f"{folder} is on a file system that cannot lock files ({reason}), and the database "
            "needs that. Work on a local disk, as with analyze --out $TMPDIR/out, and copy the "
            "results back."
        )


@contextmanager
def hold_folder(folder: Path) -> Iterator[None]:
    """Wait for any other run there. The system frees the lock of a run that was killed."""
    require_locks(folder)
    folder.mkdir(parents=True, exist_ok=True)
    lock, holder = FileLock(folder / ".lock"), folder / ".lock-holder"
    try:
        lock.acquire(blocking=False)
    except Timeout:
        who = "another run"
        with suppress(OSError):
            who = holder.read_text(encoding="utf-8") or who
        log.warning("Waiting for %s, which is using %s.", who, folder)
        lock.acquire()
    try:
        holder.write_text(f"process {os.getpid()} on {platform.node()}", encoding="utf-8")
        yield
    finally:
        holder.unlink(missing_ok=True)
        lock.release()
