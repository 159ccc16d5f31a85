"""What a reader can click, type and save in Chromium and Firefox, held against the database."""

import base64
import re
import shutil
from xml.etree import ElementTree

import pandas as pd
import pytest

import paradrift
from browsers import HOSTILE, NAME, Reader, launched, make_hostile
from paradrift._core.report.html import redraw_report
from paradrift._core.store.database import connect, frame

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def results(compared, tmp_path_factory):
    database = tmp_path_factory.mktemp("hostile") / "paradrift.duckdb"
    shutil.copy(compared.database, database)
    make_hostile(database)
    with connect(database, write=True) as connection:
        connection.execute(
            """
            insert into gene_symbols values (1, 7, 'PHYA');
            insert into proteins select * replace (
                9999 as protein_id, 'NP_565040.2' as protein, false as is_longest,
                'spliced' as description
            ) from proteins where proteome_id = 1 and gene_id = 7;
            insert into gene_terms select 1, gene_id, '<u>kept' from proteins where proteome_id = 1;
            insert into term_enrichment
            select 1, proteome, 'event 1', 1, '<u>kept', null, 1, 1, 1, 2, 0.001, 0.01
            from proteomes where proteome_id = 1
            """
        )
    redraw_report(database, [NAME], None)
    return paradrift.load(database)


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def opened(request, results, tmp_path_factory):
    (downloads := tmp_path_factory.mktemp("home") / "downloads").mkdir()
    with launched(request.param, downloads) as browser:
        yield Reader(browser.new_context().new_page(), results.report, downloads)


@pytest.fixture
def reader(opened):
    opened.page.set_viewport_size({"width": 1280, "height": 900})
    opened.page.evaluate("location.hash = '#top'")
    opened.view.wait_for(state="hidden")
    yield opened
    assert opened.page.locator("i, u, td img, script:not([type]):not(:last-child)").count() == 0
    assert "pwned" not in opened.page.title().partition("<script>")[0]
    assert opened.complaints == []


def own(table, name=NAME):
    return table[table["proteome"] == name]


def as_pairs(table, *columns):
    return {frozenset(pair) for pair in table[list(columns)].to_numpy()}


def ask(results, query, *parameters):
    with connect(results.database) as connection:
        return frame(connection, query, *parameters)


def test_the_search_finds_isoforms_symbols_and_late_words_and_goes_on(reader, results):
    genes, page = own(results.genes), reader.page
    (gene,) = genes.loc[genes["symbol"] == "PHYA", "gene"]
    for asked in ("np_565040.2", " phya ", "SPLICED haystack"):
        page.fill("#gene-search", asked)
        reader.sees(asked.strip())
        assert reader.column(1) == [gene]
    page.fill("#gene-search", "no such gene")
    reader.sees("no such gene")
    assert page.inner_text("#gene-count") == "No gene matches."
    page.fill("#gene-search", "haystack")
    reader.sees("“haystack”")
    listed = reader.column(1)
    while (onward := reader.view.get_by_role("button", name="Next")).is_enabled():
        onward.click()
        listed += reader.column(1)
    assert sorted(listed) == sorted(genes["gene"])
    reader.back()  # all the typing was one step
    assert page.input_value("#gene-search") == ""


def test_an_event_leads_to_its_genes_to_sort_filter_and_save_and_back_finds_them_so(
    reader, results
):
    pairs, page = own(results.pairs).query("event == 1"), reader.page
    link = page.locator("article").first.get_by_role("link", name="The genes of event 1")
    link.scroll_into_view_if_needed()
    scrolled = page.evaluate("scrollY")
    reader.click(link, f"Event 1 of {NAME}")
    saved = reader.table()
    assert as_pairs(saved, "Gene A", "Gene B") == as_pairs(pairs, "gene_a", "gene_b")
    assert sorted(saved["Identity (%)"]) == pytest.approx(sorted(100 * pairs["identity"]), abs=0.06)
    places = own(results.genes).set_index("gene").loc[saved["Gene B"]]
    assert saved["Start B"].tolist() == places["start"].tolist()
    assert saved["Chromosome B"].tolist() == places["chromosome"].tolist()
    for _ in range(2):
        reader.view.get_by_role("button", name="Identity (%)").click()
    closest = reader.table()
    assert closest["Identity (%)"].tolist() == sorted(saved["Identity (%)"], reverse=True)
    reader.click(reader.view.locator("tbody a"), closest["Gene A"][0])
    reader.back("Event 1 of")
    assert reader.column(1)[:3] == closest["Gene A"][:3].tolist()
    reader.view.get_by_placeholder("Filter").first.fill(closest["Gene B"][0][-12:])
    assert closest["Gene B"][0] in set(kept := reader.table()["Gene B"])
    assert len(kept) < 12
    blocks = reader.table(1).set_index("Block")["Pairs"]
    assert blocks.to_dict() == pairs.groupby("block").size().to_dict()
    reader.back()
    assert page.evaluate("scrollY") == pytest.approx(scrolled, abs=2)


def test_a_gene_shows_its_block_event_partners_orthologs_and_neighbours(reader, results):
    pairs, genes = own(results.pairs), own(results.genes)
    gene, block = pairs.query("event == 1 and is_paralog_pair").iloc[20][["gene_a", "block"]]
    reader.open("gene", gene, genome=NAME, name=gene)
    its = pairs[(pairs["gene_a"] == gene) | (pairs["gene_b"] == gene)]
    assert {gene, *reader.column(1, "#partners")} == {*its["gene_a"], *its["gene_b"]}
    orthologs = results.comparison.orthologs.query("proteome_a == @NAME and gene_a == @gene")
    shown = zip(reader.column(4, "#orthologs"), reader.column(1, "#orthologs"), strict=True)
    assert sorted(shown) == sorted(map(tuple, orthologs[["proteome_b", "gene_b"]].to_numpy()))
    assert len(orthologs) >= 2
    facts = genes.set_index("gene").loc[gene]
    along = genes[genes["chromosome"] == facts["chromosome"]].sort_values("start")["gene"].tolist()
    at = along.index(gene)
    assert reader.column(1, "#neighbours") == along[max(at - 10, 0) : at + 11]
    groups = results.comparison.orthogroups
    group = own(groups).set_index("gene").loc[gene, "orthogroup"]
    for text, title, columns, expected in (
        (
            f"block {block}",
            "Block",
            ["Gene A", "Gene B"],
            pairs.loc[pairs["block"] == block, ["gene_a", "gene_b"]],
        ),
        (
            f"family {facts['family']}",
            "Family",
            ["Gene"],
            genes.loc[genes["family"] == facts["family"], ["gene"]],
        ),
        (
            "collinear",
            "The collinear",
            ["Gene"],
            genes.loc[genes["class"] == "collinear", ["gene"]],
        ),
        (
            f"orthogroup {group}",
            "Orthogroup",
            ["Genome", "Gene"],
            groups.loc[groups["orthogroup"] == group, ["proteome", "gene"]],
        ),
    ):
        reader.click(
            reader.view.locator(".facts").get_by_role("link", name=text, exact=True), title
        )
        assert as_pairs(reader.table(), *columns) == as_pairs(expected, *expected)
        reader.back(gene)
    reader.page.reload()  # as a link from someone else would
    reader.sees(gene)
    reader.open("gene", "Not in this page", genome=NAME, name="__proto__")


def test_the_dot_plot_names_chromosomes_zooms_and_leads_to_genes(reader, results):
    holder, page = reader.page.locator("article").nth(1).locator("[data-dot-plot]"), reader.page
    pairs = own(results.pairs, "B").dropna(subset="event")

    def points():
        return int(holder.locator("[data-layer^='event 1']").get_attribute("data-points"))

    holder.scroll_into_view_if_needed()
    assert points() == 2 * len(pairs)
    names = sorted(own(results.genes, "B")["chromosome"].unique(), key=lambda one: (len(one), one))
    assert sorted(holder.locator("text.across").all_text_contents()) == sorted(names)
    apart = pairs.query("chromosome_a != chromosome_b")
    across, up = apart.groupby(["chromosome_a", "chromosome_b"]).size().idxmax()
    between = pairs[
        [{a, b} == {across, up} for a, b in pairs[["chromosome_a", "chromosome_b"]].to_numpy()]
    ]
    for chooser, name in zip(holder.locator("select").all(), (across, up), strict=True):
        chooser.select_option(label=name)
    assert (points(), holder.locator("text.up").all_text_contents()) == (len(between), [up])
    reader.click(holder.get_by_role("link", name="List the pairs in view"), "Pairs in a part")
    listed = reader.table().dropna(subset="Event")
    assert as_pairs(listed, "Gene A", "Gene B") == as_pairs(between, "gene_a", "gene_b")
    reader.back()
    holder.locator("svg").scroll_into_view_if_needed()
    first = re.match(
        r"M([\d.]+) ([\d.]+)", holder.locator("[data-layer^='event 1']").get_attribute("d")
    )
    holder.locator("svg").click(position={"x": float(first[1]), "y": float(first[2])})
    reader.sees("Block ")
    assert int(reader.view.locator("h1").inner_text().split()[1]) in set(between["block"])
    reader.back()
    holder.get_by_role("button", name="Show all").click()
    holder.locator("svg").scroll_into_view_if_needed()
    box = holder.locator(".frame").bounding_box()
    page.mouse.move(box["x"] + 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] - 2, box["y"] + box["height"] - 2, steps=2)
    page.mouse.up()
    assert 0 < (lower := points()) < 2 * len(pairs)
    holder.get_by_role("button", name="Move up").click()
    holder.get_by_role("button", name="Zoom out").click()
    assert points() > lower
    holder.get_by_role("button", name="Zoom in").click()
    assert points() < 2 * len(pairs)
    picture = ElementTree.parse(reader.saved(holder.get_by_role("button", name="Save this view")))
    assert "B" in set(picture.getroot().itertext())


def test_the_tree_leads_to_the_genes_of_its_events_and_branches(reader, results):
    page = reader.page
    reader.click(page.get_by_label("The genes of event 2"), "Event 2 on the species tree")
    stored = ask(results, "from lineage_pairs where event = 2")
    assert as_pairs(reader.table(), "Gene A", "Gene B") == as_pairs(stored, "gene_a", "gene_b")
    reader.back()
    tip = page.get_by_label("The genes of the branch that leads to D").last
    reader.click(tip, "The branch that leads to D")
    groups, listed = results.comparison.orthogroups, reader.table()
    sizes = groups.groupby(["orthogroup", "proteome"]).size().unstack(fill_value=0)
    tripled = sizes.index[(sizes["D"] == 3) & (sizes.drop(columns="D") == 1).all(axis=1)]
    theirs = own(groups[groups["orthogroup"].isin(tripled)], "D")
    assert len(theirs) > 0
    assert set(theirs["gene"]) <= set(
        listed.query("Genome == 'D' and Change == 'grew' and After == 3")["Gene"]
    )
    same = sizes.index[sizes.nunique(axis=1) == 1]
    assert set(listed["Orthogroup"]).isdisjoint(same)
    gains = results.comparison.branches[3].gains
    assert f"Genes gained {gains:.0f} " in " ".join(reader.view.inner_text().split())


def test_a_pair_has_its_dot_plot_depth_blocks_and_orthologs(reader, results):
    found = results.comparison
    reader.click(reader.page.get_by_role("link", name="C and D", exact=True), "C and D")
    anchors = found.syntenic_pairs.query("proteome_a == 'C' and proteome_b == 'D'")
    layer = reader.view.locator("[data-layer='in a collinear block']")
    assert int(layer.get_attribute("data-points")) == len(anchors)
    depths = reader.table(0).sort_values("Genes of the other (%)").groupby("Regions of").last()
    assert depths["Regions"].to_dict() == {"C": 1, "D": 3}
    stored = found.orthologs.query("proteome_a == 'C' and proteome_b == 'D'")
    assert as_pairs(reader.table(2), "Gene A", "Gene B") == as_pairs(stored, "gene_a", "gene_b")
    reader.click(reader.view.locator("a[href^='#pair-block']"), "Block 1 between")
    assert len(reader.table()) == (anchors["block"] == 1).sum()
    assert reader.view.locator("svg").count() == 1


def test_every_kind_of_link_opens_something_and_every_file_can_be_saved(reader, results):
    page = reader.page
    hashes = page.evaluate(
        "[...document.querySelectorAll('main a:not([download])')].map(a => a.hash)"
    )
    places = {one[1:] for one in hashes if "?" not in one}
    assert places <= set(page.evaluate("[...document.querySelectorAll('[id]')].map(one => one.id)"))
    kinds = {one.partition("?")[0]: one for one in reversed(hashes) if "?" in one}
    assert {"#blocks", "#families", "#term", "#terms", "#class"} <= kinds.keys()
    for one in [*kinds.values(), "#pairs?", "#changed?"]:
        page.evaluate("location.hash = '#top'")
        reader.view.wait_for(state="hidden")
        page.evaluate("hash => { location.hash = hash }", one)
        assert reader.view.locator("h1").inner_text() != "Not in this page"
    page.get_by_role("link", name="To the report").click()
    events = pd.read_csv(reader.saved(page.locator("a[download='B.events.csv']")))
    assert events["age"].tolist() == pytest.approx(
        own(results.events, "B")["age"].tolist(), rel=1e-5
    )
    large = page.locator("a[download='4_genomes.lineage_age.csv'][data-packed]")
    assert len(pd.read_csv(reader.saved(large))) == len(ask(results, "from lineage_pairs"))
    circle = reader.saved(page.locator("a[download='B.circle.svg']"))
    assert "Collinear blocks" in set(ElementTree.parse(circle).getroot().itertext())
    page.get_by_role("button", name="Whole genome doubled?").click()
    assert page.locator(".cards td:first-child").first.inner_text() == "C"


def test_on_a_phone_the_answers_are_in_view_and_all_can_be_read(reader):
    page = reader.page
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    for cell in page.locator("td[data-title='Doubled?']").all():
        box = cell.bounding_box()
        assert box["x"] + box["width"] <= 375
    images = page.evaluate(
        "[...document.images].map(one => [one.src, one.width, one.naturalWidth])"
    )
    assert len(images) > 20
    for source, width, natural in images:
        svg = base64.b64decode(source.partition(",")[2]).decode()
        smallest = min(map(float, re.findall(r"font(?:-size)?: (?:700 )?([\d.]+)px", svg)))
        assert natural
        assert smallest * width / float(re.search(r'width="([\d.]+)pt', svg)[1]) >= 9
    reader.open("class", "genes of", genome=NAME)
    assert reader.view.locator("tbody a").first.evaluate("one => one.getClientRects().length") == 1
    assert reader.column(1)[0].startswith(HOSTILE)


def test_printing_opens_the_folds_and_draws_every_dot_plot(reader):
    page = reader.page
    folded = page.locator("details:not([open])").count()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "turnover rate" in page.inner_text("main")
    assert page.locator("main .dot-plot").count() == 4
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator("details:not([open])").count() == folded > 0
    assert "turnover rate" not in page.inner_text("main")


def test_the_page_asks_for_nothing_but_itself(results):
    page = results.report.read_text("utf-8")
    assert "default-src 'none'" in page
    assert re.findall(r'(?:src|href)="(?!#|data:)[^"]*"', page) == []
