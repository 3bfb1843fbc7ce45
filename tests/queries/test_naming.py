"""Numbers, symbols and other names mean the same as IDs, in headers and in searches."""

import openpyxl
import pytest

import plib_rdf
from tests.support import PASSIVES


@pytest.fixture(scope="module")
def sensors(corpus):
    return corpus / "eclass_xml" / "eClass9_1_BASIC_EN_SG_27_500kb.xml"


@pytest.mark.xdist_group("naming")
def test_an_eclass_number_leads_to_the_application_class(sensors, tmp_path):
    (table := tmp_path / "in.csv").write_text("id,class\nA,Inductive proximity switch\n")
    d = plib_rdf.read([sensors, table])
    assert d.products["A"].class_.code == "ABT934"
    assert not any("more than one" in notice for notice in d.notices)
    for number in ("27270101", "27-27-01-01"):
        assert d.describe(number).code == d.query("search", text=number)[0]["code"] == "AGZ376"
    assert d.describe("AGZ376").facts["Number"] == d.describe("ABT934").facts["Number"] == ["27-27-01-01"]
    of_leaf, of_application = d.applicable_properties("27270101"), d.applicable_properties("ABT934")
    assert [row["code"] for row in of_leaf] == [row["code"] for row in of_application] != []
    assert {(row["origin"], row["from"]) for row in of_leaf} == {("application class", "ABT934")}
    assert not d.query("ASK { ?c plib:code 'AGZ376' ; plib:knownApplicableProperty ?p }")
    assert [row["id"] for row in d.query("products", class_="27-27-01-01")] == ["A"]
    d.write_template("27270101", tmp_path / "sheet.xlsx")
    assert "ABT934" in openpyxl.load_workbook(tmp_path / "sheet.xlsx").active["A1"].value


def test_an_aspect_is_listed_and_its_columns_are_read_back(corpus, tmp_path):
    furniture = corpus / "eclass_xml" / "ECLASS16_0_ASSET_EN_SG_50.xml"
    d = plib_rdf.read(furniture)
    sofa = d.describe("AHT267")
    assert sofa.facts["Aspects"] == ["AHF578 (Handover documentation)"]
    assert {(row["origin"], row["from"]) for row in sofa.properties} == {("aspect", "AHF578")}
    d.write_template("AHT267", sheet := tmp_path / "sofa.xlsx")
    workbook = openpyxl.load_workbook(sheet)
    headers = [cell.value for cell in workbook.active[1]]
    assert headers[1:] and all(each.startswith("Handover documentation > ") for each in headers[1:])
    counting = next(at for at, each in enumerate(headers, 1) if "number of documents" in each.lower())
    for line, (id, value) in enumerate([("S1", 0), ("S2", "many")], 2):
        workbook.active.cell(line, 1, id)
        workbook.active.cell(line, counting, value)
    workbook.save(sheet)
    d = plib_rdf.read(sheet, against=furniture)
    found = d.query("products", class_="AHT267", where="Handover documentation > ABH990 < 1")
    assert [row["id"] for row in found] == ["S1"]
    results = d.validate().results
    assert [(each.code, each.rule) for each in results] == [("S2", "product.data_type")]


@pytest.mark.xdist_group("naming")
def test_the_symbols_of_iso_13399_are_ids_and_headers(corpus, tmp_path):
    (table := tmp_path / "in.csv").write_text("id,class,DC [cm],oal,LU\nA,twist drill,0.85,117,75\n")
    d = plib_rdf.read(table, against=corpus / "part21" / "ISO_13399_2024-02-06.p21")
    assert d.validate().summary == "Conforms: 3 product values checked, 0 not checked"
    assert d.products["A"].values == {
        "cutting diameter [mm]": 8.5,
        "overall length [mm]": 117,
        "usable length [mm]": 75,
    }
    assert d.describe("DC").name == d.classes["twist drill"].properties["DC"].name == "cutting diameter"
    assert "DC" in [cells.get("symbol") for cells in d.describe("twist drill").decoded.values()]


def _with_symbols(folder, **symbols):
    """The example as Turtle, in which some properties have these symbols."""
    d = plib_rdf.read(PASSIVES)
    d.write(path := folder / "symbols.nt")
    link = "<https://w3id.org/plib-rdf/ontology#synonymousSymbol>"
    more = "".join(f'<{d.iri(code)}> {link} "{symbol}" .\n' for code, symbol in symbols.items())
    path.write_text(path.read_text("utf-8") + more, "utf-8")
    return path


def test_a_name_beats_a_symbol_and_the_class_settles_a_shared_one(tmp_path):
    resistance = plib_rdf.read(PASSIVES).describe("resistance").code
    d = plib_rdf.read(_with_symbols(tmp_path, XAB010="capacitance", XAB013="Q9", **{resistance: "Q9"}))
    assert d.describe("capacitance").code == "XAB013"
    with pytest.raises(plib_rdf.IdentifierError, match="fits more than one"):
        d.iri("Q9")
    assert {row["dependent"] for row in d.query("conditions", class_="capacitor", property="Q9")} == {
        "XAB013"
    }


@pytest.mark.parametrize("is_stored", [False, True])
def test_a_symbol_is_a_header_only_in_a_class_that_has_the_property(tmp_path, is_stored):
    dictionary = _with_symbols(tmp_path, XAB013="Q9")
    if is_stored:
        plib_rdf.Store(tmp_path / "store").load(dictionary)
    (table := tmp_path / "in.csv").write_text("id,class,Q9\nA,capacitor,1 nF\nB,resistor,1 nF\n")
    report = plib_rdf.read(table, against=tmp_path / "store" if is_stored else dictionary).validate()
    assert (report.product_values.checked, report.product_values.unchecked) == (1, 1)
    assert ("product.left_out", 3) in [(each.rule, each.line) for each in report]
