"""Cutting a self-search into parts that skip work which cannot give a paralog pair.

Proteins are sorted by length and cut into blocks. Each block is searched against itself and the
longer proteins that are close enough in length. The plan does not depend on the
number of threads or machines.
"""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

from paradrift._core.align.seeds import quick_seeds
from paradrift._core.inputs.records import checksum
from paradrift.options import Settings

SCORING = ("--matrix", "BLOSUM45")
MASKING = ("--comp-based-stats", "0", "--masking", "0", "--soft-masking", "tantan")
FIELDS = ("qseqid", "sseqid", "nident", "length", "evalue", "bitscore")
# Gaps count as alignment columns, so a protein can cover one that is longer than the rule allows.
GAP_ALLOWANCE = 0.75
# Narrow blocks skip more pairs, but each indexes its subjects anew. Past 16 they gain little,
# except in keeping a cluster busy.
_BLOCK_RESIDUES = 350_000
_ENOUGH_BLOCKS, _MAX_BLOCKS = 16, 64

Sequences = list[tuple[int, str]]


@dataclass(frozen=True)
class Search:
    """What DIAMOND is asked, and which thresholds its hits can serve."""

    max_evalue: float = Settings.max_evalue
    min_coverage: float = 0.0  # 0 is the plain search, with every hit
    scoring: tuple[str, ...] = (*SCORING, *MASKING)

    @classmethod
    def serving(cls, settings: Settings, complete: bool = False) -> "Search":
        """Never narrower than the defaults, so that a return to them needs no new alignment."""
        return cls(
            max(settings.max_evalue, Settings.max_evalue),
            0.0 if complete else min(settings.min_coverage, Settings.min_coverage),
        )

    @property
    def length_ratio(self) -> float:
        """All pairs are searched whose shorter protein has this share of the longer one's length."""
        return round(GAP_ALLOWANCE * self.min_coverage, 6)

    @property
    def omitted(self) -> str | None:
        if not self.min_coverage:
            return None
        return (
            "most mirror hits, hits between proteins whose lengths are in a ratio under "
            f"{self.length_ratio:g}, and the few that only other seeds than the command's would find"
        )

    def arguments(self, residues: int) -> tuple[str, ...]:
        return (
            *("blastp", "--very-sensitive", *self.scoring, "-k0"),
            *("--evalue", repr(self.max_evalue)),
            *("--dbsize", str(residues)),  # a part's E-values are those of the whole search
            "--ignore-warnings",  # else a first protein of only A, C, G and T passes for DNA
            *("--outfmt", "6", *FIELDS),
        )


@dataclass(frozen=True)
class Part:
    queries: Sequences
    subjects: Sequences
    arguments: tuple[str, ...]

    @property
    def cost(self) -> float:
        """Roughly in proportion to its time: seeding is linear in residues, extension quadratic."""
        queries, subjects = (
            sum(len(sequence) for _, sequence in side) for side in (self.queries, self.subjects)
        )
        return queries * (1 + subjects / 5e6) + subjects / 8


def fingerprint(sequences: Mapping[int, str]) -> str:
    return checksum(f"{number}\t{sequence}" for number, sequence in sequences.items())


def plan_parts(
    sequences: Mapping[int, str], search: Search, light_seeds: bool = False
) -> list[Part]:
    residues = sum(map(len, sequences.values()))
    arguments = search.arguments(residues)
    narrow = round(residues / _BLOCK_RESIDUES)
    blocks = min(narrow, max(_ENOUGH_BLOCKS, narrow // 2), _MAX_BLOCKS)
    if blocks < 2 or not search.min_coverage:
        everything = list(sequences.items())
        return [Part(everything, everything, arguments)]
    ordered = sorted(sequences.items(), key=lambda item: (len(item[1]), item[1], item[0]))
    lengths = [len(sequence) for _, sequence in ordered]
    running = list(accumulate(lengths))
    cuts = {bisect_right(running, residues * block / blocks) for block in range(blocks + 1)}
    if light_seeds:
        arguments += quick_seeds(sequence for _, sequence in ordered)
    parts = []
    for start, stop in pairwise(sorted(cuts | {0})):
        # The shorter protein is the query: of a pair's two E-values, that is the lower.
        reach = bisect_right(lengths, lengths[stop - 1] / search.length_ratio + 1e-6)
        parts.append(Part(ordered[start:stop], ordered[start:reach], arguments))
    return parts[::-1]  # long proteins take the longest, and must not be left to run alone
