"""Fields for a method's thresholds, each of which says what it does and where its value is from."""

from collections.abc import Iterator
from dataclasses import field, fields
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

_Value = TypeVar("_Value")
RUN_TIME = "run time: more would only lessen noise"


class Threshold(NamedTuple):
    name: str
    value: object
    meaning: str
    origin: str


def derived(value: _Value, meaning: str, reason: str) -> _Value:
    return field(default=value, metadata={"meaning": meaning, "origin": f"derived: {reason}"})


def from_paper(value: _Value, meaning: str, source: str) -> _Value:
    return field(default=value, metadata={"meaning": meaning, "origin": f"from {source}"})


def tuned(value: _Value, meaning: str, on: str) -> _Value:
    """Chosen by judgement or by trial with these data in view, so they are no test of it."""
    return field(default=value, metadata={"meaning": meaning, "origin": f"tuned on {on}"})


def listed(thresholds: "DataclassInstance") -> Iterator[Threshold]:
    for one in fields(thresholds):
        yield Threshold(one.name, getattr(thresholds, one.name), **one.metadata)
