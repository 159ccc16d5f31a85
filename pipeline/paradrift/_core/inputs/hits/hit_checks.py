"""Holding a table of hits against itself and against the sequences.

Columns that contradict each other are refused. A disagreement with a fresh alignment only gets a
warning, since other scores could explain it, unless the table shows that it was never aligned.
"""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.genes.kinship import aligner
from paradrift._core.inputs.records import Protein

_COORDINATES = ["qstart", "qend", "sstart", "send"]
_REALIGNED, _FEWEST = 60, 8
_LONGEST = 1_000  # residues; longer pairs would take most of the time
# Against BLAST, DIAMOND and MMseqs2 -a, a quarter of fresh alignments at most are further off.
_TOLERANCE = 0.015
_IN_BASES = (1.5, 15)  # lengths of the protein: its coding sequence has 3, and its transcript more
_HARMLESS_FLOOR = 0.25
_STATED_FLOOR = re.compile(r"(?m)^#.*?\s--(?:id|min-seq-id|approx-id)[ =]+(\d{1,3}(?:\.\d+)?)")
_GOOD_TABLE = (
    "For a good table, run 'diamond blastp -q FILE -d FILE --very-sensitive -k0 -o hits.tsv', "
    "or leave out --hits."
)
_WITH_BACKTRACE = "Run 'mmseqs easy-search FILE FILE hits.tsv tmp -a', or leave out --hits."


def refuse_stated_floor(file: TextFile, text: str) -> None:
    if match := _STATED_FLOOR.search(text[:10_000]):
        floor = float(match[1]) / (100 if float(match[1]) > 1 else 1)
        if floor > _HARMLESS_FLOOR:
            raise file.error(
                f"its header shows a search with an identity floor of {floor:.0%}, which has lost "
                f"the oldest pairs. Search without --id. {_GOOD_TABLE}"
            )


def refuse_nucleotides(file: TextFile, sample: pd.DataFrame, proteins: Sequence[Protein]) -> None:
    """Counted in bases, most hits reach far past the end of their protein."""
    lengths = np.array([len(protein.sequence) for protein in proteins])
    query, subject = (lengths[sample[column]] for column in ("query_id", "subject_id"))
    reaches = [sample["aligned_length"] / np.maximum(query, subject)]
    if set(_COORDINATES) <= set(sample):
        reaches += [sample[_COORDINATES[:2]].max(axis=1) / query]
        reaches += [sample[_COORDINATES[2:]].max(axis=1) / subject]
    share = max(reach.between(*_IN_BASES).mean() for reach in reaches)
    if share > 0.5 and len(sample) >= _FEWEST:
        raise file.error(
            f"{share:.0%} of its hits reach far past the end of their protein, so it counts "
            "nucleotides (as blastn, blastx and tblastn do), or is of other sequences. Identities "
            f"must be those of the proteins. {_GOOD_TABLE}"
        )


def check_columns(file: TextFile, sample: pd.DataFrame) -> None:
    """`sample` has the table's own columns, for some of its rows."""
    if (sample["pident"] == 0).all() or (sample["identical_sites"] == 0).all():
        raise file.error(
            "it counts no identical sites in any hit. MMseqs2 writes nident 0 unless it keeps the "
            f"backtrace. {_WITH_BACKTRACE}"
        )
    if sample["bitscore"].median() < 1 < sample["evalue"].median():
        raise file.error(
            f"its columns of E-values and bit scores seem to be swapped. Name them in a header. "
            f"{_GOOD_TABLE}"
        )
    if (spans := _spans(sample)) is None:
        return
    length = sample["aligned_length"]
    is_wrong = (length < spans.max(axis=1)) | (length >= spans.sum(axis=1))
    if "gapopen" in sample and sample["gapopen"].any():
        gap_columns = 2 * length - spans.sum(axis=1)
        is_wrong |= (gap_columns < sample["gapopen"]) | (
            (gap_columns > 0) & (sample["gapopen"] == 0)
        )
    elif "gapopen" in sample:
        is_wrong |= (length > spans.max(axis=1)) & (spans["query"] == spans["subject"])
    is_wrong &= (sample[_COORDINATES] != 0).all(axis=1)  # converters fill unknown columns with 0
    if is_wrong.sum() > 0.01 * (sample["query_id"] != sample["subject_id"]).sum():
        row = sample[is_wrong].iloc[0]
        raise file.error(
            f"its columns contradict each other: an alignment length of {row['aligned_length']:g} "
            f"does not fit the coordinates {row['qstart']:g}-{row['qend']:g} and "
            f"{row['sstart']:g}-{row['send']:g} and their gaps. If these are not the twelve "
            f"standard columns, name them in a header. {_GOOD_TABLE}"
        )


def check_identities(
    file: TextFile, sample: pd.DataFrame, proteins: Sequence[Protein], warnings: list[str]
) -> None:
    spans = _spans(sample)
    lacks_backtrace = (
        spans is not None
        and "gapopen" in sample
        and not sample["gapopen"].any()
        and (spans["query"] != spans["subject"]).any()
    )
    stated, found = _realigned(sample, proteins)
    off = np.abs(stated - found)
    is_judged = len(off) >= _FEWEST
    if is_judged and np.mean(found < stated / 2) > 0.3:
        warnings.append(
            f"The hits in {file} do not match the sequences: of {len(off)} that were realigned, "
            f"{np.sum(found < stated / 2)} have less than half their stated identity. If the table "
            f"is of another release or numbering, all results are wrong. {_GOOD_TABLE}"
        )
    elif is_judged and np.mean(off > _TOLERANCE) > (0.5 if spans is None else 0.4):
        problem = (
            f"the identities differ from those of {len(off)} fresh alignments, by "
            f"{100 * np.mean(off):.1f} points on average"
        )
        if lacks_backtrace:
            raise file.error(
                f"{problem}, and no gap is counted. Without a backtrace, MMseqs2 guesses "
                f"identities from scores. {_WITH_BACKTRACE}"
            )
        warnings.append(
            f"In {file}, {problem}. They may be guessed identities (MMseqs2 without -a), or the "
            f"column may hold something else, such as positives. Then every estimate is off. "
            f"{_GOOD_TABLE}"
        )
    elif lacks_backtrace:
        warnings.append(
            f"{file} counts no gaps, as when MMseqs2 keeps no backtrace, so its alignment lengths "
            f"are too short{'' if is_judged else ' and its identities may be guessed'}. "
            f"{_WITH_BACKTRACE}"
        )


def warn_of_floor(file: TextFile, hits: pd.DataFrame, warnings: list[str]) -> None:
    """Identities thin out towards the lowest, unless a filter cut them at a round number."""
    others = hits[hits["query_id"] != hits["subject_id"]]
    identity = others["pident"]
    floor = np.floor(identity.min() * 20 + 0.02) / 20
    if not _HARMLESS_FLOOR < floor < 1 or identity.min() > floor + 0.02:
        return
    near = identity < floor + 0.02
    beyond = identity.between(floor + 0.02, floor + 0.06)
    is_sharp = near.sum() >= max(8, beyond.sum() / 4) and identity[near].nunique() > 2
    is_high = floor >= 0.5 and identity.nunique() >= 30  # any whole genome has older pairs
    # An E-value cutoff makes an edge too, if all proteins are of one length.
    if (is_sharp or is_high) and others["evalue"][near].median() < 1e-15:
        warnings.append(
            f"The hits in {file} stop at an identity of {floor:.0%}. If the search had a "
            f"floor (--id, --min-seq-id), the oldest pairs are lost. {_GOOD_TABLE}"
        )


def _spans(sample: pd.DataFrame) -> pd.DataFrame | None:
    if not set(_COORDINATES) <= set(sample):
        return None
    return pd.DataFrame(
        {
            "query": sample["qend"] - sample["qstart"] + 1,
            "subject": sample["send"] - sample["sstart"] + 1,
        }
    )


def _realigned(sample: pd.DataFrame, proteins: Sequence[Protein]) -> np.ndarray:
    """The stated identities of some hits, and those that their sequences give."""
    others = sample[sample["query_id"] != sample["subject_id"]]
    has_coordinates = _spans(others) is not None and (others[_COORDINATES] > 0).all(axis=None)
    if not has_coordinates:  # only a pair's best hit is the one that a fresh search finds
        others = others[others["evalue"] < 1e-10].sort_values(
            "bitscore", ascending=False, kind="stable"
        )
        others = others.drop_duplicates(["query_id", "subject_id"])
    found: list[tuple[float, float]] = []
    for row in others.sample(min(len(others), 5 * _REALIGNED), random_state=0).itertuples():
        query, subject = proteins[row.query_id].sequence, proteins[row.subject_id].sequence
        # Runs of a few letters align in many ways that are equally good.
        if min(len(set(query)), len(set(subject))) < 8:
            continue
        if has_coordinates:
            query = query[int(row.qstart) - 1 : int(row.qend)]
            subject = subject[int(row.sstart) - 1 : int(row.send)]
        if max(len(query), len(subject)) <= _LONGEST and len(found) < _REALIGNED:
            found.append((row.pident, _identity(query, subject, has_coordinates)))
    return np.array(found).reshape(-1, 2).T


def _identity(query: str, subject: str, is_cut_to_hit: bool) -> float:
    if not (query and subject):
        return 0.0
    alignments = aligner("global" if is_cut_to_hit else "local").align(query, subject)
    if alignments.score < 60 and not is_cut_to_hit:  # what chance gives
        return 0.0
    best = alignments[0]
    return float(best.counts().identities / best.length)
