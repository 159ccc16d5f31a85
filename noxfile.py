"""`nox -s figures` rebuilds the paper, and `nox -l` lists the rest. All share one environment."""

import hashlib
import os
import re
import sys
from pathlib import Path

import nox

nox.needs_version = ">=2025.2.9"
nox.options.default_venv_backend = "none"
nox.options.sessions = ["lint", "quick"]

PROJECT = nox.project.load_toml("pyproject.toml")
ENVIRONMENT = Path(".nox/env").absolute()
BIN = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
INSTALLED = ENVIRONMENT / "installed.txt"
VARIABLES = {"PYTHONPATH": str(Path("pipeline").absolute()), "OPENBLAS_NUM_THREADS": "1"}
EVERY_CORE = ["-q", "--numprocesses", "auto"]
# Tests that go through every dependency as a user does, and need no other library.
USERS_PATHS = ["analyze", "compare", "compare_export", "containers", "export", "report", "sql"]


def python(session: nox.Session, *arguments: str) -> None:
    session.run(BIN / "python", "-m", *arguments, env=VARIABLES)


def install(session: nox.Session, *groups: str) -> None:
    """The package's dependencies and these groups of pyproject.toml, at their pinned versions."""
    if not (BIN / "pip").exists():
        session.run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
    needed = [*PROJECT["project"]["dependencies"], *nox.project.dependency_groups(PROJECT, *groups)]
    # Even with nothing to do pip takes seconds, so what it has installed is written down.
    pins = hashlib.sha256(Path("requirements.txt").read_bytes()).hexdigest()
    installed = set(INSTALLED.read_text().splitlines()) if INSTALLED.exists() else set()
    if installed >= {pins, *needed}:
        return
    INSTALLED.unlink(missing_ok=True)
    pip = [str(BIN / "python"), "-m", "pip", "install", "--constraint", "requirements.txt"]
    session.log("Installing what is missing from %s", ENVIRONMENT)
    session.run(*pip, *needed, silent=True, log=False)
    INSTALLED.write_text("\n".join({pins, *needed, *(installed if pins in installed else ())}))


@nox.session
def setup(session: nox.Session) -> None:
    """Install the pinned versions that build the paper, and any other groups that are named."""
    install(session, "paper", *session.posargs)


@nox.session
def figures(session: nox.Session) -> None:
    """Rebuild the database, every figure and table, and the article, from the snapshot."""
    install(session, "paper")
    python(session, "replication", "figures", *session.posargs)


@nox.session
def verify(session: nox.Session) -> None:
    """Judge every published number, or one organism's, and fail if anything has moved."""
    install(session, "paper")
    python(session, "replication", "verify", *session.posargs)


@nox.session
def sql(session: nox.Session) -> None:
    """Query the paper's database."""
    install(session)
    python(session, "replication", "database")
    python(session, "paradrift", "sql", "--db", "build/paper.duckdb", *session.posargs)


@nox.session
def data(session: nox.Session) -> None:
    """Make the manifest's files, or those named, from their public sources."""
    install(session, "data")
    python(session, "replication", "data", *session.posargs)


@nox.session
def align(session: nox.Session) -> None:
    """Make the snapshot from the sequences, or compare the two with --check."""
    is_diamond_enough = {"--check", "--lists", "--sites", "--relatives"} & set(session.posargs)
    install(session, "data" if is_diamond_enough else "aligners")
    python(session, "replication", "align", *session.posargs)


@nox.session
def calibrate(session: nox.Session) -> None:
    """Hold both methods against simulated truth, or repeat a part with --quick."""
    install(session)
    python(session, "replication", "calibrate", *session.posargs)


@nox.session
def bench(session: nox.Session) -> None:
    """Time paradrift beside other aligners, in all cases or in those named."""
    install(session, "bench")
    python(session, "replication", "bench", *session.posargs)


@nox.session
def tests(session: nox.Session) -> None:
    """Run all the tests, and print the slowest."""
    install(session, "tests")
    python(session, "pytest", *(session.posargs or [*EVERY_CORE, "--durations", "15"]))


@nox.session
def quick(session: nox.Session) -> None:
    """Run the tests that are not marked as slow."""
    install(session, "tests")
    python(session, "pytest", *EVERY_CORE, "-m", "not slow", *session.posargs)


@nox.session
def lint(session: nox.Session) -> None:
    """Check the style, the types, the SQL and the direction of imports."""
    install(session, "lint")
    python(session, "ruff", "check")
    python(session, "ruff", "format", "--check")
    python(session, "mypy")
    python(session, "sqlfluff", "lint", "sql")
    session.run(BIN / "lint-imports", "--no-cache", env=VARIABLES)


@nox.session(venv_backend="venv")
@nox.parametrize("old", ["all", "duckdb"], ids=["all", "duckdb"])
def oldest(session: nox.Session, old: str) -> None:
    """Test with the oldest allowed version of every dependency, or of DuckDB beside the newest."""
    needed = [
        re.sub(r">=([\d.]+)", r"==\1", one) if old == "all" or one.startswith(old) else one
        for one in PROJECT["project"]["dependencies"]
    ]
    session.install(
        "--only-binary", ":all:", *needed, *nox.project.dependency_groups(PROJECT, "runner")
    )
    tests = session.posargs or [f"tests/test_{name}.py" for name in USERS_PATHS]
    session.run("python", "-m", "pytest", "-q", *tests, env=VARIABLES)


@nox.session
def wheel(session: nox.Session) -> None:
    """Build the wheel, install it outside the checkout, and use it there."""
    install(session, "runner")
    python(session, "pytest", "-q", "tests/installed_check.py")
