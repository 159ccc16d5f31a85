"""A report in a real browser, and a comparison with hostile text wherever a user's text can stand."""

import os
import shutil
from contextlib import contextmanager, suppress
from urllib.parse import urlencode

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from paradrift._core.store.database import connect

HOSTILE = "=</td><script>document.title='pwned'</script><img/src=x/onerror=alert(1)>{{7*7}}-->"
NAME = "=$\\x$ <i>&'\"#?蛋白" + "w" * 20
_PROGRAMS = {
    "chromium": ["chromium", "chromium-browser", "google-chrome"],
    "firefox": ["firefox-esr", "firefox"],
}


@contextmanager
def launched(kind, downloads):
    program = next(filter(None, map(shutil.which, _PROGRAMS[kind])), None)
    if program is None:
        pytest.skip(f"{kind} is not installed")
    # That channel drives a stock Firefox, by WebDriver BiDi.
    options = {"channel": "moz-firefox", "env": os.environ | {"HOME": str(downloads.parent)}}
    with sync_playwright() as playwright:
        yield getattr(playwright, kind).launch(
            executable_path=program,
            downloads_path=downloads,
            **options if kind == "firefox" else {},
        )


def make_hostile(database):
    """Genome A becomes NAME. HOSTILE begins its headers, its chromosomes, and every gene."""
    listing = """select table_name, column_name from duckdb_columns()
        semi join duckdb_tables() using (table_name) where data_type = 'VARCHAR' and not internal"""
    with connect(database, write=True) as connection:
        for table, column in connection.sql(listing).fetchall():
            change = f'update {table} set "{column}" = '
            if column.startswith("proteome") or column in ("reference", "regions_of"):
                connection.execute(f"{change}? where {column} = 'A'", [NAME])
            elif column in ("gene", "gene_a", "gene_b", "protein"):
                connection.execute(f"{change}? || {column}", [HOSTILE])
        connection.execute(
            "update proteins set chromosome = ? || chromosome, description = ? where proteome_id = 1",
            [HOSTILE[:9], f"{HOSTILE}, and then far past its sixtieth letter, haystack"],
        )


class Reader:
    """What a reader does with a page. Errors of its script are kept."""

    def __init__(self, page, path, downloads):
        self.downloads = downloads
        self.page, self.address, self.complaints = page, path.as_uri(), []
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: self.complaints.append(error))
        page.on("console", lambda message: self.complaints.append(message.text))
        page.goto(self.address)
        self.view = page.locator("#view")

    def open(self, view, title, **choices):
        self.page.evaluate("hash => { location.hash = hash }", f"#{view}?{urlencode(choices)}")
        self.sees(title)

    def click(self, target, title):
        target.first.click()
        self.sees(title)

    def back(self, title=None):
        self.page.evaluate("history.back()")
        self.sees(title) if title else self.view.wait_for(state="hidden")

    def sees(self, title):
        self.page.locator("#view h1").filter(has_text=title).wait_for()

    def saved(self, target):
        """By its folder, since Firefox's driver loses track of downloads once the address changes."""

        def finished():
            files = [one for one in self.downloads.iterdir() if one.is_file()]
            is_busy = any(one.suffix in (".part", ".crdownload") for one in files)
            return [] if is_busy else [one for one in files if one.stat().st_size]

        for earlier in finished():
            earlier.unlink()
        target.click()
        for _ in range(400):
            with suppress(FileNotFoundError):  # a part has just been renamed
                if found := finished():
                    return found[0]
            self.page.wait_for_timeout(50)
        raise AssertionError("nothing was saved")

    def table(self, number=0):
        """The open view's table, as it is saved."""
        path = self.saved(self.view.get_by_role("button", name="Save as CSV").nth(number))
        assert "\n=" not in (text := path.read_text("utf-8-sig"))
        assert ",=" not in text
        table = pd.read_csv(path, encoding="utf-8-sig")
        return table.map(lambda cell: cell.removeprefix("'") if isinstance(cell, str) else cell)

    def column(self, number, table="table"):
        rows = self.view.locator(table).first
        return rows.locator(f"tbody td:nth-child({number})").all_text_contents()
