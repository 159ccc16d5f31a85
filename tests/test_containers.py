"""Flat files, archives and folders, and limits that hold before a file is parsed to its end."""

import gzip
import io
import os
import tarfile
import threading

import pytest

from annotations import (
    ANNOTATIONS,
    flat_file,
    genome_fasta,
    gff,
    loci,
    proteins_fasta,
    simulate_genome,
)
from helpers import fasta, read, write
from paradrift import ParadriftError
from paradrift._core.inputs import limits
from paradrift._core.inputs.files import text
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.sources import find_sources

GENOMES = [simulate_genome(seed, genes=6) for seed in (1, 2)]
HEADER, ROWS = ANNOTATIONS["NCBI"]
CONTENT = {
    "proteins": lambda genome: proteins_fasta(genome, HEADER),
    "gff": lambda genome: gff(genome, ROWS),
    "genome": genome_fasta,
    "cds": lambda genome: fasta({f"XP_{one.number}.1": one.dna for one in genome.transcripts}),
    "flat": flat_file,
}
LAYOUTS = {
    "one stem": {"{}.faa": "proteins", "{}.gff3": "gff"},
    "Ensembl": {"{}.A1.pep.all.fa.gz": "proteins", "{}.A1.110.gff3.gz": "gff"},
    "a genome": {"{}.genome.fa": "genome", "{}.gtf": "gff"},
    "coding sequences": {"{}_cds.fasta": "cds", "{}.gff": "gff"},
    "Prokka": {
        "{}.faa": "proteins",
        "{}.fsa": "genome",
        "{}.ffn": "cds",
        "{}.gbk": "flat",
        "{}.gff": "gff",
    },
    "a folder each": {"{}/proteins.fa": "proteins", "{}/genes.gff": "gff"},
}


def tar(members):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, content in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content.encode()))
    return packed.getvalue()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("is_archive", [False, True])
def test_each_proteome_finds_its_own_annotation(tmp_path, layout, is_archive):
    members = {
        name.format(species): CONTENT[kind](genome)
        for species, genome in zip(("sp1", "sp10"), GENOMES, strict=True)
        for name, kind in LAYOUTS[layout].items()
    }
    for name, content in members.items():
        write(tmp_path / "in" / name, content)
    sources = find_sources(
        write(tmp_path / "a.tgz", tar(members)) if is_archive else tmp_path / "in"
    )
    sources.sort(key=lambda source: "sp10" in source.name)
    found = [read_proteome(source) for source in sources]
    assert [loci(proteome) for proteome in found] == [genome.loci for genome in GENOMES]
    assert all(one.codons for one in found[0].proteins) == (
        len(LAYOUTS[layout]) > 2 or "proteins" not in LAYOUTS[layout].values()
    )


@pytest.mark.parametrize("other", ["c\tXP_101.1\t1\t9\n", "c\t.\tgene\t1\t9\t.\t+\t.\tID=x\n"])
def test_a_stray_annotation_in_a_folder_is_passed_over_with_a_warning(tmp_path, other):
    write(tmp_path / "a.faa", CONTENT["proteins"](GENOMES[0]))
    write(tmp_path / "a.gff", other)
    assert "was not used" in read(tmp_path).warnings[0]


def test_a_tar_archive_writes_nothing_and_may_be_cut_off(tmp_path):
    packed = tar({"../out.faa": genome_fasta(GENOMES[0]).replace("A", "L")})
    assert len(read(write(tmp_path / "in" / "a.tar.gz", packed)).proteins) == 3
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["a.tar.gz"]
    with pytest.raises(ParadriftError, match="cut off"):
        read(write(tmp_path / "b.tar.gz", packed[:-200]))


def test_uniprots_text_format(tmp_path):
    entry = (
        "ID   ABC_SIM   Reviewed;   7 AA.\nAC   P00001; P00002;\n"
        "DE   RecName: Full=A kinase {ECO:1};\nGN   Name=abc; Synonyms=x;\n"
        "SQ   SEQUENCE   7 AA;  1 MW;  0 CRC64;\n     MKLEW EE\n//\n"
    )
    (protein,) = read(write(tmp_path / "u.dat", entry)).proteins
    assert (protein.header, protein.gene) == ("sp|P00001|ABC_SIM A kinase GN=abc", "P00001")
    assert protein.sequence == "MKLEWEE"
    with pytest.raises(ParadriftError, match="cut off"):
        read(write(tmp_path / "u.dat", entry + entry[:-3]))


def test_genpept(tmp_path):
    entry = (
        "LOCUS       NP_1                       4 aa            linear   BCT 01-JAN-2020\n"
        "DEFINITION  a kinase.\nACCESSION   NP_1\nVERSION     NP_1.2\n"
        "FEATURES             Location/Qualifiers\n     CDS             1..4\n"
        '                     /locus_tag="b1"\nORIGIN\n        1 mkle\n//\n'
    )
    (protein,) = read(write(tmp_path / "p.gp", entry)).proteins
    assert (protein.header, protein.gene, protein.sequence) == ("NP_1.2 a kinase", "b1", "MKLE")


@pytest.mark.parametrize(
    ("location", "position"),
    [
        ("join(895..900,1..6)", ("aa1", 895)),
        ("complement(join(895..900,1..6))", ("aa1", 895)),
        ("join(ZZ9.1:1..6,301..306)", ("aa1", 301)),
        ("ZZ9.1:41..52", ("ZZ9.1", 41)),
        ("complement(join(11..16,801..806))", ("aa1", 11)),
    ],
)
def test_locations_over_the_origin_and_in_other_records(tmp_path, location, position):
    entry = (
        "LOCUS       aa1 900 bp DNA circular\nFEATURES             Location/Qualifiers\n"
        f'     CDS             {location}\n                     /translation="MKL"\n//\n'
    )
    assert read(write(tmp_path / "g.gbk", entry)).proteins[0].position == position


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(text, "_PATIENCE_SECONDS", -1)
    monkeypatch.setattr(text, "_BLOCK_SIZE", 100)


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize("is_pipe", [False, True])
@pytest.mark.parametrize(
    "limit", [{}, {"max_rows": 900}, {"max_bytes": 3_000}, {"letters_per_residue": 3}]
)
def test_a_slow_file_is_measured_before_it_is_parsed_on(tmp_path, monkeypatch, is_pipe, limit):
    monkeypatch.setattr(limits, "RESIDUES", 500)
    path, packed = tmp_path / "t", gzip.compress(b"row\n" * 1_000)
    if is_pipe:
        os.mkfifo(path)
        threading.Thread(target=path.write_bytes, args=[packed]).start()
    else:
        path.write_bytes(packed)
    seen, lines = [], TextFile(path, **limit).lines()
    if limit:
        with pytest.raises(ParadriftError, match="limit"):
            seen.extend(lines)
        assert len(seen) == 25
    else:
        assert list(lines) == [(number, "row") for number in range(1, 1_001)]
