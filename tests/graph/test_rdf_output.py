import gc
import os
import subprocess
import sys

import pyoxigraph
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDF, RDFS, SKOS, Literal, URIRef

import plib_rdf
from plib_rdf.graph.rdf_output import serialize_graph
from plib_rdf.graph.working import ASSERTED
from tests.builder import File
from tests.support import EXAMPLES, FAULTY, PLIB, TEST

SYNTAXES = {
    ".ttl": "turtle",
    ".nt": "nt",
    ".nq": "nquads",
    ".trig": "trig",
    ".jsonld": "json-ld",
    ".rdf": "xml",
}


def by_rdflib(path):
    dataset = rdflib.Dataset()
    dataset.parse(path, format=SYNTAXES[path.suffix])
    return {quad[:3] for quad in dataset.quads()}


def by_oxigraph(path):
    triples = pyoxigraph.serialize(
        (quad.triple for quad in pyoxigraph.parse(path=path)), format=pyoxigraph.RdfFormat.N_TRIPLES
    )
    return set(rdflib.Graph().parse(data=triples, format="nt"))


def assert_reads_back(dictionary, path, compact=False, **options):
    dictionary.write(path, compact=compact, **options)
    expected = set(dictionary.to_rdflib(**options))
    assert by_rdflib(path) == expected
    assert by_oxigraph(path) == expected
    assert set(plib_rdf.read(path).to_rdflib(**options)) == expected


@pytest.mark.external
@pytest.mark.parametrize("options", [{}, {"derived": False}, {"source": True}], ids=str)
@pytest.mark.parametrize("suffix", SYNTAXES)
def test_every_syntax_reads_back_to_the_same_graph(example, tmp_path, suffix, options):
    assert_reads_back(example, tmp_path / f"out{suffix}", **options)


xml_characters = st.characters(
    min_codepoint=0x20, exclude_categories=["Cs"], exclude_characters="\ufffe\uffff"
)
awkward = st.text(xml_characters | st.sampled_from("\"'\\<>&#%. \t\r\n"), min_size=1, max_size=12)


@settings(max_examples=15)
@given(code=awkward, name=awkward, supplier=awkward, bound=st.floats(allow_nan=False, allow_infinity=False))
def test_any_code_text_and_number_survives_every_syntax(load, tmp_path, code, name, supplier, bound):
    f = File(supplier=supplier, language="en_US")
    f.prop(code, name=name, domain=f.real_type(constraints=[f.range(bound, 12345.678912345)]))
    dictionary = load(f)
    graph = dictionary.to_rdflib()
    assert Literal(name, lang="en-us") in graph.objects(None, SKOS.prefLabel)
    assert [each.toPython() for each in graph.objects(None, PLIB.minValue | PLIB.maxValue)] == [
        bound,
        12345.678912345,
    ]
    for suffix in SYNTAXES:
        assert_reads_back(dictionary, tmp_path / f"out{suffix}")


def test_xml_refuses_a_character_that_it_cannot_hold(load, tmp_path):
    f = File()
    f.item_class("ROOT", name="bell\a")
    with pytest.raises(plib_rdf.OutputError, match=r"U\+0007 in a text of .*C_ROOT-v1"):
        load(f).write(tmp_path / "out.rdf")
    assert not (tmp_path / "out.rdf").exists()


@pytest.mark.external
def test_two_runs_give_the_same_bytes_whatever_the_order_of_the_inputs(tmp_path):
    script = f"""
import sys, plib_rdf
out, *paths = sys.argv[1:]
dictionary = plib_rdf.read(paths)
for suffix in {list(SYNTAXES)}:
    dictionary.write(f"{{out}}/out{{suffix}}", source=True)
plib_rdf.read({str(FAULTY)!r}).build(out)
"""
    for seed, paths in (("1", EXAMPLES), ("2", EXAMPLES[::-1])):
        command = [sys.executable, "-c", script, tmp_path / seed, *paths]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": seed})
    first, second = (
        {
            path.relative_to(tmp_path / seed): path.read_bytes()
            for path in (tmp_path / seed).rglob("*")
            if path.is_file()
        }
        for seed in "12"
    )
    assert len(first) > 9
    assert first == second


@pytest.mark.parametrize("suffix", SYNTAXES)
def test_the_size_of_the_pieces_does_not_show_in_the_output(example, tmp_path, monkeypatch, suffix):
    example.write(whole := tmp_path / f"whole{suffix}", source=True)
    monkeypatch.setattr("plib_rdf.graph.rdf_output._LINES_AT_ONCE", 7)
    example.write(pieces := tmp_path / f"pieces{suffix}", source=True)
    assert pieces.read_bytes() == whole.read_bytes()


def test_the_collector_runs_while_a_download_waits(example, tmp_path):
    pieces = serialize_graph(example._graph, [ASSERTED], tmp_path / "dump.ttl")
    assert next(pieces)
    assert gc.isenabled()


def test_quads_keep_the_three_graphs_apart(example, tmp_path):
    example.write(tmp_path / "out.nq", source=True)
    graphs = {}
    for quad in pyoxigraph.parse(path=tmp_path / "out.nq"):
        assert graphs.setdefault(quad.triple, quad.graph_name) == quad.graph_name
    by_predicate = {triple.predicate.value: name.value.rpartition("/")[2] for triple, name in graphs.items()}
    found = [by_predicate[str(each)] for each in (PLIB.describedBy, PLIB.knownSuperclass, PLIB.sourceLine)]
    assert found == ["asserted", "derived", "source"]


def test_an_edited_graph_is_derived_afresh_and_keeps_the_users_own_triples(load):
    f = File()
    f.item_class("ROOT", described_by=["P"])
    f.item_class("SUB", "ROOT")
    graph = load(f).to_rdflib()
    own = (TEST["C_SUB-v1"], RDFS.subClassOf, URIRef("https://example.com/Product"))
    graph.remove((TEST["C_SUB-v1"], PLIB.itsSuperclass, None))
    graph.add(own)
    again = plib_rdf.read(graph).to_rdflib()
    assert (TEST["C_SUB-v1"], PLIB.knownApplicableProperty, None) not in again
    assert list(again.triples((None, RDFS.subClassOf, None))) == [own]


def test_rdf_keeps_its_base_unless_another_is_given(tmp_path, example):
    plib_rdf.read(EXAMPLES, base="https://example.com/").write(tmp_path / "out.ttl")
    assert plib_rdf.read(tmp_path / "out.ttl").base == "https://example.com/"
    assert set(plib_rdf.read(tmp_path / "out.ttl", base=example.base).to_rdflib()) == set(example.to_rdflib())


@pytest.mark.parametrize("suffix", SYNTAXES)
def test_a_fault_in_rdf_is_placed_at_its_line_there(tmp_path, suffix):
    path = tmp_path / f"faulty{suffix}"
    plib_rdf.read(FAULTY).write(path)
    (result,) = (each for each in plib_rdf.read(path).validate().results if each.rule == "class.WR4")
    assert result.file == str(path)
    assert "C_XAA007-v1" in path.read_text(encoding="utf-8").split("\n")[result.line - 1]


def test_rdf_with_source_gives_the_report_of_the_original(tmp_path):
    original = plib_rdf.read(FAULTY)
    original.write(tmp_path / "out.ttl", source=True)
    assert plib_rdf.read(tmp_path / "out.ttl").validate().results == original.validate().results


def test_a_newer_rdf_model_is_refused(example):
    graph = example.to_rdflib()
    graph.set((graph.value(predicate=RDF.type, object=rdflib.OWL.Ontology), PLIB.formatVersion, Literal(99)))
    with pytest.raises(plib_rdf.InputError, match="upgrade"):
        plib_rdf.read(graph)
