"""What the report holds within itself: figures to show, tables to save, and data for its scripts."""

import base64
import gzip
import json
import re
from dataclasses import dataclass, field
from typing import Any, Self
from urllib.parse import urlencode

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.charts.chart import Chart, image
from paradrift._core.report.files import for_spreadsheets, safe_stem

VECTOR_POINTS = 1_500  # far fewer than in an export, to keep the page small
_PLAIN_BYTES = 10_000
_PIXELS, _LEAST_PIXELS = 126, 94  # an inch's; with the fewest, the smallest letters have 9 pixels
_COORDINATES = re.compile(rb'( (?:d|x|y)=")([-\d\s.MLCQz]+)(?=")')
_DECIMALS = re.compile(rb"(\.\d\d)\d+")


def link(view: str, **choices: object) -> str:
    """To one of the views of scripts/router.js."""
    return f"#{view}?{urlencode(choices)}"


def packed(data: Any) -> str:
    """JSON as scripts/data.js reads it."""
    return _gzipped(json.dumps(data, separators=(",", ":"), allow_nan=False).encode())


def columns(table: pd.DataFrame, digits: int = 4) -> dict[str, list[Any]]:
    """As JSON takes them, with None for what is missing."""
    return {
        name: json.loads(table[name].to_json(orient="values", double_precision=digits))
        for name in table
    }


@dataclass(frozen=True)
class Download:
    """A small file is a link as it is. A large one is `packed`, for a script to unpack."""

    name: str
    uri: str
    packed: str = ""

    @classmethod
    def of(cls, name: str, kind: str, content: bytes) -> Self:
        if len(content) > _PLAIN_BYTES:
            return cls(name, "#", _gzipped(content))
        return cls(name, _uri(kind, content))

    @classmethod
    def of_table(cls, subject: str, name: str, table: pd.DataFrame) -> Self:
        text = for_spreadsheets(table).to_csv(index=False, float_format="%.6g", lineterminator="\n")
        return cls.of(_file_name(subject, f"{name}.csv"), "text/csv", text.encode("utf-8-sig"))


@dataclass(frozen=True)
class Picture:
    """`spots` are where the figure's marked parts lie: left, top, width and height in per cent."""

    name: str
    title: str
    uri: str
    width: int
    height: int
    least_width: int
    table: Download
    spots: dict[str, list[float]] = field(default_factory=dict)

    @classmethod
    def of(cls, chart: Chart) -> Self:
        figure = chart.figure(VECTOR_POINTS)
        uri = _uri("image/svg+xml", _shortened(image(figure, "svg", dpi=250)))
        width, height = figure.get_size_inches()
        return cls(
            *(_file_name(chart.subject, f"{chart.name}.svg"), chart.title, uri),
            *(round(_PIXELS * width), round(_PIXELS * height), round(_LEAST_PIXELS * width)),
            Download.of_table(chart.subject, chart.name, chart.table),
            _spots(figure),
        )


def _spots(figure: Figure) -> dict[str, list[float]]:
    spots = {}
    for artist in sorted(figure.axes[0].get_children(), key=lambda one: one.get_zorder()):
        if name := artist.get_gid():
            box = artist.get_window_extent().transformed(figure.transFigure.inverted())
            spots[name] = [
                round(100 * one, 2) for one in (box.x0, 1 - box.y1, box.width, box.height)
            ]
    return spots


def _shortened(svg: bytes) -> bytes:
    """To hundredths of a point. Only within tags, since the text between them is the user's."""

    def attribute(match: re.Match[bytes]) -> bytes:
        return match[1] + b" ".join(_DECIMALS.sub(rb"\1", match[2]).split())

    return re.sub(rb"<[^>]+>", lambda tag: _COORDINATES.sub(attribute, tag[0]), svg)


def _file_name(subject: str, ending: str) -> str:
    return f"{safe_stem(subject, set())}.{ending}" if subject else ending


def _uri(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _gzipped(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode()
