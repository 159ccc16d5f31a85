"""A side table's columns are held against the proteins, whatever R or a spreadsheet made of them."""

import pandas as pd
import pytest

from annotations import isoforms, loci, proteins_fasta, simulate_genome
from helpers import read, write
from paradrift import ParadriftError
from paradrift._core.inputs.hits.hit_table import read_hits
from paradrift._core.inputs.tables.side_tables import read_gene_list, read_ohnologs

GENOME = simulate_genome(5, genes=24)
HEADER = "XP_000{n}.1 a protein, putative [Simulata ficta]"
COLUMNS = pd.DataFrame(
    {
        "protein": f"XP_000{one.number}.1",
        "id": f"L{one.gene:03}",
        "symbol": f"sym{(one.gene + 1) // 2}",
        "transcript": f"XM_{one.number}",
        "biotype": "protein_coding" if one.gene % 7 else "IG_V_gene",
        "chromosome": one.chromosome,
        "start": one.start,
        "end": one.end,
        "phase": one.gene % 3,
        "length": 50_000,
    }
    for one in GENOME.transcripts
)


def r_table(table, separator, has_row_names=True):
    """As write.table saves it: quoted, and the row names with no title."""
    text = table.set_axis([str(n + 1) for n in range(len(table))]).to_csv(
        sep=separator, index=has_row_names, quoting=2
    )
    return text.removeprefix(f'""{separator}')


WRITERS = {
    "plain": lambda table: table.to_csv(sep="\t", index=False),
    "write.table": lambda table: r_table(table, " "),
    "write.table with tabs": lambda table: r_table(table, "\t"),
    "write.table without quotes": lambda table: r_table(table, "\t").replace('"', ""),
    "write.table without row names": lambda table: r_table(table, " ", False),
    "write.table without titles": lambda table: r_table(table, "\t").partition("\n")[2],
    "write.csv": lambda table: '"",' + r_table(table, ","),
    "pandas": lambda table: table.to_csv(),
    "IDs as row names": lambda table: r_table(table, "\t", False).partition("\t")[2],
    "IDs as the index": lambda table: "," + table.to_csv(index=False).partition(",")[2],
    "default titles": lambda table: r_table(
        table.set_axis([f"V{n + 1}" for n in range(table.shape[1])], axis=1), " "
    ),
}


@pytest.fixture
def proteins(tmp_path):
    return write(tmp_path / "p.faa", proteins_fasta(GENOME, HEADER))


def mapped(proteins, text):
    return read(proteins, gene_map=write(proteins.with_name("map"), text))


def placed(proteins, text):
    return read(proteins, positions=write(proteins.with_name("places"), text))


def assert_genes_are_right(found):
    assert (isoforms(loci(found)), found.warnings) == (isoforms(GENOME.loci), [])
    assert found.proteins[0].gene == "L001"


@pytest.mark.parametrize("writer", WRITERS)
def test_tables_from_r_and_pandas(proteins, writer):
    save = WRITERS[writer]
    assert_genes_are_right(mapped(proteins, save(COLUMNS[["protein", "id"]])))
    found = placed(proteins, save(COLUMNS[["protein", "chromosome", "start", "end"]]))
    assert [one.position for one in found.proteins] == [
        (one.chromosome, one.start) for one in GENOME.transcripts
    ]
    pairs = pd.DataFrame(
        {"first": COLUMNS["protein"][:5], "second": COLUMNS["protein"][5:10].array}
    )
    path, warnings = write(proteins.with_name("pairs"), save(pairs)), []
    assert ([rounds for *_, rounds in read_ohnologs(path, found, warnings)], warnings) == (
        [1] * 5,
        [],
    )


@pytest.mark.parametrize(
    "titles",
    [
        {"protein": "protein_id", "biotype": "gene_biotype", "id": "gene_id"},
        {"protein": "tx", "biotype": "Gene type", "id": "parent"},
        {"symbol": "Gene name", "id": "Gene stable ID", "protein": "Protein stable ID"},
        {"symbol": "gene", "id": "locus_tag", "protein": "product_accession"},
        {"protein": "p", "start": "gene_start", "chromosome": "seq", "id": "gene"},
        {"protein": "a", "transcript": "b", "biotype": "c", "symbol": "d", "id": "e"},
        {"protein": "protein", "biotype": "gene_class", "id": "name"},
        {"protein": "source_id", "id": "gene_source_id"},
        {"protein": "a", "id": "Gene stable ID version", "transcript": "Transcript stable ID"},
    ],
    ids=lambda titles: ",".join(titles.values()),
)
def test_the_column_of_genes_is_the_one_that_joins_isoforms(proteins, titles):
    table = COLUMNS[list(titles)].rename(columns=titles)
    assert_genes_are_right(mapped(proteins, table.to_csv(sep="\t", index=False)))


def test_a_last_column_without_a_title_shifts_none(proteins):
    rows = COLUMNS[["protein", "id", "transcript"]].to_csv(index=False, header=False)
    assert_genes_are_right(mapped(proteins, f"accession,gene\n{rows}"))


@pytest.mark.parametrize("title", ["gene_biotype", "gene"])
def test_a_map_that_only_describes_the_genes_is_refused(proteins, title):
    with pytest.raises(ParadriftError, match="Add a column of gene IDs"):
        mapped(proteins, COLUMNS[["protein", "biotype"]].to_csv(index=False, header=["id", title]))


def test_the_columns_of_places_are_those_that_hold_places(proteins):
    table = COLUMNS[["protein", "length", "phase", "transcript", "chromosome", "start"]]
    titles = ["id", "chr_length", "start_phase", "seq_id", "scaffold", "cds_start"]
    found = placed(proteins, table.to_csv(index=False, header=titles))
    assert found.proteins[-1].position == ("chr3", GENOME.transcripts[-1].start)


DECORATIONS = [
    "ref|{}|",
    "gi|123|ref|{}|",
    "lcl|{}",
    "gnl|Lab|{}",
    ">{} a protein, putative [Simulata ficta]",
    "{} another description than the file has",
]


@pytest.mark.parametrize("separator", "\t,")
@pytest.mark.parametrize("decoration", DECORATIONS)
def test_decorated_names_in_any_table(proteins, decoration, separator):
    table = COLUMNS.assign(protein=COLUMNS["protein"].map(decoration.format))

    def text(*columns):
        return table[list(columns)].to_csv(sep=separator, index=False, header=False)

    assert_genes_are_right(found := mapped(proteins, text("protein", "id")))
    assert all(
        one.position for one in placed(proteins, text("protein", "chromosome", "start")).proteins
    )
    listed = write(proteins.with_name("list"), "\n".join(table["protein"]))
    assert len(read_gene_list(listed, found, [])) == len(GENOME.loci)


def test_a_header_of_two_words_is_not_taken_for_two_columns(tmp_path):
    proteins = write(tmp_path / "p.faa", proteins_fasta(GENOME, "XP_000{n}.1 kinase"))
    table = COLUMNS[["protein", "id"]].assign(protein=COLUMNS["protein"] + " kinase")
    assert_genes_are_right(mapped(proteins, table.to_csv(sep="\t", index=False, header=False)))


def hit_rows(names, scale=(1, 1), more=""):
    """Each protein against itself, and the first against the second."""
    pairs = [(n, n) for n in range(len(names))] + [(0, 1), (1, 0)]
    return "".join(
        f"{COLUMNS['protein'][a]}\t{names[b]}\t100\t{size * min(scale)}\t0\t0\t"
        f"1\t{size * scale[0]}\t1\t{size * scale[1]}\t1e-50\t200{more}\n"
        for a, b in pairs
        for size in [len(GENOME.transcripts[a].protein) if a == b else 30]
    )


@pytest.mark.parametrize("decoration", DECORATIONS)
def test_decorated_names_in_hits(proteins, decoration):
    path = write(proteins.with_name("hits"), hit_rows(COLUMNS["protein"].map(decoration.format)))
    assert len(read_hits(path, read(proteins), 1e-10, [])) == len(COLUMNS) + 2


@pytest.mark.parametrize("scale", [(3, 3), (3, 1), (1, 3)], ids=["blastn", "blastx", "tblastn"])
def test_hits_of_nucleotides_are_refused(proteins, scale):
    path = write(proteins.with_name("hits"), hit_rows(COLUMNS["protein"], scale))
    with pytest.raises(ParadriftError, match="counts nucleotides"):
        read_hits(path, read(proteins), 1e-10, [])


def test_named_columns_with_no_identical_sites_are_mmseqs_guesses(proteins):
    titles = (
        "query target pident alnlen mismatch gapopen qstart qend tstart tend evalue bits nident"
    )
    text = titles.replace(" ", "\t") + "\n" + hit_rows(COLUMNS["protein"], more="\t0")
    with pytest.raises(ParadriftError, match="nident 0"):
        read_hits(write(proteins.with_name("hits"), text), read(proteins), 1e-10, [])


@pytest.mark.parametrize(
    "date", ["1-Mar", "Mar-01", "01.03.2024", "2024-03-01", "45352", "2.31E+19"]
)
def test_genes_that_a_spreadsheet_joined_are_named_and_parted(proteins, date):
    table = COLUMNS[["protein", "id"]].replace({"L001": date, "L002": date})
    found = mapped(proteins, table.to_csv(index=False))
    assert isoforms(loci(found)) == isoforms(GENOME.loci)
    assert f"dates or rounded numbers ({date})" in found.warnings[0]


def test_a_date_that_matches_no_gene_is_called_one(proteins):
    listed, warnings = write(proteins.with_name("list"), "XP_000101.1\n2-Sep\n"), []
    read_gene_list(listed, read(proteins), warnings)
    assert "dates or rounded numbers (2-Sep)" in warnings[1]


def test_rounded_starts_are_refused_or_named_but_rs_exact_ones_pass(proteins):
    table = COLUMNS[["protein", "chromosome", "start"]].assign(start=10**8 + 500 * COLUMNS["start"])
    rounded = table.assign(start=table["start"].map("{:.2E}".format))
    with pytest.raises(ParadriftError, match=r"1.00E\+08, which a spreadsheet has rounded"):
        placed(proteins, rounded.to_csv(index=False))
    saved_again = rounded.assign(start=rounded["start"].astype(float).astype(int))
    assert (
        "the same start as another" in placed(proteins, saved_again.to_csv(index=False)).warnings[0]
    )
    exact = table.assign(start=[f"{n % 9 + 1}e+0{5 + n // 9}" for n in range(len(table))])
    assert placed(proteins, exact.to_csv(index=False)).warnings == []


def test_a_table_as_long_as_a_spreadsheet_is_questioned(proteins):
    listed, warnings = write(proteins.with_name("list"), "XP_000101.1\n" * 2**16), []
    read_gene_list(listed, read(proteins), warnings)
    assert "as many as a spreadsheet holds" in warnings[0]
