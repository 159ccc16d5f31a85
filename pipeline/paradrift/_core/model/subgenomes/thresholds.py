"""Every number that steers the assignment of regions to subgenomes."""

from dataclasses import dataclass

from paradrift._core.model.provenance import RUN_TIME, derived, tuned

_TRIED = "simulated polyploids, with Brassica, maize and yeast in view"


@dataclass(frozen=True)
class SubgenomeThresholds:
    window: int = tuned(20, "So many genes of the reference are one observation.", _TRIED)
    margin: int = tuned(
        5, "The test leaves out so many at a window's ends, as genes are lost in runs.", _TRIED
    )
    fewest_windows: int = tuned(
        20, "The fewest windows in which all copies must lie side by side.", _TRIED
    )
    steps: tuple[float, ...] = tuned(
        (0, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2.5),
        "The log odds that are tried between one subgenome and the next.",
        RUN_TIME,
    )
    exchange: float = tuned(
        0.002, "The chance that regions swap subgenomes between two windows.", _TRIED
    )
    exchange_at_break: float = tuned(0.2, "The same, where one of them ends.", _TRIED)
    odd_window: float = tuned(
        0.05, "The share of windows that say nothing true, as at a gap in the assembly.", _TRIED
    )
    p_value: float = derived(
        0.01,
        "The first and the last subgenome must differ at this level.",
        "loss and age are both tried, and often in several genomes",
    )
    p_value_alone: float = tuned(
        0.001, "The same without a relative, where inserted genes can feign a bias.", _TRIED
    )
    p_value_between: float = derived(
        0.05, "The middle one of three must then differ from another at this.", "the usual level"
    )
    sure: float = tuned(0.8, "The least probability at which a region is assigned.", _TRIED)
    windows_a_stretch: int = tuned(5, "So many windows are resampled together.", _TRIED)


SUBGENOMES = SubgenomeThresholds()
