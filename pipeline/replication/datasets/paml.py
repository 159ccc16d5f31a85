"""Our Ks against PAML's on the same alignments, and against the values that two peers publish."""

import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import paradrift
from paradrift._core.align.pairwise import Realigner
from paradrift._core.inputs.formats.translation import translate
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.sources import find_sources
from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.codons.code_tables import CODONS, codon_tables
from paradrift._core.model.codons.distances import ka_ks
from paradrift._core.steps.pair_ks import CodonPairs
from paradrift._core.steps.site_counts import gene_proteins
from replication import paths
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.other_aligners import program

TABLE = paths.PEERS / "ks.csv"
BELOW = 1.5
_CHROMOSOME = "Arabidopsis, chromosome 1"
_FILES = {"yeast": "cds/yeast.cds.fna.gz", _CHROMOSOME: "genome_gff/arabidopsis_chr1.cds.fna.gz"}
_CONTROLS = {
    "yn00": "weighting = 0\ncommonf3x4 = 0",
    "codeml": "runmode = -2\nseqtype = 1\nCodonFreq = 2\nmodel = 0\n"
    "kappa = 2\nomega = 0.4\ncleandata = 1",
}
_STRIDES = {"yn00": 1, "codeml": 3}  # codeml takes a tenth of a second for a pair
Aligned = list[tuple[Ints, Ints]]
Row = dict[str, Any]


def refresh() -> None:
    rows = [{"genes": name, **row} for name in _FILES for row in _compare(name)]
    write_csv(pd.DataFrame(rows), TABLE)


def _compare(name: str) -> Iterator[Row]:
    file = obtain(_FILES[name])
    with tempfile.TemporaryDirectory() as folder:
        pairs = paradrift.analyze(file, folder).pair_ks
    proteome = read_proteome(find_sources(file)[0])
    gene_ids = np.unique(proteome.gene_ids)
    proteins = gene_proteins(proteome, gene_ids)
    number = {protein.gene: row for row, protein in enumerate(proteins)}
    ends = [(number[a], number[b]) for a, b in zip(pairs["gene_a"], pairs["gene_b"], strict=True)]
    realigner = Realigner([protein.sequence for protein in proteins])
    aligned = CodonPairs(proteome, gene_ids, realigner).aligned(ends)
    standard = translate("".join(CODONS))
    is_sense = np.append(codon_tables(standard).is_sense, False)
    aligned = [(a[used], b[used]) for a, b in aligned for used in [is_sense[a] & is_sense[b]]]
    started = time.process_time()
    _, ours, _ = ka_ks(aligned, standard)
    seconds = time.process_time() - started
    for method in _CONTROLS:
        step, started = _STRIDES[method], time.perf_counter()
        theirs = run_paml(method, aligned[::step])
        speed = round((time.perf_counter() - started) * step / seconds)
        yield {"peer": f"PAML {method}", **_agreement(ours[::step], theirs), "times_as_fast": speed}
    if name == _CHROMOSOME:
        locus = [re.findall(r"AT1G\d+", protein.description)[0] for protein in proteins]
        found = pd.Series(ours, [" ".join(sorted((locus[a], locus[b]))) for a, b in ends])
        for peer, table in _published().items():
            listed = table["ks"].groupby([" ".join(sorted(two)) for two in table.index]).first()
            shared = found.index.intersection(listed.index)
            yield {"peer": peer, **_agreement(found[shared].to_numpy(), listed[shared].to_numpy())}


def run_paml(method: str, aligned: Aligned) -> Floats:
    """The Ks of each pair, by yn00 or codeml."""
    with tempfile.TemporaryDirectory() as folder:
        records = (
            f"2 {3 * len(pair[0])}\n"
            + "".join(
                f"{n}  {''.join(CODONS[c] for c in one)}\n"
                for n, one in zip("ab", pair, strict=True)
            )
            for pair in aligned
        )
        Path(folder, "pairs").write_text("\n".join(records))
        control = f"seqfile = pairs\noutfile = out\nicode = 0\nndata = {len(aligned)}\n"
        Path(folder, f"{method}.ctl").write_text(f"{control}{_CONTROLS[method]}\n")
        quiet: Any = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
        subprocess.run([program(method)], cwd=folder, check=True, **quiet)
        text = Path(folder, "out").read_text()
    pattern = r"^ +2 +1 .* (\S+) \+- +\S+$" if method == "yn00" else r"dN = *\S+ +dS = *(\S+)$"
    return np.array(re.findall(pattern, text, re.MULTILINE), dtype=float)


def _published() -> dict[str, pd.DataFrame]:
    """Each has its own alignments. MCScanX counts by Nei and Gojobori, and wgd runs codeml."""
    wgd = pd.read_csv(obtain("peers/wgd/ath.ks_anchors.tsv.gz"), sep="\t")
    mcscanx = pd.read_csv(
        obtain("peers/mcscanx/at.synteny.dnds.gz"), sep="\t", comment="#", header=None
    )
    return {
        "wgd": wgd.rename(columns={"Ks": "ks"}).set_index(["Paralog1", "Paralog2"]),
        "MCScanX": mcscanx.rename(columns={5: "ks"}).set_index([1, 2]),
    }


def _agreement(ours: Floats, theirs: Floats) -> Row:
    """Over the pairs that the peer puts above 0 and below `BELOW`."""
    is_compared = (theirs > 0) & (theirs < BELOW)
    excess = ours[is_compared] / theirs[is_compared] - 1
    return {
        "pairs": int(is_compared.sum()),
        "median_difference": np.median(np.abs(excess)),
        "median_excess": np.median(excess),
        "within_10%": np.mean(np.abs(excess) <= 0.1),
    }
