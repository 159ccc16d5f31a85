"""Learning how a file names its isoforms, when no known rule tells.

Neighbours that share an end suggest schemes: a counter in the ID, or a field of the header. A
scheme is taken only if the groups that it makes, across the file, are mostly isoforms.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, takewhile
from operator import attrgetter
from typing import NamedTuple

from paradrift._core.inputs.genes.kinship import Kinship, is_mostly_isoforms, kinship, poll
from paradrift._core.inputs.records import Claim, Notes, Protein, Trust
from paradrift._core.wording import a_few

_END = 10
_SUGGESTING_PAIRS = 200
_TRIED_SCHEMES = 8
_ID_SHARE, _FIELD_SHARE = 0.4, 0.6  # of the polled pairs, that must be isoforms
_COUNTED = "the ID less its isoform number"
_MEAN_GROUP = 12  # no genome has more isoforms to a gene
_COUNTER = re.compile(r"(\d{1,3}(?!\d)|[A-Za-z](?![A-Za-z]))(.*)")
_MARK = re.compile(r"[\W_][A-Za-z]*[\W_]?$")
_KEYED = re.compile(r"(?<![\w.])([A-Za-z]\w*[=:])([^\s;|\],]+)")
_GENE_KEY = re.compile(r"gene|loc|parent", re.IGNORECASE)
_LIKE_AN_ID = re.compile(r"[A-Za-z].*\d")
_FIELDS = 8


class _Scheme(NamedTuple):
    """The first group of `pattern` is the same for isoforms."""

    rule: str
    pattern: str
    is_of_id: bool


_REPEATED_ID = _Scheme("the repeated ID", "(.*)", True)


def guess_claims(proteins: Sequence[Protein], notes: Notes) -> None:
    """Claim genes for those of the proteins that follow a scheme. A file may mix several."""
    suggested = Counter(
        scheme
        for pair in _likely_isoforms(proteins)
        for scheme in chain(_of_ids(*pair), _of_words(*pair), _of_fields(*pair))
    )
    # Among thousands of records, a pair or two fit some scheme by chance.
    fewest = min(5, 1 + len(proteins) // 100)
    tried = [scheme for scheme, count in suggested.most_common(_TRIED_SCHEMES) if count >= fewest]
    votes = {scheme: _votes(_groups(scheme, proteins)) for scheme in tried}
    # The scheme that joins the most isoforms, and the least else, has the first choice.
    tried.sort(key=lambda one: votes[one].total() - 2 * votes[one][Kinship.ISOFORMS])
    free = proteins
    for scheme in tried:
        groups = _groups(scheme, free)
        found = votes[scheme] if free is proteins else _votes(groups)
        if is_mostly_isoforms(found, _ID_SHARE if scheme.is_of_id else _FIELD_SHARE):
            for gene, members in groups.items():
                for protein in members:
                    protein.evidence.claim = Claim(gene, scheme.rule, Trust.GUESS)
            free = [protein for protein in free if not protein.evidence.claim]
        elif scheme.rule == _COUNTED and found[Kinship.IDENTICAL] > max(2, 0.8 * found.total()):
            names = (one.name for group in groups.values() if len(group) > 1 for one in group)
            notes.warnings.append(
                f"IDs that differ only in a last number or letter have identical proteins "
                f"({a_few(names)}), so the file cannot tell isoforms from copies. They count as "
                "copies; if they are isoforms, add --gff, --gene-map or --gene-pattern."
            )
            break


def _votes(groups: dict[str, list[Protein]]) -> Counter[Kinship]:
    is_crowded = sum(map(len, groups.values())) > _MEAN_GROUP * len(groups)
    return Counter() if is_crowded else poll(groups.values())


def _likely_isoforms(proteins: Sequence[Protein]) -> Iterator[tuple[Protein, Protein]]:
    """Neighbours in the file, by name or by sequence that share an end and differ in no site."""
    orders = (proteins, *(sorted(proteins, key=attrgetter(by)) for by in ("name", "sequence")))
    pairs = {
        frozenset((id(a), id(b))): (a, b)
        for order in orders
        for a, b in pairwise(order)
        if (a.sequence[:_END] == b.sequence[:_END] or a.sequence[-_END:] == b.sequence[-_END:])
    }
    for first, second in list(pairs.values())[:: len(pairs) // _SUGGESTING_PAIRS + 1]:
        if kinship(first.sequence, second.sequence) in (Kinship.ISOFORMS, Kinship.IDENTICAL):
            yield first, second


def _of_ids(first: Protein, second: Protein) -> Iterator[_Scheme]:
    short, long = sorted((_id(first), _id(second)), key=len)
    if short == long:
        yield _REPEATED_ID
        return
    stem = _common_start([short, long])
    if stem == short and (added := re.fullmatch(r"([\W_][A-Za-z]*)\d{1,3}", long[len(stem) :])):
        stem += added[1]
    elif long[len(stem)].isdecimal():
        stem = stem.rstrip("0123456789")
    if len(stem) < 2 or not (counter := _COUNTER.fullmatch(long[len(stem) :])):
        return
    before = r"\d" if stem[-1].isdecimal() else re.escape(stem[-1])
    kind = r"\d{1,3}" if counter[1].isdecimal() else "[A-Za-z]"
    # What follows the counter may vary in its numbers, as versions do.
    tail = r"\d+".join(map(re.escape, re.split(r"\d+", counter[2])))
    yield _Scheme(_COUNTED, rf"(.+{before}){kind}{tail}$", True)


def _of_words(first: Protein, second: Protein) -> Iterator[_Scheme]:
    """The gene may be the first or last words of the ID, whatever the others are."""
    words = [re.split(r"[._:-]", protein.name) for protein in (first, second)]
    for step, end in ((1, "first"), (-1, "last")):
        pairs = zip(words[0][::step], words[1][::step], strict=False)
        shared = [one for one, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
        if any(map(str.isdecimal, "".join(shared))) and words[0] != words[1]:
            run = rf"((?:[^._:-]*[._:-]){{{len(shared) - 1}}}[^._:-]+)"
            pattern = rf"{run}(?:[._:-]|$)" if step == 1 else rf"(?:.*[._:-])?{run}$"
            yield _Scheme(f"the {end} part of the ID", pattern, True)


def _of_fields(first: Protein, second: Protein) -> Iterator[_Scheme]:
    for key, value in _KEYED.findall(first.description):
        if key + value in second.description and (_GENE_KEY.search(key) or _is_id(value)):
            yield _Scheme(f"the {key} field", rf".*?(?<![\w.]){key}([^\s;|\],]+)", False)
    fields = (re.split(r"[\s|]+", protein.header)[:_FIELDS] for protein in (first, second))
    for index, (one, other) in enumerate(zip(*fields, strict=False)):
        if one == other and _is_id(one) and not _KEYED.search(one) and first.name != second.name:
            pattern = rf"(?:[^\s|]+[\s|]+){{{index}}}([^\s|]*\d[^\s|]*)"
            yield _Scheme(f"field {index + 1} of the header", pattern, False)


def _common_start(words: list[str]) -> str:
    first, last = min(words, default=""), max(words, default="")
    return next((first[:i] for i, letter in enumerate(first) if letter != last[i]), first)


def _id(protein: Protein) -> str:
    return protein.evidence.repeats or protein.name


def _is_id(word: str) -> bool:
    return bool(_LIKE_AN_ID.search(word[:100]))


def _groups(scheme: _Scheme, proteins: Sequence[Protein]) -> dict[str, list[Protein]]:
    pattern = re.compile(scheme.pattern)
    groups, others = defaultdict(list), []
    for protein in proteins:
        if match := pattern.match(_id(protein) if scheme.is_of_id else protein.header):
            groups[match[1]].append(protein)
        else:
            others.append(protein)
    if not scheme.is_of_id:  # a word that few headers have is part of a product's name
        return groups if len(others) < len(proteins) / 2 or "=" in scheme.rule else {}
    if scheme is _REPEATED_ID:
        return {name: group for name, group in groups.items() if len(group) > 1}
    if scheme.rule != _COUNTED:
        return groups
    mark = _MARK.search(_common_start([stem[::-1] for stem in groups])[::-1])
    genes = {
        (stem.removesuffix(mark[0]) if mark and len(groups) > 1 else stem.rstrip("._-"))
        or stem: group
        for stem, group in groups.items()
    }
    for protein in others:  # the first isoform often has no number
        if protein.name in genes:
            genes[protein.name].append(protein)
    return genes
