"""The real command, on a free port of the loopback, and the page in headless Chromium."""

import shutil
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner
from lxml import etree

from gnc_annotate.cli import review as command
from gnc_annotate.cli.annotate import annotate


@pytest.fixture
def extra():
    for name in ("flask", "waitress"):
        pytest.importorskip(name, reason="the review extra is not installed")


@pytest.fixture
def address(extra, folder):
    program = [sys.executable, "-c", "from gnc_annotate.cli.main import gnc; gnc()"]
    arguments = ["review", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen([*program, *arguments], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


@pytest.fixture
def tab(address):
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        tab, troubles = browser.new_page(), []
        tab.on("pageerror", troubles.append)
        tab.on("request", lambda r: r.url.startswith(address) or troubles.append(r.url))
        tab.set_default_timeout(20_000)
        tab.goto(address)
        yield tab
        browser.close()
    assert troubles == []


def manual_readings(path):
    words = etree.parse(path).iterfind(".//{*}w[@type='manual']")
    return [(w.getparent().get("corresp"), w.get("lemma"), w.get("msd")) for w in words]


def test_correcting_by_keyboard_reaches_the_tei(tab, folder, address):
    def press(keys, until):
        for key in keys:
            tab.keyboard.press(key)
        tab.wait_for_selector(f'body[aria-busy="false"] {until}')

    press([], "#q:focus")
    tab.keyboard.insert_text("და")
    press(["Enter"], ".total:text-is('3 hits')")
    press("ae", "#typed:focus")
    tab.keyboard.press("ControlOrMeta+a")
    tab.keyboard.insert_text("დ[ა] N Hum Nom Sgg")
    press(["Enter"], ".hint:has-text('did you mean Sg')")
    press(["Backspace", "Enter"], "dialog button:text-is('Correct 3 words')")
    assert not (folder / "corrections.tsv").exists()
    press(["Enter"], "#message:has-text('Corrected 3 words. Saved.')")
    assert (folder / "corrections.tsv").read_text().count("\tcorrected\t") == 3
    press("jr", "#message:has-text('Restored 1 word')")
    press("j1", "#message:has-text('Corrected 1 word')")
    press("u", "#message:has-text('Undone')")

    result = CliRunner().invoke(annotate, [str(folder.parent), "-o", str(folder)])
    assert result.exit_code == 0, result.output
    for name in "ab":
        assert manual_readings(folder / f"{name}.ann.xml") == [("t:w2", "დ[ა]", "N Hum Nom Sg")]

    press("1", "#message:has-text('annotated again')")
    press("jjo", "article .current.corrected")
    assert "<b>სახლი</b>" in tab.inner_text("article")
    assert tab.locator("article b").count() == 0
    press("c", ".sentence.checked")
    press("n", ".current:is(.guessed, .ambiguous)")
    tab.click("nav >> text=Corrections")
    press([], "li:has-text('gold-modern.cg, 1 sentence')")
    tab.click("nav >> text=Try it")
    press([], "#q:focus")
    tab.keyboard.insert_text("დავწერე")
    press(["Enter"], "td.marked:has-text('დავწერე')")


def test_only_the_page_itself_is_answered(address, folder):
    place = urlsplit(address)

    def status(path, method="GET", **headers):
        with closing(HTTPConnection(place.hostname, place.port)) as connection:
            connection.request(method, path, headers=headers)
            return connection.getresponse().status

    assert place.hostname == "127.0.0.1"
    assert status("/api/overview", Origin=address.rstrip("/")) == 200
    assert status("/api/overview", Host=f"localhost:{place.port}") == 200
    for host in ("corpus.example", "localhost.corpus.example", ""):
        assert status("/api/overview", Host=host) == 403
    for origin in ("http://corpus.example", "null", "http://127.0.0.1:1"):
        assert status("/api/overview", Origin=origin) == 403
        assert status("/api/undo", "POST", Origin=origin) == 403
    assert status("/api/overview", **{"Sec-Fetch-Site": "cross-site"}) == 403
    assert status("/api/undo", "POST") == 415
    for path in ("/static/../app.py", "/static/%2e%2e/app.py", "/api/document?name=../a"):
        assert status(path) == 404

    taken = CliRunner().invoke(command.review, [str(folder), "--port", str(place.port)])
    assert taken.exit_code == 1
    assert f"cannot listen on port {place.port}" in taken.stderr


def test_no_other_site_may_frame_the_page_or_load_its_data(address):
    place = urlsplit(address)
    with closing(HTTPConnection(place.hostname, place.port)) as connection:
        connection.request("GET", "/")
        headers = connection.getresponse().headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert headers["Cross-Origin-Resource-Policy"] == "same-origin"


def test_a_folder_with_no_tei_is_refused(extra, tmp_path):
    result = CliRunner().invoke(command.review, [str(tmp_path)])
    assert result.exit_code == 1
    assert "no NAME.ann.xml here" in result.stderr


def test_the_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(command, "find_spec", lambda name: None)
    result = CliRunner().invoke(command.review, [str(tmp_path)])
    assert result.exit_code == 1
    assert "pip install '.[review]'" in result.stderr
