"""`query products --where`. The expected ids are read off examples/products.csv."""

from decimal import Decimal

import openpyxl
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.support.display import PREFIXES, shown_quantity, with_prefix
from tests import etim_files, product_cases
from tests.support import EXAMPLES, ROOT

FILES = [*EXAMPLES, ROOT / "examples" / "products.csv"]
ROOT_CLASS = "XAA001"
SEARCHES = [
    (["capacitance >= 1 µF"], "MC-0805-106 MC-0805-225"),
    (["capacitance >= 1 µF", "rated voltage > 10 V"], "MC-0805-225"),
    (["capacitance>=1e-6", "rated voltage ≥ 50"], ""),
    (["capacitance > 2.2uF"], "MC-0805-106"),
    (["capacitance = 4700 pF"], "CD-472"),
    (["capacitance < 4.7 nF"], "RF-0402-100"),
    (["mounting style = surface mount", "temperature characteristic = x7r | C0G"], "MC-0603-104 RF-0402-100"),
    (["mounting style != SMD"], "CD-472 FR-4K7"),
    (["operating temperature (max) >= 100 °C"], "FR-4K7"),
    (["operating temperature (min) > -30 °C"], "CD-472"),
    (["operating temperature <= -20 °C"], "CD-472 FR-4K7"),
    (["packing quantities > 1000"], "FR-4K7"),
    (["order code = cw-040201"], "RF-0402-100"),
]


@pytest.fixture(scope="module", params=["files", "store"])
def parts(request, tmp_path_factory):
    if request.param == "files":
        return plib_rdf.read(FILES)
    store = plib_rdf.Store(tmp_path_factory.mktemp("store"))
    store.load(FILES)
    return store.read()


@pytest.mark.xdist_group("parametric")
@pytest.mark.parametrize(("where", "ids"), SEARCHES)
def test_all_conditions_hold(parts, where, ids):
    assert [row["id"] for row in parts.query("products", class_=ROOT_CLASS, where=where)] == ids.split()


@pytest.mark.xdist_group("parametric")
@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("capacitance", "write a property, one of"),
        ("capacitance >=", "write a property, one of"),
        ("capacitanse > 1", "the nearest are"),
        ("capacitance > 1 V", "does not convert"),
        ("capacitance (max) > 1", "has no levels"),
        ("mounting style = glued", "the values are .*SMD"),
        ("mounting style > SMD", "is no number or date"),
    ],
)
def test_a_condition_that_makes_no_sense_is_an_error(parts, where, cause):
    with pytest.raises(plib_rdf.PlibError, match=cause):
        parts.query("products", class_=ROOT_CLASS, where=where)


def test_a_path_leads_into_a_block(tmp_path):
    frame = pandas.DataFrame(
        [["A", "ROOT", 9, 1, 2], ["B", "ROOT", 1, 1, 9]],
        columns=["id", "class", "COUNT", "WHEEL > COUNT", "WHEEL #2 > COUNT"],
    )
    d = plib_rdf.read([product_cases.write_dictionaries(tmp_path / "in"), frame])
    assert [row["id"] for row in d.query("products", class_="ROOT", where="COUNT > 5")] == ["A", "B"]
    assert [row["id"] for row in d.query("products", class_="ROOT", where="WHEEL > COUNT > 5")] == ["B"]
    assert list(d.products["B"].values.values()) == [1, 1, 9]


def test_a_feature_of_etim_is_compared_in_the_unit_of_each_class(tmp_path):
    duct, tank = (
        etim_files.product(code, code, {etim_files.WIDTH: "2"}) for code in (etim_files.DUCT, etim_files.TANK)
    )
    release = etim_files.write_csv(tmp_path / "ETIM-10.0")
    d = plib_rdf.read([release, etim_files.write_bmecat(tmp_path / "in.xml", duct, tank)])
    found = {
        code: len(d.query("products", class_=code, where="width > 1 cm")) for code in ("EG900001", "EG900002")
    }
    assert found == {"EG900001": 0, "EG900002": 1}


def test_the_terminal_has_prefixes_and_a_workbook_exact_numbers(cli, tmp_path):
    (table := tmp_path / "in.csv").write_text("id,class,capacitance\n=1+1,capacitor,4.7 nF\n")
    search = ["query", "products", EXAMPLES[0], table, "--class", "capacitor", "--where", "capacitance > 0"]
    assert cli(*search).out.split()[-2:] == ["4.7", "nF"]
    assert cli(*search, "--format", "csv").out.splitlines()[1].startswith("'=1+1,,XAA003,4.7e-09,")
    assert cli(*search, "-o", tmp_path / "found.xlsx").status == 0
    header, row = openpyxl.load_workbook(tmp_path / "found.xlsx").active.iter_rows()
    assert (header[3].value, row[3].value, row[0].value, row[0].data_type) == (
        "capacitance [F]",
        4.7e-9,
        "=1+1",
        "s",
    )


def test_a_repeated_option_is_an_error(cli):
    both = ["--property", "capacitance", "--min", "1e-6", "--property", "rated voltage", "--min", "50"]
    run = cli("query", "products-by-value", *FILES, *both)
    assert run.status == 2
    assert "--property is given more than once" in run.err
    assert "--where" in run.err


@pytest.mark.parametrize(
    ("number", "unit", "shown"),
    [
        ("4.7e-09", "F", "4.7 nF"),
        ("20.0", "Cel", "20 °C"),
        ("-4700.0", "Ohm", "-4.7 kΩ"),
        ("0.0", "V", "0 V"),
        ("1500", "mm", "1500 mm"),
        ("3600", "s", "3600 s"),
        ("100", "", "100"),
    ],
)
def test_quantities_as_people_read_them(number, unit, shown):
    assert shown_quantity(number, unit) == shown


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(["F", "V", "m", "kg"]))
def test_a_prefix_loses_no_digit(number, unit):

    digits, prefix = with_prefix(repr(number), unit)
    (power,) = (power for power, letter in PREFIXES.items() if letter == prefix)
    assert float(Decimal(digits).scaleb(power)) == number
