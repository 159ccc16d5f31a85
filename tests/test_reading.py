"""Files as people really have them give the same proteins as the clean file."""

import bz2
import gzip
import io
import lzma
import re
import textwrap
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from helpers import fasta, read, write
from paradrift import ParadriftError
from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile, zstd
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.sources import Source, find_sources

RECORDS = {"17": "ACGT", 'it\'s,"<b>"': "MKVLWEEFPQ" * 9, "protéine": "MSTHEIYRD" * 5}
CLEAN = fasta(RECORDS)


def sequences(change):
    return fasta({name: change(sequence) for name, sequence in RECORDS.items()})


def zipped(members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in members.items():
            file.writestr(name, text)
    return archive.getvalue()


def proteins(path):
    return {protein.name: protein.sequence for protein in read(path).proteins}


FORMS = {
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip twice": gzip.compress(gzip.compress(CLEAN.encode())),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "zstd": zstd.compress(CLEAN.encode()),
    "zip": zipped({"a.faa": CLEAN, "README.md": "hello"}),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1")
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "blank lines": "\n \n" + CLEAN.replace("\n", "\n\n"),
    "title": f"My proteins\n; made today\n# by me\n{CLEAN}",
    "space after >": CLEAN.replace("\n>", "\n> "),
    "no last newline": CLEAN.rstrip(),
    "joined files": CLEAN.replace("\n>", "\n\ufeff>"),
    "lower case": sequences(str.lower),
    "star": sequences(lambda one: f"{one}*"),
    "dot": sequences(lambda one: f"{one}."),
    "numbered": sequences(
        lambda one: "\n".join(
            f"{n} {' '.join(textwrap.wrap(line, 10))}"
            for n, line in enumerate(textwrap.wrap(one, 30))
        )
    ),
    "empty record": f">nothing\n{CLEAN}>stop\n*\n>biomart\nSequence unavailable\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_proteins(tmp_path, form):
    assert proteins(write(tmp_path / "蛋白 質" / "my file.gz", FORMS[form])) == RECORDS


@given(
    st.dictionaries(
        st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12),
        st.text("DEFHIKLMPQRSVWYBZJX", min_size=1, max_size=80),
        min_size=1,
        max_size=6,
    ),
    st.integers(1, 70),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_any_records_survive_any_layout(tmp_path_factory, records, width, newline, encoding):
    text = fasta({name: "\n".join(textwrap.wrap(one, width)) for name, one in records.items()})
    path = write(
        tmp_path_factory.mktemp("any") / "p.faa", text.replace("\n", newline).encode(encoding)
    )
    assert proteins(path) == records


@given(st.sampled_from([b"", b">a\n", b"LOCUS ", b"\x1f\x8b", b"BZh", b"PK\x03\x04"]), st.binary())
def test_any_bytes_give_proteins_or_a_plain_error(tmp_path_factory, start, rest):
    path = write(tmp_path_factory.mktemp("any") / "p.faa", start + rest)
    try:
        outcome = all(re.fullmatch("[A-Z]+", one) for one in proteins(path).values())
    except ParadriftError as error:
        outcome = "p.faa" in str(error)
    assert outcome


def test_rare_letters_stops_and_repeated_ids_follow_the_stated_rules(tmp_path):
    proteome = read(
        write(tmp_path / "p.faa", ">a\nMUOBZJX\n>b\nMK*LE*\n>b\nMK*LE\n>b\nWEE\n>b#2\nPEE\n")
    )
    assert [(protein.gene, protein.sequence) for protein in proteome.proteins] == [
        ("a", "MCKBZJX"),
        ("b", "MKXLE"),
        ("b#3", "WEE"),
        ("b#2", "PEE"),
    ]
    stops, dropped, renamed = proteome.warnings
    assert "Internal stops in 2 proteins" in stops
    assert "Left out 1 record with a repeated ID and the same sequence (b)" in dropped
    assert "Kept 1 record" in renamed


GENBANK = """\
LOCUS       contig1                   60 bp    DNA     linear   BCT 01-JAN-2020
DEFINITION  A written example.
ACCESSION   contig1
VERSION     contig1.1
FEATURES             Location/Qualifiers
     CDS             1..12
                     /gene="tnpA"
                     /locus_tag="T_1"
                     /protein_id="WP_1.1"
                     /product="transposase"
                     /translation="MKLE
                     WEE"
     CDS             complement(21..32)
                     /gene="tnpA"
                     /locus_tag="T_2"
                     /protein_id="WP_1.1"
                     /translation="MKLEWEE"
     CDS             41..52
                     /locus_tag="T_3"
                     /pseudo
ORIGIN
        1 acgtacgtac acgtacgtac acgtacgtac acgtacgtac acgtacgtac acgtacgtac
//
"""


def test_genbank_keeps_identical_copies_apart_by_locus_tag(tmp_path):
    proteome = read(write(tmp_path / "g.gbff", GENBANK))
    assert [(p.gene, p.sequence, p.position) for p in proteome.proteins] == [
        ("T_1", "MKLEWEE", ("contig1.1", 1)),
        ("T_2", "MKLEWEE", ("contig1.1", 21)),
    ]
    assert proteome.warnings == []


WRONG = {
    "empty": ("", "is empty"),
    "dna": (">chr1\n" + "ACGTN" * 50, "record chr1 .* nucleotides"),
    "long dna": (">chr1\n" + "ACGT\n" * 100_000, "nucleotides"),
    "html": ("<!DOCTYPE html>\n<html>404", "web page"),
    "cut gzip": (gzip.compress(CLEAN.encode())[:-12], "cut off"),
    "cut xz": (lzma.compress(CLEAN.encode())[:-12], "cut off"),
    "cut zstd": (zstd.compress(CLEAN.encode())[:-5], "cut off"),
    "cut zip": (zipped({"a.faa": CLEAN})[:-30], "cut off"),
    "cut genbank": (GENBANK[:500], "line 1: .* cut off"),
    "zip without proteins": (zipped({"genomic.fna": ">a\nACGT"}), "no protein FASTA"),
    "binary": (b"\x89PNG\r\n\x1a\n\0\0\0\r", "binary"),
    "table": ("gene\tvalue\na\t1\n", "line 1: .* no FASTA header"),
    "stray character": (">a\nMKL\nMK!L\n", "line 3: '!'"),
    "no id": (">a\nMKL\n>\nMKL\n", "line 3: the header has no ID"),
    "only headers": (">a\n>b\n", "no protein sequence"),
    "long protein": (">a\n" + "MKLE\n" * 60_000, "record a is longer than the limit"),
    "long line": (gzip.compress(b">a\n" + b"M" * 12_000_000), "line 2: .* longer than the limit"),
}


@pytest.mark.parametrize("kind", WRONG)
def test_a_wrong_file_is_named_with_its_fault(tmp_path, kind):
    content, message = WRONG[kind]
    with pytest.raises(ParadriftError, match=rf"wrong\.faa.*{message}"):
        read(write(tmp_path / "wrong.faa", content))


def test_limits_on_count_and_unpacked_size(tmp_path, monkeypatch):
    bomb = write(tmp_path / "bomb.gz", gzip.compress(b"\n" * 5_000_000))
    with pytest.raises(ParadriftError, match="unpacks to more than"):
        read_proteome(Source("bomb", TextFile(bomb, max_bytes=2**21)))
    monkeypatch.setattr(limits, "PROTEINS", 2)
    with pytest.raises(ParadriftError, match="limit of 2 proteins"):
        read(write(tmp_path / "p.faa", CLEAN))


def test_a_folder_gives_its_proteomes_by_name(tmp_path):
    for name in ("b.pep.gz", "a v1.2.fasta", "notes.txt", "._a.faa"):
        write(tmp_path / name, CLEAN)
    assert [source.name for source in find_sources(tmp_path)] == ["a v1.2", "b"]


@pytest.mark.parametrize("is_zipped", [True, False])
def test_an_ncbi_download_uses_its_gff(tmp_path, is_zipped):
    gff = "".join(
        f"c1\t.\tCDS\t5\t9\t.\t+\t0\tParent=gene-G;protein_id={p}\n" for p in ("P.1", "Q.1")
    )
    members = {
        "ncbi_dataset/data/GCF_1.1/protein.faa": ">P.1\nMKLE\n>Q.1\nMKLEW\n",
        "ncbi_dataset/data/GCF_1.1/genomic.gff": gff,
        "ncbi_dataset/data/GCF_1.1/genomic.gbff": GENBANK,
    }
    for name, text in members.items():
        write(tmp_path / "mine" / name, text)
    proteome = read(
        write(tmp_path / "mine.zip", zipped(members)) if is_zipped else tmp_path / "mine"
    )
    assert (proteome.name, [protein.gene for protein in proteome.proteins]) == ("mine", ["G", "G"])
