"""The functional terms of a proteome's genes, from a file in any of the usual formats."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from sys import intern

import numpy as np
import pandas as pd

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.text import TextFile, within_memory
from paradrift._core.inputs.formats.gff_rows import is_row, read_rows
from paradrift._core.inputs.records import Proteome
from paradrift._core.inputs.tables.term_columns import table_entries
from paradrift._core.inputs.tables.term_features import feature_entries
from paradrift._core.inputs.tables.terms import Entry, GeneNames
from paradrift._core.wording import a_few, counted

_FORMATS = (
    "Give eggNOG-mapper's .emapper.annotations, InterProScan's TSV or GFF3, a GFF or GAF with GO "
    "terms, or two columns: gene and term."
)
_OTHER_FORMATS = {
    (">",): "this is FASTA",
    ("<",): "this is XML or a web page",
    ("{", "[{", "[\n"): "this is JSON",
    ("LOCUS  ", "ID   "): "this is a GenBank, EMBL or UniProt flat file",
    ("format-version:",): "this is an ontology, which names no genes",
}


class _TermFile(TextFile):
    def _refuse_markup(self, start: str) -> None:
        """XML here is more likely InterProScan's than a failed download."""
        for marks, what in _OTHER_FORMATS.items():
            if start.lstrip().startswith(marks):
                raise self.error(f"{what}, not a table of terms. {_FORMATS}")


def read_annotations(
    path: Path, proteome: Proteome, warnings: list[str], *, required: bool = True
) -> pd.DataFrame:
    """Distinct and sorted rows of gene_id, term and description. A gene has its isoforms' terms.

    Unless `required`, the file may be of other genomes too, or of them alone.
    """
    file, names = _TermFile(path), GeneNames(proteome)
    terms: defaultdict[int, set[str]] = defaultdict(set)
    descriptions: defaultdict[str, Counter[str]] = defaultdict(Counter)
    unknown: dict[str, None] = {}
    with within_memory(file):
        for entry in _entries(file, names, warnings):
            if not entry.terms:
                continue
            if not (genes := names.genes(entry.name)):
                unknown[entry.name or "an empty cell"] = None
            for gene in genes:
                terms[gene].update(map(intern, entry.terms))
            for term, text in entry.terms.items():
                if text:
                    descriptions[term][text] += 1
        table = _table(terms, descriptions)
    if not terms and not unknown:
        raise file.error(f"it holds no terms. {_FORMATS} InterProScan needs Pfam or --goterms.")
    if not terms:
        problem = _mismatch(list(unknown), names, proteome)
        if required:
            raise file.error(problem)
        warnings.append(f"No terms were tested. In {file}, {problem}")
    elif unknown:
        genes_in_all = len(set(proteome.gene_ids))
        if required or 2 * len(terms) < genes_in_all:
            warnings.append(
                f"{counted(len(unknown), 'ID')} in {file} matched no single gene of the proteome "
                f"({a_few(unknown)}). The others give terms to {len(terms):,} of "
                f"{counted(genes_in_all, 'gene')}."
            )
    return table


def _entries(file: TextFile, names: GeneNames, warnings: list[str]) -> Iterator[Entry]:
    rest = file.lines()
    head = list(islice(rest, limits.TITLE_LINES))
    if not head:
        raise file.error("the file is empty. Check the path.")
    if any(line.lstrip('"').startswith("##gff-version") or _is_feature(line) for _, line in head):
        return feature_entries(read_rows(file, chain(head, rest)), names)
    lines = head + list(islice(rest, limits.TABLE_ROWS))
    if len(lines) > limits.TABLE_ROWS:
        raise file.error(
            f"it has more than the limit of {limits.TABLE_ROWS:,} rows. Keep one genome's, or "
            "list each gene's terms in one row."
        )
    return table_entries(file, lines, names, warnings)


def _is_feature(line: str) -> bool:
    return line.count("\t") == 8 and is_row(line)


def _mismatch(unknown: list[str], names: GeneNames, proteome: Proteome) -> str:
    folded = {name.lower() for name in names.ids.difference(unknown)}
    is_case = any(name.lower() in folded for name in unknown)
    return (
        f"no ID with a term is of the proteome. The file has IDs like {a_few(unknown)}, and the "
        f"proteome has {a_few(protein.name for protein in proteome.proteins)}. "
        f"Use the same IDs in both{', in the same letter case' if is_case else ''}."
    )


def _table(terms: dict[int, set[str]], descriptions: dict[str, Counter[str]]) -> pd.DataFrame:
    """Every row of a term gets the description that it has most often."""
    usual = {
        term: max(sorted(texts), key=texts.__getitem__) for term, texts in descriptions.items()
    }
    genes = sorted(terms)
    column = [term for gene in genes for term in sorted(terms[gene])]
    return pd.DataFrame(
        {
            "gene_id": np.repeat(np.array(genes, np.int64), [len(terms[gene]) for gene in genes]),
            "term": pd.Series(column, dtype=object),
            "description": pd.Series(list(map(usual.get, column)), dtype=object),
        }
    )
