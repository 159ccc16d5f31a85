"""A folder or an archive gives its genomes, no more and no fewer, and names what it passes over."""

import gzip
import io
import tarfile
import zipfile

import pytest

from annotations import (
    ANNOTATIONS,
    Genome,
    flat_file,
    genome_fasta,
    gff,
    proteins_fasta,
    simulate_genome,
)
from helpers import fasta, read, run, write
from loopback import tar_of
from paradrift import ParadriftError
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.sources import find_sources

ONE, OTHER = (simulate_genome(seed, genes=6) for seed in (1, 2))
HEADER, ROWS = ANNOTATIONS["NCBI"]
PROTEINS, OTHERS = (proteins_fasta(genome, HEADER) for genome in (ONE, OTHER))
SOME = proteins_fasta(Genome({}, ONE.transcripts[:3]), HEADER)
CODING = fasta({one.number: one.dna for one in ONE.transcripts[:3]})
ROWS, FLAT = gff(ONE, ROWS), flat_file(ONE)


def survey(folder, files, is_archive=False):
    for name, content in files.items():
        write(folder / "in" / name, content)
    packed = {name: (folder / "in" / name).read_bytes() for name in files}
    remarks = []
    path = write(folder / "in.tgz", tar_of(packed)) if is_archive else folder / "in"
    return find_sources(path, remarks), remarks


@pytest.mark.parametrize("is_archive", [False, True])
@pytest.mark.parametrize(
    "files",
    [
        {"a.faa": PROTEINS, "a.gff3": ROWS, "a.hypotheticals.faa": SOME, "a.gbff": FLAT},
        {"a.gbff": FLAT, "a.faa": PROTEINS, "a.embl": flat_file(ONE, True)},
        {"A_v2.protein.fa": PROTEINS, "A_v2.protein_primaryTranscriptOnly.fa": SOME},
        {"A.B1.pep.all.fa": PROTEINS, "A.B1.110.gff3": ROWS, "A.B1.pep.abinitio.fa": OTHERS},
        {"braker.aa": PROTEINS, "braker.gtf": ROWS, "augustus.hints.aa": OTHERS},
        {"a.all.maker.proteins.fasta": PROTEINS, "a.all.maker.snap_masked.proteins.fasta": OTHERS},
        {"UP1_9.fasta": PROTEINS, "UP1_9_additional.fasta": OTHERS},
        {"a.fa.transdecoder.pep": PROTEINS, "longest_orfs.pep": OTHERS},
        {"a.pep.fa": PROTEINS, "a.cds_primaryTranscriptOnly.fa": CODING, "a.ncrna.fa": ">r\nACGU"},
        {"annot.faa": PROTEINS, "annot_translated_cds.faa": PROTEINS},
        {"proteins.faa": PROTEINS, "secreted.faa": SOME},
        {"a.faa": PROTEINS, "a.gff3": ROWS, "a.gtf": ROWS, "a.fna": genome_fasta(ONE)},
        {"a.faa": PROTEINS, "b.fna": genome_fasta(OTHER), "c.faa.1": OTHERS, "d.gff.part": ROWS},
        {"a.faa": PROTEINS, "b.txt": OTHERS, "c": FLAT},
    ],
    ids=lambda files: " ".join(files),
)
def test_one_pipelines_files_are_one_genome_and_each_is_used_or_named(tmp_path, files, is_archive):
    (source,), remarks = survey(tmp_path, files, is_archive)
    assert len(read_proteome(source).proteins) == len(ONE.transcripts)
    used = {file.name for file in source.files}
    assert {name for name in files if name.endswith(("gff3", "braker.gtf"))} <= used
    for name in set(files) - used:
        assert sum(f"{name}: " in remark for remark in remarks) == 1, name
    assert len(remarks) == len(files) - len(used)


@pytest.mark.parametrize(
    "files",
    [
        {"a.faa": PROTEINS, "a_mutant.faa": OTHERS},
        {"strain.faa": PROTEINS, "strain_2.faa": SOME},
        {"a.faa": PROTEINS, "b.faa": PROTEINS},
        {"a.faa": PROTEINS, "b.augustus.faa": OTHERS},
        {"a.faa": PROTEINS, "b.gff": f"{ROWS}##FASTA\n{genome_fasta(ONE)}", "c.faa": OTHERS},
    ],
    ids=lambda files: " ".join(files),
)
def test_other_genomes_are_no_byproducts(tmp_path, files):
    sources, remarks = survey(tmp_path, files)
    assert (len(sources), remarks) == (len(files), [])


def test_sequences_under_any_name_and_in_deeper_folders_are_named(tmp_path):
    files = {"a.faa": PROTEINS, "b.txt": OTHERS, "old/run/c.faa": OTHERS}
    quiet = {"README.md": "> a quote\n", "a.faa.fai": "x\t1\n", "._a.faa": b"\0\5"}
    survey(tmp_path, files | quiet)
    said = run("analyze", tmp_path / "in", "--out", tmp_path / "out", "--hits", "none").stderr
    remarks = [line for line in said.splitlines() if line.startswith("Passed over")]
    assert len(remarks) == 2
    assert ("b.txt: " in remarks[0], "(c.faa)" in remarks[1]) == (True, True)


def test_a_cut_genome_fails_in_its_turn_and_keeps_its_annotation(tmp_path):
    cut = gzip.compress(genome_fasta(ONE).encode())[:-100]
    (broken, sound), _ = survey(tmp_path, {"a.fna.gz": cut, "a.gff": ROWS, "b.faa": OTHERS})
    with pytest.raises(ParadriftError, match=r"a.fna.gz: .*cut off"):
        read_proteome(broken)
    assert sound.gff is None
    _, (remark,) = survey(tmp_path / "2", {"a.fna.gz": cut, "a.faa": PROTEINS})
    assert "a.fna.gz: the file is damaged or cut off" in remark


def tar(*members):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.GNU_FORMAT) as archive:
        for name, content, *kind in members:
            info = tarfile.TarInfo(name)
            if kind:
                info.type, info.linkname = kind[0], content
            info.size = 0 if kind else len(content)
            archive.addfile(info, io.BytesIO(content.encode()))
    return packed.getvalue()


def test_links_in_a_tar_archive_are_followed_within_it(tmp_path):
    members = [
        ("./x/a.faa", PROTEINS),
        ("y/b.faa", "./x/a.faa", tarfile.LNKTYPE),
        ("y/c.faa", "../x/a.faa", tarfile.SYMTYPE),
        ("y/d.faa", str(write(tmp_path / "outside.faa", OTHERS)), tarfile.SYMTYPE),
    ]
    *inside, outside = find_sources(write(tmp_path / "a.tar", tar(*members)))
    assert [read_proteome(one).proteins[0].sequence for one in inside] == [
        ONE.transcripts[0].protein
    ] * 3
    with pytest.raises(ParadriftError, match="only a link"):
        read_proteome(outside)


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize("kind", ["tar", "zip"])
def test_the_later_of_two_copies_is_read(tmp_path, kind):
    path, remarks = write(tmp_path / f"a.{kind}", tar(("a.faa", SOME), ("./a.faa", PROTEINS))), []
    if kind == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("a.faa", SOME)
            archive.writestr("a.faa", PROTEINS)
    (source,) = find_sources(path, remarks)
    assert len(read_proteome(source).proteins) == len(ONE.transcripts)
    assert "earlier copy" in remarks[0]


@pytest.mark.parametrize("packing", [bytes, gzip.compress])
@pytest.mark.parametrize("damage", ["in a header", "before a header", "spoiled", "joined"])
def test_a_tar_archive_that_would_lose_members_is_refused(tmp_path, damage, packing):
    whole = tar(("a.faa", PROTEINS), ("b.faa", OTHERS))
    second = whole.index(b"b.faa")
    content = {
        "in a header": whole[: second + 100],
        "before a header": whole[:second],
        "spoiled": whole.replace(b"b.faa", b"c.faa"),
        "joined": tar(("a.faa", PROTEINS)) + tar(("b.faa", OTHERS)),
    }[damage]
    path = write(tmp_path / "in" / "a.tar", packing(content))
    for named in (path, path.parent):
        with pytest.raises(ParadriftError, match="damaged or cut off"):
            read(named)
