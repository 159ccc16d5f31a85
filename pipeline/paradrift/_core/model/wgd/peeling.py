"""One event after another: the youngest is undone, and the genome before it is searched again."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.clock.law import age_at
from paradrift._core.model.estimate import Estimate
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.model.synteny.completion import complete_blocks
from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.model.wgd.ancestor import Ancestor
from paradrift._core.model.wgd.block_ages import BlockAges
from paradrift._core.model.wgd.copies import Copies, count_copies, retention
from paradrift._core.model.wgd.grouping import (
    NO_EVENT,
    are_distinct,
    are_one_triplication,
    group_blocks,
    older_within,
)
from paradrift._core.model.wgd.signs import Signs
from paradrift._core.model.wgd.thresholds import EVENTS


class Layer(NamedTuple):
    """The blocks of one age, as they show in the genome with all later events undone."""

    copies: Copies
    retention: Estimate


@dataclass(frozen=True)
class Peeled(Blocks):
    layer: Ints  # of each block: an index of `layers`, or NO_EVENT
    layers: list[Layer]  # the youngest first

    @classmethod
    def labelled(cls, blocks: Blocks, layer: Ints, layers: list[Layer]) -> Self:
        return cls(blocks.plot, blocks.anchor, blocks.block, layer, layers)

    @classmethod
    def by_age(cls, blocks: Blocks, group: Ints, seed: int) -> Self:
        """Without peeling: later events have multiplied the partners of each older one."""
        layers, later = [], 1
        for number in range(group.max() + 1):
            chosen, younger = group == number, (group != NO_EVENT) & (group < number)
            copies = count_copies(blocks, chosen, later)
            layers.append(Layer(copies, retention(blocks, chosen, younger, seed)))
            later *= copies.number
        return cls.labelled(blocks, group, layers)


def peel(blocks: Blocks, seed: int) -> Peeled:
    """From a doubled genome's completed blocks. The result has the largest first."""
    found = _peel(blocks, seed, EVENTS.most_groups)
    # An ancestor's block may leave a mere pair or two in each of today's copies.
    is_known = np.bincount(found.block, np.isin(found.anchor, blocks.anchor)) > 1
    listed = np.flatnonzero(is_known | (found.sizes >= SYNTENY.min_anchors))
    listed = listed[np.argsort(-found.sizes[listed], kind="stable")]
    layer = found.layer[listed]
    numbers = np.unique(layer[layer != NO_EVENT])
    layer = np.where(layer == NO_EVENT, NO_EVENT, np.searchsorted(numbers, layer))
    return Peeled.labelled(found.only(listed), layer, [found.layers[n] for n in numbers])


def _peel(blocks: Blocks, seed: int, rounds: int) -> Peeled:
    """The youngest layer is of these blocks, and the older ones descend from the ancestor's."""
    group, ages = group_blocks(blocks, _ages(blocks)), BlockAges.of(blocks, _ages(blocks))
    is_hidden = older_within(blocks, group == 0, ages)
    group = np.where(is_hidden | (group > 0), group + is_hidden.any(), group)
    is_young = (group == 0) | ((group == NO_EVENT) & (ages.logs < ages.centre(group == 0)))
    ancestor = Ancestor.before(blocks, is_young)
    signs = Signs.of(ancestor.order, seed)
    if not (rounds > 1 and signs.are_clear and len(signs.strict.blocks)):
        return Peeled.by_age(blocks, group, seed)
    deeper = _peel(complete_blocks(signs.strict.blocks, seed), seed, rounds - 1)
    older, source = ancestor.descendants(deeper)
    found = blocks.only(np.flatnonzero(is_young)).joined(older)
    older_layer = np.where(deeper.layer == NO_EVENT, NO_EVENT, deeper.layer + 1)[source]
    layer, layers = np.append(group[is_young], older_layer), deeper.layers
    if not _are_two_events(found, layer == 0, layer == 1, is_known_older=bool(is_hidden.any())):
        layer, layers = np.where(layer > 0, layer - 1, layer), layers[1:]
    youngest = Peeled.by_age(found, np.where((layer == 0) & (found.sizes > 1), 0, NO_EVENT), seed)
    return _with_missed(Peeled.labelled(found, layer, [*youngest.layers, *layers]), blocks, group)


def _are_two_events(blocks: Blocks, first: Bools, second: Bools, is_known_older: bool) -> bool:
    """What the first search missed of an event shows in the ancestor too."""
    ratio = BlockAges.of(blocks, _ages(blocks)).ratio(first, second)
    is_older = is_known_older or are_distinct(blocks, first, second, ratio)
    return is_older and not are_one_triplication(blocks, first, second)


def _with_missed(found: Peeled, blocks: Blocks, group: Ints) -> Peeled:
    """The blocks that the ancestor did not show go to the event of their age, if they had one."""
    missed = np.flatnonzero(np.bincount(blocks.block, np.isin(blocks.anchor, found.anchor)) == 0)
    both = found.joined(blocks.only(missed))
    layer = np.append(found.layer, np.full(len(missed), NO_EVENT))
    events = [layer == number for number in range(len(found.layers))]
    nearest = BlockAges.of(both, _ages(both)).nearest(events)
    layer[len(found) :] = np.where(group[missed] == NO_EVENT, NO_EVENT, nearest[len(found) :])
    return Peeled.labelled(both, layer, found.layers)


def _ages(blocks: Blocks) -> Floats:
    """Only their order and ratios count here, so one typical clock serves every genome."""
    alpha, floor = EVENTS.typical_clock
    return age_at(np.maximum(blocks.pairs.identity, floor + EVENTS.above_floor), alpha, floor)
