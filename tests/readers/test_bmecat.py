"""BMEcat's elements, each read as its schema defines it."""

from types import SimpleNamespace

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.model.accounts import Account
from plib_rdf.readers.inputs import input_files
from plib_rdf.readers.products.bmecat import bmecat_catalogue
from tests.bmecat_files import (
    DICTIONARY,
    document,
    element,
    feature,
    product,
    rules_broken,
    values_of,
    variants,
)
from tests.schema_documents import documents, unaccounted, unproven


@pytest.fixture
def read(tmp_path):
    def read_text(text, *dictionaries):
        (tmp_path / "catalog.xml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return plib_rdf.read([*dictionaries, tmp_path / "catalog.xml"])

    return read_text


def texts(dictionary, pattern):
    """The values of ?text, each with its language tag if it has one."""
    rows = dictionary.query(f"SELECT (STR(?text) AS ?plain) (LANG(?text) AS ?tag) {{ {pattern} }}")
    return sorted(f"{row['plain']}@{row['tag']}" if row["tag"] else row["plain"] for row in rows)


def texts_of(dictionary, code):
    return texts(dictionary, f'?property plib:code "{code}" . ?holder ?property ?text')


def in_languages(**values):
    return "".join(element("FVALUE", text, lang=language) for language in values for text in values[language])


def test_units_come_from_the_feature_its_template_or_its_system(read):
    content = element("FEATURE_CONTENT", element("FT_UNIT", "kV"))
    templated = element(
        "FEATURE", element("FTEMPLATE", "<FT_ID>XAB010</FT_ID>" + content) + "<FVALUE>2</FVALUE>"
    )
    classification = """<CLASSIFICATION_SYSTEM><CLASSIFICATION_SYSTEM_NAME>OWN</CLASSIFICATION_SYSTEM_NAME>
        <UNITS><UNIT><UNIT_ID>U1</UNIT_ID><UNIT_SHORTNAME>kV</UNIT_SHORTNAME></UNIT></UNITS>
        <CLASSIFICATION_GROUPS><CLASSIFICATION_GROUP><CLASSIFICATION_GROUP_ID>XAA007</CLASSIFICATION_GROUP_ID>
        <CLASSIFICATION_GROUP_FEATURE_TEMPLATES><CLASSIFICATION_GROUP_FEATURE_TEMPLATE>
        <FT_IDREF>XAB010</FT_IDREF><FT_UNIT_IDREF>U1</FT_UNIT_IDREF>
        </CLASSIFICATION_GROUP_FEATURE_TEMPLATE></CLASSIFICATION_GROUP_FEATURE_TEMPLATES>
        </CLASSIFICATION_GROUP></CLASSIFICATION_GROUPS></CLASSIFICATION_SYSTEM>"""
    feature_system = """<FEATURE_SYSTEM><FEATURE_SYSTEM_NAME>OLD</FEATURE_SYSTEM_NAME><FEATURE_GROUP>
        <FEATURE_GROUP_ID>XAA007</FEATURE_GROUP_ID><FEATURE_TEMPLATE><FT_NAME>XAB010</FT_NAME>
        <FT_UNIT>kV</FT_UNIT></FEATURE_TEMPLATE></FEATURE_GROUP></FEATURE_SYSTEM>"""
    text = document(
        feature_system,
        classification,
        product("a", templated),
        product("b", feature("XAB010", 3), system="OWN"),
        product("c", feature("XAB010", 4), system="OLD"),
        product("d", feature("XAB010", 5, more="<FUNIT>VLT</FUNIT>"), system="OWN"),
        product("e", feature("XAB010", 6)),
    )
    expected = [("a", 2000), ("b", 3000), ("c", 4000), ("d", 5), ("e", 6)]
    assert values_of(read(text, DICTIONARY), "XAB010") == expected


def test_an_ordinary_product_is_read_whole_and_without_warnings(read):
    details = """<DESCRIPTION_SHORT>Kondensator</DESCRIPTION_SHORT><KEYWORD>MLCC</KEYWORD>
        <INTERNATIONAL_PID type="gtin">4012345678901</INTERNATIONAL_PID>
        <INTERNATIONAL_PID type="pzn">123</INTERNATIONAL_PID>
        <MANUFACTURER_PID>K-77</MANUFACTURER_PID><MANUFACTURER_IDREF>M</MANUFACTURER_IDREF>"""
    conditions = feature("XAB007", 20) + feature("XAB008", 1, more="<FUNIT>KHZ</FUNIT>")
    features = (
        feature("XAB002", "A-1", more="<FUNIT>C62</FUNIT><FORDER>1</FORDER>"),
        feature("XAB004", more=in_languages(deu=(-40, 85), eng=(-40, 85))),
        feature("XAB005", "-", more="<FVALUE_DETAILS>NA</FVALUE_DETAILS>"),
        feature("XAB010", 50, more="<FVALUE_DETAILS>Dauerbetrieb</FVALUE_DETAILS>"),
        feature("XAB013", "1e-7", more=conditions),
    )
    text = document(
        product("a", *features, details=details, more="<MIME_INFO><MIME>a.png</MIME></MIME_INFO>"),
        catalog='<LANGUAGE>eng</LANGUAGE><LANGUAGE default="true">deu</LANGUAGE>',
        header="<PARTIES><PARTY><PARTY_ID>M</PARTY_ID><ADDRESS><NAME>Maker</NAME></ADDRESS></PARTY></PARTIES>",
    )
    dictionary = read(text, DICTIONARY)
    assert rules_broken(dictionary) == set()
    assert texts_of(dictionary, "XAB002") == ["A-1"]
    assert values_of(dictionary, "XAB004") == [("a", -40), ("a", 85)]
    assert values_of(dictionary, "XAB005") == []
    assert values_of(dictionary, "XAB008") == [("a", 1000)]
    assert texts(dictionary, "?item a plib:Item ; skos:prefLabel ?text") == ["Kondensator@de"]
    assert texts(dictionary, "?stated plib:valueDetails ?text") == ["Dauerbetrieb@de"]
    assert dictionary.inputs[1].skipped == {"mark for no value": 1}
    assert {"KEYWORD", "INTERNATIONAL_PID", "FEATURE/FORDER", "MIME_INFO"} <= set(
        dictionary.inputs[1].unmapped
    )
    for wanted in ("maker", "k-77", "04012345678901"):
        (row,) = dictionary.query("search-products", text=wanted)
        assert (row["manufacturer"], row["number"], row["gtin"]) == ("Maker", "K-77", "4012345678901")
    for number in ("K-77", "4012345678901"):
        assert list(dictionary.query("data-sheet", product=number)) == list(
            dictionary.query("data-sheet", product="a")
        )


def test_only_wordings_get_the_default_language(read):
    cells = {"colour": "rot", "count": "4", "code": "EV000154", "flag": "true"}
    features = [feature(name, text) for name, text in cells.items()]
    features.append(feature("shape", "rund", more=in_languages(eng=["round"])))
    dictionary = read(document(product("a", *features), catalog="<LANGUAGE>deu</LANGUAGE>"))
    found = [text for name in (*cells, "shape") for text in texts_of(dictionary, name)]
    assert found == ["rot@de", "4", "EV000154", "true", "round@en", "rund@de"]


def test_languages_that_disagree_and_a_choice_are_no_range(read):
    text = document(
        product("a", feature("XAB010", more=in_languages(deu=[50], eng=[63]))),
        product("b", feature("XAB004", -40, 85, more="<FVALUE_TYPE>choice</FVALUE_TYPE>")),
    )
    dictionary = read(text, DICTIONARY)
    assert texts(dictionary, "?stated plib:qualifier/rdf:value ?text") == ["choice"] * 2
    results = dictionary.validate().results
    assert {result.code for result in results if result.severity == "violation"} == {"a", "b"}


def test_variants_multiply_and_their_supplements_follow_vorder(read):
    features = (
        feature("size", more=variants(2, S=1, L=2)),
        feature("colour", more=variants(1, r="red", b="blue")),
    )
    dictionary = read(document(product("P", *features)))
    assert values_of(dictionary, "size") == [("PbL", 2), ("PbS", 1), ("PrL", 2), ("PrS", 1)]
    assert texts(dictionary, "?item plib:variantOf ?text") == ["P"] * 4


def test_too_many_variants_are_reported(read):
    features = [feature(f"f{number}", more=variants(number, a=1, b=2)) for number in range(40)]
    assert rules_broken(read(document(product("P", *features)))) == {"product.readable", "product.left_out"}


def test_a_product_has_its_own_supplier_under_one_of_its_ids(read):
    products = [product(id, more=element("SUPPLIER_IDREF", of)) for id, of in (("a", "4000001"), ("a", "B"))]
    rows = read(document(*products)).query("SELECT ?item { ?item a plib:Item }")
    assert sorted(row["item"].partition("/id/")[2] for row in rows) == ["items-B/I_a", "items-S/I_a"]


def test_groups_keep_their_names(read):
    packaging = element("REFERENCE_FEATURE_GROUP_NAME", "Packaging") + feature("height", 260)
    text = document(product("a").replace("</PRODUCT>", element("PRODUCT_FEATURES", packaging) + "</PRODUCT>"))
    dictionary = read(text)
    assert texts(dictionary, "?item plib:aspect/skos:prefLabel ?text") == ["Packaging"]
    assert texts(dictionary, "?item plib:featureSystem ?text") == ["PASSIVES"]


@pytest.mark.parametrize(
    ("part", "name"),
    [
        (feature("height", more="<FVAL>3</FVAL>"), "FEATURE/FVAL"),
        ('<FEATURE><FNAME>height</FNAME><FVALUE unit="cm">3</FVALUE></FEATURE>', "FVALUE/@unit"),
        ("<FEATURE><FVALUE>3</FVALUE></FEATURE>", "PRODUCT_FEATURES/FEATURE"),
    ],
)
def test_what_may_be_a_lost_value_is_reported(read, part, name):
    dictionary = read(document(product("a", part)))
    assert name in dictionary.inputs[0].unmapped
    assert rules_broken(dictionary) == {"product.left_out"}


def test_a_doctype_may_declare_the_suppliers_own_elements(read):
    subset = '<!ENTITY % USERDEFINES "(UDX.A.SHELF?)"><!ELEMENT UDX.A.SHELF (#PCDATA)>'
    dictionary = read(f'<!DOCTYPE BMECAT SYSTEM "a.dtd" [{subset}]>' + document(product("a")))
    assert dictionary.inputs[0].read["products"] == 1


@pytest.mark.parametrize(
    ("subset", "id", "cause"),
    [
        ('<!ENTITY USERDEFINES "b">', "a&USERDEFINES;", "DOCTYPE"),
        ('<!ENTITY % OTHER "(A)">', "a", "DOCTYPE"),
        ('<!ENTITY % USERDEFINES SYSTEM "own.dtd">', "a", "DOCTYPE"),
        ("", "gr&uuml;n", "uuml"),
    ],
)
def test_entities_that_could_hide_text_are_refused(read, subset, id, cause):
    with pytest.raises(plib_rdf.InputError, match=cause):
        read(f'<!DOCTYPE BMECAT SYSTEM "a.dtd" [{subset}]>' + document(product(id)))


def test_a_declaration_after_a_blank_line_in_a_file_that_is_not_utf8(read):
    text = '\n\n<?xml version="1.0"\n encoding="UTF-8"?>\n' + document(
        product("a", feature("colour", "grün"))
    )
    assert values_of(read(text.encode("cp1252")), "colour") == [("a", "grün")]


_NAMES = st.sampled_from(
    "FEATURE FEATURE FNAME FVALUE VALUE_IDREF FUNIT FID FPARENT_ID FVALUE_DETAILS VARIANTS VARIANT VORDER "
    "FEATURE_GROUP FTEMPLATE FT_ID OTHER".split()
)
_TREES = st.recursive(
    st.builds(element, _NAMES, st.sampled_from(["", "-", "1", "a", "0173-1#01-AAA001#001"])),
    lambda inner: st.builds(element, _NAMES, st.lists(inner, max_size=4).map("".join)),
    max_leaves=12,
)


@seed(1)
@settings(max_examples=60, deadline=None, database=None)
@given(st.lists(_TREES, max_size=5))
def test_an_unknown_element_is_named_among_any_others(tmp_path_factory, parts):
    path = tmp_path_factory.getbasetemp() / "any-bmecat.xml"
    path.write_text(document(product("a", feature("f", more="".join(parts) + "<NEW>1</NEW>"))))
    account = Account(path.name)
    (file,) = input_files(path)
    assert list(bmecat_catalogue(file).read(account))
    assert account.unmapped["FEATURE/NEW"] == 1


# These tell how to read the rest, and are not stored as they are written.
_STEERING = set(
    """BMECAT/@version T_NEW_CATALOG/@prev_version T_UPDATE_PRODUCTS/@prev_version
    T_UPDATE_PRICES/@prev_version
    PRODUCT/@mode ARTICLE/@mode CATALOG/LANGUAGE CATALOG/LOCALE LANGUAGE/@default LOCALE/@default
    FEATURE/FID FEATURE/FPARENT_ID VARIANTS/VORDER""".split()
)


def with_parents(dictionary):
    """The account names the parts of a product and of a transaction without their parents."""
    parents = "BMECAT T_NEW_CATALOG T_UPDATE_PRODUCTS T_UPDATE_PRICES PRODUCT ARTICLE".split()
    parents += ["PRODUCT_DETAILS", "ARTICLE_DETAILS"]
    names = set(dictionary.inputs[0].unmapped)
    names |= {f"{parent}/{name}" for name in names for parent in parents}
    return SimpleNamespace(to_rdflib=dictionary.to_rdflib, inputs=[SimpleNamespace(unmapped=names)])


@pytest.mark.external
@pytest.mark.parametrize("schema", ["2005_2", "new_catalog_1_2", "update_products_1_2"])
def test_every_text_of_the_schema_is_stored_or_named(corpus, tmp_path, schema):
    built = documents(
        corpus / f"schemas/bmecat/bmecat_{schema}.xsd",
        "BMECAT",
        texts={"T_UPDATE_PRODUCTS/PRODUCT/@mode": "update", "T_UPDATE_PRODUCTS/ARTICLE/@mode": "update"},
    )
    lost, not_unique = set(), set()
    for file in built:
        dictionary = with_parents(plib_rdf.read(file.write(tmp_path)))
        lost |= {token.place for token in unaccounted(file.tokens, dictionary)}
        not_unique |= unproven(file.tokens, dictionary)
    assert sorted(lost - _STEERING) == []
    # Languages and value types are stored, but they come from short lists and so are no unique tokens.
    stored_codes = ("/@lang", "/FVALUE_TYPE")
    assert sorted(place for place in not_unique - _STEERING if not place.endswith(stored_codes)) == []


@pytest.mark.external
def test_the_real_catalogues_read_without_warnings(corpus):
    for path in sorted((corpus / "bmecat").glob("*.xml")):
        dictionary = plib_rdf.read(path)
        assert rules_broken(dictionary) == set()
        assert len(texts(dictionary, "?item plib:gtin ?text")) == path.read_bytes().count(b"<EAN>")


@pytest.mark.external
def test_a_short_eclass_id_names_a_value(corpus, read):
    text = document(product("a", feature("AAB607004", "CAA016001"), system="ECLASS-7.1", group="19010202"))
    assert values_of(read(text, corpus / "eclass_csv"), "AAB607") == [("a", True)]
