"""The commands and programs of the README and the manual run, and print what is shown."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "examples" / "README.md"]

# The files that a reader of the how-tos has to bring, and those of the corpus that stand in for them.
DOWNLOADS = {
    "eclass.xml": "eclass_xml/eClass9_1_BASIC_EN_SG_27_500kb.xml",
    "ISO_13399.p21": "part21/ISO_13399_2024-02-06.p21",
    "ETIM-10.0-CSV-METRIC-EI.zip": "etim/ETIM-10.0-CSV-METRIC-EI.zip",
    "catalogue.xml": "etim/sample_bmecat_V5_ETIM10.xml",
}


def blocks(language):
    return [
        pytest.param(
            block, id=f"{page.name}-{number}", marks=[pytest.mark.slow] if "load ETIM" in block else []
        )
        for page in PAGES
        for number, block in enumerate(re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S))
    ]


@pytest.fixture(autouse=True)
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def as_pattern(shown):
    """Blanks and line breaks are free, and three dots stand for anything."""
    return ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))


@pytest.mark.parametrize("block", blocks("console"))
def test_commands_print_what_is_shown(cli, tmp_path, request, block):
    for name in DOWNLOADS.keys() & block.split():
        shutil.copy(request.getfixturevalue("corpus") / DOWNLOADS[name], tmp_path / name)
    commands = re.findall(r"^\$ plib-rdf (.*)\n((?:[^$\n].*\n|\n)*)", block, re.MULTILINE)
    assert commands
    for command, shown in commands:
        words = shlex.split(command)
        globbed = (
            sorted(each.relative_to(tmp_path) for each in tmp_path.glob(w)) if "*" in w else [w]
            for w in words
        )
        run = cli(*(argument for arguments in globbed for argument in arguments))
        assert run.status in (0, 1), run.err
        printed = " ".join((run.err + run.out).replace("\\", "/").split())
        assert re.search(as_pattern(shown), printed), printed


@pytest.mark.parametrize("block", blocks("python"))
def test_programs_print_what_their_comments_show(capsys, block):
    exec(block, {})
    assert re.search(
        as_pattern("...".join(re.findall(r"  # -> (.*)", block))), " ".join(capsys.readouterr().out.split())
    )


@pytest.mark.parametrize("block", blocks("sparql"))
def test_queries_have_answers(example, block):
    assert example.query(block)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


@pytest.mark.external
@pytest.mark.slow
def test_the_pyshacl_command_lines_run(tmp_path):
    (block,) = (each.values[0] for each in blocks("sh") if "pyshacl " in each.values[0])
    shutil.copytree(ROOT / "shapes", tmp_path / "shapes")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    run = subprocess.run(["sh", "-c", block], env=environment, capture_output=True, encoding="utf-8")
    assert re.findall(r"^Conforms: (\w+)", run.stdout, re.MULTILINE) == ["False", "True"], run.stderr
    assert "Results (3)" in run.stdout
