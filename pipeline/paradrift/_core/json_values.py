"""Results as the plain values that JSON takes."""

from dataclasses import is_dataclass
from typing import Any

from paradrift._core.model.estimate import Estimate

WHY_TWO = (
    "Both describe the histogram, and credit its whole slope to uneven rates: published by the 2007 "
    "recipe, and corrected with that recipe's biases removed. Report the clock and the history."
)


def to_json(value: Any) -> Any:
    if isinstance(value, Estimate):
        given = {key: part for key, part in vars(value).items() if part is not None}
        return {"value": None} | to_json(given)
    if is_dataclass(value):
        return to_json(vars(value))
    if isinstance(value, dict):
        return {key: to_json(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [to_json(part) for part in value]
    return float(f"{value:.6g}") if isinstance(value, float) else value
