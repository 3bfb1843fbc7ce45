"""What a BMEcat file's systems, parties and numbers mean for its own products and for its updates."""

import gzip
import json

import pytest

import plib_rdf
from plib_rdf.catalogues.content_ids import content_id
from plib_rdf.catalogues.stream import Stream
from plib_rdf.model.products import Given, Product, Text
from plib_rdf.readers import xml
from plib_rdf.readers.inputs import input_files
from plib_rdf.readers.products.bmecat import bmecat_catalogue, preview
from plib_rdf.stores import copies
from tests.bmecat_files import DICTIONARY, document, element, feature, product, values_of, variants

SUPPLIER = "<SUPPLIER_ID>S</SUPPLIER_ID><SUPPLIER_ID>4000001</SUPPLIER_ID>"


def system(name="OWN", unit="kV", inherits="true"):
    template = "<FT_IDREF>XAB010</FT_IDREF><FT_UNIT_IDREF>U1</FT_UNIT_IDREF>"
    groups = (
        element("CLASSIFICATION_GROUP_ID", "TOP")
        + element(
            "CLASSIFICATION_GROUP_FEATURE_TEMPLATES",
            element("CLASSIFICATION_GROUP_FEATURE_TEMPLATE", template),
        ),
        element("CLASSIFICATION_GROUP_ID", "XAA007") + element("CLASSIFICATION_GROUP_PARENT_ID", "TOP"),
    )
    parts = (
        element("CLASSIFICATION_SYSTEM_NAME", name),
        element("CLASSIFICATION_SYSTEM_VERSION", "1.0"),
        element("CLASSIFICATION_SYSTEM_TYPE", element("INHERITANCE", inherits)),
        element("UNITS", element("UNIT", element("UNIT_ID", "U1") + element("UNIT_SHORTNAME", unit))),
        element("CLASSIFICATION_GROUPS", "".join(element("CLASSIFICATION_GROUP", group) for group in groups)),
    )
    return element("CLASSIFICATION_SYSTEM", "".join(parts))


def update(*products, **more):
    return document(*products, transaction="T_UPDATE_PRODUCTS", **more)


def rated(id, value=2, system="OWN", **more):
    return product(id, feature("XAB010", value), system=system, **more)


@pytest.fixture
def paths(tmp_path):
    def write(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.xml").write_text(text)
        return [tmp_path / f"{number}.xml" for number in range(len(texts))]

    return write


@pytest.fixture
def catalogues(paths):
    return lambda *texts: [bmecat_catalogue(file) for path in paths(*texts) for file in input_files(path)]


def products_of(catalogues):
    listed = Stream(catalogues, "https://example.org/").products()
    return {each.product.id: each.product for each in listed}


def through_a_copy(catalogues, path):
    for catalogue in catalogues:
        copies.write_catalogue(path, catalogue, ())
    return copies.read_copy(path).catalogues


@pytest.mark.parametrize("is_stored", [False, True])
def test_an_update_has_the_units_and_the_supplier_of_its_catalogue(catalogues, tmp_path, is_stored):
    by_id = product("c", feature("XAB010", 4, more="<FUNIT>U1</FUNIT>"), system="OWN", mode="new")
    changes = update(rated("a", 3, mode="update"), rated("b", mode="delete"), by_id)
    reordered = changes.replace(SUPPLIER, "<SUPPLIER_ID>4000001</SUPPLIER_ID><SUPPLIER_ID>S</SUPPLIER_ID>")
    series = catalogues(reordered, document(system(), rated("a"), rated("b")))
    found = products_of(through_a_copy(series, tmp_path / "copy") if is_stored else series)
    assert {id: (each.issuer, each.values[0].value) for id, each in found.items()} == {
        "a": ("S", Text("3", unit="kV")),
        "c": ("S", Text("4", unit="kV")),
    }


@pytest.mark.parametrize(
    ("systems", "cited", "unit", "is_in_doubt"),
    [
        *((system(), cited, "kV", False) for cited in ("own", "OWN 1.0", "OWN-1", "OWN_v1", "")),
        (system("OWN-1.0"), "OWN", "kV", False),
        (system(), "OWN-2", None, True),
        (system() + system("MORE", "mV"), "", None, True),
        (system(), "OWNER", None, False),
        (system(inherits="false"), "OWN", None, False),
    ],
    ids=lambda value: str(value)[:10],
)
def test_a_template_unit_is_taken_where_there_is_one_reading(catalogues, systems, cited, unit, is_in_doubt):
    text = document(systems, product("a", feature("xab010", 2), system=cited))
    value = products_of(catalogues(text))["a"].values[0].value
    assert (value.unit, bool(value.doubt)) == (unit, is_in_doubt)


def test_a_system_is_found_beyond_the_first_products(catalogues, monkeypatch):
    monkeypatch.setattr(preview, "_SNIFFED_PRODUCTS", 1)
    monkeypatch.setattr(xml, "_CHUNK_BYTES", 7)
    found = products_of(catalogues(document(rated("a"), rated("b"), system())))
    assert found["a"].values[0].value.unit == "kV"


@pytest.mark.parametrize("chunk_bytes", [30, 2**18])
def test_an_apostrophe_in_the_doctype_hides_neither_products_nor_entities(
    catalogues, monkeypatch, chunk_bytes
):
    monkeypatch.setattr(xml, "_CHUNK_BYTES", chunk_bytes)
    doctype = """<!DOCTYPE BMECAT SYSTEM "x.dtd" [<!ELEMENT A (B)><!-- supplier's own -->{}]>"""
    assert list(products_of(catalogues(doctype.format("") + document(rated("a"))))) == ["a"]
    with pytest.raises(plib_rdf.InputError, match="DOCTYPE is not read"):
        catalogues(doctype.format('<!ENTITY e "x">') + document(rated("a")))
    with pytest.raises(plib_rdf.InputError, match="no DTD is loaded"):
        products_of(catalogues(doctype.format("") + document(rated("&uuml;"))))


def test_ids_of_different_types_are_different_parties(catalogues):
    parties = "".join(
        element("PARTY", element("PARTY_ID", "100", type=type) + f"<ADDRESS><NAME>{type}</NAME></ADDRESS>")
        for type in ("buyer_specific", "duns")
    )
    products = (
        rated(
            type,
            more=element("SUPPLIER_IDREF", "100", type=type),
            details=element("MANUFACTURER_IDREF", "100", type=type),
        )
        for type in ("buyer_specific", "duns")
    )
    found = products_of(catalogues(document(*products, header=element("PARTIES", parties))))
    assert [each.issuer for each in found.values()] == ["100", "duns-100"]
    assert all(("manufacturerName", id, None) in each.facts for id, each in found.items())


def test_decimal_commas_put_a_point_before_three_digits_in_doubt(paths):
    prose = product("p", feature("note", "It bears 1,5 kN."))
    plain = document(rated("a", "1.500"), prose, id="D")
    commas = document(rated("b", "1.500"), rated("c", "2,5"))
    dictionary = plib_rdf.read([DICTIONARY, *paths(plain, commas, update(rated("d", "1.500", mode="new")))])
    assert values_of(dictionary, "XAB010") == [("a", 1.5), ("b", "1.500"), ("c", 2.5), ("d", "1.500")]


def test_a_whole_number_with_three_decimals_is_always_in_doubt(catalogues):
    (catalogue,) = catalogues(document(rated("a", "2.5")))
    assert catalogue.notation.number_style(is_whole=True).decimal_mark is None


def test_a_variant_is_changed_by_its_full_id_and_stays_a_variant(catalogues):
    whole = document(product("v", feature("size", more=variants(1, S=1, M=2, L=3))))
    first = update(rated("vS", mode="delete"), rated("vM", 9, mode="update"), prev_version=0)
    found = products_of(catalogues(whole, first))
    assert {id: each.values[0].value.text for id, each in found.items()} == {"vL": "3", "vM": "9"}
    assert products_of(catalogues(whole, first, update(rated("v", mode="delete"), prev_version=1))) == {}


@pytest.mark.parametrize(
    "earlier",
    [
        "<GENERATION_DATE>2024-01-01T12:00:00+02:00</GENERATION_DATE>",
        "<DATETIME><DATE>2024-01-01</DATE><TIME>12:00:00</TIME><TIMEZONE>+02:00</TIMEZONE></DATETIME>",
        "<GENERATION_DATE>2023</GENERATION_DATE>",
    ],
)
def test_times_of_generation_are_compared_with_their_zones(catalogues, earlier):
    later = "<GENERATION_DATE>2024-01-01T11:00:00Z</GENERATION_DATE>"
    updates = (
        update(rated("a", 8, mode="update"), catalog=later),
        update(rated("a", 7, mode="update"), catalog=earlier),
    )
    assert products_of(catalogues(*updates))["a"].values[0].value.text == "8"


def test_a_miss_in_a_catalogue_of_the_first_release_advises_loading_it_again(catalogues, tmp_path):
    head = {"catalogue": "old.xml", "format": "BMEcat", "notation": {"is_table": False}}
    lines = (json.dumps(line) + "\n" for line in (head, {"skipped": {}, "unmapped": {}}))
    (tmp_path / "copy").write_bytes(gzip.compress("".join(lines).encode()))
    (deletion,) = catalogues(update(rated("a", mode="delete")))
    stream = Stream([*copies.read_copy(tmp_path / "copy").catalogues, deletion], "https://example.org/")
    assert list(stream.batches()) == []
    assert "load the catalogue again" in stream.accounts[deletion.file].notices()[0]


def test_details_beside_no_value_are_reported_and_further_names_are_tried(paths):
    def detailed(value, details, system):
        more = element("FVALUE_DETAILS", details)
        return document(product(system + value, feature("XAB010", value, more=more), system=system))

    named = document(product("a", feature("Spannung", 5, more="<FNAME>XAB010</FNAME>")))
    files = paths(
        detailed("-", "12 V", "ETIM-9"), detailed("", "12 V", "A"), detailed("-", "12 V", "B"),
        detailed("-", "NA", "C"), named,
    )  # fmt: skip
    dictionary = plib_rdf.read([DICTIONARY, *files])
    reported = {result.file for result in dictionary.validate().results if "FVALUE_DETAILS" in result.message}
    assert reported == set(map(str, files[:3]))
    assert values_of(dictionary, "XAB010") == [("a", 5)]


def test_further_names_stay_out_of_the_stand_in_id():
    plain, named = (Given("size", Text("1"), 1, other_names=names) for names in ((), ("Größe",)))
    assert content_id(Product(1, values=[plain])) == content_id(Product(1, values=[named]))
