"""Which paralog pairs of a low-complexity proteome are real?

A protein read backwards keeps its composition and its repeats, and loses its homology. So a pair
is an artefact if one protein scores nearly as well against the other's reverse.
"""

from pathlib import Path

import pandas as pd
import pyopal

from paradrift._core.align.searcher import Searcher
from paradrift._core.cores import usable_cores
from paradrift._core.inputs.records import Proteome
from replication import paths
from replication.datasets import other_aligners
from replication.datasets.align import DIAMOND_VARIANTS, paralog_pairs_of

TABLE = paths.BENCH / "low_complexity.csv"
_REAL_FROM = 2  # times the score against the reverse


def judge_pairs(
    proteome: Proteome, plain: pd.DataFrame, ours: pd.DataFrame, folder: Path
) -> pd.DataFrame:
    """The plain search's pairs, by whether DIAMOND's default masking finds them too."""
    with Searcher(folder / "masked", usable_cores()) as searcher:
        hits = searcher.start(proteome.sequences(False), DIAMOND_VARIANTS["masked"]).hits()
    masked = paralog_pairs_of(proteome, hits)
    sequence = {
        proteome.proteins[one].gene: proteome.proteins[one].sequence for one in proteome.longest
    }
    aligner = other_aligners.smith_waterman_aligner()

    def is_real(gene_a: str, gene_b: str) -> bool:
        both_ways = pyopal.Database([sequence[gene_b], sequence[gene_b][::-1]], aligner.alphabet)
        forwards, backwards = aligner.align(sequence[gene_a], both_ways, algorithm="sw")
        return bool(forwards.score >= _REAL_FROM * backwards.score)

    def keys(pairs: pd.DataFrame) -> list[tuple[str, str]]:
        return list(zip(pairs["gene_a"], pairs["gene_b"], strict=True))

    with_masking, by_paradrift = set(keys(masked)), set(keys(ours))
    judged = pd.DataFrame(
        {
            "found_with_masking": "yes" if pair in with_masking else "no",
            "kind": "real" if is_real(*pair) else "artefact",
            "pairs": 1,
            "in_region_II": int(0.3 <= identity < 0.9),
            "found_by_paradrift": int(pair in by_paradrift),
        }
        for pair, identity in zip(keys(plain), plain["identity"], strict=True)
    )
    return judged.groupby(["found_with_masking", "kind"], as_index=False).sum()
