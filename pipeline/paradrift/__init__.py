"""How a proteome evolves, read from the identities between its paralogs."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from paradrift.errors import ParadriftError

if TYPE_CHECKING:
    from paradrift.analysis import analyze
    from paradrift.model.estimate import Estimate
    from paradrift.results import Result
    from paradrift.simulated import SimulatedProteome, simulate

__version__ = "0.1.0"
__all__ = ["Estimate", "ParadriftError", "Result", "SimulatedProteome", "analyze", "simulate"]

_HOMES = {
    "analyze": "analysis",
    "Estimate": "model.estimate",
    "Result": "results",
    "SimulatedProteome": "simulated",
    "simulate": "simulated",
}


def __getattr__(name: str) -> Any:
    # Imported on first use: the scientific libraries take seconds, which `--help` must not pay.
    if name not in _HOMES:
        raise AttributeError(f"module 'paradrift' has no attribute {name!r}")
    return getattr(import_module(f"paradrift.{_HOMES[name]}"), name)
