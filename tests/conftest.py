import io
import os
import shutil
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import plib_rdf
from plib_rdf.cli import main
from tests.measured import Checked, write_dictionary
from tests.support import EXAMPLES, ROOT, unavailable

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.external)


@pytest.fixture(scope="session")
def corpus():
    """Real files that others wrote. They cannot be shipped with the project."""
    path = Path(os.environ.get("PLIB_RDF_CORPUS", ROOT / ".." / "shared" / "corpus"))
    if not path.is_dir():
        unavailable(f"there is no corpus at {path}; set PLIB_RDF_CORPUS")
    return path.resolve()


@pytest.fixture(scope="session")
def reference(corpus):
    """Tables of the standard's rules and argument orders, which lie beside the corpus."""
    path = corpus.parent / "reference"
    if not path.is_dir():
        unavailable(f"there are no reference tables at {path}")
    return path


@pytest.fixture(scope="session")
def example():
    return plib_rdf.read(EXAMPLES)


@pytest.fixture
def load(tmp_path):
    """Reads builder files or Part 21 texts, saved as 1.p21, 2.p21 and so on."""

    def load(*files, **options):
        paths = [tmp_path / f"{number}.p21" for number in range(1, len(files) + 1)]
        for file, path in zip(files, paths, strict=True):
            path.write_text(file if isinstance(file, str) else file.text(), encoding="utf-8", newline="")
        return plib_rdf.read(paths, **options)

    return load


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(monkeypatch):
    """Runs the command line in this process. A traceback fails the test."""

    def cli(*arguments):
        monkeypatch.setattr(sys, "argv", ["plib-rdf", *map(str, arguments)])
        out, err = io.StringIO(), io.StringIO()
        with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as exit:
            main()
        return Run(exit.value.code, out.getvalue(), err.getvalue())

    return cli


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        unavailable("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session")
def measured(tmp_path_factory):
    """The folder of a dictionary with properties in many units."""
    return write_dictionary(tmp_path_factory.mktemp("measured"))


@pytest.fixture
def check(measured, tmp_path):
    """Checks a file, or the text of a CSV file, against that dictionary."""

    def check(table, **options):
        if isinstance(table, str):
            (tmp_path / "parts.csv").write_text(table, encoding="utf-8")
            table = tmp_path / "parts.csv"
        return Checked(measured, table, **options)

    return check
