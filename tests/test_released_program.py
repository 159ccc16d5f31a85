"""A user's program that passes every released flag and argument, by both ways in."""

import json
import shlex

import numpy as np
import pytest
from distributed import LocalCluster
from typer.testing import CliRunner

import paradrift
from annotations import back_translate
from helpers import fasta, planted_proteome, write
from interface import RELEASES
from paradrift import cli

SIMULATION = (
    "--genes 60 --length 50 --alpha 0.6 --turnover 0.2 --seed 4 --real-frequencies "
    "--family-rate-spread 0.2 --young-share 0.1 --raw-deletion-rate 20 --wgd-age 0.3 "
    "--wgd-retention 0.4 --tandem-share 0.5 --rearrangements 2 --identity-floor 0.2 "
    "--real-exchanges --indel-rate 0.02 --length-spread 0.1 --family-alpha-spread 0.3 "
    "--family-turnover-spread 0.25 --loss-ratio 0.9 --burst-age 0.5 --burst-width 0.15 "
    "--burst-factor 3"
)
# Each way to name the genes makes isoforms of c1 and c2, which leaves 19 genes and 4 pairs.
ANALYSES = {
    "--gff genes.gff3 --cds codons.fna --genetic-code 6 --primary-only --all-isoforms "
    "--complete-search --allow-huge-families --threads 1 --scheduler ADDRESS --ks-rate 1e-8": (
        19,
        4,
    ),
    "--gene-map genes.tsv --positions places.tsv --exclude unwanted.txt --ohnologs pairs.tsv "
    "--hits hits.tsv --bin-width 0.1 --seed 2": (17, 1),
    "--gene-pattern 'in:(\\S+)' --hits hits.tsv --evalue 1e-60 --min-coverage 0.4": (19, 2),
}
OTHER_LINES = {
    "--version": f"paradrift {paradrift.__version__}",
    "export files --db DATABASE": "simulated.collinearity",
    "sql --examples": "largest_families",
    "sql \"select getvariable('x') as x\" --db DATABASE --format csv --set x=y": "x\ny",
}
ALWAYS = {"simulate": "--fasta command.faa", "analyze": "--out command --json --details"}


def call(line):
    finished = CliRunner().invoke(cli.app, shlex.split(line), catch_exceptions=False)
    assert finished.exit_code == 0, finished.output
    return finished.stdout


def as_arguments(flags):
    arguments = {}
    for flag, *values in map(shlex.split, flags.split("--")[1:]):
        try:
            value = json.loads(values[0]) if values else True
        except ValueError:
            value = values[0]
        arguments[flag.replace("-", "_")] = value
    return arguments


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    proteins, rng = planted_proteome(), np.random.default_rng(0)
    genes = {name: "c" if name[0] == "c" else name for name in proteins}
    starts = {name: 1 + 2000 * number for number, name in enumerate(proteins)}
    starts["c2"] = starts["c1"]
    hits = [("a1", "a2", 95, 200, 1e-99), ("b1", "b2", 60, 300, 1e-50), ("d1", "d2", 100, 150, 0)]
    contents = {
        "my.faa": fasta((f"{name} in:{genes[name]}", proteins[name]) for name in proteins),
        "codons.fna": fasta((name, back_translate(rng, proteins[name], 6)) for name in proteins),
        "genes.gff3": "".join(
            f"1\t.\tCDS\t{start}\t{start + 899}\t.\t+\t0\tID={name};gene_id={genes[name]}\n"
            for name, start in starts.items()
        ),
        "genes.tsv": "".join(f"{name}\t{gene}\n" for name, gene in genes.items()),
        "places.tsv": "".join(f"1\t{at}\t{at + 899}\t{name}\n" for name, at in starts.items()),
        "unwanted.txt": "b1\n",
        "pairs.tsv": "a1\ta2\n",
        "hits.tsv": "".join(
            f"{a}\t{b}\t{percent}\t{size}\t0\t0\t1\t{size}\t1\t{size}\t{evalue}\t300\n"
            for a, b, percent, size, evalue in hits
        ),
    }
    for name, text in contents.items():
        write(tmp_path / name, text)


@pytest.fixture(scope="module")
def scheduler():
    on_loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **on_loopback) as cluster:
        yield cluster.scheduler_address


def test_simulate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    call(f"simulate {ALWAYS['simulate']} {SIMULATION}")
    proteome = paradrift.simulate(**as_arguments(SIMULATION))
    proteome.write_fasta("python.faa")
    assert (tmp_path / "python.faa").read_text() == (tmp_path / "command.faa").read_text()
    assert len(proteome.names) == len(proteome.positions) == 60 < len(proteome.history)


@pytest.mark.parametrize(("flags", "expected"), ANALYSES.items(), ids=["gff", "map", "pattern"])
@pytest.mark.slow
def test_analyze(files, flags, expected, request):
    if "ADDRESS" in flags:
        flags = flags.replace("ADDRESS", request.getfixturevalue("scheduler"))
    printed = json.loads(call(f"analyze my.faa {ALWAYS['analyze']} {flags}"))
    result = paradrift.analyze("my.faa", out="python", **as_arguments(flags))
    assert result.to_json() == printed
    assert (printed["genes"], len(result.paralog_pairs)) == expected
    assert printed["published"]["gamma"].keys() == {"value", "reason"}


@pytest.mark.parametrize(("line", "expected"), OTHER_LINES.items())
def test_other_commands(line, expected, analysed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert expected in call(line.replace("DATABASE", shlex.quote(str(analysed.database))))


@pytest.mark.parametrize("release", RELEASES)
def test_the_program_leaves_no_flag_out(release):
    lines = [
        *(f"{name} {flags}" for name, flags in ALWAYS.items()),
        *(f"analyze {flags}" for flags in ANALYSES),
        *(f"paradrift {line}" if line[0] == "-" else line for line in OTHER_LINES),
        f"simulate {SIMULATION}",
    ]
    used = {f"{words[0]} {word}" for words in map(str.split, lines) for word in words}
    assert set(RELEASES[release]["flags"]) - used == set()
