"""A typed quantity comes back as that quantity, or else as a result in the report."""

import math
import re
from decimal import Decimal

import pint
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.measured import UNITS, Checked, write_cells
from tests.support import ROOT


def manual_rows():
    page = (ROOT / "docs" / "values.md").read_text(encoding="utf-8")
    table = page[page.index("| Property and its unit") : page.index("A vertical bar")]
    rows = re.findall(r"^\| ([^,|]+),[^|]* \| (`.*`) \| (.*) \|$", table, re.MULTILINE)
    assert len(rows) == table.count("\n|") - 1
    return [(name, re.findall("`([^`]+)`", typed), stored) for name, typed, stored in rows]


def in_words(value):
    if isinstance(value, dict):
        return ", ".join(f"{level} {value[level]:g}" for level in ("min", "nom", "max") if level in value)
    if isinstance(value, list):
        return ", ".join(map(in_words, value))
    return str(value).lower().removesuffix(".0")


@pytest.mark.parametrize(("name", "spellings", "stored"), manual_rows())
def test_the_table_of_the_manual(check, tmp_path, name, spellings, stored):
    checked = check(write_cells(tmp_path / "cells.csv", [(name, typed) for typed in spellings]))
    for number, typed in enumerate(spellings):
        value, messages = checked.values[str(number)].get(name), checked.messages(str(number))
        if stored == "Refused":
            assert messages, typed
        else:
            assert (in_words(value), messages) == ("none" if stored == "No value" else stored, ""), typed


REGISTRY = pint.UnitRegistry()
# Pint takes a revolution for 2π beside hertz, so those pairs are left to the manual's table.
# For each property, its unit in Pint, and then each typed unit with its name in Pint.
PINT = {
    "length": "mm mm=mm m=m cm=cm µm=um um=um km=km in=inch ft=foot MMT=mm metre=m",
    "depth": "inch mm=mm in=inch ft=foot",
    "area": "m**2 mm²=mm**2 cm2=cm**2 m^2=m**2 in²=inch**2",
    "volume": "l ml=ml m³=m**3 cm3=cm**3 L=l",
    "mass": "kg g=g mg=mg t=tonne lb=pound kg=kg",
    "duration": "s ms=ms min=minute h=hour µs=us",
    "voltage": "V mV=mV kV=kV MV=MV VDC=V kVAC=kV",
    "current": "A mA=mA µA=uA kA=kA",
    "power": "W mW=mW kW=kW MW=MW",
    "resistance": "ohm mΩ=milliohm kΩ=kiloohm MΩ=megaohm kOhm=kiloohm Ohm=ohm",
    "capacitance": "F pF=pF nF=nF µF=uF mF=mF",
    "frequency": "Hz kHz=kHz MHz=MHz GHz=GHz 1/min=1/minute min-1=1/minute",
    "angular velocity": "rad/s rpm=rpm °/s=degree/s",
    "angle": "rad °=degree mrad=mrad gon=grade",
    "pressure": "Pa bar=bar mbar=mbar MPa=MPa N/mm²=N/mm**2 psi=psi",
    "torque": "N*m Nm=N*m mNm=mN*m N·cm=N*cm",
    "energy": "J kWh=kWh kJ=kJ Ws=W*s",
    "temperature": "degC °F=degF K=K °C=degC",
    "temperature rise": "K °F=delta_degF °C=delta_degC mK=mK",
    "expansion": "1/K ppm/K=ppm/K %/K=percent/K 1/K=1/K",
    "tolerance": "percent %=percent ppm=ppm ‰=permille",
    "velocity": "m/s km/h=km/h m/min=m/minute mm/s=mm/s",
    "data rate": "bit/s kbit/s=kbit/s Mbit/s=Mbit/s kB/s=kB/s",
}
PAIRS = [(name, *unit.split("=")) for name, units in PINT.items() for unit in units.split()[1:]]
NUMBERS = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places), st.integers(-(10**7), 10**7), st.integers(0, 5)
)
RANGE_MARKS = ["..", "...", " … ", "~", " ~ ", " - ", " \N{EN DASH} ", " to ", " bis ", "|"]


def expected(number, unit, name):
    return REGISTRY.Quantity(float(number), unit).to(PINT[name].split()[0]).magnitude


def is_close(value, wanted):
    """QUDT has only seven digits for the psi."""
    return isinstance(value, float) and math.isclose(
        value, wanted, rel_tol=1e-6, abs_tol=1e-30 if wanted else 1e-9
    )


@st.composite
def spelt(draw, number):
    """The number as someone may type it, and whether that can be read in only one way."""
    groups, mark = draw(
        st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("'", ".")])
    )
    text = draw(st.sampled_from([f"{abs(number):,f}", f"{abs(number):e}"]))
    text = text.translate({ord(","): groups, ord("."): mark})
    sign = draw(st.sampled_from(["-", "\N{MINUS SIGN}", "\N{EN DASH}"] if number < 0 else ["", "+"]))
    return sign + text, not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text)


@st.composite
def typed_cells(draw):
    """A header, a cell, the property, its value by Pint, and whether the cell must be read."""
    number = draw(NUMBERS)
    text, is_clear = draw(spelt(number))
    form = draw(st.sampled_from(["in cell", "in header", "other case", "range", "code"]))
    if form == "range":
        high = number + abs(draw(NUMBERS))
        high_text, is_high_clear = draw(spelt(high))
        unit, in_pint = draw(st.sampled_from([("°F", "degF"), ("°C", "degC")]))
        low_text = draw(st.sampled_from([text, f"{text} {unit}"]))
        cell = f"{low_text}{draw(st.sampled_from(RANGE_MARKS))}{high_text} {unit}"
        ends = {
            "min": expected(number, in_pint, "temperature"),
            "max": expected(high, in_pint, "temperature"),
        }
        return "operating range", cell, "operating range", ends, is_clear and is_high_clear
    if form == "code":
        name, letter, in_pint = draw(
            st.sampled_from(
                [("resistance", "R", "ohm"), ("resistance", "M", "megaohm"), ("capacitance", "n", "nF")]
            )
        )
        cell = f"{abs(number):.5f}".replace(".", letter)
        return name, cell, name, expected(abs(number), in_pint, name), True
    name, unit, in_pint = draw(st.sampled_from(PAIRS))
    value = expected(number, in_pint, name)
    if form == "in header":
        header = draw(st.sampled_from(["{} [{}]", "{} ({})", "{} in {}", "{} / {}"])).format(name, unit)
        return header, text, name, value, is_clear
    if form == "other case":
        # With its m or M changed, a symbol is simply another unit.
        other = re.sub("[a-ln-zA-LN-Z]", lambda letter: letter[0].swapcase(), unit)
        return name, f"{text} {other}", name, value, False
    blank = " " if unit[0].isdigit() else draw(st.sampled_from(["", " ", "\N{NO-BREAK SPACE}"]))
    return name, text + blank + unit, name, value, is_clear


def assert_read_or_reported(checked, id, name, wanted, must_be_read, typed):
    value = checked.values[id].get(name)
    pairs = [(value, wanted)]
    if isinstance(wanted, dict) and isinstance(value, dict):
        pairs = [(value.get(level), wanted[level]) for level in wanted]
    for stored, number in pairs:
        is_reported = isinstance(stored, str) and checked.messages(id) and not must_be_read
        assert is_reported or is_close(stored, number), (typed, value, wanted, checked.messages(id))


@settings(max_examples=25)
@given(st.lists(typed_cells(), min_size=40, max_size=40), st.sampled_from(";\t"))
def test_a_typed_quantity_is_read_as_pint_reads_it_or_is_reported(
    measured, tmp_path_factory, cells, separator
):
    # These two show both decimal marks, so that nothing but the cell itself can settle its reading.
    rows = [(header, cell) for header, cell, *_ in cells] + [("factor", "1.5"), ("factor", "1,5")]
    checked = Checked(measured, write_cells(tmp_path_factory.mktemp("typed") / "cells.csv", rows, separator))
    for number, (header, cell, name, wanted, must_be_read) in enumerate(cells):
        assert_read_or_reported(checked, str(number), name, wanted, must_be_read, (header, cell))


# A number format, and how many of the shown units the stored number 1 is.
FORMATS = {
    '0.0" {}"': 1,
    'General" {}"': 1,
    '#,##0.00" {}";[Red]-#,##0.00" {}"': 1,
    '0.0," {}"': Decimal("0.001"),
}


@settings(max_examples=8)
@given(
    st.lists(
        st.tuples(NUMBERS, st.sampled_from(PAIRS), st.sampled_from([*FORMATS])), min_size=40, max_size=40
    )
)
def test_a_formatted_number_is_read_as_it_is_shown(measured, tmp_path_factory, cells):
    path = tmp_path_factory.mktemp("formatted") / "cells.xlsx"
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet("part")
        sheet.write_row(0, 0, ["id", *UNITS])
        for row, (number, (name, unit, _), code) in enumerate(cells, 1):
            style = workbook.add_format({"num_format": "0.00%" if unit == "%" else code.replace("{}", unit)})
            sheet.write_string(row, 0, str(row))
            sheet.write_number(row, 1 + [*UNITS].index(name), float(number), style)
    checked = Checked(measured, path)
    for row, (number, (name, unit, in_pint), code) in enumerate(cells, 1):
        if not re.search(r"\w|%", unit) and FORMATS[code] != 1:
            # A format that scales by thousands is trusted only if it shows a letter.
            assert ("product.unread", row + 1) in {
                (each.rule, line) for each in checked.report.results for line, _ in each._cells
            }
            continue
        shown = number * (100 if unit == "%" else FORMATS[code])
        assert_read_or_reported(
            checked, str(row), name, expected(shown, in_pint, name), True, (number, unit, code)
        )


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("flux", "100 cd"),
        ("power", "2 kVA"),
        ("power", "2 V·A"),
        ("power", "2 kvar"),
        ("activity", "5 kHz"),
        ("dose", "5 mSv"),
        ("energy", "5 N·m"),
        ("energy", "5 kVAh"),
        ("torque", "5 kJ"),
        ("frequency", "5 bit/s"),
        ("angle", "5 bit"),
        ("angle", "5 %"),
        ("angular velocity", "5 Hz"),
        ("concentration", "5 mL/L"),
    ],
)
def test_equal_dimensions_are_not_enough(check, name, cell):
    checked = check(f"id,class,{name}\na,part,{cell}\n")
    assert (checked.values["a"][name], checked.rules) == (cell, [("unit", "C2")])
    assert "measure different kinds of quantity" in checked.messages("a")


@pytest.mark.parametrize(
    ("name", "cell", "value"),
    [
        ("stroke rate", "7200 rpm", 7200),
        ("speed", "12000 min-1", 12000),
        ("speed", "50 Hz", 3000),
        ("angular velocity", "60 rpm", 2 * math.pi),
        ("angle", "90°", math.pi / 2),
        ("temperature", "100 °F", 340 / 9),
        ("length", "123456.789012345 km", 123456789012.345),
        ("count", "9007199254740993", 2**53 + 1),
        ("count", "9223372036854775808", 2**63),
    ],
)
def test_conversion_is_exact(check, name, cell, value):
    checked = check(f"id,class,{name}\na,part,{cell}\n")
    assert (checked.values["a"][name], checked.rules) == (value, [])


@pytest.mark.parametrize("number", ["9007199254740993", "0.123456789012345678", "0.1234567890123456789012"])
def test_no_digit_of_a_real_is_lost(check, number):
    dictionary = check(f"id,class,factor\na,part,{number}\n").dictionary
    assert dictionary.query(f'ASK {{ ?node ?predicate ?value FILTER (STR(?value) = "{number}") }}')
    assert number in {str(value) for value in dictionary.to_rdflib().objects()}


def test_what_the_number_leaves_out_is_kept_beside_it(check):
    dictionary = check("id,class,voltage,tolerance\na,part,24 VDC,±5\n").dictionary
    query = "SELECT ?n ?unit { ?s plib:originalValue ?n OPTIONAL { ?s plib:originalUnit ?unit } }"
    assert {tuple(row.values()) for row in dictionary.query(query)} == {("24", "VDC"), ("±5", None)}


def test_kelvin_for_what_may_be_a_difference_warns_once(check):
    checked = check("id,class,temperature\na,part,300 K\nb,part,60 K\nc,part,68 °F\n")
    assert [checked.values[id]["temperature"] for id in "abc"] == [26.85, -213.15, 20]
    assert checked.rules == [("temperature_offset", "C2")]


@pytest.mark.parametrize(
    ("cell", "advice"),
    [
        ("50/60", "can be two values or a fraction"),
        ("1..2", "is a range, but one number is needed; write the one that applies"),
        ("5 mhz", "write mHz or MHz for mhz"),
        ("5 parsnips", "'parsnips' is not a unit that is known; convert the value to Hz"),
        ("1e999", "too large"),
    ],
)
def test_a_refusal_names_the_cause_and_a_spelling_that_works(check, cell, advice):
    assert advice in check(f"id,class,frequency\na,part,{cell}\n").messages("a")


@pytest.mark.parametrize(
    ("separator", "cells", "decimal", "values"),
    [
        (";", ["3.000"], None, ["3.000"]),
        ("\t", ["3.000"], None, ["3.000"]),
        (",", ["3.000"], None, [3]),
        (";", ["3.000", "2.5 V"], None, [3, 2.5]),
        (";", ["3,000", "2,5 V"], None, [3, 2.5]),
        (";", ["3.000", "3,000", "2,5", "2.5"], "comma", [3000, 3, 2.5, "2.5"]),
        (";", ["3.000", "3,000", "2,5", "2.5"], "point", [3, 3000, "2,5", 2.5]),
    ],
)
def test_the_decimal_mark(check, tmp_path, separator, cells, decimal, values):
    table = write_cells(tmp_path / "cells.csv", [("voltage", cell) for cell in cells], separator)
    checked = check(table, decimal=decimal)
    assert [checked.values[str(number)]["voltage"] for number in range(len(cells))] == values
    assert len(checked.rules) == len([value for value in values if isinstance(value, str)])


def test_bmecat_and_aas_have_the_same_grammar(measured, tmp_path):
    cells = {"XAE031": "32 to 185 °F", "XAE011": "4k7", "XAE001": "-"}
    features = "".join(
        f"<FEATURE><FNAME>{code}</FNAME><FVALUE>{cell}</FVALUE></FEATURE>" for code, cell in cells.items()
    )
    (tmp_path / "catalog.xml").write_text(
        "<BMECAT><T_NEW_CATALOG><PRODUCT><SUPPLIER_PID>a</SUPPLIER_PID><PRODUCT_FEATURES>"
        f"{features}</PRODUCT_FEATURES></PRODUCT></T_NEW_CATALOG></BMECAT>",
        encoding="utf-8",
    )
    elements = ",".join(
        f'{{"modelType": "Property", "value": "{cell}", '
        f'"semanticId": {{"keys": [{{"value": "0999/1///TEST#{code}#001"}}]}}}}'
        for code, cell in cells.items()
    )
    shell = f'{{"submodels": [{{"modelType": "Submodel", "id": "b", "submodelElements": [{elements}]}}]}}'
    (tmp_path / "shell.json").write_text(shell, encoding="utf-8")
    values = Checked(measured, tmp_path).values
    assert values["a"] == values["b"] == {"operating range": {"min": 0, "max": 85}, "resistance": 4700}


@pytest.mark.parametrize("part", ['"qualifiers": [{"type": "unit"', '"extensions": [{"name": "Unit"'])
def test_an_aas_element_that_states_its_unit_is_converted(check, tmp_path, part):
    (tmp_path / "shell.json").write_text(
        '{"submodels": [{"modelType": "Submodel", "id": "a", "submodelElements": [{"modelType": "Property", '
        '"semanticId": {"keys": [{"value": "0999/1///TEST#XAE006#001"}]}, "value": "5", '
        + part
        + ', "value": "g"}]}]}]}'
    )
    assert check(tmp_path / "shell.json").values["a"] == {"mass": 0.005}


def test_the_bounds_of_a_query_have_the_same_grammar(cli, measured, tmp_path):
    table = write_cells(tmp_path / "cells.csv", [("resistance", cell) for cell in ("1000", "4700", "10000")])
    command = ["query", "products-by-value", measured, table, "--property", "resistance", "--format", "csv"]
    run = cli(*command, "--min", "4k7", "--max", "9,5 kΩ")
    assert [line.split(",")[0] for line in run.out.splitlines()[1:]] == ["1"]
    run = cli(*command, "--min", "5 kg")
    assert run.status == 2 and "--min '5 kg' cannot be read: kg does not convert to Ω" in run.err
