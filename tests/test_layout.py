"""The public surface is the declared one, and released import paths lead to today's code."""

import ast
import dataclasses
import inspect
import re
import subprocess
import sys
from collections import Counter
from importlib import import_module

import pytest

import interface
import paradrift
from helpers import ENVIRONMENT, ROOT
from paradrift._released.paths import MOVED
from replication.outputs.reference import declared, public_modules

PACKAGE = ROOT / "pipeline" / "paradrift"


def undeclared(module):
    released = {name for release in interface.RELEASES.values() for name in release["python"]}
    unlisted = interface.offered(module) - set(module.__all__)
    return {name for name in unlisted if f"{module.__name__}:{name}" not in released}


@pytest.mark.parametrize("module", public_modules(), ids=lambda module: module.__name__)
def test_a_new_public_name_is_declared(module):
    assert undeclared(module) == set()


def test_a_name_that_is_not_declared_is_caught(tmp_path, monkeypatch):
    text = "from os import sep as sep\n__all__ = ['a']\na = LIMIT = _b = 1\ndef helper(): ...\n"
    (tmp_path / "grown.py").write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    assert undeclared(import_module("grown")) == {"sep", "LIMIT", "helper"}


def test_the_manual_lists_the_declared_names():
    page = (ROOT / "docs" / "reference.md").read_text()
    assert re.findall(r"^## `(.*)`", page, re.MULTILINE) == list(declared())
    page = (ROOT / "docs" / "report.md").read_text()
    assert [name for name in paradrift.figures.__all__ if f"`{name}`" not in page] == []


@pytest.mark.parametrize(("path", "thing"), declared().items(), ids=declared())
def test_a_docstring_gives_arguments_results_and_errors(path, thing):
    owners = thing.__mro__ if inspect.isclass(thing) else [thing]
    text = "\n".join(inspect.cleandoc(one.__doc__ or "") for one in owners)
    explained = ", ".join(re.findall(r"^    ([\w, ]+): ", text, re.MULTILINE)).split(", ")
    if inspect.isfunction(thing):
        signature = inspect.signature(thing)
        assert set(signature.parameters) <= set(explained)
        assert "Raises:" in text
        assert "Returns:" in text or signature.return_annotation is None
    elif dataclasses.is_dataclass(thing):
        fields = {field.name for field in dataclasses.fields(thing)}
        assert {name for name in fields if not name.startswith("_")} <= set(explained)
    else:
        assert set(getattr(thing, "_fields", ())) <= set(explained)


def test_few_modules_are_public_and_every_folder_is_small_and_in_the_manual():
    assert len(public_modules()) <= 12
    sizes = Counter(path.parent for path in PACKAGE.rglob("*.py") if path.stem != "__init__")
    assert max(sizes.values()) <= 15
    page = (ROOT / "docs" / "architecture.md").read_text()
    assert [folder.name for folder in sizes if f"{folder.name}/" not in page] == []


def test_the_project_uses_no_old_path():
    old = {f"paradrift.{path}" for path, homes in MOVED.items() if path != homes[0]}
    old |= {path.rpartition(".")[0] for path in old} - {"paradrift"}
    used = set()
    for file in (ROOT / "pipeline").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom):
                used |= {node.module, *(f"{node.module}.{one.name}" for one in node.names)}
            elif isinstance(node, ast.Import):
                used |= {one.name for one in node.names}
            elif isinstance(node, ast.Constant):
                used.add(node.value)
    assert used & old == set()


def test_an_old_path_is_the_same_module_and_costs_nothing_until_it_is_used():
    program = """
import pickle, sys
import paradrift
assert "numpy" not in sys.modules
import paradrift.align.plan
from paradrift.model import simulation
from paradrift.model.wgd import *
from paradrift._core.align import plan
assert paradrift.align.plan is plan and plan.__name__ == plan.__spec__.name
assert simulation.run and find_doubling and LIKELY_FROM
assert pickle.loads(b"cparadrift.model.estimate\\nEstimate\\n.") is paradrift.Estimate
"""
    subprocess.run([sys.executable, "-c", program], env=ENVIRONMENT, check=True)


@pytest.mark.parametrize("path", ["paradrift.model.nothing", "paradrift.nothing", "model.wgd"])
def test_a_path_that_never_was_is_not_found(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(path)
