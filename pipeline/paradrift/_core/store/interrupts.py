"""Making Ctrl-C stop a running query, and arrive as `KeyboardInterrupt`."""

import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from duckdb import DuckDBPyConnection as Connection


@contextmanager
def interruptible(connection: Connection) -> Iterator[None]:
    """DuckDB either misses Ctrl-C, or turns it into a RuntimeError and lets the query run on."""
    try:
        with ExitStack() as stack:
            if _ctrl_c_is_ours():
                _watch(connection, stack)
            yield
    except RuntimeError as error:
        if "Query interrupted" in str(error):
            connection.interrupt()
            raise KeyboardInterrupt from error
        raise


def _ctrl_c_is_ours() -> bool:
    """A program that calls paradrift may have its own use for the signal."""
    return (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )


def _watch(connection: Connection, stack: ExitStack) -> None:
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
                connection.interrupt()

    watcher = threading.Thread(target=relay, daemon=True)
    watcher.start()
    stack.callback(watcher.join)
    stack.callback(writer.shutdown, socket.SHUT_WR)
    stack.callback(signal.set_wakeup_fd, -1)
