"""Genomes that are multiplied, thinned and rearranged, step by step. They have no sequences.

Nothing here is shared with the method but the clock's formula. Families differ in speed and in
retention, regions in speed, and one subgenome loses more than the other.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from paradrift._core.model.arrays import Pairs
from paradrift._core.model.clock.law import Clock, identity_at
from paradrift._core.model.synteny.anchors import GeneOrder

CLOCK = Clock(alpha=0.9, floor=0.15)
_ORIGIN, _STEP = 3.0, 0.02
_CHROMOSOMES = 5
_LENGTH = 350
_FAINTEST = 0.3  # a search finds little below this identity


class Round(NamedTuple):
    age: float
    copies: int
    retention: float  # the chance that each further copy of a typical gene stays
    third_older: float = 1  # a triplication's last copy parted this many times as long ago
    loss_bias: float = 2  # the first copy is the one that stays so many times as often as the last
    loss_run: float = 1  # the mean number of neighbouring genes that stay in the same copy


@dataclass(frozen=True)
class Polyploid:
    """Rates are per gene and unit of age. Spreads are standard deviations of logs."""

    genes: int
    rounds: tuple[Round, ...] = ()
    turnover: float = 0.15
    breaks: float = 0.03  # inversions and translocations
    family_spread: float = 0.4
    region_spread: float = 0.1
    segments: int = 0  # young copies, of 1% to 3% of the genome each
    gene_spread: float = 0  # of each copy's speed, beside its family's and its region's


class Gene(NamedTuple):
    family: int
    splits: tuple[tuple[float, int], ...]  # each duplication above it: its age, and the branch


def simulate_order(model: Polyploid, seed: int) -> GeneOrder:
    rng = np.random.default_rng(seed)
    parts = np.array_split(np.arange(model.genes), _CHROMOSOMES)
    genome = [[Gene(family, ()) for family in part.tolist()] for part in parts]
    odds = rng.lognormal(0, 1, model.genes)
    due = sorted(model.rounds)
    for age in np.arange(_ORIGIN - _STEP / 2, 0, -_STEP).tolist():
        _turn_over(genome, model.turnover * _STEP, age, rng)
        _rearrange(genome, model.breaks * _STEP, rng)
        while due and due[-1].age > age - _STEP / 2:
            genome = _multiply(genome, due.pop(), odds.tolist(), rng)
    for age in sorted(rng.uniform(0, _STEP / 2, model.segments), reverse=True):
        size = int(rng.uniform(0.01, 0.03) * sum(map(len, genome)))
        _copy(genome, size, age, False, rng)
    return _compare(genome, model, rng)


def _branch(gene: Gene, age: float, branch: int) -> Gene:
    return Gene(gene.family, (*gene.splits, (age, branch)))


def _copied(gene: Gene, event: Round, copy: int) -> Gene:
    return _branch(_branch(gene, event.age * event.third_older, copy // 2), event.age, copy)


def _place(genome: list[list[Gene]], rng: np.random.Generator) -> tuple[list[Gene], int]:
    at = int(rng.integers(sum(map(len, genome))))
    for chromosome in genome:
        if at < len(chromosome):
            break
        at -= len(chromosome)
    return chromosome, at


def _copy(
    genome: list[list[Gene]], size: int, age: float, is_tandem: bool, rng: np.random.Generator
) -> None:
    source, start = _place(genome, rng)
    target, at = (source, start) if is_tandem else _place(genome, rng)
    genes = source[start : start + size]
    source[start : start + size] = [_branch(gene, age, 0) for gene in genes]
    target[at:at] = [_branch(gene, age, 1) for gene in genes]


def _turn_over(genome: list[list[Gene]], rate: float, age: float, rng: np.random.Generator) -> None:
    for _ in range(rng.poisson(rate * sum(map(len, genome)))):
        _copy(genome, 1, age, rng.random() < 0.5, rng)
        chromosome, at = _place(genome, rng)
        del chromosome[at]


def _rearrange(genome: list[list[Gene]], rate: float, rng: np.random.Generator) -> None:
    for _ in range(rng.poisson(rate * sum(map(len, genome)))):
        (first, start), (second, at) = _place(genome, rng), _place(genome, rng)
        if first is second or rng.random() < 0.6:
            stretch = slice(start, start + rng.geometric(1 / 50))
            first[stretch] = first[stretch][::-1]
        else:
            first[start:], second[at:] = second[at:], first[start:]


def _multiply(
    genome: list[list[Gene]], event: Round, odds: list[float], rng: np.random.Generator
) -> list[list[Gene]]:
    bias = np.linspace(event.loss_bias, 1, event.copies)
    multiplied = []
    for chromosome in genome:
        keen = np.array([odds[gene.family] for gene in chromosome]) * event.retention
        stays = rng.random((event.copies, len(keen))) < keen / (keen + 1 - event.retention)
        keeper = rng.choice(event.copies, len(keen), p=bias / bias.sum())
        if event.loss_run > 1:
            keeper = keeper[np.cumsum(rng.random(len(keen)) < 1 / event.loss_run) - 1]
        stays[keeper, range(len(keen))] = True
        multiplied += [
            [_copied(chromosome[at], event, copy) for at in np.flatnonzero(kept)]
            for copy, kept in enumerate(stays)
        ]
    return multiplied


def _compare(genome: list[list[Gene]], model: Polyploid, rng: np.random.Generator) -> GeneOrder:
    genes = [gene for chromosome in genome for gene in chromosome]
    members = defaultdict(list)
    for number, gene in enumerate(genes):
        members[gene.family].append(number)
    links = sorted(pair for family in members.values() for pair in combinations(family, 2))
    ages = [
        next(x[0] for x, y in zip(genes[a].splits, genes[b].splits, strict=False) if x != y)
        for a, b in links
    ]
    ends, count = np.array(links).T, len(genes)
    speed = rng.lognormal(0, model.family_spread, model.genes)[[gene.family for gene in genes]]
    speed *= rng.lognormal(0, model.region_spread, count)[np.arange(count) // 200]
    if model.gene_spread:
        speed *= rng.lognormal(0, model.gene_spread, count)
    expected = identity_at(ages * speed[ends].mean(axis=0), CLOCK.alpha, CLOCK.floor)
    identity = rng.binomial(_LENGTH, expected) / _LENGTH
    whole = np.full(len(links), _LENGTH)
    pairs = Pairs(
        ends[0], ends[1], identity, whole, whole, whole, identity**2 * 2 * _LENGTH, 0 * identity
    )
    chromosome = np.repeat(np.arange(len(genome)), [len(one) for one in genome])
    return GeneOrder(
        chromosome, np.arange(count), np.full(count, _LENGTH), pairs[identity >= _FAINTEST]
    )
