"""The report in headless Chromium, with hostile text wherever a user's text can stand."""

import base64
import re
import shutil

import pandas as pd
import pytest
from markupsafe import escape
from playwright.sync_api import sync_playwright

import paradrift
from helpers import write
from paradrift._core.plots.event_plots import draw_block_ages
from paradrift._core.plots.gene_order import draw_labels
from paradrift._core.plots.style import panels
from paradrift._core.report.terminal import format_summary
from paradrift._core.store.database import connect
from paradrift._core.store.summaries import chance_misfit

pytestmark = pytest.mark.slow

HOSTILE = "</td><script>document.title='pwned'</script><img/src=x/onerror=alert(1)>{{7*7}}"
NAME = "=$\\x$ <i>&蛋白" + "w" * 70


@pytest.fixture(scope="module")
def report(simulated_fasta, analysed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    shutil.copy(analysed.database, folder)
    text = (
        simulated_fasta.read_text().replace(">sim", f">={HOSTILE}").replace("simulated", "<b>x</b>")
    )
    pairs = analysed.duplicate_pairs.head(30).to_numpy()[:, 1:3]
    ohnologs = "".join(f"{a}\t{b}\n" for a, b in pairs).replace("sim", f"={HOSTILE}")
    path = write(folder / f"{NAME}.faa", text)
    return paradrift.analyze(path, folder, ohnologs=write(folder / "pairs", ohnologs)).report


@pytest.fixture(scope="module")
def browser():
    program = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if program is None:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.mark.parametrize("width", [1280, 360])
def test_the_report_is_whole_offline_and_safe(browser, report, width):
    page = browser.new_context(viewport={"width": width, "height": 800}, offline=True).new_page()
    events = []
    page.on("request", lambda request: events.append(request.url))
    page.on("console", lambda message: events.append(message.text))
    page.goto(report.as_uri())
    assert [event for event in events if not event.startswith("data:")] == [report.as_uri()]
    assert page.title().startswith(f"paradrift: {NAME}")
    page.fill("#gene-search", "<SCRIPT>")
    assert HOSTILE in page.inner_text("#gene-results")
    assert page.locator("script").count() == 2  # the genes, and the search
    assert page.locator("i, td b, td img").count() == 0
    text = page.inner_text("body")
    assert HOSTILE in text
    assert "turnover rate" not in text  # it is behind a fold
    assert (
        text.index("Measured from the sites")
        < text.index("The histogram\n")
        < text.index("DIAMOND 2.")
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) == 11
    assert all(widths)
    with page.expect_download() as download:
        page.locator("a[download='histogram.svg']").click()
    assert "<svg" in download.value.path().read_text()
    families = page.locator("a[download='families.csv']").first.get_attribute("href")
    rows = base64.b64decode(families.partition(",")[2]).decode("utf-8-sig")
    assert ",=" not in rows
    assert "\n=" not in rows
    assert f"'={HOSTILE}" in rows


def test_the_search_box_shows_a_genes_family_class_and_closest_paralogs(browser, analysed):
    pairs = analysed.paralog_pairs.sort_values("identity")
    gene, closest, identity = pairs.iloc[-len(pairs) // 20][["gene_a", "gene_b", "identity"]]
    family = analysed.families.set_index("gene").loc[gene, "family"]
    kind = analysed.gene_classes.set_index("gene").loc[gene, "class"]
    page = browser.new_context(offline=True).new_page()
    page.goto(analysed.report.as_uri())
    page.fill("#gene-search", f" {gene.upper()} ")
    cells = page.locator("#gene-results tbody tr").first.locator("td").all_inner_texts()
    assert (cells[0].split()[0], *cells[1:3]) == (gene, str(family), kind)
    assert f"{closest} ({identity:.0%})" in cells[3]
    shown = [int(percent) for percent in re.findall(r"(\d+)%", cells[3])]
    assert shown == sorted(shown, reverse=True)
    page.get_by_role("link", name=closest).first.click()
    assert page.inner_text("#gene-results tbody td").startswith(closest)
    page.fill("#gene-search", "no such gene")
    assert page.inner_text("#gene-count") == "No gene matches."


def test_the_misfit_stands_beside_what_chance_gives(analysed):
    with connect(analysed.database) as connection:
        chance = chance_misfit(connection, analysed.proteome)
    assert 0 < chance.low < chance.value < chance.high < 0.5
    assert f"Chance alone gives up to {chance.high:.0%} " in analysed.report.read_text("utf-8")


def test_bare_headers_leave_no_empty_column(simulated_fasta, analysed, tmp_path):
    shutil.copy(analysed.database, tmp_path)
    bare = write(tmp_path / simulated_fasta.name, re.sub(r" .*", "", simulated_fasta.read_text()))
    page = paradrift.analyze(bare, tmp_path).report.read_text("utf-8")
    assert "For example" in page
    assert "Commonest description" not in page
    assert "Commonest description" in analysed.report.read_text("utf-8")


def test_the_terminal_leads_with_the_answers_and_folds_the_histograms_estimates(analysed):
    short, long = (" ".join(format_summary(analysed, one).split()) for one in (False, True))
    assert short.index("Measured from the sites") < short.index("www") < short.index("Likely.")
    assert "turnover rate" not in short
    assert long.index("Likely.") < long.index("turnover rate")


def test_a_proteome_with_few_families_says_that_it_leans_on_the_survey(planted, tmp_path):
    result = paradrift.analyze(planted, tmp_path)
    assert (result.clock.source, result.history.steady) == ("survey", "undecided")
    assert "fewer than 5" in result.history.duplication_rate.reason
    page = result.report.read_text("utf-8")
    assert "typical clock of the surveyed genomes" in page
    assert result.reading
    assert all(str(escape(note)) in page for note in result.reading)


def test_the_labels_legend_hides_no_bar():
    counts = pd.DataFrame(
        {
            "identity_low": [0.2, 0.95],
            "identity_high": [0.25, 1],
            "label": ["tandem", None],
            "duplicate_pairs": 9,
        }
    )
    figure, (axes,) = panels(3.4, 3.2)
    draw_labels(axes, counts)
    figure.draw_without_rendering()
    legend = axes.get_legend().get_window_extent()
    assert legend.count_overlaps([bar.get_window_extent() for bar in axes.patches]) == 0


def test_blocks_of_one_age_and_size_still_get_axes_that_hold_them():
    _, (axes,) = panels(6, 3)
    blocks = pd.DataFrame({"age": [0.004, 0.005], "pairs": 800, "event": 1})
    draw_block_ages(axes, blocks, pd.DataFrame({"event": [1], "age_low": 0.003, "age_high": 0.005}))
    (left, right), (low, high) = axes.get_xlim(), axes.get_ylim()
    assert left < 0.01 < 0.1 < right
    assert low < 800 < high
