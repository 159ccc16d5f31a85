"""The package as users get it. `nox -s wheel` runs this; it needs a package index."""

import json
import os
import subprocess
import sys
import zipfile

from helpers import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    outside = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def call(*arguments):
        options = {"cwd": tmp_path, "env": outside, "stdout": subprocess.PIPE, "text": True}
        return subprocess.run(arguments, check=True, **options).stdout

    call(sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    assert not [name for name in zipfile.ZipFile(wheel).namelist() if "replication" in name]
    call(sys.executable, "-m", "venv", "fresh")
    call(tmp_path / "fresh/bin/pip", "install", "--no-compile", wheel)
    paradrift = tmp_path / "fresh/bin/paradrift"
    call(paradrift, "simulate", "--fasta", "simulated.faa", "--genes", "300", "--length", "200")
    found = json.loads(call(paradrift, "analyze", "simulated.faa", "--json"))
    assert found["corrected"]["gamma"]["value"] > 1
    assert json.loads(call(paradrift, "sql", "select genes from summary", "--format", "json")) == [
        {"genes": 300}
    ]
    assert "family" in call(paradrift, "sql", "largest_families")
