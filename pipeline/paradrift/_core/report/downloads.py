"""Figures and tables that the report holds within itself, to be shown or saved."""

import base64
from dataclasses import dataclass
from typing import Self

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.style import render
from paradrift._core.wording import as_text


@dataclass(frozen=True)
class Download:
    name: str
    uri: str

    @classmethod
    def of(cls, name: str, kind: str, content: bytes) -> Self:
        return cls(name, f"data:{kind};base64,{base64.b64encode(content).decode()}")

    @classmethod
    def of_figure(cls, name: str, figure: Figure) -> Self:
        return cls.of(f"{name}.svg", "image/svg+xml", render(figure, "svg"))

    @classmethod
    def of_table(cls, name: str, table: pd.DataFrame) -> Self:
        safe = table.map(lambda cell: as_text(cell) if isinstance(cell, str) else cell)
        text = safe.to_csv(index=False, lineterminator="\n")
        return cls.of(f"{name}.csv", "text/csv", text.encode("utf-8-sig"))
