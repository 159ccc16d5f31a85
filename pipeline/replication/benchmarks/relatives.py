"""The sets of related genomes that `compare` is tried on, and what it finds in them."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from paradrift._core.inputs.formats.newick import parse_newick
from paradrift._core.named_tree import tree_of
from paradrift._core.report.comparison.words import depth_words
from paradrift._core.store.comparisons import comparison_numbers, read_comparison
from paradrift._core.store.database import connect
from paradrift.options import DATABASE_NAME
from paradrift.results import Comparison
from replication import paths
from replication.benchmarks.timing import PARADRIFT, THREADS, Row, timed
from replication.datasets.downloads import obtain
from replication.datasets.files import write_csv

PAIRS, EVENTS = paths.BENCH / "compared_pairs.csv", paths.BENCH / "compared_events.csv"
YEAST_CHECKS = paths.BENCH / "compared_yeasts.csv"
FOUR = (
    "Saccharomyces_cerevisiae",
    "Naumovozyma_castellii",
    "Kluyveromyces_lactis",
    "Lachancea_thermotolerans",
)


def _with_positions(stem: str, ending: str = "faa.gz") -> dict[str, str]:
    return {Path(file).name: file for file in (f"{stem}.{ending}", f"{stem}.positions.tsv.gz")}


_THALIANA = {
    "Arabidopsis_thaliana.faa.gz": "plants/Arabidopsis_thaliana.faa.gz",
    "Arabidopsis_thaliana.positions.tsv.gz": "positions/arabidopsis_TAIR10.tsv.gz",
}
# The files of the manifest, by the names under which each finds its companions.
SETS = {
    "Brassicaceae": _THALIANA
    | _with_positions("relatives/Arabidopsis_lyrata")
    | _with_positions("relatives/Brassica_rapa"),
    "eudicots": _THALIANA | _with_positions("relatives/Eudicot_ancestor_AEK"),
    "grasses": {
        "Zea_mays.faa.gz": "plants/Zea_mays.faa.gz",
        "Zea_mays.positions.tsv.gz": "positions/maize_order.tsv.gz",
        **_with_positions("genomes/Oryza_sativa"),
        **_with_positions("relatives/Oryza_brachyantha"),
    },
    "Saccharomyces": {"Saccharomyces_cerevisiae.cds.fna.gz": "cds/yeast.cds.fna.gz"}
    | _with_positions("relatives/Saccharomyces_paradoxus", "cds.fna.gz"),
}


def yeasts() -> dict[str, str]:
    """The file of each, by its name."""
    files = pd.read_csv(paths.MANIFEST, sep="\t").iloc[:, 0]
    return {Path(one).name.partition(".")[0]: one for one in files if one.startswith("yeasts/")}


def doubled_yeasts() -> set[str]:
    return {name for name, file in yeasts().items() if "post_wgd" in file}


def gather_files(folder: Path, files: dict[str, str]) -> Path:
    folder.mkdir()
    for name, file in files.items():
        shutil.copy(obtain(file), folder / name)
    return folder


def time_compare(inputs: Path, out: Path, *flags: str) -> Row:
    return timed(
        [*PARADRIFT, "compare", str(inputs), "--out", str(out), "--threads", str(THREADS), *flags]
    )


def found_in(out: Path) -> Comparison:
    with connect(out / DATABASE_NAME) as connection:
        return read_comparison(connection, comparison_numbers(connection)[0], with_genomes=False)


def compare_sets(folder: Path) -> Iterator[Row]:
    for name, files in SETS.items():
        time_compare(gather_files(folder / name, files), folder / f"{name}.out")
    store_findings({name: found_in(folder / f"{name}.out") for name in SETS})
    yield from ()


def store_findings(sets: dict[str, Comparison]) -> None:
    pairs = [
        {
            "first": pair.a.replace("_", " "),
            "second": pair.b.replace("_", " "),
            "depth": depth_words(pair) if pair.depth else pair.depth_note.rpartition(": ")[2],
            "orthologs": pair.orthologs,
            "in_blocks": pair.syntenic_orthologs,
            "age": pair.age.value,
            "Ks": pair.ks.value,
        }
        for found in sets.values()
        for pair in found.pairs
    ]
    events = [
        {
            "set": name,
            "carried_by": ", ".join(event.genomes).replace("_", " "),
            "copies": event.copies,
            "age": event.age.value,
            "subgenomes_kept": "; ".join(
                ", ".join(f"{share.value:.0%}" for share in one.retention) or "not told apart"
                for one in event.subgenomes
            ),
            "other_branch": event.other_branch
            and tree_of(found.branches).clade(event.other_branch - 1),
        }
        for name, found in sets.items()
        for event in found.events
    ]
    write_csv(pd.DataFrame(pairs), PAIRS)
    write_csv(pd.DataFrame(events), EVENTS)


def store_yeast_checks(found: Comparison) -> None:
    doubled = doubled_yeasts()
    accepted = parse_newick(obtain("relatives/yeast_tree.nwk").read_text()).lengths
    clades = [clade for clade in accepted if 1 < len(clade) < len(yeasts())]
    ours = parse_newick(found.tree).lengths
    mixed, alike = (
        [one for one in found.pairs if ((one.a in doubled) != (one.b in doubled)) == is_mixed]
        for is_mixed in (True, False)
    )
    checks = {
        "clades of the accepted, rooted tree that are found": [clade in ours for clade in clades],
        "events found that are a doubling of exactly the doubled species": [
            set(one.genomes) == doubled and one.copies == 2 for one in found.events
        ],
        "pairs of a doubled and an undoubled species that are 2:1": [
            one.depth == (1 + (one.a in doubled), 1 + (one.b in doubled)) for one in mixed
        ],
        "other pairs that are 1:1": [one.depth == (1, 1) for one in alike],
    }
    rows = [{"check": text, "right": sum(held), "of": len(held)} for text, held in checks.items()]
    write_csv(pd.DataFrame(rows), YEAST_CHECKS)
