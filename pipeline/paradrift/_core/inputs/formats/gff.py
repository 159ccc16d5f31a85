"""An annotation in GFF3, GTF or GFF2, as evidence: one model for each protein that it describes."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from sys import intern

from paradrift._core.inputs.files.text import TextFile
from paradrift._core.inputs.formats.gff_features import Coding, Feature, FeatureGraph, role
from paradrift._core.inputs.formats.gff_mending import mended
from paradrift._core.inputs.formats.gff_rows import read_rows, unescaped, values
from paradrift._core.inputs.formats.headers import YEAST_MITOCHONDRIAL_CODE
from paradrift._core.inputs.formats.linking import TYPE_PREFIX, Model, link
from paradrift._core.inputs.records import (
    Claim,
    Doubt,
    Evidence,
    Exon,
    Extent,
    Notes,
    Position,
    Protein,
    Trust,
)
from paradrift._core.wording import a_few, counted

_DEPTH = 6  # of parents; the bound also ends a loop of them
_NAMING = re.compile(r"^(?!parent|taxon|exon|sequence_).*(?:id|accession)$")
_GENE_ID = re.compile(r"GeneID:(\d+)")
_TAXON = re.compile(r"taxon:(\d+)")
_CHECKED_LENGTHS = 20


@dataclass
class Annotation:
    file: TextFile
    models: list[Model]
    chromosomes: list[str]
    circles: set[str]

    @property
    def rule(self) -> str:
        return f"the annotation {self.file.name}"


def read_annotation(file: TextFile, lines: Iterable[tuple[int, str]] | None = None) -> Annotation:
    graph = FeatureGraph(file, read_rows(file, file.lines() if lines is None else lines))
    annotation = Annotation(file, [], list(graph.chromosomes), set(graph.circles))
    products = deque(
        (feature, coding, _gene_of(feature, coding))
        for feature in mended(graph)
        for coding in _products(feature)
    )
    names = _gene_names(dict.fromkeys(gene for *_, gene in products))
    first_places: dict[str, str] = {}
    in_parts: dict[str, list[tuple[Model, dict[int, Exon]]]] = defaultdict(list)
    chromosomes, circles = graph.chromosomes, graph.circles
    del graph  # each feature can then be freed once it has become a model
    while products:
        feature, coding, gene = products.popleft()
        model = _model(feature, coding, gene)
        evidence = model.evidence
        if gene.chromosome in circles:
            _turn_at_origin(model, circles[gene.chromosome])
        if gene is feature and role(gene.kind) != "gene" and len(feature.coding) < 2:
            if gene.kind or "locus_tag" in gene.attributes:
                evidence.locus = names[gene]
        else:
            # Without a row of its own that spans the model, a gene_id may be a symbol of copies.
            is_within = gene.kind and gene.start <= feature.end and feature.start <= gene.end
            trust = Trust.STATED if is_within else Trust.LABEL
            evidence.claim = Claim(names[gene], annotation.rule, trust)
        # NCBI repeats a GeneID on Y and on alternate loci, after its place on the primary assembly.
        number = _GENE_ID.search(gene.attributes.get("dbxref", ""))
        if number and first_places.setdefault(number[1], gene.chromosome) != gene.chromosome:
            is_y = chromosomes[gene.chromosome].get("chromosome") == "Y"
            if "extra_copy_number" not in gene.attributes and gene.source.lower() != "liftoff":
                evidence.doubt = Doubt.PSEUDOAUTOSOMAL if is_y else Doubt.ALTERNATE
        if taxon := _TAXON.search(chromosomes[gene.chromosome].get("dbxref", "")):
            evidence.organism = intern(f"taxon {taxon[1]}")
        if "part" in coding.attributes and coding.ranks and all(coding.ranks):
            in_parts[model.name].append((model, dict(zip(coding.ranks, coding.exons, strict=True))))
        annotation.models.append(model)
    joined = {one for models in in_parts.values() for one in _join_across_chromosomes(models)}
    annotation.models = [model for model in annotation.models if model not in joined]
    if not annotation.models:
        raise file.error(
            "it has no gene, transcript or CDS. Give the annotation that came with the sequences."
        )
    return annotation


def annotate(proteins: Sequence[Protein], annotation: Annotation, notes: Notes) -> list[Protein]:
    """Give the proteins that the annotation names its evidence, and return the others."""
    linked = linked_models(proteins, annotation, notes.warnings)
    adopted: dict[Claim | None, Claim] = {}
    for index, model in linked.items():
        protein, own = proteins[index], proteins[index].evidence
        if own.claim and model.evidence.claim:
            adopted.setdefault(own.claim, model.evidence.claim)
        # A guess yields to coding exons, which show the loci for certain.
        is_outweighed = own.claim and own.claim.trust is Trust.GUESS and model.evidence.exons
        protein.position = model.position
        protein.evidence = replace(
            model.evidence,
            claim=model.evidence.claim or (None if is_outweighed else own.claim),
            doubt=model.evidence.doubt or own.doubt,
            genetic_code=own.genetic_code or model.evidence.genetic_code,
            repeats=own.repeats,
            copy=own.copy,
            organism=own.organism or model.evidence.organism,
        )
    missed = [protein for index, protein in enumerate(proteins) if index not in linked]
    chromosomes = set(annotation.chromosomes)
    for protein in missed:
        claim = protein.evidence.claim
        protein.evidence.claim = adopted.get(claim, claim)
        if protein.position and protein.position.chromosome not in chromosomes:
            protein.position = None  # the header names chromosomes in another way
    notes.reading.append(
        f"Found {len(linked):,} of {counted(len(proteins), 'protein')} in {annotation.file.name}."
    )
    return missed


def linked_models(
    proteins: Sequence[Protein], annotation: Annotation, warnings: list[str]
) -> dict[int, Model]:
    file = annotation.file
    candidates = link(proteins, annotation.models)
    if not candidates:
        raise file.error(
            f"no gene, transcript or CDS here ('{annotation.models[0].name[:60]}') is named like "
            f"the proteins ('{proteins[0].name}'). Give the annotation of the same release."
        )
    shared = sum(
        len({one.evidence.claim or one.position for one in models if not one.evidence.doubt}) > 1
        for models in candidates.values()
    )
    if shared:
        warnings.append(
            f"{counted(shared, 'protein')} in {file} belong to several identical genes. Each "
            "counts as one gene, so the raw rates are too low. The genome with this annotation, "
            "a GenBank file or translated_cds.faa has every copy."
        )
    linked = {index: models[0] for index, models in candidates.items()}
    misfits = [
        proteins[index].name
        for index, model in linked.items()
        if model.residues and not model.fits(proteins[index])
    ]
    if len(misfits) > max(_CHECKED_LENGTHS, len(linked) / 4):
        warnings.append(
            f"The coding exons in {file} do not add up to the lengths of "
            f"{counted(len(misfits), 'protein')} ({a_few(misfits)}). If it is of another release, "
            "genes and their order are wrong: give the annotation that came with the proteins."
        )
    return linked


def _products(feature: Feature) -> Iterator[Coding]:
    """The proteins of a feature. A gene or transcript without coding rows stands for one."""
    for coding in feature.coding.values():
        ordered = sorted(set(coding.exons))
        # Rows with IDs of their own are one protein's exons, unless they overlap.
        if len(set(coding.ids)) > 1 and any(b.start < a.end - 5 for a, b in pairwise(ordered)):
            by_id: dict[str, list[Exon]] = {}
            for name, exon in zip(coding.ids, coding.exons, strict=True):
                by_id.setdefault(name, []).append(exon)
            for name, exons in by_id.items():
                yield Coding({"id": name}, exons, gene=coding.gene, has_phases=coding.has_phases)
        else:
            yield coding
    if feature.coding or feature.has_children > bool(feature.polypeptide):
        return
    if (span := feature.polypeptide) and feature.exons:  # Chado has no CDS rows
        inside = (one for one in feature.exons if one.end >= span.start and one.start <= span.end)
        clipped = [
            Exon(max(one.start, span.start), min(one.end, span.end), one.is_reverse)
            for one in inside
        ]
        yield Coding({}, clipped)
    elif role(feature.kind) in ("gene", "transcript") or feature.exons or feature.polypeptide:
        yield Coding({})


def _gene_of(feature: Feature, coding: Coding) -> Feature:
    if coding.gene and role(coding.gene.kind) == "gene":
        return coding.gene
    for _ in range(_DEPTH):
        if role(feature.kind) == "gene" or not feature.parent:
            break
        feature = feature.parent
    return feature


def _gene_names(genes: Iterable[Feature]) -> dict[Feature, str]:
    """A locus_tag or gene_id, unless copies share it, as Liftoff's do. No two are alike."""
    own = {gene: TYPE_PREFIX.sub("", gene.name) or gene.name for gene in genes}
    tags = {
        gene: unescaped(gene.attributes.get("locus_tag") or gene.attributes.get("gene_id") or name)
        for gene, name in own.items()
    }
    uses = Counter(tags.values())
    names, seen = {}, Counter[str]()
    for gene, tag in tags.items():
        name = tag if uses[tag] == 1 else own[gene]
        seen[name] += 1
        names[gene] = name if seen[name] == 1 else f"{name}#{seen[name]}"
    return names


def _model(feature: Feature, coding: Coding, gene: Feature) -> Model:
    own = coding.attributes
    peptide = feature.polypeptide.attributes if feature.polypeptide else {}
    told = gene.attributes | feature.attributes | own
    exons = _in_reading_order(coding, "trans-splicing" in told.get("exception", ""))
    is_reverse = bool(exons) and exons[0].is_reverse
    phase = exons[0].phase if exons and coding.has_phases else None
    evidence = Evidence(exons=exons, skipped_bases=phase, track=feature.source)
    evidence.extent = Extent(gene.end, ("-" if is_reverse else "+") if exons else None)
    called = (told.get("gene"), told.get("gene_name"), gene.attributes.get("name"))
    evidence.symbols = tuple({unescaped(one): None for one in called if one})
    evidence.lacks_start = ("end_range" if is_reverse else "start_range") in own or (
        own.get("partial") in ("11", "01" if is_reverse else "10")  # Prodigal
    )
    if (code := told.get("transl_table", "")) and code.isdecimal() and len(code) < 3:
        evidence.genetic_code = int(code)
    elif feature.source == "SGD" and feature.chromosome.lower() in ("chrmt", "chrmito", "chrm"):
        evidence.genetic_code = YEAST_MITOCHONDRIAL_CODE
    types = [feature.kind, gene.kind, *(value for key, value in told.items() if "type" in key)]
    is_marked = told.get("pseudo", "false").lower() != "false" or "pseudogene" in told
    if is_marked or any("pseudogen" in kind for kind in types):
        evidence.doubt = Doubt.PSEUDOGENE
    if "_PAR_Y" in feature.name:
        evidence.doubt = Doubt.PSEUDOAUTOSOMAL
    proteins = [own.get(key) for key in ("protein_id", "protein_accession", "proteinid")]
    evidence.has_protein = not is_marked or any(proteins)  # as in NCBI's files of proteins
    is_one_of_several = len(feature.coding) > 1 or coding not in feature.coding.values()
    first = [*proteins, own.get("id") if is_one_of_several else None]
    ids = [feature.name, peptide.get("id"), own.get("id")]
    others = (peptide, own, feature.attributes)
    labels = [
        *(value for found in others for key, value in found.items() if _NAMING.match(key)),
        *(found.get(key) for key in ("name", "locus_tag") for found in others),
    ]
    of_gene = [gene.name, *(gene.attributes.get(key) for key in ("locus_tag", "name", "accession"))]
    listed = (found.get(key, "") for key in ("alias", "dbxref", "db_xref") for found in others)
    of_gene += [item.rpartition(":")[2] for value in listed for item in values(value)]
    aliases = [
        tuple({unescaped(one): None for one in rank if one})
        for rank in (first, ids, labels, of_gene)
    ]
    name = next(alias for alias in (*aliases[0], *aliases[1], "unnamed") if alias)
    if proteins[2] and not proteins[0]:  # JGI's number says less than its name
        name = feature.name
    return Model(
        "_".join((TYPE_PREFIX.sub("", name) or name).split()),
        unescaped(told.get("product", "")),
        aliases,
        Position(gene.chromosome, gene.start),
        evidence,
        evidence.coded_residues,
    )


def _join_across_chromosomes(models: list[tuple[Model, dict[int, Exon]]]) -> list[Model]:
    """A trans-spliced gene lies where its first part does. Those of its other parts are returned."""
    parts = {number: (model, exon) for model, exons in models for number, exon in exons.items()}
    if len(models) < 2 or len(parts) < sum(len(model.evidence.exons) for model, _ in models):
        return []
    first = parts[min(parts)][0]
    first.pieces = [
        replace(model, evidence=Evidence(exons=(exon,)))
        for model, exon in (parts[number] for number in sorted(parts))
    ]
    first.residues = sum(exon.end - exon.start + 1 for _, exon in parts.values()) // 3
    first.evidence.doubt = None if first.evidence.doubt is Doubt.ALTERNATE else first.evidence.doubt
    return [model for model, _ in models if model is not first]


def _turn_at_origin(model: Model, length: int) -> None:
    """Two rows that meet at the origin of a circle are one stretch, which starts at the far one."""
    evidence = model.evidence
    if len(evidence.exons) == 2 and model.position:
        near, far = sorted(evidence.exons)
        if (near.start, far.end) == (1, length):
            evidence.exons = (near, far) if near.is_reverse else (far, near)
            if evidence.skipped_bases is not None:
                evidence.skipped_bases = evidence.exons[0].phase
            model.position = Position(model.position.chromosome, far.start)
            evidence.extent = Extent(length, "-" if near.is_reverse else "+")


def _in_reading_order(coding: Coding, is_marked: bool) -> tuple[Exon, ...]:
    """By their places, but those of a trans-spliced gene by their numbers, else as they stand."""
    exons = list(dict.fromkeys(coding.exons))
    is_trans_spliced = is_marked or len({exon.is_reverse for exon in exons}) > 1
    is_numbered = bool(coding.ranks) and all(coding.ranks)
    if is_trans_spliced and not is_numbered:
        return tuple(exons)
    follows_numbers = is_numbered and (is_trans_spliced or "part" in coding.attributes)
    ranks = dict(zip(coding.exons, coding.ranks, strict=True)) if follows_numbers else {}
    return tuple(
        sorted(
            exons, key=lambda one: (ranks.get(one, 0), -one.end if one.is_reverse else one.start)
        )
    )
