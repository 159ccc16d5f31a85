"""Which of the user's files go into a comparison. One that is bad or repeated stops no other."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from paradrift._core.inputs.limits import GENOMES
from paradrift._core.inputs.records import checksum
from paradrift._core.inputs.sources import Source, find_aloud, with_companions
from paradrift._core.model.orthology.thresholds import ORTHOLOGY
from paradrift._core.run.jobs import Job
from paradrift._core.wording import a_few, counted
from paradrift.errors import ParadriftError
from paradrift.options import Options

log = logging.getLogger(__name__)


@dataclass
class Admission:
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, error: object) -> None:
        log.error("Error: %s", error)
        self.errors.append(str(error))

    def find(self, paths: Sequence[Path]) -> list[Source]:
        """A shell's * names a genome's annotation and positions too, and they count once."""
        sources: list[Source] = []
        named = set()
        for path in paths:
            try:
                beside = _with_companions(path)
                is_companion = beside in sources and (path, beside) not in named
                sources += [] if is_companion else [beside] if beside else find_aloud(path)
                named.add((path, beside))
            except ParadriftError as error:
                self.refuse(error)
        if len(sources) > GENOMES:
            raise ParadriftError(
                f"{len(sources):,} genomes are more than the {GENOMES} that one comparison takes, "
                "as every pair is searched. Compare them clade by clade, or use 'paradrift analyze'."
            )
        self.require_two([source.name for source in sources])
        return sources

    def read(self, sources: list[Source], options: Options) -> list[tuple[Source, Job]]:
        read: dict[str, tuple[Source, Job]] = {}
        for source in sources:
            try:
                job = Job.read(source, options, is_alone=False)
            except ParadriftError as error:
                self.refuse(error)
                continue
            proteins = checksum(sorted(job.proteome.sequences(False).values()))
            if (first := read.setdefault(proteins, (source, job)))[1] is not job:
                self.warnings.append(
                    f"{source.file} holds the same proteins as {first[0].file}, so it is the same "
                    "genome, and is counted once."
                )
        self.require_two([job.proteome.name for _, job in read.values()])
        return list(read.values())

    def require_two(self, names: list[str]) -> None:
        if len(names) < 2:
            state = "is usable" if self.errors else "was given"
            found = f"only one {state} ({names[0]})" if names else f"none {state}"
            raise ParadriftError(
                f"A comparison needs two different genomes or more, and {found}. "
                f"{''.join(f'{warning} ' for warning in self.warnings)}"
                "Name a folder that holds several. For one genome, use 'paradrift analyze'."
            )

    def related(self, mutual: dict[tuple[str, str], int]) -> list[str]:
        """The genomes that are left once those that share too few genes with others have gone."""
        names = {name for pair in mutual for name in pair}
        while far := [
            pair for pair, n in mutual.items() if n < ORTHOLOGY.fewest_mutual and names >= set(pair)
        ]:
            times = Counter(name for pair in far for name in pair)
            shared = {name: sum(n for pair, n in mutual.items() if name in pair) for name in times}
            worst = max(times, key=lambda name: (times[name], -shared[name], name))
            names.remove(worst)
            others = {name: mutual[pair] for pair in far if worst in pair for name in pair}
            del others[worst]
            problem = (
                f"{worst} is too distant from {a_few(others)} to be compared: they have "
                f"{counted(max(others.values()), 'mutual best hit')} at most, and "
                f"{ORTHOLOGY.fewest_mutual} are needed. Check that the files are whole proteomes "
                "of related species."
            )
            if len(names) < 2:
                raise ParadriftError(f"{problem} Each genome's own results are in the report.")
            self.refuse(f"{problem} Its own results are kept.")
        return sorted(names)


def _with_companions(path: Path) -> Source | None:
    try:
        return with_companions(path)
    except OSError:  # a folder may let its files be read, but not listed
        return None
