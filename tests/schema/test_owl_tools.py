"""The vocabulary, the default output and the OWL view in the tools that people open them with."""

import pytest

import plib_rdf
from tests import product_cases
from tests.aas_files import aas_file, collection, content, description, element, saved, submodel, texts, value
from tests.builder import File
from tests.owl_tools import hermit, importing_the_vocabulary, is_consistent, owlapi, unsatisfiable_classes
from tests.support import BASE, EXAMPLES, PASSIVES, ROOT

pytestmark = [pytest.mark.external, pytest.mark.xdist_group("owl")]

MODULES = sorted((ROOT / "ontology").glob("*.ttl"))
WITH_PRODUCTS = [*EXAMPLES, ROOT / "examples" / "products.csv"]
# One of each format. Those marked True conform, so their default output must be consistent too.
CORPUS = {
    "part21/ISO_13399_2024-02-06.p21": False,
    "part21/IEC_61360-2_Annex_A.p21": True,
    "part21/GM_Model_P25_IS.p21": False,
    "ontoml/ISO23768.xml": True,
    "eclass_xml/eClass9_1_BASIC_EN_SG_27_500kb.xml": True,
    "eclass_xml/ECLASS16_0_UnitsML_EN.xml": True,
    "eclass_csv": True,
    "parcel": False,
    "bmecat/WEI_BMECat_1609801044.xml": True,
    "aas/IDTA_02003_Sample_TechnicalData.json": True,
    "aas_templates/I_HARTING_09140009950.aasx": True,
}
# Each breaks one thing that the view states.
FAULTS = {
    "coded constant": "class,dielectric\nceramic capacitor,ALU",
    "unlisted code": "class,mounting style\nceramic capacitor,GLUED",
    "range": "class,rated voltage\nceramic capacitor,6300",
    "enumeration of numbers": "class,tolerance\nfilm resistor,3",
    "enumeration of codes": "class,XAB018\nXBA003,X7R",
}


def unusual_values(folder):
    """Values that conform, though they are not of the usual datatype of their property."""
    f = File(language="en")
    f.prop("COLOUR", domain=f.string_type())
    f.prop("SIZE", domain=f.real_type())
    f.item_class("ROOT", described_by=["COLOUR", "SIZE"])
    f.write(folder / "own.p21")
    described = [
        description(id, content(dataType=type)) for id, type in (("urn:n", "REAL_COUNT"), ("urn:s", "STRING"))
    ]
    elements = [
        element("MultiLanguageProperty", "C", "0999/1///TEST#COLOUR#001", value=texts(en="red")),
        value("S", "0999/1///TEST#SIZE#001", "12345678901234567890.12"),
        element("Range", "N", "urn:n", min="1", max="2"),
        collection("S", "urn:s", value("N", "urn:n", "5")),
    ]
    return [folder / "own.p21", *saved(folder, own=aas_file(submodel(*elements), descriptions=described))]


@pytest.fixture(scope="module")
def results(tmp_path_factory, corpus):
    """What OWLAPI makes of every file, by job and name."""
    folder = tmp_path_factory.mktemp("owl")
    conforming = {
        "examples": WITH_PRODUCTS,
        "templates": [
            PASSIVES,
            *(ROOT / "examples" / "aas" / name for name in ("template.json", "submodel.json")),
        ],
        "unusual": unusual_values(folder),
    } | {name: corpus / name for name, conforms in CORPUS.items() if conforms}
    others = {name: corpus / name for name, conforms in CORPUS.items() if not conforms}
    others["product cases"] = product_cases.write_all(folder / "cases")
    for number, (name, table) in enumerate(FAULTS.items()):
        header, row = table.split("\n")
        (folder / f"fault-{number}.csv").write_text(f"id,{header}\na,{row}\n")
        others[name] = [*EXAMPLES, folder / f"fault-{number}.csv"]
    jobs = {(job, path.name): (job, path) for path in MODULES for job in ("DL", "RL")}
    jobs["XML", "vocabulary"] = ("XML", ROOT / "ontology" / "plib.ttl")
    for number, (name, inputs) in enumerate((conforming | others).items()):
        dictionary, view, default = (
            plib_rdf.read(inputs),
            folder / f"view-{number}.ttl",
            folder / f"all-{number}.ttl",
        )
        dictionary.write(view, view="owl", license="CC0-1.0")
        jobs |= {("DL", name): ("DL", view), ("XML", name): ("XML", view)}
        if name in conforming:
            dictionary.write(default)
            jobs["default", name] = ("XML", importing_the_vocabulary(default))
    (folder / "undeclared.ttl").write_text(
        "<urn:o> a <http://www.w3.org/2002/07/owl#Ontology> . <urn:a> <urn:b> 1 ."
    )
    jobs["DL", "undeclared"] = ("DL", folder / "undeclared.ttl")
    outputs = owlapi(folder, jobs.values())
    return {key: outputs[job] for key, job in jobs.items()}


@pytest.mark.parametrize("profile", ["DL", "RL"])
def test_the_vocabulary_and_each_module_are_in_the_profile(results, profile):
    assert [line for path in MODULES for line in results[profile, path.name].read_text().splitlines()] == []


def test_the_profile_check_can_fail(results):
    assert "undeclared" in results["DL", "undeclared"].read_text()


@pytest.mark.parametrize("name", ["examples", "templates", "unusual", "product cases", *CORPUS])
def test_the_view_is_in_owl_2_dl(results, name):
    assert results["DL", name].read_text(encoding="utf-8").splitlines()[:5] == []


@pytest.mark.parametrize("name", ["vocabulary", "examples", "templates", "unusual", *CORPUS])
def test_konclude_finds_no_contradiction(results, name):
    assert is_consistent(results["XML", name])
    assert unsatisfiable_classes(results["XML", name]) == set()


@pytest.mark.parametrize("name", ["examples", "templates", "unusual", *filter(CORPUS.get, CORPUS)])
def test_the_default_output_is_consistent_with_the_vocabulary(results, name):
    axioms = results["default", name].read_text(encoding="utf-8")
    assert "<DataPropertyAssertion>" in axioms and "<SubObjectPropertyOf>" in axioms
    assert is_consistent(results["default", name])


@pytest.mark.parametrize("name", FAULTS)
def test_a_faulty_product_makes_the_view_inconsistent(results, name):
    assert not is_consistent(results["XML", name])


def test_hermit_classifies_the_view_of_the_examples(tmp_path):
    plib_rdf.read(WITH_PRODUCTS).write(tmp_path / "view.owl", view="owl")
    hierarchy = hermit("-c", (tmp_path / "view.owl").as_uri())
    ceramic, capacitor = (f"<{BASE}0999-1---PASSIVES/C_{code}-v1>" for code in ("XAA007", "XAA003"))
    assert f"SubClassOf( {ceramic} {capacitor} )" in hierarchy
    assert "Nothing" not in hierarchy and "Exception" not in hierarchy
    (tmp_path / "faulty.csv").write_text("id,class,dielectric\na,ceramic capacitor,ALU\n")
    plib_rdf.read([*EXAMPLES, tmp_path / "faulty.csv"]).write(tmp_path / "faulty.owl", view="owl")
    assert "Inconsistent" in hermit("-c", (tmp_path / "faulty.owl").as_uri())
