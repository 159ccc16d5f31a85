"""BLASTP, MMseqs2, Smith-Waterman and MAFFT, against which our alignments are held."""

import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from paradrift._core.align.diamond import write_fasta
from paradrift._core.align.pairwise import GAP_EXTEND, GAP_OPEN
from paradrift._core.align.plan import FIELDS
from paradrift.errors import ParadriftError
from paradrift.options import Settings

_EVALUE = repr(Settings.max_evalue)
_PACKAGES = {
    "blastp": "ncbi-blast+",
    "makeblastdb": "ncbi-blast+",
    "mmseqs": "mmseqs2",
    "mafft": "mafft",
    "iqtree2": "iqtree",
    "yn00": "paml",
    "codeml": "paml",
}
GAP = ord("-")


def blastp_arguments(*more: str) -> list[str]:
    return [
        *("blastp", "-matrix", "BLOSUM45", "-evalue", _EVALUE, "-max_target_seqs", "1000000"),
        *more,
        *("-outfmt", " ".join(["6", *FIELDS])),
    ]


def blastp_commands(fasta: Path, out: Path, threads: int, *more: str) -> list[list[str]]:
    files = ["-query", str(fasta), "-db", str(fasta), "-out", str(out)]
    return [
        [program("makeblastdb"), "-in", str(fasta), "-dbtype", "prot"],
        [program("blastp"), *blastp_arguments(*more)[1:], *files, "-num_threads", str(threads)],
    ]


def mmseqs_commands(fasta: Path, out: Path, threads: int) -> list[list[str]]:
    return [
        [
            *(program("mmseqs"), "easy-search", str(fasta), str(fasta), str(out), f"{out}.scratch"),
            *("-s", "7.5", "-e", _EVALUE, "--max-seqs", "100000", "-a", "--threads", str(threads)),
            *("--format-output", "query,target,nident,alnlen,evalue,bits"),
        ]
    ]


def mafft(sequences: list[str]) -> NDArray[np.uint8]:
    """The multiple alignment, as a row of ASCII codes for each protein."""
    with tempfile.TemporaryDirectory() as folder:
        write_fasta(list(enumerate(sequences)), Path(folder, "genes.faa"))
        command = [program("mafft"), "--amino", "--anysymbol", "--auto", "--quiet", "genes.faa"]
        aligned = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout
    rows = (b"".join(record.split()[1:]) for record in aligned.split(b">")[1:])
    return np.array([np.frombuffer(row, dtype=np.uint8) for row in rows])


def blastp_version() -> str:
    said = subprocess.run(
        [program("blastp"), "-version"], capture_output=True, text=True, check=True
    )
    return said.stdout.split()[1]


def program(name: str) -> str:
    if found := shutil.which(name):
        return found
    raise ParadriftError(
        f"{name} is needed. Install it with: sudo apt-get install {_PACKAGES[name]}"
    )


def smith_waterman_aligner() -> Any:
    import pyopal  # it has no wheel for the newest Pythons, and `figures` loads this module

    # Opal counts a gap's first column in its opening.
    return pyopal.Aligner("BLOSUM45", gap_open=GAP_OPEN + GAP_EXTEND, gap_extend=GAP_EXTEND)


def smith_waterman(hits: pd.DataFrame, sequences: Mapping[int, str]) -> pd.DataFrame:
    """The same hits, with the identical sites and the length of their optimal local alignment."""
    import pyopal

    aligner = smith_waterman_aligner()
    realigned = []
    for query, found in hits.groupby("query_id"):
        subjects = pyopal.Database([sequences[s] for s in found["subject_id"]], aligner.alphabet)
        results = aligner.align(sequences[query], subjects, mode="full", algorithm="sw")
        columns = [result.alignment for result in sorted(results, key=lambda one: one.target_index)]
        realigned.append(
            found.assign(
                identical_sites=[alignment.count("M") for alignment in columns],
                aligned_length=[len(alignment) for alignment in columns],
            )
        )
    return pd.concat(realigned)
