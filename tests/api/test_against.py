"""A dictionary that is given with --against is trusted, and only the other inputs are judged."""

import json
import shutil

import pytest

import plib_rdf
from tests import servers
from tests.builder import File
from tests.support import FAULTY, faults

SOUND = "id,class,rated voltage\na,ceramic capacitor,50\n"
CONFORMS = "Conforms: 1 product value checked, 0 not checked\n"


@pytest.fixture
def table(tmp_path):
    (tmp_path / "parts.csv").write_text(SOUND)
    return tmp_path / "parts.csv"


def test_without_it_products_and_dictionaries_have_a_line_each(cli, table):
    run = cli("validate", FAULTY, table)
    dictionaries, products, verdict = run.out.splitlines()[-3:]
    assert dictionaries.startswith("Dictionaries do not conform: ") and "--against" in dictionaries
    assert products == "Products conform" and verdict.startswith("Does not conform") and run.status == 1
    assert "<li>Products conform</li>" in cli("validate", FAULTY, table, "--format", "html").out
    assert json.loads(cli("validate", FAULTY, table, "--format", "json").out)["conforms"] is False


@pytest.mark.parametrize("kind", ["file", "folder", "archive", "store", "rdf"])
def test_the_faults_and_products_of_the_dictionary_are_not_reported(cli, table, tmp_path, kind):
    against = {"file": FAULTY, "folder": FAULTY.parent, "rdf": tmp_path / "all.ttl"}.get(
        kind, tmp_path / kind
    )
    if kind == "archive":
        against = shutil.make_archive(against, "zip", FAULTY.parent)
    elif kind == "store":
        plib_rdf.Store(against).load([FAULTY.parent, table], base="https://example.com/")
    elif kind == "rdf":
        plib_rdf.read(FAULTY.parent).write(against)
    run = cli("validate", table, "--against", against)
    assert run.status == 0 and run.out.endswith(CONFORMS) and "Checked against: " in run.out
    table.write_text(SOUND.replace("50", "9000"))
    assert faults(plib_rdf.read(table, against=against)) == {("product.range_constraint", "a")}


@pytest.mark.external
def test_a_store_by_its_address(cli, table, tmp_path):
    with servers.oxigraph(tmp_path) as server:
        plib_rdf.Store(server.url).load(FAULTY)
        assert cli("validate", table, "--against", server.url).out.endswith(CONFORMS)
        assert plib_rdf.read(table, against=plib_rdf.Store(server.url)).validate().results == ()


def test_one_folder_may_hold_both(cli, table, tmp_path):
    shutil.copy(FAULTY, tmp_path)
    assert cli("validate", table, "--against", tmp_path).out.endswith(CONFORMS)
    assert cli("validate", tmp_path, "--against", tmp_path / FAULTY.name).out.endswith(CONFORMS)


def test_a_dictionary_among_the_inputs_is_judged_with_what_it_builds_on(tmp_path):
    trusted, own = File(), File()
    trusted.prop("A")
    trusted.item_class("ROOT", described_by=["A"])
    trusted.item_class("THEIRS", "ROOT", ["A"])
    own.item_class("OURS", "ROOT", ["A"])
    trusted.write(tmp_path / "trusted.p21")
    own.write(tmp_path / "own.p21")
    assert faults(plib_rdf.read(tmp_path)) == {("class.WR4", "THEIRS"), ("class.WR4", "OURS")}
    judged = plib_rdf.read(tmp_path / "own.p21", against=tmp_path / "trusted.p21")
    assert faults(judged) == {("class.WR4", "OURS")}


def test_own_shapes_judge_the_products_alone(table, tmp_path):
    (tmp_path / "own.ttl").write_text(
        "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix plib: <https://w3id.org/plib-rdf/ontology#> .\n"
        "<urn:long> a sh:PropertyShape ; sh:targetSubjectsOf plib:code ;\n"
        "sh:path plib:code ; sh:minLength 99 ."
    )
    (result,) = plib_rdf.read(table, against=FAULTY).validate(shapes=tmp_path / "own.ttl").results
    assert (result.value, result.cell) == ("a", "A2")


def test_a_call_that_would_judge_nothing_is_refused(cli, table):
    assert "nothing is left to check" in cli("validate", FAULTY, "--against", FAULTY).err
    assert "it holds no dictionary to check against" in cli("validate", FAULTY, "--against", table).err


@pytest.mark.external
def test_one_correct_drill_conforms_to_iso_13399(cli, corpus, tmp_path):
    (tmp_path / "drill.csv").write_text("id,class,rotational speed maximum\nD1,twist drill,12000 min-1\n")
    run = cli("validate", tmp_path / "drill.csv", "--against", corpus / "part21" / "ISO_13399_2024-02-06.p21")
    assert run.status == 0 and "violation" not in run.out and "1 product value checked" in run.out
