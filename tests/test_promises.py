"""What each release in tests/released/ offered still works. Anything may be added to it."""

import gzip
import pkgutil
from collections import defaultdict
from inspect import get_annotations, isclass

import duckdb
import pytest

import interface
from helpers import ROOT, write
from paradrift._core.queries.query import resolve, run_query
from paradrift._core.store.database import FORMAT_VERSION, connect
from paradrift._core.store.summaries import read_summary

DATABASES = sorted((ROOT / "tests" / "databases").glob("*.duckdb.gz"))


@pytest.fixture(params=interface.RELEASES)
def release(request):
    return interface.RELEASES[request.param]


def takes_the_same_calls(then, now):
    """Each is an `interface.signature`."""
    old, new = ([word for word in one.split(", ") if word] for one in (then, now))
    old_places, new_places = (
        [word.rstrip("=") for word in words[: [*words, "*"].index("*")]] for words in (old, new)
    )
    return (
        new_places[: len(old_places)] == old_places
        and all(word in new or f"{word}=" in new for word in old if word != "*")
        and all(word in old or word.endswith("=") for word in new if word != "*")
    )


@pytest.mark.parametrize(
    ("now", "is_kept"),
    [
        ("a, b=, *, c=", True),
        ("a=, b=, d=, c=", True),
        ("a, b=, *, d=, c=", True),
        ("a, d=, b=, *, c=", False),
        ("a, *, b=, c=", False),
        ("a, b, *, c=", False),
        ("a, b=, *, c=, d", False),
        ("a, b=", False),
    ],
)
def test_a_signature_may_only_gain_what_can_be_left_out(now, is_kept):
    assert takes_the_same_calls("a, b=, *, c=", now) == is_kept


def is_kept(name, signature):
    try:
        found = pkgutil.resolve_name(name)
    except ImportError:
        return False
    except AttributeError:  # a field without a default is no attribute of its class
        owner, _, member = name.rpartition(".")
        return "." in name.partition(":")[2] and signature is None and member in fields(owner)
    return signature is None or takes_the_same_calls(signature, interface.signature(found))


def fields(name):
    try:
        owner = pkgutil.resolve_name(name)
    except AttributeError:
        return set()
    bases = owner.__mro__ if isclass(owner) else ()
    return {field for base in bases for field in get_annotations(base)}


def test_modules_functions_arguments_and_fields(release):
    assert [name for name, then in release["python"].items() if not is_kept(name, then)] == []


def test_defaults(release):
    now = interface.defaults()
    assert {name: now.get(name) for name in release["defaults"]} == release["defaults"]


@pytest.mark.parametrize("kind", ["flags", "sessions", "examples"])
def test_names_on_the_command_line(release, kind):
    assert set(release[kind]) - getattr(interface, kind)() == set()


def test_json_keys(release, analysed, gapped):
    """One genome has a doubling, and the other a burst."""
    keys = [interface.json_keys(one.to_json()) for one in (analysed, gapped[2])]
    assert set(release["json"]).difference(*keys) == set()


def lost_columns(connection):
    """Of any release. Every table and view is also read to its end."""
    promised = defaultdict(set)
    for release in interface.RELEASES.values():
        for table, columns in release["tables"].items():
            promised[table].update(columns.split(", "))
    lost = []
    for table, columns in promised.items():
        result = connection.execute(f"from {table}")
        now = {f"{name} {kind}" for name, kind, *_ in result.description}
        lost += [f"{table}.{column}" for column in columns - now]
        result.fetchall()
    return lost


def test_tables_and_views_in_a_stock_client(analysed):
    with duckdb.connect(analysed.database, read_only=True) as stock:
        assert lost_columns(stock) == []


def test_each_format_has_a_database():
    formats = range(1, FORMAT_VERSION + 1)
    assert {path.name for path in DATABASES} >= {f"version_{one}.duckdb.gz" for one in formats}


@pytest.mark.parametrize("fixture", DATABASES, ids=lambda path: path.name)
def test_a_database_of_each_format_answers_what_every_release_could_ask(fixture, tmp_path):
    """Read as it is, and after its migration. test_sql.py holds that no row is changed by that."""
    path = write(tmp_path / "paradrift.duckdb", gzip.decompress(fixture.read_bytes()))
    with duckdb.connect(path, read_only=True) as stock:
        ((version,),) = stock.sql("select format_version from paradrift_format").fetchall()
    assert fixture.name.startswith(f"version_{version}")
    for is_written in (False, True):
        with connect(path, write=is_written) as connection:
            assert lost_columns(connection) == []
            ((name,),) = connection.sql("select min(proteome) from proteomes").fetchall()
            assert read_summary(connection, name).counts["duplicate_pairs"]
    with connect(path) as connection:
        for example in {one for each in interface.RELEASES.values() for one in each["examples"]}:
            run_query(connection, resolve(example)).fetchall()
