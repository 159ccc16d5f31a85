"""Getting DIAMOND: from scripts that stand in for package managers, and a server on loopback."""

import hashlib
import os
import platform
import shutil

import pytest

from helpers import write
from loopback import tar_of
from paradrift import ParadriftError
from paradrift._core.align import install
from paradrift._core.align.install import find_diamond

CONDA = """[ "$5" = --override-channels ] || { echo Accept the terms of service. >&2; exit 1; }
[ ! -e "$4" ] && mkdir -p "$4/bin" && ln -s "$OFFERED" "$4/bin/diamond"
"""
MANAGERS = {
    # It has no package lists until it is given its own.
    "apt-get": {
        "apt-get": 'case "$*" in *Lists*update) ;; *Lists*download*) touch d.deb;; *) exit 100;; esac',
        "dpkg": 'mkdir -p "$3/usr/bin" && ln -s "$OFFERED" "$3/usr/bin/diamond"',
    },
    **{name: {name: CONDA} for name in ("conda", "mamba", "micromamba")},
    "brew": {
        "brew": 'mkdir -p "$HOME/k/bin"; ln -sf "$OFFERED" "$HOME/k/bin/diamond"; echo "$HOME/k"'
    },
}


def script(path, text):
    write(path, f"#!/bin/sh\n{text}\n").chmod(0o755)
    return path


@pytest.fixture(scope="module")
def real():
    return find_diamond()


@pytest.fixture
def bare_machine(real, site, tmp_path, monkeypatch):
    """A PATH with the few tools that the stand-ins need, and a DIAMOND that is too old."""
    folder = script(tmp_path / "bin" / "diamond", "echo diamond version 2.0.14").parent
    for tool in ("mkdir", "ln", "touch"):
        (folder / tool).symlink_to(shutil.which(tool))
    for variable in ("PARADRIFT_DIAMOND", "CONDA_EXE", "MAMBA_EXE"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("OFFERED", str(real.path))
    monkeypatch.setattr(platform, "system", lambda: "Linux")
    monkeypatch.setattr(platform, "machine", lambda: "x86_64")
    return folder


@pytest.fixture
def release(real, site, monkeypatch):
    """An archive laid out as the makers' is, with its checksum in place of theirs."""
    archive = tar_of({"diamond": f"#!/bin/sh\nexec '{real.path}' \"$@\"\n".encode()})
    monkeypatch.setattr(install, "_STATIC_BUILD_SHA256", hashlib.sha256(archive).hexdigest())
    return write(site / install._STATIC_BUILD, archive)


def provide(folder, manager):
    for name, text in MANAGERS[manager].items():
        script(folder / name, text)


@pytest.mark.parametrize("manager", MANAGERS)
def test_a_missing_diamond_is_fetched_once_into_the_cache(bare_machine, manager, caplog):
    provide(bare_machine, manager)
    found = find_diamond()
    assert found.path.is_relative_to(os.environ["HOME"])
    assert f"Getting it with {manager}" in caplog.text
    (bare_machine / manager).unlink()
    assert find_diamond() == found


@pytest.mark.parametrize("variable", ["CONDA_EXE", "MAMBA_EXE"])
def test_a_conda_that_is_a_shell_function_is_found(bare_machine, variable, real, monkeypatch):
    monkeypatch.setenv(variable, str(script(bare_machine.parent / "off path" / "conda", CONDA)))
    assert find_diamond().version == real.version


def test_a_half_made_environment_does_not_stop_the_next_manager(bare_machine, real):
    script(bare_machine / "mamba", 'mkdir -p "$4"; exit 1')
    provide(bare_machine, "conda")
    assert find_diamond().version == real.version


def test_without_a_package_manager_the_makers_build_is_fetched_once(bare_machine, release, real):
    found = find_diamond()
    assert found.version == real.version
    release.unlink()
    assert find_diamond() == found


def test_a_download_with_another_checksum_is_never_run(bare_machine, release, tmp_path):
    write(release, tar_of({"diamond": b'#!/bin/sh\ntouch "$HOME/ran"\n'}))
    with pytest.raises(ParadriftError, match="does not have the release's checksum"):
        find_diamond()
    assert not (tmp_path / "ran").exists()


def test_the_makers_build_is_not_tried_on_another_processor(bare_machine, release, monkeypatch):
    monkeypatch.setattr(platform, "machine", lambda: "aarch64")
    with pytest.raises(ParadriftError, match=r"no package manager.*PARADRIFT_DIAMOND") as raised:
        find_diamond()
    assert "conda" not in str(raised.value)


def test_each_failure_is_named_and_none_is_recommended(bare_machine, monkeypatch):
    provide(bare_machine, "apt-get")
    monkeypatch.setenv("OFFERED", str(bare_machine / "diamond"))
    script(bare_machine / "conda", "echo no network >&2; exit 1")
    with pytest.raises(ParadriftError) as raised:
        find_diamond()
    reasons, _, advice = str(raised.value).partition("). ")
    assert "apt-get: it has only 2.0.14; conda: no network; " in reasons
    assert "404" in reasons
    assert "PARADRIFT_DIAMOND" in advice
    assert "apt" not in advice
    assert "conda" not in advice


def test_a_reply_without_end_is_read_only_so_far(bare_machine, release):
    with release.open("wb") as file:
        file.truncate(2**36)  # sparse, so it takes no room
    with pytest.raises(ParadriftError, match="checksum"):
        find_diamond()
