"""Coding sequences and genomes give their proteins and codons, or say what they are."""

import tracemalloc

import numpy as np
import pytest
from Bio.Seq import reverse_complement
from Bio.Seq import translate as slowly
from hypothesis import given
from hypothesis import strategies as st

from annotations import (
    ANNOTATIONS,
    back_translate,
    genome_fasta,
    gff,
    loci,
    random_dna,
    simulate_genome,
)
from helpers import fasta, random_protein, read, write
from paradrift import ParadriftError
from paradrift._core.inputs.files import text
from paradrift._core.inputs.formats.translation import genetic_code, translate
from paradrift.options import GENETIC_CODES

GENOME = simulate_genome(1)
GFF = gff(GENOME, ANNOTATIONS["NCBI"][1])
PROTEINS = {f"p{n}": "M" + random_protein(np.random.default_rng(n), 150) for n in range(20)}


def coding(code=1):
    rng = np.random.default_rng(0)
    return {name: back_translate(rng, one, code) for name, one in PROTEINS.items()}


def sequences(proteome):
    return {protein.name: protein.sequence for protein in proteome.proteins}


@given(st.text("ACGT", max_size=60), st.sampled_from([1, 2, 3, 4, 6, 11, 12]))
def test_translation_is_biopythons(dna, code):
    assert translate(dna, code) == slowly(dna[: len(dna) // 3 * 3], code)


def test_every_allowed_code_has_a_table():
    assert all(genetic_code(code).starts for code in GENETIC_CODES)


def test_coding_sequences_whole_partial_and_as_rna(tmp_path):
    dna = coding()
    records = {name: f"{one}TAA" for name, one in dna.items()}
    records |= {
        "p0": dna["p0"] + "GC",
        "p1": dna["p1"].lower().replace("t", "u"),
        "p2": dna["p2"][1:],
    }
    records["p3 [location=<1..9] [frame=2]"] = records.pop("p3")[2:]
    found = read(write(tmp_path / "c.fna", fasta(records)))
    assert sequences(found) == PROTEINS | {name: PROTEINS[name][1:] for name in ("p2", "p3")}
    assert all(dna[one.name].endswith(one.codons) for one in found.proteins)
    assert all(len(one.codons) == 3 * len(one.sequence) for one in found.proteins)


def test_a_bacterium_starts_with_methionine_at_any_start_codon(tmp_path):
    records = {name: "GTG" + one[3:] if name < "p2" else one for name, one in coding().items()}
    assert sequences(read(write(tmp_path / "c.fna", fasta(records)))) == PROTEINS


@pytest.mark.parametrize("code", [4, 6, 12])
def test_other_genetic_codes(tmp_path, code):
    path = write(tmp_path / "c.fna", fasta(coding(code)))
    found = read(path, genetic_code=code)
    assert (sequences(found), found.genetic_code) == (PROTEINS, code)
    assert read(write(tmp_path / "p.faa", fasta(PROTEINS)), cds=path).genetic_code == code
    if code != 12:  # Candida's code moves no stop
        with pytest.raises(ParadriftError, match=f"inner stops.*--genetic-code {code}"):
            read(path)


@pytest.mark.parametrize("start", ["", "ATG"])
def test_untrimmed_transcripts_are_refused(tmp_path, start):
    rng = np.random.default_rng(1)
    records = {
        name: f"{start}{random_dna(rng, 100)}{one}TAA{random_dna(rng, 200)}"
        for name, one in coding().items()
    }
    with pytest.raises(ParadriftError, match="untrimmed transcripts"):
        read(write(tmp_path / "t.fna", fasta(records)))


@pytest.mark.parametrize("rename", ["{}", "lcl|{}_cds [protein_id={}]", "{}.t", "other{number}"])
def test_codons_go_beside_proteins_by_name_or_by_translation(tmp_path, rename):
    dna = coding()
    records = {
        rename.format(name, name, number=99 - number): one + "TGA"
        for number, (name, one) in enumerate(dna.items())
        if name != "p7"
    }
    found = read(
        write(tmp_path / "p.faa", fasta(PROTEINS)), cds=write(tmp_path / "c", fasta(records))
    )
    assert {one.name: one.codons for one in found.proteins} == dna | {"p7": None}
    assert "1 protein (p7)" in found.warnings[0]


@pytest.mark.parametrize(
    ("content", "message"), [(fasta(PROTEINS), "nucleotides"), (">p0\nATGAAA\n", "same release")]
)
def test_a_wrong_file_of_codons(tmp_path, content, message):
    with pytest.raises(ParadriftError, match=message):
        read(write(tmp_path / "p.faa", fasta(PROTEINS)), cds=write(tmp_path / "c", content))


def cut(tmp_path, dna, annotation=GFF, **options):
    return read(
        write(tmp_path / "g.fna", dna), gff=write(tmp_path / "a.gff", annotation), **options
    )


@pytest.mark.parametrize(
    "dna",
    [
        genome_fasta(GENOME, 10**6),
        genome_fasta(GENOME).lower().replace("\n", "\r\n"),
        "A title\n>unplaced one\nACGTNNNN\n" + genome_fasta(GENOME).replace(">chr", ">"),
    ],
)
def test_a_genome_in_any_layout_and_any_pieces(tmp_path, monkeypatch, dna):
    monkeypatch.setattr(text, "_BLOCK_SIZE", 997)
    assert loci(cut(tmp_path, dna)) == GENOME.loci


@pytest.mark.parametrize(
    ("dna", "message"),
    [
        (genome_fasta(GENOME).replace("chr", "other"), "other1.* chr1"),
        (genome_fasta(GENOME).replace("1\n", "1\nA").replace("2\n", "2\nAC"), "this very assembly"),
        (genome_fasta(GENOME) * 2, "two sequences are named chr1"),
    ],
)
def test_a_genome_that_does_not_fit_its_annotation(tmp_path, dna, message):
    with pytest.raises(ParadriftError, match=message):
        cut(tmp_path, dna)


def test_exons_that_name_no_transcript_are_not_taken_for_genes(tmp_path):
    with pytest.raises(ParadriftError, match="name no transcript"):
        cut(tmp_path, genome_fasta(GENOME), gff(GENOME, {"CDS": "."}))


def test_a_plasmid_that_starts_like_a_gene_is_no_coding_sequence(tmp_path):
    with pytest.raises(ParadriftError, match="--gff"):
        read(write(tmp_path / "g.fna", f">p\nATG{GENOME.chromosomes['chr1']}\n"))


def test_a_genome_alone_and_one_that_is_cut_off(tmp_path):
    with pytest.raises(ParadriftError, match="--gff"):
        read(write(tmp_path / "g.fna", genome_fasta(GENOME)))
    assert "past their ends" in cut(tmp_path, genome_fasta(GENOME)[:-1500]).warnings[0]


def row(start, end, strand, phase, column, chromosome="c"):
    return f"{chromosome}\t.\tCDS\t{start}\t{end}\t.\t{strand}\t{phase}\t{column}\n"


def test_partial_genes_the_origin_pseudogenes_and_a_stated_code(tmp_path):
    dna = {
        "c": "AAATAA" + "CC" + "GTTGGAA" + reverse_complement("CCTTTGGG") + "ATGGAT",
        "m": "ATGTGATAA",
    }
    annotation = (
        "c\t.\tregion\t1\t29\t.\t+\t.\tIs_circular=true\n"
        + row(1, 6, "+", 0, "ID=parted")
        + row(26, 29, "+", 1, "ID=parted")
        + row(9, 15, "+", 1, "ID=forward")
        + row(16, 23, "-", 2, "ID=reverse")
        + row(24, 35, "+", 0, "ID=around")
        + row(1, 6, "+", 0, "ID=dead;pseudo=true")
        + row(1, 9, "+", 0, "ID=organelle;transl_table=4", "m")
    )
    found = cut(tmp_path, fasta(dna), annotation)
    assert sequences(found) == {
        "parted": "DK",
        "forward": "LE",
        "reverse": "FG",
        "around": "MDK",
        "organelle": "MW",
    }
    assert [one.evidence.genetic_code for one in found.proteins] == [None] * 4 + [4]
    assert "1 pseudogene" in found.reading[-1]


def test_two_proteins_of_one_transcript_and_an_exon_of_two_transcripts(tmp_path):
    annotation = (
        row(1, 12, "+", 0, "ID=long;Parent=t1")
        + row(4, 12, "+", 0, "ID=short;Parent=t1")
        + row(13, 18, "+", 0, "Parent=t2,t3")
        + row(19, 21, "+", 0, "Parent=t3")
    )
    found = cut(tmp_path, ">c\nATGATGAAATAAATGGATTGG\n", annotation)
    assert sequences(found) == {"long": "MMK", "short": "MK", "t2": "MD", "t3": "MDW"}


def test_a_chromosome_is_never_held_in_memory(tmp_path):
    gap = 40_000_000
    path = write(tmp_path / "g.fna", ">c\n" + "N" * gap + "ATGAAATAA\n")
    annotation = write(tmp_path / "a.gff", row(gap + 1, gap + 9, "+", 0, "ID=a"))
    translate("ATG")
    tracemalloc.start()
    found = read(path, gff=annotation)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert sequences(found) == {"a": "MK"}
    assert peak < gap / 2
