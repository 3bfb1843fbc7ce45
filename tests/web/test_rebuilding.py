"""Building again loses nothing of the user's, and a build that fails leaves the old one whole."""

import os
import signal
import subprocess
import sys
import time

import pytest

import plib_rdf
from benchmarks.generate import write_catalogue, write_dictionary
from plib_rdf.web.site import folder as site_folder
from tests.builder import File
from tests.support import CATALOGUE, EXAMPLES, PASSIVES, ROOT

COMMAND = [sys.executable, "-m", "plib_rdf"]


def contents_of(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_an_edited_file_is_kept_as_a_copy_and_modes_stay(cli, tmp_path):
    cli("build", CATALOGUE, "-o", tmp_path)
    edited = [tmp_path / "dictionary.ttl", tmp_path / "site" / ".htaccess"]
    modes = {
        tmp_path / "report.html": 0o600,
        tmp_path / "site/index.html": 0o640,
        tmp_path / "site/assets": 0o750,
    }
    for path, mode in modes.items():
        path.chmod(mode)
    for suffix in (".edited", ".edited-2"):
        for path in edited:
            path.write_text(f"{path.read_text()}# mine{suffix}\n")
        run = cli("build", PASSIVES, "-o", tmp_path)
        for path in edited:
            assert f"{path} was edited" in run.err and "# mine" not in path.read_text()
            assert path.with_name(path.name + suffix).read_text().endswith(f"# mine{suffix}\n")
    assert {path: path.stat().st_mode & 0o777 for path in modes} == modes
    assert "edited" not in cli("build", CATALOGUE, "-o", tmp_path).err
    assert len([*tmp_path.rglob("*.edited*")]) == 4


def test_in_a_build_without_checksums_a_newer_file_counts_as_edited(cli, tmp_path):
    """Release 0.1.0 listed only the names, and only those of the site."""
    cli("build", CATALOGUE, "-o", tmp_path)
    (tmp_path / "site" / ".plib-rdf-build").unlink()
    listing = tmp_path / "site" / ".plib-rdf-files"
    listing.write_text("".join(line.partition("\t")[0] + "\n" for line in listing.read_text().splitlines()))
    for path in (tmp_path / "dictionary.ttl", tmp_path / "site" / ".htaccess"):
        path.write_text(f"{path.read_text()}# mine\n")
        os.utime(path, (time.time() + 60,) * 2)
    cli("build", PASSIVES, "-o", tmp_path)
    assert sorted(path.name for path in tmp_path.rglob("*.edited")) == [
        ".htaccess.edited",
        "dictionary.ttl.edited",
    ]


@pytest.mark.external
def test_other_files_beside_the_parts_stay(cli, tmp_path):
    (products := tmp_path / "products").mkdir()
    cli("convert", CATALOGUE, "-o", products / "mine.nq")
    (products / "notes.txt").write_text("mine")
    (products / "part-000002.nq").write_text("# Written by plib-rdf\n")
    run = cli("build", *EXAMPLES, ROOT / "examples/products.csv", "-o", tmp_path, "--jobs", 1, "--no-site")
    assert run.status == 0 and sorted(os.listdir(products)) == ["mine.nq", "notes.txt", "part-000001.nq"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="this system has no device that is always full")
def test_a_full_disk_leaves_the_old_build(cli, tmp_path):
    cli("build", CATALOGUE, "-o", tmp_path)
    before = contents_of(tmp_path)
    # The dictionary is written after the site, and this is the name of its draft.
    (tmp_path / f".dictionary.ttl.{os.getpid()}.part").symlink_to("/dev/full")
    run = cli("build", PASSIVES, "-o", tmp_path)
    assert run.status == 2 and "No space left" in run.err and contents_of(tmp_path) == before


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="this system has no device that is always full")
@pytest.mark.parametrize("command", ["shapes", "validate"])
def test_a_full_standard_output(command):
    with open("/dev/full", "w") as full:
        run = subprocess.run([*COMMAND, command, PASSIVES], stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2 and "standard output" in run.stderr and "Traceback" not in run.stderr


@pytest.mark.external
def test_sigterm_cleans_up(tmp_path):
    inputs = [
        write_dictionary(tmp_path / "d.p21", 30, 30, 90),
        write_catalogue(tmp_path / "p.csv", 100_000, 30),
    ]
    (out := tmp_path / "out").mkdir()
    with subprocess.Popen([*COMMAND, "convert", *inputs, "-o", out / "all.nq"]) as process:
        while process.poll() is None and not os.listdir(out):
            time.sleep(0.05)
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM and os.listdir(out) == []


def test_ids_that_differ_only_in_letter_case(tmp_path, monkeypatch):
    f = File()
    f.item_class("ROOT")
    f.item_class("Root", "ROOT")
    dictionary = plib_rdf.read(f.write(tmp_path / "d.p21"))
    monkeypatch.setattr(site_folder, "ignores_case", lambda _: True)
    (notice,) = dictionary.publish(tmp_path / "site")
    paths = [str(path).lower() for path in (tmp_path / "site").rglob("*")]
    assert len(set(paths)) == len(paths) and "letter case" in notice
    (page,) = (
        path
        for path in (tmp_path / "site" / "long").glob("*/index.html")
        if "refresh" not in path.read_text()
    )
    assert f"long/{page.parent.name}/" in (tmp_path / "site/0999-1---TEST/C_ROOT-v1/index.html").read_text()
