import pytest
from rdflib import Literal, URIRef

import plib_rdf
from plib_rdf import IdentifierError, InputError, PlibError
from tests.builder import File
from tests.support import BASE, CATALOGUE, PLIB, TEST


def rows(result, *columns):
    return [tuple(row[column] for column in columns) for row in result]


def test_applicable_properties_are_own_or_inherited(example):
    inherited = [(f"XAB00{number}", "inherited", "XAA001") for number in (1, 2, 3, 4, 5, 6, 7, 9)]
    inherited += [(code, "inherited", "XAA003") for code in ("XAB008", "XAB010", "XAB013", "XAB014")]
    found = example.applicable_properties("ceramic capacitor")
    assert rows(found, "code", "origin", "from") == sorted([*inherited, ("XAB018", "own", "XAA007")])
    assert ("capacitance", "REAL_MEASURE", "F") in rows(found, "name", "dataType", "unit")


def test_imported_properties_apply_in_the_importer_and_beneath_it_but_are_not_visible(example):
    imported = [f"XAB0{number:02}" for number in (1, 3, 7, 8, 9, 10, 13, 14, 18)]
    assert rows(example.applicable_properties("XBA002"), "code", "origin", "from") == [
        *((code, "imported", "XAA007") for code in imported),
        ("XBB001", "inherited", "XBA001"),
        ("XBB002", "own", "XBA002"),
    ]
    assert rows(example.applicable_properties("XBA003"), "code", "origin", "from")[0] == (
        "XAB001",
        "inherited",
        "XBA002",
    )
    expected = [(code, "XBA002", "XAA007", True) for code in imported]
    for class_ in ("XBA002", "XBA003", None):
        assert (
            rows(example.query("imported-properties", class_=class_), "code", "importedBy", "from", "defined")
            == expected
        )
    assert not example.query("imported-properties", class_="XBA001")
    assert not {row["code"] for row in example.query("visible-properties", class_="XBA003")} & set(imported)


def test_properties_of_a_dictionary_that_is_not_loaded_still_have_their_rows():
    first = plib_rdf.read(CATALOGUE).applicable_properties("XBA002")[0]
    assert (first["code"], first["name"], first["origin"], first["from"]) == (
        "XAB001",
        None,
        "imported",
        "XAA007",
    )


def test_a_property_that_arrives_in_several_ways_has_one_row(load):
    f = File()
    f.item_class("ROOT", described_by=["P", "Q"])
    f.item_class("A_WITHOUT")
    f.item_class("B_WITH", "ROOT")
    f.case_of("CASE", ["A_WITHOUT", "B_WITH"], ["P", "Q"], "ROOT", ["P"])
    found = rows(load(f).applicable_properties("CASE"), "code", "origin", "from")
    assert found == [("P", "own", "CASE"), ("Q", "imported", "B_WITH")]


def test_visible_properties_say_whether_they_apply(example):
    found = rows(example.query("visible-properties", class_="XAA001"), "code", "scope", "applicable")
    assert found == [(f"XAB0{number:02}", "XAA001", number not in (8, 10)) for number in range(1, 11)]


def test_subclasses(example):
    direct = [(code, "XAA001", 1) for code in ("XAA002", "XAA003", "XAA004")]
    below = [
        ("XAA005", "XAA002", 2),
        ("XAA006", "XAA002", 2),
        ("XAA007", "XAA003", 2),
        ("XAA008", "XAA003", 2),
    ]
    assert rows(example.query("subclasses", class_="XAA001"), "code", "superclass", "depth") == direct + below
    assert not example.query("subclasses", class_="XAA007")


def test_search_ranks_whole_matches_first_and_looks_in_all_languages(example):
    assert rows(example.query("search", text="CAPACITOR"), "code", "kind", "matched")[0] == (
        "XAA003",
        "class",
        "name",
    )
    assert rows(example.query("search", text="kerko"), "name", "matched") == [
        ("ceramic capacitor", "synonym")
    ]


@pytest.mark.parametrize("text", ['"} DROP ALL', "\\", "{ ?s ?p ?o }", "'''", ".*", "SERVICE <x>"])
def test_search_text_stays_text(load, text):
    f = File()
    f.item_class("HIT", name=f"a {text} b")
    f.item_class("MISS")
    assert rows(load(f).query("search", text=text), "code") == [("HIT",)]


@pytest.mark.parametrize(
    ("lang", "name"), [("de", "Kapazität"), ("de_CH", "Kapazität"), ("fr", "capacitance")]
)
def test_names_come_in_the_language_asked_for_or_else_in_english(example, lang, name):
    assert (name,) in rows(example.applicable_properties("XAA003", lang=lang), "name")


def test_own_queries_get_our_prefixes_and_the_parameters(example):
    assert rows(example.query("SELECT ?code { ?class plib:code ?code }", class_="capacitor"), "code") == [
        ("XAA003",)
    ]
    assert example.query("ASK { ?property plib:unitSymbol 'F' }", property="XAB013").boolean is True
    assert example.query("ASK { ?property plib:unitSymbol 'F' }", property="XAB011").boolean is False
    graph = example.query(
        "CONSTRUCT { ?class plib:code ?c } WHERE { ?class plib:code ?c }", class_="XAA003"
    ).to_rdflib()
    assert list(graph) == [(URIRef(example.iri("XAA003")), PLIB.code, Literal("XAA003"))]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT * { SERVICE <urn:nowhere> { ?s ?p ?o } }", "SERVICE is not allowed"),
        ("SELECT * { FILTER(1<2)service#>\n<urn:nowhere>{ ?s ?p ?o } }", "not valid SPARQL"),
        ("DELETE WHERE { ?s ?p ?o }", "updates are not allowed"),
        ("SELECT *\n{ ?s ?p }", r"query:2:\d+: not valid SPARQL"),
    ],
)
def test_unusable_queries_are_refused(example, query, cause):
    with pytest.raises(InputError, match=cause):
        example.query(query)


def test_the_word_service_is_harmless_outside_the_keyword(example):
    assert example.query("SELECT ?service { BIND ('service life' AS ?service) } # SERVICE")[0] == {
        "service": "service life"
    }


def test_a_stored_query_says_what_it_needs(example):
    with pytest.raises(PlibError, match="needs `class_`"):
        example.query("subclasses")
    with pytest.raises(PlibError, match="takes no `text`"):
        example.query("subclasses", class_="XAA001", text="x")
    with pytest.raises(PlibError, match="did you mean subclasses"):
        example.query("subclass")


CERAMIC = BASE + "0999-1---PASSIVES/C_XAA007-v1"


@pytest.mark.parametrize(
    "id",
    [
        *("XAA007", "xaa007", "XAA007#001", "C_XAA007-v1", CERAMIC, CERAMIC.removesuffix("-v1")),
        *("0999/1///PASSIVES#XAA007#001", "999-1---PASSIVES##01-XAA007#1", "0999/1///PASSIVES#XAA007"),
        *("ceramic capacitor", " Ceramic  Capacitor", "Keramikkondensator"),
    ],
)
def test_an_id_in_any_form(example, id):
    assert example.iri(id) == CERAMIC


def test_an_unknown_id_suggests_the_nearest(example):
    with pytest.raises(IdentifierError) as raised:
        example.iri("ceramik capacitor")
    assert raised.value.candidates[0] == "0999/1///PASSIVES#XAA007#001  class  ceramic capacitor"
    with pytest.raises(IdentifierError, match="'XAB013' is not a class"):
        example.applicable_properties("XAB013")


def test_an_ambiguous_id_lists_candidates_that_each_settle_it(load):
    f = File()
    f.prop("X")
    f.item_class("X")
    dictionary = load(f)
    with pytest.raises(IdentifierError) as raised:
        dictionary.iri("X")
    assert [dictionary.iri(each.split()[0]) for each in raised.value.candidates] == [
        str(TEST["C_X-v1"]),
        str(TEST["P_X-v1"]),
    ]
    assert dictionary.iri("0999/1///TEST#02-X#001") == str(TEST["P_X-v1"])


def test_an_id_without_a_version_is_the_latest(load):
    old, new = File(), File()
    old.item_class(old.class_bsu("X", "009"))
    new.item_class(new.class_bsu("X", "10"))
    dictionary = load(new, old)
    assert [dictionary.iri(id) for id in ("X", "0999/1///TEST#X#9")] == [
        str(TEST["C_X-v10"]),
        str(TEST["C_X-v9"]),
    ]
