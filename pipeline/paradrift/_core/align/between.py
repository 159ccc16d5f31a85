"""The search of one proteome against another.

Orthologs need less sensitivity than old paralogs, and one direction serves. The larger proteome
gives the queries, so that each copy of a duplicated gene has its own list of hits.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from paradrift._core.align.plan import FIELDS, MASKING, SCORING, Part, fingerprint
from paradrift._core.inputs.records import checksum

MAX_EVALUE = 1e-3  # a weak hit counts only if it is a gene's best, or lies in a block
_TARGETS = 25
OMITTED = f"all but the {_TARGETS} best hits of each protein of the larger proteome"
_SEEDS = ("--very-sensitive", "--shapes", "2", "--index-chunks", "1")
# Extension takes two thirds of the time. A band of 16 would save more, but costs precision.
_EXTENSION = ("--ext", "banded-fast", "--band", "48", "--gapped-filter-evalue", "0.1")
_PART_RESIDUES = 4_000_000


@dataclass(frozen=True)
class Proteins:
    """One side of such searches."""

    sequences: Mapping[int, str]

    @cached_property
    def residues(self) -> int:
        return sum(map(len, self.sequences.values()))

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.sequences)


@dataclass(frozen=True)
class CrossSearch:
    first: Proteins
    second: Proteins

    @property
    def fingerprint(self) -> str:
        return checksum([self.first.fingerprint, self.second.fingerprint])

    @property
    def _is_turned(self) -> bool:
        """By the sequences alone, so that names do not matter."""
        first, second = ((one.residues, one.fingerprint) for one in (self.first, self.second))
        return first < second

    def parts(self) -> list[Part]:
        queries, subjects = (self.first, self.second)[:: -1 if self._is_turned else 1]
        arguments = (
            *("blastp", *_SEEDS, *_EXTENSION, *SCORING, *MASKING, f"-k{_TARGETS}"),
            *("--evalue", repr(MAX_EVALUE), "--ignore-warnings", "--outfmt", "6", *FIELDS, "gaps"),
        )
        asked, known = list(queries.sequences.items()), list(subjects.sequences.items())
        count = min(max(round(queries.residues / _PART_RESIDUES), 1), len(asked))
        return [Part(asked[number::count], known, arguments) for number in range(count)]

    def rows(self, hits: pd.DataFrame) -> pd.DataFrame:
        """The parts' hits as rows of `raw_cross_hits`."""
        ends = ("protein_a_id", "protein_b_id")[:: -1 if self._is_turned else 1]
        named = hits.rename(columns=dict(zip(("query_id", "subject_id"), ends, strict=True)))
        return named.assign(paired_sites=hits["aligned_length"] - hits["gaps"]).drop(columns="gaps")
