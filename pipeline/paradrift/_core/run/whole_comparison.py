"""A comparison from end to end: admit the genomes, search them, compare them, and report."""

import logging
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from paradrift._core.inputs.guidance import Wishes
from paradrift._core.run.admission import Admission
from paradrift._core.run.comparing import ComparisonRun
from paradrift._core.run.scheduling import Progress, writing_to
from paradrift._core.store.between import count_mutual_hits
from paradrift._core.store.database import connect
from paradrift._core.store.folder_lock import require_locks
from paradrift._core.wording import counted
from paradrift.errors import ParadriftError
from paradrift.options import Options

if TYPE_CHECKING:  # the model's libraries load while DIAMOND runs
    from paradrift.results import Comparison

log = logging.getLogger(__name__)


def run_comparison(
    paths: Sequence[Path],
    options: Options,
    wishes: Wishes,
    progress: Progress,
    with_report: bool = True,
) -> tuple["Comparison", list[str]]:
    """With the errors of the genomes that were left out."""
    require_locks(options.out)
    admission = Admission()
    sources = admission.find(paths)
    read = admission.read(sources, options)
    with writing_to(options.out), ExitStack() as stack:
        run = ComparisonRun(sources, options, progress, stack)
        run.settle_names([job for _, job in read])
        guidance = wishes.for_genomes({job.proteome.name: source.name for source, job in read})
        pairs = counted(len(read) * (len(read) - 1) // 2, "pair")
        log.info("Comparing %d genomes: each alone, and then %s.", len(read), pairs)
        for error in run.store_all(read):
            admission.refuse(error)
        try:
            admission.require_two(list(run.ids))
            with connect(options.database, threads=options.threads) as connection:
                names = admission.related(count_mutual_hits(connection, run.ids))
        except ParadriftError:
            if run.ids:
                run.write_report(list(run.ids))
            raise
        from paradrift._core.steps.comparison.all_tables import comparison_tables
        from paradrift._core.steps.comparison.findings import Findings
        from paradrift._core.steps.comparison.gathering import gather
        from paradrift._core.store.comparisons import read_comparison, store_comparison

        log.info("Finding the orthologs, the tree and its events.")
        left_out = [f"A genome was left out. {error}" for error in admission.errors]
        with connect(options.database, write=True, threads=options.threads) as connection:
            guidance = guidance.among(frozenset(names))
            found = Findings(
                gather(connection, names), guidance, options.settings.seed, options.ks_rate
            )
            tables = comparison_tables(found, [*left_out, *admission.warnings])
            comparison = read_comparison(connection, store_comparison(connection, names, tables))
        del found
        if with_report:
            run.write_report(sorted(run.ids))
    return comparison, admission.errors
