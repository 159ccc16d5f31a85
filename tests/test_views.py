"""Each view on a few literal rows."""

from fractions import Fraction

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import database_of
from paradrift import ParadriftError
from paradrift._core.steps.all_results import compute_results, store_results
from paradrift._core.store import sql_files
from paradrift._core.store.database import in_memory
from paradrift._core.store.fetch import fetch_proteome
from paradrift._core.store.load import run_audits

FOUR = {"a": 100, "b": 100, "c": 100, "d": 100}


def select(connection, query):
    return connection.execute(query).fetchall()


def pairs(connection, view="paralog_pairs"):
    return select(connection, f"select gene_a, gene_b, identity from {view} order by all")


def filled_bins(connection):
    return select(
        connection, "select identity_low, paralog_pairs from histogram where paralog_pairs > 0"
    )


def fitted(connection):
    stored = fetch_proteome(connection, "test")
    store_results(connection, stored, compute_results(stored))
    return connection


def test_hits_has_every_row_with_names():
    db = database_of(FOUR, [("a", "a", 100, 100), ("b", "a", 45, 90, 1e-6, 50)])
    assert select(db, "select query, subject, identity, evalue from hits order by all") == [
        ("a", "a", 1.0, 1e-50),
        ("b", "a", 0.5, 1e-6),
    ]


def test_the_cutoff_itself_passes():
    db = database_of(FOUR, [("a", "b", 50, 100, 1e-10), ("c", "d", 50, 100, 1.01e-10)])
    assert pairs(db) == [("a", "b", 0.5)]


def test_exactly_80_percent_of_the_longer_protein_is_covered():
    lengths = {"a": 85, "b": 100, "c": 85, "d": 100}
    db = database_of(lengths, [("a", "b", 40, 80), ("c", "d", 40, 79)])
    assert pairs(db) == [("a", "b", 0.5)]
    assert len(pairs(db, "gene_pairs")) == 2


def test_coverage_is_exact_where_floats_are_not():
    assert 0.55 * 100 > 55
    assert len(pairs(database_of(FOUR, [("a", "b", 40, 55)], min_coverage=0.55))) == 1


def test_self_hits_go_and_one_way_hits_stay():
    db = database_of(FOUR, [("a", "a", 100, 100), ("d", "c", 70, 100)])
    assert pairs(db) == [("c", "d", 0.7)]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("loser", "winner"),
    [
        ((80, 90, 1e-60, 200), (50, 100, 1e-50, 100)),  # the longer
        ((60, 100, 1e-50, 100), (50, 100, 1e-50, 101)),  # then the higher score
        ((49, 100, 1e-50, 100), (50, 100, 1e-50, 100)),  # then the more identical
    ],
)
def test_the_dedup_has_a_total_order(loser, winner, step):
    hits = [("a", "b", *loser), ("b", "a", *winner)][::step]
    assert pairs(database_of(FOUR, hits)) == [("a", "b", 0.5)]


ISOFORMS = {"g.1": 100, "g.2": 200, "h": 100}


def test_coverage_is_applied_after_the_dedup():
    hits = [("g.1", "h", 90, 100), ("g.2", "h", 90, 101)]
    assert pairs(database_of(ISOFORMS, hits, all_isoforms=True)) == []


def test_isoforms_are_no_paralogs_and_count_only_when_asked():
    hits = [("g.1", "g.2", 100, 200), ("g.1", "h", 90, 100)]
    assert pairs(database_of(ISOFORMS, hits, all_isoforms=True)) == [("g", "h", 0.9)]
    assert pairs(database_of(ISOFORMS, hits)) == []


@pytest.mark.parametrize(
    ("sites", "columns", "low"),
    [
        (100, 100, 0.95),
        (95, 100, 0.95),
        (1899, 2000, 0.9),
        (90, 100, 0.9),
        (30, 100, 0.3),
        (35, 100, 0.35),
    ],
)
def test_bins_are_closed_below_with_100_percent_in_the_top(sites, columns, low):
    db = database_of({"a": columns, "b": columns}, [("a", "b", sites, columns)])
    assert filled_bins(db) == [(low, 1)]
    assert select(db, "select count(*) from histogram") == [(20,)]


@settings(max_examples=15)
@given(st.sampled_from([0.005, 0.02, 0.03, 0.05, 0.07, 0.2]), st.integers(80, 120), st.data())
def test_a_pair_lies_within_its_bin_at_any_width(width, columns, data):
    sites = data.draw(st.integers(0, min(columns, 100)))
    db = database_of(FOUR, [("a", "b", sites, columns)], bin_width=width)
    ((low, high),) = select(
        db, "select identity_low, identity_high from histogram where paralog_pairs = 1"
    )
    identity = Fraction(sites, columns)
    assert Fraction(str(low)) <= identity
    assert identity < Fraction(str(high)) or identity == high == 1
    assert select(db, "select min(identity_low), max(identity_high) from histogram") == [(0, 1)]


def test_an_excluded_gene_takes_its_paralogs_but_not_theirs():
    lengths = FOUR | {"e": 100}
    hits = [("a", "b", 90, 100), ("b", "c", 80, 100), ("c", "d", 70, 100), ("a", "e", 40, 50)]
    db = database_of(lengths, hits, excluded=["a"])
    assert select(db, "select gene from genes order by all") == [("c",), ("d",), ("e",)]
    assert pairs(db) == [("c", "d", 0.7)]


def test_forest_families_paralogs_and_summary():
    hits = [("a", "a", 100, 100), ("a", "b", 90, 100), ("b", "a", 90, 100)]
    db = fitted(database_of(FOUR, [*hits, ("b", "c", 60, 100), ("a", "c", 50, 100)]))
    assert pairs(db, "duplicate_pairs") == [("a", "b", 0.9), ("b", "c", 0.6)]
    assert select(db, "select gene, family from families order by all") == [
        ("a", 1),
        ("b", 1),
        ("c", 1),
    ]
    assert select(db, "select paralog from paralogs where gene = 'b' order by all") == [
        ("a",),
        ("c",),
    ]
    assert select(db, "select genes, paralog_pairs from family_sizes") == [(3, 3)]
    assert select(db, "select * exclude (proteome, proteome_id) from summary") == [
        (4, 4, 3, 75.0, 5, 3, 2, 1, True, True)
    ]


def test_labels_follow_gene_order():
    lengths = {f"g{number:02}": 100 for number in range(30)}
    linked = [(0, 1), (2, 12), (3, 14), (4, 20), (5, 29)]
    db = database_of(lengths, [(f"g{a:02}", f"g{b:02}", 60, 100) for a, b in linked])
    db.execute("update proteins set chromosome = '1', start = 7 * protein_id where protein_id < 29")
    fitted(db).execute("insert into collinear_pairs values (1, 'test', 4, 20, 'g04', 'g20', 1)")
    labels = select(db, "select label from duplicate_labels order by gene_a")
    assert labels == [("tandem",), ("proximal",), ("dispersed",), ("collinear",), (None,)]


def test_every_gene_takes_the_first_class_that_fits():
    lengths = {f"g{number:02}": 100 for number in range(30)}
    linked = [(0, 1), (1, 3), (2, 13), (4, 5), (4, 20), (6, 29), (7, 28)]
    hits = [(f"g{a:02}", f"g{b:02}", 60, 100) for a, b in linked]
    db = database_of(lengths, [*hits, ("g08", "g09", 30, 50)])
    db.execute("update proteins set chromosome = '1', start = 7 * protein_id where protein_id < 29")
    db.execute("update proteins set chromosome = '2', start = 1 where protein_id = 28")
    fitted(db).execute("insert into collinear_pairs values (1, 'test', 4, 20, 'g04', 'g20', 1)")
    classes = select(db, "select class, list(gene_id order by gene) from gene_classes group by 1")
    assert dict(classes) == {
        "tandem": [0, 1, 5, 8, 9],  # 8 and 9 fail the coverage rule
        "proximal": [3],
        "collinear": [4, 20],
        "dispersed": [2, 6, 7, 13, 28],
        None: [29],
        "singleton": [*range(10, 13), *range(14, 20), *range(21, 28)],
    }


def test_views_read_the_settings():
    db = fitted(database_of(FOUR, [("a", "b", 50, 100, 1e-20), ("c", "d", 50, 100, 1e-40)]))
    db.execute("update settings set max_evalue = 1e-30")
    assert pairs(db) == [("c", "d", 0.5)]
    assert select(db, "select is_current from summary") == [(False,)]


@pytest.mark.parametrize("change", ["max_evalue = 1e-3", "min_coverage = 0.4"])
def test_settings_beyond_the_search_are_an_error_not_a_low_count(change):
    db = database_of(FOUR, [("a", "b", 50, 100)])
    db.execute(f"update settings set {change}")
    with pytest.raises(duckdb.Error, match="left out"):
        pairs(db)


BREAKAGES = {
    "hits_name_known_proteins": "update raw_hits set subject_id = 9",
    "hits_fit_their_proteins": "update raw_hits set identical_sites = 150, aligned_length = 150",
    "proteins_are_unique": "update proteins set protein = 'a'",
    "genes_have_one_longest_protein": "update proteins set is_longest = false",
    "results_blocks_count_their_pairs": "insert into dated_blocks values (1, 'test', 1, 3, 1, 1, 1)",
    "results_epochs_count_their_nodes": (
        "insert into history values (1, 'test', 1, 0.85, 0.9, 0.05, 0.1, 3, 1, 0, 2, 1, false, true)"
    ),
    "results_forest_spans_families": "delete from duplicate_pairs",
    "results_have_value_or_reason": "update estimates set reason = null",
}


@pytest.mark.parametrize("audit", sql_files.statements("audits"))
def test_every_audit_can_fail(audit):
    db = fitted(database_of(FOUR, [("a", "b", 50, 100)]))
    db.execute(BREAKAGES[audit])
    with pytest.raises(ParadriftError, match=audit):
        run_audits(db, 1, of_results=audit.startswith("results_"))


def test_every_table_view_and_column_has_a_comment():
    uncommented = """
        select table_name from duckdb_tables() where comment is null
        union all select view_name from duckdb_views() where not internal and comment is null
        union all select table_name || '.' || column_name from duckdb_columns()
        where not internal and comment is null
    """
    assert select(in_memory(), uncommented) == []
