"""Product data in each format, as people save it, and the entry sheet."""

import json
import re
import zipfile
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.catalogues import stream
from plib_rdf.model.numbers import plain_spelling
from tests import product_cases
from tests.builder import File
from tests.product_cases import IRDI
from tests.support import EXAMPLES, ROOT, faults

PRODUCTS = ROOT / "examples" / "products.csv"


@pytest.fixture
def read(tmp_path):
    """Reads a catalogue beside the dictionary of the rule cases."""
    product_cases.dictionary().write(tmp_path / "dictionary.p21")

    def read(content, name="products.csv", encoding="utf-8", alone=False):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return plib_rdf.read([*[tmp_path / "dictionary.p21"] * (not alone), tmp_path / name])

    return read


def sheet(dictionary, id):
    rows = dictionary.query("data-sheet", product=id)
    return [
        tuple(each for each in (row["block"], row["code"], row["level"], row["value"]) if each != "")
        for row in rows
    ]


CLEAN = (
    "id,class,the length [µm],COLOUR,the title,MADE\n007,ROOT,1500.25,007,Größe,2024-03-09\n"
    'b,ROOT,2.5,RED,"a, b",\n'
)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            (
                "id;class;the length [µm];COLOUR;the title;MADE\r\n"
                "007;ROOT;1500,25;007;Größe;09.03.2024\r\nb;ROOT;2,5;RED;a, b;\r\n"
            ),
            "cp1252",
        ),
        (
            (
                "Our range;;\n\n ID ;Class;The Length (µm);colour;THE TITLE;made\n"
                "007;root;1.500,25;007;Größe;2024/3/9\n;;\nb;ROOT;2,5;red;a, b\n"
            ),
            "utf-8-sig",
        ),
        (
            (
                f"class: ROOT\nid\t{IRDI('LENGTH')} [um]\tCOLOUR\tTITLE\tMADE\n"
                f"007\t1500.25\t007\tGröße\t9 Mar 2024\nb\t2.5\tRED\ta, b\t\n"
            ).replace("um", "µm"),
            "utf-16",
        ),
    ],
)
def test_a_table_as_people_save_it_equals_the_clean_one(read, text, encoding):
    clean = read(CLEAN)
    assert sheet(clean, "007") == [
        ("COLOUR", "007"),
        ("LENGTH", 1.50025),
        ("MADE", "2024-03-09"),
        ("TITLE", "Größe"),
    ]
    assert set(read(text, encoding=encoding).to_rdflib()) == set(clean.to_rdflib())


@pytest.mark.parametrize(
    ("column", "cells", "notice"),
    [
        ("LENGTH", ["1,234"], "'1,234' can be 1234 or 1.234"),
        ("LENGTH", ["1,234", "2.5"], "'1,234' can be 1234 or 1.234"),
        ("LENGTH", ["1.234", "2,5"], "'1.234' can be 1234 or 1.234"),
        ("MADE", ["03/09/2024"], "'03/09/2024' can be two different days"),
    ],
)
def test_a_value_with_two_readings_gets_a_message_and_is_kept_as_text(read, column, cells, notice):
    dictionary = read(f"id;class;{column}\n" + "".join(f"p{n};ROOT;{cell}\n" for n, cell in enumerate(cells)))
    assert [each for each in dictionary.notices if f"products.csv:2: {notice}" in each]
    assert sheet(dictionary, "p0") == [(column, cells[0])]
    assert faults(dictionary) == {("product.data_type", "p0")}


def test_a_row_of_units_and_a_row_of_totals_are_no_products(read):
    dictionary = read("id,class,LENGTH,COUNT\n,,cm,-\na,ROOT,2,3\nTotal,,2,3\n")
    assert sheet(dictionary, "a") == [("COUNT", 3), ("LENGTH", 20)]
    assert (dictionary.inputs[1].read["products"], dictionary.inputs[1].skipped) == (1, {"row of totals": 1})


def test_a_unit_that_does_not_convert_gets_a_notice(read):
    (notice,) = read("id,class,LENGTH [kg]\na,ROOT,2\nb,ROOT,3\n").notices
    assert "products.csv:2: 'kg' does not convert to mm" in notice


def test_other_decimal_commas_settle_the_reading(read):
    assert sheet(read("id;class;LENGTH\na;ROOT;1,234\nb;ROOT;2,5\n"), "a") == [("LENGTH", 1.234)]


@given(
    st.integers(-(10**12), 10**12),
    st.from_regex("[0-9]{1,2}|[0-9]{4}", fullmatch=True),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_grouped_numbers_with_a_fraction_have_one_reading(whole, fraction, marks):
    written = f"{whole:,}".replace(",", marks[0]) + marks[1] + fraction
    assert plain_spelling(written, None) == f"{whole}.{fraction}"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b,ROOT,1,5", "the row has 4 cells"),
        ('b,ROOT,"1', "a quote is not closed"),
        ('b,ROOT,"1"x', "a quote is not closed"),
    ],
)
def test_one_bad_row_is_reported_and_the_others_are_kept(read, row, cause):
    dictionary = read(f'id,class,COUNT\na,ROOT,1\n{row}\nc,ROOT,"3"\nd,ROOT,4\n')
    (result,) = (each for each in dictionary.validate().results if each.severity != "info")
    assert (result.rule, result.code, result.line) == ("product.readable", "b", 3) and cause in result.message
    assert [sheet(dictionary, id) for id in "abcd"] == [[("COUNT", 1)], [], [("COUNT", 3)], [("COUNT", 4)]]


@pytest.mark.parametrize("piece_size", [1, 1000])
def test_a_repeated_id_is_reported_and_both_rows_are_kept(read, monkeypatch, piece_size):
    monkeypatch.setattr(stream, "PIECE_SIZE", piece_size)
    dictionary = read("id,class,COUNT\na,ROOT,1\nb,ROOT,2\na,ROOT,3\n")
    (result,) = dictionary.validate().results
    assert (result.rule, result.line) == ("product.unique_id", 4) and result.message.endswith(
        "products.csv:2."
    )
    assert [row["value"] for row in dictionary.query("products-by-value", property="COUNT")] == [1, 2, 3]


def test_a_column_that_names_no_property_is_named_with_the_nearest(read):
    dictionary = read("id,class,the lenght,price\na,ROOT,1,2\n")
    assert dictionary.inputs[1].unmapped == {"price": 1, "the lenght": 1}
    assert "did you mean 'the length'?" in " ".join(dictionary.notices)


def test_without_its_dictionary_a_table_converts_and_the_report_says_what_is_unchecked(read):
    dictionary = read(f"id,class,{IRDI('LENGTH')} [mm],finish\na,{IRDI('ROOT')},2.5,007\n", alone=True)
    assert sheet(dictionary, "a") == [("LENGTH", 2.5), ("finish", "007")]
    (result,) = dictionary.validate().results
    assert (
        result.rule == "product.unchecked"
        and "2 properties" in result.message
        and "1 class" in result.message
    )


def test_a_table_of_something_else_is_refused(read):
    with pytest.raises(plib_rdf.InputError, match="A product table is known by a class column"):
        read("town,inhabitants\nBern,134000\n")


@pytest.mark.parametrize(
    ("column", "cell", "value"),
    [
        ("HEAT", "32 °F", 0),
        ("HEAT", "-40 °F", -40),
        ("HEAT [K]", "300", 26.85),
        ("LENGTH", "0.5 in", 12.7),
        ("LENGTH [MTR]", "2", 2000),
    ],
)
def test_a_value_in_another_unit_is_converted_and_the_original_is_kept(read, column, cell, value):
    dictionary = read(f"id,class,{column}\na,ROOT,{cell}\n")
    (row,) = dictionary.query(
        "SELECT * { ?item plib:statedValue [ plib:ofProperty ?p ; plib:originalValue ?number ] ; ?p ?value }"
    )
    assert (row["value"], row["number"]) == (value, cell.split()[0])


def test_levels_and_lists_keep_their_parts(read):
    assert sheet(read("id,class,SPAN,ORDER\na,ROOT,4.5|5|5.02|5.5,B|A|B\n"), "a") == [
        *(("ORDER", position, value) for position, value in zip("123", "BAB", strict=True)),
        *(("SPAN", level, value) for level, value in {"min": 4.5, "nom": 5, "typ": 5.02, "max": 5.5}.items()),
    ]


def test_a_large_catalogue_in_an_archive_is_read_again_for_each_use(read, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "PIECE_SIZE", 4000)
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr(
            "rows.csv", "id,class,COUNT\n" + "".join(f"product-number-{n},ROOT,{n}\n" for n in range(3000))
        )
    dictionary = plib_rdf.read([tmp_path / "dictionary.p21", tmp_path / "all.zip"])
    assert dictionary.inputs[1].read == {"products": 3000, "property values": 3000}
    assert len(dictionary.query("products", class_="ROOT")) == 3000


def test_iso_29002(read):
    def value(code, content, more=""):
        return f'<property_value property_ref="{IRDI(code)}"{more}>{content}</property_value>'

    def real(number):
        return f"<val:real_value>{number}</val:real_value>"

    values = [
        value("COLOUR", '<val:controlled_value value_code="007"/>'),
        value(
            "COUNT",
            "<val:integer_value>4</val:integer_value>",
            f' subitem_path_property_ref="{IRDI("WHEEL")}"',
        ),
        value(
            "LENGTH",
            f'<val:measure_single_number_value UOM_code="cm">{real(2)}</val:measure_single_number_value>',
        ),
        value(
            "LIMITS",
            f"<val:measure_range_value><val:lower_value>{real(1)}</val:lower_value><val:upper_value>{real(2)}</val:upper_value></val:measure_range_value>",
        ),
        value("PART", '<val:item_reference_value item_local_ref="i1"/>'),
        value(
            "TITLE",
            "<val:localized_text_value><content><local_string><content>Rad</content><language_code>de</language_code></local_string></content></val:localized_text_value>",
        ),
    ]
    dictionary = read(
        product_cases.catalogue_text({"a": ("ROOT", "".join(values)), "b": ("NUT", "")}), "items.xml"
    )
    assert sheet(dictionary, "a") == [
        ("COLOUR", "007"),
        ("LENGTH", 20),
        ("LIMITS", "min", 1),
        ("LIMITS", "max", 2),
        ("PART", "b"),
        ("TITLE", "Rad"),
        ("WHEEL", "COUNT", 4),
    ]
    assert dictionary.validate().results == ()


def bmecat(*features, doctype=""):
    return (
        f'{doctype}<BMECAT version="2005"><T_NEW_CATALOG><PRODUCT><SUPPLIER_PID>a</SUPPLIER_PID>'
        f"<PRODUCT_FEATURES>"
        f"<REFERENCE_FEATURE_GROUP_ID>{IRDI('ROOT')}</REFERENCE_FEATURE_GROUP_ID>\n"
        + "".join(f"<FEATURE><FNAME>{IRDI(code)}</FNAME>{rest}</FEATURE>\n" for code, rest in features)
        + "</PRODUCT_FEATURES></PRODUCT></T_NEW_CATALOG></BMECAT>"
    )


def test_bmecat_with_a_block_and_a_fault_in_it(read):
    text = bmecat(
        ("PITCH", "<FVALUE>fine</FVALUE><FID>2</FID><FPARENT_ID>1</FPARENT_ID>"),
        (
            "PART",
            "<VALUE_IDREF>0999/1///TEST#01-BOLT#001</VALUE_IDREF><FID>1</FID><FPARENT_ID>-1</FPARENT_ID>",
        ),
        ("LENGTH", "<FVALUE>1,5</FVALUE><FUNIT>CMT</FUNIT>"),
        ("LIMITS", "<FVALUE>1</FVALUE><FVALUE>2</FVALUE>"),
        ("COUNT", "<FVALUE>x</FVALUE>"),
        doctype='<!DOCTYPE BMECAT SYSTEM "bmecat_new_catalog.dtd">',
    )
    dictionary = read(text, "catalog.xml")
    assert sheet(dictionary, "a") == [
        ("COUNT", "x"),
        ("LENGTH", 15),
        ("LIMITS", "min", 1),
        ("LIMITS", "max", 2),
        ("PART", "FAMILY", "BOLT"),
        ("PART", "PITCH", "fine"),
    ]
    assert [(each.code, each.line) for each in dictionary.validate().results] == [("a", 2), ("a", 6)]


def test_bmecat_blocks_that_hold_each_other_are_reported_and_kept(read):
    block = (
        "<VALUE_IDREF>0999/1///TEST#01-NUT#001</VALUE_IDREF><FID>{}</FID><FPARENT_ID>{}</FPARENT_ID>".format
    )
    dictionary = read(bmecat(("PART", block(1, 2)), ("PART", block(2, 1))), "catalog.xml")
    assert faults(dictionary) == {("product.readable", "a")}
    assert dictionary.inputs[1].read["property values"] == 2


def test_bmecat_entities_are_refused(read):
    with pytest.raises(plib_rdf.InputError, match="DOCTYPE"):
        read(bmecat(doctype='<!DOCTYPE BMECAT [<!ENTITY a "b">]>'), "catalog.xml")


def test_an_aas_submodel(read):
    def element(kind, code, **rest):
        return {"modelType": kind, "semanticId": {"keys": [{"value": IRDI(code)}]}, **rest}

    elements = [
        element(
            "Property",
            "LENGTH",
            value="2.5",
            valueType="xs:string",
            qualifiers=[{"type": "stage", "value": "built"}],
        ),
        element("Range", "LIMITS", min="1", max="2"),
        element("SubmodelElementCollection", "PART", value=[element("Property", "COUNT", value="x")]),
        {"modelType": "Property", "value": "no meaning"},
    ]
    submodel = element("Submodel", "ROOT", id="urn:a", submodelElements=elements)
    text = json.dumps({"submodels": [submodel]}, indent=1)
    dictionary = read(text, "shell.json")
    assert sheet(dictionary, "urn:a") == [
        ("LENGTH", 2.5),
        ("LIMITS", "min", 1),
        ("LIMITS", "max", 2),
        ("PART", "COUNT", "x"),
    ]
    assert dictionary.query(
        'ASK { ?item plib:statedValue/plib:qualifier [ plib:qualifierType "stage" ; rdf:value "built" ] }'
    )
    assert dictionary.inputs[1].skipped == {"element without semantic id": 1}
    result, lost = (each for each in dictionary.validate().results if each.severity != "info")
    assert lost.rule == "product.left_out" and "without semanticId" in lost.message
    assert "COUNT" in "".join(text.splitlines()[result.line : result.line + 6])


def test_an_instance_that_contains_itself_is_refused(load):
    f = File()
    f.prop("PART", domain=f.class_reference_type("ROOT"))
    f.item_class("ROOT", described_by=["PART"])
    text = f.text().replace(
        "ENDSEC;\nEND",
        "#901=DIC_ITEM_INSTANCE(#{0},(#902),());#902=PROPERTY_VALUE(#901,#{1});#903=DIC_ITEM_INSTANCE(#{0},(#902),());\nENDSEC;\nEND".format(
            f.class_bsu("ROOT").number, f.property_bsu("PART").number
        ),
    )
    with pytest.raises(plib_rdf.InputError, match="contains itself"):
        load(text)


def test_rdf_from_elsewhere_needs_only_the_type_of_the_class(example, tmp_path):
    text = f"""<urn:own> a <{example.iri("ceramic capacitor")}>, <https://w3id.org/plib-rdf/ontology#Item> ;
        <{example.iri("rated voltage")}> 9000 ."""
    (tmp_path / "own.ttl").write_text(text)
    (result,) = plib_rdf.read([*EXAMPLES, tmp_path / "own.ttl"]).validate().results
    assert (result.rule, result.focus, result.value) == ("product.range_constraint", "urn:own", "9000")


def test_the_example_conforms_and_can_be_searched():
    dictionary = plib_rdf.read([*EXAMPLES, PRODUCTS])
    assert dictionary.validate().results == ()

    def ids(query, **parameters):
        return sorted(row["id"] for row in dictionary.query(query, **parameters))

    chips = ["MC-0603-104", "MC-0805-106", "MC-0805-225", "RF-0402-100"]
    assert ids("products", class_="capacitor") == ["CD-472", *chips]
    assert ids("products-by-value", property="capacitance", min=1e-7, max=2.2e-6) == [chips[0], chips[2]]
    assert ids("products-by-value", property="mounting style", text="Through-Hole") == ["CD-472", "FR-4K7"]
    assert ids("products-by-value", property="component family", text="RES") == ["FR-4K7"]
    assert (
        ids(f"SELECT ?id {{ ?x <{dictionary.iri('capacitance')}> ?c ; plib:code ?id FILTER (?c > 1e-6) }}")
        == chips[1:3]
    )


def test_an_entry_sheet_reads_back(read, tmp_path):
    path = tmp_path / "sheet.xlsx"
    plib_rdf.read(tmp_path / "dictionary.p21").write_template("NARROW", path)
    workbook = openpyxl.load_workbook(path)
    rows = workbook.active
    columns = {cell.value: cell for cell in rows[1]}
    assert "definition of length" in columns["the length [mm]"].comment.text and "the old" not in columns
    (rule,) = (
        each
        for each in rows.data_validations.dataValidation
        if f"{columns['the colour'].column_letter}2" in each.sqref
    )
    name, cells = rule.formula1.split("!")
    choices = [cell.value for (cell,) in workbook[name.strip("='")][cells]]
    assert [each.partition(":")[0] for each in choices] == ["RED", "007"]
    filled = {
        "the length [mm]": 1.234, "the colour": choices[1], "the made": date(2024, 3, 9), "the sealed": True,
        "the limits (min) [mm]": 1, "the limits (max) [mm]": 2, "the formatted": 3,
    }  # fmt: skip
    rows.cell(2, 1, "a")
    for header, value in filled.items():
        rows.cell(2, columns[header].column, value)
    workbook.save(path)
    dictionary = plib_rdf.read([tmp_path / "dictionary.p21", path])
    assert sheet(dictionary, "a") == [
        ("COLOUR", "007"),
        ("FORMATTED", 3),
        ("LENGTH", 1.234),
        ("LIMITS", "min", 1),
        ("LIMITS", "max", 2),
        ("MADE", "2024-03-09"),
        ("SEALED", True),
    ]
    assert (dictionary.validate().results, dictionary.notices) == ((), ())
    assert [row["ownClass"] for row in dictionary.query("products", class_="ROOT")] == ["NARROW"]
    with pytest.raises(plib_rdf.OutputError):
        dictionary.write_template("NARROW", path)


def test_no_cell_of_an_entry_sheet_is_a_formula(load, tmp_path):
    f = File()
    f.prop("A", domain=f.code_list("=1+1"), name="=HYPERLINK(A1)")
    f.item_class("ROOT", described_by=["A"])
    for _ in range(2):  # an untouched sheet may be replaced
        load(f).write_template("ROOT", tmp_path / "sheet.xlsx")
    cells = [
        cell
        for each in openpyxl.load_workbook(tmp_path / "sheet.xlsx")
        for row in each
        for cell in row
        if cell.value
    ]
    assert [cell.data_type for cell in cells if cell.value.startswith("=")] == ["s", "s"]


def test_the_library_of_washers(corpus):
    dictionary = plib_rdf.read(corpus / "part21" / "GM_Model_P25_IS.p21")
    ids = [row["id"] for row in dictionary.query("products", class_="PAW")]
    assert [len(sheet(dictionary, id)) for id in ids] == [3] * 5
    assert sheet(dictionary, "PAW-13") == [("d_in", 13), ("d_out", 2), ("e", 19.5)]
    assert dictionary.validate().results == ()


@pytest.mark.parametrize("name", ["WEI_BMECat_1609801044.xml", "WEI_BMECat_7760056069.xml"])
def test_every_bmecat_feature_is_in_the_graph(corpus, name):
    path = corpus / "bmecat" / name
    features = path.read_text(encoding="utf-8").count("<FEATURE>")
    dictionary = plib_rdf.read(path)
    assert dictionary.inputs[0].read == {"products": 1, "property values": features}
    # The translations of one text are one feature.
    query = 'SELECT DISTINCT ?s ?p (IF(isLiteral(?o), "", ?o) AS ?node) { ?p a plib:PropertyBSU . ?s ?p ?o }'
    assert len(dictionary.query(query)) == features
    assert dictionary.validate().conforms


@pytest.mark.parametrize("name", ["IDTA_02003_Sample_TechnicalData.json", "sample-zvei-techdata-V11.json"])
def test_every_aas_element_is_accounted_for(corpus, name):
    def leaves(element):
        inner = element.get("submodelElements") or element.get("value") or []
        return sum(map(leaves, inner)) if re.search("Submodel", element["modelType"]) else 1

    path = corpus / "aas" / name
    (submodel,) = json.loads(path.read_text(encoding="utf-8-sig"))["submodels"]
    dictionary = plib_rdf.read(path)
    skipped = sum(count for kind, count in dictionary.inputs[0].skipped.items() if "element" in kind)
    query = """SELECT DISTINCT ?s ?p (IF(LANG(?o) != "", "", STR(?o)) AS ?text)
        (IF(isIRI(?o), ?o, "") AS ?term) {
        ?s ?p ?o FILTER (EXISTS { ?p a plib:PropertyBSU } || ?p = plib:memberValue)
        FILTER NOT EXISTS { ?o a ?kind FILTER (?kind IN (plib:Block, plib:CollectionValue)) } }"""
    assert len(dictionary.query(query)) + skipped == leaves(submodel)
    assert {rule for rule, _ in faults(dictionary) if rule.startswith("product.")} <= {"product.left_out"}
