"""Our verdicts on real submodels, and on damaged copies, beside those of two other checkers."""

import copy
import json
import re
import zipfile
from collections import Counter

import aas_submodel_validate
import pytest
from aas_core3 import jsonization, xmlization
from aas_test_engines import file as test_engines

import plib_rdf
from tests.aas_files import aas_file

pytestmark = pytest.mark.external

NAMEPLATE = "aas/IDTA_02006-2-0_Template_Digital_Nameplate.json"
HANDOVER = "aas_templates/T_02004_Handover_1-2.json"
HARTING = "aas_templates/I_HARTING_09140009950.aasx"
FILLED = [
    ("aas/IDTA_02003_Sample_TechnicalData.json", "aas_templates/T_02003_TechnicalData_2-0-1.json"),
    ("aas_templates/I_testengines_contact.json", "aas_templates/T_02002_ContactInformation_1-0-1.json"),
    ("aas_templates/I_testengines_nameplate_2-0.json", NAMEPLATE),
    (HARTING, NAMEPLATE),
    (HARTING, "aas_templates/T_02003_TechnicalData_1-2.json"),
]
# These have no filled file, so each is filled with its own examples.
ONLY_TEMPLATES = [
    "aas/IDTA_02006-3-0-1_Template_Digital_Nameplate.json",
    "aas/IDTA_02013-1-0-1_Template_Reliability.json",
    "aas_templates/T_02035-4_BatteryTechnicalData_1-0-1.json",
    HANDOVER,
]
EXAMPLE_VALUES = {"xs:string": "a", "xs:anyURI": "urn:a", "xs:date": "2026-01-02", "xs:boolean": "true"}


def submodels_of(path):
    if path.suffix == ".json":
        return json.loads(path.read_text(encoding="utf-8-sig"))["submodels"]
    text = zipfile.ZipFile(path).read("aasx/data.xml").decode("utf-8-sig")
    return jsonization.to_jsonable(xmlization.environment_from_str(text))["submodels"]


def id_of(element):
    return element.get("semanticId", {"keys": [{"value": None}]})["keys"][0]["value"]


def children(element):
    is_holder = element["modelType"].startswith("SubmodelElement")
    return (
        element.get("submodelElements")
        or element.get("statements")
        or (is_holder and element.get("value"))
        or []
    )


def places_in(element, steps=()):
    for number, child in enumerate(children(element)):
        yield child, (*steps, number)
        yield from places_in(child, (*steps, number))


def filled_from(template):
    filled = copy.deepcopy(template) | {"kind": "Instance"}
    for element, _ in places_in(filled):
        element.pop("qualifiers", None)
        if element["modelType"] == "Property":
            element["value"] = EXAMPLE_VALUES.get(element["valueType"], "1")
    return filled


def removed(siblings, number):
    del siblings[number]


def doubled(siblings, number):
    twin = copy.deepcopy(siblings[number])
    siblings.append(twin | ({"idShort": f"{twin['idShort']}Twin"} if twin.get("idShort") else {}))


def of_another_kind(siblings, number):
    kept = {key: part for key, part in siblings[number].items() if key in ("idShort", "semanticId")}
    is_reference = siblings[number]["modelType"] == "ReferenceElement"
    siblings[number] = kept | {"modelType": "Capability" if is_reference else "ReferenceElement"}


def of_another_type(siblings, number):
    if siblings[number]["modelType"] == "Property":
        siblings[number] |= {"valueType": "xs:gYear", "value": "2026"}


def copies(submodel):
    """The submodel itself, and a copy for each way to damage each element, mandatory or not."""
    yield "whole", submodel
    for element, steps in places_in(submodel):
        for damage in (removed, doubled, of_another_kind, of_another_type):
            holder = damaged = copy.deepcopy(submodel)
            for step in steps[:-1]:
                holder = children(holder)[step]
            damage(children(holder), steps[-1])
            if not children(holder):
                del holder["value" if "value" in holder else "submodelElements"]  # JSON has no empty lists
            if damaged != submodel:
                yield f"{element.get('idShort') or 'member'} {damage.__name__} {steps}", damaged


def our_counts(submodels, template, folder):
    """The number of template violations of each submodel, by its name."""
    return Counter(each.code for each in our_faults(submodels, template, folder))


def our_faults(submodels, template, folder):
    (folder / "all.json").write_text(aas_file(*(each | {"id": name} for name, each in submodels.items())))
    report = plib_rdf.read(folder / "all.json", against=template).validate()
    assert report.submodels.unchecked == 0
    results = (each for each in report.results if each.rule.startswith("template."))
    return [each for each in results if each.severity == "violation"]


def their_count(submodel, template):
    content = json.dumps({"submodels": [submodel]}).encode()
    report = aas_submodel_validate.validate(content, format="json", template=template, meta="info")
    return report.as_dict()["summary"]["errors"]


def disagreements(submodel, template, folder):
    submodels = dict(copies(submodel))
    ours = our_counts(submodels, template, folder)
    assert len(submodels) > 50 and ours
    counts = {name: (ours[name], their_count(each, template)) for name, each in submodels.items()}
    return {name: pair for name, pair in counts.items() if pair[0] != pair[1]}


def filled_in(corpus, file, template):
    (wanted,) = map(id_of, submodels_of(corpus / template))
    return next(each for each in submodels_of(corpus / file) if id_of(each) == wanted)


@pytest.mark.parametrize(("file", "template"), FILLED)
def test_filled_files_beside_aas_submodel_validate(corpus, tmp_path, file, template):
    found = disagreements(filled_in(corpus, file, template), corpus / template, tmp_path)
    assert found == {}


def test_hartings_documents_beside_aas_submodel_validate(corpus, tmp_path):
    """The other tool takes the counter in `...#001*01` for a part of the id, and so finds no document."""
    submodel = filled_in(corpus, HARTING, HANDOVER)
    assert (
        their_count(submodel, corpus / HANDOVER)
        == 0
        < our_counts({"whole": submodel}, corpus / HANDOVER, tmp_path)["whole"]
    )
    without_counters = tmp_path / "template.json"
    text = (corpus / HANDOVER).read_text(encoding="utf-8-sig")
    without_counters.write_text(re.sub(r"(#[0-9]{3})\*[0-9]+", r"\1", text), encoding="utf-8")
    submodel = json.loads(re.sub(r"(#[0-9]{3})\*[0-9]+", r"\1", json.dumps(submodel)))
    assert disagreements(submodel, without_counters, tmp_path) == {}


@pytest.mark.parametrize("template", ONLY_TEMPLATES)
def test_templates_filled_with_examples_beside_aas_submodel_validate(corpus, tmp_path, template):
    (places,) = submodels_of(corpus / template)
    assert disagreements(filled_from(places), corpus / template, tmp_path) == {}


def errors_in(result):
    if not result.sub_results:
        return set() if result.ok() else {result.message}
    return set().union(*map(errors_in, result.sub_results))


def empty_collections(submodel):
    parts = (part for part, _ in places_in(submodel))
    return sum(part["modelType"] == "SubmodelElementCollection" and not children(part) for part in parts)


ADDRESS = {"Street", "Zipcode", "CityTown", "NationalCode"}


@pytest.mark.parametrize(
    ("file", "template", "only_ours", "only_theirs"),
    [
        (*FILLED[1], set(), set()),
        # That tool also demands a family or a type, which no qualifier of the template says.
        (*FILLED[2], set(), {"ManufacturerProductType"}),
        # It takes the address for optional, and does not check logo and markings.
        (*FILLED[3], ADDRESS | {"CompanyLogo", "Markings"}, set()),
    ],
)
def test_damage_is_found_as_by_aas_test_engines(corpus, tmp_path, file, template, only_ours, only_theirs):
    whole = filled_in(corpus, file, template)
    # That tool refuses an empty collection, or fails on it, which is no verdict of the template.
    submodels = {
        name: each
        for name, each in copies(whole)
        if children(each) and empty_collections(each) <= empty_collections(whole)
    }
    ours = {name: set() for name in submodels}
    for fault in our_faults(submodels, corpus / template, tmp_path):
        ours[fault.code].add(fault.message.removeprefix(fault.code).partition(";")[0])
    theirs = {
        name: errors_in(test_engines.check_json_data({"submodels": [each]}))
        for name, each in submodels.items()
    }
    found_by_us, found_by_them = (
        {name for name in found if found[name] - found["whole"]} for found in (ours, theirs)
    )
    assert len(found_by_us & found_by_them) > 5
    assert {name.split()[0] for name in found_by_us - found_by_them} == only_ours
    assert {name.split()[0] for name in found_by_them - found_by_us} == only_theirs


def test_hartings_nameplate_cites_another_version(corpus):
    results = plib_rdf.read(corpus / HARTING, against=corpus / NAMEPLATE).validate().results
    (result,) = (each for each in results if each.severity == "violation")
    assert re.search(
        r"ManufacturerProductDesignation .* is missing.* cites another version, .*AAW338#002", result.message
    )
