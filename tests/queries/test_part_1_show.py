"""`show`, lookup and search for the elements and patterns of IEC 61360-1."""

import pytest

from plib_rdf.errors import IdentifierError
from tests.builder import File
from tests.part_1_cases import (
    HEAD,
    NAMESPACE,
    block,
    by_name,
    choices,
    condition,
    constraint,
    data_type,
    listed,
    many,
    prop,
    turtle,
    within,
)  # fmt: skip

RHO = "\N{GREEK SMALL LETTER RHO}"


@pytest.fixture
def shown(load):
    return lambda changes, id: load(turtle(changes)).describe(id).facts


@pytest.mark.parametrize(
    ("id", "kind", "facts"),
    [
        (
            "AAL001",
            "value list",
            {"Values": ["SCR: screw", "NUT: nut"], "Value list of": ["AAE001 (kind of fastener)"]},
        ),
        ("0112/2///61360_4#AAV002", "term", {"Value code": ["NUT"], "Part of": ["AAL001 (choices)"]}),
        ("metre", "unit", {"Unit": ["m"], "QUDT": ["http://qudt.org/vocab/unit/M"]}),
        (
            "AAR001#001",
            "relation",
            {"Constraints": ["AAE002 (number of turns): >= 1, <= 40"], "Applies in": ["AAA001 (fastener)"]},
        ),
        (
            NAMESPACE + "W_AAW001-v1",
            "drawing",
            {"Files": ["thread.svg"], "Illustrates": ["AAA001 (fastener)"]},
        ),
    ],
)
def test_each_kind_is_found_and_described(load, id, kind, facts):
    description = load(turtle({})).describe(id)
    assert description.kind == kind
    assert description.code in id or description.name == id
    assert {heading: description.facts.get(heading) for heading in facts} == facts


def test_a_name_means_the_class_before_the_term_that_stands_for_it(load):
    assert load(turtle({})).describe("screw").code == "AAA002"


def test_a_term_is_refused_where_a_class_is_needed(load):
    with pytest.raises(IdentifierError, match="not a class"):
        load(turtle({})).query("applicable-properties", class_="AAV001")


def test_an_id_that_is_a_web_address(load):
    id = "https://example.com/terms#turns"
    assert load(turtle({}).replace("0112/2///61360_4#AAE002#001", id)).describe(id).name == "number of turns"


def test_search_finds_the_new_kinds(load):
    rows = load(turtle({})).query("search", text="nut")
    assert {(row["code"], row["kind"]) for row in rows} == {("AAA003", "class"), ("AAV002", "term")}


def test_a_term_that_is_not_loaded_keeps_its_place(load):
    dictionary = load(turtle({"AAV001": None}))
    assert dictionary.describe("AAE001").facts["Values"] == ["AAV001", "NUT: nut"]
    assert dictionary.describe("AAV001").kind == "term, not described in the loaded files"


def test_a_suggested_list_on_a_real(shown):
    pitch = prop("pitch", listed("RealType", "AAL002"), suggestedValueList="true")
    facts = shown(choices("AAL002", ("0.5", "fine")) | {"AAE008": pitch}, "pitch")
    assert facts["Suggested values"] == ["0.5: fine"]
    assert "Values" not in facts


def test_the_complement_of_a_range(shown):
    outside = constraint("AAE002", "range_constraint(3, 5, T, T, T)", within(3, 5, complement="true"))
    assert shown({"AAR001": outside}, "AAA002")["Constraints"] == [
        "AAE002 (number of turns): not (>= 3, <= 5)"
    ]


def test_block_cardinality_and_polymorphism(shown):
    changes = by_name("head", "tip") | {
        "AAE009": condition("count", data_type("IntType")),
        "AAE011": prop("heads", many(block(HEAD)), ["AAE009", "AAE010"]),
    }
    facts = shown(changes, "heads")
    assert facts["Block"] == facts["Choices"] == ["AAA010 (head)"]
    assert (facts["Counted by"], facts["Chosen by"]) == (["AAE009 (count)"], ["AAE010 (end)"])


def test_texts_are_decoded_for_display_only(cli, load, tmp_path):
    changes = {"AAE002": {"skos:prefLabel": '"H#2082O uptake"@en', "skos:definition": '"$r_max}|in US$"@en'}}
    dictionary = load(turtle(changes))
    description = dictionary.describe("AAE002")
    assert (description.name, description.facts["Definition"]) == ("H₂O uptake", [f"{RHO}ₘₐₓ", "in US$"])
    assert [row["name"] for row in dictionary.query("search", text="uptake")] == ["H#2082O uptake"]
    out = cli("show", "AAA001", tmp_path / "1.p21").out
    assert "H₂O uptake" in out.partition("applicable properties")[2]
    assert "#2082" not in out


def test_a_formula_is_not_decoded(shown):
    formula = "string_pattern_constraint(a||b_c}$a)"
    assert shown({"AAR001": {"formula": f'"{formula}"'}}, "AAR001")["Formula"] == [formula]


def test_in_part_21_only_symbols_are_decoded(load):
    f = File()
    symbol = f.add("MATHEMATICAL_STRING", "|$r_max}|", None)
    f.prop("P", names=f.names("$r_max}"), definition="a|b", preferred_symbol=symbol)
    description = load(f).describe("P")
    assert description.facts["Symbol"] == [f"|{RHO}ₘₐₓ|"]
    assert (description.name, description.facts["Definition"]) == ("$r_max}", ["a|b"])
