"""Which column of a gene map names the loci. Titles suggest it, and the proteins must agree."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise

from paradrift._core.inputs.formats.headers import is_name
from paradrift._core.inputs.genes.kinship import Kinship, kinship, poll
from paradrift._core.inputs.records import Protein
from paradrift._core.inputs.tables.table_layout import Table
from paradrift._core.wording import a_few

_CHROMOSOME = re.compile(r"chr|scaf|contig|ctg", re.IGNORECASE)
_PROPERTY = re.compile(
    r"type|descr|product|strand|chrom|scaffold|contig|length|count|content|source|status|famil"
    r"|(?<![a-z])(?:start|end|stop|chr|version|go)(?![a-z])"
)
# The likeliest first. Symbols come after the IDs, as paralogs may share one.
_TITLES = (
    r"(?:gene|locus).*(?:id|tag|accession)(?![a-z])|^parent$",
    r"^\W*(?:genes?|locus)$",
    r"gene|locus|symbol",
    r"^(?!.*(?:transcript|protein|isoform|mrna|^tx))",
    r"",
)
_SURE_TITLES = 2
_CROWDED = 8  # proteins to a name, which few genomes have as isoforms
_POLLED = 200
_MAX_COLUMNS = 30
_VOTE = {Kinship.ISOFORMS: 1, Kinship.IDENTICAL: 0, Kinship.CLOSE: 0}

_Genes = dict[str, str]  # by the protein's name


def gene_column(table: Table, proteins: Mapping[str, Protein]) -> int:
    others = table.filled_columns()[:_MAX_COLUMNS]
    if not others:
        raise table.file.error("a gene map needs two columns: the protein and its gene.")
    titles = {one: "".join(table.header[one : one + 1]).lower() for one in others}
    ranks = {one: _rank(title) for one, title in titles.items() if not _is_property(title)}
    if min(ranks.values(), default=len(_TITLES)) > _SURE_TITLES and _holds_places(table, others):
        raise table.file.error(
            "this is a table of chromosomes and coordinates, such as BED, and names no genes. "
            "Give it as --positions."
        )
    named = {one: _genes(table, one) for one in sorted(ranks, key=ranks.__getitem__)}
    fit = [one for one, genes in named.items() if genes and not _is_category(genes, proteins)]
    if not fit:
        seen = (titles[one] or table.rows[0][1].cell(one) for one in others)
        raise table.file.error(
            f"none of its other columns ({a_few(seen)}) names genes: they describe them, or give one "
            "value to many unrelated proteins. Add a column of gene IDs."
        )
    best, *rivals = fit
    for rival in rivals:
        if ranks[best] >= _SURE_TITLES or ranks[rival] == ranks[best]:
            gain = _worth(named[rival], named[best], proteins)
            best = rival if gain > _worth(named[best], named[rival], proteins) else best
    return best


def _is_property(title: str) -> bool:
    is_id = re.search(_TITLES[0], title) and "famil" not in title
    return bool(_PROPERTY.search(title)) and not is_id


def _rank(title: str) -> int:
    return next(rank for rank, pattern in enumerate(_TITLES) if re.search(pattern, title))


def _genes(table: Table, column: int) -> _Genes:
    cells = ((row[table.keys[0]], row.cell(column)) for _, row in table.rows)
    return {protein: gene for protein, gene in cells if is_name(gene)}


def _groups(genes: _Genes) -> list[list[str]]:
    groups = defaultdict(list)
    for protein, gene in genes.items():
        groups[gene].append(protein)
    return list(groups.values())


def _is_category(genes: _Genes, proteins: Mapping[str, Protein]) -> bool:
    """Such as a biotype, a strand or a chromosome."""
    groups = _groups(genes)
    if len(genes) <= _CROWDED * len(groups) and max(map(len, groups)) <= max(
        len(genes) / 2, _CROWDED
    ):
        return False
    large = [group[:: len(group) // 4 + 1] for group in groups if len(group) > _CROWDED]
    votes = poll([proteins[name] for name in group] for group in large)
    return votes[Kinship.UNKNOWN] > votes.total() / 2


def _worth(genes: _Genes, other: _Genes, proteins: Mapping[str, Protein]) -> float:
    """The isoforms that only the first of two columns joins, less the other proteins that it does."""
    pairs = [
        (a, b)
        for group in _groups(genes)
        for a, b in pairwise(group)
        if a not in other or other[a] != other.get(b)
    ]
    sample = pairs[:: len(pairs) // _POLLED + 1]
    votes = (_VOTE.get(kinship(proteins[a].sequence, proteins[b].sequence), -1) for a, b in sample)
    return sum(votes) * len(pairs) / max(len(sample), 1)


def _holds_places(table: Table, columns: list[int]) -> bool:
    """Whether two columns of numbers follow one whose names each cover many separate spans."""
    numbers = [column for column in columns[1:4] if table.has_numbers(column)][:2]
    if len(numbers) < 2:
        return False
    names = table.values(columns[0])
    is_bed = columns[0] == 0 and numbers == [1, 2] and table.keys == [3]
    return is_bed or len(names) < len(table.rows) / 5 or all(map(_CHROMOSOME.match, names))
