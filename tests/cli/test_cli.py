import csv
import io
import json
import subprocess
import sys

import pytest
import rdflib
from rdflib import RDF, SH

from tests.builder import File
from tests.support import CATALOGUE, EXAMPLES, FAULTY, PASSIVES, PLIB


def test_build_writes_its_files_and_gives_an_account(cli, tmp_path):
    run = cli("build", *EXAMPLES, "-o", tmp_path / "new" / "out")
    assert run.status == 0
    assert sorted(path.name for path in (tmp_path / "new" / "out").iterdir()) == [
        "dictionary.ttl",
        "report.html",
        "report.ttl",
        "site",
    ]
    assert "Conforms" in run.out.splitlines()
    assert "(Part 21, edition 2): 9 classes, 19 properties" in run.err
    assert run.err.count("skipped nothing") == 2


def test_build_succeeds_on_a_faulty_dictionary_and_can_be_run_again_inside_its_input(cli, tmp_path):
    (tmp_path / "in.p21").write_bytes(FAULTY.read_bytes())
    first, second = (cli("build", tmp_path, "-o", tmp_path / "out") for _ in range(2))
    assert first == second
    assert first.status == 0
    assert "Does not conform" in first.out


@pytest.mark.parametrize(
    ("flags", "present", "absent"),
    [
        ([], PLIB.knownApplicableProperty, PLIB.sourceLine),
        (["--no-derive"], PLIB.describedBy, PLIB.knownApplicableProperty),
        (["--with-source"], PLIB.sourceLine, PLIB.knownVisibleProperty),
        (["--derive", "all", "--reasoner", "owlrl"], PLIB.knownVisibleProperty, PLIB.sourceLine),
    ],
)
def test_convert_flags(cli, tmp_path, flags, present, absent):
    run = cli("convert", CATALOGUE, "-o", tmp_path / "out.TTL", *flags)
    predicates = set(rdflib.Graph().parse(tmp_path / "out.TTL", format="turtle").predicates())
    assert (run.status, run.out) == (0, "")
    assert present in predicates and absent not in predicates


def test_validate_finds_the_faults_that_the_example_is_said_to_have(cli):
    run = cli("validate", FAULTY, "--format", "json")
    report = json.loads(run.out)
    assert (run.status, report["conforms"]) == (1, False)
    table = (FAULTY.parents[1] / "README.md").read_text(encoding="utf-8").splitlines()
    lines = FAULTY.read_text().splitlines()
    assert {result["code"] for result in report["results"]} == {
        "XAA004",
        "XAA005",
        "XAA006",
        "XAA007",
        "XAB016",
        "XAB017",
    }
    for result in report["results"]:
        assert any(f"`{result['rule']}`" in row and result["code"] in row for row in table), result
        assert result["file"] == str(FAULTY)
        assert lines[result["line"] - 1].startswith("#")
        assert result["code"] in result["message"]


def test_an_info_leaves_the_status_at_0_but_makes_the_w3c_report_nonconforming(cli):
    as_json, as_turtle = (cli("validate", CATALOGUE, "--format", each) for each in ("json", "turtle"))
    (result,) = json.loads(as_json.out)["results"]
    assert (as_json.status, json.loads(as_json.out)["conforms"], result["severity"]) == (0, True, "info")
    assert "0999/1///PASSIVES#XAB013#001" in result["value"].split()
    report = rdflib.Graph().parse(data=as_turtle.out)
    assert report.value(report.value(None, RDF.type, SH.ValidationReport), SH.conforms).toPython() is False


@pytest.mark.parametrize(
    ("name", "start"),
    [("r.json", "{"), ("r.ttl", "#"), ("r.html", "<!doctype"), ("r.xml", "<?xml"), ("r.txt", "Conformance")],
)
def test_a_report_file_takes_its_format_from_its_name_and_can_be_written_again(cli, tmp_path, name, start):
    for _ in range(2):
        run = cli("validate", FAULTY, "-o", tmp_path / name)
        assert (run.status, run.out) == (1, "")
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_query_formats(cli):
    def query(*flags):
        return cli("query", "subclasses", PASSIVES, "--class", "capacitor", "--lang", "de", *flags).out

    assert query().splitlines()[2].split() == ["XAA007", "Keramikkondensator", "XAA003", "1"]
    assert [row["code"] for row in csv.DictReader(query("--format", "csv").splitlines())] == [
        "XAA007",
        "XAA008",
    ]
    results = rdflib.query.Result.parse(io.StringIO(query("--format", "json")), format="json")
    assert [(str(row.code), row.depth.toPython()) for row in results] == [("XAA007", 1), ("XAA008", 1)]


def test_query_list_and_a_query_file(cli, tmp_path):
    listed = [line.split()[0] for line in cli("query", "--list").out.splitlines()[2:]]
    assert {
        "applicable-properties",
        "visible-properties",
        "imported-properties",
        "subclasses",
        "search",
    } <= set(listed)
    (tmp_path / "count.rq").write_text("SELECT (COUNT(*) AS ?n) { ?c a plib:Class }", encoding="utf-8-sig")
    assert cli("query", tmp_path / "count.rq", *EXAMPLES, "--format", "csv").out == "n\n12\n"


def test_a_dictionarys_text_stays_text_in_terminals_and_spreadsheets(cli, tmp_path):
    f = File()
    f.item_class("ROOT", name="=1+1 [bold]\x1b[2J", revision=None)
    path = f.write(tmp_path / "in.p21")
    for command in (["show", "ROOT"], ["validate"], ["query", "search", "--text", "1"]):
        out = cli(*command, path).out
        assert "=1+1 [bold]\\x1b[2J" in out and "\x1b" not in out
    assert "ROOT,'=1+1" in cli("query", "search", path, "--text", "1", "--format", "csv").out


def test_show_a_class(cli):
    out = " ".join(cli("show", "XBA002", *EXAMPLES).out.split())
    assert out.startswith("XBA002 multilayer chip capacitor (case-of class)")
    for part in (
        "Case of XAA007 (ceramic capacitor)",
        'XAB014 (dielectric) = "CER"',
        "11 applicable properties",
    ):
        assert part in out


def test_show_a_property(cli):
    out = " ".join(cli("show", "dielectric", PASSIVES, "--lang", "de").out.split())
    for part in (
        "XAB014 Dielektrikum (property)",
        "Data type ENUM_CODE",
        "Values CER: ",
        "Listed by XAA003 (Kondensator)",
    ):
        assert part in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["show", "XAA07", PASSIVES], "the nearest are"),
        (["query", "subclasses", PASSIVES], "needs --class"),
        (["query", "missing.rq", PASSIVES], "missing.rq: no such file"),
        (["query"], "--list"),
        (["convert", PASSIVES, "-o", "out.doc"], ".ttl .nt"),
        (["build", PASSIVES, "-o", PASSIVES], "needs a folder"),
        (["validate", "nothing.p21"], "nothing.p21: no such file"),
        (["validate", PASSIVES, "--format", "pdf"], "pdf"),
    ],
)
def test_an_unusable_call_has_status_2(cli, arguments, cause):
    run = cli(*arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_help_loads_none_of_the_graph_libraries():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "plib_rdf", "--help"], capture_output=True, text=True
    )
    assert run.returncode == 0
    assert not {line.split("|")[-1].strip() for line in run.stderr.splitlines()} & {
        "rdflib",
        "pyoxigraph",
        "pyshacl",
    }
