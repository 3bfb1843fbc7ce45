"""The OWL view, and what an output says of itself. tests/schema/test_owl_tools.py has the reasoners."""

import pytest
import rdflib
from rdflib import DCAT, DCTERMS, OWL, RDF, RDFS, SKOS, VOID, XSD, Literal, Namespace, URIRef
from rdflib.collection import Collection
from rdflib.compare import isomorphic

import plib_rdf
from tests.builder import File
from tests.support import BASE, CATALOGUE, EXAMPLES, PASSIVES, PLIB, ROOT, TEST

INPUTS = [*EXAMPLES, ROOT / "examples" / "products.csv"]
OWN = Namespace(BASE + "0999-1---PASSIVES/")
HEADER = URIRef(BASE)
ABOUT = ("--title", 'Parts <"2026">', "--license", "CC-BY-4.0", "--publisher", "Example Works")
CC_BY = URIRef("https://spdx.org/licenses/CC-BY-4.0")


def parsed(path):
    return rdflib.Graph().parse(path, format="xml" if path.suffix == ".owl" else None)


@pytest.fixture(scope="module")
def dictionary():
    return plib_rdf.read(INPUTS)


@pytest.fixture(scope="module")
def view(dictionary, tmp_path_factory):
    path = tmp_path_factory.mktemp("view") / "view.ttl"
    assert dictionary.write(path, view="owl") == ["1 constraint left out, which OWL cannot say"]
    return parsed(path)


def test_classes_and_properties(view):
    ceramic, voltage = OWN["C_XAA007-v1"], OWN["P_XAB010-v1"]
    assert Literal("ceramic capacitor", "en") in view.objects(ceramic, RDFS.label)
    assert view.value(ceramic, SKOS.definition)
    assert (ceramic, RDFS.subClassOf, OWN["C_XAA003-v1"]) in view
    assert (None, RDFS.subClassOf, ceramic) not in view
    assert view.value(voltage, RDFS.range) == XSD.double
    assert view.value(voltage, URIRef("http://qudt.org/schema/qudt/hasUnit")) == URIRef(
        "http://qudt.org/vocab/unit/V"
    )


def test_a_value_list_is_an_enumeration(view):
    members = view.value(
        view.value(view.value(OWN["P_XAB003-v1"], RDFS.range), OWL.equivalentClass), OWL.oneOf
    )
    assert [str(view.value(term, SKOS.notation)) for term in Collection(view, members)] == [
        "SMD",
        "THT",
        "CHS",
    ]


def test_it_has_none_of_the_bookkeeping(view):
    own_terms = {term.removeprefix(PLIB) for triple in view for term in triple if term.startswith(PLIB)}
    assert own_terms == {"LevelValue", "minValue", "nomValue", "typValue", "maxValue"}
    assert (None, OWL.imports, None) not in view


@pytest.mark.parametrize("suffix", [".ttl", ".nt", ".owl", ".jsonld"])
def test_each_syntax_has_the_same_graph_and_stable_bytes(dictionary, view, tmp_path, suffix):
    one, other = tmp_path / f"one{suffix}", tmp_path / f"other{suffix}"
    dictionary.write(one, view="owl")
    plib_rdf.read(INPUTS[::-1]).write(other, view="owl")
    assert one.read_bytes() == other.read_bytes()
    assert isomorphic(parsed(one), view)
    dictionary.write(one, view="owl")


def test_a_value_of_another_type_is_left_out_and_counted(tmp_path):
    (tmp_path / "a.csv").write_text("id,class,rated voltage\na,ceramic capacitor,high\n")
    notices = plib_rdf.read([PASSIVES, tmp_path / "a.csv"]).write(tmp_path / "view.ttl", view="owl")
    assert notices[0].endswith("as validate explains: 1 value")


def test_a_large_catalogue_is_in_the_view(view, tmp_path, monkeypatch):
    monkeypatch.setattr("plib_rdf.catalogues.stream.PIECE_SIZE", 10)
    plib_rdf.read(INPUTS).write(tmp_path / "view.ttl", view="owl")
    assert isomorphic(parsed(tmp_path / "view.ttl"), view)


@pytest.mark.parametrize("arguments", [("-o", "a.xlsx", "--view", "owl"), ("-o", "a.owl")])
def test_the_extension_must_suit_the_view(cli, arguments):
    run = cli("convert", PASSIVES, *arguments)
    assert run.status == 2 and ".owl" in run.err


@pytest.mark.parametrize("piece_size", [1, 1000])
def test_a_range_is_withdrawn_where_a_number_has_more_digits_than_a_double(tmp_path, monkeypatch, piece_size):
    monkeypatch.setattr("plib_rdf.catalogues.stream.PIECE_SIZE", piece_size)
    f = File()
    for code in ("LONG", "SHORT"):
        f.prop(code, domain=f.real_type())
    f.item_class("ROOT", described_by=["LONG", "SHORT"])
    f.write(tmp_path / "a.p21")
    (tmp_path / "a.csv").write_text("id,class,LONG,SHORT\na,ROOT,1.5,1.5\nb,ROOT,12345678901234567890.12,2\n")
    plib_rdf.read(tmp_path).write(tmp_path / "all.ttl")
    assert [*parsed(tmp_path / "all.ttl").subject_objects(RDFS.range)] == [(TEST["P_SHORT-v1"], XSD.double)]


def assert_described(graph, node):
    assert graph.value(node, DCTERMS.title) == Literal('Parts <"2026">')
    assert graph.value(node, DCTERMS.license) == CC_BY
    assert graph.value(node, DCTERMS.publisher) == Literal("Example Works")
    assert set(map(str, graph.objects(node, DCTERMS.source))) == {PASSIVES.name, CATALOGUE.name}


@pytest.mark.parametrize("output", [("a.ttl",), ("a.nt",), ("a.jsonld",), ("a.owl", "--view", "owl")])
def test_the_header_says_what_the_file_is(cli, tmp_path, output):
    assert cli("convert", *EXAMPLES, *ABOUT, "-o", tmp_path / output[0], *output[1:]).status == 0
    graph = parsed(tmp_path / output[0])
    assert (HEADER, RDF.type, OWL.Ontology) in graph
    assert_described(graph, HEADER)


def test_build_says_it_everywhere(cli, tmp_path):
    assert cli("build", *EXAMPLES, *ABOUT, "--view", "owl", "-o", tmp_path).status == 0
    for name in ("dictionary.ttl", "dictionary-owl.ttl", "site/dictionary.ttl", "site/dictionary-owl.ttl"):
        assert_described(parsed(tmp_path / name), HEADER)
    void, dataset = parsed(tmp_path / "site" / "void.ttl"), URIRef(f"{BASE}void.ttl#dataset")
    assert_described(void, dataset)
    assert void.value(dataset, VOID.triples).value == len(parsed(tmp_path / "site" / "dictionary.ttl"))
    assert [void.value(each, DCTERMS.license) for each in void.objects(dataset, DCAT.distribution)] == [
        CC_BY
    ] * 3
    home = (tmp_path / "site" / "index.html").read_text(encoding="utf-8")
    assert (
        "Parts &lt;" in home and "Published by Example Works" in home and 'href="dictionary-owl.ttl"' in home
    )


@pytest.mark.parametrize(("more", "license"), [([], CC_BY), ([CATALOGUE], None)])
def test_a_licence_carries_over_only_if_nothing_is_added(tmp_path, more, license):
    plib_rdf.read(PASSIVES).write(tmp_path / "a.ttl", license="CC-BY-4.0")
    plib_rdf.read([tmp_path / "a.ttl", *more]).write(tmp_path / "b.ttl")
    assert parsed(tmp_path / "b.ttl").value(HEADER, DCTERMS.license) == license


def test_the_default_title_comes_from_the_dictionary(view, corpus, tmp_path):
    assert view.value(HEADER, DCTERMS.title) == Literal("Passive component")
    plib_rdf.read(corpus / "part21" / "GM_Model_P25_IS.p21").write(tmp_path / "a.ttl", view="owl")
    assert parsed(tmp_path / "a.ttl").value(HEADER, DCTERMS.title).value == "Explicit general model example"
