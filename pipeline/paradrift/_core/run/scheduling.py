"""The order of a run: read ahead while earlier proteomes align, and be the one writer."""

import logging
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from paradrift import __version__
from paradrift._core.align.plan import Search
from paradrift._core.align.searcher import RunningSearch, Searcher
from paradrift._core.cores import usable_cores
from paradrift._core.inputs.sources import Source
from paradrift._core.run.jobs import USERS_HITS, Hits, Job
from paradrift._core.store import sql_files
from paradrift._core.store.database import connect
from paradrift._core.store.folder_lock import hold_folder
from paradrift._core.store.searches import locate_search
from paradrift.errors import ParadriftError
from paradrift.options import Options

if TYPE_CHECKING:
    from paradrift._core.run.storing import Fitted
    from paradrift.results import Summary

log = logging.getLogger(__name__)
Progress = Callable[[str, float], None]
_SEARCHES_AHEAD, _MAX_WAITING = 2, 512
# They take seconds, and are not needed until DIAMOND has finished.
_SLOW_IMPORTS = ("statsmodels.regression.linear_model", "paradrift._core.report.html", "Bio.Align")


@dataclass
class _Waiting:
    """With neither hits nor a search, the job's hits are in the database."""

    job: Job
    hits: Hits | None = None
    search: RunningSearch | None = None
    fitted: "Future[Fitted] | None" = None

    @property
    def is_ready(self) -> bool:
        return self.fitted.done() if self.fitted else not self.search or self.search.is_done

    def take_hits(self) -> Hits | None:
        """Only once, so that nothing here keeps them in memory."""
        hits, self.hits = self.hits, None
        return (self.search.record, self.search.hits()) if self.search else hits


class Run:
    def __init__(
        self, sources: list[Source], options: Options, progress: Progress, stack: ExitStack
    ) -> None:
        self._sources, self._options, self._progress = sources, options, progress
        self._stack = stack
        self._threads = options.threads or usable_cores()
        self._connect = partial(connect, options.database, threads=self._threads)

    def outcomes(self) -> Iterator["Summary | ParadriftError"]:
        unread, stored = deque(self._sources), []
        queue: deque[_Waiting] = deque()
        while unread or queue:
            try:
                if unread and not self._has_enough(queue):
                    queue.append(self._start(unread.popleft()))
                    continue
                summary = self._finish(queue.popleft())
            except ParadriftError as error:
                yield error
            else:
                stored.append(summary.proteome)
                yield summary
        if stored:
            from paradrift._core.report.html import write_report

            with self._connect() as connection:
                write_report(connection, stored, self._options.report)

    def _has_enough(self, queue: deque[_Waiting]) -> bool:
        """Further searches go first, so that DIAMOND has work while this thread fits."""
        if not queue or (queue[-1].search and len(queue) <= _SEARCHES_AHEAD):
            return False
        return queue[0].is_ready or self._searcher.is_busy or len(queue) >= _MAX_WAITING

    @cached_property
    def _searcher(self) -> Searcher:
        """Takes the output folder, so it is first asked for once some input has proved readable."""
        out = self._options.out
        self._stack.enter_context(hold_folder(out))
        return self._stack.enter_context(
            Searcher(out / ".unfinished", self._threads, self._options.scheduler)
        )

    @cached_property
    def _checksums(self) -> dict[str, str]:
        """Of the stored proteomes and those under way, by name."""
        return dict(self._select("select proteome, checksum from proteomes"))

    @cached_property
    def _searched(self) -> set[str]:
        """The fingerprints of stored searches, so that a new genome need not open the database."""
        return {fingerprint for (fingerprint,) in self._select("select fingerprint from searches")}

    def _select(self, query: str) -> list[Any]:
        if not self._options.database.exists():
            return []
        with self._connect() as connection:
            return connection.execute(query).fetchall()

    def _start(self, source: Source) -> _Waiting:
        options, job = self._options, Job.read(source, self._options)
        waiting, searcher = _Waiting(job, job.read_users_hits()), self._searcher
        is_fitted_apart = bool(options.scheduler) and len(self._sources) > 1
        job.settle_name(self._checksums)
        if not (waiting.hits or self._reuses_hits(waiting, is_fitted_apart)):
            job.refuse_huge_families(source)
            search = Search.serving(options.settings, options.complete_search)
            waiting.search = searcher.start(job.sequences, search, len(self._sources))
        if is_fitted_apart:
            from paradrift._core.run.storing import fit_apart

            def fit() -> "Callable[[], Fitted]":
                hits = waiting.take_hits()
                assert hits
                return partial(fit_apart, job, hits, __version__)

            waiting.fitted = searcher.on_worker(fit)
        return waiting

    def _reuses_hits(self, waiting: _Waiting, is_fitted_apart: bool) -> bool:
        proteome, wanted = waiting.job.proteome, waiting.job.wanted
        if wanted[0] not in self._searched:
            return False
        with self._connect() as connection:
            if not (found := locate_search(connection, proteome.name, *wanted)):
                return False
            if is_fitted_apart:
                from paradrift._core.store.fetch import find_search

                waiting.hits = find_search(connection, proteome.name, *wanted)
        log.info("%s: reusing the stored hits, which cover these settings.", proteome.name)
        if found[0].aligner == USERS_HITS:
            proteome.warnings.append(
                f"The hits are those stored by {found[0].command}. To align with DIAMOND "
                "instead, choose another --out."
            )
        return True

    def _finish(self, waiting: _Waiting) -> "Summary":
        for module in _SLOW_IMPORTS:
            import_module(module)
        from paradrift._core.run.storing import store_fitted, store_job

        try:
            if waiting.search:
                if not self._options.database.exists():
                    sql_files.lineage()  # slow too, and a new database will need it
                waiting.search.wait(partial(self._progress, waiting.job.proteome.name))
            fitted = waiting.fitted.result() if waiting.fitted else None
        except ParadriftError as error:
            raise ParadriftError(f"{waiting.job.proteome.source}: {error}") from error
        with self._connect(write=True) as connection:
            if fitted:
                summary = store_fitted(connection, fitted)
            else:
                summary = store_job(connection, waiting.job, waiting.take_hits())
        if waiting.search:
            self._searched.add(waiting.search.record.fingerprint)
            waiting.search.discard()
        return summary
