"""Ctrl-C and a lack of memory, which libraries report as errors of many other kinds."""

import errno
import os
import re
import signal
import sys
import threading
from typing import Any, NoReturn

OUT_OF_MEMORY = (
    "The memory ran out. Allow more (on a cluster, in the job's request), or use fewer --threads. "
    "Finished proteomes and alignments are kept, and the same command goes on from them."
)
_NO_MEMORY = re.compile(
    r"Out of Memory Error(?!: failed to offload)|bad_alloc|Cannot allocate memory|Allocation failure"
    r"|can't start new thread|failed to map segment"
    r"|Memory allocation|[Ff]ailed to allocate|C error: out of memory"
)


def tells_of_memory(message: str) -> bool:
    return bool(_NO_MEMORY.search(message))


def is_out_of_memory(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM
    is_own = isinstance(error, MemoryError) or tells_of_memory(str(error))
    return is_own or bool(error.__cause__ and is_out_of_memory(error.__cause__))


class CtrlC:
    """A handler of the signal that raises as Python's does, and remembers that it did."""

    was_pressed = False

    def __call__(self, *_: object) -> NoReturn:
        self.was_pressed = True
        raise KeyboardInterrupt

    def install(self) -> None:
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self)
            sys.unraisablehook = _press_again


def _press_again(unraisable: Any) -> None:
    """Within a finalizer, Python would print the interrupt and go on."""
    if unraisable.exc_type is KeyboardInterrupt:
        threading.Timer(0.01, os.kill, [os.getpid(), signal.SIGINT]).start()
    else:
        sys.__unraisablehook__(unraisable)
