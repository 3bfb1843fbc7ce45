import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDF, SKOS, XSD, BNode, Literal, URIRef

import plib_rdf
from tests.builder import DERIVED, Enum, File, Typed
from tests.support import BASE, PASSIVES, PLIB, TEST, faults

ROOT, P = TEST["C_ROOT-v1"], TEST["P_P-v1"]


def ordered(graph, node, entry):
    entries = sorted(graph.objects(node, entry), key=lambda each: graph.value(each, PLIB.position).toPython())
    return [graph.value(each, PLIB.member) for each in entries]


def test_a_concept_is_one_node_and_a_bare_reference_is_only_a_bsu(load):
    f = File(language="en")
    f.item_class("ROOT", "ABOVE", ["P"], name="root", note="a note")
    graph = load(f).to_rdflib()
    assert {PLIB.ClassBSU, PLIB.Class, PLIB.ItemClass} <= set(graph.objects(ROOT, RDF.type))
    assert {
        (PLIB.code, Literal("ROOT")),
        (PLIB.version, Literal("001")),
        (PLIB.irdi, Literal("0999/1///TEST#ROOT#001")),
        (SKOS.prefLabel, Literal("root", lang="en")),
        (SKOS.note, Literal("a note", lang="en")),
        (PLIB.itsSuperclass, TEST["C_ABOVE-v1"]),
        (PLIB.describedBy, P),
    } <= set(graph.predicate_objects(ROOT))
    assert set(graph.objects(P, RDF.type)) == {PLIB.PropertyBSU, PLIB.BasicSemanticUnit}


def test_the_examples_have_no_blank_nodes(example):
    assert not [node for node in example.to_rdflib(source=True).all_nodes() if isinstance(node, BNode)]


def test_translations_become_tagged_literals_and_empty_texts_are_none(load):
    f = File()
    synonyms = [f.label_with_language("Wurzel", "de"), f.label_with_language("", "en")]
    f.item_class(
        "ROOT", names=f.names({"en": "root", "de": "Stamm"}, synonyms, {"en": "r", "de": ""}), note=""
    )
    dictionary = load(f)
    graph = dictionary.to_rdflib()
    assert set(graph.objects(ROOT, SKOS.prefLabel)) == {
        Literal("root", lang="en"),
        Literal("Stamm", lang="de"),
    }
    assert set(graph.objects(ROOT, SKOS.altLabel)) == {Literal("Wurzel", lang="de")}
    assert set(graph.objects(ROOT, PLIB.shortName)) == {Literal("r", lang="en")}
    assert (ROOT, SKOS.note, None) not in graph
    assert "3 empty optional texts read as none" in dictionary.notices[0]


def test_order_and_repeats_of_a_list_survive(load):
    f = File()
    f.case_of("ROOT", ["OTHER"], ["B", "A", "B"])
    graph = load(f).to_rdflib()
    assert ordered(graph, ROOT, PLIB.importedPropertyEntry) == [TEST[f"P_{code}-v1"] for code in "BAB"]


def test_a_value_list_keeps_its_order_and_the_kind_of_its_codes(load):
    f = File()
    f.prop("P", domain=f.int_list(10, 2, 7))
    graph = load(f).to_rdflib()
    values = ordered(graph, graph.value(P, PLIB.domain / PLIB.valueDomain), PLIB.itsValueEntry)
    assert [graph.value(each, PLIB.valueCode) for each in values] == [Literal(10), Literal(2), Literal(7)]


def test_a_value_with_an_irdi_is_one_node_in_all_lists_that_give_it_the_same_code(load):
    f = File()
    for code, value_code in (("P", "RED"), ("Q", "RED"), ("R", "1")):
        value = f.add("DIC_VALUE", value_code, f.names("red"), *[None] * 5, "0999-1---TEST#07-RED#001")
        f.prop(code, domain=f.code_list(value))
    graph = load(f).to_rdflib()
    path = PLIB.domain / PLIB.valueDomain / PLIB.itsValue
    found = [graph.value(TEST[f"P_{code}-v1"], path) for code in "PQR"]
    assert found == [TEST["V_RED-v1"], TEST["V_RED-v1"], TEST["P_R-v1.domain.valueDomain.value-1"]]


@pytest.mark.parametrize(
    ("written", "expected"),
    [("2024-02-06", Literal("2024-02-06", datatype=XSD.date)), ("06-02-2024", None), ("2023-02-29", None)],
)
def test_only_a_real_day_is_typed_as_a_date(load, written, expected):
    f = File()
    f.item_class("ROOT", time_stamps=f.add("DATES", written, written, None))
    assert load(f).to_rdflib().value(ROOT, PLIB.dateOfCurrentVersion) == (expected or Literal(written))


@pytest.mark.parametrize(
    ("factors", "text"),
    [
        ([("METRE", None, -3.0), ("GRAM", "KILO", 1.0)], "kg/m**3"),
        ([("NEWTON", None, 1.0), ("METRE", None, 1.0)], "N.m"),
        ([("WATT", None, 1.0), ("METRE", None, -2.0), ("KELVIN", None, -1.0)], "W/(m**2.K)"),
        ([("METRE", "MILLI", -1.0)], "mm**-1"),
        ([("VOLT", "MICRO", 12.0), ("HERTZ", None, -0.5)], "uV**12/Hz**0.5"),
    ],
)
def test_a_unit_gets_its_text_form(load, factors, text):
    f = File()
    elements = [
        f.add(
            "DERIVED_UNIT_ELEMENT", f.add("SI_UNIT", DERIVED, prefix and Enum(prefix), Enum(name)), exponent
        )
        for name, prefix, exponent in factors
    ]
    f.prop("P", domain=f.real_measure_type(f.add("DIC_UNIT", f.add("DERIVED_UNIT", elements), None)))
    assert load(f).to_rdflib().value(P, PLIB.unitSymbol) == Literal(text)


def test_the_files_own_unit_text_wins_and_is_seen_through_levels_and_lists(load):
    f = File()
    measure = f.real_measure_type(f.unit("METRE", "MICRO", symbol="microns"))
    f.prop("P", domain=f.aggregate_type("set", f.level_type(("MIN", "MAX"), measure), (1, None)))
    graph = load(f).to_rdflib()
    assert graph.value(P, PLIB.unitSymbol) == Literal("microns")
    assert graph.value(P, PLIB.dataTypeName) == Literal("SET(1,?) OF LEVEL(MIN,MAX) OF REAL_MEASURE")


def test_a_complex_instance_has_all_its_types(load):
    f = File()
    f.prop("P", domain=f.real_measure_type(f.unit("METRE", "MILLI")))
    complex_unit = "=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));"
    dictionary = load(f.text().replace("=SI_UNIT(*,.MILLI.,.METRE.);", complex_unit))
    graph = dictionary.to_rdflib()
    assert {PLIB.LengthUnit, PLIB.SIUnit} <= set(graph.objects(P, PLIB.domain / PLIB.unit / RDF.type))
    assert graph.value(P, PLIB.unitSymbol) == Literal("mm")
    assert not faults(dictionary)


def test_the_markup_of_a_symbol_stands_beside_it(load):
    f = File()
    f.prop("P", preferred_symbol=f.add("MATHEMATICAL_STRING", "d_out", "d<sub>out</sub>"))
    graph = load(f).to_rdflib()
    assert graph.value(P, PLIB.preferredSymbol) == Literal("d_out")
    assert graph.value(P, PLIB.markup / PLIB.mathmlRepresentation) == Literal("d<sub>out</sub>")


def test_wrapped_and_bare_select_values_read_alike(load):
    def build(wrap):
        f = File(language="en")
        names = f.add("ITEM_NAMES", wrap("LABEL", "root"), (), None, None, None)
        constant = f.add("CLASS_VALUE_ASSIGNMENT", f.property_bsu("P"), wrap("STRING_VALUE", "A"))
        f.item_class("ROOT", names=names, class_constant_values=[constant])
        return set(load(f).to_rdflib())

    assert build(Typed) == build(lambda _, value: value)


def test_a_posteriori_case_of_maps_properties_but_imports_nothing(load):
    f = File(edition=1)
    f.item_class("ROOT")
    pair = [f.property_bsu("P"), f.property_bsu("Q", scope="OTHER")]
    f.add("A_POSTERIORI_CASE_OF", f.class_bsu("ROOT"), f.class_bsu("OTHER"), [pair])
    dictionary = load(f)
    graph = dictionary.to_rdflib()
    (mapping,) = graph.subjects(PLIB.source, ROOT)
    assert graph.value(mapping, PLIB.correspondingProperty / PLIB.secondProperty) == TEST["P_Q-v1"]
    assert (None, PLIB.knownApplicableProperty, None) not in graph
    assert (dictionary.notices, faults(dictionary)) == ((), set())


@pytest.mark.parametrize(
    ("entity", "kept", "sharable"),
    [("component_class", PLIB.ComponentClass, True), ("feature_class", PLIB.FeatureClass, False)],
)
def test_edition_1_is_told_from_the_instances_and_upgraded(load, entity, kept, sharable):
    f = File(edition=1)
    f.prop("P", domain=f.class_reference_type("ROOT"))
    f.item_class("ROOT", described_by=["P"], sub_class_properties=["P"], coded_name="R", entity=entity)
    dictionary = load(f)
    graph = dictionary.to_rdflib()
    assert dictionary.inputs[0].format == "Part 21, edition 1"
    assert {kept, PLIB.ItemClass} <= set(graph.objects(ROOT, RDF.type))
    assert graph.value(ROOT, PLIB.instanceSharable) == Literal(sharable)
    assert (graph.value(ROOT, PLIB.subClassProperty), graph.value(ROOT, PLIB.codedName)) == (P, Literal("R"))
    assert PLIB.ClassReferenceType in graph.objects(P, PLIB.domain / RDF.type)


def test_edition_1_namesakes_in_two_scopes_stay_apart_even_across_files(load):
    files = [File(edition=1), File(edition=1)]
    for f, scope in zip(files, ("BOLT", "NUT"), strict=True):
        f.prop("P", scope=scope, name=f"size of a {scope}")
        f.item_class(scope, described_by=["P"])
    graph = load(*files).to_rdflib()
    assert set(graph.subjects(RDF.type, PLIB.PropertyDET)) == {TEST["P_P-sBOLT-v1"], TEST["P_P-sNUT-v1"]}


def test_entities_outside_the_scope_are_counted_with_what_only_they_use(load):
    f = File()
    f.item_class("ROOT")
    f.add("SOME_EXTENSION", f.class_bsu("ROOT"), [f.add("PROPERTY_VALUE", 1.0, f.property_bsu("P"))])
    (summary,) = load(f).inputs
    assert summary.read == {"classes": 1, "suppliers": 1}
    assert summary.skipped == {"property_value": 1, "some_extension": 1}


def test_an_instance_that_nothing_uses_is_kept_and_named(load):
    f = File()
    f.range(1.0, 2.0)
    dictionary = load(f)
    assert (None, RDF.type, PLIB.RangeConstraint) in dictionary.to_rdflib()
    assert "no element uses 1 range_constraint" in dictionary.notices[0]


@settings(max_examples=5)
@given(seed=st.integers())
def test_numbers_and_order_of_instances_do_not_reach_the_graph(load, seed):
    head, body = PASSIVES.read_text().split("DATA;\n")
    instances = re.findall(r"^#\d+ ?=.*?;$", body, re.MULTILINE | re.DOTALL)
    random.Random(seed).shuffle(instances)
    tokens = r"'(?:[^']|'')*'|#(\d+)"
    renumbered = re.sub(tokens, lambda m: f"#{99999 - int(m[1])}" if m[1] else m[0], "\n".join(instances))
    shuffled = load(f"{head}DATA;\n{renumbered}\nENDSEC;\nEND-ISO-10303-21;")
    assert set(shuffled.to_rdflib()) == set(plib_rdf.read(PASSIVES).to_rdflib())


def test_another_base_replaces_the_default_everywhere():
    graph = plib_rdf.read(PASSIVES, base="https://example.com/id").to_rdflib()
    assert (URIRef("https://example.com/id/0999-1---PASSIVES/C_XAA007-v1"), RDF.type, PLIB.Class) in graph
    assert not [node for node in graph.all_nodes() if str(node).startswith(BASE)]
