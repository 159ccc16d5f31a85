"""Coding sequences: telling them from other DNA, and translating them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.fasta import read_fasta
from paradrift._core.inputs.formats.headers import read_header
from paradrift._core.inputs.formats.reading_frames import USUAL_CODES, StopTally, frame_of
from paradrift._core.inputs.formats.translation import fitted_codons, genetic_code, translate
from paradrift._core.inputs.records import Doubt, Notes, Protein
from paradrift._core.wording import a_few, counted
from paradrift.options import GENETIC_CODES

_SAMPLE, _CODE_SAMPLE = 2_000, 200
_BACTERIAL_CODE, _MOLD_MITOCHONDRIAL_CODE = 11, 4
_MITOCHONDRION = re.compile(r"(?:chr_?)?(?:m|mt|mtdna|mito\w*)", re.IGNORECASE)


def looks_coding(sequences: Sequence[str]) -> bool:
    """Most begin with a start codon, or run without a stop to their last codon."""
    return sum(map(_looks_coding, sequences)) > len(sequences) / 2


def _looks_coding(dna: str) -> bool:
    if dna[:3] in ("ATG", "GTG", "TTG"):
        return True
    if dna[-3:] in ("TAA", "TAG", "TGA"):
        return "*" not in translate(dna[len(dna) % 3 : -3])
    residues = set(translate(dna))
    return len(dna) >= 150 and "*" not in residues and len(residues) >= 10


def read_coding(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Protein]:
    """Records with `codons`, and no `sequence` yet."""
    for record in read_fasta(file, lines, 3 * limits.PROTEIN_LENGTH + 3):
        record.codons, record.sequence = record.sequence.upper().replace("U", "T"), ""
        read_header(record)
        yield record


def likeliest_code(pairs: Sequence[tuple[str, str]], usual: int = 1) -> int:
    """Proteins show which code made them from their codons, even one that moves no stop."""
    sample = pairs[:: len(pairs) // _CODE_SAMPLE + 1]

    def exact(code: int) -> int:
        return sum(translate(dna, code).startswith(protein[1:], 1) for protein, dna in sample)

    if (fitting := exact(usual)) >= 0.9 * len(sample):
        return usual
    counts = {code: exact(code) for code in (1, *USUAL_CODES, *GENETIC_CODES)}
    best = max(counts, key=counts.__getitem__)
    # A few genes, such as a mitochondrion's, do not decide for the genome.
    return best if counts[best] - fitting > 0.1 * len(sample) else usual


def check_code(file: TextFile, pairs: Sequence[tuple[str, str]], asked: int) -> None:
    if (shown := likeliest_code(pairs, asked)) != asked:
        raise file.error(
            f"--genetic-code {asked} does not turn these codons into the proteins, and code {shown} "
            f"({genetic_code(shown).name}) does. Leave the option out. If the proteins were "
            "translated wrongly, give the coding sequences alone."
        )


class Translator:
    """Gives records that have only codons their proteins, by one code for the genome."""

    def __init__(self, file: TextFile, asked: int | None, notes: Notes) -> None:
        self._file, self._asked, self._notes = file, asked, notes
        self.code = asked or 1
        self._stated: int | None = None
        self._starts: frozenset[str] = frozenset()
        self._codes: Counter[int] = Counter()
        self._shifted = 0
        self._rephased: list[str] = []
        self._stops = StopTally()

    def translate(self, records: Iterator[Protein]) -> Iterator[Protein]:
        sample = list(islice(records, _SAMPLE))
        self._learn(sample)
        pseudogenes = []
        for record in chain(sample, records):
            if record.sequence:
                if record.codons:
                    record.codons = fitted_codons(
                        record.sequence, record.codons, self._code_of(record)
                    )
                yield record
            elif not record.evidence.has_protein:
                pseudogenes.append(record.name)
            else:
                yield self._translated(record) if record.codons else record
        self._stops.judge(self._file, self.code, self._notes)
        for code, count in self._codes.most_common():
            self._notes.reading.append(
                f"Translated {counted(count, 'coding sequence')} by genetic code {code} "
                f"({genetic_code(code).name})."
            )
        if self._shifted:
            self._notes.reading.append(
                f"Read {counted(self._shifted, 'partial sequence')} from the second or third base, "
                "the only frame without a stop."
            )
        if self._rephased:
            self._notes.warnings.append(
                f"The stated phase (the base at which the first codon starts) does not fit "
                f"{counted(len(self._rephased), 'coding sequence')} ({a_few(self._rephased)}). Each "
                "was read in the frame that has no stop."
            )
        if pseudogenes:
            self._notes.reading.append(
                f"Left out {counted(len(pseudogenes), 'pseudogene')} or other CDS for which the "
                f"source gives no protein ({a_few(pseudogenes)})."
            )

    def _learn(self, sample: list[Protein]) -> None:
        stated = Counter(one.evidence.genetic_code for one in sample).most_common(1)
        if stated and stated[0][0] in GENETIC_CODES:
            self._stated = stated[0][0]
        self.code = self._asked or self._stated or 1
        if self._asked:
            known = [(one.sequence, one.codons) for one in sample if one.sequence and one.codons]
            check_code(self._file, known, self._asked)
        sample = [
            one
            for one in sample
            if one.codons
            and not one.sequence
            and one.evidence.has_protein
            and one.evidence.doubt is not Doubt.PSEUDOGENE
        ]
        if not sample:
            return
        # Bacteria start many genes at GTG or TTG. Elsewhere those mark a gene that is cut.
        others = Counter(str(one.codons)[:3] for one in sample if str(one.codons)[:3] != "ATG")
        is_bacterial = others["GTG"] + others["TTG"] > max(2, 0.6 * others.total())
        if self.code != 1 or is_bacterial:
            self._starts = genetic_code(_BACTERIAL_CODE if self.code == 1 else self.code).starts

    def _code_of(self, record: Protein) -> int:
        own = record.evidence.genetic_code
        if own is not None and own in GENETIC_CODES and own != self._stated:
            return own
        record.evidence.genetic_code = None
        if record.position and _MITOCHONDRION.fullmatch(record.position.chromosome):
            dna = str(record.codons)[record.evidence.skipped_bases or 0 : -3]
            # Most mitochondrial codes read TGA as tryptophan, and this one changes nothing else.
            if "*" in translate(dna, self.code) and "*" not in translate(dna, 4):
                record.evidence.genetic_code = _MOLD_MITOCHONDRIAL_CODE
        return record.evidence.genetic_code or self.code

    def _translated(self, record: Protein) -> Protein:
        code = self._code_of(record)
        self._codes[code] += 1
        skipped, residues = frame = frame_of(record, code)
        self._stops.add(record, frame, code)
        dna, evidence = str(record.codons)[skipped : skipped + 3 * len(residues)], record.evidence
        if evidence.skipped_bases is None:
            self._shifted += bool(skipped)
        elif skipped != evidence.skipped_bases:
            self._rephased.append(record.name)
        if evidence.exons:
            evidence.exons = (evidence.exons[0]._replace(phase=skipped), *evidence.exons[1:])
        if dna[-3:] in genetic_code(code).stops:
            residues = residues[:-1]
        starts = self._starts if code == self.code else genetic_code(code).starts
        if residues and dna[:3] in starts and not (skipped or record.evidence.lacks_start):
            residues = f"M{residues[1:]}"
        record.sequence = residues.rstrip("*")
        record.codons = dna[: 3 * len(record.sequence)]
        return record
