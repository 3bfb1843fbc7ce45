import zipfile

import pytest
from rdflib import RDF, SKOS, Literal

import plib_rdf
from tests.builder import File
from tests.support import CATALOGUE, EXAMPLES, PASSIVES, PLIB, TEST, faults

ROOT = TEST["C_ROOT-v1"]


def definer():
    f = File()
    f.prop("P")
    f.item_class("ROOT", described_by=["P"])
    return f


def user(supplier="999-1---TEST", version="1"):
    f = File(supplier="0999/1///USER")
    f.item_class("SUB", f.class_bsu("ROOT", version, supplier))
    return f


@pytest.mark.parametrize("order", [1, -1])
def test_references_join_across_spellings_and_the_definer_has_the_say(load, order):
    dictionary = load(*[definer(), user()][::order])
    graph = dictionary.to_rdflib()
    assert [row["code"] for row in dictionary.applicable_properties("SUB")] == ["P"]
    assert set(graph.objects(ROOT, PLIB.version | PLIB.irdi)) == {
        Literal("001"),
        Literal("0999/1///TEST#ROOT#001"),
    }
    assert dictionary.validate().results == ()


def test_a_reference_without_a_version_means_the_latest_loaded(load):
    releases = [File(), File()]
    for f, version in zip(releases, ("10", "9"), strict=True):
        f.item_class(f.class_bsu("ROOT", version))
    assert set(load(*releases, user(version=None)).to_rdflib().objects(None, PLIB.itsSuperclass)) == {
        TEST["C_ROOT-v10"]
    }
    assert set(load(user(version=None)).to_rdflib().objects(None, PLIB.itsSuperclass)) == {TEST["C_ROOT"]}


def test_an_element_repeated_alike_is_one(load):
    dictionary = load(definer(), definer())
    assert set(dictionary.to_rdflib()) == set(load(definer()).to_rdflib())
    assert dictionary.notices == ("more than one file defines 3 elements, without conflict",)


def test_languages_in_separate_files_merge_and_a_conflict_is_reported(load):
    english, german, rival = File(language="en"), File(language="de"), File(language="en")
    for f, name in ((english, "root"), (german, "Wurzel"), (rival, "top")):
        f.item_class("ROOT", name=name)
    merged = load(english, german)
    assert {label.language for label in merged.to_rdflib().objects(ROOT, SKOS.prefLabel)} == {"en", "de"}
    assert not faults(merged)
    conflicting = load(english, rival)
    assert (
        "these conflict, and their descriptions were merged: 0999/1///TEST#ROOT#001" in conflicting.notices[0]
    )
    assert faults(conflicting) == {("item_names.preferred_name", "ROOT")}


def test_a_disputed_name_scope_is_named(load):
    other = File()
    other.property_bsu("P", scope="ELSEWHERE")
    dictionary = load(other, definer())
    assert list(dictionary.to_rdflib().objects(TEST["P_P-v1"], PLIB.nameScope)) == [ROOT]
    assert "disagree on the name scope of P_P-v1" in dictionary.notices[0]


def test_rdf_written_earlier_joins_with_a_file_read_later(tmp_path, example):
    plib_rdf.read(CATALOGUE).write(tmp_path / "catalogue.ttl")
    assert set(plib_rdf.read([tmp_path / "catalogue.ttl", PASSIVES]).to_rdflib()) == set(example.to_rdflib())


def test_folders_and_archives_are_read_by_content_and_other_files_are_named(tmp_path, example):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "no-extension").write_bytes(PASSIVES.read_bytes())
    (tmp_path / "notes.txt").write_text("Dear colleague")
    with zipfile.ZipFile(tmp_path / "delivery.dat", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(CATALOGUE, "in/catalogue.txt")
        archive.writestr("logo.png", b"\x89PNG\0\0")
        archive.writestr("__MACOSX/in/._catalogue.txt", b"\0")
    dictionary = plib_rdf.read(tmp_path)
    assert set(dictionary.to_rdflib()) == set(example.to_rdflib())
    assert len(dictionary.notices) == 2
    assert all(name in " ".join(dictionary.notices) for name in ("notes.txt", "delivery.dat/logo.png"))


def test_a_file_named_twice_is_read_once():
    assert len(plib_rdf.read([*EXAMPLES, PASSIVES]).inputs) == 2


SAVED_AS = {
    "utf-8": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "latin-1": lambda text: text.encode("latin-1"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n \n" + text.replace("\n", "\n\n")).encode(),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_file_reads_alike_however_it_was_saved(tmp_path, form):
    f = File()
    f.item_class("ROOT", name="NAME")
    path = tmp_path / "saved.p21"
    path.write_bytes(SAVED_AS[form](f.text().replace("NAME'", "Größe µ'")))
    dictionary = plib_rdf.read(path)
    graph = dictionary.to_rdflib()
    assert graph.value(graph.value(predicate=RDF.type, object=PLIB.Class), SKOS.prefLabel) == Literal(
        "Größe µ"
    )
    assert ["Windows-1252" in notice for notice in dictionary.notices] == [True] * (form == "latin-1")
