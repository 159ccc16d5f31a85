"""What FASTA headers say about genes and their positions. A new style is one more row."""

import re

from paradrift._core.inputs.records import Claim, Doubt, Exon, Extent, Position, Protein, Trust

YEAST_MITOCHONDRIAL_CODE = 3
_GENE_ID_WORD = "the gene_id= word"
_GENE_WORD = "the gene= word (WormBase and others)"
# The first rule that matches wins, and its groups, joined, are the gene. Each needs a mark of its
# source: a bare ".1" is as often a version as an isoform, so `schemes` asks the sequences about it.
# A pattern is tried only on headers that hold the text before it, which is much faster to find.
_GENE_RULES = [
    (name, mark, re.compile(pattern))
    for name, mark, pattern in [
        ("the locus_tag= word", "locus_tag=", r"[\s;]locus_tag=\"?([^\s;|\"]+)"),
        (_GENE_ID_WORD, "gene_id=", r"[\s;]gene_id=\"?([^\s;|\"]+)"),
        (_GENE_WORD, "gene=", r"\sgene=([^\s;|]+)"),
        (
            "Ensembl's gene: field",
            "gene:",
            r"\stranscript:\S+.*?\sgene:(\S+)|\sgene:(\S+).*?\stranscript:"
            r"|^\S+\s(?:pep|cds)\S*\s.*?gene:(\S+)|\sgene:(ENS\S+)",
        ),
        ("NCBI's locus_tag", "[locus_tag=", r"\[locus_tag=([^\]]+)\]"),
        ("NCBI's GeneID", "GeneID", r"[\[=,](GeneID[:=]\d+)"),
        ("FlyBase's parent gene", "parent=", r"\sparent=(?:[^;\s]*,)?(FBgn\d+)"),
        ("Phytozome's locus", "locus=", r"\spacid=.*?\slocus=(\S+)|\stranscript=.*?\slocus=(\S+)"),
        (
            "UniProt's accession",
            "|",
            r"^(?:(?:sp|tr)\|\S+\sIsoform of ([A-Z0-9]{6,10}),|(?:sp|tr)\|([A-Z0-9]+)(?:-\d+)?\|)",
        ),
        ("TAIR's locus", ".", r"^((?i:AT[1-5CM]G)\d{5})\.\d+(?:\s|$)"),
        ("AUGUSTUS/BRAKER's gene", ".t", r"^((?:\S*[._\-j])?g\d+)\.t\d+(?:\s|$)"),
        ("funannotate's locus", "-T", r"^(\S+_\d+)-T\d+(?:\s|$)"),
        ("Trinity's gene", "_i", r"^(?:\S+::)?(\S*c\d+_g\d+)_i\d+(?:\.p\d+|[:|]\S*)?(?:\s|$)"),
        ("TransDecoder's gene", "~~", r"\s(?:GENE\.)?(\S+?)~~\S+"),
        ("GENCODE's gene", "|ENS", r"^ENS[^\s|]+\|(?:ENS[^\s|]+\|)?(ENS[A-Z]*G\d[^\s|]*)\|"),
        ("MAKER's gene", "-mRNA-", r"^(\S+-gene-[\d.]+)-mRNA-\d+(?:\s|$)"),
        ("EVM's gene", "evm.TU.", r"^\S+\s+(\S*evm\.TU\.\S+)"),
        ("EVM's gene", "evm.model.", r"^(evm\.model\.\S+?\.\d+)(?:\.\d+\.[0-9a-f]{8})*(?:\s|$)"),
        ("the Genome Warehouse's gene", "Gene=GWH", r"\sGene=(GWHG\w+)"),
        ("ParameciumDB's gene", ".P", r"^(P[A-Z]+\.\w+\.\d+\.)P(\d{7})(?:\s|$)"),
    ]
]
_POSITION_RULES = [
    (mark, re.compile(pattern))
    for mark, pattern in [
        ("chr=", r"^(?=.*\schr=(\S+))(?=.*\sstart=(\d+))"),
        (
            ":",
            r"\s(?:chromosome|scaffold|supercontig|contig|primary_assembly):[^:\s]*:([^:\s]+):(\d+):",
        ),
        (", Chr ", r", Chr (\w+) from (\d+)-"),  # SGD
        (" # ", r"^(\S+)_\d+ # (\d+) # \d+ # -?1 "),  # Prodigal
        ("", r"^(?i:AT)([1-5CM])[Gg](\d{5})\b"),  # TAIR numbers its loci along each chromosome
        ("loc=", r"\sloc=(\w+):(?:[a-z]+\()*(\d+)\.\."),  # FlyBase
        ("[location=", r"^lcl\|(\S+?)_(?:prot|cds)_.*\[location=(?:[a-z]+\()*<?(\d+)"),  # NCBI
        ("Position=", r"\sPosition=(GWH\w+): ?(\d+)"),  # the Genome Warehouse
        ("loc:", r"\sloc:([^\s|()]+)[|(](?:[+-]\))?(\d+)-"),  # gffread
        ("location=", r"\slocation=([^\s:]+):(\d+)-"),  # VEuPathDB
        (")", r"^(?!.*\stype:).*\s([\w.]+):(\d+)-\d+\([+-]\)$"),  # not TransDecoder's transcripts
    ]
]
# The styles that also give the last base, the strand or both. SGD writes a reverse gene backwards.
_EXTENT_RULES = [
    (mark, re.compile(pattern))
    for mark, pattern in [
        ("chr=", r"^(?=(?:.*\send=(?P<end>\d+))?)(?=(?:.*\sstrand=(?P<strand>[+-]|1))?)"),
        (":", r"\s[a-z_]+:[^:\s]*:[^:\s]+:\d+:(?P<end>\d+):(?P<strand>-?1)\b"),
        (", Chr ", r", Chr \w+ from (?P<end>[\d,-]+)(?:.*(?P<strand>reverse) complement)?"),
        (" # ", r" # \d+ # (?P<end>\d+) # (?P<strand>-?1) "),
        ("loc=", r"\sloc=\w+:(?P<strand>complement|)[a-z(]*(?P<end>[\d.,]+)"),
        ("loc:", r"\sloc:[^\s|()]+\((?P<strand>[+-])\)\d+-(?P<end>\d+)"),
        ("loc:", r"\sloc:[^\s|()]+\|\d+-(?P<end>\d+)\|(?P<strand>[+-])"),
        (")", r"\s\S+:\d+-(?P<end>\d+)\((?P<strand>[+-])\)"),
    ]
]
# Accessions of databases that give one gene one ID, wherever its alleles lie.
_REGISTERED = re.compile(r"GeneID[:=]\d|WBGene\d|FBgn\d|ENS[A-Z]*G\d")
_PSEUDOGENE = re.compile(
    r"pseudo(?:gene)?=(?!false)|_biotype[:=]\w*pseudogene|, pseudogene, \"", re.IGNORECASE
)
_LOCATION = re.compile(r"\[location=([^\]]+)\]")
_SPAN = re.compile(r"(\d{1,15})\.\.>?(\d{1,15})")
_FRAME = re.compile(r"\[frame=([123])\]")
_CODE = re.compile(r"\[(?:transl_table|gcode)=(\d{1,2})\]")
_PLACEHOLDERS = {
    *("", "-", ".", "?", "NA", "<NA>", "N/A", "NAN", "NONE", "NULL", "UNKNOWN"),
    *("#N/A", "#NAME?", "#VALUE!", "#REF!", "#NUM!", "#NULL!", "#NV"),  # a spreadsheet's errors
}
_SYMBOL = re.compile(r"\sGN=(\S+)|\sgene_symbol:(\S+)|\[gene=([^\]]+)\]|^\S+ (\S+) SGDID:")
_ACCESSION = re.compile(
    r"\[protein_id=([^\]]+)\]|\stranscript[:=](\S+)|^\S+ ([A-Z]P_\d+\.\d+)"
    r"|\s(?:ID|OriID|mRNA|transcript_id|protein_id)=([^\s;]+)"
)


def is_name(gene: str) -> bool:
    """A placeholder would merge all the genes that have no name."""
    return gene.upper() not in _PLACEHOLDERS


def header_gene(protein: Protein) -> tuple[str, str] | None:
    """The rule that fits this header and the gene that it names."""
    header = protein.header
    for rule, mark, pattern in _GENE_RULES:
        if mark in header and (match := pattern.search(header)):
            gene = "G".join(filter(None, match.groups()))  # only ParameciumDB has two groups
            if is_name(gene):
                return rule, gene
    return None


def read_header(protein: Protein) -> None:
    """Add what the header says to the evidence, where a reader has not said it already."""
    evidence, description = protein.evidence, protein.description
    if not protein.position and (position := header_position(protein)):
        protein.position, evidence.extent = position, _header_extent(protein.header)
    if protein.gene and not evidence.claim:
        evidence.claim = claim(protein.gene, "GenBank's locus_tag")
    elif not evidence.claim and (found := header_gene(protein)):
        evidence.claim = claim(found[1], found[0])
        if found[0] in (_GENE_WORD, _GENE_ID_WORD):
            # It may be a symbol, unless it is an accession or the protein's ID is built on it.
            # Even an accession is not final here, as a projected annotation lends it to copies.
            stems = (f"{found[1]}.t", f"{found[1]}-", f"{found[1]}_T")
            is_id = evidence.claim.trust is Trust.FINAL or protein.name.startswith(stems)
            evidence.claim = Claim(found[1], found[0], Trust.STATED if is_id else Trust.LABEL)
    if "_PAR_Y" in protein.name:
        evidence.doubt = Doubt.PSEUDOAUTOSOMAL
    if "seudo" in description and _PSEUDOGENE.search(description):
        evidence.doubt = Doubt.PSEUDOGENE
        evidence.has_protein = "[pseudo" not in description or "[protein_id=" in description
    if "[location=" in description and not evidence.exons:
        _read_location(protein)
    if ", Chr Mito from" in description and "SGDID:" in description:
        evidence.genetic_code = YEAST_MITOCHONDRIAL_CODE


def claim(gene: str, rule: str) -> Claim:
    return Claim(gene, rule, Trust.FINAL if _REGISTERED.match(gene) else Trust.STATED)


def _read_location(protein: Protein) -> None:
    evidence, description = protein.evidence, protein.description
    if code := _CODE.search(description):
        evidence.genetic_code = int(code[1])
    if location := _LOCATION.search(description):
        is_reverse = location[1].startswith("complement")
        frame = _FRAME.search(description)
        evidence.skipped_bases = phase = int(frame[1]) - 1 if frame else 0
        evidence.lacks_start = (">" if is_reverse else "<") in location[1]
        spans = _SPAN.findall(location[1])[:: -1 if is_reverse else 1]
        evidence.exons = tuple(Exon(int(a), int(b), is_reverse, phase) for a, b in spans)


def header_position(protein: Protein) -> Position | None:
    header = protein.header
    for mark, pattern in _POSITION_RULES:
        if mark in header and (match := pattern.search(header)) and len(match[2]) < 16:
            return Position(match[1], int(match[2]))
    return None


def _header_extent(header: str) -> Extent | None:
    for mark, pattern in _EXTENT_RULES:
        if mark in header and (match := pattern.search(header)):
            ends = [int(number) for number in re.findall(r"\d{1,15}", match["end"] or "")]
            strand = "-" if (match["strand"] or "").startswith(("-", "reverse", "comp")) else "+"
            is_stated = match["strand"] is not None or mark == ", Chr "
            return Extent(max(ends, default=None), strand if is_stated else None)
    return None


def symbols(protein: Protein) -> list[str]:
    """Gene symbols in the header. Different genes may share one."""
    return [match[match.lastindex or 0] for match in _SYMBOL.finditer(protein.header)]


def accessions(protein: Protein) -> list[str]:
    """Other names of this protein: parts of its ID, and accessions in its header."""
    found = [match[match.lastindex or 0] for match in _ACCESSION.finditer(protein.header)]
    parts = protein.name.split("|")
    found += [part for part in parts if len(part) > 3]
    if parts[0] == "gi":
        found.append("|".join(parts[2:]))
    elif parts[0] == "jgi":  # its protein IDs may be short numbers
        found += parts[2:]
    elif parts[0] in ("lcl", "gnl"):
        found += parts[-1:]
    return [*found, *(re.sub(r"(\.\d+|\.p|:pep)$", "", name) for name in found)]
