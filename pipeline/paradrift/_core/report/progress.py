"""The progress of a search, as a terminal shows it."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from paradrift._core.wording import for_terminal

log = logging.getLogger(__name__)


@contextmanager
def show_progress() -> Iterator[Callable[[str, float], None]]:
    """A bar with the time remaining on a terminal, and a line for each quarter elsewhere."""
    if not sys.stderr.isatty():
        quarters: dict[str, int] = {}

        def say(name: str, done: float) -> None:
            if quarters.get(name) != int(4 * done) and done < 1:
                quarters[name] = int(4 * done)
                log.info("%s: aligning, %d%% done.", name, 100 * done)

        yield say
        return
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.SpinnerColumn(),
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("remaining"),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        speed_estimate_period=3600,
    )
    task = bar.add_task("", total=1)

    def draw(name: str, done: float) -> None:
        if done == 0:
            bar.reset(task, description=for_terminal(f"Aligning {name}"))
            bar.start()
        bar.update(task, completed=done)
        if done >= 1:
            bar.stop()

    try:
        yield draw
    finally:
        bar.stop()
