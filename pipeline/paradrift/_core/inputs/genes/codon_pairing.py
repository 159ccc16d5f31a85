"""Giving proteins their codons from a file of coding sequences."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, islice

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.coding_dna import check_code, likeliest_code, read_coding
from paradrift._core.inputs.formats.headers import accessions
from paradrift._core.inputs.formats.linking import Model, link
from paradrift._core.inputs.formats.translation import fitted_codons, is_dna, translate
from paradrift._core.inputs.records import Notes, Protein
from paradrift._core.wording import a_few, counted
from paradrift.options import GENETIC_CODES


def add_codons(proteins: list[Protein], file: TextFile, asked: int | None, notes: Notes) -> int:
    """Give proteins their codons from a FASTA of coding sequences, and return the genetic code."""
    records = _coding_records(file)
    models = [
        Model(
            one.name,
            "",
            [[one.name], accessions(one)],
            None,
            one.evidence,
            len(one.codons or "") // 3,
        )
        for one in records
    ]
    dna = {model: str(record.codons) for model, record in zip(models, records, strict=True)}
    paired = [(proteins[index], found[0]) for index, found in link(proteins, models).items()]
    both = [(protein.sequence, dna[model]) for protein, model in paired]
    if asked:
        check_code(file, both or _alike_in_length(proteins, records), asked)
    code = asked or likeliest_code(both)
    for protein, model in paired:
        own = protein.evidence.genetic_code or model.evidence.genetic_code
        own = own if own in GENETIC_CODES else None
        protein.codons = fitted_codons(protein.sequence, dna[model], own or code)
        if protein.codons:
            protein.evidence.genetic_code = own if own != code else None
    _pair_by_translation([one for one in proteins if not one.codons], dna.values(), code)
    missed = [protein.name for protein in proteins if not protein.codons]
    if len(missed) == len(proteins):
        raise file.error(
            f"none of these sequences ('{records[0].name}') codes for a protein of the proteome "
            f"('{proteins[0].name}'). Give the coding sequences of the same release, without UTRs."
        )
    notes.reading.append(
        f"Took the codons of {counted(len(proteins) - len(missed), 'protein')} from {file.name}, "
        f"by genetic code {code}."
    )
    if missed:
        notes.warnings.append(
            f"No sequence in {file} codes for {counted(len(missed), 'protein')} ({a_few(missed)}). "
            "They are kept without codons."
        )
    return code


def _alike_in_length(proteins: list[Protein], records: list[Protein]) -> list[tuple[str, str]]:
    """Where no names agree: each protein with the sequences that are as long, and start alike."""
    by_start = {(len(one.sequence), one.sequence[1:6]): one.sequence for one in proteins}
    found = []
    for dna in (str(record.codons) for record in records):
        lengths, start = (len(dna) // 3 - 1, len(dna) // 3), translate(dna[3:18])
        found += [(by_start[size, start], dna) for size in lengths if (size, start) in by_start]
    return found


def _coding_records(file: TextFile) -> list[Protein]:
    records, bases = [], 0
    lines = replace(file, letters_per_residue=3).lines()
    header = next((one for one in islice(lines, limits.TITLE_LINES) if ">" in one[1][:3]), None)
    for record in read_coding(file, chain([header], lines) if header else []):
        records.append(record)
        bases += len(dna := str(record.codons))
        if len(dna) > 3 * limits.PROTEIN_LENGTH + 3:
            raise file.error(
                f"record {record.name} is too long for a coding sequence. If this is a genome, "
                "give it in place of the proteins, with --gff."
            )
        file.check_proteome(record.name, len(records), bases // 3)
    if not is_dna("".join(str(one.codons) for one in records[:200])):
        raise file.error("--cds takes a FASTA file of nucleotides, and this is none.")
    return records


def _pair_by_translation(proteins: list[Protein], sequences: Iterable[str], code: int) -> None:
    """Where names fail. Identical proteins with different codons cannot be told apart this way."""
    coding = defaultdict(set)
    for dna in sequences if proteins else ():
        residues = translate(dna, code).rstrip("*")
        coding[residues[1:]].add(dna[: 3 * len(residues)])
    for protein in proteins:
        if len(found := coding[protein.sequence[1:]]) == 1:
            protein.codons = fitted_codons(protein.sequence, next(iter(found)), code)
