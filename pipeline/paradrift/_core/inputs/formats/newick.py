"""Species trees in Newick format."""

import io
import re
from collections import Counter
from typing import Any, NamedTuple

from paradrift._core.wording import a_few
from paradrift.errors import ParadriftError


class Newick(NamedTuple):
    """A clade is the set of its tips' names."""

    tips: list[str]
    lengths: dict[frozenset[str], float | None]  # of every clade, the whole tree's included


def parse_newick(text: str) -> Newick:
    from Bio.Phylo import NewickIO

    text = re.sub(r"^\s*\[&[RU]\]", "", text, flags=re.IGNORECASE).strip()
    if not text.startswith("("):
        raise ParadriftError("it is not a tree in Newick format, such as ((A,B),C);")
    try:
        trees = list(NewickIO.parse(io.StringIO(text)))
    except (NewickIO.NewickError, ValueError) as error:
        raise ParadriftError(f"it is not a tree in Newick format: {error}") from error
    if len(trees) > 1:
        raise ParadriftError(f"it holds {len(trees):,} trees. Give one.")
    nodes = [trees[0].root]
    for node in nodes:  # not by recursion, which a ladder of a thousand tips would exhaust
        nodes += node.clades
    tips = [node.name or "" for node in nodes if not node.clades]
    if repeated := [
        name or "one has no name" for name, n in Counter(tips).items() if n > 1 or not name
    ]:
        raise ParadriftError(f"each tip needs a name of its own ({a_few(repeated)}).")
    below: dict[Any, frozenset[str]] = {}
    lengths: dict[frozenset[str], float | None] = {}
    for node in reversed(nodes):
        below[node] = frozenset().union(*map(below.__getitem__, node.clades)) or frozenset(
            [node.name]
        )
        lengths.setdefault(below[node], node.branch_length)
    return Newick(tips, lengths)


def write_newick(children: dict[int, list[int]], labels: list[str], lengths: list[float]) -> str:
    """Every node is numbered below its parent.

    >>> write_newick({2: [0, 1]}, ["a", "b", ""], [0.5, 1e-5, 0])
    '(a:0.5,b:0.00001);'
    """
    texts: list[str] = []
    for node, label in enumerate(labels):
        below = [
            f"{texts[child]}:{f'{lengths[child]:.7f}'.rstrip('0').rstrip('.')}"
            for child in children.get(node, [])
        ]
        texts.append(f"({','.join(below)}){label}" if below else label)
    return f"{texts[-1]};"


def quoted(name: str) -> str:
    """As a tip of a tree.

    >>> quoted("Zea_mays"), quoted("it's (new)")
    ('Zea_mays', "'it''s (new)'")
    """
    return name if re.fullmatch(r"[^\s()\[\]':;,]+", name) else "'" + name.replace("'", "''") + "'"
