"""The one place where evidence becomes genes."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from paradrift._core.inputs.files.spreadsheets import damaged_names
from paradrift._core.inputs.files.text import TextFile, printable
from paradrift._core.inputs.formats.gff import Annotation, annotate
from paradrift._core.inputs.genes.doubts import mark_extra_copies
from paradrift._core.inputs.genes.isoform_schemes import guess_claims
from paradrift._core.inputs.genes.kinship import Kinship, poll
from paradrift._core.inputs.genes.loci import settle_genes
from paradrift._core.inputs.genes.overlaps import overlapping
from paradrift._core.inputs.records import Claim, Notes, Position, Protein, Trust
from paradrift._core.inputs.tables.positions import add_positions
from paradrift._core.inputs.tables.side_tables import read_gene_map
from paradrift._core.wording import a_few, counted
from paradrift.errors import ParadriftError
from paradrift.options import GeneSource

ONE_GENE_EACH = "one gene per protein"
_OVERLAP = "shared coding exons"
_FEWEST_TIED = 5


def find_genes(
    proteins: Sequence[Protein],
    source: GeneSource,
    annotation: Annotation | None,
    notes: Notes,
    is_cut_out: bool = False,
    positions_beside: TextFile | None = None,
) -> str:
    """Set each protein's gene from the evidence, and name the rules that were used.

    The user's pattern or map comes first, then the annotation, the headers, and the sequences.
    Proteins that were cut out of a genome have the annotation's evidence already.
    """
    is_named_by_user = source.gene_pattern is not None or source.gene_map is not None
    if not is_named_by_user:
        _guess([one for one in proteins if not (one.evidence.claim or one.evidence.exons)], notes)
    rule = None
    if annotation:
        rule = _claim_by_annotation(proteins, annotation, bool(source.gff), notes)
    if is_named_by_user:
        rule = _claim_by_user(proteins, source, notes)
    if source.positions:
        add_positions(proteins, source.positions, notes)
    elif positions_beside and not annotation:
        try:
            add_positions(proteins, positions_beside, notes)
        except ParadriftError as error:
            notes.warnings.append(f"The positions beside the sequences were not used. {error}")
    mark_extra_copies(proteins)
    settle_genes(proteins, notes)
    if annotation or is_cut_out or source.positions or positions_beside:
        _share_positions(proteins)
    if source.positions or positions_beside:
        _warn_of_ties(proteins, notes)
    if isoforms := len(proteins) - len({protein.gene for protein in proteins}):
        notes.reading.append(f"Counted {counted(isoforms, 'further isoform')} with their genes.")
    if not is_named_by_user:
        _warn_of_overlaps(proteins, notes)
    return rule or name_rules(proteins)


def name_rules(proteins: Sequence[Protein]) -> str:
    sizes = Counter(protein.gene for protein in proteins if protein.gene)
    rules = Counter(
        one.evidence.claim.rule
        if one.evidence.claim
        else (_OVERLAP if one.gene and sizes[one.gene] > 1 else ONE_GENE_EACH)
        for one in proteins
    )
    return ", else ".join(rule for rule, _ in rules.most_common())


def _guess(proteins: Sequence[Protein], notes: Notes) -> None:
    """Copies under one ID would hide the scheme, so it is learned from the first of each."""
    first = {one.name: one for one in proteins if one.evidence.copy == 1}
    guess_claims(list(first.values()), notes)
    for protein in proteins:
        if protein.evidence.copy > 1 and (namesake := first.get(str(protein.evidence.repeats))):
            protein.evidence.claim = namesake.evidence.claim


def _claim_by_annotation(
    proteins: Sequence[Protein], annotation: Annotation, is_asked_for: bool, notes: Notes
) -> str | None:
    try:
        missed = annotate(proteins, annotation, notes)
    except ParadriftError as error:
        if is_asked_for:
            raise
        notes.warnings.append(f"The annotation beside the sequences was not used. {error}")
        return None
    if missed:
        notes.warnings.append(
            f"{counted(len(missed), 'protein')} got no gene from {annotation.rule} "
            f"({a_few(one.name for one in missed)}). Their genes are found as without it."
        )
    return annotation.rule


def _claim_by_user(proteins: Sequence[Protein], source: GeneSource, notes: Notes) -> str:
    if source.gene_map:
        rule = f"the gene map {printable(source.gene_map.name)}"
        genes = read_gene_map(source.gene_map, proteins, notes.warnings)
    else:
        rule = f"the pattern {source.gene_pattern}"
        genes = _match(source.gene_pattern or "", proteins)
    damaged = set(damaged_names(set(genes.values())) if source.gene_map else ())
    groups = defaultdict(list)
    for index, protein in enumerate(proteins):
        trust = Trust.GUESS if genes.get(index) in damaged else Trust.FINAL
        protein.evidence.claim = Claim(genes[index], rule, trust) if index in genes else None
        protein.evidence.locus, protein.evidence.exons = None, ()
        groups[genes.get(index, index)].append(protein)
    if missed := [protein.name for protein in proteins if not protein.evidence.claim]:
        notes.warnings.append(
            f"{counted(len(missed), 'protein')} got no gene from {rule} ({a_few(missed)}). "
            "Each counts as a gene of its own."
        )
    votes = poll(groups.values())
    if votes[Kinship.COPIES] + votes[Kinship.UNKNOWN] > max(5, votes.total() / 2):
        notes.warnings.append(
            f"Most proteins that {rule} joins in one gene do not look like isoforms. If it names "
            "symbols, families or chromosomes, their pairs are lost: name each locus instead."
        )
    return rule


def _share_positions(proteins: Sequence[Protein]) -> None:
    """A gene lies where its first isoform starts, whichever isoform stands for it."""
    places: dict[str | None, Position] = {}
    for protein in sorted(proteins, key=lambda one: bool(one.evidence.doubt)):
        if position := protein.position:
            known = places.setdefault(protein.gene, position)
            if known.chromosome == position.chromosome:
                places[protein.gene] = min(known, position)
    for protein in proteins:
        protein.position = places.get(protein.gene)


def _warn_of_ties(proteins: Sequence[Protein], notes: Notes) -> None:
    places = {one.gene: one.position for one in proteins if one.position}
    sizes = Counter(places.values())
    tied = [str(gene) for gene, place in places.items() if sizes[place] > 1]
    if len(tied) > max(_FEWEST_TIED, 0.1 * len(places)):
        notes.warnings.append(
            f"{counted(len(tied), 'gene')} have the same start as another ({a_few(tied)}), so their "
            "order is unknown, and blocks may be missed. Check that the column of starts is the right "
            "one and that no spreadsheet has rounded it, and that these are no isoforms."
        )


def _warn_of_overlaps(proteins: Sequence[Protein], notes: Notes) -> None:
    """A few genes share exons in any genome. Many do if each isoform was given a gene's row."""
    loci = [{str(one.gene): None for one in group} for group in overlapping(proteins)]
    shared = [gene for genes in loci if len(genes) > 1 for gene in genes]
    if len(shared) > 0.1 * len(loci):
        notes.warnings.append(
            f"{counted(len(shared), 'gene')} overlap another in their coding exons "
            f"({a_few(shared)}). If they are isoforms, they count as fresh duplicates: name their "
            "genes with --gene-map or --gene-pattern."
        )


def _match(pattern: str, proteins: Sequence[Protein]) -> dict[int, str]:
    matches = (re.search(pattern, protein.header) for protein in proteins)
    genes = {
        index: gene
        for index, match in enumerate(matches)
        if match and (gene := next(filter(None, match.groups()), match[0]))
    }
    if not genes:
        raise ParadriftError(
            f"--gene-pattern '{pattern}' matches no header, such as '{proteins[0].header[:100]}'. "
            "Its first group must capture the gene."
        )
    return genes
