"""A polyploid's regions laid side by side along a reference, in one lane for each copy."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.spatial import KDTree

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.subgenomes.thresholds import SUBGENOMES
from paradrift._core.model.synteny.anchors import clusters
from paradrift._core.model.synteny.thresholds import SYNTENY

EMPTY = -1


class Links(NamedTuple):
    """Each joins a locus of the reference to one that descends from it in the polyploid."""

    reference: Ints  # places, as on an axis
    own: Ints
    distance: Floats  # between their genes; NaN if the reference has no sequences

    @property
    def have_ages(self) -> bool:
        return not np.isnan(self.distance).all()

    @property
    def level(self) -> float:
        """The p-value below which subgenomes differ."""
        return SUBGENOMES.p_value if self.have_ages else SUBGENOMES.p_value_alone


@dataclass(frozen=True)
class Lanes:
    """Only the reference's loci that kept a copy count, and they are its `columns`."""

    links: Links
    column: Ints  # of each link
    region: Ints  # of each link
    window: Ints  # of each column
    regions: Ints  # by window and lane, or EMPTY

    @classmethod
    def of(cls, links: Links, copies: int) -> Self:
        places, column = np.unique(links.reference, return_inverse=True)
        points = np.column_stack([links.reference, links.own])
        near = KDTree(points).query_pairs(SYNTENY.max_gap, p=np.inf, output_type="ndarray")
        region = clusters(near[:, 0], near[:, 1], len(column))
        stretch = np.cumsum(np.diff(places, prepend=0) > SYNTENY.max_gap)
        within = np.arange(len(places)) - np.searchsorted(stretch, stretch)
        window = np.cumsum(within % SUBGENOMES.window == 0) - 1
        return cls(links, column, region, window, _fill_lanes(column, region, window, copies))

    @property
    def copies(self) -> int:
        return int(self.regions.shape[1])

    @cached_property
    def lane(self) -> Ints:
        """Of each link, or EMPTY."""
        is_its = self.regions[self.window[self.column]] == self.region[:, None]
        return np.where(is_its.any(axis=1), is_its.argmax(axis=1), EMPTY)

    @cached_property
    def is_spanned(self) -> Bools:
        """By column and lane: whether the lane's region could have kept the gene."""
        first, last = _extents(self.column, self.region)
        regions, column = self.regions[self.window], np.arange(len(self.window))[:, None]
        return np.asarray(
            (regions != EMPTY) & (first[regions] <= column) & (column <= last[regions])
        )

    @cached_property
    def distance(self) -> Floats:
        """By column and lane, to the nearest copy. It is infinite where none was kept."""
        nearest, placed = np.full(self.is_spanned.shape, np.inf), self.lane != EMPTY
        distance = np.nan_to_num(self.links.distance)[placed]
        np.minimum.at(nearest, (self.column[placed], self.lane[placed]), distance)
        return nearest

    @property
    def is_kept(self) -> Bools:
        return np.isfinite(self.distance)

    @cached_property
    def is_inner(self) -> Bools:
        """The columns that one deletion or insertion can hardly share with the next window."""
        within = np.arange(len(self.window)) - np.searchsorted(self.window, self.window)
        is_inner = (within >= SUBGENOMES.margin) & (within < SUBGENOMES.window - SUBGENOMES.margin)
        if self.links.have_ages:
            return is_inner
        # Without a relative, a whole gap between two kept pairs may be genes from elsewhere.
        gap = np.cumsum(self.is_kept.sum(axis=1) > 1)
        first, last = _extents(self.window, gap)
        return np.asarray(is_inner & (first == last)[gap])

    def by_window(self, values: Floats | Bools) -> Floats:
        """The sums of these rows of the columns."""
        starts = np.unique(self.window, return_index=True)[1]
        return np.add.reduceat(values.astype(float), starts)


def _extents(column: Ints, region: Ints) -> tuple[Ints, Ints]:
    """The lowest and the highest column of each region."""
    first, last = (
        np.full(region.max() + 1, column.max()),
        np.zeros(region.max() + 1, dtype=np.int64),
    )
    np.minimum.at(first, region, column)
    np.maximum.at(last, region, column)
    return first, last


def _fill_lanes(column: Ints, region: Ints, window: Ints, copies: int) -> Ints:
    """A window has the largest regions that span its middle, and each stays in its lane."""
    middles = np.bincount(window, np.arange(len(window))) / np.bincount(window)
    first, last = _extents(column, region)
    spanning: list[list[int]] = [[] for _ in middles]
    for one in np.argsort(-np.bincount(region), kind="stable").tolist():
        for number in range(*np.searchsorted(middles, [first[one], last[one] + 0.1])):
            spanning[number].append(one)
    rows = [[EMPTY] * copies]
    for present in (some[:copies] for some in spanning):
        new = (one for one in present if one not in rows[-1])
        rows.append([one if one in present else next(new, EMPTY) for one in rows[-1]])
    return np.array(rows[1:], dtype=np.int64)
