"""The page in headless Chromium, against the real command."""

import shutil
from functools import partial

import pytest
from click.testing import CliRunner
from lxml import etree

from gnc_annotate.cli.annotate import annotate

YES = "Control+Enter"
SISTER = "დ[ა] N Hum Nom Sg"


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def open_tab(browser, address):
    context, troubles = browser.new_context(), []

    def open_tab(view=""):
        tab = context.new_page()
        tab.on("pageerror", troubles.append)
        tab.on("request", lambda r: r.url.startswith(address) or troubles.append(r.url))
        tab.set_default_timeout(20_000)
        tab.goto(address + view)
        press_in(tab, [], "main *")
        return tab

    yield open_tab
    context.close()
    assert troubles == []


@pytest.fixture
def tab(open_tab):
    return open_tab()


def press_in(tab, keys, until=""):
    for key in keys:
        tab.keyboard.press(key)
    tab.wait_for_selector(f'body[aria-busy="false"] {until}', state="attached")


def saved(folder):
    return (folder / "corrections.tsv").read_text().splitlines()[3:]


def manual_readings(path):
    words = etree.parse(path).iterfind(".//{*}w[@type='manual']")
    return [(w.getparent().get("corresp"), w.get("lemma"), w.get("msd")) for w in words]


def test_correcting_by_keyboard_reaches_the_tei(tab, folder):
    press = partial(press_in, tab)
    press([], "#q:focus")
    tab.keyboard.insert_text("და")
    press(["Enter"], ".total:text-is('3 hits')")
    press(["ArrowDown", "a", "e"], "#typed:focus")
    tab.keyboard.press("ControlOrMeta+a")
    tab.keyboard.insert_text("დ[ა] N Hum Nom Sgg")
    press(["Enter"], ".hint:has-text('did you mean Sg')")
    press(["Backspace", "Enter"], "dialog button:has-text('Correct 3 words')")
    assert not (folder / "corrections.tsv").exists()
    press([YES], "#message:has-text('Corrected 3 words. Saved.')")
    assert (folder / "corrections.tsv").read_text().count("\tcorrected\t") == 3
    press(["j", "Delete"], "#message:has-text('Restored 1 word')")
    press("j1", "dialog[open]")
    press([YES], "#message:has-text('Corrected 1 word')")
    press(["Control+z"], "#message:has-text('Undone')")

    result = CliRunner().invoke(annotate, [str(folder.parent), "-o", str(folder)])
    assert result.exit_code == 0, result.output
    for name in "ab":
        assert manual_readings(folder / f"{name}.ann.xml") == [("t:w2", "დ[ა]", "N Hum Nom Sg")]

    press(["Delete"], "#message:has-text('annotated again')")
    press("jjo", "article .current.corrected")
    assert "<b>სახლი</b>" in tab.inner_text("article")
    assert tab.locator("article b").count() == 0
    press("c", "dialog[open]")
    press([YES], ".sentence.checked")
    press("n", ".current:is(.guessed, .ambiguous)")
    tab.click("nav >> text=Corrections")
    press([], "li:has-text('gold-modern.cg, 1 sentence')")
    tab.click("nav >> text=Try it")
    press([], "#q:focus")
    tab.keyboard.insert_text("დავწერე")
    press(["Enter"], "td.marked:has-text('დავწერე')")


@pytest.fixture
def corrected(page, folder):
    page.post("correct", position=1, search={"q": "და"}, positions=[], reading=SISTER, count=3)
    return saved(folder)


def test_what_is_typed_after_a_search_goes_into_the_box(corrected, tab, folder):
    press_in(tab, [*"corrected", "Enter", "ControlOrMeta+a", *"aris"], ".total:text-is('3 hits')")
    assert (tab.input_value("#q"), saved(folder)) == ("aris", corrected)


@pytest.mark.parametrize("view", ["#search?q=corrected", "#read?name=a&at=1"])
def test_no_typing_outside_the_box_changes_anything(corrected, open_tab, folder, view):
    tab, questions = open_tab(view), set()
    # The keys of არის, ცა and უკვე; then whatever else might answer a question.
    for word in ("aris", "ca", "ukv", "r"):
        for answer in (["Enter"], [" "], ["Shift+Tab", "Enter", " "], ["y", "Shift+Enter"]):
            press_in(tab, word)
            questions.update(tab.locator("dialog[open] h2").all_inner_texts())
            press_in(tab, [*answer, "Escape"])
            assert saved(folder) == corrected
    assert {"Check the sentence?", "Undo this?"} < questions
    assert any(question.startswith("Restore") for question in questions)


@pytest.mark.parametrize("keys", [[*"deda", "Enter"], [*"3921", "Enter"]])
def test_a_stray_word_or_number_does_not_replace_a_correction(corrected, open_tab, folder, keys):
    tab = open_tab("#search?q=corrected")
    for key in keys:
        press_in(tab, [key])
    assert saved(folder) == corrected


def test_restoring_many_words_is_asked_and_can_be_undone(corrected, open_tab, folder):
    tab = open_tab("#search?q=corrected")
    press_in(tab, ["a", "Delete"], "dialog[open] h2:text-is('Restore 3 words?')")
    tab.click("dialog .primary")
    press_in(tab, [], "#message:has-text('Restored 3 words')")
    assert saved(folder) == []
    press_in(tab, ["Control+z"], "dialog[open] p:text-is('Restored 3 words.')")
    press_in(tab, [YES], "#message:has-text('Undone')")
    assert saved(folder) == corrected


def test_two_tabs_do_not_undo_or_overwrite_each_other(open_tab, folder):
    one, two = open_tab("#search?q=ძმა"), open_tab("#search?q=და")
    press_in(one, "1", "#advice:not([hidden]):has-text('--corrections')")
    press_in(two, "a2", "dialog[open]")
    press_in(two, [YES], "#message:has-text('Corrected 3 words')")
    assert two.is_hidden("#advice")
    both = saved(folder)
    press_in(one, ["Control+z"], "#message.error:has-text('elsewhere: Corrected 3 words')")
    press_in(one, ["Control+z"], "dialog[open]:has-text('in another tab')")
    press_in(one, ["Escape"])
    assert saved(folder) == both

    stale = open_tab("#search?q=და")
    press_in(two, "1", "dialog[open]:has-text('Replace the correction?')")
    press_in(two, [YES], "#message:has-text('Corrected 1 word')")
    newer = saved(folder)
    press_in(stale, "3", "dialog[open]")
    press_in(stale, [YES], "#message.error:has-text('elsewhere: და is now და Cj Coord')")
    assert saved(folder) == newer != both


def test_a_correction_without_a_place_is_attached_by_hand(page, open_tab, folder, annotator):
    page.post("correct", position=1, reading=SISTER)
    (folder.parent / "a.txt").write_text("წვიმს და თოვს. მისი უფროსი და წავიდა.")
    annotator.annotate_file(folder.parent / "a.txt", folder)
    tab = open_tab("#corrections")
    tab.click("button:text-is('Find the word')")
    press_in(tab, [], ".total:text-is('2 hits')")
    press_in(tab, "j")
    tab.click("text=Attach to this word")
    press_in(tab, [], "#message:has-text('Attached')")
    assert [line.split("\t")[1].partition("@")[0] for line in saved(folder)] == ["7"]
    assert tab.is_hidden("#lost")
