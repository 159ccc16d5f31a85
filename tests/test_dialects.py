"""One simulated annotation gives the same genes and places, however it is written."""

import contextlib
import csv
import io
import random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import paradrift
from annotations import (
    ANNOTATIONS,
    REWRITINGS,
    flat_file,
    genome_fasta,
    gff,
    isoforms,
    loci,
    proteins_fasta,
    simulate_genome,
    write_annotated,
)
from helpers import damaged, fasta, read, write
from paradrift import ParadriftError
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.translation import translate
from paradrift._core.inputs.genes.kinship import Kinship, kinship
from paradrift._core.steps.cautions import warn_about_input
from paradrift._released.readers import read_gff

GENOME = simulate_genome(1)
NCBI = gff(GENOME, ANNOTATIONS["NCBI"][1])


@settings(max_examples=5, phases=[Phase.generate])  # a smaller seed is no simpler case
@given(st.integers(0, 10**6))
def test_every_dialect_gives_the_same_genes_and_places(tmp_path_factory, seed):
    folder, genome = tmp_path_factory.mktemp("dialects"), simulate_genome(seed)
    dna = write(folder / "g.fna", genome_fasta(genome))
    found, rng = {}, random.Random(seed)
    for dialect in ANNOTATIONS:
        # Only their order tells records of one ID and one length apart.
        rewritings = [one for one in REWRITINGS if one != "backwards" or "each chr" not in dialect]
        proteins, annotation = write_annotated(folder, genome, dialect, rng.choice(rewritings))
        found[dialect] = read(proteins, gff=annotation)
        found[f"{dialect}, with the genome"] = read(dna, gff=annotation)
    joined = f"{gff(genome, ANNOTATIONS['NCBI'][1])}##FASTA\n{genome_fasta(genome)}"
    found["GFF with its genome"] = read(write(folder / "both.gff", joined))
    for is_embl in (False, True):
        for is_translated in (False, True):
            text = flat_file(genome, is_embl, is_translated)
            found[f"flat {is_embl} {is_translated}"] = read(write(folder / "flat", text))
    for dialect, proteome in found.items():
        assert loci(proteome) == genome.loci, dialect
        assert [one for one in proteome.warnings if "repeated ID" not in one] == [], dialect
        if dialect not in ANNOTATIONS:
            assert all(translate(one.codons) == one.sequence for one in proteome.proteins), dialect


@pytest.mark.parametrize("rewriting", REWRITINGS)
def test_every_dialect_survives_what_tools_do_to_it(tmp_path, rewriting):
    dna = write(tmp_path / "g.fna", genome_fasta(GENOME))
    wrong = []
    for dialect in ANNOTATIONS:
        proteins, annotation = write_annotated(tmp_path, GENOME, dialect, rewriting)
        for sequences in (proteins, dna):
            found = read(sequences, gff=annotation)
            said = [one for one in found.warnings if "repeated ID" not in one]
            wrong += [(dialect, sequences.name, said)] * bool(said or loci(found) != GENOME.loci)
    assert wrong == []


def test_proteins_coding_sequences_and_the_genome_give_the_same_pairs(tmp_path):
    proteins, annotation = write_annotated(tmp_path, GENOME, "AUGUSTUS")
    coding = fasta({f"g{one.gene}.t{one.isoform}": one.dna for one in GENOME.transcripts})
    runs = [
        (proteins, None),
        (write(tmp_path / "cds.fna", coding), None),
        (write(tmp_path / "g.fna", genome_fasta(GENOME)), annotation),
    ]
    first, *others = (
        paradrift.analyze(
            path, tmp_path / f"out{number}", gff=one, threads=1
        ).paralog_pairs.to_numpy()
        for number, (path, one) in enumerate(runs)
    )
    assert len(first) >= 6
    assert all(other[:, 1:].tolist() == first[:, 1:].tolist() for other in others)


def spreadsheet(text, delimiter):
    saved = io.StringIO()
    csv.writer(saved, delimiter=delimiter).writerows(row.split("\t") for row in text.splitlines())
    return saved.getvalue()


LAYOUTS = {
    "any order": lambda text: "".join(
        random.Random(0).sample(rows := text.splitlines(True), len(rows))
    ),
    "spaces": lambda text: text.replace("\t", "  "),
    "commas": lambda text: spreadsheet(text, ","),
    "semicolons": lambda text: spreadsheet(text, ";"),
    "quoted": lambda text: spreadsheet(text, "\t"),
    "titles": lambda text: f"My genes\n\t\t\nseqid\tsource\ttype\tstart\tend\n{text}",
    "case": lambda text: text.replace("Parent=", "parent=").replace("CDS", "cds"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dialect", ["NCBI", "GENCODE"])
def test_an_annotation_in_any_layout(tmp_path, dialect, layout):
    proteins, annotation = write_annotated(tmp_path, GENOME, dialect)
    write(annotation, LAYOUTS[layout](annotation.read_text()))
    assert loci(read(proteins, gff=annotation)) == GENOME.loci


@pytest.mark.parametrize(
    "header",
    [
        "Q{g:05}.{i}",
        "Q{g:05}_isoform{i}.v2",
        "t{n}_locus{g}",
        "c{g}x.{i}.{n}",
        "q{n} len=5 cluster:Z{g}",
        "q{n}|Z{g}|x",
        "q{n} Z{g} kinase",
        "Q{g}",
        "q{n} gene=sym{g}",
        "q{n} gene=same locus_tag=L{g}",
        *(ANNOTATIONS[name][0] for name in ("GENCODE", "MAKER", "EVM and PASA", "Phytozome")),
        ANNOTATIONS["AUGUSTUS, run on each chromosome"][0],
    ],
)
def test_isoforms_are_found_from_headers_alone(tmp_path, header):
    proteome = read(write(tmp_path / "p.faa", proteins_fasta(GENOME, header)))
    assert isoforms(loci(proteome)) == isoforms(GENOME.loci)


@pytest.mark.parametrize("header", ["scaffold1.{n}", "q{n} family=F1", "q{n} kinase2", "g{n}"])
def test_a_shared_word_that_is_no_gene_merges_nothing(tmp_path, header):
    proteome = read(write(tmp_path / "p.faa", proteins_fasta(GENOME, header)))
    assert len(proteome.longest) == len(GENOME.transcripts)


def copies():
    """Two pairs of paralogs, at 90% and 70% identity or so."""
    by_start = {}
    for one in GENOME.transcripts:
        by_start.setdefault(one.protein[:8], set()).add(one.protein)
    same = [sorted(group, key=len)[-2:] for group in by_start.values() if len(group) > 1]
    return [pair for pair in same if len(pair[0]) == len(pair[1])][:2]


@pytest.mark.parametrize("header", ["Z{pair}.{copy}", "z{pair}{copy} gene=tnp{pair}"])
def test_a_rule_that_holds_for_most_does_not_merge_copies(tmp_path, header):
    extra = {
        header.format(pair=pair, copy=copy): sequence
        for pair, sequences in enumerate(copies())
        for copy, sequence in enumerate(sequences, 1)
    }
    text = proteins_fasta(GENOME, "Q{g:05}.{i}" + " gene=sym{g}" * ("gene" in header)) + fasta(
        extra
    )
    proteome = read(write(tmp_path / "p.faa", text))
    assert len(proteome.longest) == len(GENOME.loci) + 4
    assert any("Parted 2 names" in sentence for sentence in proteome.reading)


@pytest.mark.parametrize(
    "headers",
    [
        ["a gene=x chr=1 start=5", "b gene=x chr=2 start=5"],
        ["a gene=x chr=1 start=5", "b gene=x chr=1 start=9000000"],
        ["T1 gene=G00001", "T1_1 gene=G00001"],
    ],
)
def test_identical_copies_under_one_name_are_parted_by_other_evidence(tmp_path, headers):
    text = fasta(dict.fromkeys(headers, GENOME.transcripts[0].protein))
    assert len(read(write(tmp_path / "p.faa", text)).longest) == 2


def test_identical_proteins_under_numbered_ids_are_not_guessed_at(tmp_path):
    records = {f"L{one.number}.{i}": one.protein for one in GENOME.transcripts[:8] for i in (1, 2)}
    proteome = read(write(tmp_path / "p.faa", fasta(records)))
    assert len(proteome.longest) == 16
    assert "--gene-pattern" in proteome.warnings[0]


def test_a_word_on_many_unrelated_proteins_is_no_gene(tmp_path):
    found = read(write(tmp_path / "p.faa", proteins_fasta(GENOME, "q{n} gene=hypothetical")))
    assert len(found.longest) >= len(GENOME.loci)


def test_old_copies_with_conserved_ends_are_no_isoforms():
    protein, other = (one.protein for one in (GENOME.transcripts[0], GENOME.transcripts[2]))
    assert kinship(protein, protein[:22] + other[22:110] + protein[110:]) is not Kinship.ISOFORMS
    assert kinship(protein, protein[:22] + protein[110:]) is Kinship.ISOFORMS


def test_the_users_word_stands_but_is_questioned(tmp_path):
    path = write(tmp_path / "p.faa", proteins_fasta(GENOME, "q{n} group{r}"))
    proteome = read(path, gene_pattern=r"group\d")
    assert len(proteome.longest) == 6
    assert "do not look like isoforms" in proteome.warnings[0]


def test_proteins_that_an_annotation_lacks_keep_the_genes_of_their_ids(tmp_path):
    proteins, annotation = write_annotated(tmp_path, GENOME, "BRAKER")
    rows = annotation.read_text().splitlines(True)
    write(annotation, "".join(row for row in rows if ".t2" not in row and "jg5." not in row))
    proteome = read(proteins, gff=annotation)
    assert isoforms(loci(proteome)) == isoforms(GENOME.loci)
    assert "got no gene from the annotation" in proteome.warnings[0]


def test_prodigals_genes_are_found_by_the_id_in_their_headers(tmp_path):
    text = fasta({f"c_{n} # {n}0 # {n}8 # 1 # ID=1_{n};partial=00": "MKL" for n in (1, 2)})
    rows = "".join(f"c\tProdigal\tCDS\t{n}1\t{n}9\t.\t+\t0\tID=1_{n};partial=00\n" for n in (1, 2))
    proteome = read(write(tmp_path / "p.faa", text), gff=write(tmp_path / "a.gff", rows))
    assert [(p.gene, p.position.start) for p in proteome.proteins] == [("c_1", 11), ("c_2", 21)]


def test_a_gene_row_for_each_isoform_is_noticed(tmp_path):
    templates = {"pseudo_gene": "ID=G{n}", "mRNA": "ID=T{n};Parent=G{n}", "CDS": "Parent=T{n}"}
    annotation = write(tmp_path / "a.gff", gff(GENOME, templates).replace("pseudo_gene", "gene"))
    proteome = read(write(tmp_path / "p.faa", proteins_fasta(GENOME, "T{n}")), gff=annotation)
    assert "overlap another in their coding exons" in proteome.warnings[0]


def test_read_gff_gives_loci_by_protein(tmp_path):
    proteins, annotation = write_annotated(tmp_path, GENOME, "NCBI")
    found = read_gff(TextFile(annotation), read(proteins).proteins, [])
    assert found[0] == ("L1", ("chr1", GENOME.transcripts[0].start))


ENSEMBL = "P{0} pep chromosome:A:{1}:5:9:1 gene:G{0} transcript:T{0} gene_symbol:s"
DOUBTFUL = {
    "alternate": ENSEMBL.format(2, "HSCHR6_MHC_COX_CTG1"),
    "pseudoautosomal": ENSEMBL.format(2, "Y"),
    "pseudogene": ENSEMBL.format(2, "3") + " gene_biotype:polymorphic_pseudogene",
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_doubtful_genes_are_named_and_can_be_left_out(tmp_path, kind):
    path = write(
        tmp_path / "p.faa", fasta({ENSEMBL.format(1, "X"): "MKLE", DOUBTFUL[kind]: "MKLE"})
    )
    (warning,) = warn_about_input(read(path), set())
    assert kind in warning
    assert "--primary-only" in warning
    primary = read(path, primary_only=True)
    assert [protein.gene for protein in primary.proteins] == ["G1"]
    assert "Left out 1 gene" in primary.reading[-1]


def test_ncbi_repeats_a_gene_id_on_an_alternate_locus(tmp_path):
    again = "".join(row for row in NCBI.splitlines(True) if row.startswith("chr1"))
    annotation = write(tmp_path / "a.gff", NCBI + again.replace("chr1", "NT_1.1"))
    dna = genome_fasta(GENOME) + f">NT_1.1\n{GENOME.chromosomes['chr1']}\n"
    path = write(tmp_path / "g.fna", dna)
    assert "6 genes on alternate" in next(warn_about_input(read(path, gff=annotation), set()))
    assert loci(read(path, gff=annotation, primary_only=True)) == GENOME.loci


ROUNDS = 100
SMALL = simulate_genome(2, genes=3)
SOUND = {
    "p.faa": proteins_fasta(SMALL, "XP_{n}.1"),
    "a.gff": gff(SMALL, ANNOTATIONS["NCBI"][1]),
    "a.gtf": gff(SMALL, ANNOTATIONS["NCBI's GTF"][1]),
    "g.fna": genome_fasta(SMALL),
    "c.fna": fasta(
        {f"XP_{one.number}.1 [location=1..9] [frame=1]": one.dna for one in SMALL.transcripts}
    ),
    "g.gbk": flat_file(SMALL),
    "g.embl": flat_file(SMALL, True, False),
    "u.dat": "ID   A_B  Reviewed; 4 AA.\nAC   P1;\nGN   Name=a;\nSQ   SEQUENCE\n     MKLE\n//\n",
    "t.bed": "".join(
        f"c\t{one.start}\t{one.end}\tXP_{one.number}.1\n" for one in SMALL.transcripts
    ),
}
READINGS = [
    ("p.faa", {"gff": "a.gff", "cds": "c.fna"}),
    ("p.faa", {"positions": "t.bed"}),
    ("p.faa", {"gene_map": "t.bed"}),
    ("g.fna", {"gff": "a.gff"}),
    ("g.fna", {"gff": "a.gtf"}),
    *((name, {}) for name in ("c.fna", "g.gbk", "g.embl", "u.dat")),
]


@pytest.mark.parametrize(("main", "sides"), READINGS)
def test_damaged_files_give_a_sound_proteome_or_our_own_error(tmp_path, main, sides):
    rng = random.Random(0)
    for _ in range(ROUNDS):
        victim = rng.choice([main, *sides.values()])
        for name in (main, *sides.values()):
            write(tmp_path / name, damaged(SOUND[name], rng) if name == victim else SOUND[name])
        with contextlib.suppress(ParadriftError):
            found = read(tmp_path / main, **{flag: tmp_path / name for flag, name in sides.items()})
            assert len({one.name for one in found.proteins}) == len(found.proteins)
            for one in found.proteins:
                assert one.gene
                assert one.sequence.isalpha()
                assert one.codons is None or len(one.codons) == 3 * len(one.sequence)
