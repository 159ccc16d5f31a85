"""Every format of functional terms gives the same rows, or a message that says what is wrong."""

import gzip
import random

import pytest

from helpers import damaged, proteome_of, write
from paradrift._core.inputs.records import Protein, Proteome
from paradrift._core.inputs.tables.annotations import read_annotations
from paradrift.errors import ParadriftError

PROTEOME = proteome_of({"g1.1": 9, "g1.2": 8, "g2.1": 9, "g3.1": 9})
RIBOSOME, TRANSLATION, KINASE = "GO:0003735", "GO:0006412", "GO:0004672"
BOTH = f"{RIBOSOME},{TRANSLATION}"
GO = [(0, RIBOSOME), (0, TRANSLATION), (1, KINASE)]
MD5 = "0123456789abcdef" * 2


def tabs(*rows):
    return "".join("\t".join(row) + "\n" for row in rows)


def eggnog(columns, go_column, header=None, pfam_column=None):
    rows = [header or []]
    for name, go, pfam in [
        ("g1.1", BOTH, "-"),
        ("g2.1", KINASE, "Pkinase,SH2"),
        ("g3.1", "-", "-"),
    ]:
        row = [name, "4932.X", "1e-50", "200.5", "COG1@1|root" if pfam_column else "Fungi"]
        row += ['"a text, like GO:0000001'] + ["-"] * (columns - 6)
        row[go_column] = go
        if pfam_column:
            row[pfam_column] = pfam
        rows.append(row)
    return tabs(*rows)


def titles(first, columns, **placed):
    names = {column: title for title, column in placed.items()}
    return [first, *(names.get(column, "other") for column in range(1, columns))]


def match(name, analysis, signature, description, *optional):
    place = ["1", "9", "1.0E-9", "T", "01-01-2020"]
    return [name, MD5, "9", analysis, signature, description, *place, *optional]


def feature(kind, attributes, chromosome="chr1"):
    return [chromosome, "source", kind, "1", "90", ".", "+", ".", attributes]


def association(name, qualifier, term, synonyms="", kind="protein"):
    evidence = ["PMID:1", "IDA", "GO:0000001", "F", "a name"]
    return ["DB", "X9", name, qualifier, term, *evidence, synonyms, kind, "taxon:1", "2020", "DB"]


WITH_PFAM_NAMES = {
    "eggNOG 2.1": "## emapper-2.1.12\n"
    + eggnog(21, 9, titles("#query", 21, GOs=9, PFAMs=20), 20)
    + "## 3 queries scanned\n",
    "eggNOG 2.1 without its #": eggnog(22, 9, titles("query", 22, GOs=9, PFAMs=20), 20),
    "eggNOG 2.1 without a header": eggnog(21, 9, None, 20),
    "eggNOG with narrow groups": eggnog(24, 12, None, 23),
    "some of eggNOG's columns": f"GOs\t#query\tPFAMs\n{BOTH}\tg1\t-\n{KINASE}\tg2\tSH2,Pkinase\n",
    "eggNOG's GFF": tabs(
        feature("CDS", f"ID=g1.1;em_GOs={BOTH};em_PFAMs=-"),
        feature("CDS", f"ID=g2.1;em_GOs={KINASE};em_PFAMs=Pkinase,SH2"),
    ),
}
WITH_PFAM = {
    "InterProScan": tabs(
        match("g1.1", "PANTHER", "PTHR1", "-", "-", "-", f"{RIBOSOME}(PANTHER)", "-"),
        match("g1.2", "CDD", "cd1", "x", "IPR000001", "y", f"{RIBOSOME}|{TRANSLATION}(InterPro)"),
        match("g2.1", "Pfam", "PF00069", "Kinase, domain"),
        match("g2.1", "SMART", "SM1", "like PF00001", "IPR000002", "z", KINASE),
        match("g3.1", "Coils", "Coil", "", "-", "-"),
    ),
    "InterProScan's GFF3": "##gff-version 3\n"
    + tabs(
        feature("polypeptide", "ID=g1.1", "g1.1"),
        feature("protein_match", f'ID=m$1;Ontology_term="{RIBOSOME}","{TRANSLATION}"', "g1.1"),
        feature(
            "protein_match",
            f'Name=PF00069;signature_desc=Kinase, domain;Ontology_term="{KINASE}"',
            "g2.1",
        ),
    )
    + "##FASTA\n>g1.1\nMMM\n",
    "three columns": f'g1,"{BOTH}",\ng2,PF00069.28,"Kinase, domain"\ng2,{KINASE},IEA\n',
    "BioMart": "Gene,Transcript,GO term accession,GO term name\n"
    + f'g1,t1,"{BOTH}",\ng2,t2,{KINASE},\ng2,t2,PF00069,"Kinase, domain"\n',
    "terms first": f"term\tgene\tname\n{BOTH}\tg1\n{KINASE}\tg2\nPF00069\tg2\tKinase, domain\n",
}
WITH_GO = {
    "eggNOG 1": eggnog(13, 5, titles("#query_name", 13, GO_terms=5)),
    "eggNOG 1 without a header": eggnog(13, 5),
    "eggNOG 2.0": eggnog(22, 6, titles("#query_name", 17, GOs=6)),
    "eggNOG 2.0 without a header": eggnog(22, 6),
    "terms on genes": tabs(
        feature("gene", f"ID=g1;Ontology_term={BOTH},SO:0000704;Note=not GO:0000001"),
        feature("tRNA_gene", "ID=t1;Ontology_term=GO:0000002"),
        feature("gene", f"ID=locus2;Dbxref={KINASE}"),
        feature("mRNA", "ID=rna2;Parent=locus2"),
        feature("CDS", "Parent=rna2;protein_id=g2.1"),
    ),
    "terms on parts": tabs(
        feature("CDS", f"Parent=rna1;Ontology_term={BOTH.replace(':', '%3A')}"),
        feature("mRNA", "ID=rna1;Parent=gene:g1"),
        feature("gene", "ID=gene:g1"),
        feature("CDS", f"Parent=g2.1;Dbxref=GeneID:5,{KINASE}"),
    ),
    "GTF": tabs(
        feature("CDS", f'gene_id "g1"; db_xref "{RIBOSOME}"; db_xref "{TRANSLATION}";'),
        feature("CDS", f'gene_id "g2"; Ontology_term "{KINASE}";'),
    ),
    "GAF": "!gaf-version: 2.2\n"
    + tabs(
        association("g1", "enables", RIBOSOME),
        association("ABC1", "", TRANSLATION, "other|g1"),
        association("g2", "enables", KINASE),
        association("g3", "NOT|enables", KINASE),
        association("t1", "enables", KINASE, kind="tRNA"),
    ),
    "one a row": f"g1.1\t{RIBOSOME}\ng1.2\t{RIBOSOME}\ng1.2\t{TRANSLATION}\ng2\t{KINASE}\ng3\tNA\n",
    "a title": f"Table 2, terms\n\nGene ID\tGO\ng1\t{RIBOSOME}; {TRANSLATION}\ng2\t{KINASE}\ng3\n",
    "commas": f"gene,term\ng1,{BOTH}\ng2,{KINASE}\n",
    "semicolons": f"g1;{RIBOSOME}|{TRANSLATION}\ng2;{KINASE.lower()}\n",
    "spaces": f"g1  {RIBOSOME} {TRANSLATION}\ng2 {KINASE}\n",
    "a space and commas": f"g1 {BOTH}\ng2 {KINASE}\n",
    "a cell for each": f"g1\t{RIBOSOME}\t{TRANSLATION}\t{RIBOSOME}\ng2\t{KINASE}\n",
    "R's table": f'"gene" "term"\n"1" "g1" "{BOTH}"\n"2" "g2" "{KINASE}"\n',
    "R's CSV": f'"","term","gene"\n"1","{BOTH}","g1"\n"2","{KINASE}","g2"\n',
    "words around": f"g1\tribosome [{RIBOSOME}]; translation [{TRANSLATION}]\ng2\t{KINASE}\n",
    "a wide export": tabs(
        ["g1", "g1.1", "x", BOTH], ["g2", "g2.1", "y", KINASE], ["g3", "g3.1", "NOT", KINASE]
    ),
    "a word between": f"g1\tprocess\t{BOTH}\ng2\tfunction\t{KINASE}\n",
    "other isoforms": f"g1.7\t{BOTH}\nsp|g2.1|NAME\t{KINASE}\n",
}
ALL = WITH_GO | WITH_PFAM | WITH_PFAM_NAMES


@pytest.fixture
def read(tmp_path):
    def rows_and_warnings(content, proteome=PROTEOME, **options):
        warnings = []
        table = read_annotations(write(tmp_path / "terms", content), proteome, warnings, **options)
        assert list(table) == ["gene_id", "term", "description"]
        return list(table.itertuples(index=False, name=None)), warnings

    return rows_and_warnings


@pytest.mark.parametrize("name", ALL)
def test_every_format_gives_the_same_rows(read, name):
    expected = [(*row, None) for row in GO]
    expected += [(1, "PF00069", "Kinase, domain")] * (name in WITH_PFAM)
    expected += [(1, "Pkinase", None), (1, "SH2", None)] * (name in WITH_PFAM_NAMES)
    assert read(ALL[name]) == (expected, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_packing_and_encoding_change_nothing(read, encoding):
    text = ALL["InterProScan"]
    assert read(gzip.compress(text.replace("\n", "\r\n").encode(encoding))) == read(text)


def test_refseq_gives_descriptions(read):
    experiment = f"EXISTENCE:direct assay:{KINASE} kinase activity [PMID:1],EXISTENCE:other"
    text = tabs(
        feature("CDS", "protein_id=g1.1;go_process=a%2C b|0003735|1,2|IEA,c|0006412||IEA"),
        feature("CDS", f"protein_id=g2.1;experiment={experiment}"),
    )
    rows, _ = read(text)
    assert rows == [(0, RIBOSOME, "a, b"), (0, TRANSLATION, "c"), (1, KINASE, "kinase activity")]


@pytest.mark.parametrize("delimiter", "\t; ")
def test_any_text_is_a_term_and_only_accessions_are_split(read, delimiter):
    text = "gene=function\ng1=cell wall, outer\ng2=ko:K00001,IPR000719\ng3=-\n"
    rows, warnings = read(text.replace("=", delimiter))
    assert rows == [(0, "cell wall, outer", None), (1, "IPR000719", None), (1, "ko:K00001", None)]
    assert warnings == []


@pytest.mark.parametrize(("sequence", "genes"), [("MA", [0, 1, 2]), ("MC", [2])])
def test_a_repeated_id_names_all_its_genes_only_if_their_proteins_are_equal(read, sequence, genes):
    proteins = [Protein("p", "", "MA", "a"), Protein("p#2", "", sequence, "b")]
    proteins[1].evidence.repeats = "p"
    proteome = Proteome("test", "", [*proteins, Protein("q", "", "MD", "c")], "written")
    rows, warnings = read(f"p\t{KINASE}\nq\t{KINASE}\n", proteome)
    assert [row[0] for row in rows] == genes
    assert len(warnings) == (len(genes) == 1)


def test_what_is_left_out_is_counted(read):
    _, (warning,) = read(f"x1\t{KINASE}\ng1\t{KINASE}\nx2\t{KINASE}\nx3\t-\n")
    assert "2 IDs" in warning
    assert "(x1, x2)" in warning
    assert "1 of 3 genes" in warning
    _, (warning,) = read(ALL["InterProScan"] + f"g3.1\t{MD5}\t9\tPf")
    assert "(line 6)" in warning


def test_a_file_may_serve_other_genomes(read):
    others = "".join(f"x{number}\t{KINASE}\n" for number in range(5_000))
    rows, (warning,) = read(others, required=False)
    assert rows == []
    assert "x0, x1" in warning
    assert read(others + ALL["one a row"], required=False) == read(ALL["one a row"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\n", "empty"),
        (">g1.1\nMMM\n", "FASTA"),
        ('<?xml version="1.0"?>\n<protein-matches>', "XML.*InterProScan's TSV"),
        ('{"results": []}', "JSON"),
        ("g1\ng2\n", "no terms"),
        ("# only a comment\n", "no terms"),
        (tabs(feature("gene", "ID=g1")), "no terms"),
        (tabs(match("g1.1", "Coils", "Coil", "-")), "--goterms"),
        (f"x1\t{KINASE}\n", "like x1, .* g1.1"),
        (f"{KINASE},x1\n", "like x1,"),
        (f"G1\t{KINASE}\n", "letter case"),
        ("g1.1\tg1\ng2.1\tg2\n", "several genes"),
        (f"{KINASE}\tkinase\tg1\tg2\n", "several genes"),
        ("chr1\t1\t90\tg1\n", "no other holds GO or Pfam"),
    ],
)
def test_another_file_is_refused(read, content, message):
    with pytest.raises(ParadriftError, match=message):
        read(content)


def test_a_damaged_file_is_read_or_refused(read):
    rng = random.Random(1)
    for text in [*ALL.values()] * 6:
        try:
            rows, _ = read(damaged(text, rng))
        except ParadriftError:
            continue
        keys = [row[:2] for row in rows]
        assert keys == sorted(set(keys))
        assert all(gene in PROTEOME.gene_ids and term.strip() for gene, term in keys)
