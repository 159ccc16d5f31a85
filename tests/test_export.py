import re
import shutil

import pandas as pd
import pytest

import paradrift
from helpers import run, write
from paradrift._core.report.export import export_all
from paradrift.errors import ParadriftError

HEADER = r"## Alignment \d+: score=[\d.]+ e_value=\S+ N=(\d+) (\S+)&(\S+) (plus|minus)"


def read(path, **options):
    return pd.read_csv(path, sep="\t", **options)


def test_the_blocks_and_genes_are_in_mcscanxs_formats_and_agree(analysed, tmp_path):
    finished = run("export", tmp_path / "new", "--db", analysed.database.parent)
    assert len(finished.stdout.splitlines()) == 7
    files = {path.name.partition(".")[2]: path for path in (tmp_path / "new").iterdir()}
    genes = read(files["gff"], names=["chromosome", "gene", "start", "end"]).set_index("gene")
    assert len(genes) == analysed.counts["genes"]
    assert (genes["start"] <= genes["end"]).all()
    head, *blocks = re.split(r"^(?=## Alignment)", files["collinearity"].read_text(), flags=re.M)
    assert len(head.splitlines()) == 11
    found = set()
    for block in blocks:
        title, *lines = block.splitlines()
        size, *chromosomes, strand = re.fullmatch(HEADER, title).groups()
        sides = [genes.loc[[line.split("\t")[side] for line in lines]] for side in (1, 2)]
        assert [set(side["chromosome"].astype(str)) for side in sides] == [{c} for c in chromosomes]
        assert (len(lines), sides[0]["start"].is_monotonic_increasing) == (int(size), True)
        assert (sides[1]["start"].iloc[-1] > sides[1]["start"].iloc[0]) == (strand == "plus")
        found |= {tuple(sorted(pair)) for pair in zip(sides[0].index, sides[1].index, strict=True)}
    pairs = read(files["pairs.tsv"])
    assert found == set(map(tuple, pairs.dropna(subset="block").to_numpy()[:, :2]))
    assert pairs["is_paralog_pair"].sum() == analysed.counts["paralog_pairs"]
    classes = read(files["classes.tsv"])
    assert set(classes.query("`class` == 'collinear'")["gene"]) == {g for two in found for g in two}
    assert len(read(files["families.tsv"])) == analysed.counts["genes_with_paralogs"]


def test_an_export_replaces_its_own_files_and_no_others(analysed, tmp_path):
    assert list(export_all(analysed.database, tmp_path / "a")) == list(
        export_all(analysed.database, tmp_path / "a")
    )
    annotation = write(tmp_path / "b" / f"{analysed.proteome}.gff", "chr1\tmine\tgene\t1\t9\n")
    with pytest.raises(ParadriftError, match="not from paradrift export"):
        list(export_all(analysed.database, annotation.parent))
    assert list(annotation.parent.iterdir()) == [annotation]
    assert "mine" in annotation.read_text()


def test_users_text_stays_text_and_without_positions_there_are_only_tables(planted, tmp_path):
    hostile = write(tmp_path / "-a b'.faa", planted.read_text().replace(">a", ">=a"))
    database = paradrift.analyze(hostile, tmp_path / "out").database
    paradrift.analyze(shutil.copy(planted, tmp_path / "_A_b_.faa"), database.parent)
    names = [path.name for path in export_all(database, tmp_path / "files")]
    assert (len(names), names[1], names[6]) == (10, "_a_b_.classes.tsv", "_A_b__.classes.tsv")
    classes = read(tmp_path / "files" / names[1]).set_index("gene")["class"]
    assert (pd.isna(classes["'=a1"]), classes["single0"]) == (True, "singleton")
