"""Plain, slow versions of the synteny code, which the fast ones must agree with.

They share its thresholds, and none of its array tricks or spatial indexes.
"""

import math
from collections import Counter, namedtuple
from statistics import mean, median

import numpy as np

from paradrift._core.model.synteny.thresholds import SYNTENY

Dot = namedtuple("Dot", "pair locus_a locus_b weight rank")
Run = namedtuple("Run", "score anchors spread runs")


def _comparable(order):
    for row, (a, b) in enumerate(zip(order.pairs.gene_a, order.pairs.gene_b, strict=True)):
        shorter, longer = sorted([order.length[a], order.length[b]])
        is_placed = order.chromosome[a] >= 0 and order.chromosome[b] >= 0
        if is_placed and shorter >= SYNTENY.min_length_ratio * longer:
            yield row, a, b


def naive_loci(order):
    """Each placed gene's locus, and each locus's place, in an order that is laid out."""
    placed = [gene for gene, chromosome in enumerate(order.chromosome) if chromosome >= 0]
    along = sorted(placed, key=lambda gene: (order.chromosome[gene], order.start[gene]))
    array = {gene: {gene} for gene in along}
    for _, a, b in _comparable(order):
        is_near = abs(along.index(a) - along.index(b)) <= SYNTENY.proximal
        if is_near and order.chromosome[a] == order.chromosome[b]:
            joined = array[a] | array[b]
            array |= dict.fromkeys(joined, joined)
    locus, places = {}, []
    for gene in along:
        if gene not in locus:
            locus |= dict.fromkeys(array[gene], len(places))
            places.append(len(places) + 2 * SYNTENY.max_gap * order.chromosome[gene])
    return locus, places


def naive_anchors(order):
    locus, places = naive_loci(order)
    score, best = order.pairs.bitscore, {}
    by_place = sorted(_comparable(order), key=lambda one: sorted(order.start[list(one[1:])])[::-1])
    for row, a, b in by_place:
        low, high = ends = tuple(sorted([locus[a], locus[b]]))
        is_distant = places[high] - places[low] > SYNTENY.local
        if is_distant and (ends not in best or score[row] > score[best[ends]]):
            best[ends] = row
    dots = []
    for ends, row in sorted(best.items()):
        rivals, rank = 1, 1
        for end in ends:
            others = [score[other] for both, other in best.items() if end in both]
            rivals *= sum(other >= SYNTENY.rival_score * score[row] for other in others)
            rank *= 1 + sum(other > score[row] for other in others)
        dots.append(Dot(row, *ends, 1 / math.sqrt(rivals), rank))
    return dots


def points_of(dots, places):
    return [sorted([places[dot.locus_a], places[dot.locus_b]]) for dot in dots]


def density_of(dots, places):
    return np.sum([dot.weight for dot in dots]) / (len(places) ** 2 / 2)


def step_scorer(dots, places):
    """A step's score in a direction, or None where no chain may take that step."""
    points, density = points_of(dots, places), density_of(dots, places)

    def step(before, after, direction):
        across = points[after][0] - points[before][0]
        up = direction * (points[after][1] - points[before][1])
        if not (0 < across <= SYNTENY.max_gap and 0 < up <= SYNTENY.max_gap):
            return None
        weight = (np.log(dots[before].weight) + np.log(dots[after].weight)) / 2
        gap = SYNTENY.typical_gap
        return weight - np.log(density * gap**2) - (across + up) / gap

    return step


def naive_chains(dots, places, fewest=SYNTENY.min_anchors):
    points, step, paths = points_of(dots, places), step_scorer(dots, places), []
    for direction in (1, -1):
        best = {}  # the score of the best chain that ends at each anchor, and that chain backwards
        for after in sorted(range(len(dots)), key=lambda anchor: points[anchor][0]):
            best[after] = (0, [after])
            for before in range(len(dots)):
                gain = step(before, after, direction)
                if gain is not None and best[before][0] + gain > best[after][0]:
                    best[after] = (best[before][0] + gain, [after, *best[before][1]])
        paths += [(score, path, direction) for score, path in best.values() if score > 0]
    chains, taken = [], set()
    for _, path, direction in sorted(paths, key=lambda found: -found[0]):
        free = path[: next((at for at, anchor in enumerate(path) if anchor in taken), len(path))]
        if len(free) >= fewest:
            taken.update(free)
            steps = list(zip(free[1:], free, strict=False))
            leaps = [(a, b) for a, b in steps if _apart(points[a], points[b]) > SYNTENY.run_gap]
            score, spread = (sum(step(*one, direction) for one in some) for some in (steps, leaps))
            chains.append(Run(score, free, spread, 1 + len(leaps)))
    return sorted(chains, reverse=True)


def _apart(first, second):
    return max(abs(first[0] - second[0]), abs(first[1] - second[1]))


def naive_least_score(real, shuffled, shuffles):
    def size_from(least, chains):
        return sum(size for score, size in chains if score >= least)

    return min(
        (
            score
            for score, _ in real
            if score > 0
            and size_from(score, shuffled) / shuffles
            <= SYNTENY.false_share * size_from(score, real)
        ),
        default=math.inf,
    )


def naive_completion(dots, places, identity, strict, seed):
    """`strict` and the result are lists of blocks, each a list of rows of `dots`."""
    if not strict:
        return strict
    weights = _learnt(dots, places, identity, [row for block in strict for row in block])
    rows = [row for row, weight in weights.items() if weight > 0]
    weighted = [dots[row]._replace(weight=weights[row]) for row in rows]
    ages = [median(identity[row] for row in block) for block in strict for _ in block]
    chains = _accepted(
        weighted,
        places,
        [identity[row] for row in rows],
        [any(row in block for block in strict) for row in rows],
        np.quantile(ages, SYNTENY.youngest_share),
        np.random.default_rng(seed),
    )
    blocks = _filled(weighted, places, [chain.anchors for chain in chains])
    return [[rows[anchor] for anchor in block] for block in blocks] or strict


def _learnt(dots, places, identity, in_blocks):
    points = points_of(dots, places)
    rows = [row for row, dot in enumerate(dots) if dot.rank <= SYNTENY.worst_rank]
    is_beside = {
        row: any(0 < _apart(points[row], points[other]) <= SYNTENY.beside for other in in_blocks)
        for row in rows
    }
    by_chance = len(in_blocks) * (2 * SYNTENY.beside) ** 2 / (len(places) ** 2 / 2)
    tier = {row: math.ceil(math.log2(dots[row].rank)) for row in rows}
    of_tier, lowest = {}, math.inf
    for one in range(max(tier.values()) + 1):
        share = mean([is_beside[row] for row in rows if tier[row] == one] or [0])
        of_tier[one] = lowest = min(lowest, max(share - by_chance, 0))
    band = {row: sum(edge < identity[row] for edge in SYNTENY.identity_bands) for row in rows}
    seen, expected = Counter(), Counter()
    for row in rows:
        seen[band[row]] += is_beside[row]
        expected[band[row]] += of_tier[tier[row]]
    return {
        row: of_tier[tier[row]] * ((seen[band[row]] + 1) / (expected[band[row]] + 1))
        for row in rows
    }


def _accepted(dots, places, identity, is_strict, youngest, rng):
    shuffles = SYNTENY.completion_shuffles
    shuffled = [naive_chains(dots, rng.permutation(places).tolist(), 2) for _ in range(shuffles)]
    best = [max((chain.score for chain in chains), default=0) for chains in shuffled]
    sure = math.log(SYNTENY.sure_odds) + median(best)

    def extends(chain):
        return sum(is_strict[anchor] for anchor in chain.anchors) >= SYNTENY.min_anchors

    def sides(chain):
        members = [dots[anchor] for anchor in chain.anchors]
        return [dot.locus_a for dot in members], [dot.locus_b for dot in members]

    real = [
        chain
        for chain in naive_chains(dots, places, 2)
        if extends(chain)
        or chain.spread >= sure
        or median(identity[anchor] for anchor in chain.anchors) <= youngest
    ]
    certain = [side for chain in real if chain.score >= sure for side in sides(chain)]
    paired = {locus for side in certain for locus in range(min(side), max(side) + 1)}

    def is_needed(chain):
        shares = [mean(locus in paired for locus in side) for side in sides(chain)]
        return chain.score < sure and min(shares) < SYNTENY.single_share

    def sized(chains):
        return [(chain.score, len(chain.anchors)) for chain in chains if is_needed(chain)]

    least = naive_least_score(sized(real), [one for c in shuffled for one in sized(c)], shuffles)
    return [c for c in real if c.score >= sure or extends(c) or (is_needed(c) and c.score >= least)]


def _filled(dots, places, chains):
    points, density, offers = points_of(dots, places), density_of(dots, places), []
    for anchor, point in enumerate(points if chains else []):
        distance, number = min(
            (math.dist(point, points[other]), number)
            for number, chain in enumerate(chains)
            for other in chain
        )
        chance = density / dots[anchor].weight * math.pi * distance**2
        if 0 < distance < SYNTENY.max_gap and chance < SYNTENY.fill_chance:
            offers.append((chance, anchor, number))
    blocks = [list(chain) for chain in chains]
    for _, anchor, number in sorted(offers):
        if not any(end in points[other] for other in blocks[number] for end in points[anchor]):
            blocks[number].append(anchor)
    return blocks
