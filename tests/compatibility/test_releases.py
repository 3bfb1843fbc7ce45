"""Every release's record holds today. A record is never edited: it is what that release did."""

import gzip
import json
from pathlib import Path

import pyoxigraph
import pytest

import plib_rdf
from tests.compatibility import record
from tests.compatibility.interface import broken_promises, current_interface

RELEASES = sorted(Path(__file__).parent.glob("release-*"))
SOURCE_GRAPH = "https://w3id.org/plib-rdf/graph/source"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request, monkeypatch):
    monkeypatch.chdir(record.INPUTS)
    return request.param


def recorded_json(release, name):
    return json.loads((release / name).read_text(encoding="utf-8"))


def recorded_quads(release, name):
    return gzip.decompress((release / name).read_bytes())


def statements(quads):
    """Of the asserted and the derived graph. The source graph tells of lines, which are no promise."""
    parsed = pyoxigraph.parse(quads, pyoxigraph.RdfFormat.N_QUADS)
    kept = (quad for quad in parsed if quad.graph_name.value != SOURCE_GRAPH)
    return {str(quad.triple) for quad in kept if not is_corrected(quad)}


def is_corrected(quad):
    """Release 0.1.0 gave texts a range that ruled out either a language or the lack of one."""
    return quad.predicate.value.endswith("#range") and quad.object.value.endswith(("#string", "#langString"))


def written(dictionary, tmp_path):
    dictionary.write(tmp_path / "today.nq")
    return statements((tmp_path / "today.nq").read_bytes())


@pytest.fixture
def old_store(release, tmp_path):
    database = pyoxigraph.Store(tmp_path / "store")
    database.load(recorded_quads(release, "store.nq.gz"), pyoxigraph.RdfFormat.N_QUADS)
    database.flush()
    del database
    return plib_rdf.Store(tmp_path / "store")


def test_there_is_a_record():
    assert "release-0.1.0" in [folder.name for folder in RELEASES]


def test_names_flags_routes_fields_rules_and_terms_are_kept(release):
    recorded = recorded_json(release, "interface.json")
    assert list(broken_promises(recorded, current_interface(record.EXAMPLES))) == []


@pytest.mark.parametrize(
    ("recorded", "current", "complaint"),
    [
        ({"terms": ["code"]}, {"terms": ["kode"]}, "/terms/code is gone"),
        ({"parameters": {"-o": {}}}, {"parameters": {"-x": {"required": False}}}, "/parameters/-o is gone"),
        ({"parameters": {}}, {"parameters": {"a": {"required": True}}}, "/parameters/a is new and required"),
        ({"required": False}, {"required": True}, "/required was False and is True"),
        ({"repeatable": True}, {"repeatable": False}, "/repeatable was True and is False"),
        ({"required": []}, {"required": ["class"]}, "/required was [] and is ['class']"),
        ({"position": 1}, {"position": 2}, "/position was 1 and is 2"),
        ({"columns": ["a", "b"]}, {"columns": ["b", "a"]}, "/columns no longer starts with ['a', 'b']"),
    ],
)
def test_each_kind_of_break_is_found(recorded, current, complaint):
    assert list(broken_promises(recorded, current)) == [complaint]


def test_concepts_and_products_keep_their_iris(release):
    recorded = recorded_json(release, "addresses.json")
    assert recorded["concepts"].items() <= record.concept_iris(plib_rdf.read(record.ALL_INPUTS)).items()
    assert {file: record.item_iris(file) for file in recorded["items"]} == recorded["items"]


def test_a_site_keeps_its_files(release, tmp_path):
    files = record.site_files(plib_rdf.read(record.EXAMPLES), tmp_path / "site")
    assert set(recorded_json(release, "addresses.json")["site"]) - set(files) == set()


def test_the_same_inputs_still_give_every_statement(release, tmp_path):
    recorded = statements(recorded_quads(release, "output.nq.gz"))
    assert recorded - written(plib_rdf.read(record.ALL_INPUTS), tmp_path) == set()


def test_old_rdf_opens_whole(release, tmp_path):
    (tmp_path / "old.nq").write_bytes(quads := recorded_quads(release, "output.nq.gz"))
    assert statements(quads) - written(plib_rdf.read(tmp_path / "old.nq"), tmp_path) == set()


def test_an_old_store_opens_whole(release, old_store, tmp_path):
    assert {file for entry in old_store.entries() for file in entry.files} == set(record.ALL_INPUTS)
    recorded = statements(recorded_quads(release, "output.nq.gz"))
    assert recorded - written(old_store.read(), tmp_path) == set()
    rows = old_store.read().query("products-by-value", property="capacitance", min=1e-6)
    assert [row["id"] for row in rows] == ["MC-0805-225", "MC-0805-106"]


def test_an_old_store_takes_a_load_and_a_drop(release, old_store, tmp_path):
    (tmp_path / "more.csv").write_text("id,class,rated voltage\nNEW-1,ceramic capacitor,50.0\n")
    old_store.load(tmp_path / "more.csv")
    old_store.drop("products")
    items = recorded_json(release, "addresses.json")["items"]
    kept = {iri for file in record.WITHOUT_IDS for iri in items[file]}
    rows = old_store.read().query("SELECT ?item { ?item a plib:Item }")
    assert {row["item"] for row in rows} == kept | {"https://w3id.org/plib-rdf/id/items/I_NEW--1"}
