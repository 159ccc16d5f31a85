"""Genes and positions from GFF3 or GTF."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import unquote

from paradrift.errors import counted
from paradrift.inputs.names import protein_index
from paradrift.inputs.records import Position, Protein
from paradrift.inputs.text import TextFile

_KINDS = {"gene", "pseudogene", "transposable_element_gene", "mrna", "transcript", "cds"}
_NAMING = ("protein_id", "ID", "transcript_id", "Name", "locus_tag", "gene_id")
_TYPE_PREFIX = re.compile(r"^(?:gene|rna|mRNA|transcript|cds|CDS)[-:]")
_GTF_ATTRIBUTE = re.compile(r'(\w+) "([^"]*)"')


class Locus(NamedTuple):
    gene: str
    position: Position


class _Feature(NamedTuple):
    name: str
    parent: str | None
    position: Position


def read_gff(file: TextFile, proteins: Sequence[Protein], warnings: list[str]) -> dict[int, Locus]:
    """The locus of each protein ID that the annotation names."""
    index = protein_index(proteins)
    features: dict[str, _Feature] = {}
    # By the attribute that matched: a protein's own ID counts before a Name that copies may share.
    claims: dict[int, dict[str, list[_Feature]]] = {}
    for number, line in file.lines():
        if line.startswith(("##FASTA", ">")):
            break
        fields = line.strip().split("\t")
        if line.startswith("#") or (len(fields) == 1 and not features and number < 10):
            continue
        if len(fields) < 9 or not fields[3].strip().isdecimal():
            raise file.error(
                "this is not a GFF or GTF line, which has nine columns between tabs. "
                "Give the annotation that came with the proteins.",
                number,
            )
        if fields[2].lower() not in _KINDS:
            continue
        values = _attributes(fields[8])
        own_id = values.get("ID", f"line {number}")
        feature = _Feature(
            values.get("locus_tag") or values.get("gene_id") or _TYPE_PREFIX.sub("", own_id),
            values["Parent"].split(",")[0] if "Parent" in values else None,
            Position(fields[0].strip(), int(fields[3])),
        )
        features.setdefault(own_id, feature)
        for key in _NAMING:
            name = values.get(key, "")
            protein = index.get(name, index.get(_TYPE_PREFIX.sub("", name)))
            if protein is not None:
                claims.setdefault(protein, {}).setdefault(key, []).append(feature)
    if not claims:
        raise file.error(
            f"no gene, transcript or CDS here is named like the proteins ('{proteins[0].name}'). "
            "Give the annotation of the same release."
        )
    loci, shared = {}, 0
    for protein, by_key in claims.items():
        claimants = next(by_key[key] for key in _NAMING if key in by_key)
        roots = [_root(feature, features) for feature in claimants]
        loci[protein] = Locus(roots[0].name, roots[0].position)
        shared += len({root.name for root in roots}) > 1
    if shared:
        warnings.append(
            f"{counted(shared, 'protein')} in {file} belong to several identical genes. Each "
            "counts as one gene, so the raw rates are too low. A GenBank file or "
            "translated_cds.faa has every copy."
        )
    return loci


def _attributes(column: str) -> dict[str, str]:
    if _GTF_ATTRIBUTE.match(column.strip()):
        return {key: value for key, value in _GTF_ATTRIBUTE.findall(column) if value}
    pairs = (item.partition("=") for item in column.split(";"))
    return {key.strip(): unquote(value.strip()) for key, _, value in pairs if value}


def _root(feature: _Feature, features: dict[str, _Feature]) -> _Feature:
    for _ in range(4):  # CDS, transcript, gene; the bound also ends a loop of parents
        if feature.parent is None:
            break
        if feature.parent not in features:
            return _Feature(_TYPE_PREFIX.sub("", feature.parent), None, feature.position)
        feature = features[feature.parent]
    return feature
