"""The history of a simulated genome: who copied whom, and the tree that the survivors form."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Bools, Floats, Ints
from paradrift._core.model.theory import normal_quantiles

DURATION = 40  # substitutions per site, which the paper's 20,000 steps amount to
GROWTH_SPAN = 5  # for this long, loss may differ from duplication; before, the size was steady
_TURNOVER_CLASSES = 20


@dataclass(frozen=True)
class Scenario:
    """The defaults are the paper's model. Rates and ages are in substitutions per site."""

    genes: int = 2_000
    length: int = 100
    alpha: float = 1 / 3
    turnover: float = 0.25
    real_frequencies: bool = False
    family_rate_spread: float = 0.0  # the standard deviation of a family's log substitution rate
    young_share: float = 0.0  # of the genes: extra copies that will soon be lost
    raw_deletion_rate: float = 30.0
    wgd_age: float | None = None
    wgd_retention: float = 0.2  # of the doubled genes: those that keep both copies
    tandem_share: float = 0.0  # of new copies: those that land beside their parent
    rearrangements: int = 0
    identity_floor: float | None = None  # how often two draws from one site's profile agree
    real_exchanges: bool = False
    indel_rate: float = 0.0  # insertions and deletions per site
    length_spread: float = 0.0  # the standard deviation of a family's log length
    family_alpha_spread: float = 0.0  # of its log alpha
    family_turnover_spread: float = 0.0  # of a gene's log turnover, which its family shares
    loss_ratio: float = 1.0  # losses per duplication
    burst_age: float | None = None  # the middle of a time of more duplication
    burst_width: float = 0.1
    burst_factor: float = 5.0

    @property
    def has_rich_proteins(self) -> bool:
        spreads = (self.indel_rate, self.length_spread, self.family_alpha_spread)
        return self.identity_floor is not None or self.real_exchanges or any(spreads)

    @property
    def has_rich_history(self) -> bool:
        return self.burst_age is not None or self.loss_ratio != 1 or self.family_turnover_spread > 0


class Kind(IntEnum):
    GENE = 0
    DUPLICATION = 1
    YOUNG_COPY = 2
    WGD = 3


class Events(NamedTuple):
    """Youngest first. Each copies the gene in slot `source` over the one in slot `target`."""

    age: Floats
    source: Ints
    target: Ints
    kind: Ints


class Tree(NamedTuple):
    """Genes first, then the branch points by rising age. A founder's parent is -1."""

    parent: Ints
    age: Floats
    kind: Ints
    has_moved: Bools  # on the branch above, the lineage was a copy that landed far from its source
    subgenome: Ints  # 0 or 1 for a child of a WGD node, else -1


def draw_events(scenario: Scenario, rng: np.random.Generator) -> Events:
    young = round(scenario.genes * scenario.young_share)
    lasting = scenario.genes - young
    parts = [
        (
            rng.exponential(1 / (2 * scenario.raw_deletion_rate), young),
            rng.integers(lasting, size=young),
            np.arange(lasting, scenario.genes),
            np.full(young, Kind.YOUNG_COPY),
        )
    ]
    if scenario.has_rich_history:
        parts.append(_unsteady(lasting, scenario, rng))
    elif scenario.wgd_age is None:
        parts.append(_steady(lasting, 0, DURATION, scenario.turnover, rng))
    else:
        kept = int(lasting * scenario.wgd_retention / (1 + scenario.wgd_retention))
        parts += [
            _steady(lasting, 0, scenario.wgd_age, scenario.turnover, rng),
            (
                np.full(kept, scenario.wgd_age),
                np.arange(kept),
                np.arange(lasting - kept, lasting),
                np.full(kept, Kind.WGD),
            ),
            _steady(lasting - kept, scenario.wgd_age, DURATION, scenario.turnover, rng),
        ]
    age, source, target, kind = (np.concatenate(column) for column in zip(*parts, strict=True))
    order = np.argsort(age, kind="stable")
    return Events(age[order], source[order], target[order], kind[order])


def trace_back(events: Events, scenario: Scenario, rng: np.random.Generator) -> Tree:
    """Follow today's genes into the past. Lineages that died out are never looked at."""
    genes = scenario.genes
    lineage = [*range(genes), *[-1] * (_slots(events, genes) - genes)]
    parent, subgenome, moved = [-1] * (2 * genes), [-1] * (2 * genes), [False] * (2 * genes)
    ages, kinds = [0.0] * genes, [int(Kind.GENE)] * genes
    dispersed = (rng.random(len(events.age)) >= scenario.tandem_share) & (events.kind != Kind.WGD)
    for age, source, target, kind, lands_elsewhere in zip(
        *(column.tolist() for column in (*events, dispersed)), strict=True
    ):
        copy, original = lineage[target], lineage[source]
        if copy < 0:
            continue
        lineage[target], lineage[source] = -1, copy
        moved[copy] |= lands_elsewhere
        if original >= 0:
            lineage[source] = parent[copy] = parent[original] = len(ages)
            ages.append(age)
            kinds.append(kind)
            if kind == Kind.WGD:
                subgenome[original], subgenome[copy] = 0, 1
    size = len(ages)
    return Tree(
        np.array(parent[:size]),
        np.array(ages),
        np.array(kinds),
        np.array(moved[:size]),
        np.array(subgenome[:size]),
    )


def tracked_pairs(events: Events, genes: int) -> Ints:
    """The pairs of a gene and its own copy in which neither has been deleted since."""
    last_overwritten = np.full(_slots(events, genes), len(events.age))
    slots, first = np.unique(events.target, return_index=True)
    last_overwritten[slots] = first
    number = np.arange(len(events.age))
    is_whole = (last_overwritten[events.target] == number) & (
        last_overwritten[events.source] > number
    )
    return np.sort(np.column_stack([events.source, events.target])[is_whole], axis=1)


def _steady(
    slots: int, start: float, end: float, turnover: float, rng: np.random.Generator
) -> tuple[Floats, Ints, Ints, Ints]:
    """The paper's steps: evenly spaced, and each one gene over another."""
    steps = round(slots * turnover * (end - start))
    source = rng.integers(slots, size=steps)
    target = (source + rng.integers(1, slots, size=steps)) % slots
    age = start + (np.arange(steps) + 0.5) * (end - start) / max(steps, 1)
    return age, source, target, np.full(steps, Kind.DUPLICATION)


def _slots(events: Events, genes: int) -> int:
    """A genome that has shrunk had more slots than it has genes."""
    return int(max(genes - 1, events.source.max(initial=0), events.target.max(initial=0))) + 1


def _unsteady(
    genes: int, scenario: Scenario, rng: np.random.Generator
) -> tuple[Floats, Ints, Ints, Ints]:
    """Births and deaths one by one. Going back, a birth closes a slot and a death opens one."""
    classes = min(_TURNOVER_CLASSES, genes // 2) if scenario.family_turnover_spread else 1
    factors = np.exp(scenario.family_turnover_spread * normal_quantiles(classes))
    events: list[tuple[float, int, int, int]] = []
    closed: list[int] = []
    unused = scenario.genes
    for number, turnover in enumerate(scenario.turnover * factors / factors.mean()):
        slots = list(range(number, genes, classes))
        for age, end, births, deaths in _periods(scenario):
            if age == scenario.wgd_age:
                rng.shuffle(slots)
                kept = int(len(slots) * scenario.wgd_retention / (1 + scenario.wgd_retention))
                events += [(age, slots[one], slots.pop(), Kind.WGD) for one in range(kept)]
            if not (rate := turnover * (births + deaths)):
                continue
            while (age := age + rng.standard_exponential() / (rate * len(slots))) < end:
                if rng.random() * (births + deaths) >= births:
                    slots.append(closed.pop() if closed else unused)
                    unused += slots[-1] == unused
                elif len(slots) > 1:
                    place = int(rng.random() * len(slots))
                    slots[place], slots[-1] = slots[-1], slots[place]
                    closed.append(slots.pop())
                    source = slots[int(rng.random() * len(slots))]
                    events.append((age, source, closed[-1], Kind.DUPLICATION))
        closed.clear()  # another class's time runs beside this one's, so they share no slot
    ages, *others = np.reshape(events, (-1, 4)).T
    source_slots, targets, kinds = (column.astype(np.int64) for column in others)
    return ages, source_slots, targets, kinds


def _periods(scenario: Scenario) -> list[tuple[float, float, float, float]]:
    """Spans of age, each with its births and its deaths as multiples of the turnover."""
    burst = [0.0, 0.0]
    if scenario.burst_age is not None:
        burst = [scenario.burst_age + side * scenario.burst_width / 2 for side in (-1, 1)]
    edges = np.clip([0, GROWTH_SPAN, DURATION, scenario.wgd_age or 0, *burst], 0, DURATION)
    return [
        (
            start,
            end,
            scenario.burst_factor if burst[0] <= start < burst[1] else 1,
            scenario.loss_ratio if start < GROWTH_SPAN else 1,
        )
        for start, end in pairwise(np.unique(edges).tolist())
    ]
