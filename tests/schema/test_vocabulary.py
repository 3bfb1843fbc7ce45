"""The ontology, and the terms that shapes, queries and output take from it."""

import csv
import re
from pathlib import Path

import owlrl
import pyshacl
import pytest
import rdflib
from rdflib import DCTERMS, OWL, RDF, RDFS, SH, SKOS, VANN, XSD, Literal, URIRef

import plib_rdf
from plib_rdf.readers.part21 import layout
from plib_rdf.schema import SCHEMA
from tests.aas_files import aas_file, content, description, saved
from tests.rule_cases import CASES
from tests.support import EXAMPLES, FAULTY, PLIB, ROOT, graph_of, unavailable
from tools.generate.files import generated_files


@pytest.fixture(scope="module")
def ontology():
    return graph_of("ontology")


def own_terms(ontology):
    return {subject for subject in ontology.subjects(RDF.type) if subject.startswith(PLIB)}


def undeclared(text, ontology):
    """The plib: and sh: terms of a text, prefixed or in full, that nothing declares."""
    ours = re.findall(r"(?:\bplib:|plib-rdf/ontology#)(\w+)", text)
    theirs = re.findall(r"(?:\bsh:|ns/shacl#)(\w+)", text)
    missing = {f"plib:{name}" for name in set(ours) if (PLIB[name], RDF.type, None) not in ontology}
    return missing | {f"sh:{name}" for name in set(theirs) if name not in SH}


def test_the_check_for_undeclared_terms_finds_misspellings(ontology):
    text = "plib:code plib:cod sh:message sh:mesage <https://w3id.org/plib-rdf/ontology#Clas>"
    assert undeclared(text, ontology) == {"plib:cod", "sh:mesage", "plib:Clas"}


@pytest.mark.parametrize(
    "pattern", ["shapes/**/*.ttl", "queries/**/*.rq", "ontology/*.ttl", "docs/*.md", "README.md"]
)
def test_shipped_files_use_declared_terms_only(ontology, pattern):
    paths = list(ROOT.glob(pattern))
    assert paths
    assert undeclared("\n".join(path.read_text(encoding="utf-8") for path in paths), ontology) == set()


def test_output_uses_declared_terms_only(ontology, example, load, tmp_path):
    faulty = plib_rdf.read(FAULTY, derive="all")
    texts = [faulty.validate().render("turtle")]
    failing = {case.rule: case for case in CASES if case.kind == "fails"}.values()
    for dictionary in (example, faulty, *(load(case.file()) for case in failing)):
        dictionary.write(tmp_path / "out.nt", source=True)
        texts.append((tmp_path / "out.nt").read_text(encoding="utf-8"))
    assert undeclared("\n".join(texts), ontology) == set()


@pytest.mark.external
def test_output_of_real_files_uses_declared_terms_only(ontology, corpus, tmp_path):
    plib_rdf.read(corpus / "part21").write(tmp_path / "out.nt", source=True)
    assert undeclared((tmp_path / "out.nt").read_text(encoding="utf-8"), ontology) == set()


@pytest.mark.parametrize(("name", "content"), generated_files().items(), ids=generated_files())
def test_generated_files_have_not_drifted(name, content):
    assert (ROOT / name).read_text(encoding="utf-8") == content, "run `make generate`"


def test_every_term_has_one_label_and_a_definition_that_is_more_than_the_label(ontology):
    for term in own_terms(ontology):
        (label,), (definition,) = ontology.objects(term, RDFS.label), ontology.objects(term, SKOS.definition)
        assert definition.endswith(".") and definition.lower().strip(".") != label.lower(), term
        assert len(list(ontology.objects(term, RDF.type))) == 1, term
        assert ((term, PLIB.expressName, None) in ontology) == ((term, PLIB.clause, None) in ontology), term


def test_every_entity_attribute_and_type_of_the_standards_has_a_term(ontology, corpus):
    standards = corpus.parent / "standards"
    if not standards.is_dir():
        unavailable(f"the texts of the standards are not at {standards}")
    text = "".join(
        (standards / name).read_text(encoding="utf-8")
        for name in ("iec61360-2_2012.txt", "iec61360-5_2004.txt")
    )
    wanted = {name.lower() for name in re.findall(r"^\s*TYPE (\w+) =", text, re.MULTILINE)}
    for entity, body in re.findall(
        r"^\s*ENTITY (\w+);?\s*$(.*?)(?:^\s*(?:WHERE|UNIQUE)|END_ENTITY)", text, re.M | re.S
    ):
        names = [
            name
            for group in re.findall(r"^\s+(\w[\w, ]*?) ?:(?!=)", body, re.MULTILINE)
            for name in group.split(", ")
        ]
        wanted |= {entity.lower(), *(f"{entity}.{name}".lower() for name in names)}
    assert len(wanted) > 300
    assert wanted - {str(name) for name in ontology.objects(None, PLIB.expressName)} == set()


@pytest.mark.parametrize("edition", layout.EDITIONS)
def test_argument_orders_and_obligations_are_those_of_the_reference(reference, edition):
    with (reference / f"part21-edition{edition}.tsv").open(encoding="utf-8") as file:
        rows = {row[1]: row[3] for row in csv.reader(file, delimiter="\t") if row[0] == "entity"}
    renamed = {
        "source_doc_of_value": "source_doc_of_definition",
        "sgml_representation": "mathml_representation",
    }
    compared = rows.keys() & SCHEMA.entities.keys() - {"table_bsu"}
    assert len(compared) > 180
    for name in compared:
        declared = dict(each.split(": ", 1) for each in rows[name].split("; ") if each)
        assert layout.arguments(name, edition) == tuple(renamed.get(each, each) for each in declared), name
        attributes = SCHEMA.entities[name].attributes
        for attribute in declared.keys() & attributes.keys() - {"value_format", "unit"}:
            assert attributes[attribute].type.optional == declared[attribute].startswith("optional"), (
                name,
                attribute,
            )


def test_the_vocabulary_says_what_it_is(ontology):
    root = URIRef(PLIB.rstrip("#"))
    for module in ontology.subjects(RDF.type, OWL.Ontology):
        for predicate in (OWL.versionIRI, DCTERMS.title, DCTERMS.license, VANN.preferredNamespacePrefix):
            assert ontology.value(module, predicate, any=False)
    assert {ontology.value(term, RDFS.isDefinedBy) for term in own_terms(ontology)} == {root}


def untrue_axioms(ontology, data):
    """The predicates whose domain or range a node does not have by its own types."""

    def is_a(node, wanted):
        types = data.objects(node, RDF.type)
        return any(wanted in ontology.transitive_objects(type, RDFS.subClassOf) for type in types)

    def is_in(value, range):
        if not isinstance(value, Literal):
            return is_a(value, range)
        return range in ((value.datatype,) if value.datatype else (XSD.string, RDF.PlainLiteral))

    domains, ranges = (dict(ontology.subject_objects(each)) for each in (RDFS.domain, RDFS.range))
    return {
        predicate
        for node, predicate, value in data
        if (predicate in domains and not is_a(node, domains[predicate]))
        or (predicate in ranges and not is_in(value, ranges[predicate]))
    }


def test_no_domain_or_range_says_more_than_the_data(ontology, tmp_path):
    quoted = content(dataType="REAL_MEASURE", unit="kV", symbol="U")
    quotation = description("0999/1///PASSIVES#XAB010#001", quoted, idShort="U", category="PROPERTY")
    inputs = [
        *EXAMPLES,
        ROOT / "examples" / "products.csv",
        *saved(tmp_path, a=aas_file(descriptions=[quotation])),
    ]
    data = plib_rdf.read(inputs).to_rdflib()
    assert untrue_axioms(ontology, data) == set()
    data.add((URIRef("urn:x"), PLIB.itsSuperclass, URIRef("urn:y")))
    assert untrue_axioms(ontology, data) == {PLIB.itsSuperclass}
    assert PLIB.AggregateValue not in ontology.transitive_objects(PLIB.EntityValue, RDFS.subClassOf)


@pytest.mark.external
@pytest.mark.parametrize(
    "name", ["ontoml", "eclass_csv", "parcel", "aas_templates", "part21/GM_Model_P25_IS.p21"]
)
def test_no_domain_or_range_says_more_than_real_data(ontology, corpus, name):
    assert untrue_axioms(ontology, plib_rdf.read(corpus / name).to_rdflib()) == set()


def test_data_uses_properties_as_they_are_declared(ontology, example):
    for _, predicate, value in example.to_rdflib(source=True):
        kind = ontology.value(predicate, RDF.type)
        assert kind != (OWL.ObjectProperty if isinstance(value, Literal) else OWL.DatatypeProperty), predicate


def inconsistencies(ontology, data):
    """What an OWL 2 RL reasoner finds, given the axioms that can make a class or range clash."""
    graph = rdflib.Graph()
    for predicate in (RDFS.subClassOf, RDFS.domain, OWL.disjointWith, OWL.members, RDF.first, RDF.rest):
        graph += ontology.triples((None, predicate, None))
    graph += ontology.triples((None, RDF.type, OWL.AllDisjointClasses))
    graph += [triple for triple in ontology.triples((None, RDFS.range, None)) if triple[2].startswith(PLIB)]
    graph += [(s, p, URIRef("urn:literal") if isinstance(o, Literal) else o) for s, p, o in data]
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    return list(graph.objects(None, URIRef("http://www.daml.org/2002/03/agents/agent-ont#error")))


def test_the_examples_are_consistent_with_the_ontology_and_oneof_is_disjointness(ontology, example):
    assert inconsistencies(ontology, example.to_rdflib(derived=False)) == []
    both = [(URIRef("urn:x"), RDF.type, each) for each in (PLIB.IntMeasureType, PLIB.URIType)]
    assert inconsistencies(ontology, both)


@pytest.mark.external
def test_the_shapes_are_well_formed_shacl():
    meta = rdflib.Graph().parse(Path(pyshacl.__file__).parent / "assets" / "shacl-shacl.ttl")
    conforms, _, text = pyshacl.validate(graph_of("shapes"), shacl_graph=meta, max_validation_depth=200)
    assert conforms, text
