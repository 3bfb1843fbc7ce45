"""Part 21, parcel and AAS output, read back by us and by other tools."""

import json
import re

import openpyxl
import pytest
from aas_core3 import jsonization, verification
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import SKOS, Literal, URIRef
from steputils import p21

import plib_rdf
from tests import product_cases
from tests.hierarchies import hierarchies
from tests.rule_cases import CASES
from tests.support import CATALOGUE, EXAMPLES, FAULTY, PASSIVES, PLIB, ROOT, faults

ISO_13399 = "part21/ISO_13399_2024-02-06.p21"


def there_and_back(dictionary, path):
    notices = dictionary.write(path)
    return plib_rdf.read(path), notices


def assert_same_in_part_21(dictionary, folder):
    again, notices = there_and_back(dictionary, folder / "out.p21")
    assert set(again.to_rdflib()) == set(dictionary.to_rdflib()) and notices == []
    assert len(p21.readfile(str(folder / "out.p21")).data[0].instances) == (
        folder / "out.p21"
    ).read_text().count("\n#")
    return again


@pytest.mark.parametrize(
    "inputs", [PASSIVES, CATALOGUE, EXAMPLES, FAULTY, ROOT / "examples/formats/fasteners.p21"], ids=range(5)
)
def test_our_examples_in_part_21(inputs, tmp_path):
    dictionary = plib_rdf.read(inputs)
    assert faults(assert_same_in_part_21(dictionary, tmp_path)) == faults(dictionary)


def test_annex_a_in_part_21(corpus, tmp_path):
    assert_same_in_part_21(plib_rdf.read(corpus / "part21" / "IEC_61360-2_Annex_A.p21"), tmp_path)


def test_every_kind_of_type_and_constraint_in_part_21(load, tmp_path):
    assert faults(assert_same_in_part_21(load(product_cases.dictionary()), tmp_path)) == set()


_SOUND = {case.rule: case for case in CASES if case.kind == "passes" and case.file().edition == 2}


@pytest.mark.external
@pytest.mark.parametrize("rule", sorted(_SOUND)[::3])
def test_the_sound_cases_of_the_rules_in_part_21(load, tmp_path, rule):
    dictionary = load(_SOUND[rule].file())
    assert set(there_and_back(dictionary, tmp_path / "out.p21")[0].to_rdflib()) == set(dictionary.to_rdflib())


@pytest.mark.external
@settings(max_examples=20)
@given(
    hierarchies,
    st.text(st.characters(exclude_categories=["Cs"]), min_size=1),
    st.floats(allow_nan=False, allow_infinity=False),
)
def test_generated_dictionaries_in_part_21(load, tmp_path, hierarchy, text, number):
    f = hierarchy.file()
    f.prop("ODD", name={"en": text, "de": "a'b\\c"}, domain=f.real_type(constraints=[f.range(number, None)]))
    assert_same_in_part_21(load(f), tmp_path)


@pytest.mark.external
@pytest.mark.slow
def test_iso_13399_is_upgraded(corpus, tmp_path):
    dictionary = plib_rdf.read(corpus / ISO_13399)
    again, notices = there_and_back(dictionary, tmp_path / "out.p21")
    assert [each.split(" (")[0] for each in notices[1:]] == [
        "feature_class is written as item_class",
        "the output breaks the rule class.WR5: 57 violations that the input did not have",
        "the output breaks the rule date_type.WR1: 5 violations that the input did not have",
    ]
    kept = {
        each
        for each in dictionary.to_rdflib()
        if each[1] != PLIB.edition and each[2] not in (PLIB.FeatureClass, PLIB.FeatureClassCaseOf)
    }
    assert set(again.to_rdflib()) == kept
    assert again.inputs[0].format == "Part 21, edition 2" and p21.readfile(str(tmp_path / "out.p21")).data
    assert dictionary.diff(again).elements == ()


def test_a_dictionary_edited_as_rdf_goes_back(example, tmp_path):
    graph, ceramic = example.to_rdflib(), URIRef(example.iri("XAA007"))
    graph.add((ceramic, SKOS.altLabel, Literal("chip", lang="en")))
    graph.set((ceramic, PLIB.describedBy, URIRef(example.iri("XAB019"))))
    for name in ("out.p21", "out.xlsx"):
        again = there_and_back(plib_rdf.read(graph), tmp_path / name)[0]
        assert again.describe("XAA007").facts["Synonyms"] == ["chip"]
        assert [row["code"] for row in again.applicable_properties("XAA007") if row["origin"] == "own"] == [
            "XAB019"
        ]


@pytest.mark.parametrize("inputs", [PASSIVES, EXAMPLES], ids=range(2))
def test_our_example_survives_a_parcel(inputs, tmp_path):
    dictionary = plib_rdf.read(inputs)
    again, notices = there_and_back(dictionary, tmp_path / "out.xlsx")
    assert dictionary.diff(again).elements == () and faults(again) == set()
    assert not [each for each in notices if "left out" in each] and not again.inputs[0].unmapped
    wrong = ROOT / "examples" / "faulty" / "products.csv"
    assert (
        faults(plib_rdf.read([tmp_path / "out.xlsx", wrong]))
        == faults(plib_rdf.read([PASSIVES, wrong]))
        != set()
    )


def test_a_parcel_holds_text_as_text_and_says_what_it_cannot_hold(load, tmp_path):
    f = product_cases.dictionary()
    f.prop("EVIL", name="=1+1", domain=f.code_list("a,b", '1/2"', "(x"))
    again, notices = there_and_back(load(f), tmp_path / "out.xlsx")
    assert notices[-1] == "left out, with the number of elements: constraints (1)"
    assert [each.split(":")[0] for each in again.describe("EVIL").facts["Values"]] == ["a,b", '1/2"', "(x"]
    assert {
        cell.data_type
        for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx")
        for row in sheet
        for cell in row
        if cell.value
    } == {"s"}


def aas_faults(path):
    environment = jsonization.environment_from_jsonable(json.loads(path.read_bytes()))
    return environment, [str(each.cause) for each in verification.verify(environment)]


def test_aas_core_finds_no_fault_in_our_example(cli, tmp_path):
    for _ in range(2):
        run = cli("convert", *EXAMPLES, "-o", tmp_path / "out.json")
        assert run.status == 0 and re.search(r"left out, .*superclass \(9\)", run.err)
    environment, found = aas_faults(tmp_path / "out.json")
    assert found == [] and len(environment.concept_descriptions) == 12 + 22 + 14
    (leakage,) = (
        each for each in environment.concept_descriptions if each.id == "0999/1///PASSIVES#XAB019#001"
    )
    content = leakage.embedded_data_specifications[0].data_specification_content
    assert (content.data_type.value, content.unit, content.level_type.typ, content.level_type.min) == (
        "REAL_MEASURE",
        "A",
        True,
        False,
    )
