"""The whole path, through the real DIAMOND."""

import gzip
import json
import subprocess

import duckdb
import pytest

import paradrift
from helpers import fasta, json_lines, planted_proteome, run, write
from paradrift._core.align.install import find_diamond
from paradrift._core.align.plan import MASKING, SCORING


def select(database, query):
    with duckdb.connect(database, read_only=True) as connection:
        return connection.execute(query).fetchall()


@pytest.fixture
def forbid_aligning(monkeypatch):
    return lambda: monkeypatch.setenv("PARADRIFT_DIAMOND", "/no/such/program")


def test_planted_families_are_found(planted, tmp_path):
    result = paradrift.analyze(planted, tmp_path / "out")
    assert result.counts == {
        "proteins": 20,
        "genes": 20,
        "genes_with_paralogs": 7,
        "paralog_pairs": 5,
        "duplicate_pairs": 4,
        "families": 3,
    }
    assert result.duplicate_pairs.to_numpy()[:, 1:].tolist() == [
        ["a1", "a2", 0.95],
        ["a1", "a3", 0.7],
        ["b1", "b2", 0.6],
        ["c1", "c2", 1.0],
    ]
    assert "too few pairs" in result.corrected["gamma"].reason
    assert result.wgd.call == "undecided"
    ((version, command),) = select(result.database, "select version, command from searches")
    assert version == find_diamond().version
    assert "BLOSUM45" in command


@pytest.mark.slow
def test_json_from_standard_input_has_the_promised_keys(simulated_fasta, analysed, tmp_path):
    packed = gzip.compress(simulated_fasta.read_bytes())
    (line,) = json_lines(
        run("analyze", "-", "--json", "--threads", 1, input=packed, text=False, cwd=tmp_path)
    )
    renamed = json.dumps(analysed.to_json()).replace('"simulated"', '"stdin"')
    assert line == json.loads(renamed)
    assert {"proteins", "genes", "genes_with_paralogs", "paralog_pairs", "duplicate_pairs"} < set(
        line
    )
    assert {"gamma", "alpha", "turnover_rate"} <= set(line["corrected"])
    assert {"raw_duplication_rate", "duplication_rate", "raw_deletion_rate"} <= set(
        line["published"]
    )
    for one in (*line["published"].values(), *line["corrected"].values()):
        assert one["reason"] if one["value"] is None else one["low"] <= one["value"] <= one["high"]
    assert line["wgd"]["call"] == "likely"
    assert (tmp_path / "paradrift-out" / "report.html").exists()


def test_a_covered_threshold_reuses_the_search_and_another_does_not(
    planted, tmp_path, forbid_aligning
):
    first = paradrift.analyze(planted, tmp_path)
    forbid_aligning()
    assert paradrift.analyze(planted, tmp_path, evalue=1e-200).counts["paralog_pairs"] == 0
    assert paradrift.analyze(planted, tmp_path).to_json() == first.to_json()
    with pytest.raises(paradrift.ParadriftError, match="PARADRIFT_DIAMOND"):
        paradrift.analyze(planted, tmp_path, evalue=1e-3)
    assert select(first.database, "select proteome, paralog_pairs from summary") == [("planted", 5)]


@pytest.mark.slow
def test_two_files_of_one_name_are_both_kept(planted, tmp_path):
    other = write(tmp_path / "other" / "planted.faa", fasta(list(planted_proteome().items())[:5]))
    paradrift.analyze(planted, tmp_path)
    second = paradrift.analyze(other, tmp_path)
    assert "named planted-2" in " ".join(second.warnings)
    assert paradrift.analyze(other, tmp_path).proteome == "planted-2"
    found = select(second.database, "select proteome, genes from summary order by all")
    assert found == [("planted", 20), ("planted-2", 5)]


def test_the_users_own_hits_give_the_same_pairs(planted, tmp_path, forbid_aligning):
    aligned, hits = paradrift.analyze(planted, tmp_path / "one"), tmp_path / "hits.tsv"
    search = ["blastp", "--very-sensitive", *SCORING, *MASKING, "-q", planted, "-d", planted]
    subprocess.run([find_diamond().path, *search, "-o", hits, "--quiet"], check=True)
    forbid_aligning()
    given = paradrift.analyze(planted, tmp_path / "two", hits=hits)
    assert given.paralog_pairs.equals(aligned.paralog_pairs)


def test_exclusion_isoforms_and_ohnologs(tmp_path):
    records = planted_proteome()
    records["b1.long gene=b1"] = records["b1"] + records["single0"]
    path = write(tmp_path / "p.faa", fasta(records))
    assert paradrift.analyze(path, tmp_path).counts["paralog_pairs"] == 4
    result = paradrift.analyze(
        path,
        tmp_path,
        all_isoforms=True,
        exclude=write(tmp_path / "exclude", "c1\n"),
        ohnologs=write(tmp_path / "pairs", "a1,a2\nc1,c2\n"),
    )
    assert (result.counts["proteins"], result.counts["genes"]) == (21, 18)
    by_round = "select genes, sum(paralog_pairs) from ohnolog_histograms group by all"
    pairs = result.counts["paralog_pairs"]
    assert sorted(select(result.database, by_round)) == [(17, pairs - 2), (18, pairs)]


def test_a_first_protein_like_dna_and_a_proteome_without_pairs(tmp_path):
    result = paradrift.analyze(write(tmp_path / "p.faa", ">1\nACGT\n>2\nMKLEWEEFPQ\n"), tmp_path)
    assert result.counts["paralog_pairs"] == 0
    assert all(one.reason for one in (*result.published.values(), *result.corrected.values()))
    assert "0 paralog pairs" in result.warnings[0]


def test_a_dominant_family_is_named(tmp_path):
    copies = {f"copy{number} odorant receptor": planted_proteome()["a1"] for number in range(16)}
    (warning,) = paradrift.analyze(write(tmp_path / "p.faa", fasta(copies)), tmp_path).warnings
    assert "100% of the pairs" in warning
    assert "odorant receptor" in warning


@pytest.mark.slow
def test_one_bad_proteome_stops_no_other(planted, tmp_path):
    write(planted.with_name("dna.fa"), ">x\nACGTACGT\n")
    finished = run("analyze", tmp_path, tmp_path / "missing.faa", "--out", tmp_path / "out")
    assert finished.returncode == 1
    assert "20 proteins became 20 genes" in finished.stdout
    for said in ("dna.fa: record x", "missing.faa: no such file", "2 of 3 proteomes failed"):
        assert said in finished.stderr
    assert "Traceback" not in finished.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--min-coverage", "80"], "Did you mean 0.8?"),
        (["--bin-width", "5"], "Did you mean 0.05?"),
        (["--evalue", "nan"], "--evalue"),
        (["--evalue", "small"], "--evalue"),
        (["--threads", "0"], "--threads"),
        (["--gene-pattern", "("], "not a regular expression"),
        (["--gff", "a", "--gene-map", "b"], "only one of"),
        (["--exclude", "nowhere.txt"], "nowhere.txt: no such file"),
    ],
)
def test_a_bad_flag_gets_one_message_and_writes_nothing(planted, tmp_path, flags, message):
    finished = run("analyze", planted, *flags, cwd=tmp_path)
    assert finished.returncode != 0
    assert message in finished.stderr
    assert "Traceback" not in finished.stderr
    assert not (tmp_path / "paradrift-out").exists()


def test_a_failed_audit_leaves_the_database_as_it_was(planted, tmp_path):
    database = paradrift.analyze(planted, tmp_path).database
    impossible = write(tmp_path / "hits", "a1\ta2\t100\t900\t0\t0\t1\t900\t1\t900\t0\t999\n")
    with pytest.raises(paradrift.ParadriftError, match="another release"):
        paradrift.analyze(planted, tmp_path, hits=impossible)
    assert select(database, "select paralog_pairs, duplicate_pairs from summary") == [(5, 4)]


def test_help_imports_no_heavy_library():
    imported = run("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "analyze" in imported.stdout
    assert not [name for name in ("numpy", "pandas", "duckdb") if name in imported.stderr]


@pytest.mark.parametrize(("evalue", "is_warned"), [(10, True), (1e-5, False)])
def test_a_cutoff_that_lets_in_chance_hits_is_warned_of(planted, tmp_path, evalue, is_warned):
    result = paradrift.analyze(planted, tmp_path / "out", evalue=evalue)
    assert any("expected by chance" in warning for warning in result.warnings) == is_warned
