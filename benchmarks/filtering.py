"""Filters and sorts the table of a class with 20,000 products, in Chromium, from disk."""

import csv
import random
import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.measuring import PLIB_RDF, ROOT, once, publish_table

_PRODUCTS = 20_000
# From the event to the next frame, which shows the rows.
_TIMED = """async ([selector, text]) => {
  const control = document.querySelector(selector), start = performance.now();
  if (text === null) control.click();
  else {
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }
  await new Promise((shown) => requestAnimationFrame(() => setTimeout(shown)));
  return performance.now() - start;
}"""


def _write_products(path: Path) -> list[float]:
    """Gives the capacitances, in nF."""
    chance = random.Random(1)
    capacitances = [round(10 ** chance.uniform(-2, 4), 3) for _ in range(_PRODUCTS)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        header = (
            "id,class,capacitance [nF],rated voltage,tolerance,frequency,ambient temperature,mounting style"
        )
        writer.writerow(header.split(","))
        for number, capacitance in enumerate(capacitances):
            values = [
                chance.choice(each) for each in ((16, 50, 630), (1, 5, 10), (1000,), (20, 25), ("SMD", "THT"))
            ]
            writer.writerow([f"C-{number}", "ceramic capacitor", capacitance, *values])
    return capacitances


def _spread(times: list[float]) -> str:
    return f"median {statistics.median(times):.0f} ms, at most {max(times):.0f} ms"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        capacitances = _write_products(table := Path(folder, "products.csv"))
        site = Path(folder, "site")
        publishing = once([*PLIB_RDF, "publish", ROOT / "examples/passive-components.p21", table, "-o", site])
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(next(site.glob("*/C_XAA007-v1/index.html")).as_uri())
        status = page.locator(".actions [role=status]")
        status.wait_for()
        opening = page.evaluate("performance.now()")
        filtering = []
        for bound in (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000):
            filtering.append(page.evaluate(_TIMED, ["[aria-label='capacitance, from']", f"{bound} nF"]))
            if status.inner_text() != f"{sum(each >= bound for each in capacitances):,} of {_PRODUCTS:,}":
                raise RuntimeError(f"from {bound} nF gave {status.inner_text()}")
        for selector, text in [(".choices input", None)] * 5 + [
            (".filters [type=search]", "C-12345"[:n]) for n in range(3, 8)
        ]:
            filtering.append(page.evaluate(_TIMED, [selector, text]))
        sorting = [
            page.evaluate(_TIMED, [f"#product-table thead th:nth-child({column}) button", None])
            for column in (1, 3, 4, 5, 6, 7, 8)
        ]
    rows = [
        ["`publish`", publishing],
        ["Opening the page", f"{opening / 1000:.1f} s"],
        [f"Each of {len(filtering)} changes to a filter", _spread(filtering)],
        [f"Sorting by each of {len(sorting)} columns", _spread(sorting)],
    ]
    publish_table("filtering", ["What", "Measured"], rows)


if __name__ == "__main__":
    main()
