"""The static site: crawled, opened in Chromium, and behind a real nginx."""

import json
import os
from urllib.parse import urldefrag

import httpx
import lxml.html
import pytest
import rdflib
from playwright.sync_api import expect
from pyoxigraph import RdfFormat, Store, parse
from rdflib import VOID, URIRef

import plib_rdf
from plib_rdf.web.site.symbols import mathml_html, symbol_html
from tests import servers
from tests.builder import File
from tests.support import BASE, CATALOGUE, EXAMPLES, PASSIVES, PLIB, ROOT

CERAMIC = "0999-1---PASSIVES/C_XAA007-v1"
CONCEPTS = """PREFIX plib: <https://w3id.org/plib-rdf/ontology#> SELECT DISTINCT ?c {
    VALUES ?type { plib:BasicSemanticUnit plib:ValueDomain plib:DicValue plib:DicUnit } ?c a ?type }"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    plib_rdf.read([*EXAMPLES, ROOT / "examples" / "products.csv"]).publish(folder)
    return folder


def crawl(folder):
    """The files that can be reached from the home page. Each link must lead to one."""
    seen, waiting = {"index.html"}, ["index.html"]
    while waiting:
        path = waiting.pop()
        assert (folder / path).is_file(), path
        if path.endswith(".html"):
            links = {urldefrag(each).url for each in lxml.html.parse(folder / path).xpath("//@href | //@src")}
            local = (
                each for each in links if each and not each.startswith(("http://qudt.org/", BASE, "data:"))
            )
            new = {os.path.normpath(os.path.join(os.path.dirname(path), each)) for each in local} - seen
            seen |= new
            waiting += new
    return seen


def check_site(folder):
    def triples(path, syntax=RdfFormat.TURTLE):
        return set(parse(path=folder / path, format=syntax))

    reached, whole = crawl(folder), triples("dictionary.ttl")
    store = Store()
    store.extend(whole)
    paths = [row[0].value.removeprefix(BASE) for row in store.query(CONCEPTS)]
    assert paths
    for path in paths:
        assert (folder / path / "index.html").is_file()
        assert triples(f"{path}.ttl") == triples(f"{path}.jsonld", RdfFormat.JSON_LD) != set()
    described = store.query(f"SELECT ?c {{ ?c a <{PLIB.ClassAndPropertyElements}> }}")
    assert {row[0].value.removeprefix(BASE) + "/index.html" for row in described} <= reached
    pages = ["index.ttl", *(each.relative_to(folder) for each in folder.glob("*/*.ttl"))]
    assert set().union(*map(triples, pages)) == whole


def test_the_example_site_is_whole(site):
    check_site(site)
    described = rdflib.Graph().parse(site / "void.ttl")
    assert described.value(described.value(None, VOID["class"], PLIB.Class), VOID.entities).value == 12
    assert f"<loc>{BASE}{CERAMIC}/</loc>" in (site / "sitemap.xml").read_text()
    assert (PLIB.describedBy, None, None) in rdflib.Graph().parse(site / "vocabulary.ttl")
    assert 'id="class.WR4"' in (site / "rules" / "index.html").read_text("utf-8")
    (embedded,) = lxml.html.parse(site / CERAMIC / "index.html").xpath("//script[@type]/text()")
    assert json.loads(embedded) == json.loads((site / f"{CERAMIC}.jsonld").read_bytes())


@pytest.mark.parametrize(
    "name",
    ["part21/ISO_13399_2024-02-06.p21", "ontoml/ISO23768.xml", "eclass_xml/ECLASS16_0_ASSET_EN_SG_50.xml"],
)
@pytest.mark.external
def test_real_dictionaries_publish_whole(corpus, tmp_path, name):
    plib_rdf.read(corpus / name).publish(tmp_path)
    check_site(tmp_path)


def test_the_table_of_a_class_is_that_of_the_stored_query(site, example):
    for row in example.query("class-tree"):
        table = lxml.html.parse(site / row["concept"].removeprefix(BASE) / "index.html").xpath(
            "//*[@id='properties']/tbody/tr"
        )
        shown = sorted((each[0].text_content(), each[5].text_content().split()[0]) for each in table)
        assert shown == [
            (each["code"], each["origin"]) for each in example.applicable_properties(row["concept"])
        ]


def test_from_disk_one_can_walk_the_tree_switch_language_and_search(site, page):
    page.goto((site / "index.html").as_uri())
    page.get_by_label("Subclasses of XAA003").press("Enter")
    page.get_by_role("link", name="ceramic capacitor", exact=True).click()
    expect(page.locator(".trail")).to_have_text("Home passive component capacitor", use_inner_text=True)
    expect(page.get_by_role("row", name="XAB010")).to_contain_text("≥ 2.5, ≤ 5000")
    page.get_by_role("button", name="Name").click()
    expect(page.locator("#properties tbody th a").first).to_have_text(
        "ambient temperature", use_inner_text=True
    )
    page.get_by_label("Copy the IRDI").click()
    expect(page.get_by_label("Copy the IRDI")).to_have_text("Copied")
    page.select_option("#site-language", "de")
    expect(page.locator("h1")).to_have_text("Keramikkondensator", use_inner_text=True)
    for text, name in (
        ("working volt", "Bemessungsspannung"),
        ("kapazitat", "Kapazität"),
        ("0999/1///PASSIVES#XAB019#001", "Reststrom"),
    ):
        page.keyboard.press("Escape")
        page.locator("h1").click()
        page.keyboard.type("/" + text)
        expect(page.get_by_role("option", selected=True).first).to_contain_text(name)
        with page.expect_navigation():
            page.keyboard.press("Enter")
        expect(page.locator("h1")).to_have_text(name, use_inner_text=True)
    expect(page.locator(".facts sub")).to_have_text("L")
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((site / CERAMIC.removesuffix("-v1") / "index.html").as_uri())
    expect(page.locator("#properties")).to_be_visible()
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 360


def test_it_reads_without_javascript(site, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / "index.html").as_uri())
    for name in ("passive component", "capacitor", "ceramic capacitor"):
        page.locator(".tree, .links").get_by_role("link", name=name, exact=True).click()
    assert page.locator("#properties tbody tr").count() == 13


def test_markup_stays_text_and_a_code_stays_inside(load, tmp_path, page):
    attack = """</script><img src=x onerror=alert(1)><a href="javascript:alert(1)">'x</a>"""
    f = File()
    symbol = f.add(
        "MATHEMATICAL_STRING",
        attack,
        '<math><mi href="javascript:alert(1)">x</mi><script>alert(1)</script></math>',
    )
    f.prop(
        "../../x",
        name=attack,
        definition=attack,
        preferred_symbol=symbol,
        domain=f.code_list(attack[:17]),
        is_deprecated=True,
        is_deprecated_interpretation=attack,
    )
    f.item_class("ROOT", described_by=["../../x"], name=attack)
    f.item_class("..", "ROOT", name=attack)
    f.item_class("L" * 300, "ROOT")
    (notice,) = load(f).publish(tmp_path / "deep" / "site", title=attack)
    assert "1 IRI too long" in notice and os.listdir(tmp_path / "deep") == ["site"]
    assert sorted(os.listdir(tmp_path)) == ["1.p21", "deep"]
    for path in sorted(each for each in crawl(tmp_path / "deep" / "site") if each.endswith(".html")):
        page.goto((tmp_path / "deep" / "site" / path).as_uri())
        if path == "index.html":
            page.fill("#search", "onerror")
            expect(page.get_by_role("option").first).to_contain_text(attack)
            expect(page.locator(".tree ul a").first).to_have_text(attack)
        assert page.locator("img, [href^=javascript]").count() == 0
        if "/P_" in path and ".domain" not in path:
            expect(page.get_by_role("note")).to_have_text(f"Deprecated. {attack}")


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("$l_peak}", "λ<sub>peak</sub>"),
        ("kg/m**3", "kg/m<sup>3</sup>"),
        ("m**2}", "m<sup>2</sup>"),
        ("U_R", "U<sub>R</sub>"),
        ("a<b", "a&lt;b"),
    ],
)
def test_symbols(text, html):
    assert symbol_html(text) == html


def test_mathml_loses_its_attributes():
    assert (
        mathml_html('<msub onclick="x()"><mi>&lt;U</mi><mn>0</mn></msub>')
        == "<math><msub><mi>&lt;U</mi><mn>0</mn></msub></math>"
    )


def test_the_versionless_iri_leads_to_the_latest(load, tmp_path):
    old, new = File(), File()
    old.item_class(old.class_bsu("X", "9"))
    new.item_class(new.class_bsu("X", "10"))
    load(new, old).publish(tmp_path / "site")
    folder = tmp_path / "site" / "0999-1---TEST"
    assert "C_X-v10/index.html" in (folder / "C_X" / "index.html").read_text("utf-8")
    assert (folder / "C_X.ttl").read_bytes() == (folder / "C_X-v10.ttl").read_bytes()
    assert [
        "latest version" in (folder / each / "index.html").read_text("utf-8")
        for each in ("C_X-v9", "C_X-v10")
    ] == [True, False]


def test_a_new_site_replaces_the_old_and_nothing_else(cli, tmp_path):
    out = tmp_path / "site"
    assert cli("load", *EXAMPLES, "--store", tmp_path / "store").status == 0
    assert cli("publish", "--store", tmp_path / "store", "-o", out).out.endswith(
        f"Open {out / 'index.html'}\n"
    )
    for name in ("CNAME", "assets/logo.txt"):
        (out / name).write_text("mine")
    assert (out / "0999-1---CAPWORKS").exists() and cli("publish", PASSIVES, "-o", out).status == 0
    assert not (out / "0999-1---CAPWORKS").exists()
    assert (out / "CNAME").read_text() == (out / "assets" / "logo.txt").read_text() == "mine"
    (tmp_path / "index.html").write_text("mine")
    run = cli("publish", CATALOGUE, "-o", tmp_path)
    assert run.status == 2 and "index.html: exists and was not written by plib-rdf" in run.err


@pytest.mark.external
def test_rdflib_dereferences_an_iri_behind_nginx_under_a_sub_path(tmp_path):
    port = servers.free_port()
    base = f"http://127.0.0.1:{port}/parts/dictionary/"
    plib_rdf.read(PASSIVES, base=base).publish(folder := tmp_path / "www" / "parts" / "dictionary")
    with servers.nginx(tmp_path, f"root {tmp_path}/www; include {folder}/nginx.conf;", port):
        for iri in (base + CERAMIC, base + CERAMIC.removesuffix("-v1")):
            assert rdflib.Graph().parse(iri).value(URIRef(base + CERAMIC), PLIB.code).value == "XAA007"
        for iri in (base + CERAMIC, base):
            for wanted in ("text/html", "text/turtle", "application/ld+json"):
                response = httpx.get(iri, headers={"Accept": wanted}, follow_redirects=True, trust_env=False)
                assert (response.status_code, response.headers["content-type"].split(";")[0]) == (200, wanted)
