"""Tables of hits are held against their own columns and against the sequences."""

import contextlib
import random
import subprocess

import numpy as np
import pandas as pd
import pytest

from helpers import damaged, fasta, mutate, random_protein, read, write
from paradrift import ParadriftError
from paradrift._core.align.install import find_diamond
from paradrift._core.inputs.hits.hit_table import read_hits

ROUNDS = 60
COLUMNS = "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore"


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    """Families with gaps, and DIAMOND's table of them with some further columns."""
    rng, records = np.random.default_rng(0), {}
    for family in range(8):
        ancestor = random_protein(rng, 200)
        for copy in range(6):
            changed = mutate(rng, ancestor, int(rng.integers(10, 90)))
            records[f"f{family}c{copy}x"] = changed[: 30 + 20 * copy] + changed[30 + 21 * copy :]
    path = write(tmp_path_factory.mktemp("search") / "p.faa", fasta(records))
    columns = [*COLUMNS.split(), "qlen", "ppos"]
    arguments = ["blastp", "-q", path, "-d", path, "-p1", "--quiet", "-o", path.with_name("hits")]
    subprocess.run([find_diamond().path, *arguments, "--outfmt", "6", *columns], check=True)
    return read(path), pd.read_csv(path.with_name("hits"), sep="\t", names=columns)


def warnings_for(tmp_path, search, change, columns=COLUMNS, top=""):
    proteome, table = search
    text = change(table)[columns.split()].to_csv(sep="\t", index=False, header=columns != COLUMNS)
    read_hits(write(tmp_path / "hits", top + text), proteome, 1e-10, warnings := [])
    return " ".join(warnings)


def without_backtrace(table):
    spans = np.maximum(table["qend"] - table["qstart"], table["send"] - table["sstart"]) + 1
    return table.assign(gapopen=0, length=spans)


def guessed(table):
    return without_backtrace(table).assign(
        pident=(11 + 42 * table.bitscore / table.length).clip(0, 100)
    )


@pytest.mark.parametrize("columns", [COLUMNS, "qseqid sseqid pident length evalue bitscore"])
def test_a_true_table_passes_and_positives_do_not(tmp_path, search, columns):
    assert warnings_for(tmp_path, search, lambda table: table, columns) == ""
    found = warnings_for(tmp_path, search, lambda table: table.assign(pident=table.ppos), columns)
    assert "identities differ" in found


WARNED = {
    "counts no gaps": without_backtrace,
    "identity of 50%": lambda table: table[table.pident >= 50],
    "another release": lambda table: table.assign(sseqid=np.roll(table.sseqid, 40)),
}


@pytest.mark.parametrize("message", WARNED)
def test_a_doubtful_table_is_named(tmp_path, search, message):
    assert message in warnings_for(tmp_path, search, WARNED[message])


REFUSED = {
    "guesses identities.* -a": guessed,
    "nident 0": lambda table: table.assign(pident=0),
    "alignment length of": lambda table: table.assign(length=table.qlen),
    "swapped": lambda table: table.assign(evalue=table.bitscore, bitscore=table.evalue),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_wrong_table_is_refused(tmp_path, search, message):
    with pytest.raises(ParadriftError, match=message):
        warnings_for(tmp_path, search, REFUSED[message])


@pytest.mark.parametrize(
    ("top", "message"),
    [
        ("# Invocation: diamond blastp --id 40\n", "floor of 40%.*diamond blastp"),
        ('<?xml version="1.0"?>\n<BlastOutput>\n', "XML.*-outfmt 6"),
        ("BLASTP 2.12.0+\nReference: x\nDatabase: y\nQuery= a\nLength=5\n", "pairwise"),
    ],
)
def test_the_top_of_a_file_tells_its_fault(tmp_path, search, top, message):
    with pytest.raises(ParadriftError, match=message):
        warnings_for(tmp_path, search, lambda table: table, top=top)


def test_damaged_tables_give_hits_or_our_own_error(tmp_path, search):
    proteome, table = search
    rng, text = random.Random(0), table[:5].to_csv(sep="\t", index=False, header=False)
    for _ in range(ROUNDS):
        with contextlib.suppress(ParadriftError):
            hits = read_hits(write(tmp_path / "hits", damaged(text, rng)), proteome, 1e-10, [])
            assert hits["identical_sites"].between(0, hits["aligned_length"]).all()
