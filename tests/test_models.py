"""Rows become the right models: their parents, their order, their frames and their loci."""

import re
from dataclasses import replace

import numpy as np
import pytest
from Bio.Seq import reverse_complement

from annotations import (
    ANNOTATIONS,
    REWRITINGS,
    Genome,
    flat_file,
    genome_fasta,
    gff,
    isoforms,
    loci,
    proteins_fasta,
    simulate_genome,
)
from helpers import fasta, mutate, read, write
from paradrift import ParadriftError
from paradrift._core.inputs.formats import coding_dna

GENOME = simulate_genome(3)
PLAIN = {"gene": "ID=G{g}", "mRNA": "ID=G{g}.{i};Parent=G{g}", "CDS": "Parent=G{g}.{i}"}
GTF = 'gene_id "G{g}"; transcript_id "T{n}";'
FIRST = GENOME.transcripts[0]


def cut(folder, rows, genome=GENOME, **options):
    dna = genome if isinstance(genome, str) else genome_fasta(genome)
    return read(write(folder / "g.fna", dna), gff=write(folder / "a.gff", rows), **options)


def said(proteome):
    return " ".join([*proteome.reading, *proteome.warnings])


def with_transcripts(transcripts, chromosomes=GENOME.chromosomes):
    return Genome(chromosomes, list(transcripts))


def test_a_retired_model_is_no_gene_and_never_stands_for_one(tmp_path):
    retired = gff(with_transcripts([FIRST]), {"CDS": "ID=old{n}"})
    found = cut(tmp_path, gff(GENOME, PLAIN) + retired)
    assert loci(found) == GENOME.loci
    assert "Left out 1 model with no gene as parent" in said(found)
    text = proteins_fasta(GENOME, "G{g}.{i}") + fasta({f"old{FIRST.number}": FIRST.protein})
    assert len(read(write(tmp_path / "p.faa", text), gff=tmp_path / "a.gff").longest) == 18


@pytest.mark.parametrize(("source", "genes"), [("Genefinder", 17), (".", 18)])
def test_a_gene_finders_whole_track_is_left_out(tmp_path, source, genes):
    curated = with_transcripts(one for one in GENOME.transcripts if one.gene != 2)
    predicted = gff(GENOME, {"CDS": "ID=p{n}"}).replace("\t.\tCDS", f"\t{source}\tCDS")
    assert len(cut(tmp_path, gff(curated, PLAIN) + predicted).longest) == genes


@pytest.mark.parametrize("rewriting", ["as written", "sorted by place", "backwards"])
@pytest.mark.parametrize("strands", ["++", "+-", "--"])
@pytest.mark.parametrize(
    "column",
    [
        "ID=c;Parent=g;exception=trans-splicing;part={}",
        "ID=c;Parent=g;part={}/2",
        'gene_id "g"; transcript_id "t"; exception "trans-splicing"; exon_number {};',
    ],
)
def test_the_parts_of_a_trans_spliced_gene_are_read_by_their_numbers(
    tmp_path, column, strands, rewriting
):
    pieces = [FIRST.dna[:100], FIRST.dna[100:]]
    order = [0, 1] if strands == "--" else [1, 0]  # against the direction of reading
    dna, rows = "", {}
    for part in order:
        dna += "C" * 50
        span = f"{len(dna) + 1}\t{len(dna) + len(pieces[part])}\t.\t{strands[part]}"
        rows[part] = f"c\t.\tCDS\t{span}\t{2 * part}\t{column.format(part + 1)}\n"
        dna += pieces[part] if strands[part] == "+" else reverse_complement(pieces[part])
    found = cut(tmp_path, REWRITINGS[rewriting](rows[0] + rows[1]), f">c\n{dna}\n")
    assert [protein.sequence for protein in found.proteins] == [FIRST.protein]


def test_a_gene_that_is_trans_spliced_from_two_chromosomes_is_one(tmp_path):
    a, b, c = FIRST.dna[:100], FIRST.dna[100:201], FIRST.dna[201:]
    rows = "".join(
        f"{on}\t.\tCDS\t{start}\t{start + len(dna) - 1}\t.\t+\t0\tID=c;Parent=g;part={part}\n"
        for on, start, dna, part in (("x", 1, b, 2), ("y", 1, c, 3), ("y", len(c) + 1, a, 1))
    ).replace("Parent=g", "Parent=g;protein_id=P1")
    (protein,) = cut(tmp_path, rows, fasta({"x": b, "y": c + a})).proteins
    assert (protein.sequence, protein.position.chromosome) == (FIRST.protein, "y")


def test_a_gene_in_two_rows_with_no_mark_stays_one(tmp_path):
    rows = [
        f"{FIRST.chromosome}\t.\t{kind}\t{start}\t{end}\t.\t{FIRST.strand}\t{phase}\t{column}\n"
        for kind, column in (("gene", "ID=g"), ("CDS", "Parent=g;protein_id=P1"))
        for start, end, phase in FIRST.exons
    ]
    assert [one.sequence for one in cut(tmp_path, "".join(rows)).proteins] == [FIRST.protein]


def without_first_bases(transcript, bases, phase):
    (start, end, _), *others = transcript.exons
    first = (start + bases, end, phase) if transcript.strand == "+" else (start, end - bases, phase)
    return replace(transcript, exons=[first, *others])


@pytest.mark.parametrize("phase", [".", 0, 1, 2])
@pytest.mark.parametrize("lost", [0, 1, 2])
def test_the_sequence_overrules_a_missing_or_wrong_phase(tmp_path, lost, phase):
    partial = with_transcripts(without_first_bases(one, lost, phase) for one in GENOME.transcripts)
    found = cut(tmp_path, gff(partial, PLAIN))
    wanted = [one.protein[bool(lost) :] for one in GENOME.transcripts]
    assert [protein.sequence for protein in found.proteins] == wanted
    assert ("stated phase" in said(found)) == (phase not in (".", -lost % 3))


@pytest.mark.parametrize("rewriting", ["as written", "without phases"])
@pytest.mark.parametrize("is_spliced", [True, False])
def test_one_shifted_chromosome_is_noticed_however_late_it_comes(
    tmp_path, monkeypatch, rewriting, is_spliced
):
    monkeypatch.setattr(coding_dna, "_SAMPLE", 5)
    genome = GENOME
    if not is_spliced:
        genome = Genome({}, [])
        for one in GENOME.transcripts:
            before = genome.chromosomes.get(one.chromosome, "") + "C" * 30
            genome.chromosomes[one.chromosome] = before + one.dna
            exons = [(len(before) + 1, len(before) + len(one.dna), 0)]
            genome.transcripts.append(replace(one, strand="+", exons=exons, gene=one.number))
    shifted = genome.chromosomes | {"chr3": "A" + genome.chromosomes["chr3"]}
    rows = REWRITINGS[rewriting](gff(genome, PLAIN))
    with pytest.raises(ParadriftError, match=r"inner stops.*\(chr3\).*this very assembly"):
        cut(tmp_path, rows, with_transcripts([], shifted))


@pytest.mark.parametrize("letter", "NnX")
def test_genes_under_a_hard_mask_are_named(tmp_path, letter):
    dna = GENOME.chromosomes["chr1"]
    masked = GENOME.chromosomes | {"chr1": letter * FIRST.end + dna[FIRST.end :]}
    (warning,) = cut(tmp_path, gff(GENOME, PLAIN), with_transcripts([], masked)).warnings
    assert re.search(r"unknown in 2 proteins \(G1.1, G1.2\).*hard-masked", warning)


def doubled(is_on_one_chromosome=False):
    """Every gene again under the same names, and two proteins of three with changes."""
    rng, chromosomes, copies = np.random.default_rng(0), dict(GENOME.chromosomes), []
    for name, dna in GENOME.chromosomes.items():
        chromosomes |= {name: dna * 2} if is_on_one_chromosome else {f"{name}B": dna}
    for one in GENOME.transcripts:
        shift = len(GENOME.chromosomes[one.chromosome]) * is_on_one_chromosome
        is_alike = one.gene % 4 == 1 or one.gene % 3 == 0
        copies.append(
            replace(
                one,
                chromosome=one.chromosome + "B" * (not is_on_one_chromosome),
                exons=[(start + shift, end + shift, phase) for start, end, phase in one.exons],
                protein=one.protein if is_alike else mutate(rng, one.protein, 6),
            )
        )
    return with_transcripts([*GENOME.transcripts, *copies], chromosomes)


@pytest.mark.parametrize("is_sorted", [False, True])
@pytest.mark.parametrize("header", ["G{g}.{i}", "g{g}.t{i}", "T{n} gene=L{g}"])
@pytest.mark.parametrize("source", [None, "gff", "positions", "gene_map"])
def test_ids_that_subgenomes_share_name_separate_genes(tmp_path, source, header, is_sorted):
    genome, name = doubled(), header.split()[0]
    if is_sorted:
        genome.transcripts.sort(key=lambda one: one.number)
    ids = [name.format(g=one.gene, i=one.isoform, n=one.number) for one in genome.transcripts]
    named = list(zip(ids, genome.transcripts, strict=True))
    sides = {
        "gff": gff(
            genome, {"gene": "ID=L{g}", "mRNA": f"ID={name};Parent=L{{g}}", "CDS": f"Parent={name}"}
        ),
        "positions": "".join(f"{t.chromosome}\t{one}\t{t.start}\t{t.end}\n" for one, t in named),
        "gene_map": "".join(f"{one}\tL{t.gene}\n" for one, t in named),
    }
    options = {source: write(tmp_path / "side", sides[source])} if source else {}
    found = read(write(tmp_path / "p.faa", proteins_fasta(genome, header)), **options)
    assert (len(found.proteins), len(found.longest)) == (len(genome.transcripts), 36)
    if source in ("gff", "positions"):
        assert len({one.position for one in found.proteins}) == 36


def test_a_file_that_was_joined_to_itself_has_no_copies(tmp_path):
    text = proteins_fasta(GENOME, "G{g}.{i}")
    assert isoforms(loci(read(write(tmp_path / "p.faa", text * 2)))) == isoforms(GENOME.loci)


@pytest.mark.parametrize("rewriting", ["as written", "sorted by place", "sorted by type"])
@pytest.mark.parametrize(
    "templates",
    [PLAIN, {"CDS": GTF}, {"CDS": f"{GTF} exon_number {{x}};"}, {"transcript": GTF, "CDS": GTF}],
    ids=["GFF3", "only CDS", "numbered", "transcripts"],
)
def test_ids_that_one_chromosome_has_twice_name_two_genes(tmp_path, templates, rewriting):
    genome = doubled(is_on_one_chromosome=True)
    found = cut(tmp_path, REWRITINGS[rewriting](gff(genome, templates)), genome)
    assert isoforms(loci(found)) == sorted(isoforms(GENOME.loci) * 2)
    assert len({one.position for one in found.proteins}) == 36


def test_one_gene_row_over_two_copies_is_parted_and_each_has_its_place(tmp_path):
    genome = doubled(is_on_one_chromosome=True)
    far = replace(genome.transcripts[len(GENOME.transcripts)], isoform=3)
    rows = gff(with_transcripts([*GENOME.transcripts, far]), PLAIN)
    rows = rows.replace(f"gene\t{FIRST.start}\t{FIRST.end}", f"gene\t{FIRST.start}\t{far.end}", 1)
    found = cut(tmp_path, rows, genome)
    assert loci(found) == sorted([*GENOME.loci, (far.chromosome, far.start, [FIRST.protein])])
    assert "separate loci" in said(found)


def test_a_projected_copy_under_its_sources_accession_is_another_gene(tmp_path):
    headers = ["ENST01 gene=ENSG01", "ENST01_1 gene=ENSG01"]
    text = fasta(dict.fromkeys(headers, FIRST.protein))
    assert len(read(write(tmp_path / "p.faa", text)).longest) == 2


@pytest.mark.parametrize(
    ("in_genome", "in_rows"),
    [
        ("gi|12{0}|ref|NC_00000{0}.1| a genome", "NC_00000{0}.1"),
        ("NC_00000{0}.1 a genome", "ref|NC_00000{0}.1|"),
        ("lcl|c{0}", "c{0}"),
        ("c{0} len=5, whole", "c{0}_len=5,_whole"),
        ("c{0} len=5", "c{0}%20len=5"),
        ("gnl|Lab|c{0}", "gnl_Lab_c{0}"),
    ],
)
def test_decorated_names_of_chromosomes(tmp_path, in_genome, in_rows):
    dna = re.sub(r"chr(\d)", lambda found: in_genome.format(found[1]), genome_fasta(GENOME))
    rows = re.sub(r"chr(\d)", lambda found: in_rows.format(found[1]), gff(GENOME, PLAIN))
    assert isoforms(loci(cut(tmp_path, rows, dna))) == isoforms(GENOME.loci)


def test_an_annotation_whose_coordinates_a_spreadsheet_rounded_is_refused(tmp_path):
    proteins = write(tmp_path / "p.faa", proteins_fasta(GENOME, "G{g}.{i}"))
    rows = re.sub(r"(?<=\t)\d{3,}", lambda one: f"{int(one[0]) * 10**5:.2E}", gff(GENOME, PLAIN))
    with pytest.raises(ParadriftError, match="spreadsheet has rounded"):
        read(proteins, gff=write(tmp_path / "a.gff", rows))


@pytest.mark.parametrize(
    ("headers", "is_two"),
    [
        (["A{n} kinase [Simulata ficta]", "B{n} kinase [Simulata altera]"], True),
        (["A{n} [Simulata ficta str. K1]", "B{n} [Simulata ficta str. O2]"], True),
        (["tr|A{n}|A x OS=Simulata ficta OX=1", "tr|B{n}|B x OS=Altera nova OX=2"], True),
        (["ENSP00000000{n}", "ENSMUSP00000000{n}"], True),
        (["jgi|Sim1|{n}|a", "jgi|Alt2|{n}|a"], True),
        (["sfic|g{n}", "salt|g{n}"], True),
        (["SIMF_00{n}", "SALT_00{n}"], True),
        (["A{n} [Simulata ficta]", "B{n} [Simulata ficta str. K1]"], False),
        (["A{n} [Simulata ficta]", "B{n} MULTISPECIES: x [Simulata altera group]"], False),
        (["A{n} oxidase [ubiquinone]", "B{n} reductase [Source:HGNC Symbol]"], False),
        (["sp|A{n}|A", "tr|B{n}|B"], False),
        (["XP_00{n}", "NP_00{n}"], False),
        (["chr1_00{n}", "chr2_00{n}"], False),
    ],
)
def test_two_species_in_one_file_are_named(tmp_path, headers, is_two):
    genomes = (GENOME, simulate_genome(4))
    text = "".join(map(proteins_fasta, genomes, headers))
    assert ("more than one species" in said(read(write(tmp_path / "p.faa", text)))) == is_two


def test_two_species_in_one_flat_file_or_annotation_are_named(tmp_path):
    names = iter(["Simulata ficta", "Simulata ficta", "Simulata altera"])
    text = re.sub(
        r" +source .*\n",
        lambda one: f'{one[0]}{" " * 21}/organism="{next(names)}"\n',
        flat_file(GENOME),
    )
    assert "(Simulata ficta, Simulata altera)" in said(read(write(tmp_path / "g.gbk", text)))
    regions = "".join(
        f"chr{n}\t.\tregion\t1\t9\t.\t+\t.\tDbxref=taxon:{n // 3}\n" for n in (1, 2, 3)
    )
    assert "2 organisms" in said(cut(tmp_path, regions + gff(GENOME, ANNOTATIONS["NCBI"][1])))


@pytest.mark.parametrize("source", ["by name", "by translation", "flat file"])
def test_a_genetic_code_that_the_proteins_contradict_is_refused(tmp_path, source):
    coding = {
        f"{'T' if source == 'by name' else 'x'}{n}": one.dna
        for n, one in enumerate(GENOME.transcripts, 101)
    }
    proteins = write(tmp_path / "p.faa", proteins_fasta(GENOME, "T{n}"))
    options = {"cds": write(tmp_path / "c.fna", fasta(coding))}
    if source == "flat file":
        proteins, options = write(tmp_path / "g.gbk", flat_file(GENOME)), {}
    with pytest.raises(ParadriftError, match=r"--genetic-code 12 does not.*code 1 "):
        read(proteins, genetic_code=12, **options)
    assert all(one.codons for one in read(proteins, genetic_code=11, **options).proteins)


def test_a_code_that_reads_through_every_last_codon_is_questioned(tmp_path):
    found = cut(tmp_path, gff(GENOME, PLAIN), genetic_code=6)
    assert "Check --genetic-code" in found.warnings[0]
