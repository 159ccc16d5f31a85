"""The commands behind the nox sessions. Each returns the problems that it found."""

import argparse
import logging
import sys

from paradrift.errors import ParadriftError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m replication")
    commands = parser.add_subparsers(dest="command", required=True)
    figures = commands.add_parser("figures")
    figures.add_argument(
        "--keep-database", action="store_true", help="only redraw, while working on a figure"
    )
    verify = commands.add_parser("verify")
    verify.add_argument("names", nargs="*", help="only these organisms' own numbers")
    verify.add_argument("--record", action="store_true", help="accept the new values and verdicts")
    commands.add_parser("database", help="build the database if there is none")
    align = commands.add_parser("align")
    align.add_argument("names", nargs="*", help="genomes of data/genomes.tsv; all if none")
    align.add_argument("--check", action="store_true", help="compare with the snapshot")
    align.add_argument("--lists", action="store_true", help="only count with the gene lists")
    align.add_argument("--other-release", action="store_true", help="accept other checksums")
    calibrate = commands.add_parser("calibrate")
    calibrate.add_argument("--quick", action="store_true", help="repeat a part, and compare")
    commands.add_parser("bench").add_argument("cases", nargs="*", help="all if none")
    return parser


def _run(given: argparse.Namespace) -> list[str]:
    match given.command:
        case "figures":
            from replication.build import build_all

            build_all(given.keep_database)
        case "verify":
            from replication.verify import verify

            return verify(given.names, given.record)
        case "database":
            from replication.database import build_database
            from replication.paths import DATABASE

            if not DATABASE.exists():
                build_database(DATABASE)
        case "align":
            from replication import align, list_counts

            selection, problems = align.chosen(given.names), []
            if given.check and not given.lists:
                problems = align.check_snapshot(selection)
            elif not given.lists:
                align.make_snapshot(selection, given.other_release)
            return problems + list_counts.refresh(selection, given.other_release, given.check)
        case "calibrate":
            from replication.calibrate import calibrate

            return calibrate(given.quick)
        case "bench":
            from replication.bench import bench

            bench(given.cases)
    return []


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
