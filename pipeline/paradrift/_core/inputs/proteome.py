"""One file in, one clean proteome out."""

from collections.abc import Iterator
from functools import cache, partial

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile, printable, within_memory
from paradrift._core.inputs.formats.coding_dna import Translator
from paradrift._core.inputs.formats.gff import Annotation, read_annotation
from paradrift._core.inputs.formats.headers import read_header
from paradrift._core.inputs.formats.recognition import Format, open_records
from paradrift._core.inputs.genes.assignment import find_genes
from paradrift._core.inputs.genes.codon_pairing import add_codons
from paradrift._core.inputs.genes.doubts import settle_doubts
from paradrift._core.inputs.genes.overlaps import without_other_predictions
from paradrift._core.inputs.genes.repeated_ids import settle_repeated_ids
from paradrift._core.inputs.genes.species import warn_of_species
from paradrift._core.inputs.records import Notes, Protein, Proteome
from paradrift._core.inputs.sources import Source
from paradrift._core.wording import a_few, counted
from paradrift.errors import ParadriftError
from paradrift.options import GeneSource

# DIAMOND has no scores for selenocysteine and pyrrolysine: they count as their parent residues.
_FOR_ALIGNMENT = str.maketrans("*.UO", "XXCK")
_GAPPED_SHARE = 0.002  # of the proteins; any assembly has a few over its gaps
_MASKED_SHARE = 0.2  # of a protein; more leaves no alignment the usual coverage


def read_proteome(source: Source, genes: GeneSource | None = None) -> Proteome:
    if source.fault:
        raise ParadriftError(source.fault)
    with within_memory(source.file):
        return _read(source, genes or GeneSource(), Notes())


def _read(source: Source, genes: GeneSource, notes: Notes) -> Proteome:
    file = source.file
    annotation = cache(partial(_annotation, source, genes, notes))
    kind, records = open_records(file, annotation, notes)
    translator = Translator(file, genes.genetic_code, notes)
    proteins = _clean(file, translator.translate(records), notes)
    notes.reading.insert(0, f"Read {counted(len(proteins), 'protein')} from {kind.value}.")
    for protein in proteins:
        read_header(protein)
    is_cut_out = kind is Format.OTHER_DNA or (kind is Format.ANNOTATION and not genes.gff)
    beside = None if is_cut_out else annotation()
    if is_cut_out:
        proteins = without_other_predictions(proteins, notes)
    proteins = settle_repeated_ids(proteins, beside, notes)
    rule = find_genes(proteins, genes, beside, notes, is_cut_out, source.positions)
    warn_of_species(proteins, notes)
    proteins = settle_doubts(proteins, genes.primary_only, notes)
    if not proteins:
        raise file.error("--primary-only leaves none of its genes. Run without it.")
    code = translator.code
    if genes.cds:
        code = add_codons(proteins, TextFile(genes.cds), genes.genetic_code, notes)
    elif source.cds and kind is Format.PROTEINS:
        try:
            code = add_codons(proteins, source.cds, genes.genetic_code, notes)
        except ParadriftError as error:
            notes.warnings.append(
                f"The coding sequences beside the proteins were not used. {error}"
            )
    name = printable(file.path.name)
    return Proteome(source.name, name, proteins, rule, notes.warnings, notes.reading, code)


def _annotation(source: Source, genes: GeneSource, notes: Notes) -> Annotation | None:
    if genes.gff:
        return read_annotation(TextFile(genes.gff))
    try:
        return read_annotation(source.gff) if source.gff else None
    except ParadriftError as error:  # nobody asked for it, and MCScanX's tables end in .gff too
        notes.warnings.append(f"The annotation beside the sequences was not used. {error}")
        return None


def _clean(file: TextFile, records: Iterator[Protein], notes: Notes) -> list[Protein]:
    proteins: list[Protein] = []
    empty, stopped, masked = [], [], []
    residues = 0
    for count, protein in enumerate(records, 1):
        sequence = protein.sequence.upper().rstrip("*.")
        residues += len(sequence)
        if len(sequence) > limits.PROTEIN_LENGTH:
            raise file.error(
                f"record {protein.name} is longer than the limit of {limits.PROTEIN_LENGTH:,} "
                "residues. Remove it, or restore the headers that are missing inside it."
            )
        file.check_proteome(protein.name, count, residues)
        if not sequence:
            empty.append(protein.name)
            continue
        if sequence.count("X") > _MASKED_SHARE * len(sequence):
            masked.append(protein.name)
        if "*" in sequence or "." in sequence:
            stopped.append(protein.name)
        protein.sequence = sequence.translate(_FOR_ALIGNMENT)
        proteins.append(protein)
    if not proteins:
        raise file.error(
            "it holds no protein sequence. Give FASTA, or GenBank or EMBL with CDS features."
        )
    if empty:
        notes.warnings.append(f"Left out {counted(len(empty), 'empty record')} ({a_few(empty)}).")
    if masked:
        is_many = len(masked) > _GAPPED_SHARE * len(proteins)
        (notes.warnings if is_many else notes.reading).append(
            f"Over {_MASKED_SHARE:.0%} of the residues are unknown in "
            f"{counted(len(masked), 'protein')} ({a_few(masked)}), so their paralogs may be missed. "
            "A hard-masked genome has N in place of repeated genes: if this is from one, use the "
            "unmasked or soft-masked genome."
        )
    if stopped:
        notes.warnings.append(
            f"Internal stops in {counted(len(stopped), 'protein')} were read as unknown "
            f"residues ({a_few(stopped)})."
        )
    return proteins
