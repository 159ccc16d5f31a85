"""The summary and the progress that a terminal shows."""

import logging
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from paradrift.errors import for_terminal
from paradrift.report import words
from paradrift.results import WHY_TWO, Summary

log = logging.getLogger(__name__)
_HEADINGS = {"corrected": "Corrected method", "published": "Published recipe (2007)"}


def format_summary(summary: Summary) -> str:
    width = min(shutil.get_terminal_size((110, 24)).columns, 120)

    def wrapped(text: str, indent: int = 2) -> str:
        return textwrap.fill(
            text, width, initial_indent=" " * indent, subsequent_indent=" " * indent
        )

    lines = [summary.proteome, wrapped(words.count_sentence(summary))]
    for method, heading in _HEADINGS.items():
        lines += ["", f"  {heading}"]
        for quantity, estimate in words.estimate_rows(summary, method):
            if quantity.is_main:
                shown = words.with_interval(estimate)
                lines.append(f"    {quantity.title:<21} {shown:<27} {quantity.meaning}")
                if caveat := words.caveat(estimate):
                    lines.append(wrapped(f"({caveat})", 26))
    lines += ["", wrapped(f"{words.RATE_UNIT} {WHY_TWO}"), ""]
    lines += [wrapped(f"Whole-genome duplication: {summary.wgd.call}. {summary.wgd.evidence}"), ""]
    return for_terminal("\n".join(lines))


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
