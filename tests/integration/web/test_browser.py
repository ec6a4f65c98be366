"""The pages in real Chromium."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests
from playwright.sync_api import expect, sync_playwright

from demonyms.curation.suggestions import read_suggestions
from tests.conftest import need_program
from tests.servers import MARKUP

PHONE = {"width": 340, "height": 700}
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    program = need_program("chromium", "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    """A page that must log no error, and load nothing from another host."""
    page, faults = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on(
        "request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url)
    )
    yield page
    page.close()
    assert not faults


def test_from_the_search_box_to_a_concept_by_keyboard(page, server):
    page.goto(f"{server.url}demonyms/")
    for _ in range(12):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.name") == "q":
            break
    page.keyboard.type("suomalai")
    expect(page.get_by_role("option").first).to_contain_text("Finns")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{server.url}demonyms/concept/Q33")


def test_a_concept_shows_its_forms_sources_numbers_and_map(page, server, vocabulary):
    page.goto(f"{server.url}concept/Q33", wait_until="networkidle")
    finns = vocabulary["Q33"]
    words = "words => words.map(word => [word.textContent, word.lang])"
    shown = set(map(tuple, page.locator(".forms td bdi").evaluate_all(words)))
    assert shown == {(form.text, form.lang) for form in finns.offered()}
    marked = set(map(tuple, page.locator(".forms .model-labelled bdi").evaluate_all(words)))
    assert marked >= shown - {
        (form.text, form.lang) for form in finns.offered() if form.status != "model-labelled"
    }
    assert marked and ("Finns", "en") not in marked
    assert (
        page.locator(".forms td bdi[lang=ar]").first.evaluate("word => getComputedStyle(word).direction")
        == "rtl"
    )
    expect(page.locator("ol.sources")).to_contain_text("WordNet")
    expect(page.locator("pre").first).to_contain_text("386 ## $a Finns")
    assert finns.notations
    for number in finns.notations:
        mark = " model-labelled" if number.status == "model-labelled" else ""
        assert number.notation + mark in page.locator("dd").all_inner_texts()
    assert page.locator(".map .land").first.evaluate("land => land.getBBox().width") > 30_000
    expect(page.locator(".map figcaption")).to_contain_text("Natural Earth")


@pytest.mark.parametrize(
    "path",
    [
        "",
        "search?q=georg",
        "concept/Q33",
        "place/Q33",
        "scheme/demonyms",
        "alphabet/S",
        "playground",
        "sparql",
        "api",
        "dataset",
        "ontology/",
    ],
)
def test_a_page_fits_a_phone(page, server, path):
    page.set_viewport_size(PHONE)
    assert page.goto(server.url + path).ok
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


@pytest.mark.parametrize("path", ["alphabet", "alphabet/S", "scheme/peoples", "concept/Q33", "concept/Q21"])
def test_a_page_is_not_endless_on_a_phone(page, server, path):
    page.set_viewport_size(PHONE)
    page.goto(server.url + path)
    assert page.evaluate("document.documentElement.scrollHeight") < 10 * PHONE["height"]


def test_a_chosen_language_stays_first_and_cataloguers_need_not_scroll_far(page, server):
    page.set_viewport_size(PHONE)
    page.goto(f"{server.url}concept/Q33")
    page.get_by_label("The language to put first").select_option("ar")
    expect(page.locator(".forms tbody tr").first).to_have_id("ar")
    expect(page).to_have_url(f"{server.url}concept/Q33?lang=ar")
    assert page.locator("#cataloguing").bounding_box()["y"] < 3 * PHONE["height"]
    page.get_by_text("more languages").click()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.goto(f"{server.url}concept/Q34")
    expect(page.locator(".forms tbody tr").first).to_have_id("ar")


def test_a_branch_of_the_hierarchy_opens_in_place(page, tiny_server):
    page.goto(f"{tiny_server.url}concept/Q33")
    tree = page.get_by_role("navigation", name="Hierarchy")
    tree.get_by_role("link", name="Europeans").click()
    tree.get_by_role("button", name="narrower than Finns").click()
    tree.get_by_role("button", name="narrower than Uusimaa").click()
    tree.get_by_role("link", name="Helsinkians").click()
    expect(page.locator("h1")).to_have_text("Helsinkians")
    expect(tree.get_by_role("link")).to_have_text(["World", "Europeans", "Finns", "Uusimaa residents"])


def test_a_query_s_address_can_be_shared_unless_it_is_too_long(page, tiny_server):
    page.goto(f"{tiny_server.url}sparql")
    page.get_by_label("Query").fill("SELECT ('a & b' AS ?x) {} # ä")
    page.get_by_role("button", name="Run").click()
    expect(page.locator("td")).to_have_text("a & b")
    assert "<bdi>a &amp; b</bdi>" in requests.get(page.url, timeout=60).text
    page.get_by_label("Query").fill("SELECT ('long' AS ?x) {} # " + "ä" * 20_000)
    page.get_by_role("button", name="Run").click()
    expect(page.locator("td")).to_have_text("long")


def test_search_expansion_and_sparql_need_no_javascript(browser, server):
    page = browser.new_page(java_script_enabled=False)
    page.goto(server.url)
    page.get_by_role("searchbox").fill("Liverpudlain")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Liverpudlian", exact=True).click()
    expect(page.locator(".results li").first).to_contain_text("Liverpool")
    page.get_by_role("link", name="Expand").click()
    page.get_by_label("Expand into").select_option("es")
    page.get_by_role("button", name="Expand").click()
    expect(page.locator(".reading bdi[lang=es]").first).to_be_visible()
    page.get_by_role("link", name="SPARQL").click()
    page.get_by_role("button", name="Run").click(timeout=300_000)
    expect(page.locator("table")).to_contain_text("Peruvians", timeout=300_000)


def test_a_visitor_suggests_a_word(page, tiny, tmp_path):
    with tiny.serving("--suggestions", "--vocab", tmp_path) as server:
        page.goto(f"{server.url}concept/Q33")
        page.get_by_label("Word", exact=True).fill("finländare")
        page.get_by_label("Language code").fill("sv")
        page.get_by_role("button", name="Send for review").click()
        expect(page.locator("main")).to_contain_text("“finländare” (Swedish) now waits for review")
        page.wait_for_load_state("networkidle")
    assert [suggestion[:3] for suggestion in read_suggestions(tmp_path)] == [("Q33", "sv", "finländare")]


def test_the_static_site_is_searched_from_any_folder(page, tiny, tmp_path):
    assert tiny.run("publish", tmp_path / "deep" / "down").returncode == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            page.goto(f"http://127.0.0.1:{host.server_port}/deep/down/concept/Q33?lang=fi")
            expect(page.locator(".forms tbody tr").first).to_have_id("fi")
            page.get_by_role("combobox").fill("onerror")
            expect(page.get_by_role("option")).to_contain_text(MARKUP)
            page.get_by_role("combobox").fill("img src")
            expect(page.get_by_role("option")).to_contain_text(MARKUP)
            page.get_by_role("combobox").fill("FRANÇA")
            page.keyboard.press("Enter")
            page.locator(".results a").click()
            expect(page.locator("h1")).to_have_text("France residents")
            page.wait_for_load_state("networkidle")
        finally:
            host.shutdown()
