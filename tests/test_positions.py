"""Tables of gene positions."""

import tracemalloc

import pytest

from annotations import ANNOTATIONS, gff, loci, names, proteins_fasta, simulate_genome
from helpers import read, write
from paradrift import ParadriftError

GENOME = simulate_genome(1)
# c is the chromosome, s the start, z the start from 0, and e the end.
TABLES = {
    "BED": ("track name=genes\n", "{c}|{z}|{e}|g{g}.t{i}|0|+"),
    "BED with titles": ("#chrom|chromStart|chromEnd|name\n", "{c}|{z}|{e}|g{g}"),
    "MCScanX": ("", "{c}|g{g}|{s}|{e}"),
    "WGDI": ("", "{c}|new{n}|{s}|{e}|+|{n}|g{g}.t{i}"),
    "gene first": ("", "g{g}|{c}|{s}|{e}"),
    "titles": (
        "My genes||||\nEnd|Gene start (bp)|Note|Name|Chromosome/scaffold name\n",
        "{e}|{s}|x|g{g}|{c}",
    ),
    "R's numbers": ("gene|seqnames|start\n", "g{g}|{c}|{s:e}"),
    "other case": ("GENE|CHR|START\n", "G{g}|{c}|{s}"),
    "other isoform": ("gene|chr|start\n", "g{g}.9|{c}|{s}"),
}


def table(top, template):
    rows = (
        template.format(**names(one), c=one.chromosome, s=one.start, z=one.start - 1, e=one.end)
        for one in GENOME.transcripts
    )
    return top + "\n".join(rows)


def read_with(tmp_path, text, flag="positions"):
    proteins = write(tmp_path / "p.faa", proteins_fasta(GENOME, "g{g}.t{i}"))
    return read(proteins, **{flag: write(tmp_path / "t", text)})


@pytest.mark.parametrize("style", TABLES)
@pytest.mark.parametrize("delimiter", "\t,;")
def test_every_table_gives_the_same_places(tmp_path, style, delimiter):
    found = read_with(tmp_path, table(*TABLES[style]).replace("|", delimiter))
    assert (loci(found), found.warnings) == (GENOME.loci, [])


def test_an_annotation_serves_too(tmp_path):
    assert loci(read_with(tmp_path, gff(GENOME, ANNOTATIONS["AUGUSTUS"][1]))) == GENOME.loci


def test_genes_without_a_place_are_counted(tmp_path):
    assert "no place for 17 genes" in read_with(tmp_path, "c g1 5 9\nc z 1 2\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("c\tother\t1\t9\n", "no row holds"),
        ("g1\tkinase\n", "no columns of chromosomes and starts"),
        ("gene\tchr\tstart\ng1\tc\t1.5\n", "line 2: the start is '1.5'"),
    ],
)
def test_a_wrong_table(tmp_path, text, message):
    with pytest.raises(ParadriftError, match=message):
        read_with(tmp_path, text)


@pytest.mark.parametrize("row", ["{c} {z} {e} g{g}.t{i}", "{c} g{g}.t{i} {s} {e}"])
def test_positions_are_no_gene_map(tmp_path, row):
    with pytest.raises(ParadriftError, match="--positions"):
        read_with(tmp_path, table("", row), "gene_map")


def test_one_wide_row_does_not_widen_the_others(tmp_path):
    text = "g1.t1\tG" + "\t" * 10_000 + "x\n" + "g1.t1\tG\n" * 2_000
    tracemalloc.start()
    found = read_with(tmp_path, text, "gene_map")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert found.proteins[0].gene == "G"
    assert peak < 20_000_000  # padded rows would take 160 MB
