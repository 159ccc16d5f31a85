"""Downloads, against a server on loopback."""

import gzip
import hashlib
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from helpers import write
from paradrift import ParadriftError
from replication.datasets.downloads import obtain

CONTENT = b">a\nMKLE\n"


@pytest.fixture
def manifest(tmp_path, monkeypatch):
    write(tmp_path / "site" / "same.gz", gzip.compress(CONTENT))
    write(tmp_path / "site" / "newer", CONTENT + b"W\n")
    server = HTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()
    monkeypatch.delenv("PARADRIFT_DATA", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    checksum, site = hashlib.sha256(CONTENT).hexdigest(), f"http://127.0.0.1:{server.server_port}"
    rows = "".join(f"{name}\t{site}/{name}\t{checksum}\n" for name in ("same.gz", "newer", "gone"))
    yield write(tmp_path / "manifest.tsv", f"file\turl\tsha256\n{rows}reworked\t\t{checksum}\n")
    server.shutdown()
    server.server_close()


def test_the_same_content_is_accepted_however_it_is_packed(manifest):
    assert gzip.decompress(obtain("same.gz", manifest=manifest).read_bytes()) == CONTENT


def test_another_release_is_used_only_when_asked(manifest):
    with pytest.raises(ParadriftError, match="another release"):
        obtain("newer", manifest=manifest)
    assert obtain("newer", other_release=True, manifest=manifest).read_bytes().endswith(b"W\n")


@pytest.mark.parametrize("name", ["gone", "reworked"])
def test_a_file_that_cannot_be_fetched_is_taken_from_the_folder(
    manifest, name, tmp_path, monkeypatch
):
    with pytest.raises(ParadriftError, match="PARADRIFT_DATA"):
        obtain(name, manifest=manifest)
    monkeypatch.setenv("PARADRIFT_DATA", str(tmp_path / "mine"))
    assert write(tmp_path / "mine" / name, CONTENT) == obtain(name, manifest=manifest)
