"""Finding products on the static site, in Chromium."""

import csv
import io

import lxml.html
import pandas
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import plib_rdf
from plib_rdf.catalogues import stream
from tests.support import EXAMPLES, PASSIVES, ROOT

pytestmark = pytest.mark.xdist_group("product tables")
CAPACITOR = "0999-1---PASSIVES/C_XAA003-v1/index.html"
MARKUP = '=<img src=x onerror="alert(1)">,'
SIZES = {"desktop": {"width": 1400, "height": 900}, "phone": {"width": 375, "height": 700}}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The example, in which the class of capacitors has a number, and some texts are markup."""
    folder = tmp_path_factory.mktemp("site")
    d = plib_rdf.read(EXAMPLES)
    d.write(rdf := folder / "in.nt", derived=False)
    number = (
        f'<{d.iri("capacitor")}> <https://w3id.org/plib-rdf/ontology#hierarchicalPosition> "27990101" .\n'
    )
    rdf.write_text(rdf.read_text("utf-8").replace('"order code"', '"@<b>order</b>"') + number, "utf-8")
    products = pandas.read_csv(ROOT / "examples" / "products.csv", dtype=str)
    products.loc[0, ["id", "order code"]] = MARKUP
    plib_rdf.read([rdf, products.rename(columns={"order code": "@<b>order</b>"})]).publish(folder / "site")
    return folder / "site"


def ids(page):
    return page.locator("#product-table tbody th")


def tab_to(page, locator):
    expect(locator).to_be_visible()
    for _ in range(150):
        if locator.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {locator}")


@pytest.mark.parametrize("size", SIZES)
def test_find_a_class_narrow_its_products_and_open_one_by_keyboard(site, page, size):
    page.set_viewport_size(SIZES[size])
    page.goto((site / "index.html").as_uri())
    page.keyboard.press("/")
    page.keyboard.type("27-99-01-01")
    expect(page.get_by_role("option")).to_have_count(1 + page.locator("select option").count())
    page.keyboard.press("Enter")
    expect(page.locator(".kicker")).to_contain_text("27-99-01-01")
    expect(ids(page)).to_have_count(5)
    if size == "phone":
        tab_to(page, page.get_by_text("Filters", exact=True))
        page.keyboard.press("Enter")
    tab_to(page, page.get_by_label("capacitance, from"))
    page.keyboard.type("4,7n")
    tab_to(page, page.locator(".filters summary", has_text="temperature characteristic"))
    for key in ("Enter", "Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(ids(page)).to_have_text(["MC-0805-106", "MC-0805-225"])
    page.reload()
    expect(ids(page)).to_have_text(["MC-0805-106", "MC-0805-225"])
    assert page.evaluate("document.documentElement.scrollWidth") <= SIZES[size]["width"]
    if size == "desktop":
        expect(page.locator(".side [aria-current]")).to_contain_text("capacitor")
    tab_to(page, page.get_by_role("link", name="MC-0805-225"))
    page.keyboard.press("Enter")
    for value in ("2.2 µF", "20 °C", "1 kHz"):
        expect(page.locator("#values")).to_contain_text(value)


def test_sort_compare_and_download(site, page):
    page.goto((site / CAPACITOR).as_uri())
    page.locator("#product-table").get_by_role("button", name="capacitance").click()
    expect(ids(page)).to_have_text(["RF-0402-100", "CD-472", MARKUP, "MC-0805-225", "MC-0805-106"])
    for id in ("CD-472", MARKUP):
        page.get_by_label(f"Compare {id}").check()
    page.reload()
    expect(page.locator("#comparison .differs", has_text="capacitance").locator("td")).to_have_count(2)
    assert set(page.locator("#comparison tr:has-text('capacitance') td").all_inner_texts()) == {
        "4.7\xa0nF",
        "100\xa0nF",
    }
    page.get_by_label("capacitance, to").fill("1 V")
    expect(page.get_by_label("capacitance, to")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("capacitance, to").fill("100 nF")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert [float(row["capacitance [F]"]) for row in rows] == [1e-11, 4.7e-9, 1e-7]
    assert rows[2]["Id"] == rows[2]["'@<b>order</b>"] == f"'{MARKUP}"
    expect(page.locator("main img, #product-table b")).to_have_count(0)


@pytest.mark.parametrize(("size", "scheme"), [("desktop", "light"), ("phone", "dark")])
def test_axe_finds_no_serious_fault(site, browser, size, scheme):
    page = browser.new_page(viewport=SIZES[size], color_scheme=scheme)
    for path in ("index.html", "items/I_CD--472/index.html", CAPACITOR):
        page.goto(f"{(site / path).as_uri()}?compare=CD-472&compare=MC-0805-106")
        expect(page.locator("#comparison h3")).to_have_count(int(path == CAPACITOR))
        faults = Axe().run(page).response["violations"]
        assert [
            (each["id"], each["nodes"][0]["html"])
            for each in faults
            if each["impact"] in ("serious", "critical")
        ] == []
    page.close()


def test_a_large_catalogue_is_in_the_tables_without_pages(page, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "PIECE_SIZE", 50)
    products = {"id": [f"C{n}" for n in range(120)], "class": "capacitor", "rated voltage": range(1, 121)}
    plib_rdf.read([PASSIVES, pandas.DataFrame(products)]).publish(tmp_path / "site")
    assert not (tmp_path / "site" / "items").exists()
    page.goto((tmp_path / "site" / CAPACITOR).as_uri())
    page.get_by_label("rated voltage, from").fill("0.061 kV")
    expect(page.locator(".actions [role=status]")).to_have_text("60 of 120")
    page.get_by_role("button", name="Show more").click()
    expect(ids(page)).to_have_count(60)


def test_a_long_table_of_properties_has_a_filter(corpus, page, tmp_path):
    plib_rdf.read(corpus / "eclass_xml" / "eClass9_1_BASIC_EN_SG_27_500kb.xml").publish(tmp_path)
    page.goto(next(tmp_path.glob("*/C_AGZ376-v*/index.html")).as_uri())
    page.get_by_label("Filter the properties").fill("coating HOUSING")
    expect(page.locator("#properties tbody tr:visible")).to_have_count(1)
    expect(page.locator("#properties tbody tr:visible")).to_contain_text("application class")


def test_the_page_of_a_submodel_has_the_values_within_its_lists(corpus, tmp_path):
    d = plib_rdf.read(corpus / "aas" / "IDTA_02003_Sample_TechnicalData.json")
    d.publish(tmp_path)
    (product,) = d.products
    rows = lxml.html.parse(tmp_path / product.iri.removeprefix(d.base) / "index.html").xpath(
        "//*[@id='values']//tr"
    )
    text = " ".join(row.text_content() for row in rows).lower()
    assert "the node of" not in text
    assert all(word in text for word in ("diameter", "temperature", "material"))
    texts = [
        row["value"] for row in d.query("data-sheet", product=product.iri) if isinstance(row["value"], str)
    ]
    assert [each for each in texts if "/I_" not in each and each.lower() not in text] == []
