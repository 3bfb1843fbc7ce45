"""Search as you type, in Chromium, on the pages of a generated dictionary of 50,000 classes."""

import gzip
import shutil
import socket
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import httpx
from playwright.sync_api import sync_playwright

from benchmarks.generate import write_dictionary
from benchmarks.measuring import PLIB_RDF, publish_table

_TYPED = ("C049999", "spare part", "lormek tanver")
# From the key to the next frame, which shows the hits.
_KEYSTROKE = """async (text) => {
  const input = document.getElementById("search"), start = performance.now();
  input.value = text;
  await input.oninput();
  await new Promise((shown) => requestAnimationFrame(() => setTimeout(shown)));
  return [performance.now() - start, document.querySelectorAll("[role=option]").length];
}"""


def _rows(address: str) -> list[list[str]]:
    index = httpx.get(f"{address}search.js", timeout=600).raise_for_status().content
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(address, timeout=600_000)
        first, hits = page.evaluate(_KEYSTROKE, _TYPED[0])
        if hits != 1:
            raise RuntimeError(f"{_TYPED[0]} gave {hits} hits")
        times = [page.evaluate(_KEYSTROKE, text[: end + 1])[0] for text in _TYPED for end in range(len(text))]
    return [
        ["Index", f"{len(index) / 1e6:.1f} MB; {len(gzip.compress(index)) / 1e6:.1f} MB with gzip"],
        ["First search, which loads the index", f"{first / 1000:.1f} s"],
        [
            f"Each of {len(times)} further keys",
            f"median {statistics.median(times):.0f} ms, at most {max(times):.0f} ms",
        ],
    ]


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def main() -> None:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}/"
    with tempfile.TemporaryDirectory() as folder:
        source = write_dictionary(Path(folder, "large.p21"), 50_000, 30_000, 150_000)
        with subprocess.Popen([*PLIB_RDF, "serve", source, "--base", address, "--port", str(port)]) as server:
            try:
                while server.poll() is None and not _listens(port):
                    time.sleep(1)
                rows = _rows(address)
            finally:
                server.terminate()
    publish_table("search", ["What", "Measured"], rows)


if __name__ == "__main__":
    main()
