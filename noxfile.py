"""`nox -s figures` rebuilds the paper, and `nox -l` lists the rest. All share one environment."""

import os
import sys
from pathlib import Path

import nox

nox.needs_version = ">=2025.2.9"
nox.options.default_venv_backend = "none"
nox.options.sessions = ["lint", "tests"]

ENVIRONMENT = Path(".nox/env").absolute()
BIN = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
VARIABLES = {"PYTHONPATH": str(Path("pipeline").absolute()), "OPENBLAS_NUM_THREADS": "1"}


def python(session: nox.Session, *arguments: str) -> None:
    session.run(BIN / "python", "-m", *arguments, env=VARIABLES)


@nox.session
def setup(session: nox.Session) -> None:
    """Install the pinned versions that build the paper."""
    if not (BIN / "pip").exists():
        session.run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
    session.run(BIN / "python", "-m", "pip", "install", "-r", "requirements.txt", silent=True)


@nox.session(requires=["setup"])
def figures(session: nox.Session) -> None:
    """Rebuild the database, every figure and table, and the article, from the snapshot."""
    python(session, "replication", "figures", *session.posargs)


@nox.session(requires=["setup"])
def verify(session: nox.Session) -> None:
    """Judge every published number, or one organism's, and fail if anything has moved."""
    python(session, "replication", "verify", *session.posargs)


@nox.session(requires=["setup"])
def sql(session: nox.Session) -> None:
    """Query the paper's database."""
    python(session, "replication", "database")
    python(session, "paradrift", "sql", "--db", "build/paper.duckdb", *session.posargs)


@nox.session(requires=["setup"])
def align(session: nox.Session) -> None:
    """Make the snapshot from the sequences, or compare the two with --check."""
    python(session, "replication", "align", *session.posargs)


@nox.session(requires=["setup"])
def calibrate(session: nox.Session) -> None:
    """Hold both methods against simulated truth, or repeat a part with --quick."""
    python(session, "replication", "calibrate", *session.posargs)


@nox.session(requires=["setup"])
def bench(session: nox.Session) -> None:
    """Time paradrift beside other aligners, in all cases or in those named."""
    python(session, "replication", "bench", *session.posargs)


@nox.session(requires=["setup"])
def tests(session: nox.Session) -> None:
    """Run the tests."""
    python(session, "pytest", *(session.posargs or ["-q", "--numprocesses", "auto"]))


@nox.session(requires=["setup"])
def lint(session: nox.Session) -> None:
    """Check the style, the types, the SQL and the direction of imports."""
    python(session, "ruff", "check")
    python(session, "ruff", "format", "--check")
    python(session, "mypy")
    python(session, "sqlfluff", "lint", "sql")
    session.run(BIN / "lint-imports", "--no-cache", env=VARIABLES)


@nox.session(requires=["setup"])
def wheel(session: nox.Session) -> None:
    """Build the wheel, install it outside the checkout, and use it there."""
    python(session, "pytest", "-q", "tests/installed_check.py")
