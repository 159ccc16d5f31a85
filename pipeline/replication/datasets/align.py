"""`nox -s align`: the snapshot from the sequences."""

import logging
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import pandas as pd

from paradrift._core.align.diamond import write_fasta
from paradrift._core.align.plan import MASKING, SCORING, Search, fingerprint
from paradrift._core.align.searcher import Searcher, read_hit_table
from paradrift._core.cores import usable_cores
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.records import Position, Proteome, SearchRecord
from paradrift._core.inputs.sources import Source
from paradrift._core.store.database import frame, in_memory
from paradrift._core.store.folder_lock import hold_folder
from paradrift._core.store.load import ProteomeRecord, load_proteome, protein_table
from paradrift.errors import ParadriftError
from paradrift.options import GeneSource, Settings
from replication import paths
from replication.datasets import other_aligners, snapshot
from replication.datasets.downloads import obtain
from replication.datasets.genomes import Genome, genomes
from replication.datasets.snapshot import Aligned

log = logging.getLogger(__name__)
DIAMOND_VARIANTS = {
    "masked": Search(scoring=(*SCORING, "--comp-based-stats", "1", "--masking", "tantan")),
    "blosum62": Search(scoring=("--matrix", "BLOSUM62", *MASKING)),
}
# Today's defaults, and those of the BLAST of 2003: SEG on the query, no composition statistics.
_BLASTP_VARIANTS = {"blastp": (), "blastp_seg": ("-seg", "yes", "-comp_based_stats", "0")}
_WITH_BLASTP = ("hpylori", "ecoli", "yeast")
_DESCRIPTION_LENGTH = 200


def read_genome(genome: Genome, other_release: bool = False) -> Proteome:
    positions, codons = (
        obtain(file, other_release) if file else None for file in (genome.positions, genome.codons)
    )
    proteome = read_proteome(
        Source(genome.name, TextFile(obtain(genome.file, other_release))),
        GeneSource(positions=positions, cds=codons),
    )
    if genome.in_gene_order:
        for number, protein in enumerate(proteome.proteins, 1):
            protein.position = Position("file order", number)
    return replace(proteome, source=Path(genome.file).name)


def chosen(names: list[str]) -> list[Genome]:
    if unknown := set(names) - genomes().keys():
        raise ParadriftError(f"{', '.join(sorted(unknown))}: not a name in data/genomes.tsv.")
    return [genomes()[name] for name in names or genomes()]


def make_snapshot(selection: list[Genome], other_release: bool) -> None:
    """Finished searches stay in build/ for a month, so a second run only repeats what has changed."""
    folder = paths.BUILD / "alignments"
    with hold_folder(folder), Searcher(folder / "diamond", usable_cores()) as searcher:
        for genome in selection:
            proteome = read_genome(genome, other_release)
            main = align_genome(genome, proteome, searcher)
            for aligned in (main, *_variants(genome, proteome, main, searcher, folder)):
                snapshot.write(aligned)
                log.info("%s: %d hits.", aligned.record.proteome, len(aligned.hits))


def align_genome(genome: Genome, proteome: Proteome, searcher: Searcher) -> Aligned:
    excluded = {
        gene
        for gene, protein in zip(proteome.gene_ids, proteome.proteins, strict=True)
        if genome.exclude and genome.exclude in protein.description
    }
    proteins = protein_table(proteome, excluded)
    kept = _DESCRIPTION_LENGTH if genome.role == "paper" else 0
    proteins["description"] = [protein.description[:kept] or None for protein in proteome.proteins]
    running = searcher.start(proteome.sequences(genome.settings.all_isoforms), Search())
    aligned = Aligned(ProteomeRecord.of(proteome), proteins, running.record, running.hits())
    return _one_row_a_pair(aligned) if genome.role == "survey" else aligned


def _variants(
    genome: Genome, proteome: Proteome, main: Aligned, searcher: Searcher, folder: Path
) -> Iterator[Aligned]:
    def variant(name: str, search: SearchRecord, hits: pd.DataFrame) -> Aligned:
        record = replace(main.record, proteome=f"{genome.name}:{name}")
        return Aligned(record, main.proteins, search, hits)

    longest = proteome.sequences(all_isoforms=False)
    for name, search in DIAMOND_VARIANTS.items():
        if genome.name == "fly" or (name == "masked" and genome.role == "paper"):
            running = searcher.start(longest, search)
            yield variant(name, running.record, running.hits())
    if genome.name in _WITH_BLASTP:
        for name, arguments in _BLASTP_VARIANTS.items():
            yield variant(
                name, *_blastp(longest, arguments, folder / f"{name}-{fingerprint(longest)}")
            )
    if genome.name == "fly":
        pairs = _select(main, "longest_hits where is_covered", genome.settings)
        search_record = replace(
            main.search,
            aligner="pyopal",
            version=version("pyopal"),
            command="Smith-Waterman, BLOSUM45, gaps 14 + 2 n; E-values and scores are DIAMOND's",
            min_coverage=genome.settings.min_coverage,
            omitted="all but the paralog pairs that DIAMOND found",
        )
        hits = other_aligners.smith_waterman(pairs, proteome.sequences(all_isoforms=True))
        yield variant("smith_waterman", search_record, hits)


def _blastp(
    sequences: dict[int, str], arguments: tuple[str, ...], kept: Path
) -> tuple[SearchRecord, pd.DataFrame]:
    if not kept.exists():
        with tempfile.TemporaryDirectory(dir=kept.parent) as folder:
            fasta, out = Path(folder, "proteins.faa"), Path(folder, "hits.tsv")
            write_fasta(list(sequences.items()), fasta)
            for command in other_aligners.blastp_commands(fasta, out, usable_cores(), *arguments):
                subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            out.replace(kept)
    record = SearchRecord(
        aligner="BLASTP",
        version=other_aligners.blastp_version(),
        command=" ".join(other_aligners.blastp_arguments(*arguments)),
        max_evalue=Settings.max_evalue,
        min_coverage=0.0,
        omitted=None,
        fingerprint=fingerprint(sequences),
    )
    return record, read_hit_table(kept.read_bytes())


def paralog_pairs_of(proteome: Proteome, hits: pd.DataFrame) -> pd.DataFrame:
    """What the views make of any aligner's hits, by the default settings."""
    search = SearchRecord("", None, None, Settings.max_evalue, 0, None, "")
    aligned = Aligned(ProteomeRecord.of(proteome), protein_table(proteome), search, hits)
    return _select(aligned, "paralog_pairs", Settings())


def _one_row_a_pair(aligned: Aligned) -> Aligned:
    search = replace(aligned.search, omitted="self hits, and all but each pair's longest alignment")
    return replace(aligned, search=search, hits=_select(aligned, "longest_hits", Settings()))


def _select(aligned: Aligned, rows: str, settings: Settings) -> pd.DataFrame:
    with in_memory() as connection:
        load_proteome(
            connection, aligned.record, aligned.proteins, aligned.search, aligned.hits, settings
        )
        return frame(connection, f"select * from {rows}")
