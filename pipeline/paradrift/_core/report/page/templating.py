"""The page's templates, in which all text is escaped."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from paradrift._core.report import words
from paradrift._core.report.page.downloads import link

_HERE = Path(__file__).parent
# In this order: each uses only those before it, but for the views, which link to each other.
_SCRIPTS = (
    "elements",
    "data",
    "table",
    "dot_plot",
    "genes",
    "genome_views",
    "comparison_views",
    "router",
)


def fill(template: str, **values: Any) -> str:
    return _environment().get_template(f"{template}.html.jinja").render(**values)


def script() -> str:
    files = (_HERE / "scripts" / f"{name}.js" for name in _SCRIPTS)
    return '"use strict";\n' + "\n".join(one.read_text(encoding="utf-8") for one in files)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.globals |= {"words": words, "link": link}
    environment.filters["thousands"] = "{:,}".format
    return environment
