"""How a proteome evolves, read from the identities between its paralogs."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from paradrift._released.paths import OldPaths
from paradrift.errors import ParadriftError

if TYPE_CHECKING:
    from paradrift._core.model.estimate import Estimate
    from paradrift.analysis import analyze
    from paradrift.comparison import ComparisonResult, compare
    from paradrift.loaded import Results, load
    from paradrift.results import Result
    from paradrift.simulated import SimulatedProteome, simulate
    from paradrift.simulated_relatives import simulate_relatives

__version__ = "0.1.0"
__all__ = [
    "ComparisonResult",
    "Estimate",
    "ParadriftError",
    "Result",
    "Results",
    "SimulatedProteome",
    "analyze",
    "compare",
    "load",
    "simulate",
    "simulate_relatives",
]

sys.meta_path.append(OldPaths())
_HOMES = {
    "analyze": "analysis",
    "compare": "comparison",
    "ComparisonResult": "comparison",
    "Estimate": "_core.model.estimate",
    "load": "loaded",
    "Result": "results",
    "Results": "loaded",
    "SimulatedProteome": "simulated",
    "simulate": "simulated",
    "simulate_relatives": "simulated_relatives",
}


def __getattr__(name: str) -> Any:
    # Imported on first use: the scientific libraries take seconds, which `--help` must not pay.
    if name == "figures":
        return import_module("paradrift.figures")
    if name not in _HOMES:
        raise AttributeError(f"module 'paradrift' has no attribute {name!r}")
    return getattr(import_module(f"paradrift.{_HOMES[name]}"), name)
