"""Exported files, read by the programs that they are for. Each test needs its program on PATH."""

import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from paradrift._core.report.export import export_all

pytestmark = pytest.mark.slow


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not on PATH")


@pytest.fixture(scope="module")
def folder(compared, tmp_path_factory):
    list(export_all(compared.database, folder := tmp_path_factory.mktemp("readers")))
    return folder


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr


def read(path):
    return pd.read_csv(path, sep="\t", index_col=0)


def commonest_depth(text, pattern):
    counts = {int(depth): int(genes.replace(",", "")) for depth, genes in re.findall(pattern, text)}
    return max(counts, key=counts.get)


@needs("orthogroup_gene_count.py")
def test_orthofinder_counts_the_same_genes(folder):
    run(folder, sys.executable, shutil.which("orthogroup_gene_count.py"), "Orthogroups.tsv")
    ours = read(folder / "Orthogroups.GeneCount.tsv").drop(columns="Total")
    assert read(folder / "Orthogroups.GeneCount.csv").equals(ours)


@needs("cafe5")
def test_cafe_reconstructs_the_families_on_the_tree(folder):
    run(
        folder,
        "cafe5",
        "-i",
        "cafe_counts.tsv",
        "-t",
        "cafe_tree.nwk",
        "-l",
        "0.002",
        "-c",
        "1",
        "-o",
        "cafe",
    )
    theirs, ours = read(folder / "cafe/Base_count.tab"), read(folder / "Orthogroups.GeneCount.tsv")
    theirs = theirs.rename(columns=lambda name: name.partition("<")[0])
    assert len(theirs) > 0.8 * len(ours)
    assert theirs[list("ABCD")].to_dict() == ours.loc[theirs.index, list("ABCD")].to_dict()


@needs("dissect_multiple_alignment")
def test_mcscanx_sees_the_triplication(folder):
    flags = ("-g", "C.D.gff", "-c", "C.D.collinearity", "-o", "depths")
    across = run(folder, "dissect_multiple_alignment", *flags).partition("Cross-genome")[2]
    assert commonest_depth(re.search(r"^aa.*", across, re.MULTILINE)[0], r"(\d+):(\d+)") == 3


@needs("jcvi")
def test_jcvi_sees_the_triplication(folder):
    text = run(folder, "jcvi", "compara.synteny", "depth", "C.D.anchors")
    of_c = text.partition("Genome C depths")[2].partition("Genome D")[0]
    assert commonest_depth(of_c, r"Depth (\d+): ([\d,]+)") == 3
