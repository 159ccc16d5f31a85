"""The manual's examples run, and its links and flags exist."""

import inspect
import re
import subprocess
import sys

import pytest

import paradrift
from helpers import ENVIRONMENT, ROOT
from paradrift import cli

PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md"), ROOT / "data" / "README.md"]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_examples_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for page in ("your-proteome.md", "sql.md"):
        commands = [line for block in blocks(page, "console") for line in block.splitlines()]
        assert commands
        for line in commands:
            shell = line.replace("$ paradrift", f"'{sys.executable}' -m paradrift")
            finished = subprocess.run(
                shell, shell=True, env=ENVIRONMENT, capture_output=True, text=True
            )
            assert finished.returncode == 0, finished.stderr
        (code,) = blocks(page, "python")
        exec(code, {})
        assert len(capsys.readouterr().out.splitlines()) > 3


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("name", ["analyze", "simulate"])
def test_the_api_has_the_flags_and_their_defaults(name):
    def defaults(function):
        parameters = inspect.signature(function).parameters.values()
        return {one.name: one.default for one in parameters if one.default is not one.empty}

    flags = defaults(getattr(cli, name))
    for of_printing in ("as_json", "details"):
        flags.pop(of_printing, None)
    assert flags == defaults(getattr(paradrift, name))
