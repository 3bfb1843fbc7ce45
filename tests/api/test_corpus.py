"""Real files. The figures come from an independent reading of the standard's functions."""

from collections import Counter

import pytest
from rdflib import RDF

import plib_rdf
from plib_rdf.readers.decoding import decode
from plib_rdf.readers.part21.syntax import parse
from tests.support import PLIB

ISO_13399 = "part21/ISO_13399_2024-02-06.p21"


@pytest.fixture(scope="module")
def tools(corpus):
    return plib_rdf.read(corpus / ISO_13399)


@pytest.mark.external
def test_iso_13399_figures(tools):
    graph = tools.to_rdflib()
    types = Counter(graph.objects(None, RDF.type))
    assert [types[each] for each in (PLIB.Class, PLIB.PropertyDET, PLIB.DicValue)] == [603, 594, 838]
    assert len(list(graph.subject_objects(PLIB.knownApplicableProperty))) == 20_459
    assert len(tools.applicable_properties("71E01A05D27A8")) == 120
    fasteners = tools.applicable_properties("71FA4B678C52A")
    assert len(fasteners) == 65
    assert Counter(row["origin"] for row in fasteners if row["name"] is None) == {"imported": 62}


def test_iso_13399_report(tools):
    results = tools.validate().results
    assert Counter((each.rule, each.severity) for each in results) == {
        ("short_name_type.WR1", "violation"): 369,
        ("class.WR5", "warning"): 57,
        ("date_type.WR1", "warning"): 5,
        ("unresolved_reference", "info"): 1,
    }
    assert len({each.code for each in results if each.rule == "class.WR5"}) == 28
    assert len({each.code for each in results if each.rule == "date_type.WR1"}) == 5
    assert all("/D_" in each.focus for each in results if each.rule == "short_name_type.WR1")
    assert "6 classes, 62 properties" in results[-1].message


@pytest.mark.slow
def test_engines_agree_on_iso_13399(corpus, tools):
    assert set(plib_rdf.read(corpus / ISO_13399, reasoner="owlrl").to_rdflib()) == set(tools.to_rdflib())


@pytest.mark.slow
def test_the_screen_misses_nothing_in_iso_13399(tools):
    assert tools.validate(exhaustive=True).results == tools.validate().results


def test_annex_a_conforms_and_its_edition_1_forerunner_derives_alike(corpus):
    new, old = (
        plib_rdf.read(corpus / "part21" / name) for name in ("IEC_61360-2_Annex_A.p21", "Annex_D_5.spf")
    )
    assert [each.inputs[0].format for each in (new, old)] == ["Part 21, edition 2", "Part 21, edition 1"]
    assert [each.rule for each in new.validate().results] == ["unresolved_reference"]
    codes = [row["code"] for row in new.applicable_properties("EEE001")]
    assert codes == ["AAE000", "AAE001", "AAE002", "AAE022", "AAE754", "AAF267"]
    pairs = [set(each.to_rdflib().subject_objects(PLIB.knownApplicableProperty)) for each in (new, old)]
    assert len(pairs[1]) == 14
    assert pairs[0] == pairs[1]
    assert new.describe("density").facts["Unit"] == ["kg/m**3"]


@pytest.mark.parametrize(
    ("name", "classes", "properties", "products"),
    [
        ("EX2_Implicit_gem_ModLIIM24_1.spf", 2, 3, None),
        ("FM_model_P25_IS.p21", 1, 1, 30),
        ("GM_Model_P25_IS.p21", 2, 3, 5),
    ],
)
def test_libraries_read_and_conform(corpus, name, classes, properties, products):
    dictionary = plib_rdf.read(corpus / "part21" / name)
    (summary,) = dictionary.inputs
    assert (summary.read["classes"], summary.read["properties"]) == (classes, properties)
    assert summary.read.get("products") == products
    # An implicit extension lists no products.
    assert any(kind.endswith("extension") for kind in summary.skipped) == (products is None)
    assert dictionary.validate().conforms


@pytest.mark.parametrize(
    ("name", "declared", "agrees"),
    [("GM_Model_P25_IS.p21", "5", True), ("FM_model_P25_IS.p21", "6", True), ("Annex_D_5.spf", None, None)],
)
def test_isos_own_examples_fit_the_class_that_they_declare(corpus, name, declared, agrees):
    conformance = plib_rdf.read(corpus / "part21" / name).inputs[0].conformance
    assert (conformance.declared, conformance.agrees) == (declared, agrees)


def syntax_fault(path):
    try:
        problems = parse(path.name, decode(path.name, path.read_bytes()).text).problems
    except plib_rdf.InputError as error:
        return error.line
    return problems[0].line if problems else None


def test_syntax_samples_parse_or_fail_as_they_should(corpus):
    faults = {path.stem: syntax_fault(path) for path in (corpus / "part21_syntax").iterdir()}
    assert len(faults) >= 16
    assert {name: line for name, line in faults.items() if line} == {
        "ifcopenshell_fail_double_comma": 8,
        "ifcopenshell_fail_duplicate_id": 27,
        "ifcopenshell_fail_reverse_string": 8,
    }
