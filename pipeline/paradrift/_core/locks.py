"""Telling a file system without locks, as some clusters have, from a file that is in use."""

import errno
import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

# Lustre without `flock`, NFS without its lock daemon, and some FUSE and SMB mounts.
_UNSUPPORTED = {errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOTSUP}


def why_no_locks(path: Path) -> str | None:
    """The system's words if it cannot lock this file, or files in this folder once it is made."""
    if sys.platform == "win32":
        return None
    import fcntl

    with suppress(OSError):  # whatever else is wrong is reported by the work itself
        nearest = next(one for one in (path, *path.absolute().parents) if one.exists())
        with (
            nearest.open("rb") if nearest.is_file() else tempfile.TemporaryFile(dir=nearest) as file
        ):
            for lock in (fcntl.lockf, fcntl.flock):  # DuckDB's kind, and filelock's
                try:
                    lock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                except OSError as error:
                    if error.errno in _UNSUPPORTED:
                        return os.strerror(error.errno)
    return None
