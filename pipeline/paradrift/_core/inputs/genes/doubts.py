"""Records that may be no genes of their own: pseudogenes, alternate loci, pseudoautosomal copies."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from paradrift._core.inputs.formats.headers import symbols
from paradrift._core.inputs.records import Doubt, Notes, Protein
from paradrift._core.wording import a_few, counted

# As Ensembl, the Genome Reference Consortium and UCSC name them.
_ALTERNATE = re.compile(
    r"^(?:CHR_(?:HS|HG|MG|MM|WSB|PWK|CAST)|HSCHR|MMCHR|HG\d+_)|_PATCH$"
    r"|(?i:(?:^|_)alt(?:_|$)|_fix$)|^chr\w+_\w+_hap\d$"
)
_SEX_CHROMOSOME = re.compile(r"(?i:chr(?:omosome)?_?)?([XY])|NC_0000(2[34])\.\d+")


def mark_extra_copies(proteins: Sequence[Protein]) -> None:
    on: dict[str, list[Protein]] = defaultdict(list)
    for protein in proteins:
        if protein.position:
            on[protein.position.chromosome].append(protein)
    sex: dict[str, list[Protein]] = {"X": [], "Y": []}
    for chromosome, members in on.items():
        if _ALTERNATE.search(chromosome):
            for protein in members:
                protein.evidence.doubt = Doubt.ALTERNATE
        elif match := _SEX_CHROMOSOME.fullmatch(chromosome):
            sex["X" if match[1] == "X" or match[2] == "23" else "Y"] += members
    on_x = {protein.sequence: protein for protein in sex["X"]}
    repeated = set()
    for protein in sex["Y"]:
        if twin := on_x.get(protein.sequence):
            names = symbols(protein), symbols(twin)
            if not all(names) or names[0] == names[1]:
                protein.evidence.doubt = Doubt.PSEUDOAUTOSOMAL
                repeated.add(protein.evidence.claim)
    for protein in sex["Y"]:  # the other isoforms of those genes
        if protein.evidence.claim and protein.evidence.claim in repeated:
            protein.evidence.doubt = Doubt.PSEUDOAUTOSOMAL


def doubtful_genes(proteins: Iterable[Protein]) -> dict[Doubt, list[str]]:
    """The genes of which every protein is in doubt."""
    sound, doubted = set(), {}
    for protein in proteins:
        if protein.evidence.doubt:
            doubted[str(protein.gene)] = protein.evidence.doubt
        else:
            sound.add(protein.gene)
    found = defaultdict(list)
    for gene, doubt in doubted.items():
        if gene not in sound:
            found[doubt].append(gene)
    return found


def settle_doubts(proteins: list[Protein], primary_only: bool, notes: Notes) -> list[Protein]:
    for doubt, genes in doubtful_genes(proteins).items():
        done = "Left out" if primary_only else "Kept"
        notes.reading.append(f"{done} {counted(len(genes), 'gene')} {doubt} ({a_few(genes)}).")
    return [one for one in proteins if not (primary_only and one.evidence.doubt)]
