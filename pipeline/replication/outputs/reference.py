"""The manual's page of public names, from their docstrings."""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from types import ModuleType

import paradrift

_SECTION = re.compile(r"^(Args|Attributes|Returns|Raises):\n((?: +.*\n?)+)", re.MULTILINE)


def public_modules() -> list[ModuleType]:
    found = (one.name for one in pkgutil.walk_packages(paradrift.__path__, "paradrift."))
    return [paradrift, *(import_module(name) for name in found if "._" not in name)]


def declared() -> dict[str, object]:
    """All that an `__all__` lists, each under its shortest path. The figures have their own page."""
    paths: dict[object, str] = {}
    for module in public_modules():
        for name in module.__all__ if module.__name__ != "paradrift.figures" else ():
            paths.setdefault(getattr(module, name), f"{module.__name__}.{name}")
    return {path: thing for thing, path in paths.items()}


def reference() -> str:
    return "\n".join(
        f"## `{path}`\n\n{_as_markdown(inspect.getdoc(thing) or '')}\n{''.join(_members(thing))}"
        for path, thing in declared().items()
    )


def _as_markdown(docstring: str) -> str:
    def section(match: re.Match[str]) -> str:
        entries = (" ".join(one.split()) for one in re.split(r"\n    (?! )", match[2]))
        items = (re.sub(r"^([\w, ]+): ", r"`\1`: ", entry) for entry in entries)
        title = "Arguments" if match[1] == "Args" else match[1]
        return f"{title}:\n\n" + "".join(f"- {item}\n" for item in items)

    return _SECTION.sub(section, docstring.partition("\n\n>>>")[0]).rstrip()


def _members(thing: object) -> Iterator[str]:
    for name, member in vars(thing).items() if inspect.isclass(thing) else ():
        if not name.startswith("_") and isinstance(member, property | cached_property):
            yield f"\n`.{name}`: {member.__doc__}\n"
        elif not name.startswith("_") and inspect.isfunction(member):
            arguments = ", ".join(list(inspect.signature(member).parameters)[1:])
            yield f"\n`.{name}({arguments})`: {member.__doc__}\n"
