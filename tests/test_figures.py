"""Finished results in Python and SQL, and their figures: on the user's axes, and as files."""

import io
import itertools
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import paradrift
from helpers import database_of, fasta, random_protein, read, run, write
from paradrift import figures
from paradrift._core.charts.of_genome import GenomeCharts
from paradrift._core.model.phylogeny.tree import Tree
from paradrift._core.model.turnover.parsimony import fewest_changes
from paradrift._core.named_tree import NamedTree
from paradrift._core.plots import meanings
from paradrift._core.plots.event_plots import draw_two_clocks
from paradrift._core.plots.species_tree import draw_gains_and_losses, draw_species_tree
from paradrift._core.report.export import export_all
from paradrift._core.store.database import connect
from paradrift._core.store.frames.gene_layout import Layout
from paradrift._core.store.load import symbol_table

slow = pytest.mark.slow


@pytest.fixture(scope="module")
def results(compared):
    return paradrift.load(compared.database.parent)


def axes():
    return Figure().subplots()


def color_of(artist):
    return to_hex(
        artist.get_color() if isinstance(artist, Line2D) else np.ravel(artist.get_facecolor())
    )


@slow
def test_load_gives_what_the_run_gave(results, compared):
    assert list(results) == results.answers["proteome"].tolist() == ["A", "B", "C", "D"]
    assert results.comparison.to_json() == compared.to_json()
    assert results["D"].to_json() == compared.genomes[3].to_json()
    for genome, answer in zip(compared.genomes, results.answers.itertuples(), strict=True):
        events, blocks, pairs = (
            one[one["proteome"] == genome.proteome]
            for one in (results.events, results.blocks, results.pairs)
        )
        ages = [one.age.value for one in genome.events]
        assert events["age"].tolist() == list(answer.event_ages) == ages
        assert pairs["is_paralog_pair"].sum() == genome.counts["paralog_pairs"]
        assert (
            pairs["event"].count()
            == events["pairs"].sum()
            == blocks.dropna(subset="event")["pairs"].sum()
        )
        adjusted = compared.adjusted_histories[genome.proteome].duplication_rate.value
        assert answer.adjusted_rate == adjusted or (
            adjusted is None and np.isnan(answer.adjusted_rate)
        )
        assert (answer.wgd_call, answer.alpha) == (genome.wgd.call, genome.clock.alpha.value)
    assert list(map(list, results.answers["placed_events"])) == [[2], [2], [], [1]]
    assert len(results.genes) == sum(one.counts["genes"] for one in compared.genomes)


@slow
def test_genes_of_event_takes_a_proteome_and_gives_places(results):
    def ask(name):
        return run(
            "sql",
            "genes_of_event",
            "--db",
            results.database,
            "--set",
            f"proteome={name}",
            "--format",
            "json",
        )

    listed = pd.read_json(io.StringIO(ask("D").stdout))
    pairs = results.pairs.query("proteome == 'D' and event == 1")
    columns = ["gene_a", "gene_b", "start_a", "start_b"]
    assert sorted(listed[columns].to_numpy().tolist()) == sorted(pairs[columns].to_numpy().tolist())
    assert "There is no genome named E." in ask("E").stderr


@slow
def test_mistakes_are_explained(results, analysed, tmp_path):
    for said, call in (
        ("holds no results", lambda: paradrift.load(tmp_path)),
        ("no genome named AA", lambda: results["AA"]),
        ("Say which genome", lambda: figures.history(results, ax=axes())),
        ("C has no whole-genome duplication", lambda: figures.ohnologs(results, "C", ax=axes())),
        ("A has no Ks", lambda: figures.ks(results, "A", ax=axes())),
        ("only once", lambda: figures.depth(results, "A", "A", ax=axes())),
        ("paradrift compare", lambda: figures.species_tree(analysed, ax=axes())),
    ):
        with pytest.raises(paradrift.ParadriftError, match=said):
            call()


@slow
def test_each_figure_draws_on_the_users_axes_and_nowhere_else(results, compared):
    arguments = dict.fromkeys(
        ["dot_plot", "circle", "block_ages", "history", "labels", "histogram", "ohnologs"], ("D",)
    )
    arguments |= dict.fromkeys(["pair_dot_plot", "depth"], ("D", "A"))
    style = dict(mpl.rcParams)
    for name in set(figures.__all__) - {"ks", "two_clocks", "lineage_ks", "retention"}:
        figure = Figure()
        other, mine = figure.subplots(2)
        assert getattr(figures, name)(results, *arguments.get(name, ()), ax=mine) is mine
        assert (mine.has_data(), other.has_data(), figure.legends) == (True, False, []), name
        assert mine.get_title("left").startswith(("D", "4 genomes"))
    assert dict(mpl.rcParams) == style
    dots = figures.pair_dot_plot(compared, "D", "A", ax=axes()).collections[0].get_offsets()
    anchors = compared.syntenic_pairs.query("proteome_a == 'A' and proteome_b == 'D'")
    assert (len(dots), len(set(dots[:, 0]))) == (len(anchors), anchors["gene_b"].nunique())


@slow
def test_an_event_has_one_colour_everywhere_and_nothing_else_has_it(results):
    """A's only event is the second on the tree."""
    tree = figures.species_tree(results, ax=axes())
    (mark,) = (line for line in tree.lines if line.get_gid() == "event-2")
    for draw in (
        figures.dot_plot,
        figures.circle,
        figures.block_ages,
        figures.history,
        figures.labels,
    ):
        keys = zip(*draw(results, "A", ax=axes()).get_legend_handles_labels(), strict=True)
        colors = {label: color_of(one) for one, label in keys}
        assert colors.pop("event 1 (2 on the tree)") == to_hex(mark.get_color())
        assert set(colors.values()).isdisjoint(map(to_hex, meanings.EVENT_COLORS))


@slow
def test_the_export_names_each_figure_and_puts_its_data_beside_it(analysed, tmp_path):
    written = list(export_all(analysed.database, tmp_path, "svg"))
    pictures = [path for path in written if path.suffix == ".svg"]
    assert {"simulated.dot_plot.svg", "simulated.circle.svg"} <= {one.name for one in pictures}
    for path in pictures:
        assert "simulated" in set(ElementTree.parse(path).getroot().itertext())
        assert "<image" not in path.read_text()
        assert len(pd.read_csv(path.with_suffix(".tsv"), sep="\t"))
    dots = pd.read_csv(tmp_path / "simulated.dot_plot.tsv", sep="\t")
    assert dots["event"].count() == analysed.events[0].pairs
    assert (tmp_path / "simulated.dot_plot.svg").read_text().count("<use ") >= 2 * len(dots)
    mine = write(tmp_path / "simulated.dot_plot.svg", "edited by hand")
    with pytest.raises(paradrift.ParadriftError, match="not from paradrift export"):
        list(export_all(analysed.database, tmp_path, "svg"))
    assert mine.read_text() == "edited by hand"


@slow
def test_the_command_exports_a_comparisons_figures(compared, tmp_path):
    finished = run("export", tmp_path, "--db", compared.database, "--figures", "pdf")
    assert finished.returncode == 0, finished.stderr
    for name in (
        "genomes.species_tree",
        "genomes.ribbons",
        "C.D.dot_plot",
        "C.D.depth",
        "A.history",
    ):
        assert (tmp_path / f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (tmp_path / f"{name}.tsv").exists()


@slow
def test_points_beyond_the_limit_become_an_image_the_most_numerous_first(analysed):
    with connect(analysed.database) as connection:
        chart = GenomeCharts(connection, "simulated").dot_plot()
    layers = [one for one in chart.figure().axes[0].collections if len(one.get_offsets()) > 1]
    sizes = sorted(len(one.get_offsets()) for one in layers)
    limited = chart.figure(sum(sizes) - 1).axes[0].collections
    assert not any(one.get_rasterized() for one in layers)
    assert [len(one.get_offsets()) for one in limited if one.get_rasterized()] == sizes[-1:]


@slow
def test_a_genome_without_paralogs_has_a_report_and_no_figures(tmp_path, caplog):
    rng = np.random.default_rng(0)
    genes = {f"g{n} chr=1 start={n + 1}": random_protein(rng, 90) for n in range(30)}
    found = paradrift.analyze(write(tmp_path / "lonely.faa", fasta(genes)), tmp_path)
    assert "no two genes were" in found.report.read_text("utf-8")
    assert [
        one for one in export_all(found.database, tmp_path / "files", "png") if one.suffix == ".png"
    ] == []
    assert "no paralogs" in caplog.text


def test_a_gain_is_shown_where_no_loss_can_be_told_and_short_trees_have_few_ticks():
    named = NamedTree(Tree.from_parents([2, 2], [0.036, 0.036, 0]), ["a", "b"])
    branches = pd.DataFrame({"branch": [1, 2, 3], "gains": [12, 7, None], "losses": np.nan})
    events = pd.DataFrame({"branch": []})
    draw_gains_and_losses(mine := axes(), named, branches, events)
    assert {one.get_text() for one in mine.texts} == {"a", "b", "+12", "+7"}
    draw_species_tree(mine := axes(), named, events, {})
    assert mine.get_xticks() == pytest.approx([0, 0.01, 0.02, 0.03])


def test_protein_age_against_ks_hides_no_point():
    nodes = pd.DataFrame({"ks": np.linspace(0, 3, 30), "age": [0, *np.geomspace(0.001, 80, 29)]})
    draw_two_clocks(mine := axes(), nodes)
    low, high = mine.get_ylim()
    heights = mine.collections[0].get_offsets()[:, 1]
    assert (len(heights), low < heights.min(), heights.max() < high) == (30, True, True)


@pytest.mark.parametrize(
    "order",
    [
        ["chrI", "chrII", "chrIII", "chrIV", "chrV", "chrIX", "chrX", "chrXI"],
        ["1A", "1B", "2A", "10A"],
        ["C", "D", "I", "L", "V", "X"],
    ],
)
def test_chromosomes_stand_in_their_usual_order_and_a_drafts_crumbs_together(order):
    contigs = [name for name in order for _ in range(100)] + [f"Contig{n}" for n in range(100)]
    connection = database_of({f"g{n}": 50 for n in range(len(contigs))}, [])
    connection.execute(
        "update proteins set chromosome = ?[protein_id + 1], start = -protein_id", [contigs]
    )
    layout = Layout.of(connection, 1)
    assert layout.segments["chromosome"].tolist() == [*order, "100 contigs"]
    assert layout.genes["place"].tolist() == list(range(1, len(contigs) + 1))
    assert layout.genes["gene"][0] == "g99"


@given(st.lists(st.integers(0, 3), min_size=4, max_size=4), st.booleans())
def test_no_other_sizes_need_fewer_changes(tips, is_balanced):
    tree = Tree.from_parents([4, 4, 5, 5, 6, 6] if is_balanced else [4, 4, 5, 6, 5, 6], [1] * 7)

    def changes(sizes):
        return np.abs(sizes[:-1] - sizes[tree.parent]).sum()

    found = fewest_changes(tree, np.array(tips)[:, None])[:, 0]
    every = (np.array([*tips, *inner]) for inner in itertools.product(range(4), repeat=3))
    assert (found[:4].tolist(), changes(found)) == (tips, min(map(changes, every)))


@pytest.mark.parametrize(
    ("header", "attributes", "symbol"),
    [
        ("p1", "ID=g1;Name=PHYA;locus_tag=AT1G09570", "PHYA"),
        ("p1", "ID=g1;Name=g1;gene=SSA1", "SSA1"),
        ("p1", "ID=g1;gene_name=a%3Bb", "a;b"),
        ("p1 kinase GN=CDC28", "ID=g1", "CDC28"),
    ],
)
def test_symbols_are_taken_from_annotations_and_headers(header, attributes, symbol, tmp_path):
    rows = f"c\t.\tgene\t1\t153\t.\t+\t.\t{attributes}\n"
    rows += "c\t.\tCDS\t1\t153\t.\t+\t0\tParent=g1;protein_id=p1\n"
    proteins = write(
        tmp_path / "a.faa", fasta({header: random_protein(np.random.default_rng(0), 50)})
    )
    proteome = read(proteins, gff=write(tmp_path / "genes.gff", f"##gff-version 3\n{rows}"))
    assert symbol_table(proteome)["symbol"].tolist() == [symbol]
