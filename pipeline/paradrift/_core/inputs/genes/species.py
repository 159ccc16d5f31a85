"""Whether one file holds several species, whose orthologs would pass for paralogs."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from paradrift._core.inputs.records import Notes, Protein
from paradrift._core.wording import a_few

_SAMPLE = 3_000
_FEWEST = 5
# Of the proteins. Organelles and plasmids stay below the first, and mere prefixes need more.
_NAMED_SHARE, _PREFIX_SHARE = 0.05, 0.25
_NAME = re.compile(
    r"\[organism=([^\]]+)\]|\s(?:OS|Tax)=(.+?)(?:\s\w+=|$)|[\s;](?:organism|species)=([^\s;|]+)"
    r"|\s\[(\[?[A-Z][a-z]+\]? (?:sp\.|[a-z]{3,})[^\[\]=:]*(?::[^\[\]]*)?)\]$"
)
_PREFIX = re.compile(
    r"^(ENS[A-Z]*?)[PTG]\d{11}|^jgi\|([^|]+)\||^([A-Za-z]\w{2,})\|"
    r"|^(?!(?i:chr|scaf|contig|ctg))([A-Z][A-Z0-9]{2,11})_(?:RS)?\d{5}(?![\d_])"
)
_DATABASES = {"lcl", "gnl", "ref", "emb", "dbj", "pir", "prf", "pdb", "tpg", "tpe", "tpd"}


def warn_of_species(proteins: Sequence[Protein], notes: Notes) -> None:
    sample = proteins[:: len(proteins) // _SAMPLE + 1]
    if names := _large_groups(sample, _named, _NAMED_SHARE):
        finding = f"The file names {len(names)} organisms ({a_few(names)})."
    elif not any(map(_named, sample)) and (names := _large_groups(sample, _prefix, _PREFIX_SHARE)):
        finding = f"The IDs have {len(names)} prefixes ({a_few(names)}), as if of several species."
    else:
        return
    notes.warnings.append(
        f"{finding} If it holds more than one species, their orthologs count as paralogs, and their "
        "split as a whole-genome duplication. Give each a file of its own, for 'paradrift compare'."
    )


def _large_groups(
    proteins: Sequence[Protein], label: Callable[[Protein], str | None], share: float
) -> list[str]:
    """Nothing, unless there are two."""
    counts = Counter(filter(None, map(label, proteins)))
    large = [name for name, n in counts.most_common() if n >= max(_FEWEST, share * len(proteins))]
    # A species and one of its strains are the same organism.
    apart = [one for one in large if not any(other.startswith(f"{one} ") for other in large)]
    return apart if len(apart) > 1 else []


def _named(protein: Protein) -> str | None:
    if protein.description.startswith("MULTISPECIES"):  # RefSeq names a whole clade
        return None
    match = _NAME.search(f" {protein.description}")
    return protein.evidence.organism or (match[match.lastindex or 0] if match else None)


def _prefix(protein: Protein) -> str | None:
    match = _PREFIX.match(protein.name)
    prefix = match[match.lastindex or 0] if match else None
    return None if prefix in _DATABASES else prefix
