"""The check of a simulator's settings."""

from collections.abc import Mapping

from paradrift.errors import ParadriftError


def require_ranges(
    given: Mapping[str, float | None], ranges: Mapping[str, tuple[float, float]]
) -> None:
    for name, (low, high) in ranges.items():
        if (value := given[name]) is not None and not low <= value <= high:
            flag = f"--{name.replace('_', '-')}"
            raise ParadriftError(f"{flag} must be from {low:,} to {high:,}, not {value}.")
