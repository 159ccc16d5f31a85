"""Finding DIAMOND, or getting it without root through a package manager of this machine."""

import logging
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock
from platformdirs import user_cache_path

from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
_OLDEST = (2, 1)
_CONDA_PACKAGE = ["-c", "conda-forge", "-c", "bioconda", "diamond>=2.1"]


class Diamond(NamedTuple):
    path: Path
    version: str


def find_diamond() -> Diamond:
    """The DIAMOND in PARADRIFT_DIAMOND, on PATH or in the user's cache, fetched if need be."""
    if named := os.environ.get("PARADRIFT_DIAMOND"):
        if found := _usable(shutil.which(named)):
            return found
        raise ParadriftError(
            f"PARADRIFT_DIAMOND={named} is not the DIAMOND aligner, 2.1 or later. "
            "Point it at the program, or unset it."
        )
    if found := _usable(shutil.which("diamond")):
        return found
    cache = user_cache_path("paradrift") / "diamond"
    try:
        cache.mkdir(parents=True, exist_ok=True)
        with FileLock(cache / "lock"):
            return _usable(cache / "diamond") or _install(cache)
    except OSError as error:
        raise _missing(f"{cache}: {error.strerror}") from error


def _usable(path: str | Path | None) -> Diamond | None:
    if path is None:
        return None
    try:
        answer = subprocess.run([path, "version"], capture_output=True, text=True, timeout=60)
    except (OSError, subprocess.SubprocessError, UnicodeError):
        return None
    match = re.search(r"diamond version ((\d+)\.(\d+)\S*)", answer.stdout)
    if match and (int(match[2]), int(match[3])) >= _OLDEST:
        return Diamond(Path(path).absolute(), match[1])
    return None


def _install(cache: Path) -> Diamond:
    installers: dict[str, Callable[[str, Path], Path]] = {
        "apt-get": _from_apt,
        "mamba": _from_conda,
        "micromamba": _from_conda,
        "conda": _from_conda,
        "brew": _from_homebrew,
    }
    failures = []
    for manager, install in installers.items():
        if not shutil.which(manager):
            continue
        log.warning("DIAMOND 2.1 or later is not installed. Getting it with %s.", manager)
        try:
            program = install(manager, cache)
        except (OSError, subprocess.SubprocessError) as error:
            said = str(getattr(error, "stderr", None) or error).strip()
            failures.append(f"{manager}: {said.splitlines()[-1]}")
            continue
        if found := _usable(program):
            link = cache / "diamond"
            link.unlink(missing_ok=True)
            link.symlink_to(program)
            log.warning("Installed DIAMOND %s as %s.", found.version, link)
            return Diamond(link, found.version)
        failures.append(f"{manager}: its DIAMOND is too old or does not run here")
    raise _missing("; ".join(failures) or "no package manager was found")


def _from_apt(manager: str, cache: Path) -> Path:
    with tempfile.TemporaryDirectory(dir=cache) as scratch:
        try:
            _run([manager, "download", "diamond-aligner"], scratch)
        except subprocess.CalledProcessError:
            # The machine has no package lists, or old ones, and only root may renew them.
            Path(scratch, "lists", "partial").mkdir(parents=True)
            own = ["-o", f"Dir::State::Lists={scratch}/lists", "-o", f"Dir::Cache={scratch}"]
            _run([manager, *own, "update"], scratch, check=False)  # one dead source is no matter
            _run([manager, *own, "download", "diamond-aligner"], scratch)
        for package in Path(scratch).glob("*.deb"):
            _run(["dpkg", "-x", str(package), str(cache / "apt")], scratch)
    return cache / "apt" / "usr" / "bin" / "diamond"


def _from_conda(manager: str, cache: Path) -> Path:
    _run([manager, "create", "--yes", "--prefix", str(cache / "conda"), *_CONDA_PACKAGE], cache)
    return cache / "conda" / "bin" / "diamond"


def _from_homebrew(manager: str, cache: Path) -> Path:
    _run([manager, "install", "diamond"], cache)
    return Path(_run([manager, "--prefix", "diamond"], cache).strip()) / "bin" / "diamond"


def _run(command: list[str], folder: str | Path, check: bool = True) -> str:
    return subprocess.run(
        command,
        cwd=folder,
        check=check,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=1200,
    ).stdout


def _missing(reason: str) -> ParadriftError:
    if Path("/etc/debian_version").exists():
        line = "sudo apt-get install diamond-aligner"
    elif sys.platform == "darwin":
        line = "brew install diamond"
    else:
        line = "conda install -c conda-forge -c bioconda diamond"
    return ParadriftError(
        f"DIAMOND 2.1 or later is needed and could not be fetched ({reason}). "
        f"Install it with: {line}"
    )
