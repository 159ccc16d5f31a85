"""Which proteins are one gene, and where it lies. All headers are made up."""

import numpy as np
import pytest

from helpers import fasta, random_protein, read, write
from paradrift import ParadriftError
from paradrift._core.steps.cautions import warn_about_input

HEADERS = {
    "Y1.1a wormpep=CE1 gene=WBGene01 locus=abc-1": "WBGene01",
    "ENSP01.2 pep chromosome:GRCh38:7:100:900:1 gene:ENSG01.4 transcript:ENST01.1": "ENSG01.4",
    "sp|P00001-2|ABC_HUMAN Isoform 2 of Abc OS=X GN=ABC": "P00001",
    "tr|A0A000|A0A000_HUMAN Isoform of P00001, Abc OS=X GN=ABC": "P00001",
    "lcl|NC_1.1_prot_NP_1.1_1 [gene=abc] [locus_tag=b0001] [location=190..255]": "b0001",
    "lcl|NC_1.1_prot_XP_1.1_1 [gene=abc] [db_xref=CCDS:1,GeneID:42] [protein=x]": "GeneID:42",
    "FBpp01 type=polypeptide; loc=X:join(5..9,20..40); parent=FBgn07,FBtr01;": "FBgn07",
    "Plant.01G01.2.p pacid=1 transcript=Plant.01G01.2 locus=Plant.01G01 ID=x": "Plant.01G01",
    "AT1G01010.2 | Symbols: ABC": "AT1G01010",
    "g12.t2": "g12",
    "file_1_file_1_jg12.t1": "file_1_file_1_jg12",
    "FUN_000001-T2 FUN_000001": "FUN_000001",
    "TRINITY_DN1_c0_g1_i2.p1 TRINITY_DN1_c0_g1~~TRINITY_DN1_c0_g1_i2.p1 ORF": "TRINITY_DN1_c0_g1",
    "Tr_5.p2 GENE.Tr_5~~Tr_5.p2 ORF type:complete": "Tr_5",
    "PTET.51.1.P0460139": "PTET.51.1.G0460139",
}


def proteome(tmp_path, headers, **genes):
    text = fasta({header: "MKLE" + "W" * number for number, header in enumerate(headers)})
    return read(write(tmp_path / "p.faa", text), **genes)


def genes_of(proteome):
    return [protein.gene for protein in proteome.proteins]


@pytest.mark.parametrize("header", HEADERS)
def test_the_gene_is_found_in_the_header(tmp_path, header):
    assert genes_of(proteome(tmp_path, [header])) == [HEADERS[header]]


@pytest.mark.parametrize(
    "headers",
    [
        ["NP_000001.1 abc", "NP_000001.2 abc"],
        ["SPAC1.01:pep", "SPAC1.02:pep"],
        ["SCP1.100", "SCP1.118"],
        ["contig1.t1", "contig1.t2"],
        ["YAL001W", "YAL001W-A"],
        ["sp|P1|H4_HUMAN x GN=H4", "sp|P2|H4B_HUMAN x GN=H4"],
        ["lcl|a [gene=tnpA]", "lcl|b [gene=tnpA]"],
        ["a similar to gene:xyz", "b similar to gene:xyz"],
        ["a gene=NA", "b gene=NA"],
    ],
)
def test_no_guess_merges_different_genes(tmp_path, headers):
    assert len(set(genes_of(proteome(tmp_path, headers)))) == 2


@pytest.mark.parametrize(
    ("header", "position"),
    [
        ("a start=50 chr=2", ("2", 50)),
        ("ENSP01 pep chromosome:GRCh38:7:100:900:1 gene:ENSG01", ("7", 100)),
        ("YAL001C ABC SGDID:S1, Chr IV from 900-100, Verified", ("IV", 900)),
        ("contig_1_7 # 300 # 900 # -1 # ID=1_7", ("contig_1", 300)),
        ("AT3G01020.1", ("3", 1020)),
        ("lcl|NC_1.1_prot_NP_1.1_1 [location=complement(<190..255)]", ("NC_1.1", 190)),
        ("Tr_5.p2 GENE.Tr_5~~Tr_5.p2 ORF type:complete Tr_5:1-90(+)", None),
        ("LOCUS_00012 the order of records is no evidence", None),
    ],
)
def test_positions(tmp_path, header, position):
    assert proteome(tmp_path, [header]).proteins[0].position == position


def test_the_longest_isoform_stands_for_its_gene(tmp_path):
    found = proteome(tmp_path, ["g1.t1", "g1.t2", "g2.t1"])
    assert (found.longest, found.gene_rule) == ([1, 2], "AUGUSTUS/BRAKER's gene")


def test_a_pattern_overrules_the_header_and_reports_what_it_misses(tmp_path):
    found = proteome(tmp_path, ["x-RA gene=1", "x-RB gene=2", "y"], gene_pattern=r"^(\w+)-R")
    assert genes_of(found) == ["x", "x", "y"]
    assert "1 protein got no gene" in found.warnings[0]
    with pytest.raises(ParadriftError, match="matches no header"):
        proteome(tmp_path, ["y"], gene_pattern="z")


def feature(kind, start, attributes):
    return f"chr1\t.\t{kind}\t{start}\t999\t.\t+\t.\t{attributes}\n"


ANNOTATIONS = {
    "ncbi": feature("gene", 10, "ID=gene-G;Name=abc")
    + "".join(
        feature("mRNA", 20, f"ID=rna-{n};Parent=gene-G")
        + feature("CDS", 30, f"ID=cds-P{n}.1;Parent=rna-{n};protein_id=P{n}.1")
        for n in "12"
    ),
    "children first": "".join(feature("mRNA", 20, f"ID=P{n}.1;Parent=G") for n in "12")
    + feature("gene", 10, "ID=G")
    + "##FASTA\n>chr1\nACGT\n",
    "ensembl": feature("gene", 10, "ID=gene:G")
    + "".join(feature("CDS", 30, f"ID=CDS:P{n};Parent=gene:G;protein_id=P{n}") for n in "12"),
    "gtf": "".join(feature("CDS", 10, f'gene_id "G"; transcript_id "P{n}.1";') for n in "12"),
}


@pytest.mark.parametrize("style", ANNOTATIONS)
def test_an_annotation_gives_genes_and_positions(tmp_path, style):
    gff = write(tmp_path / "a.gff", ANNOTATIONS[style])
    found = proteome(tmp_path, ["P1.1", "P2.1"], gff=gff)
    assert [(one.gene, one.position) for one in found.proteins] == [("G", ("chr1", 10))] * 2


def test_genes_that_share_a_name_in_an_annotation_stay_apart(tmp_path):
    text = "".join(feature("CDS", n, f"ID=L{n};Name=tnpA;gene=tnpA") for n in (1, 2))
    assert genes_of(proteome(tmp_path, ["L1", "L2"], gff=write(tmp_path / "a.gff", text))) == [
        "L1",
        "L2",
    ]


@pytest.mark.parametrize(
    ("text", "message"), [(ANNOTATIONS["ncbi"], "same release"), ("a\tb\n", "line 1: .* not a GFF")]
)
def test_a_wrong_annotation_is_refused(tmp_path, text, message):
    with pytest.raises(ParadriftError, match=message):
        proteome(tmp_path, ["other"], gff=write(tmp_path / "a.gff", text))


@pytest.mark.parametrize(
    ("headers", "warning"),
    [
        (["XP_1.1 kinase isoform X1 [A b]", "XP_2.1 kinase isoform X2 [A b]"], "Isoforms seem"),
        (["sp|P1|A_B x", "tr|P2|C_D y"], "UniProt merges"),
        (["WP_1.1 x", "WP_2.1 y"], "WP_ accessions"),
        (["a IS3 family transposase", "b"], "Transposons"),
        (["a pep chromosome:GRCh38:CHR_HSCHR6_1:5:9:1 gene:ENSG1"], "haplotypes"),
    ],
)
def test_warnings_from_headers(tmp_path, headers, warning):
    (found,) = warn_about_input(proteome(tmp_path, headers), set())
    assert warning in found


def test_unnamed_isoforms_are_noticed_from_their_sequences(tmp_path):
    rng = np.random.default_rng(0)
    records = {f"p{number}": random_protein(rng, 200) for number in range(20)}
    assert not list(warn_about_input(read(write(tmp_path / "p.faa", fasta(records))), set()))
    records |= {f"q{number}": records[f"p{number}"][:150] for number in range(5)}
    (found,) = warn_about_input(read(write(tmp_path / "p.faa", fasta(records))), set())
    assert "10 proteins" in found
