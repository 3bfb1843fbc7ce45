"""The API as it is used in a notebook."""

import dataclasses
import tomllib

import lxml.html
import pandas
import polars
import pytest
import rdflib

import plib_rdf
from tests import product_cases
from tests.support import EXAMPLES, PASSIVES, ROOT


@pytest.fixture(scope="module")
def d():
    return plib_rdf.read([*EXAMPLES, ROOT / "examples" / "products.csv"])


def test_elements_lead_to_each_other(d):
    assert (len(d.classes), len(d.properties), len(d.products)) == (12, 22, 6)
    ceramic, product = d.classes["ceramic capacitor"], d.products["CD-472"]
    assert product.class_ == ceramic
    assert ceramic in ceramic.superclass.subclasses
    assert ceramic in ceramic.properties["capacitance"].classes
    assert product in ceramic.products
    assert "resistance" not in ceramic.properties
    assert d.properties["mounting style"].listed_values["SMD"] == "surface mount"
    assert product.values["capacitance [F]"] == 4.7e-9
    assert product.values["operating temperature (max) [Cel]"] == 85
    assert product.values["packing quantities"] == [100, 1000]
    assert repr(ceramic) == "<DictionaryClass: XAA007 ceramic capacitor>"
    assert d.classes[::-1][0] == d.classes[-1]
    assert {ceramic: 1}[d.classes["XAA007"]] == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        ceramic.iri = ""


@pytest.mark.parametrize("library", [pandas, polars])
def test_a_data_frame_is_a_product_table(library):
    frame = library.DataFrame(
        {
            "id": [7.0, 8.0],
            "class": ["ceramic capacitor"] * 2,
            "capacitance [nF]": [1.234, float("nan")],
            "rated voltage": ["0,05 kV", "6300"],
            "tolerance": [0.1, None],
            "packing quantities": [[100, 1000], None],
        }
    )
    frame = (
        frame.astype({"tolerance": "float32"}).set_index("id")
        if library is pandas
        else frame.cast({"tolerance": polars.Float32})
    )
    d = plib_rdf.read(frame, against=PASSIVES)
    assert d.products["7"].values == {
        "component family": "CAP",
        "dielectric": "CER",
        "capacitance [F]": 1.234e-9,
        "rated voltage [V]": 50,
        "tolerance [%]": 0.1,
        "packing quantities": [100, 1000],
    }
    faults = [(each.file, each.cell, each.rule) for each in d.validate() if each.severity == "violation"]
    assert faults == [("DataFrame 1", "D3", "product.range_constraint")]


@pytest.mark.parametrize(
    ("given", "cause"), [(pandas.DataFrame({"a": [1]}), "DataFrame 2:1: it is no product"), (7, "type int")]
)
def test_an_unusable_input_is_named(given, cause):
    with pytest.raises(plib_rdf.PlibError, match=cause):
        plib_rdf.read([PASSIVES, given])


def test_each_value_keeps_its_own_conditions(tmp_path):
    real = product_cases._real
    losses = real("LOSS", 1, real("FREQ", 50)) + real("LOSS", 2, real("FREQ", 60))
    (catalogue := tmp_path / "in.xml").write_text(product_cases.catalogue_text({"A": ("ROOT", losses)}))
    (product,) = plib_rdf.read([product_cases.write_dictionaries(tmp_path / "in"), catalogue]).products
    assert list(product.values.values()) == [[1, 2], 1, 50, 2, 60]


def test_shapes_may_be_a_graph(d):
    shapes = """@prefix sh: <http://www.w3.org/ns/shacl#> .
        @prefix plib: <https://w3id.org/plib-rdf/ontology#> .
        <urn:x:gtin> sh:targetClass plib:Item ; sh:property [ sh:path plib:gtin ; sh:minCount 1 ] ."""
    assert len(d.validate(shapes=rdflib.Graph().parse(data=shapes)).results) == 6


def test_an_irdi_gives_the_iri_of_its_concept(d):
    capacitance = d.properties["capacitance"]
    assert plib_rdf.Irdi.parse(capacitance.irdi).iri("property") == capacitance.iri
    irdi = plib_rdf.Irdi.parse("0173-1#02-AAO677#002")
    assert (str(irdi), irdi.iri(base="https://x.org")) == (
        "0173-1#02-AAO677#002",
        "https://x.org/0173-1/P_AAO677-v2",
    )
    with pytest.raises(plib_rdf.PlibError, match="needs `kind`"):
        plib_rdf.Irdi.parse(capacitance.irdi).iri()


def test_results_slice_and_show_as_tables_of_text():
    id = "<img src=x>$a$"
    d = plib_rdf.read([PASSIVES, pandas.DataFrame({"id": [id], "class": "capacitor", "capacitance": "x"})])
    result = d.query("class-tree")
    assert list(result[1:3]) == list(result)[1:3]
    for shown in (d.products, d.products[0], d.query("products", class_="capacitor"), d.validate()):
        table = lxml.html.fromstring(shown._repr_html_())
        assert id in table.text_content()
        assert not table.xpath("//img")


def test_diff_takes_a_path_and_its_page_names_the_releases_and_marks_words():
    new = ROOT / "examples" / "release-2" / "passive-components.p21"
    old = plib_rdf.read(PASSIVES)
    comparison = old.diff(new)
    assert comparison == old.diff(plib_rdf.read(new))
    page = lxml.html.fromstring(comparison.render("html"))
    assert page.xpath("//*[@id='releases']/b/text()") == [str(PASSIVES), str(new)]
    partly = [each for each in page.xpath("//ins[mark]") if each.text]
    assert partly
    assert all(each.text_content() != each.find("mark").text for each in partly)


def test_a_closed_dictionary_says_so():
    with plib_rdf.read(PASSIVES) as d:
        assert "passive-components.p21" in repr(d)
    assert repr(d) == "<Dictionary: closed>"
    with pytest.raises(plib_rdf.PlibError, match="closed"):
        d.iri("capacitor")


def test_errors_name_arguments_in_python_and_flags_on_the_command_line(d, cli):
    assert "needs --class" in cli("query", "products", PASSIVES).err
    with pytest.raises(plib_rdf.PlibError, match="needs `class_`"):
        d.query("products")


def test_the_version_is_that_of_the_package():
    assert plib_rdf.__version__ == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
