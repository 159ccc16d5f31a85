"""Ka and Ks against simulated truth, against PAML, and through `analyze`."""

import os
import shutil

import numpy as np
import pytest
from scipy.linalg import expm

import paradrift
from helpers import fasta, json_lines, run, write
from paradrift._core.inputs.formats.translation import translate
from paradrift._core.model.codons.code_tables import CODONS
from paradrift._core.model.codons.distances import ka_ks, number_codons
from paradrift.errors import ParadriftError
from replication.datasets.paml import run_paml

STANDARD = translate("".join(CODONS))
SENSE = [codon for codon, meaning in zip(CODONS, STANDARD, strict=True) if meaning != "*"]


def evolved(ks, pairs, codons, kappa=4, omega=0.2, third=(0.4, 0.1, 0.35, 0.15), seed=0):
    """Pairs under Goldman and Yang's model, with biased third positions."""
    shares = np.array([third["TCAG".index(codon[2])] for codon in SENSE])
    shares /= shares.sum()
    mutations, is_silent = np.zeros((61, 61)), np.zeros((61, 61), dtype=bool)
    for row, first in enumerate(SENSE):
        for column, second in enumerate(SENSE):
            changes = [{a, b} for a, b in zip(first, second, strict=True) if a != b]
            if len(changes) == 1:
                is_transition = changes[0] in ({"A", "G"}, {"C", "T"})
                mutations[row, column] = shares[column] * (kappa if is_transition else 1)
                is_silent[row, column] = translate(first) == translate(second)
    rates = mutations * np.where(is_silent, 1, omega) * 3 * ks / (shares @ mutations).sum()
    both = shares[:, None] * expm(rates - np.diag(rates.sum(axis=1)))
    drawn = np.random.default_rng(seed).choice(61 * 61, (pairs, codons), p=both.ravel())
    numbers = np.array([CODONS.index(codon) for codon in SENSE])
    return [(numbers[one // 61], numbers[one % 61]) for one in drawn]


def of_dna(first, second, code=1):
    pair = (number_codons(first), number_codons(second))
    return [one[0] for one in ka_ks([pair], translate("".join(CODONS), code))]


@pytest.mark.parametrize(("ks", "excess"), [(0.1, 0.05), (0.3, 0.08), (0.6, 0.15)])
def test_simulated_distances_come_back_despite_both_biases(ks, excess):
    ka, found, _ = ka_ks(evolved(ks, 60, 1_000), STANDARD)
    # Counting runs high as sites saturate, as PAML's yn00 does: by a quarter at a Ks of 1.
    assert np.median(found) == pytest.approx(ks, rel=excess)
    assert np.median(ka) == pytest.approx(0.2 * ks, rel=0.08)


@pytest.mark.skipif(not (shutil.which("yn00") or os.getenv("CI")), reason="PAML is not installed")
def test_pamls_yn00_gives_the_same():
    pairs = [pair for ks in (0.05, 0.4, 1.2) for pair in evolved(ks, 10, 300)]
    difference = np.abs(ka_ks(pairs, STANDARD)[1] / run_paml("yn00", pairs) - 1)
    assert np.quantile(difference, 0.9) < 0.005
    young = evolved(0.01, 30, 300)  # too few changes to show their kappa
    assert ka_ks(young, STANDARD)[1] == pytest.approx(run_paml("yn00", young), rel=0.02, abs=1e-4)


def test_equal_genes_are_at_zero_and_stops_and_unknown_bases_are_left_out():
    dna = "".join(SENSE)
    assert of_dna(f"{dna}TAAANA", f"{dna}TACAAA") == [0, 0, 61]


def test_one_transversion_does_not_make_transitions_impossible():
    dna = "".join(SENSE) * 5
    silent = [
        of_dna(f"{dna}GGT{last}", f"{dna}GGC{other}")[1]
        for last, other in [("ATG", "ATG"), ("ATG", "AAG")]
    ]
    assert silent[0] == pytest.approx(silent[1], rel=0.01)


def test_the_genetic_code_decides_what_is_silent():
    first, second = "".join(SENSE) + "ATA", "".join(SENSE) + "ATG"
    assert [value > 0 for value in of_dna(first, second)[:2]] == [True, False]
    assert [value > 0 for value in of_dna(first, second, code=2)[:2]] == [False, True]


def test_a_pair_does_not_depend_on_the_others():
    pairs = evolved(0.7, 5, 200)
    assert ka_ks(pairs[2:3], STANDARD)[1][0] == pytest.approx(ka_ks(pairs, STANDARD)[1][2])


def test_coding_sequences_give_ks_for_each_node_and_mark_the_saturated(tmp_path):
    genes = {}
    for name, ks, omega in (("young", 0.2, 0.2), ("old", 40, 0.004)):
        for number, pair in enumerate(evolved(ks, 6, 400, omega=omega, seed=len(name))):
            for copy, codons in zip("ab", pair, strict=True):
                dna = "".join(CODONS[codon] for codon in codons)
                gapped = dna[:600] + dna[615:] if copy == "b" else dna
                genes[f"{name}{number}{copy}"] = f"ATG{gapped}TAA"
    result = paradrift.analyze(write(tmp_path / "cds.fna", fasta(genes)), tmp_path)
    young, old = (result.pair_ks.query(f"gene_a.str.startswith('{n}')") for n in ("young", "old"))
    assert young["ks"].tolist() == pytest.approx([0.2] * 6, abs=0.1)
    assert not young["saturated"].any()
    assert len(old) == 6
    assert old["saturated"].tolist() == (~(old["ks"] <= 3)).tolist()
    assert old["saturated"].sum() >= 3
    nodes = result.dated_duplications.merge(young, on=["gene_a", "gene_b"])
    assert nodes["ks_x"].tolist() == young["ks"].tolist()
    assert "two_clocks.svg" in result.report.read_text("utf-8")


def test_an_event_has_the_ks_and_the_years_that_were_simulated(analysed, tmp_path):
    """A third of 450 genes kept both copies, at a Ks of 0.3: 30 million years at this rate."""
    copies = {"1": [], "2": []}
    for number, pair in enumerate(evolved(0.3, 450, 200)):
        for chromosome, codons in zip(copies, pair, strict=True):
            if str(number % 3) != chromosome:
                copies[chromosome].append("".join(CODONS[codon] for codon in codons))
    genes = {
        f"g{chromosome}x{rank} chr={chromosome} start={1000 * rank}": f"ATG{dna}TAA"
        for chromosome, some in copies.items()
        for rank, dna in enumerate(some, 1)
    }
    path = write(tmp_path / "cds.fna", fasta(genes))
    (event,) = paradrift.analyze(path, tmp_path, ks_rate=5e-9).events
    assert event.pairs == 150
    assert event.ks.value == pytest.approx(0.3, rel=0.08)  # as for single pairs, above
    assert event.years.value == pytest.approx(30e6, rel=0.08)
    assert "codons" in analysed.events[0].ks.reason


@pytest.mark.slow
def test_the_command_takes_codons_and_a_rate(simulated_fasta, analysed, tmp_path):
    shutil.copy(analysed.database, tmp_path)
    spelling = dict(zip(STANDARD, CODONS, strict=True))
    records = (record.split("\n", 1) for record in simulated_fasta.read_text()[1:].split("\n>"))
    coded = {name: "".join(map(spelling.get, text.replace("\n", ""))) for name, text in records}
    flags = ["--cds", write(tmp_path / "cds.fna", fasta(coded)), "--ks-rate", "5e-9", "--json"]
    (found,) = json_lines(run("analyze", simulated_fasta, "--out", tmp_path, *flags))
    (event,) = found["wgd"]["events"]
    assert 0 < event["ks"]["low"] < event["ks"]["value"] < event["ks"]["high"]
    assert event["years"]["value"] == pytest.approx(event["ks"]["value"] / 1e-8, rel=1e-5)


@pytest.mark.parametrize("rate", [0, -1e-9, 6.5, float("nan")])
def test_a_rate_in_the_wrong_unit_is_refused(planted, tmp_path, rate):
    with pytest.raises(ParadriftError, match="per site and year"):
        paradrift.analyze(planted, tmp_path, ks_rate=rate)


def test_a_node_has_the_mean_ks_of_the_pairs_across_it(tmp_path):
    """One copy has many silent changes, so either single pair would be far from the mean."""
    ((near, far),) = evolved(0.5, 1, 400, omega=0.3)
    proteins = np.array(list(STANDARD))
    silent = np.array([np.flatnonzero(proteins == proteins[codon])[0] for codon in near])
    genes = {"near": near, "silent": np.where(np.arange(400) % 2, near, silent), "far": far}
    coded = {name: "".join(CODONS[one] for one in codons) for name, codons in genes.items()}
    result = paradrift.analyze(write(tmp_path / "cds.fna", fasta(coded)), tmp_path)
    across = result.pair_ks.query("gene_a == 'far'")["ks"]
    assert across.max() > 1.2 * across.min()
    deep = result.dated_duplications.query("gene_a == 'far'")
    assert deep["ks"].item() == pytest.approx(across.mean())
