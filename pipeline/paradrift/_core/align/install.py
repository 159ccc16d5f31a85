"""Finding DIAMOND, or getting it without root: by a package manager, or from its makers."""

import hashlib
import io
import logging
import os
import platform
import re
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock
from platformdirs import user_cache_path

from paradrift._core.locks import why_no_locks
from paradrift.errors import ParadriftError

log = logging.getLogger(__name__)
_OLDEST = (2, 1)
# Without the override conda also asks Anaconda's channels, and stops at their terms of service.
_CONDA_PACKAGE = ["--override-channels", "-c", "conda-forge", "-c", "bioconda", "diamond>=2.1"]
_RELEASES = "github.com/bbuchfink/diamond/releases"
_STATIC_BUILD = f"{_RELEASES}/download/v2.2.8/diamond-linux64.tar.gz"
# Not from DIAMOND's makers: several unrelated projects that pin this file record the same value.
_STATIC_BUILD_SHA256 = "33a765d192ae4f5b388f15fe2e7c23d3aaea0f9e3f6872efe8c324aec261fbc7"
_LARGEST_BUILD = 100 * 2**20  # bytes, several times its size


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
    if found := _usable(cache / "diamond"):
        return found
    try:
        cache.mkdir(parents=True, exist_ok=True)
        with nullcontext() if why_no_locks(cache) else FileLock(cache / "lock"):
            return _usable(cache / "diamond") or _install(cache)
    except OSError as error:
        raise _missing(f"{cache}: {error.strerror}") from error


def public_url(address: str) -> str:
    """The URL of HOST/PATH, on the server in PARADRIFT_MIRROR if one is named."""
    mirror = os.environ.get("PARADRIFT_MIRROR")
    return f"{mirror.rstrip('/')}/{address}" if mirror else f"https://{address}"


def _usable(path: str | Path | None) -> Diamond | None:
    if path is None or not (version := _version(path)):
        return None
    is_recent = tuple(map(int, re.findall(r"\d+", version)[:2])) >= _OLDEST
    return Diamond(Path(path).absolute(), version) if is_recent else None


def _version(path: str | Path) -> str | None:
    try:
        answer = subprocess.run([path, "version"], capture_output=True, text=True, timeout=60)
    except (OSError, subprocess.SubprocessError, UnicodeError):
        return None
    match = re.search(r"diamond version (\d+\.\d+\S*)", answer.stdout)
    return match[1] if match else None


def _install(cache: Path) -> Diamond:
    failures = []
    for name, install in _installers().items():
        log.warning("DIAMOND 2.1 or later is not installed. Getting it with %s.", name)
        try:
            program = install(cache)
        except (OSError, subprocess.SubprocessError) as error:
            said = (getattr(error, "stderr", None) or "").strip() or error
            failures.append(f"{name}: {str(said).splitlines()[-1]}")
            continue
        if found := _usable(program):
            link = cache / "diamond"
            link.unlink(missing_ok=True)
            link.symlink_to(program)
            log.warning("Installed DIAMOND %s as %s.", found.version, link)
            return Diamond(link, found.version)
        version = _version(program)
        failures.append(f"{name}: " + (f"it has only {version}" if version else "it does not run"))
    raise _missing("; ".join(failures) or "no package manager was found")


def _installers() -> dict[str, Callable[[Path], Path]]:
    """Those that this machine has, in the order in which they are tried."""
    # In most shells these three are functions, and only a variable names the program.
    mamba, conda = (os.environ.get(variable, "") for variable in ("MAMBA_EXE", "CONDA_EXE"))
    installers: dict[str, Callable[[Path], Path]] = {}
    for manager, install in (
        ("apt-get", _from_apt),
        *((one, _from_conda) for one in ("mamba", "micromamba", mamba, "conda", conda)),
        ("brew", _from_homebrew),
    ):
        if program := shutil.which(manager):
            installers.setdefault(Path(program).name, partial(install, program))
    if (platform.system(), platform.machine()) == ("Linux", "x86_64"):
        installers["a download from its makers"] = _from_release
    return installers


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
    shutil.rmtree(cache / "conda", ignore_errors=True)  # mamba refuses a half-made environment
    _run([manager, "create", "--yes", "--prefix", str(cache / "conda"), *_CONDA_PACKAGE], cache)
    return cache / "conda" / "bin" / "diamond"


def _from_homebrew(manager: str, cache: Path) -> Path:
    _run([manager, "install", "diamond"], cache)
    return Path(_run([manager, "--prefix", "diamond"], cache).strip()) / "bin" / "diamond"


def _from_release(cache: Path) -> Path:
    from http.client import HTTPException
    from urllib.request import urlopen

    try:
        with urlopen(public_url(_STATIC_BUILD), timeout=60) as answer:
            archive = answer.read(_LARGEST_BUILD)  # what is longer fails the checksum
    except (HTTPException, ValueError) as error:
        raise OSError(f"the download failed: {error!r}") from error
    if hashlib.sha256(archive).hexdigest() != _STATIC_BUILD_SHA256:
        raise OSError("the file does not have the release's checksum, so it was not used")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        program = next(one for one in files if one.isfile() and Path(one.name).name == "diamond")
        content = files.extractfile(program)
        assert content is not None
        (draft := cache / f"release.{os.getpid()}").write_bytes(content.read())
    draft.chmod(0o755)
    return draft.replace(cache / "release")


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
    return ParadriftError(
        f"DIAMOND 2.1 or later is needed and could not be fetched ({reason}). Get it from "
        f"https://{_RELEASES}, or load your cluster's module for it. Then put it on PATH, or set "
        "PARADRIFT_DIAMOND to the program."
    )
