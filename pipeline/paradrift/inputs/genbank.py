"""The proteins of a GenBank or GenPept file. `locus_tag` names the gene."""

import io
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from paradrift.inputs.records import Position, Protein
from paradrift.inputs.text import TextFile


def read_genbank(file: TextFile, lines: Iterable[tuple[int, str]]) -> Iterator[Protein]:
    """The translated CDS features in `lines`, which start at a LOCUS line."""
    entry: list[str] = []
    first_line, in_dna = 0, False
    for number, line in lines:
        if line.startswith("LOCUS"):
            if entry:
                break
            entry, first_line, in_dna = [line], number, False
        elif entry and line.startswith("//"):
            yield from _proteins(_parse(file, entry, first_line), " aa" in entry[0])
            entry = []
        elif entry and not in_dna:
            entry.append(line)
            in_dna = line.startswith("ORIGIN") and " aa" not in entry[0]
    if entry:
        raise file.error(
            "this GenBank entry has no closing '//', so the file is cut off. Download it again.",
            first_line,
        )


def _parse(file: TextFile, entry: list[str], first_line: int) -> Any:
    from Bio import SeqIO  # slow to import, and FASTA does not need it

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about the DNA left out above, and about LOCUS layouts
        try:
            return SeqIO.read(io.StringIO("\n".join([*entry, "//\n"])), "genbank")
        except (ValueError, AssertionError, IndexError) as error:
            raise file.error(
                f"this GenBank entry cannot be read ({str(error).partition(chr(10))[0]}). "
                "Download it again, or give the proteins as FASTA.",
                first_line,
            ) from error


def _proteins(record: Any, is_protein: bool) -> Iterator[Protein]:
    features = [feature for feature in record.features if feature.type == "CDS"]
    if is_protein:
        gene = _gene(features[0].qualifiers) if features else None
        yield Protein(record.id, record.description, str(record.seq), gene)
        return
    # Draft annotations give every contig the same accession, or none.
    contig = record.id if record.id.startswith(record.name) else record.name
    for feature in features:
        values = feature.qualifiers
        if "translation" not in values:
            continue
        gene = _gene(values)
        position = Position(contig, int(feature.location.start) + 1) if feature.location else None
        name = values.get("protein_id", [gene or f"{contig}:{feature.location}"])[0]
        yield Protein(
            name, values.get("product", [""])[0], values["translation"][0], gene, position
        )


def _gene(qualifiers: dict[str, list[str]]) -> str | None:
    """Never /gene=, which copies share."""
    gene_ids = [xref for xref in qualifiers.get("db_xref", []) if xref.startswith("GeneID:")]
    return next(iter(qualifiers.get("locus_tag", gene_ids)), None)
