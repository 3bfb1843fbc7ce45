"""Tables D.1 and D.2 of IEC 61360-1. A case is the cells before, the cells after, and the letters."""

import json
import random
import re

import pytest

import plib_rdf
from tests.parcel_builder import element, prop, sheet, write_csvs
from tests.support import PASSIVES, ROOT

STEPS = {"0": "nothing", "R": "revision", "V": "version", "X": "code"}
NEXT = ROOT / "examples" / "release-2" / "passive-components.p21"
UNITS = "0112/2///62720#UAA862#001", "0112/2///62720#UAA726#001"


def row(column, one, other, add, modify, delete, **fixed):
    """The three cells of a row. An empty string of letters is a dash."""
    cases = [("", one, add), (one, other, modify), (one, "", delete)]
    return [(fixed | {column: before}, fixed | {column: after}, letters) for before, after, letters in cases]


def change(column, before, after, letters, **fixed):
    return [(fixed | {column: before}, fixed | {column: after}, letters)]


MEASURE, DEPENDENT = {"P022": "REAL_MEASURE_TYPE"}, {"P020": "DEPENDENT_P_DET"}
BOTH = {
    "note": row("P007_1", "a", "b", "V", "RV", "VX"),
    "remark": row("P007_2", "a", "b", "R", "R", "R"),
    "source_document_of_definition": row("P006_1", "a", "b", "R", "R", "R"),
    "synonymous_name": row("P004_2", "a", "b", "R", "R", "R"),
    "revision_number": change("P002_2", "002", "001", "X") + change("P002_2", "002", "", "X"),
    "version_number": change("P002_1", "002", "001", "X"),
}
TABLE_D1 = BOTH | {
    "code_of_unit": row("P041", *UNITS, "RV", "RV", "X", P023="m", **MEASURE),
    "code_of_alternative_unit": row("P042", *UNITS, "RV", "RV", "X", **MEASURE),
    "code_of_list_of_units": row("Unit list code", "XAR001", "XAR002", "RV", "RV", "X", **MEASURE),
    "data_element_type_class": row("P040", "A11", "A12", "", "R", "X"),
    "data_type": row("P022", "INT_TYPE", "REAL_TYPE", "", "X", "X"),
    "definition": row("P005_en", "a", "b", "", "RVX", "X"),
    "depends_on": row("P028", "{XAE002}", "{XAE003}", "X", "V", "V", **DEPENDENT)
    + change("P028", "{XAE002}", "{XAE002,XAE003}", "VX", **DEPENDENT),
    "drawing_reference": row("P008_1", "XAW001", "XAW002", "R", "R", "R"),
    "formula": row("P027_1", "a", "b", "R", "R", "R"),
    "preferred_letter_symbol": row("P025_1", "a", "b", "V", "V", "X"),
    "preferred_name": row("P004_1_en", "a", "b", "", "V", "X"),
    "referenced_class_identifier": [
        *change("P022", "STRING", "CLASS_REFERENCE(XAA002##001)", "X"),
        *change("P022", "CLASS_REFERENCE(XAA002##001)", "CLASS_REFERENCE(XAA002##002)", "V"),
        *change("P022", "CLASS_REFERENCE(XAA002##001)", "CLASS_REFERENCE(XAA003##001)", "X"),
        *change("P022", "CLASS_REFERENCE(XAA002##001)", "STRING", "X"),
    ],
    "revision_released_on": change("P003_3", "2024-01-01", "2025-01-01", "", P003_2="2020-01-01"),
    "short_name": row("P004_3", "a", "b", "", "V", "X"),
    "synonymous_letter_symbol": row("P025_3", "a", "b", "R", "R", "R"),
    "unit_of_measure": row("P023", "mm", "m", "RV", "RV", "X", **MEASURE),
    "value_format": row("P024", "A..3", "A..4", "", "V", "X")
    + change("P024", "A..3", "A..2", "X")
    + change("P024", "A..3", "M..4", "X"),
    "version_released_on": row("P003_2", "2024-01-01", "2025-01-01", "", "V", "X"),
    "values": [
        *change("P022", "ENUM_CODE(XAL001)", "ENUM_CODE(XAL002)", "V"),
        *change("P022", "ENUM_CODE(XAL002)", "ENUM_CODE(XAL001)", "X"),
        *change("P022", "ENUM_CODE(XAL001)", "ENUM_CODE(XAL003)", "VX"),
    ],
    "preferred_name of the value R": change("P022", "ENUM_CODE(XAL001)", "ENUM_CODE(XAL004)", "RV"),
}
TABLE_D2 = BOTH | {
    "applicable_data_element_type": [
        *change("P014", "{XAE001}", "{XAE001,XAE002}", "V"),
        *change("P014", "{XAE003}", "", "V", P010="XAA003"),
        *change("P014", "{XAE001}", "", "X"),
    ],
    "coded_name": row("P018", "A", "B", "", "V", "X"),
    "definition": row("P005_en", "a", "b", "", "RX", "X"),
    "drawing_reference": row("P008_1", "XAW001", "XAW002", "", "V", "V"),
    "preferred_name": row("P004_1_en", "a", "b", "", "RV", "X"),
    "superclass": row("P010", "XAA002", "XAA003", "V", "V", "V")
    + change("P010", "XAA003", "XAA002", "X")
    + change("P010", "XAA009##001", "XAA009##002", "V"),
}


def release(folder, of_property=(), of_class=()):
    """XAE001 and XAA004 take the cells. XAA003 lists XAE003."""
    folder.mkdir(exist_ok=True)
    terms = [
        element(f"XAV00{n}", name, P025_1=code)
        for n, (code, name) in enumerate([("R", "red"), ("B", "blue"), ("RD", "red"), ("R", "rose")], 1)
    ]
    lists = [
        element(f"XAL00{n}", P043=each)
        for n, each in enumerate(["{XAV001}", "{XAV001,XAV002}", "{XAV003}", "{XAV004}"], 1)
    ]
    sheets = [
        sheet(
            "class",
            element("XAA001"),
            element("XAA002"),
            element("XAA003", P014="{XAE003}"),
            element("XAA004") | dict(of_class),
        ),
        sheet("property", prop("XAE001") | dict(of_property), prop("XAE002"), prop("XAE003")),
        sheet("list", *lists),
        sheet("term", *terms),
    ]
    return plib_rdf.read(write_csvs(folder, sheets))


def compared(tmp_path, code, before, after):
    side = "of_property" if code == "XAE001" else "of_class"
    old, new = (
        release(tmp_path / name, **{side: cells}) for name, cells in (("old", before), ("new", after))
    )
    return old.diff(new)


def changes_of(comparison, code):
    return {
        change.attribute: change
        for each in comparison.elements
        if each.code == code
        for change in each.changes
    }


@pytest.mark.parametrize(
    ("code", "attribute", "before", "after", "letters"),
    [
        pytest.param(code, attribute, *case, id=f"{name}-{attribute}-{number}")
        for name, code, table in (("D.1", "XAE001", TABLE_D1), ("D.2", "XAA004", TABLE_D2))
        for attribute, cases in table.items()
        for number, case in enumerate(cases)
    ],
)
def test_a_cell_of_the_tables(tmp_path, code, attribute, before, after, letters):
    found = changes_of(compared(tmp_path, code, before, after), code)[attribute]
    assert found.needs == tuple(STEPS[each] for each in letters)
    assert found.verdict == ("broken" if letters else "uncovered")


@pytest.mark.parametrize(
    ("before", "after", "needs"), [("", "{XAE001}", ("nothing", "version")), ("{XAE001}", "", ("code",))]
)
def test_applicable_class(tmp_path, before, after, needs):
    comparison = compared(tmp_path, "XAA004", {"P014": before}, {"P014": after})
    assert changes_of(comparison, "XAE001")["applicable_class"].needs == needs
    (of_class,) = (each for each in comparison.elements if each.kind == "class")
    assert [[text[:6] for text in each] for each in (of_class.lost, of_class.gained)] == [
        [before[1:-1]] * bool(before),
        [after[1:-1]] * bool(after),
    ]


@pytest.mark.parametrize(("code", "new_code"), [("XAE001", "XAE009"), ("XAA004", "XAA009")])
def test_another_code_is_another_element(tmp_path, code, new_code):
    comparison = compared(tmp_path, code, {}, {"code": new_code})
    assert [(each.status, each.code) for each in comparison.elements] == [
        ("added", new_code),
        ("removed", code),
    ]


@pytest.mark.parametrize(
    ("column", "numbers", "verdict"),
    [
        ("P007_2", {"P002_2": "009"}, "kept"),
        ("P007_2", {"P002_1": "010"}, "kept"),
        ("P004_1", {"P002_2": "009"}, "broken"),
        ("P004_1", {"P002_1": "002", "P003_2": "2030-01-01"}, "kept"),
        ("P005", {"P002_2": "009"}, "open"),
        ("P005", {"P002_1": "002"}, "open"),
    ],
)
def test_whether_a_change_got_what_it_needs(tmp_path, column, numbers, verdict):
    comparison = compared(tmp_path, "XAE001", {column: "a"}, {column: "b"} | numbers)
    assert [each.verdict for each in changes_of(comparison, "XAE001").values()] == [verdict]
    assert comparison.breaks_rules == (verdict == "broken")


def test_new_versions_of_what_is_referred_to_are_no_modification(tmp_path):
    assert compared(tmp_path, "XAA004", {"P014": "{XAE008##001}"}, {"P014": "{XAE008##002}"}).elements == ()


def test_a_translation_and_a_deprecation_have_no_rule(tmp_path):
    (entry,) = compared(tmp_path, "XAE001", {}, {"P004_1.de": "Name", "Is deprecated": "TRUE"}).elements
    assert entry.status == "deprecated" and [each.verdict for each in entry.changes] == ["uncovered"] * 2


def test_the_same_dictionary_in_other_forms_shows_no_change(cli, tmp_path):
    text = PASSIVES.read_text()
    numbers = re.findall(r"^#(\d+)=", text, re.MULTILINE)
    shuffled = dict(zip(numbers, random.Random(1).sample(numbers, len(numbers)), strict=True))
    (tmp_path / "renumbered.p21").write_text(
        re.sub(r"(?<=[\n( ])#(\d+)", lambda each: f"#{shuffled[each[1]]}", text)
    )
    plib_rdf.read(PASSIVES, base="https://example.org/").write(tmp_path / "rebased.jsonld")
    fasteners = ROOT / "examples" / "formats" / "fasteners"
    for pair in (
        (PASSIVES, tmp_path / "renumbered.p21"),
        (PASSIVES, tmp_path / "rebased.jsonld"),
        (f"{fasteners}.p21", f"{fasteners}.xml"),
    ):
        run = cli("diff", *pair)
        assert (run.status, run.out) == (0, "No changes\n")


def test_the_command_and_its_formats(cli, tmp_path):
    run = cli("diff", PASSIVES, NEXT, "--format", "json", "--products", ROOT / "examples" / "products.csv")
    result = json.loads(run.out)
    assert (
        run.status == 1
        and result["breaks_rules"]
        and [each["code"] for each in result["products"]] == ["CD-472"]
    )
    assert [each["code"] for each in result["elements"]] == ["XAA007", "XAB019"]
    (tmp_path / "odd.p21").write_text(NEXT.read_text().replace("residual current", "<script>x</script>"))
    for _ in range(2):
        assert cli("diff", PASSIVES, tmp_path / "odd.p21", "-o", tmp_path / "diff.html").status == 1
    assert (
        "<script>" not in (page := (tmp_path / "diff.html").read_text("utf-8")) and "&lt;script&gt;" in page
    )


def test_products_are_followed_to_new_versions_and_names(tmp_path):
    old = release(tmp_path / "old", {"P022": "REAL", "P004_1": "size"}, {"P014": "{XAE001,XAE002}"})
    new = release(
        tmp_path / "new",
        {"P022": "INT", "P004_1": "extent", "P002_1": "002"},
        {"P014": "{XAE001}", "P002_1": "002"},
    )
    irdi = old.describe("XAA004").facts["IRDI"][0]
    rows = [("fine", "1", ""), ("fraction", "1.5", ""), ("dropped", "", "x"), ("never fine", "big", "")]
    (tmp_path / "p.csv").write_text(
        "id,class,size,XAE002\n" + "".join(f"{id},{irdi},{size},{other}\n" for id, size, other in rows)
    )
    found = old.diff(new, products=tmp_path / "p.csv").products
    assert [(each.code, each.rule) for each in found] == [
        ("fraction", "product.data_type"),
        ("dropped", "product.applicable"),
    ]
    without = release(tmp_path / "without", {}, {"code": "XAA009"})
    assert (
        "its class XAA004 is not in the new release"
        in old.diff(without, products=tmp_path / "p.csv").products[0].message
    )
