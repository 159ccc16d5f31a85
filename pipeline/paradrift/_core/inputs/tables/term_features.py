"""GO and Pfam terms in a GFF or GTF: on genes and their parts, or on InterProScan's matches."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from paradrift._core.inputs.formats.gff_features import role
from paradrift._core.inputs.formats.gff_rows import Row, attributes, unescaped, values
from paradrift._core.inputs.tables.terms import (
    Entry,
    GeneNames,
    identifiers,
    listed_names,
    stated,
)

_Key = tuple[str, str]  # a chromosome, and an ID on it
# Sought in the raw column, since a GTF repeats a key for each of its values.
_TERM_ATTRIBUTE = re.compile(
    r"(?:^|;)\s*(ontology_term|db_?xref|go_(?:function|process|component)|experiment|em_gos"
    r"|em_pfams)[= ]([^;]*)",
    re.IGNORECASE,
)
_NCBI_TERM = re.compile(r"(?:^|,)([^|]*)\|(\d{7})\|[^|]*\|[^,]*")
_NCBI_EXPERIMENT = re.compile(r"(GO:\d{7}) ([^,]*?)(?: \[PMID|,|$)")
_NAMING = ("protein_id", "id", "transcript_id", "locus_tag", "gene_id", "name")
_CODING_ROLES = ("gene", "transcript", "cds", "polypeptide")
_NOT_CODING = re.compile(r"pseudo|(?<!m)rna")
_GENERATIONS = 4  # from a gene down to a match on its polypeptide


def feature_entries(rows: Iterable[Row], names: GeneNames) -> Iterator[Entry]:
    """A feature that the proteome does not name takes the name of its parent, or of its parts."""
    known: dict[_Key, str] = {}
    parents: defaultdict[_Key, set[_Key]] = defaultdict(set)
    children: defaultdict[_Key, set[_Key]] = defaultdict(set)
    waiting: list[tuple[_Key, str | None, dict[str, str | None]]] = []
    for number, row in enumerate(rows):
        is_match = row.kind == "protein_match"
        if not is_match and role(row.kind) not in _CODING_ROLES:
            continue
        found = attributes(row.attributes)
        terms = _terms(row.attributes)
        if is_match:
            description = stated(unescaped(found.get("signature_desc", "")))
            terms |= dict.fromkeys(identifiers(found.get("name", "")), description)
            own = [row.chromosome]
        else:
            own = [unescaped(found[key]) for key in _NAMING if key in found]
        key = (row.chromosome, unescaped(found.get("id", "")) or f"\t{number}")
        above = values(found.get("parent") or found.get("derives_from", ""))
        for parent in above:
            parents[key].add((row.chromosome, parent))
            children[row.chromosome, parent].add(key)
        if name := names.first_known(own):
            known[key] = name
        if terms and name:
            yield Entry(name, terms)
        elif terms:
            is_missed = not _NOT_CODING.search(row.kind)
            waiting.append((key, [*own, *above, row.kind][0] if is_missed else None, terms))
    for key, name, terms in waiting:
        relatives = _nearest(key, children, known) or _nearest(key, parents, known)
        relatives = relatives or [one for _, one in parents.get(key, ()) if names.genes(one)]
        yield from (Entry(one, terms) for one in relatives or filter(None, [name]))


def _nearest(key: _Key, links: dict[_Key, set[_Key]], known: dict[_Key, str]) -> list[str]:
    generation = {key}
    for _ in range(_GENERATIONS):
        generation = {other for one in generation for other in links.get(one, ())}
        if found := [known[one] for one in generation if one in known]:
            return found
    return []


def _terms(column: str) -> dict[str, str | None]:
    terms: dict[str, str | None] = {}
    described: dict[str, str | None] = {}
    for key, value in _TERM_ATTRIBUTE.findall(column):
        key, value = key.lower(), value.strip('" ')
        if key == "em_pfams":
            terms |= dict.fromkeys(listed_names(unescaped(value)))
        elif key == "experiment":
            for term, text in _NCBI_EXPERIMENT.findall(value):
                described[term] = stated(unescaped(text))
        else:
            terms |= dict.fromkeys(identifiers(unescaped(value)))
        if key.startswith("go_") and "|" in value:
            for text, digits in _NCBI_TERM.findall(value):
                described[f"GO:{digits}"] = stated(unescaped(text))
    return terms | described
