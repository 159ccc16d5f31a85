"""What each colour means. In the figures of a report and of an export, it means nothing else."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes

from paradrift._core.plots.style import BLACK, BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILION

EVENT_COLORS = (VERMILION, BLUE, GREEN, PURPLE, ORANGE, SKY)
NO_EVENT = BLACK  # collinear blocks that are of none
MEASURED = "#3D4F60"  # any line or point that is not sorted into kinds
OTHER = "#C4C4C4"  # the rest, against which the kinds stand out
TANDEM, PROXIMAL, HAPLOTIG, UNPLACED = "#332288", "#B5A8E8", "#8C6D31", "#EBE3D0"
BURST = "#E3CF3A"
SUBGENOME_COLORS = ("#882255", "#999933", "#0B6B6B")
# An event's label and colour, by its number in one genome.
EventKeys = Mapping[int, tuple[str, str]]
_SHAPES = {2: ("o", 10.5), 3: ("^", 13)}


def event_color(event: float) -> str:
    return EVENT_COLORS[(int(event) - 1) % len(EVENT_COLORS)]


def event_key(event: Any, keys: EventKeys | None = None) -> tuple[str, str]:
    """With `keys`, an event has the colour that it has on the species tree."""
    return (keys or {}).get(int(event), (f"event {event:.0f}", event_color(event)))


def mark_event(
    axes: Axes, place: tuple[float, float], number: Any, color: str, copies: int = 2, **options: Any
) -> None:
    """Its number in a circle, or in a triangle for a triplication."""
    marker, size = _SHAPES.get(copies, ("s", 10))
    axes.plot(*place, marker, color=color, markersize=size, clip_on=False, zorder=4, **options)
    axes.annotate(
        f"{number:.0f}",
        place,
        (0, -1.8 * (marker == "^")),
        options.get("transform", "data"),
        "offset points",
        annotation_clip=False,
        color="white",
        fontsize=7,
        weight="bold",
        ha="center",
        va="center_baseline",
        zorder=5,
    )
