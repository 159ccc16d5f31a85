"""Haplotigs and whole second copies are found and set aside, and young polyploids are not."""

import numpy as np
import pytest

import paradrift
from drafts import disguised, in_contigs, some_contigs, with_copies
from helpers import fasta, mutate, write
from paradrift._core.model.arrays import Pairs
from paradrift._core.model.assembly.haplotigs import find_haplotigs
from paradrift._core.model.synteny.anchors import GeneOrder
from paradrift._core.report.export import export_all
from paradrift._core.store.database import connect, frame
from replication.calibration.polyploids import Polyploid, Round, simulate_order


def order_of(*rounds):
    return simulate_order(Polyploid(1_200, rounds, family_spread=0.8, gene_spread=0.3), seed=1)


@pytest.fixture(scope="module")
def plain():
    return order_of()


@pytest.mark.parametrize(
    ("contigs", "share", "divergence", "finding"),
    [
        (20, 0, 0, "single"),
        (20, 0.15, 0.015, "haplotigs"),
        (150, 0.3, 0.02, "haplotigs"),
        (0, 1, 0.01, "whole_copy"),
        (100, 1, 0.02, "whole_copy"),
        (0, 1, 0.05, "polyploid"),
    ],
)
def test_second_copies_are_found_and_no_first_one(plain, contigs, share, divergence, finding):
    rng = np.random.default_rng(contigs)
    draft = in_contigs(plain, contigs, rng)
    is_copied = some_contigs(draft, share, rng) & (rng.random(len(draft.start)) > 0.05)
    found = find_haplotigs(with_copies(draft, is_copied, divergence, rng))
    assert found.finding == finding
    expected = is_copied.sum() * (finding != "polyploid")
    assert found.is_spare.sum() == pytest.approx(expected, rel=0.05)  # scraps may be missed
    assert found.duplicated_share.value == pytest.approx(expected / len(is_copied), abs=0.06)
    genes = len(is_copied)
    assert not np.any(found.is_spare[:genes][is_copied] & found.is_spare[genes:])


@pytest.mark.parametrize(
    "event", [Round(0.025, 2, 0.9), Round(0.005, 2, 0.25), Round(0.015, 3, 0.9)]
)
def test_a_young_polyploid_has_haplotigs_only_if_it_is_given_some(event):
    rng = np.random.default_rng(0)
    draft = in_contigs(order_of(event), 30, rng)
    assert find_haplotigs(draft).finding == "polyploid"
    is_copied = some_contigs(draft, 0.2, rng)
    found = find_haplotigs(with_copies(draft, is_copied, 0.0005, rng))
    assert found.is_spare.sum() == pytest.approx(is_copied.sum(), rel=0.15)


@pytest.mark.parametrize(
    ("first", "second", "finding"),
    [
        (range(440, 500), range(500, 560), "haplotigs"),  # one contig's end is the next one's start
        (range(440, 500), range(899, 839, -1), "haplotigs"),
        (range(440, 500), range(840, 900), "single"),  # two telomeres
        (range(200, 260), range(600, 660), "single"),  # a duplicated segment
    ],
)
def test_only_copies_that_stop_with_their_contigs_are_haplotigs(first, second, finding):
    same = np.ones(60)
    pairs = Pairs(np.array(first), np.array(second), same, same, same, 300 * same, 600 * same, same)
    order = GeneOrder(np.repeat([0, 1], [500, 400]), np.arange(900), np.full(900, 300), pairs)
    found = find_haplotigs(order)
    assert (found.finding, found.is_spare.sum()) == (finding, 60 * (finding == "haplotigs"))
    assert np.flatnonzero(find_haplotigs(order, is_forced=True).is_spare).tolist() == sorted(second)


def test_the_same_copies_are_set_aside_under_any_names(plain):
    rng = np.random.default_rng(0)
    draft = in_contigs(plain, 40, rng)
    order = with_copies(draft, some_contigs(draft, 0.3, rng) & (draft.start % 7 > 0), 0.01, rng)
    other, old = disguised(order, rng)
    assert np.array_equal(find_haplotigs(other).is_spare, find_haplotigs(order).is_spare[old])


def draft_of(proteome, path, twice, has_places=True):
    """In ten contigs, of which those in `twice` stand again with about 1% changed."""
    rng, records = np.random.default_rng(0), {}
    for rank, (name, sequence) in enumerate(proteome):
        contig = 10 * rank // len(proteome)
        records[name + f" chr=ctg{contig} start={rank + 1}" * has_places] = sequence
        if contig in twice and rank % 20:
            place = f" chr=<alt>{contig} start={rank + 1}" * has_places
            records[f"alt{name}{place}"] = mutate(rng, sequence, len(sequence) // 100)
    return write(path, fasta(records))


def in_order(path):
    records = [one.split(maxsplit=1) for one in path.read_text().split(">")[1:]]
    parsed = [(name, *rest.split("\n", 1)) for name, rest in records]
    parsed.sort(key=lambda one: int(one[1].rpartition("start=")[2]))
    return [(name, sequence.replace("\n", "")) for name, _, sequence in parsed]


@pytest.mark.slow
def test_haplotigs_are_named_and_move_nothing_but_the_published_recipe(simulated_fasta, tmp_path):
    genes = in_order(simulated_fasta)
    plain = paradrift.analyze(draft_of(genes, tmp_path / "plain.faa", ()), tmp_path / "plain")
    path = draft_of(genes, tmp_path / "draft.faa", (1, 4, 5))
    found, kept = (
        paradrift.analyze(path, tmp_path / "out", haplotypes=h) for h in ("auto", "keep")
    )
    assert (plain.assembly.verdict, "haplo" in str(plain.warnings) + plain.wgd.evidence) == (
        "single",
        False,
    )
    assembly = found.to_json()["assembly"]
    assert (assembly["verdict"], assembly["contigs"]) == (
        "haplotigs",
        ["<alt>1", "<alt>4", "<alt>5"],
    )
    assert assembly["duplicated_share"]["value"] == pytest.approx(0.3, abs=0.01)
    assert "haplotigs" in found.warnings[0]
    assert found.events[0].age.value == pytest.approx(plain.events[0].age.value, rel=0.01)
    assert found.history.duplication_rate.value == pytest.approx(
        plain.history.duplication_rate.value, rel=0.01
    )
    assert found.history.young_duplications == plain.history.young_duplications
    assert (found.published, found.counts) == (kept.published, kept.counts)
    assert kept.history.young_duplications > plain.history.young_duplications + 150
    assert (kept.assembly.verdict, kept.assembly.genes_set_aside) == ("haplotigs", 0)
    classes = found.gene_classes.set_index("gene")["class"]
    assert set(classes[classes.index.str.startswith("alt")]) == {"haplotig"}
    assert classes[plain.gene_classes["gene"]].tolist() == plain.gene_classes["class"].tolist()
    family = found.families.set_index("gene")["family"]
    assert (
        family[found.dated_duplications["gene_a"]].tolist()
        == found.dated_duplications["family"].tolist()
    )
    assert "<alt>" not in kept.report.read_text("utf-8")
    with connect(kept.database) as connection:
        twins = frame(connection, "select twin_chromosome from haplotigs order by chromosome")
    assert twins["twin_chromosome"].tolist() == ["ctg1", "ctg4", "ctg5"]
    assert "draft.haplotigs.tsv" in {
        one.name for one in export_all(kept.database, tmp_path / "files")
    }


@pytest.mark.slow
def test_a_whole_second_copy_is_no_doubling_unless_the_user_says_so(tmp_path):
    genes = list(paradrift.simulate(500, 100, 1, 0.1, seed=1).sequences.items())
    path = draft_of(
        [(name.split()[0], one) for name, one in genes], tmp_path / "two.faa", range(10)
    )
    found = {
        one: paradrift.analyze(path, tmp_path, haplotypes=one)
        for one in ("auto", "collapse", "keep")
    }
    assert {one.assembly.verdict for one in found.values()} == {"whole_copy"}
    calls = [(one.wgd.call, len(one.events)) for one in found.values()]
    assert calls == [("undecided", 0), ("unlikely", 0), ("likely", 1)]
    assert "look like two haplotypes" in found["auto"].assembly.evidence
    assert "flow cytometry" in found["auto"].assembly.evidence


def test_without_order_many_twins_get_a_warning_and_are_counted(tmp_path):
    genes = [
        (name.split()[0], one) for name, one in paradrift.simulate(60, seed=1).sequences.items()
    ]
    found = paradrift.analyze(draft_of(genes, tmp_path / "a.faa", range(5), False), tmp_path)
    assert (found.assembly.verdict, found.assembly.genes_set_aside) == ("undecided", 0)
    assert "exactly one near-identical copy" in found.warnings[0]


def test_an_unknown_choice_is_refused(planted, tmp_path):
    with pytest.raises(paradrift.ParadriftError, match="auto, collapse or keep"):
        paradrift.analyze(planted, tmp_path, haplotypes="purge")


@pytest.mark.slow
def test_a_second_haplotype_is_no_event_in_a_comparison_and_terms_are_tested(tmp_path):
    relatives = paradrift.simulate_relatives(
        "(A:0.05,B:0.05);", genes=150, length=80, chromosomes=1
    )
    relatives.write(folder := tmp_path / "genomes")
    genes = in_order(folder / "B.faa")
    draft_of(genes, folder / "B.faa", range(10))
    terms = write(
        tmp_path / "terms.tsv",
        "".join(f"{name}\tterm{n % 3}\n" for n, (name, _) in enumerate(genes)),
    )
    found = paradrift.compare(folder, tmp_path / "out", annotations=terms)
    assert [one.assembly.verdict for one in found.genomes] == ["single", "whole_copy"]
    assert (found.events, found.pairs[0].depth) == ([], (1, 1))
    assert found.orthologs["gene_b"].str.removeprefix("alt").nunique() > 0.9 * len(genes)
    assert len(found.orthologs) < 1.1 * len(genes)
    assert found.genomes[1].to_json()["enrichment"] == []
