"""Real yeasts made into drafts with simulated haplotigs, and into hybrids, through `analyze`."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

import paradrift
from paradrift._core.inputs.records import AMINO_ACIDS
from paradrift.results import Result
from replication import paths
from replication.benchmarks.timing import Row
from replication.datasets.align import read_genome
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv
from replication.datasets.genomes import genomes

DRAFTS, HYBRIDS = paths.BENCH / "drafts.csv", paths.BENCH / "hybrids.csv"
_BAKERS = "Saccharomyces_cerevisiae"
_SPEED_SD = 0.9


class Draft(NamedTuple):
    yeast: str
    contigs: int | None  # None leaves the chromosomes whole
    twice: float  # the share of the contigs
    divergence: float  # of the median gene
    missed: float  # the share of a haplotig's genes that it lacks


_DRAFTS = (
    Draft(_BAKERS, 60, 0.15, 0.015, 0),
    Draft(_BAKERS, 60, 0.3, 0.015, 0.1),
    Draft(_BAKERS, None, 1, 0.01, 0.05),
    Draft("Naumovozyma_castellii", 300, 0.3, 0.03, 0.1),
    Draft("Kazachstania_africana", 100, 0.3, 0.005, 0),
    Draft("Vanderwaltozyma_polyspora", None, 0.3, 0.02, 0.05),
    Draft("Kluyveromyces_lactis", None, 1, 0.01, 0),
    Draft("Kluyveromyces_lactis", 60, 0.15, 0.015, 0),
    Draft("Lachancea_kluyveri", 1_000, 0.3, 0.02, 0.1),
)
_HYBRIDS = (("cerevisiae", "uvarum"), ("cerevisiae", "kudriavzevii", "uvarum"))


def try_drafts(folder: Path) -> Iterator[Row]:
    write_csv(pd.DataFrame(_draft_row(folder, n, one) for n, one in enumerate(_DRAFTS)), DRAFTS)
    write_csv(pd.DataFrame(_hybrid_row(folder, one) for one in _HYBRIDS), HYBRIDS)
    yield from ()


def _genes(yeast: str) -> pd.DataFrame:
    proteins = read_genome(genomes()[yeast]).proteins
    rows = [(one.name, *one.position, one.sequence) for one in proteins if one.position]
    genes = pd.DataFrame(rows, columns=["gene", "contig", "start", "sequence"])
    return genes.sort_values(["contig", "start"], ignore_index=True)


def _analyze(folder: Path, name: str, genes: pd.DataFrame) -> Result:
    path = folder / f"{name}.faa"
    record = ">{gene} chr={contig} start={start}\n{sequence}\n"
    path.write_text("".join(record.format(**one) for one in genes.to_dict("records")))
    return paradrift.analyze(path, folder / name)


def _draft_row(folder: Path, seed: int, draft: Draft) -> Row:
    genes, rng = _genes(draft.yeast), np.random.default_rng(seed)
    if draft.contigs:
        is_first = genes["contig"] != genes["contig"].shift()
        is_first[rng.choice(len(genes), draft.contigs - is_first.sum(), replace=False)] = True
        genes["contig"] = is_first.cumsum().map("contig{}".format)
    contigs = genes["contig"].unique()
    twice = rng.choice(contigs, round(draft.twice * len(contigs)), replace=False)
    copies = genes[genes["contig"].isin(twice) & (rng.random(len(genes)) >= draft.missed)]
    rates = draft.divergence * rng.lognormal(0, _SPEED_SD, len(copies))
    copies = copies.assign(
        gene="alt" + copies["gene"],
        contig="alt" + copies["contig"],
        sequence=[_changed(*one, rng) for one in zip(copies["sequence"], rates, strict=True)],
    )
    plain = _analyze(folder, f"plain{seed}", genes)
    found = _analyze(folder, f"draft{seed}", pd.concat([genes, copies]))

    def moved(*values: float | None) -> str:
        before, after = values
        return f"{after / before - 1:+.0%}" if before and after else ""

    return {
        "yeast": draft.yeast.replace("_", " "),
        "contigs": len(contigs),
        "genes_twice": f"{len(copies) / len(genes):.0%}",
        "divergence": f"{draft.divergence:.1%}",
        "verdict": found.assembly.verdict,
        "share_found": f"{found.assembly.duplicated_share.value or 0:.0%}",
        "call_without": f"{plain.wgd.call}, {len(plain.events)}",
        "call_with": f"{found.wgd.call}, {len(found.events)}",
        "event_age": moved(
            *(one.events[0].age.value if one.events else None for one in (plain, found))
        ),
        "recent_rate": moved(*(one.history.duplication_rate.value for one in (plain, found))),
    }


def _changed(sequence: str, rate: float, rng: np.random.Generator) -> str:
    letters = np.array(list(sequence))
    is_changed = rng.random(len(letters)) < rate
    letters[is_changed] = rng.choice(list(AMINO_ACIDS), is_changed.sum())
    return "".join(letters)


def _hybrid_row(folder: Path, species: tuple[str, ...]) -> Row:
    """Chromosomes are named as in wheat: 1A, 1B, 1D, 2A..."""
    parents = [_genes(f"Saccharomyces_{one}") for one in species]
    named = (
        one.assign(contig=one["contig"] + letter)
        for one, letter in zip(parents, "ABD", strict=False)
    )
    found = _analyze(folder, "_".join(species), pd.concat(named))
    listed = pd.read_csv(obtain("ohnologs/yeast.tsv"), sep="\t", usecols=[0, 1]).to_numpy()
    group = found.gene_groups.set_index("gene")["ohnolog_group"].dropna().to_dict()
    return {
        "species_in_one_file": ", ".join(f"S. {one}" for one in species),
        "assembly": found.assembly.verdict,
        "events": "; ".join(f"x{one.copies} at age {one.age.value:.2f}" for one in found.events),
        "known_ohnolog_pairs": len(listed),
        "in_one_ohnolog_group": sum(group.get(a, -1) == group.get(b, -2) for a, b in listed),
    }
