import pytest
from hypothesis import given, settings
from rdflib import OWL, RDF, RDFS, SKOS, XSD, Literal

import plib_rdf
from tests.builder import DERIVED, File
from tests.hierarchies import PROPERTIES, TYPES, hierarchies
from tests.support import EXAMPLES, FAULTY, PLIB, TEST


def codes(graph, subject, path):
    return {str(code) for code in graph.objects(subject, path / PLIB.code)}


@settings(max_examples=60)
@given(hierarchy=hierarchies)
def test_derived_attributes_are_those_of_the_standards_functions(load, hierarchy):
    graph = load(hierarchy.file(), derive="all").to_rdflib()
    for code in hierarchy.classes:
        node = TEST[f"C_{code}-v1"]
        assert codes(graph, node, PLIB.knownSuperclass) == set(hierarchy.superclasses(code))
        assert codes(graph, node, PLIB.knownApplicableProperty) == hierarchy.gathered(
            code, "described_by", "imported_properties"
        )
        assert codes(graph, node, PLIB.knownApplicableDataType) == hierarchy.gathered(
            code, "defined_types", "imported_types"
        )
        assert codes(
            graph, node, PLIB.knownPropertyConstraint / PLIB.constrainedProperty
        ) == hierarchy.gathered(code, "constrained", "imported_constrained")
        assert codes(graph, node, PLIB.knownClassConstantValue / PLIB.superClassDefinedProperty) == (
            hierarchy.gathered(code, "constants", "constants")
        )
        assert codes(graph, node, PLIB.knownVisibleProperty) == hierarchy.visible(code, PROPERTIES)
        assert codes(graph, node, PLIB.knownVisibleDataType) == hierarchy.visible(code, TYPES)


@pytest.mark.external
@settings(max_examples=15)
@given(hierarchy=hierarchies)
def test_engines_agree_on_generated_hierarchies(load, hierarchy):
    by_sparql, by_owl = (load(hierarchy.file(), derive="all", reasoner=each) for each in ("sparql", "owlrl"))
    assert set(by_owl.to_rdflib()) == set(by_sparql.to_rdflib())


@pytest.mark.external
@pytest.mark.parametrize("derive", ["default", "all"])
@pytest.mark.parametrize("paths", [EXAMPLES, [FAULTY]], ids=["examples", "faulty"])
def test_engines_agree_on_the_examples(paths, derive):
    by_sparql, by_owl = (plib_rdf.read(paths, derive=derive, reasoner=each) for each in ("sparql", "owlrl"))
    assert set(by_owl.to_rdflib()) == set(by_sparql.to_rdflib())


def test_engines_agree_on_functional_models_and_on_literals_out_of_place(load):
    f = File(edition=1)
    view, item, model = (f.class_bsu(code) for code in ("VIEW", "ITEM", "MODEL"))
    imports = [[[f.property_bsu(f"P{n}")], [f.type_bsu(f"T{n}")], (), ()] for n in range(3)]
    start = [f.class_bsu("FM"), None, "1", f.names("fm"), "a model", None, None, None, "text", [1.0, 1], ()]
    f.add(
        "FM_CLASS_VIEW_OF",
        *start,
        *[DERIVED] * 5,
        view,
        (),
        *imports[0],
        [model],
        *imports[1],
        item,
        *imports[2],
    )
    by_sparql, by_owl = (load(f, reasoner=each).to_rdflib() for each in ("sparql", "owlrl"))
    assert set(by_owl) == set(by_sparql)
    assert codes(by_owl, TEST["C_FM-v1"], PLIB.referencedClass) == {"VIEW", "ITEM", "MODEL"}
    assert codes(by_owl, TEST["C_FM-v1"], PLIB.knownApplicableProperty) == {"P0", "P1", "P2"}


def test_visible_properties_are_materialised_only_on_request(example):
    assert (None, PLIB.knownVisibleProperty, None) not in example.to_rdflib()
    assert (None, PLIB.knownVisibleProperty, None) in plib_rdf.read(EXAMPLES, derive="all").to_rdflib()


def test_supertypes_and_inheritance_are_in_the_derived_graph_only(example):
    whole, asserted = example.to_rdflib(), example.to_rdflib(derived=False)
    for pattern in ((None, RDF.type, PLIB.Class), (None, PLIB.knownApplicableProperty, None)):
        assert pattern in whole
        assert pattern not in asserted
    assert (None, RDFS.subClassOf, None) in asserted


def test_is_a_is_subclass_but_case_of_and_name_scope_are_no_axioms(load):
    f = File()
    f.prop("P")
    f.item_class("ROOT", described_by=["P"])
    f.item_class("SUB", "ROOT")
    f.case_of("CASE", ["ROOT"], ["P"])
    graph = load(f).to_rdflib()
    assert set(graph.subject_objects(RDFS.subClassOf)) == {(TEST["C_SUB-v1"], TEST["C_ROOT-v1"])}
    assert len(set(graph.subjects(RDF.type, OWL.Class))) == 3
    assert (None, RDFS.domain, None) not in graph


RANGES = {
    "int": (lambda f: f.int_measure_type(), OWL.DatatypeProperty, XSD.integer),
    "real": (lambda f: f.real_type(), OWL.DatatypeProperty, XSD.double),
    "boolean": (lambda f: f.boolean_type(), OWL.DatatypeProperty, XSD.boolean),
    "string": (lambda f: f.string_type(), OWL.DatatypeProperty, RDF.PlainLiteral),
    "translatable": (
        lambda f: f.string_type("translatable_string_type"),
        OWL.DatatypeProperty,
        RDF.PlainLiteral,
    ),
    "date": (lambda f: f.string_type("date_data_type"), OWL.DatatypeProperty, XSD.date),
    "codes": (lambda f: f.int_list(1, 2), OWL.ObjectProperty, SKOS.Concept),
    "levels": (lambda f: f.level_type(), OWL.ObjectProperty, PLIB.LevelSpecValue),
    "list": (lambda f: f.aggregate_type(), OWL.ObjectProperty, PLIB.AggregateValue),
    "reference": (lambda f: f.class_reference_type("PART"), OWL.ObjectProperty, TEST["C_PART-v1"]),
    "named": (
        lambda f: f.type_reference(f.named_type("T", definition=f.int_type())),
        OWL.DatatypeProperty,
        XSD.integer,
    ),
    "unresolved": (lambda f: f.type_reference("ELSEWHERE"), RDF.Property, None),
}


@pytest.mark.parametrize(("domain", "kind", "expected_range"), RANGES.values(), ids=RANGES)
def test_a_property_is_an_owl_property_with_its_range(load, domain, kind, expected_range):
    f = File()
    f.prop("P", domain=domain(f))
    graph = load(f).to_rdflib()
    kinds = {OWL.DatatypeProperty, OWL.ObjectProperty, RDF.Property}
    assert kinds & set(graph.objects(TEST["P_P-v1"], RDF.type)) == {kind}
    assert graph.value(TEST["P_P-v1"], RDFS.range, any=False) == expected_range


def test_value_lists_and_categories_are_skos(load):
    f = File()
    f.prop("P", domain=f.code_list("A"))
    f.categorization("LOW", categorization_class_superclasses=["HIGH"])
    graph = load(f).to_rdflib()
    scheme = graph.value(TEST["P_P-v1"], PLIB.domain / PLIB.valueDomain)
    value = graph.value(predicate=SKOS.inScheme, object=scheme)
    assert (scheme, RDF.type, SKOS.ConceptScheme) in graph
    assert graph.value(value, SKOS.notation) == Literal("A")
    assert set(graph.subjects(RDF.type, SKOS.Concept)) == {value, TEST["C_LOW-v1"]}
    assert graph.value(TEST["C_LOW-v1"], SKOS.broader) == TEST["C_HIGH-v1"]
