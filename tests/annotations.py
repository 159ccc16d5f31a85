"""One simulated genome, and its annotation as each pipeline would write it."""

import textwrap
from dataclasses import dataclass, field

import numpy as np
from Bio.Data.CodonTable import unambiguous_dna_by_id
from Bio.Seq import reverse_complement

from helpers import fasta, mutate, random_protein, write


@dataclass
class Transcript:
    gene: int
    isoform: int
    number: int
    chromosome: str
    strand: str
    exons: list  # (start, end, phase), in the order of translation
    protein: str
    dna: str

    @property
    def start(self):
        return min(start for start, _, _ in self.exons)

    @property
    def end(self):
        return max(end for _, end, _ in self.exons)


@dataclass
class Genome:
    chromosomes: dict = field(default_factory=dict)
    transcripts: list = field(default_factory=list)

    @property
    def loci(self):
        found = {}
        for one in self.transcripts:
            found.setdefault(one.gene, (one.chromosome, one.start, []))[2].append(one.protein)
        return sorted((*place, sorted(proteins)) for *place, proteins in found.values())


def back_translate(rng, protein, code=1):
    codons = {}
    for codon, residue in unambiguous_dna_by_id[code].forward_table.items():
        codons.setdefault(residue, []).append(codon)
    picks = rng.integers(12, size=len(protein))
    return "".join(codons[one][n % len(codons[one])] for one, n in zip(protein, picks, strict=True))


def random_dna(rng, length):
    return "".join(rng.choice(list("ACGT"), length))


def simulate_genome(seed, genes=18):
    """Families with identical and tandem copies, both strands, split codons and skipped exons."""
    rng, genome, proteins = np.random.default_rng(seed), Genome(), []
    for gene in range(1, genes + 1):
        protein = "M" + random_protein(rng, int(rng.integers(130, 170)))
        if gene % 3 == 0:
            protein = mutate(rng, proteins[rng.integers(len(proteins))], 15 * (gene % 4))
        proteins.append(protein)
        chromosome, strand = f"chr{1 + 3 * (gene - 1) // genes}", rng.choice(["+", "-"])
        dna, cut = back_translate(rng, protein) + "TAA", int(rng.integers(120, 180))
        pieces = [dna[:cut], dna[cut : cut + 45], dna[cut + 45 :]]
        locus = random_dna(rng, 40).join(pieces)
        before = genome.chromosomes.get(chromosome, "") + random_dna(rng, 100)
        genome.chromosomes[chromosome] = before + (
            locus if strand == "+" else reverse_complement(locus)
        )
        offsets = [0, cut + 40, cut + 125]
        for isoform, used in enumerate([(0, 1, 2), (0, 2)][: 1 + (gene % 4 == 1)], 1):
            exons, coding = [], ""
            for index in used:
                size, offset = len(pieces[index]), offsets[index]
                start = len(before) + 1 + (offset if strand == "+" else len(locus) - offset - size)
                exons.append((start, start + size - 1, -len(coding) % 3))
                coding += pieces[index]
            residues = _translated(coding)
            if "*" not in residues:
                number = len(genome.transcripts) + 101
                genome.transcripts.append(
                    Transcript(gene, isoform, number, chromosome, strand, exons, residues, coding)
                )
    return genome


def _translated(dna):
    table = unambiguous_dna_by_id[1].forward_table
    return "".join(table.get(dna[at : at + 3], "*") for at in range(0, len(dna) - 3, 3))


# A protein's header, and the attributes of each kind of row. g is the gene, i its isoform, n the
# transcript's own number, and x the exon's.
ANNOTATIONS = {
    "NCBI": (
        "XP_{n}.1 a protein",
        {
            "gene": "ID=gene-L{g};Dbxref=GeneID:{g};gene=same",
            "mRNA": "ID=rna-XM_{n}.1;Parent=gene-L{g}",
            "CDS": "ID=cds-XP_{n}.1;Parent=rna-XM_{n}.1;protein_id=XP_{n}.1",
        },
    ),
    "NCBI's GTF": (
        "XP_{n}.1",
        {
            "gene": 'gene_id "L{g}"; transcript_id ""; note "a; b=c";',
            "CDS": 'gene_id "L{g}"; transcript_id "XM_{n}.1"; protein_id "XP_{n}.1";',
        },
    ),
    "Ensembl": (
        "EP{n}.3",
        {
            "gene": "ID=gene:EG{g};gene_id=EG{g}",
            "mRNA": "ID=transcript:ET{n};Parent=gene:EG{g}",
            "CDS": "ID=CDS:EP{n};Parent=transcript:ET{n};protein_id=EP{n}",
        },
    ),
    "GENCODE": (
        "ENSP{n}.1|ENST{n}.2|ENSG{g}.3|-|-|S-201|S|1",
        {
            "gene": 'gene_id "ENSG{g}.3"; level 2;',
            "transcript": 'gene_id "ENSG{g}.3"; transcript_id "ENST{n}.2";',
            "CDS": 'gene_id "ENSG{g}.3"; transcript_id "ENST{n}.2"; protein_id "ENSP{n}.1";',
        },
    ),
    "JGI": (
        "jgi|Sim1|{n}|e_gw1.{n}_#_1",
        {
            "exon": 'name "e_gw1.{n}_#_1"; transcriptId 9{n}',
            "CDS": 'name "e_gw1.{n}_#_1"; proteinId {n}; exonNumber {x}',
        },
    ),
    "Phytozome": (
        "Sim.{g}G.{i}.p",
        {
            "gene": "ID=Sim.{g}G.v2.1;Name=Sim.{g}G",
            "mRNA": "ID=Sim.{g}G.{i}.v2.1;Name=Sim.{g}G.{i};pacid={n};Parent=Sim.{g}G.v2.1",
            "CDS": "ID=Sim.{g}G.{i}.v2.1.CDS.{x};Parent=Sim.{g}G.{i}.v2.1",
        },
    ),
    "Genome Warehouse": (
        "GWHP{n}",
        {
            "gene": "ID=G{g};Accession=GWHG{g}",
            "mRNA": "ID=T{n};Accession=GWHT{n};Parent=G{g}",
            "CDS": "Parent=T{n};Parent_Accession=GWHT{n};Protein_Accession=GWHP{n}",
        },
    ),
    "Chado": (
        "pp{n}",
        {
            "gene": "ID=gn{g}",
            "mRNA": "ID=tr{n};Parent=gn{g}",
            "polypeptide": "ID=pp{n};Derives_from=tr{n}",
            "CDS": "Parent=tr{n}",
        },
    ),
    "Chado without CDS": (
        "pp{n}",
        {
            "gene": "ID=gn{g}",
            "mRNA": "ID=tr{n};Parent=gn{g}",
            "polypeptide": "ID=pp{n};Derives_from=tr{n}",
            "exon": "Parent=tr{n}",
        },
    ),
    "TAIR": (
        "L{g}.{i}",
        {
            "gene": "ID=L{g}",
            "mRNA": "ID=L{g}.{i};Parent=L{g}",
            "protein": "ID=L{g}.{i}-Protein;Name=L{g}.{i};Derives_from=L{g}.{i}",
            "CDS": "Parent=L{g}.{i},L{g}.{i}-Protein;",
        },
    ),
    "gffread": ("T{n} gene=same", {"mRNA": "ID=T{n};geneID=G{g}", "CDS": "Parent=T{n}"}),
    "AUGUSTUS": (
        "g{g}.t{i}",
        {
            "gene": "g{g}",
            "transcript": "g{g}.t{i}",
            "CDS": 'transcript_id "g{g}.t{i}"; gene_id "g{g}";',
        },
    ),
    "AUGUSTUS, run on each chromosome": (
        "g{r}.t{i}",
        {"gene": "ID=g{r}", "mRNA": "ID=g{r}.t{i};Parent=g{r}", "CDS": "ID=c;Parent=g{r}.t{i}"},
    ),
    "BRAKER": ("jg{g}.t{i}", {"CDS": 'transcript_id "file_1_jg{g}.t{i}"; gene_id "file_1_jg{g}";'}),
    "MAKER": (
        "maker-c-gene-0.{g}-mRNA-{i} protein AED:0.1",
        {
            "gene": "ID={g};Name=maker-c-gene-0.{g}",
            "mRNA": "ID={n};Parent={g};Name=maker-c-gene-0.{g}-mRNA-{i};_AED=0.1",
            "match_part": "ID=hit{n};Parent=hit",
            "CDS": "ID={n}:cds;Parent={n}",
        },
    ),
    "EVM and PASA": (
        "evm.model.c.{g}.{i}.5f3a09bc evm.TU.c.{g} EVM prediction",
        {
            "gene": "ID=evm.TU.c.{g};Name=EVM%20prediction",
            "mRNA": "ID=evm.model.c.{g}.{i}.5f3a09bc;Parent=evm.TU.c.{g}",
            "CDS": "ID=cds.evm.model.c.{g}.{i}.5f3a09bc;Parent=evm.model.c.{g}.{i}.5f3a09bc",
        },
    ),
    "Liftoff": (
        "T{n}",
        {
            "gene": "ID=G_{g};gene_id=G;locus_tag=G;extra_copy_number={g}",
            "mRNA": "ID=T{n};Parent=G_{g};gene_id=G",
            "CDS": "Parent=T{n};gene_id=G",
        },
    ),
    "miniprot": ("MP{n}", {"mRNA": "ID=MP{n};Rank=1;Target=Q 1 9", "CDS": "Parent=MP{n};Rank=1"}),
    "each transcript its own gene_id": ("T{n}", {"CDS": 'gene_id "T{n}"; transcript_id "T{n}";'}),
    "escaped commas": (
        "T{n}",
        {
            "region": "",
            "gene": "ID=a%2C{g}",
            "mRNA": "ID=T{n};Parent=a%2C{g}",
            "CDS": "Parent=T{n}",
        },
    ),
    "P for T": (
        "Zx{g}_P00{i}",
        {"gene": "ID=Zx{g}", "mRNA": "ID=Zx{g}_T00{i};Parent=Zx{g}", "CDS": "Parent=Zx{g}_T00{i}"},
    ),
    "one ID for gene and first transcript": (
        "G{g}{rest}",
        {"gene": "ID=G{g}", "mRNA": "ID=G{g}{rest};Parent=G{g}", "CDS": "Parent=G{g}{rest}"},
    ),
    "Prokka's gene and mRNA as parents": (
        "T{n}",
        {"gene": "ID=G{g}", "mRNA": "ID=T{n}", "CDS": "ID=c{n};Parent=G{g},T{n}"},
    ),
    "a parent and its own parent": (
        "T{n}",
        {"gene": "ID=G{g}", "mRNA": "ID=T{n};Parent=G{g}", "CDS": "Parent=T{n},G{g}"},
    ),
    "barred IDs of a submission": (
        "P{n}",
        {"gene": "ID=G{g}", "CDS": "ID=c{n};Parent=G{g};protein_id=gnl|Lab|P{n}"},
    ),
    "barred IDs of proteins": (
        "gi|7{n}|ref|XP_000{n}.1| a protein",
        {"gene": "ID=G{g}", "CDS": "Parent=G{g};protein_id=XP_000{n}.1"},
    ),
    "each transcript its own parent": (
        "T{n}",
        {"mRNA": "ID=T{n};Parent=T{n}", "CDS": "Parent=T{n}"},
    ),
}


def names(transcript):
    return {
        "g": transcript.gene,
        "i": transcript.isoform,
        "n": transcript.number,
        "rest": "b" * (transcript.isoform - 1),
        "r": (transcript.gene - 1) % 6 + 1,
    }


def proteins_fasta(genome, header):
    return "".join(f">{header.format(**names(one))}\n{one.protein}\n" for one in genome.transcripts)


def genome_fasta(genome, width=60):
    wrapped = {name: textwrap.fill(dna, width) for name, dna in genome.chromosomes.items()}
    return fasta(wrapped)


def gff(genome, templates):
    rows = []
    for one in genome.transcripts:
        for kind, template in templates.items():
            spans = one.exons if kind in ("CDS", "exon") else [(one.start, one.end, ".")]
            for x, (start, end, phase) in enumerate(spans, 1):
                if kind != "gene" or one.isoform == 1:
                    column = template.format(**names(one), x=x)
                    rows.append(
                        (one.chromosome, ".", kind, start, end, ".", one.strand, phase, column)
                    )
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def _rows(edit):
    def rewritten(text):
        rows = edit([row.split("\t") for row in text.splitlines()])
        return "".join("\t".join(row) + "\n" for row in rows)

    return rewritten


def _column(column, edit):
    return _rows(lambda rows: [[*row[:column], edit(row), *row[column + 1 :]] for row in rows])


# What tools do to any annotation, without changing its genes.
REWRITINGS = {
    "as written": lambda text: text,
    "sorted by place": _rows(lambda rows: sorted(rows, key=lambda r: (r[0], int(r[3]), int(r[4])))),
    "sorted by type": _rows(lambda rows: sorted(rows, key=lambda row: row[2].lower())),
    "backwards": _rows(lambda rows: rows[::-1]),
    "without phases": _column(7, lambda row: "."),
    "whole headers": _column(0, lambda row: f"{row[0]} of a genome, complete"),
    "barred chromosomes": _column(0, lambda row: f"gnl|Lab|{row[0]}"),
}


def write_annotated(folder, genome, dialect, rewriting="as written"):
    header, templates = ANNOTATIONS[dialect]
    proteins = write(folder / "p.faa", proteins_fasta(genome, header))
    return proteins, write(folder / "a.gff", REWRITINGS[rewriting](gff(genome, templates)))


def flat_file(genome, is_embl=False, is_translated=True):
    text = ""
    for name, dna in genome.chromosomes.items():
        table = [f"     source          1..{len(dna)}"]
        for one in genome.transcripts:
            if one.chromosome == name:
                joined = f"join({','.join(f'{a}..{b}' for a, b, _ in sorted(one.exons))})"
                place = joined if one.strand == "+" else f"complement({joined})"
                lines = [f'/locus_tag="L{one.gene}"', f'/protein_id="P{one.number}.1"']
                lines += textwrap.wrap(f'/translation="{one.protein}"', 58) * is_translated
                table += [f"     CDS             {place}", *(" " * 21 + line for line in lines)]
        letters = [f"{at + 1:9} {dna[at : at + 60].lower()}" for at in range(0, len(dna), 60)]
        if is_embl:
            top = [f"ID   {name} standard; DNA; UNC; {len(dna)} BP.", "FH   Key"]
            body = [*(f"FT{line[2:]}" for line in table), "SQ   Sequence"]
        else:  # the name runs into the length, as Prokka writes long ones
            top = [f"LOCUS       {name}{len(dna)} bp   DNA linear"]
            body = ["FEATURES             Location/Qualifiers", *table, "ORIGIN"]
        text += "\n".join([*top, *body, *letters, "//\n"])
    return text


def loci(proteome):
    """What `Genome.loci` should be. Without positions, it has empty places."""
    found = {}
    for protein in proteome.proteins:
        chromosome, start = protein.position or ("", 0)
        bare = chromosome.partition(" ")[0].rpartition("|")[2]
        found.setdefault(protein.gene, (bare, start, []))[2].append(protein.sequence)
    return sorted((*place, sorted(proteins)) for *place, proteins in found.values())


def isoforms(found):
    return sorted(proteins for *_, proteins in found)
