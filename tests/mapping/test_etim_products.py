import openpyxl
import pytest

import plib_rdf
from tests import etim_files as files
from tests.etim_files import (
    CAPACITOR,
    CAPACITY,
    COLOUR,
    DUCT,
    POLES,
    SEALED,
    TANK,
    TEMPERATURE,
    WIDTH,
    product,
)

SOUND = {WIDTH: "40", COLOUR: "EV900002", SEALED: "false", TEMPERATURE: ["-10", "60"], POLES: "- NA"}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return files.write_csv(tmp_path_factory.mktemp("etim") / "ETIM-10.0")


@pytest.fixture(scope="module")
def store(release, tmp_path_factory):
    store = plib_rdf.Store(tmp_path_factory.mktemp("etim") / "store")
    store.load(release)
    return store


def sheet(dictionary, id):
    rows = dictionary.query("data-sheet", product=id)
    return [(row["code"], row["level"], row["value"], row["unit"]) for row in rows]


def rules(report):
    return [(result.rule, result.severity) for result in report.results]


def test_a_sound_catalogue_is_stored_in_the_unit_of_each_class(release, tmp_path):
    catalogue = files.write_bmecat(
        tmp_path / "in.xml", product("D", DUCT, SOUND), product("T", TANK, {WIDTH: "2"})
    )
    dictionary = plib_rdf.read([release, catalogue])
    report = dictionary.validate()
    assert rules(report) == []
    assert [(each.code, each.applicable, each.given) for each in report.completeness] == [
        (DUCT, 5, 5),
        (TANK, 3, 1),
    ]
    assert sheet(dictionary, "D") == [
        (WIDTH, "", 40, "mm"),
        (COLOUR, "", "EV900002", None),
        (SEALED, "", False, None),
        (TEMPERATURE, "min", -10, "°C"),
        (TEMPERATURE, "max", 60, "°C"),
    ]
    assert sheet(dictionary, "T") == [(WIDTH, "", 2, "m")]
    dashes = (
        "SELECT ?code ?why WHERE { ?item plib:noValue [ plib:ofProperty/plib:code ?code ; "
        "plib:reason ?why ] }"
    )
    assert list(dictionary.query(dashes)) == [{"code": POLES, "why": "NA"}]
    wide = dictionary.query("products-by-value", property="Width", min="5 cm")
    assert [(row["id"], row["value"], row["unit"]) for row in wide] == [("T", 2, "m")]
    with pytest.raises(plib_rdf.PlibError, match=r"several units \(mm, m\)"):
        dictionary.query("products-by-value", property="Width", min=5)


@pytest.mark.parametrize(
    ("values", "rule", "words"),
    [
        ({COLOUR: "EV900001"}, "product.enumeration_constraint", "EV900002 (Grey)"),
        ({COLOUR: "EV999999"}, "product.value_list", "EV999999"),
        ({COLOUR: ["EV900002", "EV900003"]}, "product.single_value", "only one value"),
        ({SEALED: "maybe"}, "product.data_type", "true or false"),
        ({WIDTH: "EV900001"}, "product.data_type", "a number"),
        ({WIDTH: ["1", "2"]}, "product.data_type", "a number"),
        ({TEMPERATURE: ["60", "-10"]}, "product.level_order", "rising order"),
        ({TEMPERATURE: "60"}, "product.data_type", "min, max"),
        ({CAPACITY: "5"}, "product.applicable", "Capacity"),
        ({"EF999999": "5"}, "product.applicable", "EF999999"),
    ],
)
def test_a_fault_is_a_violation_against_files_and_a_store(release, store, tmp_path, values, rule, words):
    catalogue = files.write_bmecat(tmp_path / "in.xml", product("D", DUCT, SOUND | values))
    for against in (release, store):
        results = plib_rdf.read(catalogue, against=against).validate().results
        (violation,) = [result for result in results if result.severity == "violation"]
        assert violation.rule == rule
        assert words in violation.message


def test_another_release_gives_one_warning(release, store, tmp_path):
    products = [product(f"D{number}", DUCT, SOUND, "ETIM-8.0") for number in range(3)]
    for against in (release, store):
        report = plib_rdf.read(files.write_bmecat(tmp_path / "in.xml", *products), against=against).validate()
        assert rules(report) == [("product.other_release", "warning")]
        assert "for ETIM 8.0, and was checked against 10.0" in report.results[0].message


def test_a_class_that_the_release_lacks_gives_its_numbers_no_unit(release, tmp_path):
    catalogue = files.write_bmecat(tmp_path / "in.xml", product("X", "EC999999", {WIDTH: "5", POLES: "2"}))
    dictionary = plib_rdf.read([release, catalogue])
    assert {("product.readable", "violation"), ("product.left_out", "warning")} <= {
        *rules(dictionary.validate())
    }
    assert sheet(dictionary, "X") == [(POLES, "", 2, None)]


def test_a_table_names_only_the_feature(release, tmp_path):
    (tmp_path / "in.csv").write_text(
        f"id,class,Width,{CAPACITY},Colour,Temperature\n"
        f"D,{DUCT},4 cm,,Grey,-5..40\nT,Tank,40 cm,300,- UN,\nC,{CAPACITOR},,470 nF,-,\n",
        encoding="utf-8",
    )
    dictionary = plib_rdf.read([release, tmp_path / "in.csv"])
    report = dictionary.validate()
    assert rules(report) == []
    assert [each.given for each in report.completeness] == [3, 3, 2]
    assert sheet(dictionary, "D")[0] == (WIDTH, "", 40, "mm")
    assert sheet(dictionary, "T") == [(WIDTH, "", 0.4, "m"), (CAPACITY, "", 300, "l")]
    assert sheet(dictionary, "C") == [(CAPACITY, "", 0.47, "µF")]


def test_an_entry_sheet_reads_back(release, store, tmp_path):
    store.read().write_template(TANK, tmp_path / "sheet.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "sheet.xlsx")
    rows, lists = workbook.worksheets
    assert [cell.value for cell in rows[1]] == [f"id [{TANK}]", "Width [m]", "Capacity [l]", "Colour"]
    assert [cell.value for cell in lists["D"]] == ["EV900001: Red", "EV000154: Other"]
    rows.append(["T", 2, 300, "EV900001: Red"])
    workbook.save(tmp_path / "sheet.xlsx")
    dictionary = plib_rdf.read([release, tmp_path / "sheet.xlsx"])
    assert rules(dictionary.validate()) == []
    assert sheet(dictionary, "T") == [
        (WIDTH, "", 2, "m"),
        (CAPACITY, "", 300, "l"),
        (COLOUR, "", "EV900001", None),
    ]


def test_without_the_dictionary_values_keep_their_forms(tmp_path):
    dictionary = plib_rdf.read(files.write_bmecat(tmp_path / "in.xml", product("D", DUCT, SOUND)))
    assert [row[:3] for row in sheet(dictionary, "D")] == [
        (WIDTH, "", 40),
        (COLOUR, "", "EV900002"),
        (SEALED, "", False),
        (TEMPERATURE, "min", -10),
        (TEMPERATURE, "max", 60),
    ]
    assert dictionary.query('ASK { ?item ?feature [ a plib:TermBSU ; plib:code "EV900002" ] }')


def test_a_stored_catalogue_is_mapped_again_when_the_dictionary_arrives(release, tmp_path):
    catalogue = files.write_bmecat(tmp_path / "in.xml", product("D", DUCT, SOUND))
    store = plib_rdf.Store(tmp_path / "store")
    store.load(catalogue)
    store.load(release)
    assert sheet(store.read(), "D") == sheet(plib_rdf.read([release, catalogue]), "D")
    assert [each.given for each in store.read().validate().completeness] == [5]


def test_the_site_and_the_owl_view_carry_the_credit(release, tmp_path):
    dictionary = plib_rdf.read(release)
    dictionary.publish(tmp_path / "site")
    page = (tmp_path / f"site/etim/C_{DUCT}-v1/index.html").read_text("utf-8")
    assert "ETIM International makes available under the Open Data Commons" in page
    assert "<title>Cable duct · ETIM 10.0</title>" in page
    assert "1/2&#34; &lt;b&gt;</a>" in page
    view = (tmp_path / "site/dictionary-owl.ttl").read_text("utf-8")
    assert "Open Data Commons" in view
    assert "subPropertyOf" not in view


@pytest.mark.parametrize("name", ["out.ttl", "out.p21", "out.xlsx"])
def test_what_is_written_keeps_the_units_and_lists_of_each_class(release, tmp_path, name):
    plib_rdf.read(release).write(tmp_path / name)
    again = plib_rdf.read(tmp_path / name)
    assert {row["name"]: row["unit"] for row in again.applicable_properties(TANK)} == {
        "Width": "m",
        "Capacity": "l",
        "Colour": None,
    }
    assert {row["name"] for row in again.query("allowed-values", class_=TANK)} == {"Red", "Other"}
