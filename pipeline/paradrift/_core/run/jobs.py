"""What one proteome's analysis needs beside its hits, read from the user's files."""

import logging
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import pandas as pd

from paradrift import __version__
from paradrift._core.align.crowding import MAX_NEAR_IDENTICAL, crowded_proteins
from paradrift._core.align.plan import fingerprint
from paradrift._core.inputs.files.text import printable
from paradrift._core.inputs.hits.hit_table import read_hits
from paradrift._core.inputs.proteome import read_proteome
from paradrift._core.inputs.records import Proteome, SearchRecord, checksum
from paradrift._core.inputs.sources import Source
from paradrift._core.inputs.tables.annotations import read_annotations
from paradrift._core.inputs.tables.side_tables import read_gene_list, read_ohnologs
from paradrift._core.store.database import FORMAT_VERSION
from paradrift._core.wording import a_few, counted
from paradrift.options import Options, Settings

log = logging.getLogger(__name__)
USERS_HITS = "a table of hits"
Hits = tuple[SearchRecord, pd.DataFrame]


@dataclass
class Job:
    proteome: Proteome
    options: Options
    excluded: set[int]
    ohnologs: list[tuple[int, int, int]] | None
    terms: pd.DataFrame | None = None

    @classmethod
    def read(cls, source: Source, options: Options, is_alone: bool = True) -> "Job":
        """Among several genomes, not each need be in the file of annotations."""
        proteome = read_proteome(source, options.genes)
        warnings = proteome.warnings
        log.info(
            "%s: %s of %s, by %s.",
            proteome.name,
            counted(len(proteome.proteins), "protein"),
            counted(len(proteome.longest), "gene"),
            proteome.gene_rule,
        )
        for sentence in proteome.reading:
            log.info("%s: %s", proteome.name, sentence)
        excluded = read_gene_list(options.exclude, proteome, warnings) if options.exclude else set()
        ohnologs = read_ohnologs(options.ohnologs, proteome, warnings) if options.ohnologs else None
        path = options.annotations
        terms = read_annotations(path, proteome, warnings, required=is_alone) if path else None
        if options.ks_rate and not any(protein.codons for protein in proteome.proteins):
            warnings.append("--ks-rate gives no years without codons. Add --cds.")
        for warning in warnings:  # now, since the search may take an hour
            log.info("Warning (%s): %s", proteome.name, warning)
        return cls(proteome, options, excluded, ohnologs, terms)

    @property
    def sequences(self) -> dict[int, str]:
        return self.proteome.sequences(self.options.settings.all_isoforms)

    @cached_property
    def wanted(self) -> tuple[str, Settings, bool]:
        """What a stored search must be of, cover and have left out, to serve this job."""
        return fingerprint(self.sequences), self.options.settings, self.options.complete_search

    @cached_property
    def digest(self) -> str:
        """Of all that the results depend on."""
        options, proteome = self.options, self.proteome
        chosen = (options.settings, options.complete_search, options.ks_rate, bool(options.hits))
        terms = None if self.terms is None else int(pd.util.hash_pandas_object(self.terms).sum())
        release, lists = (
            (__version__, FORMAT_VERSION),
            (sorted(self.excluded), self.ohnologs, terms),
        )
        about = (release, chosen, options.haplotypes, lists, proteome.genetic_code)
        proteins = (
            (one, one.extent, one.evidence.genetic_code, one.evidence.symbols)
            for one in proteome.proteins
        )
        return checksum(map(repr, chain([about], proteins)))

    def settings_for(self, search: SearchRecord) -> Settings:
        """The user's search may have used any isoform, so all of them count."""
        settings = self.options.settings
        return replace(settings, all_isoforms=True) if search.aligner == USERS_HITS else settings

    def read_users_hits(self) -> Hits | None:
        if not (path := self.options.hits):
            return None
        max_evalue = self.options.settings.max_evalue
        hits = read_hits(path, self.proteome, max_evalue, self.proteome.warnings)
        record = SearchRecord(
            aligner=USERS_HITS,
            version=None,
            command=f"--hits {printable(path.name)}",
            max_evalue=max(max_evalue, hits["evalue"].max()),
            min_coverage=0.0,
            omitted=None,
            fingerprint=fingerprint(self.sequences),
        )
        return record, hits

    def refuse_huge_families(self, source: Source) -> None:
        crowded = [] if self.options.allow_huge_families else crowded_proteins(self.sequences)
        if len(crowded) > MAX_NEAR_IDENTICAL:
            names = (self.proteome.proteins[index].name for index in crowded)
            raise source.file.error(
                f"{len(crowded):,} proteins are near-identical copies in one or a few families "
                f"({a_few(names)}). Their millions of pairs would take hours to align and would "
                "swamp the histogram. Remove them from the file, or add --allow-huge-families."
            )

    def settle_name(self, checksums: dict[str, str]) -> None:
        """The same proteins replace their earlier results. Other proteins get another name."""
        proteome = self.proteome
        wanted, number = proteome.name, 1
        while checksums.setdefault(proteome.name, proteome.checksum) != proteome.checksum:
            number += 1
            proteome.name = f"{wanted}-{number}"
        if number > 1:
            proteome.warnings.append(
                f"The database has other proteins under the name {wanted}. They are kept, and this "
                f"proteome is named {proteome.name}."
            )
