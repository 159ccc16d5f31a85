"""The terms for which each class of genes, and each event's kept copies, are enriched."""

import numpy as np
import pandas as pd

from paradrift._core.model.arrays import Floats, Ints
from paradrift._core.model.enrichment.fisher import find_enrichment
from paradrift._core.model.enrichment.units import GeneSet, Kinship
from paradrift._core.model.synteny.anchors import UNPLACED, Axis
from paradrift._core.store.database import Connection, frame, of_proteome
from paradrift._core.store.fetch import StoredProteome
from paradrift._core.store.load import insert

_CLASSES = ("collinear", "tandem", "proximal", "dispersed", "singleton")
# Curators give the three roots of GO to genes of which nothing is known.
_ROOTS = ("GO:0003674", "GO:0005575", "GO:0008150")


def store_enrichment(connection: Connection, stored: StoredProteome, terms: pd.DataFrame) -> None:
    """Once the proteome's other results are stored, as the classes are read from them."""
    mine, axis = of_proteome(stored.proteome_id), Axis.of(stored.order)
    classes = f"""
        select gene_id, class, coalesce(gene_group, -1 - gene_id) as gene_group
        from (from gene_classes {mine}) left join (from gene_groups {mine}) using (gene_id)
    """
    collinear = f"""
        select gene_a_id, gene_b_id, event
        from (from collinear_pairs {mine}) join (from dated_blocks {mine}) using (block)
    """
    locus = np.where(axis.chromosome == UNPLACED, -1 - stored.gene_ids, axis.locus)
    genes = stored.genes[["gene_id"]].assign(locus=locus).merge(frame(connection, classes))
    table = enrichment_table(genes, frame(connection, collinear), terms)
    insert(connection, "gene_terms", stored.proteome_id, terms[["gene_id", "term"]])
    insert(connection, "term_enrichment", stored.proteome_id, table.assign(proteome=stored.name))


def enrichment_table(
    genes: pd.DataFrame, collinear: pd.DataFrame, terms: pd.DataFrame
) -> pd.DataFrame:
    """One row for each tested set and term, the lowest p-value first.

    `genes` has gene_id, class, locus and gene_group; `collinear` has gene_a_id, gene_b_id and
    event; `terms` has gene_id, term and description. Rows of other genes are left out.
    """
    rows = pd.Index(genes["gene_id"])
    pairs = np.column_stack([rows.get_indexer(collinear[f"gene_{end}_id"]) for end in "ab"])
    is_counted = (pairs >= 0).all(axis=1)
    pairs, events = pairs[is_counted], collinear["event"].astype(float).to_numpy()[is_counted]
    sets = _gene_sets(genes["class"], pairs, events)
    kinship = Kinship.of(genes["locus"].to_numpy(int), genes["gene_group"].to_numpy(int), pairs)

    gene = rows.get_indexer(terms["gene_id"])
    term, names = pd.factorize(terms["term"], sort=True)
    is_used = (gene >= 0) & ~names.isin(_ROOTS)[term]
    found = find_enrichment(kinship, list(sets.values()), gene[is_used], term[is_used])

    table = pd.DataFrame(list(sets), columns=["gene_set", "event"]).astype({"event": "Int64"})
    descriptions = _descriptions(terms["description"], term, len(names))
    table = table.iloc[found.gene_set].reset_index(drop=True)
    table = table.assign(
        term=names[found.term],
        description=descriptions.iloc[found.term].reset_index(drop=True),
        genes=found.genes,
        units=found.units,
        expected=found.expected,
        fold=found.units / found.expected,
        p_value=found.p_value,
        q_value=found.q_value,
    )
    return table.sort_values("p_value", kind="stable", ignore_index=True)


def _gene_sets(
    classes: pd.Series, pairs: Ints, events: Floats
) -> dict[tuple[str, int | None], GeneSet]:
    """By name and event."""
    sets: dict[tuple[str, int | None], GeneSet] = {}
    for event in np.unique(events[~np.isnan(events)]).astype(int).tolist():
        copies = pairs[events == event]
        sets[f"event {event}", event] = GeneSet(np.isin(np.arange(len(classes)), copies), copies)
    for name in _CLASSES:
        copies = pairs if name == "collinear" else pairs[:0]
        sets[name, None] = GeneSet(classes.isin([name]).to_numpy(bool), copies)
    return sets


def _descriptions(described: pd.Series, term: Ints, terms: int) -> pd.Series:
    """Of each term, the first in the alphabet, or None."""
    codes, texts = pd.factorize(described, sort=True)
    first = np.full(terms, len(texts))
    np.minimum.at(first, term[codes >= 0], codes[codes >= 0])
    return pd.Series([*texts, None], dtype=object).iloc[first]
