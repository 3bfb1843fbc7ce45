"""The HTML report in a real browser."""

import pytest
from playwright.sync_api import expect

import plib_rdf
from tests.builder import File

SCRIPT = "<script>document.title='run'</script><img src=x onerror=alert(1)>"
CLASSES = 2500


@pytest.fixture(scope="module")
def report_path(tmp_path_factory):
    """Four results for each class, and one warning."""
    folder = tmp_path_factory.mktemp("html")
    f = File()
    for number in range(CLASSES):
        name = SCRIPT if number == 0 else f"name {number}."
        f.item_class(f"C {number}", name=name, revision="none", definition=None)
    f.prop("P", scope="C 0", domain=f.int_type(value_format="digits"))
    report = plib_rdf.read(f.write(folder / "many.p21")).validate()
    assert len(report.results) == 4 * CLASSES + 1
    report.write(folder / "report.html")
    return folder / "report.html"


def test_ten_thousand_results_can_be_searched_and_filtered_and_names_stay_text(browser, report_path):
    page = browser.new_page()
    trouble, requests = [], []
    for event in ("pageerror", "console", "dialog"):
        page.on(event, lambda each: trouble.append(each))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report_path.as_uri())
    shown, rows = page.locator("#shown"), page.locator("tbody tr:not([hidden])")

    expect(shown).to_have_text("200 of 10,001 shown")
    expect(rows.first).to_contain_text(SCRIPT)
    page.get_by_text("Show more").click()
    expect(rows).to_have_count(400)

    page.get_by_role("searchbox").fill("NAME 2499.")
    expect(shown).to_have_text("4 of 4 shown")
    page.locator(".chart button", has_text="revision_type.WR2").click()
    expect(rows).to_have_count(1)
    expect(rows).to_contain_text("Write digits only")

    page.get_by_role("searchbox").fill("")
    page.get_by_label("Rule", exact=True).select_option(label="All rules")
    page.get_by_label("violations").uncheck()
    expect(rows).to_contain_text(["value_format_type.syntax"])
    expect(shown).to_have_text("1 of 1 shown")

    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.title().startswith("Does not conform")
    assert (trouble, requests) == ([], [report_path.as_uri()])

    plain = browser.new_page(java_script_enabled=False)
    plain.goto(report_path.as_uri())
    expect(plain.locator("tbody tr").last).to_be_visible()
