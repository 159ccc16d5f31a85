"""Making Ctrl-C stop a running query, and arrive as `KeyboardInterrupt`."""

import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from duckdb import DuckDBPyConnection as Connection

from paradrift._core.failures import CtrlC
from paradrift.errors import ParadriftError


@contextmanager
def interruptible(connection: Connection) -> Iterator[None]:
    """DuckDB either misses Ctrl-C, or turns it into some other error and lets the query run on."""
    pressed = threading.Event()
    try:
        with ExitStack() as stack:
            if _ctrl_c_is_ours():
                _watch(connection, stack, pressed)
            yield
    except ParadriftError:
        raise
    except Exception as error:
        if pressed.is_set() or "Query interrupted" in str(error):
            connection.interrupt()
            raise KeyboardInterrupt from error
        raise


def _ctrl_c_is_ours() -> bool:
    """A program that calls paradrift may have its own use for the signal."""
    handler = signal.getsignal(signal.SIGINT)
    is_ours = handler is signal.default_int_handler or isinstance(handler, CtrlC)
    return is_ours and threading.current_thread() is threading.main_thread()


def _watch(connection: Connection, stack: ExitStack, pressed: threading.Event) -> None:
    """Python's handlers wait for DuckDB to return, but a signal reaches the wakeup socket at once."""
    reader, writer = map(stack.enter_context, socket.socketpair())
    writer.setblocking(False)
    earlier = signal.set_wakeup_fd(writer.fileno())
    if earlier != -1:  # an outer block is watching, or an event loop
        signal.set_wakeup_fd(earlier)
        return

    def relay() -> None:
        while number := reader.recv(1):
            if number[0] == signal.SIGINT:
                pressed.set()
                connection.interrupt()

    watcher = threading.Thread(target=relay, daemon=True)
    watcher.start()
    stack.callback(watcher.join)
    stack.callback(writer.shutdown, socket.SHUT_WR)
    stack.callback(signal.set_wakeup_fd, -1)
