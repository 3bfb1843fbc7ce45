"""The AASc-3a rules, compared with aas-core3.0, and the real AAS files."""

import csv
import json
import re
from collections import Counter
from itertools import product

import pytest
from aas_core3 import jsonization, verification
from aas_core3.types import DataTypeIEC61360
from rdflib import RDF, URIRef

import plib_rdf
from tests.readers.test_aas import choices, content, description, environment, listed, read, reference, texts
from tests.support import PLIB

__all__ = ["read"]

# aas-core3.0 has no check for these two.
OURS_ALONE = {"AASc-3a-003", "AASc-3a-050"}
CATEGORIES = ["PROPERTY", "VALUE", "REFERENCE", "DOCUMENT", "QUALIFIER_TYPE", "EVENT", "property"]


def their_verdicts(text):
    loaded = jsonization.environment_from_jsonable(json.loads(text))
    return {
        (each.id, rule[0])
        for each in loaded.concept_descriptions
        for error in verification.verify(each)
        if (rule := re.search(r"AASc-3a-\d+", error.cause))
    }


def our_verdicts(dictionary):
    graph = dictionary.to_rdflib()
    return {
        (str(graph.value(URIRef(each.focus), ~PLIB.dataSpecification / PLIB.irdi)), each.rule)
        for each in dictionary.validate().results
        if each.rule.startswith("AASc") and each.severity == "violation"
    }


def test_verdicts_agree_for_every_category_and_data_type(read):
    types = [None, *(each.value for each in DataTypeIEC61360)]
    text = environment(
        *(
            description(f"urn:{category}:{type}", content(dataType=type), category=category)
            for category, type in product(CATEGORIES, types)
        )
    )
    expected = their_verdicts(text)
    assert {rule[-3:] for _, rule in expected} == {"004", "005", "006", "007", "009"}
    assert our_verdicts(read(text)) == expected


def test_verdicts_agree_on_texts_units_and_values(read):
    german, a_list = texts(de="Breite"), choices(("a", "urn:a"))
    cases = [
        *(
            [content(**{name: [{"language": language, "text": "width"}]})]
            for name, language in product(["preferredName", "definition"], ["en", "EN", "en-GB", "enm", "de"])
        ),
        [content(preferredName=[])],
        [content(definition=None)],
        [content(definition=None, value="a")],
        [content(definition=german, value="")],
        [content(definition=None, valueList=a_list)],
        [content(value="a", valueList=a_list)],
        [content(value="", valueList=a_list)],
        [content(dataType="REAL_MEASURE", unit="mm")],
        [content(dataType="INTEGER_CURRENCY", unitId=reference("urn:euro"))],
        [content(), content(preferredName=german)],
        [content(), content(definition=None, value="a")],
        [content(value="a"), content(definition=None, value="b")],
        [content(value="a"), content(valueList=a_list)],
        [content(dataType="REAL_MEASURE"), content(unit="mm")],
        [],
    ]
    text = environment(*(description(f"urn:case:{number}", *each) for number, each in enumerate(cases)))
    expected = their_verdicts(text)
    assert {rule[-3:] for _, rule in expected} == {"002", "008", "009", "010"}
    assert our_verdicts(read(text)) == expected


@pytest.mark.parametrize("is_apart", [False, True])
def test_a_listed_value_must_give_its_value(read, is_apart):
    ids = [f"0999-1#07-XAV00{number}#001" for number in range(4)]
    owner = description(
        "urn:owner", content(dataType="STRING", valueList=choices(*zip("abc", ids, strict=False)))
    )
    terms = [
        description(ids[0], content(value="a")),
        description(ids[1], content()),
        description(ids[3], content()),
    ]
    dictionary = (
        read(environment(owner), environment(*terms)) if is_apart else read(environment(owner, *terms))
    )
    # A file that conforms alone does not fail for what another one lists.
    assert our_verdicts(dictionary) == (set() if is_apart else {(ids[1], "AASc-3a-003")})


def test_content_must_name_its_template(read):
    start = "admin-shell.io/DataSpecificationTemplates/DataSpecification"
    right = [f"https://{start}Iec61360/3", f"http://{start}IEC61360/3/0", f"https://{start}Iec61360/3/1"]
    wrong = [f"https://{start}IEC61360/2/0", f"https://{start}Iec61360/30", "0999-1#02-XAA001#001"]
    unnamed = {"dataSpecificationContent": content()["dataSpecificationContent"]}
    described = [description(f"urn:{each}", content(each)) for each in right + wrong]
    dictionary = read(environment(*described, description("urn:none", unnamed)))
    assert our_verdicts(dictionary) == {(f"urn:{each}", "AASc-3a-050") for each in [*wrong, "none"]}


def test_before_v3_the_rules_are_warnings_and_any_template_passes(read):
    old = description(None, content("urn:other", definition=None), identification={"id": "urn:a"})
    (result,) = read(environment(old)).validate().results
    assert (result.rule, result.severity) == ("AASc-3a-008", "warning")


def test_a_message_names_offender_and_remedy(read):
    dictionary = read(environment(description("urn:a", content(dataType="REAL_MEASURE"), idShort="Width")))
    (result,) = (each for each in dictionary.validate().results if each.rule == "AASc-3a-009")
    assert (result.code, result.line) == ("Width", 3)
    assert "Width (width)" in result.message
    assert "Set unit or unitId" in result.message


@pytest.fixture(scope="module")
def real(corpus):
    return {path.name: plib_rdf.read(path) for path in sorted((corpus / "aas").iterdir())}


@pytest.mark.external
def test_verdicts_agree_on_the_real_files_that_aas_core_can_load(corpus, real):
    compared = Counter()
    for path in (corpus / "aas").glob("*.json"):
        try:
            expected = their_verdicts(path.read_text(encoding="utf-8-sig"))
        except jsonization.DeserializationException:
            continue
        assert {each for each in our_verdicts(real[path.name]) if each[1] not in OURS_ALONE} == expected
        compared.update(files=1, faults=len(expected))
    assert compared == {"files": 5, "faults": 3}


def test_every_real_description_is_accounted_for(corpus, real):
    with (corpus / "SOURCES.tsv").open(encoding="utf-8") as table:
        rows = [row for row in csv.reader(table, delimiter="\t") if row[0].startswith("aas/")]
    expected = {row[0][4:]: int(re.search(r"(\d+) ConceptDescriptions", " ".join(row))[1]) for row in rows}
    found = {
        name: len(set(dictionary.to_rdflib().subjects(RDF.type, PLIB.DictionaryElement)))
        + dictionary.inputs[0].skipped.get("repeated concept description", 0)
        for name, dictionary in real.items()
    }
    assert found == expected


def test_real_descriptions_say_what_their_files_say(real):
    data = real["IDTA_02003_Sample_TechnicalData.json"]
    assert listed(data, "0112/2///62683#ACE260#001") == [
        ("plastic", data.iri("0112/2///62683#ACH235#001")),
        ("metal", data.iri("0112/2///62683#ACH236#001")),
    ]
    temperature = data.describe("0173-1#02-BAA039#012").facts
    assert (temperature["Data type"], temperature["Unit"]) == (["REAL_MEASURE"], ["°C"])
    assert real["17_ABB.aasx.xml"].describe("0173-1#02-AAO742#002").name == "Brand"
