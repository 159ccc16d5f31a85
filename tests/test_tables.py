"""Side tables and tables of hits."""

import pytest

from helpers import fasta, proteome_of, read, write
from paradrift import ParadriftError
from paradrift._core.inputs.hits.hit_table import read_hits
from paradrift._core.inputs.tables.side_tables import read_gene_list, read_gene_map, read_ohnologs

PROTEOME = proteome_of({"a1": 100, "b2": 100, "c3": 100, "d4": 100})


@pytest.mark.parametrize("delimiter", ["\t", ",", ";", " "])
@pytest.mark.parametrize(
    "top", ["", "gene1|gene2|round\n", "My pairs||\n||\nGene_A|Gene_B|Round\n"]
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_pairs_as_spreadsheets_save_them(tmp_path, delimiter, top, encoding):
    text = f"{top}a1|b2|1\r\nd4|c3|2E+00\r\n".replace("|", delimiter)
    warnings = []
    found = read_ohnologs(write(tmp_path / "t", text.encode(encoding)), PROTEOME, warnings)
    assert (found, warnings) == ([(0, 1, 1), (2, 3, 2)], [])


def test_other_numbers_are_not_taken_for_rounds(tmp_path):
    path = write(tmp_path / "t", "x\tfirst\tsecond\tsupport\nk\ta1\tb2\t4\n")
    assert read_ohnologs(path, PROTEOME, []) == [(0, 1, 1)]


def test_ids_that_match_nothing_are_reported_even_in_the_first_row(tmp_path):
    warnings = []
    assert read_gene_list(write(tmp_path / "t", 'z9\n"a1"\n c3 \ny8\n'), PROTEOME, warnings) == {
        0,
        2,
    }
    assert "2 IDs" in warnings[0]
    assert "z9, y8" in warnings[0]
    with pytest.raises(ParadriftError, match="no row holds"):
        read_gene_list(write(tmp_path / "t", "z9\n"), PROTEOME, [])


def test_genes_are_found_by_accession_and_by_unshared_symbol(tmp_path):
    headers = ["sp|P00001|A_X x GN=ONE", "sp|P00002|B_X x GN=SAME", "sp|P00003|C_X x GN=SAME"]
    proteome = read(write(tmp_path / "p.faa", fasta(dict.fromkeys(headers, "MKLE"))))
    assert read_gene_list(write(tmp_path / "t", "ONE\nP00003\nSAME\n"), proteome, []) == {0, 2}


@pytest.mark.parametrize(
    "text",
    ["a1,G\nb2,G\nc3,NA\n", "G;a1\nG;b2\n", "Transcript\tProtein\tGene ID\nt\ta1\tG\nu\tb2\tG\n"],
)
def test_a_gene_map_in_any_column_order(tmp_path, text):
    assert read_gene_map(write(tmp_path / "t", text), PROTEOME.proteins, []) == {0: "G", 1: "G"}


@pytest.mark.parametrize(("text", "message"), [("a1\n", "two columns"), ("a1,G\na1,H\n", "line 2")])
def test_a_wrong_gene_map(tmp_path, text, message):
    with pytest.raises(ParadriftError, match=message):
        read_gene_map(write(tmp_path / "t", text), PROTEOME.proteins, [])


ROW = "a1\tb2\t47.4\t95\t48\t1\t1\t93\t1\t95\t1e-30\t88.5\n"
FIELDS = (
    "# Fields: subject acc.ver, query acc.ver, evalue, bit score, identical, alignment length\n"
)
TABLES = {
    "blast": ROW,
    "comments": f"# BLASTP 2.12\n# Query: a1\n{ROW}\n# BLAST processed 1 queries\n",
    "mmseqs": ROW.replace("47.4", "0.473"),
    "csv": ROW.replace("\t", ","),
    "decimal commas": ROW.replace("\t", ";").replace(".", ","),
    "decimal commas between tabs": ROW.replace(".", ","),
    "title": f"My hits\n{ROW}",
    "padded title": "My hits" + "\t" * 11 + f"\n{ROW}",
    "named fields": f"{FIELDS}b2\ta1\t1e-30\t88.5\t45\t95\n",
    "header": "query\ttarget\tfident\talnlen\tevalue\tbits\na1\tb2\t0.473\t95\t1e-30\t88.5\n",
    "more columns": ROW.replace("\n", "\t100\tsome, title\n"),
}


def hits(tmp_path, text, warnings=None, proteome=PROTEOME):
    path = write(tmp_path / "hits.tsv", text)
    return (
        read_hits(path, proteome, 1e-10, [] if warnings is None else warnings).to_numpy().tolist()
    )


@pytest.mark.parametrize("style", TABLES)
def test_every_aligners_table(tmp_path, style):
    assert hits(tmp_path, TABLES[style]) == [[0, 1, 45, 95, 1e-30, 88.5]]


def test_identical_sites_are_exact_where_the_printed_identity_is_not(tmp_path):
    row = "a1\tb2\t95.0\t4000\t201\t0\t1\t4000\t1\t4000\t0\t999\n"
    assert hits(tmp_path, row)[0][2] == 3799


def test_hits_to_other_species_are_left_out_and_counted(tmp_path):
    warnings = []
    assert len(hits(tmp_path, ROW + ROW.replace("b2", "mouse7"), warnings)) == 1
    assert "1 hit" in warnings[0]
    assert "mouse7" in warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no hits"),
        (ROW.replace("a1", "X_a1").replace("b2", "X_b2"), "X_a1.* do not match"),
        (ROW.replace("b2", "a1"), "only itself"),
        (ROW.replace("1e-30", "0.01"), "cutoff"),
        (ROW * 3 + ROW[:20], "line 4: .* not a whole row"),
        (ROW + ROW.replace("47.4", "470"), "line 2"),
        (">a1\nMKLE\n", "line 1: .* twelve standard columns"),
        ("qseqid\tsseqid\tevalue\na1\tb2\t0\n", "need a query"),
    ],
)
def test_a_table_that_cannot_serve_is_refused(tmp_path, text, message):
    with pytest.raises(ParadriftError, match=message):
        hits(tmp_path, text)


def test_a_cut_table_is_told_from_a_whole_family_and_from_a_triangle(tmp_path):
    proteome = proteome_of({f"p{number}": 100 for number in range(12)})

    def table(keep):
        links = [(q, s) for q in range(12) for s in range(12) if keep(q, s)]
        return "".join(ROW.replace("a1", f"p{q}").replace("b2", f"p{s}") for q, s in links)

    assert len(hits(tmp_path, table(lambda q, s: True), proteome=proteome)) == 144
    assert len(hits(tmp_path, table(lambda q, s: q < s), proteome=proteome)) == 66
    with pytest.raises(ParadriftError, match="cut at 5 hits per query"):
        hits(tmp_path, table(lambda q, s: s < 5), proteome=proteome)
    with pytest.raises(ParadriftError, match="cut at 5 hits per query"):
        hits(tmp_path, table(lambda q, s: (s - q + 1) % 12 < 5), proteome=proteome)
