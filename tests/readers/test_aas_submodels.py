"""What a submodel loses is a result in the report; what leaves its values as they are is only named."""

import json

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.model.accounts import Account
from plib_rdf.readers.aas import read_aas_json
from tests.readers.test_aas import WIDTH, content, description, environment, reference, texts


def element(kind="Property", id=WIDTH, **parts):
    return {"modelType": kind, **({"semanticId": reference(id)} if id else {}), **parts}


def file(*elements, described=None):
    submodel = {"modelType": "Submodel", "id": "urn:a", "kind": "Instance", "submodelElements": elements}
    described = described or content(dataType="REAL_MEASURE", unit="mm")
    return environment(description(WIDTH, described), submodels=[submodel])


def account_of(text):
    catalogue, accounts = read_aas_json("a.json", text).catalogue, [Account("a.json"), Account("a.json")]
    for account in accounts:
        list(catalogue.read(account))
    assert accounts[0] == accounts[1]
    return accounts[0]


def lost(account):
    return [text.partition(" was not read")[0] for text in account.remarks]


LIFE_CYCLE = [{"type": "life cycle", "value": "as built"}]


@pytest.mark.parametrize(
    ("part", "name", "values"),
    [
        (element(id=None, value="2"), "property without semanticId", 1),
        (element("Range", None, max="2"), "range without semanticId", 1),
        (element("Blob", value="AAAA"), "blob", 1),
        (element("Gauge", reading="2"), "gauge", 1),
        (element(value=["2", "3"]), "property/value", 1),
        (
            element("AnnotatedRelationshipElement", annotations=[element(value="2")]),
            "annotatedRelationshipElement",
            1,
        ),
        (element(value="2", tolerance="1"), "property/tolerance", 0),
        (element("Entity", specificAssetIds=[{"value": "b"}]), "entity/specificAssetIds", 0),
        (
            element("SubmodelElementList", value=[element(value="2", qualifiers=LIFE_CYCLE)]),
            "property/qualifiers",
            0,
        ),
    ],
)
def test_a_loss_is_reported(part, name, values):
    account = account_of(file(part))
    assert (lost(account), account.unchecked) == ([name], values)


@pytest.mark.parametrize(
    "part",
    [
        element(value="2", description=texts(en="a"), displayName=texts(en="b"), category="PARAMETER"),
        element(value="2", embeddedDataSpecifications=[content(unit="mm")]),
        element("Operation", inputVariables=[{"value": element(value="2")}]),
        element("BasicEventElement", None, observed=reference("urn:b")),
        element("MultiLanguageProperty", None, value=texts(en="")),
        element(value="2", valueId=reference("urn:v", "https://example.com/v")),
        element("Blob", contentType="image/png"),
        element("SubmodelElementCollection", None, qualifiers=[{"type": "SMT/Cardinality", "value": "One"}]),
    ],
)
def test_the_rest_is_only_named(part):
    account = account_of(file(part))
    assert (lost(account), account.unchecked) == ([], 0)
    assert account.unmapped or account.skipped


def test_a_lost_value_reaches_the_report(tmp_path):
    (tmp_path / "a.json").write_text(file(element(value="2"), element(id=None, value="3")))
    results = plib_rdf.read(tmp_path / "a.json").validate().results
    assert [each.rule for each in results if each.severity != "info"] == ["product.left_out"]


@pytest.mark.parametrize(
    ("data_type", "path", "stored"),
    [
        ("IRI", r"\aasx\data sheet 5%.pdf", "%5Caasx%5Cdata%20sheet%205%25.pdf"),
        ("IRI", "/aasx/data%20sheet.pdf", "/aasx/data%20sheet.pdf"),
        ("IRI", r"C:\a b.pdf", "C:%5Ca%20b.pdf"),
        ("STRING", r"\aasx\data sheet.pdf", r"\aasx\data sheet.pdf"),
        ("FILE", "/aasx/data sheet.pdf", "/aasx/data sheet.pdf"),
    ],
)
def test_a_path_is_escaped_only_where_a_uri_is_asked_for(tmp_path, data_type, path, stored):
    (tmp_path / "a.json").write_text(file(element("File", value=path), described=content(dataType=data_type)))
    dictionary = plib_rdf.read(tmp_path / "a.json")
    (row,) = dictionary.query(f"SELECT ?path {{ ?item <{dictionary.iri(WIDTH)}> ?path }}")
    assert str(row["path"]) == stored
    assert [each.rule for each in dictionary.validate().results if each.severity != "info"] == []


def test_the_rest_of_an_xml_environment_is_named(tmp_path):
    (tmp_path / "a.xml").write_text(
        """<environment xmlns="https://admin-shell.io/aas/3/0" by="me"><notes>a</notes>
        <submodels sorted="no"><model/></submodels><conceptDescriptions>stray
        <conceptDescription><id checked="yes">urn:a</id></conceptDescription>
        </conceptDescriptions></environment>"""
    )
    assert set(plib_rdf.read(tmp_path / "a.xml").inputs[0].unmapped) == {
        "@by", "notes", "submodels/@sorted", "submodels/model", "conceptDescriptions", "id/@checked",
    }  # fmt: skip


KEYS = st.sampled_from("modelType value valueId semanticId keys qualifiers type min statements text".split())
LEAVES = st.sampled_from([None, "", "a", 1, "Property", "Entity", "SubmodelElementList", "Range", "File"])


@seed(15)
@settings(max_examples=50, deadline=None)
@given(
    st.recursive(
        LEAVES, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner), max_leaves=12
    )
)
def test_any_content_is_read_alike_each_time(part):
    account_of(file(part, element("SubmodelElementList", value=part), element(value=part)))


@given(st.lists(st.tuples(st.integers(0, 2), st.text('{}"\\: a\n', max_size=6)), min_size=1, max_size=4))
def test_the_line_of_each_element_is_found_whatever_its_texts_hold(layout):
    text, lines = '{"submodels": [{"id": "urn:a", "submodelElements": [', []
    for number, (blank_lines, noise) in enumerate(layout):
        text += "," * bool(number) + "\n" * blank_lines
        lines.append(text.count("\n") + 1)
        text += json.dumps(element(value=f"a{noise}"), indent=1)
    (product,) = read_aas_json("a.json", text + "]}]}").catalogue.read(Account("a.json"))
    assert [given.line for given in product.values] == lines
