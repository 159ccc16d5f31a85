"""What every reader of functional annotations shares: terms in text, and the genes of a name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from paradrift._core.inputs.files.decorations import as_known
from paradrift._core.inputs.formats.headers import is_name
from paradrift._core.inputs.formats.linking import TYPE_PREFIX
from paradrift._core.inputs.records import Proteome
from paradrift._core.inputs.tables.names import gene_index

_GO = re.compile(r"\bGO[:_](\d{7})(?!\d)", re.IGNORECASE)
_PFAM = re.compile(r"\b(?:PF|pfam)(\d{5})\b")
_ISOFORM = re.compile(r"(?:\.t?\d+|-T\d+)$")


class Entry(NamedTuple):
    """A gene or protein as the file names it, with some of its terms."""

    name: str
    terms: Mapping[str, str | None]  # with their descriptions


class GeneNames:
    """The genes that a name in an annotation stands for."""

    def __init__(self, proteome: Proteome) -> None:
        members = list(zip(proteome.proteins, proteome.gene_ids, strict=True))
        self._genes = {str(protein.gene): gene for protein, gene in members}
        self._index = {name: (gene,) for name, gene in gene_index(proteome).items()}
        self._shared: dict[str, tuple[int, ...]] = {}
        self.ids = {*self._genes, *(protein.name for protein in proteome.proteins)}
        bearers = defaultdict(list)
        for protein, gene in members:
            bearers[protein.evidence.repeats or protein.name].append((gene, protein.sequence))
        for name, copies in bearers.items():
            genes, sequences = map(set, zip(*copies, strict=True))
            # RefSeq gives identical copies one accession. Unlike proteins of one ID are a mix-up.
            if len(genes) > 1:
                self._shared[name] = tuple(genes) if len(sequences) == 1 else ()

    def genes(self, name: str) -> tuple[int, ...]:
        if name in self._shared:
            return self._shared[name]
        if found := self._index.get(name) or self._index.get(TYPE_PREFIX.sub("", name)):
            return found
        if (gene := self._genes.get(_ISOFORM.sub("", name))) is not None:
            return () if _ISOFORM.sub("", name) in self._shared else (gene,)
        # UniProt's IDs have parts, and InterProScan may join the names of equal sequences.
        parts = [part for part in name.split("|") if part in self.ids and part != name]
        parts = [part for part in parts if not part.isdecimal()]
        if not parts and " " not in name and (bare := as_known(name, self._index)):
            parts = [bare]
        return tuple(gene for part in parts for gene in self.genes(part))

    def first_known(self, names: Iterable[str]) -> str | None:
        return next(filter(self.genes, names), None)


def identifiers(text: str) -> list[str]:
    """The GO and Pfam IDs in any text, in their usual spelling.

    >>> identifiers("GO:0005524(InterPro)|go_0006412, Pfam:PF00069.28")
    ['GO:0005524', 'GO:0006412', 'PF00069']
    """
    return [f"GO:{one}" for one in _GO.findall(text)] + [f"PF{one}" for one in _PFAM.findall(text)]


def stated(text: str) -> str | None:
    """None for a placeholder, such as `-` or `NA`."""
    text = " ".join(text.split())
    return text if is_name(text) and text.strip("-") else None


def listed_names(cell: str) -> list[str]:
    """eggNOG-mapper gives Pfam's families by name, between commas."""
    return [name for name in map(stated, cell.split(",")) if name]
