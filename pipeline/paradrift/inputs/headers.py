"""What FASTA headers say about genes and their positions. A new style is one more row."""

import re

from paradrift.inputs.records import Position, Protein

# The first rule that matches wins, and its groups, joined, are the gene. Each needs a mark of its
# source: a bare ".1" is as often a version or part of a locus name as it is an isoform.
_GENE_RULES = {
    name: re.compile(pattern)
    for name, pattern in {
        "the gene= word (WormBase and others)": r"\sgene=([^\s;|]+)",
        "Ensembl's gene: field": r"\stranscript:\S+.*?\sgene:(\S+)|\sgene:(\S+).*?\stranscript:"
        r"|^\S+\spep\S*\s.*?gene:(\S+)|\sgene:(ENS\S+)",
        "NCBI's locus_tag": r"\[locus_tag=([^\]]+)\]",
        "NCBI's GeneID": r"[\[=,](GeneID[:=]\d+)",
        "FlyBase's parent gene": r"\sparent=(?:[^;\s]*,)?(FBgn\d+)",
        "Phytozome's locus": r"\spacid=.*?\slocus=(\S+)|\stranscript=.*?\slocus=(\S+)",
        "UniProt's accession": r"^(?:sp|tr)\|\S+\sIsoform of ([A-Z0-9]{6,10}),"
        r"|^(?:sp|tr)\|([A-Z0-9]+)(?:-\d+)?\|",
        "TAIR's locus": r"^((?i:AT[1-5CM]G)\d{5})\.\d+(?:\s|$)",
        "AUGUSTUS/BRAKER's gene": r"^((?:\S*[._\-j])?g\d+)\.t\d+(?:\s|$)",
        "funannotate's locus": r"^(\S+_\d+)-T\d+(?:\s|$)",
        "Trinity's gene": r"^(?:\S+::)?(\S*c\d+_g\d+)_i\d+(?:\.p\d+|[:|]\S*)?(?:\s|$)",
        "TransDecoder's gene": r"\s(?:GENE\.)?(\S+?)~~\S+",
        "ParameciumDB's gene": r"^(P[A-Z]+\.\w+\.\d+\.)P(\d{7})(?:\s|$)",
    }.items()
}
_POSITION_RULES = [
    re.compile(pattern)
    for pattern in [
        r"^(?=.*\schr=(\S+))(?=.*\sstart=(\d+))",
        r"\s(?:chromosome|scaffold|supercontig|contig|primary_assembly):[^:\s]*:([^:\s]+):(\d+):",
        r", Chr (\w+) from (\d+)-",  # SGD
        r"^(\S+)_\d+ # (\d+) # \d+ # -?1 ",  # Prodigal
        r"^(?i:AT)([1-5CM])[Gg](\d{5})\b",  # TAIR numbers its loci along each chromosome
        r"\sloc=(\w+):(?:[a-z]+\()*(\d+)\.\.",  # FlyBase
        r"^lcl\|(\S+?)_prot_.*\[location=(?:[a-z]+\()*<?(\d+)",  # NCBI translated_cds
        r"^(?!.*\stype:).*\s([\w.]+):(\d+)-\d+\([+-]\)$",  # but not TransDecoder's transcripts
    ]
]
_SYMBOL = re.compile(r"\sGN=(\S+)|\sgene_symbol:(\S+)|\[gene=([^\]]+)\]|^\S+ (\S+) SGDID:")
_ACCESSION = re.compile(r"\[protein_id=([^\]]+)\]|\stranscript[:=](\S+)|^\S+ ([A-Z]P_\d+\.\d+)")


def is_name(gene: str) -> bool:
    """A placeholder would merge all the genes that have no name."""
    return gene.upper() not in {
        "",
        "-",
        ".",
        "?",
        "NA",
        "N/A",
        "#N/A",
        "NAN",
        "NONE",
        "NULL",
        "UNKNOWN",
    }


def header_gene(protein: Protein) -> tuple[str, str] | None:
    """The rule that fits this header and the gene that it names."""
    header = protein.header
    for rule, pattern in _GENE_RULES.items():
        if match := pattern.search(header):
            gene = "G".join(filter(None, match.groups()))  # only ParameciumDB has two groups
            if is_name(gene):
                return rule, gene
    return None


def header_position(protein: Protein) -> Position | None:
    header = protein.header
    for pattern in _POSITION_RULES:
        if (match := pattern.search(header)) and len(match[2]) < 16:
            return Position(match[1], int(match[2]))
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
    return [*found, *(re.sub(r"(\.\d+|\.p|:pep)$", "", name) for name in found)]
