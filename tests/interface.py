"""What a user's program can rely on. Run as a script, it prints a record for tests/released/."""

import ast
import inspect
import json
import re
import tempfile
from enum import Enum
from pathlib import Path

import duckdb
import typer

import paradrift
from paradrift import cli
from paradrift._core.store import sql_files
from replication import paths
from replication.__main__ import _parser
from replication.outputs.reference import public_modules

RELEASES = {
    path.stem: json.loads(path.read_text())
    for path in sorted(Path(__file__).with_name("released").glob("*.json"))
    if path.stat().st_size  # the shell has made the one that is being written
}


def signature(function):
    """As `a, b=, *, c=`: the names, which may be positional, and which may be left out."""
    words = []
    for one in inspect.signature(function).parameters.values():
        if one.kind == one.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            words.append(one.name + "=" * (one.default is not one.empty))
    return ", ".join(words)


def offered(module):
    """The names that a module defines, lists in `__all__`, or passes on by `import x as x`."""
    names = set(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                names.add(node.name)
            case ast.Assign() | ast.AnnAssign():
                stored = (one for one in ast.walk(node) if isinstance(one, ast.Name))
                names |= {one.id for one in stored if isinstance(one.ctx, ast.Store)}
            case ast.ImportFrom():
                names |= {one.name for one in node.names if one.asname == one.name}
    return {name for name in names - {"log"} if name[0] != "_" and hasattr(module, name)}


def python_names():
    """Each public module, name and member. What is ours and can be called has its signature."""
    names = {}
    for module in public_modules():
        names[module.__name__] = None
        for name in offered(module):
            thing, path = getattr(module, name), f"{module.__name__}:{name}"
            is_ours = callable(thing) and getattr(thing, "__module__", "").startswith("paradrift")
            names |= _with_members(path, thing) if is_ours else {path: None}
    return names


def _with_members(name, thing):
    is_class = inspect.isclass(thing)
    # How these are called is Python's affair, and differs between its versions.
    is_pythons = is_class and issubclass(thing, BaseException | Enum)
    names = {name: None if is_pythons else signature(thing)}
    for member in {**vars(thing), **inspect.get_annotations(thing)} if is_class else ():
        if not member.startswith("_"):
            method = getattr(thing, member, None)
            is_method = inspect.isfunction(method) or inspect.ismethod(method)
            names[f"{name}.{member}"] = signature(method) if is_method else None
    return names


def defaults():
    return {
        f"{name} {one.name}": str(one.default)
        for name in ("analyze", "simulate")
        for one in inspect.signature(getattr(paradrift, name)).parameters.values()
        if one.default is not one.empty
    }


def flags():
    app = typer.main.get_command(cli.app)
    return {
        f"{name} {flag}"
        for name, command in {"paradrift": app, **app.commands}.items()
        for parameter in command.params
        for flag in parameter.opts
        if flag.startswith("-")
    }


def sessions():
    """Each nox session, and each argument and choice that it passes on to the replication."""
    text = (paths.ROOT / "noxfile.py").read_text()
    found = set(re.findall(r"@nox\.session.*\ndef (\w+)", text))
    for name, parser in _parser()._subparsers._group_actions[0].choices.items():
        for action in parser._actions if name in found else ():
            words = [*(action.option_strings or [f"<{action.dest}>"]), *(action.choices or ())]
            found |= {f"{name} {word}" for word in words}
    return found


def examples():
    return set(sql_files.statements("examples"))


def json_keys(value, path=""):
    if isinstance(value, list):
        return {key for part in value for key in json_keys(part, f"{path}[]")}
    parts = value.items() if isinstance(value, dict) else ()
    return {path}.union(*(json_keys(part, f"{path}.{key}") for key, part in parts)) - {""}


def columns(database):
    listing = """select table_name, list(column_name || ' ' || data_type order by column_index)
        from duckdb_columns() where not internal group by all"""
    with duckdb.connect(database, read_only=True) as stock:
        return {table: ", ".join(names) for table, names in stock.sql(listing).fetchall()}


def write_doubled_genome(path):
    """It has tandem copies too, and is large enough for every estimate."""
    paradrift.simulate(
        600, 200, alpha=0.5, turnover=0.2, young_share=0.05, wgd_age=0.2, tandem_share=0.6, seed=3
    ).write_fasta(path)
    return path


def record(folder):
    result = paradrift.analyze(write_doubled_genome(folder / "simulated.faa"), folder)
    return {
        "python": python_names(),
        "defaults": defaults(),
        "flags": sorted(flags()),
        "sessions": sorted(sessions()),
        "examples": sorted(examples()),
        # Which estimates have a note depends on their values.
        "json": sorted(key for key in json_keys(result.to_json()) if not key.endswith(".note")),
        "tables": columns(result.database),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(record(Path(scratch)), indent=0, sort_keys=True))
