"""In which frame a coding sequence is read, and what stops inside many of them mean."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.translation import genetic_code, translate
from paradrift._core.inputs.records import Doubt, Notes, Protein
from paradrift._core.wording import a_few, counted

USUAL_CODES = {4: "Mycoplasma", 6: "ciliates", 10: "Euplotes", 15: "Blepharisma", 12: "Candida"}
_REFUSED_SHARE, _WARNED_SHARE = 0.3, 0.05  # of sequences with an inner stop
_FEWEST_STOPPED = 3  # on one chromosome, to judge it
_RETRIED = 300  # sequences that are translated by other codes, to find one that fits
_OTHER_ASSEMBLY = "Check that the annotation is of this very assembly, and --genetic-code."
_OTHER_SEQUENCES = (
    "Check that the annotation is of this very assembly. If they are an organelle's, state its "
    "genetic code there as transl_table."
)


class Frame(NamedTuple):
    skipped: int  # bases before the first codon
    residues: str

    @property
    def is_open(self) -> bool:
        return "*" not in self.residues[:-1]


def frame_of(record: Protein, code: int) -> Frame:
    """The stated frame, unless the sequence itself shows that another is meant."""
    dna, stated = str(record.codons), record.evidence.skipped_bases
    usual, spare = _frame(dna, stated or 0, code), len(dna) % 3
    if stated and not spare:
        whole = _frame(dna, 0, code)
        has_start = dna.startswith("ATG") and not record.evidence.lacks_start
        return whole if whole.is_open and (has_start or not usual.is_open) else usual
    if stated is None and spare and not dna.startswith("ATG"):
        to_stop = _frame(dna, spare, code)
        if to_stop.is_open and to_stop.residues.endswith("*"):
            return to_stop
    # Whole codons that read only from another base are what a shifted annotation gives.
    if usual.is_open or (not spare and (stated is not None or dna.startswith("ATG"))):
        return usual
    others = (_frame(dna, one, code) for one in dict.fromkeys((spare, 0, 1, 2)))
    return next((one for one in others if one.is_open), usual)


def _frame(dna: str, skipped: int, code: int) -> Frame:
    return Frame(skipped, translate(dna[skipped:], code))


def _is_stopped(record: Protein, frame: Frame) -> bool:
    """Without phases, a shifted annotation reads well from another base, but for its ends."""
    evidence = record.evidence
    is_guessed = evidence.track is not None and evidence.skipped_bases is None and frame.skipped
    return not frame.is_open or bool(is_guessed and len(str(record.codons)) % 3 == 0)


@dataclass
class StopTally:
    """Inner stops over all the sequences, and for each chromosome."""

    read: Counter[str | None] = field(default_factory=Counter)
    stopped: Counter[str | None] = field(default_factory=Counter)
    examples: list[Protein] = field(default_factory=list)
    sound: list[Protein] = field(default_factory=list)
    unended: int = 0  # those that end in a standard stop which this code reads on

    def add(self, record: Protein, frame: Frame, code: int) -> None:
        if record.evidence.doubt is Doubt.PSEUDOGENE:
            return
        dna, is_cut_out = str(record.codons), record.evidence.track is not None
        place = record.position.chromosome if record.position and is_cut_out else None
        self.read[place] += 1
        is_stopped = _is_stopped(record, frame)
        self.stopped[place] += is_stopped
        if len(kept := self.examples if is_stopped else self.sound) < _RETRIED:
            kept.append(Protein(record.name, "", "", None, None, dna, record.evidence))
        self.unended += dna[-3:] in genetic_code(1).stops - genetic_code(code).stops

    def judge(self, file: TextFile, code: int, notes: Notes) -> None:
        total, stopped = self.read.total(), self.stopped.total()
        if self.unended > max(_FEWEST_STOPPED, _REFUSED_SHARE * total):
            notes.warnings.append(
                f"{self.unended / total:.0%} of the coding sequences end in a codon that is a stop in "
                f"the standard code, but an amino acid in genetic code {code}. Check --genetic-code."
            )
        spoiled = [
            place
            for place, count in self.stopped.items()
            if place and count >= max(_FEWEST_STOPPED, self.read[place] / 2)
        ]
        if not spoiled and stopped <= max(total > 3, _WARNED_SHARE * total):
            return
        problem = (
            f"{stopped:,} of {counted(total, 'coding sequence')} ({stopped / total:.0%}) have inner "
            f"stops under genetic code {code} ({a_few(one.name for one in self.examples)})."
        )
        on_spoiled = sum(self.stopped[place] for place in spoiled)
        if spoiled and len(spoiled) < len(self.read):
            problem += (
                f" Most genes have them on {len(spoiled):,} of the {len(self.read):,} sequences of "
                f"the genome ({a_few(spoiled)})."
            )
        is_local = len(spoiled) < len(self.read) and stopped - on_spoiled <= _WARNED_SHARE * total
        problem += f" {_OTHER_SEQUENCES if spoiled and is_local else self._remedy()}"
        if stopped > _REFUSED_SHARE * total or on_spoiled > _WARNED_SHARE * total:
            raise file.error(problem)
        notes.warnings.append(problem)

    def _remedy(self) -> str:
        def left(code: int) -> float:
            return sum(
                count * sum(_is_stopped(one, frame_of(one, code)) for one in some) / len(some)
                for some, count in (
                    (self.examples, self.stopped.total()),
                    (self.sound, self.read.total() - self.stopped.total()),
                )
                if some
            )

        counts = {code: left(code) for code in (1, *USUAL_CODES)}
        best, first = min(counts, key=counts.__getitem__), self.examples[0]
        if counts[best] < 0.1 * min(self.stopped.total(), max(counts.values())):
            users = USUAL_CODES.get(best, "most organisms")
            return f"Few have by the code of {users}: add --genetic-code {best} if it applies."
        if first.evidence.exons and not first.name.startswith("lcl|"):
            return _OTHER_ASSEMBLY
        return (
            "These nucleotides may be untrimmed transcripts, or a genome without its --gff. "
            "Give the coding sequences (TransDecoder finds them in transcripts), or proteins."
        )
