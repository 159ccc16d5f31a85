"""Rows of an annotation, linked into genes, transcripts and coding exons, whatever the dialect."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from sys import intern

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.gff_rows import Row, attributes, unescaped, values
from paradrift._core.inputs.records import Exon

_PART = re.compile(
    r"exon$|intron|utr|codon|match|repeat|site|signal|region|^tss$|^tts$|^(?:initial|terminal"
    r"|internal|single|chromosome|contig|scaffold|supercontig|operon|selenocysteine)$"
)
# What is kept of a row. The rest, such as notes and cross-references, is most of a file.
_KEPT = re.compile(
    r"id$|accession|name$|alias|locus|^gene$|pseudo|type$|^transl_table$|^product$|_range$"
    r"|^partial$|^exception$|^part$|^db_?xref$|^$"
)
_OWN_PROTEIN = ("protein_id", "protein_accession", "proteinid")
_RANK = re.compile(r"[0-9]{1,6}")
_MAX_FEATURES = 5 * limits.PROTEINS


@dataclass(slots=True, eq=False)
class Feature:
    """One that is only named by its children has no `kind`."""

    name: str
    chromosome: str
    start: int
    end: int
    kind: str = ""
    source: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    parent: "Feature | None" = None
    has_children: bool = False
    # Coding rows by the protein that they name, each with its own ID.
    coding: dict[str, "Coding"] = field(default_factory=dict)
    exons: list[Exon] | None = None
    polypeptide: "Feature | None" = None


@dataclass(slots=True)
class Coding:
    attributes: dict[str, str]
    exons: list[Exon] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    gene: Feature | None = None  # of one protein of a polycistronic transcript
    ranks: list[int] = field(default_factory=list)  # each row's part or exon_number, else 0
    has_phases: bool = True


@cache
def role(kind: str) -> str:
    if kind in ("cds", "exon"):
        return kind
    if kind in ("polypeptide", "protein"):
        return "polypeptide"
    if kind.endswith("gene"):
        return "gene"
    if kind == "mrna" or kind.endswith(("transcript", "gene_segment")):
        return "transcript"
    return "part" if _PART.search(kind) else "other"


def is_in_parts(found: dict[str, str]) -> bool:
    """Whether its pieces may lie anywhere, so that their places do not give their order."""
    return "part" in found or "trans-splicing" in found.get("exception", "")


class FeatureGraph:
    """IDs count within their chromosome, and a row that reuses one opens a new feature.

    Rows are linked as they come. What only the whole file can settle is noted for `gff_mending`.
    """

    def __init__(self, file: TextFile, rows: Iterable[Row]) -> None:
        self.features: list[Feature] = []
        self.chromosomes: dict[str, dict[str, str]] = {}
        self.circles: dict[str, int] = {}  # their lengths
        self.homonyms: dict[tuple[str, str, str], list[Feature]] = defaultdict(list)
        self.continued: set[Feature] = set()  # their ID came again before any child did
        self.own_parents: set[Feature] = set()
        self.joint_parents: dict[tuple[Feature, ...], None] = {}
        self._current: dict[tuple[str, str, str], Feature] = {}
        self._has_coding = self._has_transcripts = False
        for row in rows:
            self._add(row)
            if len(self.features) > _MAX_FEATURES:
                raise file.error(
                    f"it has more than the limit of {_MAX_FEATURES:,} genes and transcripts. "
                    "Give one genome's annotation."
                )

    def _add(self, row: Row) -> None:
        what = role(row.kind)
        if row.chromosome not in self.chromosomes:
            self.chromosomes[row.chromosome] = attributes(row.attributes) if what == "part" else {}
        if "ircular=" in row.attributes and attributes(row.attributes).get("is_circular") == "true":
            self.circles[row.chromosome] = row.end
        # Exons matter only where they stand in for the rows of transcripts or of coding parts.
        if what == "part" or (what == "exon" and self._has_coding and self._has_transcripts):
            return
        found = attributes(row.attributes)
        self._has_transcripts |= what == "transcript"
        self._has_coding |= what == "cds"
        if what == "cds":
            self._add_coding(row, found)
        elif what == "exon":
            for owner in self._owners(row, found):
                owner.exons = owner.exons or []
                owner.exons.append(Exon(row.start, row.end, row.is_reverse))
        elif "id" in found or "parent" in found or "derives_from" in found:
            self._add_linked(row, found, what)
        elif what == "gene":
            name = found.get("gene_id") or found.get("") or found.get("locus_tag")
            self._define(row, found, "gene", name or found.get("name") or _place(row))
        elif what == "transcript" or "transcript_id" in found:
            name = found.get("transcript_id") or found.get("") or found.get("name") or _place(row)
            self._link_by_gene_id(self._define(row, found, "transcript", name), row, found)

    def _add_linked(self, row: Row, found: dict[str, str], what: str) -> None:
        name = found.get("id") or found.get("name") or _place(row)
        parents = values(found.get("parent") or found.get("derives_from", ""))
        # Some files give a gene and its only transcript one ID.
        if is_own_parent := parents == [name]:
            earlier = self._current.get((row.chromosome, "", name))
            parents = parents if earlier and role(earlier.kind) == "gene" else []
        parent = self._named(row, "", parents[0]) if parents else None
        feature = self._define(row, found, "", name)
        if is_own_parent:
            self.own_parents.add(feature)
        if parent:
            feature.parent, parent.has_children = parent, True
            if what == "polypeptide":
                parent.polypeptide = parent.polypeptide or feature
        elif what != "gene":
            self._link_by_gene_id(feature, row, found)

    def _add_coding(self, row: Row, found: dict[str, str]) -> None:
        protein = next((found[key] for key in _OWN_PROTEIN if key in found), "")
        for owner in self._owners(row, found) or [self._standing_alone(row, found, protein)]:
            if not (coding := owner.coding.get(protein)):
                coding = owner.coding[protein] = Coding(_kept(found))
                if "derives_from" in found and "parent" in found:
                    coding.gene = self._named(row, "", unescaped(found["derives_from"]))
            elif "start_range" in found or "end_range" in found:
                coding.attributes |= _kept(found)
            rank = _RANK.match(found.get("part") or found.get("exon_number", ""))
            coding.ranks.append(int(rank[0]) if rank else 0)
            coding.has_phases &= row.has_phase
            coding.exons.append(Exon(row.start, row.end, row.is_reverse, row.phase))
            coding.ids.append("" if protein else found.get("id", ""))

    def _owners(self, row: Row, found: dict[str, str]) -> list[Feature]:
        """The transcripts, or genes, of which an exon is a part."""
        if parents := found.get("parent") or found.get("derives_from"):
            owners = [self._named(row, "", name) for name in dict.fromkeys(values(parents))]
            if len(owners) > 1:
                self.joint_parents[tuple(owners)] = None
            return owners
        name = found.get("transcript_id") or found.get("transcript") or found.get("")
        if not name and "id" not in found:
            name = found.get("name") or found.get("gene_id")  # JGI, and GTF of bacteria
        if not name:
            return []
        if name.startswith("unknown_transcript") or "unassigned_transcript" in name:
            name = f"{found.get('gene_id')}:{name}"  # NCBI gives many genes this one
        owner = self._named(row, "transcript", unescaped(name))
        if not owner.parent:
            self._link_by_gene_id(owner, row, found)
        if owner.parent:
            _widen(owner.parent, row)
        if not owner.attributes:
            owner.attributes = _kept(found)
        return [owner]

    def _standing_alone(self, row: Row, found: dict[str, str], protein: str) -> Feature:
        name = found.get("id") or protein or found.get("locus_tag") or _place(row)
        feature = self._named(row, "cds", unescaped(name))
        if not feature.attributes:
            feature.attributes = _kept(found)
            self._link_by_gene_id(feature, row, found)
        return feature

    def _link_by_gene_id(self, feature: Feature, row: Row, found: dict[str, str]) -> None:
        gene = unescaped(found.get("gene_id") or found.get("geneid", ""))
        if not gene and "" in found:  # AUGUSTUS writes g1.t1 alone
            gene = found[""].rpartition(".")[0]
        # Converters that know no gene repeat the transcript's ID.
        if gene and (gene != feature.name or (row.chromosome, "gene", gene) in self._current):
            feature.parent = self._named(row, "gene", gene)
            feature.parent.has_children = True

    def _named(self, row: Row, space: str, name: str) -> Feature:
        feature = self._current.get((row.chromosome, space, name))
        if not feature and space:  # files that mix both styles
            feature = self._current.get((row.chromosome, "", name))
            feature = feature if feature and role(feature.kind) == space else None
        if not feature:
            feature = self._open(row, space, name)
        _widen(feature, row)
        return feature

    def _define(self, row: Row, found: dict[str, str], space: str, name: str) -> Feature:
        name = unescaped(name)
        feature = self._current.get((row.chromosome, space, name))
        if feature and feature.kind == row.kind:
            if is_in_parts(found) or (feature.start, feature.end) == (row.start, row.end):
                feature.start, feature.end = (
                    min(feature.start, row.start),
                    max(feature.end, row.end),
                )
                return feature
            if not (feature.has_children or feature.coding):
                self.continued.add(feature)
        if not feature or feature.kind:
            feature = self._open(row, space, name)
        feature.kind, feature.start, feature.end = intern(row.kind), row.start, row.end
        feature.attributes = _kept(found)
        return feature

    def _open(self, row: Row, space: str, name: str) -> Feature:
        feature = Feature(
            name, intern(row.chromosome), row.start, row.end, source=intern(row.source)
        )
        key = feature.chromosome, space, name
        if earlier := self._current.get(key):
            self.homonyms[key] += [feature] if self.homonyms[key] else [earlier, feature]
        self._current[key] = feature
        self.features.append(feature)
        return feature


def _widen(feature: Feature, row: Row) -> None:
    if not feature.kind:
        feature.start, feature.end = min(feature.start, row.start), max(feature.end, row.end)


def _kept(found: dict[str, str]) -> dict[str, str]:
    """Interned, since a gene's rows repeat most of their text."""
    return {intern(key): intern(value) for key, value in found.items() if _is_kept(key)}


@cache
def _is_kept(key: str) -> bool:
    return bool(_KEPT.search(key))


def _place(row: Row) -> str:
    return f"{row.chromosome}:{row.start}-{row.end}"
