import os
import signal

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest
from hypothesis import settings

import paradrift
from helpers import fasta, mutate, planted_proteome, random_protein, write
from interface import write_doubled_genome
from loopback import site  # noqa: F401  (a fixture)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# A shell's background job ignores Ctrl-C, and so would the programs that the tests send it to.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def planted(tmp_path):
    return write(tmp_path / "planted.faa", fasta(planted_proteome()))


@pytest.fixture(scope="session")
def simulated_fasta(tmp_path_factory):
    return write_doubled_genome(tmp_path_factory.mktemp("simulated") / "simulated.faa")


@pytest.fixture(scope="session")
def relatives():
    """A doubling that A and B share, and a triplication of D's own."""
    tree = "(((A:0.06,B:0.06):0.08,C:0.14):0.08,D:0.22);"
    return paradrift.simulate_relatives(
        tree, ["A,B:0.04", "D:0.08:3"], genes=450, length=90, chromosomes=3
    )


@pytest.fixture(scope="session")
def genomes(relatives, tmp_path_factory):
    relatives.write(folder := tmp_path_factory.mktemp("relatives") / "genomes")
    return folder


@pytest.fixture(scope="session")
def compared(genomes):
    return paradrift.compare(genomes, genomes.parent / "out", split_age="A,B=10")


@pytest.fixture(scope="session")
def analysed(simulated_fasta):
    return paradrift.analyze(simulated_fasta, simulated_fasta.parent / "out")


@pytest.fixture(scope="session")
def gapped(tmp_path_factory):
    """A genome with gaps, and one family of 40 genes that all arose at once."""
    proteome = paradrift.simulate(700, 200, 1, 0.3, seed=3, identity_floor=0.2, indel_rate=0.04)
    rng = np.random.default_rng(0)
    founder = random_protein(rng, 200)
    family = {f"sudden{n} sudden kinase": mutate(rng, founder, 27) for n in range(40)}
    path = write(
        tmp_path_factory.mktemp("gapped") / "gapped.faa", fasta(proteome.sequences | family)
    )
    return proteome, path, paradrift.analyze(path, path.parent / "out")
