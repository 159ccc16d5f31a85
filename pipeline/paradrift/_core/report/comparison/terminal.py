"""A comparison as a terminal shows it: the tree, its events, its rates, and the pairs of genomes."""

from collections import Counter

import numpy as np

from paradrift._core.named_tree import tree_of, weak_support
from paradrift._core.report.comparison import rate_words, words
from paradrift._core.report.headlines import comparison_headline
from paradrift._core.report.terminal import format_summary, wrapped
from paradrift._core.wording import counted, for_terminal
from paradrift.results import Comparison

_TREE_WIDTH, _LISTED_PAIRS = 50, 15


def format_comparison(comparison: Comparison, details: bool = False) -> str:
    """`details` adds every branch and pair, and each genome's own summary."""
    lines = [wrapped(comparison_headline(comparison), 0), "", wrapped(words.UNITS), ""]
    lines += [f"The tree of {len(comparison.genomes)} genomes", "", *draw_tree(comparison), ""]
    key = f"A number in square brackets is an event: a whole-genome duplication. {words.SUPPORT}"
    lines += [wrapped(key), "", wrapped(comparison.rooted_by), ""]
    lines += ["Whole-genome duplications", ""]
    lines += [wrapped(words.EVIDENCE_TERMS), ""] * bool(comparison.events)
    for event in words.event_words(comparison):
        lines += [wrapped(event.headline), *(wrapped(part, 4) for part in event.evidence), ""]
    if not comparison.events:
        lines += [wrapped(words.no_event(comparison)), ""]
    lines += ["Gain and loss of genes", "", *_rates(comparison, details)]
    lines += [
        "Pairs of genomes",
        "",
        wrapped(words.ORTHOLOGS),
        "",
        *_pairs(comparison, details),
        "",
    ]
    if any(one.depth for one in comparison.pairs):
        lines += [wrapped(words.DEPTH), ""]
    if details:
        lines += [format_summary(one, details) for one in comparison.genomes]
    else:
        lines += [wrapped("Each genome's own results are in the report, and in --details."), ""]
    return for_terminal("\n".join(lines))


def draw_tree(comparison: Comparison) -> list[str]:
    """To scale, but that a short branch is stretched to hold its marks."""
    tree, names = tree_of(comparison.branches)
    marks = {node: f"{text}-" for node, text in weak_support(comparison.branches).items()}
    for number, event in enumerate(comparison.events, 1):
        marks[event.branch - 1] = f"[{number}]-{marks.get(event.branch - 1, '')}"
    scale = _TREE_WIDTH / (max(tree.reach(tip, tree.root) for tip in range(tree.tips)) or 1)
    start, end = np.zeros((2, tree.root + 1), dtype=int)
    for node in reversed(range(tree.root + 1)):
        start[node] = 0 if node == tree.root else end[tree.parent[node]] + 1
        end[node] = start[node] + max(
            round(scale * tree.length[node]) - 1, len(marks.get(node, "")) + 1
        )
    row = (2 * tree.rows).astype(int)
    canvas = np.full((2 * tree.tips - 1, end.max() + 1), " ")
    for node in range(tree.root + 1):
        line = marks.get(node, "").rjust(end[node] - start[node], "-")
        canvas[row[node], start[node] : end[node]] = list(line)
        if children := tree.children.get(node):
            canvas[row[children].min() : row[children].max(), end[node]] = "|"
            canvas[row[[node, *children]], end[node]] = "+"
    tips = dict(zip(row.tolist(), names, strict=False))
    return [
        f"  {''.join(line).rstrip()} {tips.get(n, '')}".rstrip() for n, line in enumerate(canvas)
    ]


def _table(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [f"  {'  '.join(map(str.ljust, row, widths))}".rstrip() for row in rows]


def _rates(comparison: Comparison, details: bool) -> list[str]:
    lines = [*map(wrapped, rate_words.rate_sentences(comparison)), ""]
    if comparison.branches[0].gains is not None:
        lines += [wrapped(f"{rate_words.RATES} {rate_words.changed_sentence(comparison)}"), ""]
        if details:
            lines += [
                *_table(rate_words.branch_rows(comparison)),
                "",
                wrapped(rate_words.COUNTS),
                "",
            ]
    return [
        *lines,
        wrapped(rate_words.HISTORIES),
        "",
        *_table(rate_words.history_rows(comparison)),
        "",
    ]


def _pairs(comparison: Comparison, details: bool) -> list[str]:
    pairs = comparison.pairs
    if details or len(pairs) <= _LISTED_PAIRS:
        return _table(words.pair_rows(pairs)) + [
            "\n" + wrapped(f"{one.a} and {one.b} have no depth. {one.depth_note}")
            for one in pairs
            if one.syntenic_orthologs and not one.depth
        ]
    ratios = Counter(one.depth and tuple(sorted(one.depth, reverse=True)) for one in pairs)
    depths = ", ".join(
        f"{ratio[0]}:{ratio[1]} in {n:,}" if ratio else f"unknown in {n:,}"
        for ratio, n in ratios.most_common()
    )
    fewest, most = (end(one.orthologs for one in pairs) for end in (min, max))
    return [
        wrapped(
            f"The {counted(len(pairs), 'pair')} of genomes have {fewest:,} to {most:,} pairs of "
            f"orthologs each. The depth is {depths}. The report and --details list them."
        )
    ]
