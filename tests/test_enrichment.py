"""Enrichment against a plain count in fractions, and against terms that mean nothing."""

import shutil
from collections import defaultdict
from fractions import Fraction
from math import ceil, comb, floor

import numpy as np
import pandas as pd
import pytest

import paradrift
from helpers import write
from paradrift._core.model.enrichment.thresholds import ENRICHMENT
from paradrift._core.steps.enrichment_tables import enrichment_table


def genome(rng, families):
    """Families of ancestral genes, some kept twice by an event, and some grown into arrays."""
    genes, pairs = [], []
    for family in range(families):
        ancestors = rng.choice([1, 2, 8], p=[0.75, 0.2, 0.05])
        event, array = rng.choice([0, 1, 2], p=[0.6, 0.3, 0.1]), rng.choice([1, 1, 1, 2, 9])
        for _ in range(ancestors):
            is_kept = event and rng.random() < 0.9
            alone = "tandem" if array > 1 else "dispersed" if ancestors > 1 else "singleton"
            locus = len(genes)
            genes += [("collinear" if is_kept else alone, locus, family)]
            genes += [("tandem", locus, family)] * (array - 1)
            if is_kept:
                pairs.append((locus, len(genes), event))
                genes.append(("collinear", len(genes), family))
    return (
        pd.DataFrame(genes, columns=["class", "locus", "gene_group"]).reset_index(names="gene_id"),
        pd.DataFrame(pairs, columns=["gene_a_id", "gene_b_id", "event"]),
    )


def terms_of(has_term):
    gene, term = np.nonzero(has_term)
    return pd.DataFrame({"gene_id": gene, "term": term.astype(str), "description": None})


def random_terms(rng, rows, terms=30):
    return rng.random((rows, terms)) < np.geomspace(0.02, 0.4, terms)


def naive_tests(genes, pairs, terms, members):
    """Genes, units and the p-value, by term."""
    own = terms.groupby("gene_id")["term"].agg(set).to_dict()
    partner = dict(zip(pairs["gene_b_id"], pairs["gene_a_id"], strict=True))
    families = defaultdict(lambda: defaultdict(list))
    for gene, locus, family in genes[["gene_id", "locus", "gene_group"]].to_numpy().tolist():
        if gene in own:
            families[family][partner.get(locus, locus)].append(gene)
    weights = {}
    for ancestors in families.values():
        for copies in ancestors.values():
            standing = members.intersection(copies) or copies
            weights |= dict.fromkeys(standing, Fraction(1, len(ancestors) * len(standing)))
    everyone, drawn = len(families), ceil(sum(weights.get(gene, 0) for gene in members))
    for term in set(terms["term"]):
        bearers = {gene for gene in weights if term in own[gene]}
        total = sum(map(weights.get, bearers))
        units, marked = floor(sum(map(weights.get, bearers & members))), ceil(total)
        ways = sum(
            comb(marked, count) * comb(everyone - marked, drawn - count)
            for count in range(units, drawn + 1)
        )
        if total >= ENRICHMENT.min_units:
            yield term, (len(bearers & members), units, ways / comb(everyone, drawn))


@pytest.fixture(scope="module")
def small():
    rng = np.random.default_rng(1)
    genes, pairs = genome(rng, 80)
    return genes, pairs, terms_of(random_terms(rng, len(genes), 12))


def test_the_tests_are_those_of_a_plain_count(small):
    genes, pairs, terms = small
    table = enrichment_table(*small)
    assert set(table["gene_set"]) == {"event 1", "event 2", *genes["class"]}
    for name, rows in table.groupby("gene_set"):
        members = set(genes["gene_id"][genes["class"] == name])
        copies = pairs if name == "collinear" else pairs[:0]
        if name.startswith("event"):
            copies = pairs[pairs["event"] == rows["event"].iloc[0]]
            members = {*copies["gene_a_id"], *copies["gene_b_id"]}
        expected = dict(naive_tests(genes, copies, terms, members))
        assert set(rows["term"]) == set(expected)
        for row in rows.itertuples():
            assert (row.genes, row.units, row.p_value) == pytest.approx(expected[row.term])
    scaled = [p * len(table) / rank for rank, p in enumerate(table["p_value"], 1)]
    assert list(table["q_value"]) == pytest.approx([min(scaled[at:]) for at in range(len(table))])


def test_the_order_and_the_numbers_of_genes_do_not_matter(small):
    number = np.random.default_rng(2).permutation(10_000)

    def renumbered(table):
        labels = table.filter(regex="_id$|locus|group")
        changed = table.assign(**{name: number[column] for name, column in labels.items()})
        return changed.sample(frac=1, random_state=3)

    pd.testing.assert_frame_equal(
        enrichment_table(*map(renumbered, small)), enrichment_table(*small)
    )


def test_uncounted_genes_and_the_roots_of_go_change_nothing(small):
    genes, pairs, terms = small
    roots = pd.DataFrame({"gene_id": genes["gene_id"], "term": "GO:0008150", "description": None})
    more = pd.concat([terms, terms, roots, terms.assign(gene_id=-1)])
    pd.testing.assert_frame_equal(enrichment_table(genes, pairs, more), enrichment_table(*small))


def test_tables_may_be_empty_and_values_missing(small):
    genes, pairs, terms = small
    columns = list(enrichment_table(*small))
    for empty in (genes, pairs, terms[:0]), (genes[:0], pairs[:0], terms):
        table = enrichment_table(*empty)
        assert (list(table), len(table)) == (columns, 0)
    unplaced = genes.assign(**{"class": genes["class"].where(genes["class"] != "dispersed")})
    described = terms.assign(description=np.where(terms["term"] == "11", "common", None))
    table = enrichment_table(unplaced, pairs.assign(event=np.nan), described)
    assert set(table["gene_set"]) == {"collinear", "tandem", "singleton"}
    assert table["event"].isna().all()
    assert set(table["description"]) == {"common", None}


def test_a_term_of_many_kept_families_shows_and_one_of_a_few_large_arrays_does_not():
    rng = np.random.default_rng(4)
    genes, pairs = genome(rng, 400)
    kept = genes["gene_group"][pairs["gene_a_id"][pairs["event"] == 1]].unique()[:25]
    largest = genes["gene_group"][genes["class"] == "tandem"].value_counts().index[:3]
    planted = [genes["gene_group"].isin(families) for families in (kept, largest)]
    table = enrichment_table(
        genes, pairs, terms_of(np.column_stack([*planted, random_terms(rng, len(genes))]))
    )
    found = table[table["q_value"] <= ENRICHMENT.max_q_value]
    assert set(found["gene_set"] + ": " + found["term"]) == {"event 1: 0", "collinear: 0"}
    assert table.query("gene_set == 'tandem' and term == '1'")["genes"].item() > 100


@pytest.mark.parametrize("sharing", ["gene_id", "locus", "gene_group"])
def test_terms_dealt_at_random_give_no_more_than_chance(sharing):
    rng = np.random.default_rng(5)
    genes, pairs = genome(rng, 400)
    tables = [
        enrichment_table(genes, pairs, terms_of(random_terms(rng, len(genes))[genes[sharing]]))
        for _ in range(20)
    ]
    # At one in twenty, four or more of twenty would happen in under 2% of seeds.
    assert sum(table["q_value"].min() <= ENRICHMENT.max_q_value for table in tables) <= 3
    assert (pd.concat(tables)["p_value"] <= 0.05).mean() <= 0.05


@pytest.mark.slow
def test_analyze_finds_a_term_of_the_kept_pairs_and_shows_it_as_text(
    analysed, simulated_fasta, tmp_path
):
    kept = set(analysed.gene_groups.dropna()["gene"])
    genes = analysed.gene_classes["gene"]
    rows = "".join(f"{gene}\t{'<b>kept' if gene in kept else 'other'}\n" for gene in genes)
    shutil.copy(analysed.database, tmp_path)
    found = paradrift.analyze(
        simulated_fasta, tmp_path, annotations=write(tmp_path / "terms.tsv", rows)
    )
    assert ("event 1", "<b>kept") in {(one.gene_set, one.term) for one in found.enrichment}
    assert "&lt;b&gt;kept" in (page := found.report.read_text("utf-8"))
    assert "<b>kept" not in page
    assert analysed.enrichment is None
