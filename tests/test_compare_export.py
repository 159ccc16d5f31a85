"""A comparison's files agree with its tables, and with each other."""

import pandas as pd
import pytest
from Bio import Phylo

from helpers import write
from paradrift import ParadriftError
from paradrift._core.report.export import export_all

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def folder(compared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    list(export_all(compared.database, folder))
    return folder


def read(path, **options):
    return pd.read_csv(path, sep="\t", **options)


def test_every_gene_is_in_one_orthogroup_or_unassigned_and_cafe_counts_them(compared, folder):
    groups, alone = (
        read(folder / f"Orthogroups{part}.tsv", index_col="Orthogroup", keep_default_na=False)
        for part in ("", "_UnassignedGenes")
    )
    for genome in compared.genomes:
        genes = ", ".join(filter(None, [*groups[genome.proteome], *alone[genome.proteome]])).split(
            ", "
        )
        assert len(genes) == len(set(genes)) == genome.counts["genes"]
    counts = read(folder / "cafe_counts.tsv", index_col="Family ID").drop(columns="Desc")
    assert counts.to_dict() == groups.map(lambda cell: cell.count("sim")).to_dict()
    assert counts.to_numpy().sum() == len(compared.orthogroups)


def test_cafes_tree_is_ultrametric_and_in_millions_of_years(compared, folder):
    assert (folder / "species_tree.nwk").read_text().strip() == compared.tree
    tree = Phylo.read(folder / "cafe_tree.nwk", "newick")
    assert len({round(tree.distance(tip), 9) for tip in tree.get_terminals()}) == 1
    assert tree.distance("A", "B") == pytest.approx(20)


def test_both_formats_of_a_pair_hold_its_anchors(compared, folder):
    mine = compared.syntenic_pairs.query("proteome_a == 'A' and proteome_b == 'C'")
    wanted = sorted(zip(mine["gene_a"], mine["gene_b"], strict=True))
    anchors = read(folder / "A.C.anchors", comment="#", header=None)
    assert sorted(zip(anchors[0], anchors[1], strict=True)) == wanted
    assert (folder / "A.C.anchors").read_text().count("###\n") == mine["block"].nunique()
    assert set(anchors[1]) <= set(read(folder / "C.bed", header=None)[3])
    # The two genomes use the same names for their genes, and MCScanX has one list for both.
    pairs = read(folder / "A.C.collinearity", comment="#", header=None)
    assert sorted(zip(pairs[1], pairs[2], strict=True)) == [
        (f"aa_{a}", f"bb_{b}") for a, b in wanted
    ]
    genes = read(folder / "A.C.gff", header=None)
    assert genes[1].is_unique
    assert genes[0].str.fullmatch(r"(aa|bb)\d\d?").all()
    assert set(genes[0]) == set(
        read(folder / "A.C.names.tsv").query("kind == 'chromosome'")["exported"]
    )
    assert {*pairs[1], *pairs[2]} <= set(genes[1])


def test_only_its_own_files_are_replaced(compared, folder, tmp_path):
    assert folder / "Orthogroups.tsv" in list(export_all(compared.database, folder))
    theirs = write(tmp_path / "Orthogroups.tsv", "Orthogroup\tA\tB\tC\tD\nOG0000000\tx\t\t\t\n")
    with pytest.raises(ParadriftError, match="not from paradrift export"):
        list(export_all(compared.database, tmp_path))
    assert "\tx\t" in theirs.read_text()
