"""The commands behind the nox sessions. Each returns the problems that it found."""

import argparse
import logging
import sys
from importlib import import_module

from paradrift.errors import ParadriftError

_CALIBRATIONS = ("histogram", "histories", "clock", "events", "placement", "rates", "gene_trees")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m replication")
    commands = parser.add_subparsers(dest="command", required=True)
    figures = commands.add_parser("figures")
    figures.add_argument("--keep-database", action="store_true", help="skip the fits")
    figures.add_argument("--keep-tables", action="store_true", help="only draw the stored tables")
    verify = commands.add_parser("verify")
    verify.add_argument("names", nargs="*", help="only these organisms' own numbers")
    verify.add_argument("--record", action="store_true", help="accept the new values and verdicts")
    commands.add_parser("database", help="build the database if it is missing or stale")
    data = commands.add_parser("data")
    data.add_argument("files", nargs="*", help="files of data/manifest.tsv; all if none")
    data.add_argument("--other-release", action="store_true", help="accept other checksums")
    align = commands.add_parser("align")
    align.add_argument("names", nargs="*", help="genomes of data/genomes.tsv; all if none")
    align.add_argument("--check", action="store_true", help="compare with the snapshot")
    part = align.add_mutually_exclusive_group()
    part.add_argument("--lists", action="store_true", help="only count with the gene lists")
    part.add_argument("--sites", action="store_true", help="only count site patterns, gaps and Ks")
    part.add_argument("--peers", action="store_true", help="only run IQ-TREE, PAML and MAFFT")
    part.add_argument("--relatives", action="store_true", help="only search between the relatives")
    align.add_argument("--other-release", action="store_true", help="accept other checksums")
    calibrate = commands.add_parser("calibrate")
    calibrate.add_argument("only", nargs="?", choices=_CALIBRATIONS, help="all if none")
    calibrate.add_argument("--quick", action="store_true", help="repeat a part, and compare")
    commands.add_parser("bench").add_argument("cases", nargs="*", help="all if none")
    return parser


def _run(given: argparse.Namespace) -> list[str]:
    match given.command:
        case "figures":
            from replication.outputs.build import build_all, draw_all

            if given.keep_tables:
                draw_all()
            else:
                build_all(given.keep_database)
        case "verify":
            return _verify(given.names, given.record)
        case "database":
            from replication.paths import DATABASE
            from replication.study.freshness import is_fresh

            if not is_fresh(DATABASE):
                from replication.study.database import build_database

                build_database(DATABASE)
        case "data":
            from replication.datasets.downloads import obtain_all

            return obtain_all(given.files, given.other_release)
        case "align":
            return _align(given)
        case "calibrate":
            names = [given.only] if given.only else _CALIBRATIONS
            chosen = [import_module(f"replication.calibration.{name}") for name in names]
            return [problem for method in chosen for problem in method.calibrate(given.quick)]
        case "bench":
            from replication.benchmarks.bench import bench

            bench(given.cases)
    return []


def _verify(names: list[str], record: bool) -> list[str]:
    from replication import paths
    from replication.ledger import own_results, verify
    from replication.outputs import computed, staleness
    from replication.study.database import build_database

    if names:
        some, problems = verify.verify_organisms(names, record)
        return problems + staleness.stale_entries(some)
    tables = computed.compute_tables(build_database(paths.DATABASE))
    return [
        *verify.verify_ledger(tables[paths.LEDGER], record),
        *verify.verify_results(own_results.judge_results(tables), record),
        *staleness.stale_outputs(tables),
    ]


def _align(given: argparse.Namespace) -> list[str]:
    from replication.datasets import align, check, compared, list_counts, site_counts

    if given.peers:
        from replication.datasets import iqtree, orthologs, paml

        iqtree.refresh()
        orthologs.refresh()
        paml.refresh()
        return []
    if given.relatives:
        if given.check or given.names:
            return ["--relatives searches all the pairs anew, and takes neither names nor --check."]
        compared.refresh(given.other_release)
        return []
    selection, problems = align.chosen(given.names), []
    if not (given.lists or given.sites):
        if given.check:
            from replication.ledger.published_claims.organisms import judge_organisms

            problems = check.check_snapshot(selection, judge_organisms)
        else:
            align.make_snapshot(selection, given.other_release)
    for counts, is_left_out in ((site_counts, given.lists), (list_counts, given.sites)):
        if not is_left_out:
            problems += counts.refresh(selection, given.other_release, given.check)
    if not (given.names or given.check or given.lists or given.sites):
        compared.refresh(given.other_release)
    return problems


def main() -> None:
    logging.basicConfig(format="%(message)s")
    logging.getLogger("replication").setLevel(logging.INFO)
    try:
        problems = _run(_parser().parse_args())
    except ParadriftError as error:
        problems = [str(error)]
    if problems:
        sys.exit("\n".join(f"Error: {problem}" for problem in problems))


if __name__ == "__main__":
    main()
