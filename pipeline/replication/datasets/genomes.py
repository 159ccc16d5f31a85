"""The genomes of the study, from data/genomes.tsv. A new organism is one more row there."""

import csv
from dataclasses import dataclass, replace
from functools import cache

from paradrift.options import Settings
from replication import paths

PROKARYOTES = ("bacteria", "archaea")
_ENTEROBACTERIA = ("Escherichia", "Shigella", "Salmonella", "Erwinia", "Pectobacterium")


@dataclass(frozen=True)
class Genome:
    name: str
    species: str
    taxon: str
    role: str  # paper, subset or survey
    file: str
    max_evalue: float
    exclude: str  # a word in the headers of the genes to leave out
    in_gene_order: bool  # the file gives no positions, but its source lists genes in order
    known_wgd: bool
    split: str
    ohnologs: str
    collection: str  # of related genomes that were annotated alike
    positions: str  # a table of them, where the headers have none
    codons: str
    essential: str  # a list of its essential genes

    @property
    def genus(self) -> str:
        return self.species.split()[0]

    @property
    def is_prokaryote(self) -> bool:
        return self.taxon in PROKARYOTES

    @property
    def strain(self) -> str:
        """What tells this proteome from others of its species."""
        if self.role == "paper":
            return "(main)"
        return f"({self.collection})" if self.collection else " ".join(self.name.split("_")[2:])

    @property
    def settings(self) -> Settings:
        """The paper aligned every isoform. The survey takes the tool's defaults."""
        return Settings(max_evalue=self.max_evalue, all_isoforms=self.role != "survey")

    def settings_of(self, proteome: str) -> Settings:
        is_surveyed = proteome == self.survey_name
        return (
            replace(self.settings, max_evalue=Settings.max_evalue) if is_surveyed else self.settings
        )

    @property
    def survey_name(self) -> str:
        """The proteome that has this genome at the survey's cutoff."""
        is_default = self.max_evalue == Settings.max_evalue
        return self.name if is_default else f"{self.name}:{Settings.max_evalue:g}"


@cache
def genomes() -> dict[str, Genome]:
    with paths.GENOMES.open(encoding="utf-8", newline="") as file:
        return {
            row["name"]: Genome(
                name=row["name"],
                species=row["species"],
                taxon=row["taxon"],
                role=row["role"],
                file=row["file"],
                max_evalue=float(row["max_evalue"]),
                exclude=row["exclude"],
                in_gene_order=row["in_gene_order"] == "yes",
                known_wgd=row["known_wgd"] == "yes",
                split=row["split"],
                ohnologs=row["ohnologs"],
                collection=row["collection"],
                positions=row["positions"],
                codons=row["codons"],
                essential=row["essential"],
            )
            for row in csv.DictReader(file, delimiter="\t")
        }


def paper_genomes() -> list[Genome]:
    return [genome for genome in genomes().values() if genome.role == "paper"]


def survey_genomes() -> list[Genome]:
    """Every whole proteome, the paper's included."""
    return [genome for genome in genomes().values() if genome.role != "subset"]


def ygob_yeasts() -> list[Genome]:
    """Those of the Yeast Gene Order Browser."""
    return [genome for genome in genomes().values() if genome.collection == "YGOB"]


def comparisons() -> dict[str, list[Genome]]:
    """The sets of relatives, each in the order of its names. Buchnera has next to no paralogs."""
    enterobacteria = [one for one in genomes().values() if one.genus in _ENTEROBACTERIA]
    sets = {"yeasts": ygob_yeasts(), "enterobacteria": enterobacteria}
    return {name: sorted(some, key=lambda one: one.name) for name, some in sets.items()}


def yeasts_without_wgd() -> list[Genome]:
    return [genome for genome in ygob_yeasts() if not genome.known_wgd]
