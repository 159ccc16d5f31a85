import os
import signal

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

import paradrift
from helpers import fasta, planted_proteome, write

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# A shell's background job ignores Ctrl-C, and so would the programs that the tests send it to.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def planted(tmp_path):
    return write(tmp_path / "planted.faa", fasta(planted_proteome()))


@pytest.fixture(scope="session")
def simulated_fasta(tmp_path_factory):
    """A doubled genome with tandem copies, large enough for every estimate."""
    path = tmp_path_factory.mktemp("simulated") / "simulated.faa"
    paradrift.simulate(
        600, 200, alpha=0.5, turnover=0.2, young_share=0.05, wgd_age=0.2, tandem_share=0.6, seed=3
    ).write_fasta(path)
    return path


@pytest.fixture(scope="session")
def analysed(simulated_fasta):
    return paradrift.analyze(simulated_fasta, simulated_fasta.parent / "out")
