"""Units are linked to QUDT. Codes are those of IEC 62720 and Recommendation 20; sizes are from the SI."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.model.dimensions import dimension_text, exponents_of
from plib_rdf.model.qudt import TABLE, find_unit
from plib_rdf.model.unit_symbols import factors_of, size_of_symbol, symbol_key
from tests.builder import File
from tests.informal_cases import converted_unit, derived_unit, measure
from tests.support import faults
from tools.generate.unit_table import unit_table

QUDT = "http://qudt.org/vocab/unit/"
IEC = "0112-2---62720#05-"
MILLIMETRE, METRE, CELSIUS = IEC + "UAA862#001", IEC + "UAA726#001", IEC + "UAA033#001"


def facts(dictionary, path="plib:unit"):
    """Link, dimension, factor, offset and text of the one unit of property X."""
    (row,) = dictionary.query(
        f"""SELECT ?link ?dimension ?factor ?offset ?text WHERE {{
          ?property plib:code "X" ; plib:domain/{path} ?unit .
          OPTIONAL {{ ?unit plib:qudtUnit ?iri BIND (STRAFTER(STR(?iri), "{QUDT}") AS ?link) }}
          OPTIONAL {{ ?unit plib:dimension ?dimension }} OPTIONAL {{ ?unit plib:siFactor ?factor }}
          OPTIONAL {{ ?unit plib:siOffset ?offset }} OPTIONAL {{ ?unit plib:unitText ?text }}
        }}"""
    )
    return tuple(row.values())


def file_with(unit=None, unit_id=None):
    f = File()
    measure(f, "X", unit and unit(f), unit_id)
    return f


def named(name, symbol=None, length=0.0):
    def build(f):
        unit = f.add("NON_SI_UNIT", f.add("DIMENSIONAL_EXPONENTS", length, *[0.0] * 6), name)
        return f.add("DIC_UNIT", unit, symbol and f.add("MATHEMATICAL_STRING", symbol, None))

    return build


def si(name, prefix=None, symbol=None):
    return lambda f: f.unit(name, prefix, symbol)


def derived(*factors):
    return lambda f: derived_unit(f, *factors)


FOUND = {
    "MicroFARAD": ("\N{MICRO SIGN}F", "\N{GREEK SMALL LETTER MU}F", "uF", " uF ", "4O", "microfarad"),
    "DEG_C": ("°C", "\N{MASCULINE ORDINAL INDICATOR}C", "\N{DEGREE CELSIUS}", "Cel", "degC", "CEL"),
    "KiloOHM": ("k\N{OHM SIGN}", "k\N{GREEK CAPITAL LETTER OMEGA}", "kOhm", "kohm", "B49"),
    "MilliM": ("mm", "MMT", "UAA862", MILLIMETRE, "112/2///62720#UAA862#7", "Millimeter"),
    "KiloGM-PER-M3": ("kg/m³", "kg/m3", "kg/m**3", "kg m⁻³", "m^-3*kg", "kg / m^3"),
    "W-PER-M-K": ("W/(m·K)", "W/m/K", "W.m-1.K-1"),
    "MilliA-HR": ("mAh", "mA·h"),
    "N-M": ("Nm", "N m"),
    "MilliL": ("ml", "mL"),
    # QUDT has other units with these symbols too.
    "K": ("K",),
    "FARAD": ("F",),
    "RAD": ("rad",),
    # QUDT also gives the first code to the decisecond, and the second to the bit alone.
    "MilliSEC": ("C26",),
    "BBL_US_PET-PER-SEC": ("J63",),
    # Only a deprecated unit shares the first code, or has the second.
    "VA": ("D46",),
    "PER-M2-SEC": ("C99",),
    # As a code it would be gallons per day.
    "GigaBYTE": ("GB",),
}


@pytest.mark.parametrize("name", FOUND)
def test_spellings_of_a_unit(name):
    assert {text: find_unit(text).iri for text in FOUND[name]} == dict.fromkeys(FOUND[name], QUDT + name)


@pytest.mark.parametrize(
    "text", ["", "UAB593", "mil", "pH", "G", "gal", "Vp", "W/m.K", "MM", "?A", "0173-1#05-UAA862#001"]
)
def test_what_is_unclear_is_not_found(text):
    assert find_unit(text) is None


@pytest.mark.parametrize(
    ("text", "number", "in_si"),
    [("°F", 212, 373.15), ("°C", 100, 373.15), ("in", 1, 0.0254), ("kWh", 1, 3.6e6), ("°", 180, math.pi)],
)
def test_sizes_convert_to_si(text, number, in_si):
    size = find_unit(text).size
    assert number * size.factor + size.offset == pytest.approx(in_si, rel=1e-12)


def test_rivals_of_one_size_give_the_size_alone():
    pound = find_unit("lb")
    assert (pound.iri, pound.dimension, pound.size.factor) == (None, "kg", 0.45359237)


def test_a_logarithmic_unit_has_no_size():
    assert (find_unit("dB").iri, find_unit("dB").size) == (QUDT + "DeciB", None)


_FACTORS = st.dictionaries(
    st.sampled_from(["mm", "kg", "s", "uA", "K", "kOhm"]), st.integers(-4, 4).filter(bool), min_size=1
)


@settings(max_examples=50)
@given(_FACTORS)
def test_notation_and_order_make_no_difference(powers):
    raised = str.maketrans("-1234", "⁻¹²³⁴")
    texts = [
        ".".join(f"{name}**{power}" for name, power in powers.items()),
        " ".join(name + str(power).translate(raised) for name, power in reversed(powers.items())),
        "1/(" + "·".join(f"{name}^{-power}" for name, power in powers.items()) + ")",
    ]
    assert [dict(factors_of(text)) for text in texts] == [powers] * 3
    assert len({symbol_key(text) for text in texts}) == 1
    tens = 3 * powers.get("kOhm", 0) - 3 * powers.get("mm", 0) - 6 * powers.get("uA", 0)
    assert size_of_symbol(texts[0]).factor == pytest.approx(10.0**tens, rel=1e-12, abs=0)


@settings(max_examples=200)
@given(st.text("mkgsEa()/.*^-19² {}°", max_size=120))
def test_any_text_gives_a_sound_size_or_none(text):
    size = size_of_symbol(text)
    assert size is None or 0 < size.factor < math.inf


@settings(max_examples=50)
@given(st.tuples(*[st.sampled_from([0, 1, -1, 0.5, -2.5, 10])] * 7))
def test_dimensions_read_back(exponents):
    assert exponents_of(dimension_text(exponents)) == exponents


@pytest.mark.parametrize(
    ("unit", "link"),
    [
        (si("HERTZ"), "HZ"),
        (si("BECQUEREL"), "BQ"),
        (derived((None, "SECOND", -1.0)), "PER-SEC"),
        (si("JOULE"), "J"),
        (derived((None, "METRE", 1.0), (None, "NEWTON", 1.0)), "N-M"),
        (si("RADIAN"), "RAD"),
        (si("HENRY", "PICO"), "PicoH"),
        (si("METRE", "MICRO", "microns"), "MicroM"),
        (si("METRE", None, "mm"), "M"),
        (derived(("KILO", "GRAM", 1.0), (None, "METRE", -3.0)), "KiloGM-PER-M3"),
        (derived(("KILO", "NEWTON", 3.0), (None, "MOLE", -1.0)), None),
        (lambda f: converted_unit(f, "inch", 25.4), "IN"),
        (lambda f: converted_unit(f, "inch", 25.0), None),
        (named("degree of angle"), "DEG"),
        (named("revolution per minute", "r/min"), "REV-PER-MIN"),
        (named("mA"), "MilliA"),
        (named("mA", length=1.0), None),
        (named("inch", "ft"), None),
    ],
)
def test_link_by_structure_symbol_or_name(load, unit, link):
    assert facts(load(file_with(unit)))[0] == link


def test_a_unit_that_has_only_a_name_gains_its_size(load):
    assert facts(load(file_with(named("inch")))) == ("IN", "m", 0.0254, None, "inch")


def test_a_contradiction_keeps_the_size_of_the_file_and_is_noted(load):
    dictionary = load(file_with(lambda f: converted_unit(f, "inch", 25.0)))
    assert facts(dictionary) == (None, "m", 0.025, None, "inch")
    assert "1 unit not linked, since file and QUDT differ on the size: inch" in dictionary.notices


@pytest.mark.parametrize("irdi", [CELSIUS, "0112/2///62720#UAA033", "112/2///62720#UAA033#12"])
def test_an_iec_code_gives_link_size_and_the_symbol_of_the_property(load, irdi):
    dictionary = load(file_with(unit_id=irdi))
    assert facts(dictionary, "plib:unitId") == ("DEG_C", "K", 1.0, 273.15, "°C")
    assert list(dictionary.query("SELECT ?s WHERE { ?p plib:unitSymbol ?s }")) == [{"s": "°C"}]


def test_the_same_code_of_another_supplier_is_not_linked(load):
    assert facts(load(file_with(unit_id="0999-1#05-UAA033#001")), "plib:unitId") == (None,) * 5


def test_an_ambiguous_code_is_not_guessed(load):
    f = file_with(unit_id=IEC + "UAB593#001")
    measure(f, "Y", None, IEC + "UAB593#002")
    dictionary = load(f)
    assert facts(dictionary, "plib:unitId") == (None,) * 5
    assert [each for each in dictionary.notices if "QUDT" in each] == [
        "1 unit code or symbol not linked, since several units of QUDT fit: UAB593"
    ]


def test_a_code_for_several_units_of_one_size_gives_that_size(load):
    link, dimension, factor, *_ = facts(load(file_with(unit_id=IEC + "UAA323#001")), "plib:unitId")
    assert (link, dimension, factor) == (None, "m**-1.kg.s**-2", 1e5)


def test_a_link_that_the_user_adds_settles_an_ambiguous_code(load, tmp_path):
    path = tmp_path / "out.nt"
    load(file_with(unit_id=IEC + "UAB593#001")).write(path)
    node = "https://w3id.org/plib-rdf/id/0112-2---62720/U_UAB593-v1"
    with path.open("a") as out:
        out.write(f"<{node}> <https://w3id.org/plib-rdf/ontology#qudtUnit> <{QUDT}TeraFLOPS> .\n")
    dictionary = plib_rdf.read([path])
    assert facts(dictionary, "plib:unitId")[:3] == ("TeraFLOPS", "s**-1", 1e12)
    assert not dictionary.notices


@pytest.mark.parametrize(
    ("unit", "irdi", "agrees"),
    [
        (si("METRE", "MILLI"), MILLIMETRE, True),
        (si("METRE"), MILLIMETRE, False),
        (si("SECOND"), METRE, False),
        (si("DEGREE_CELSIUS"), CELSIUS, True),
        (si("KELVIN"), CELSIUS, False),
        (named("inch"), MILLIMETRE, False),
        (si("METRE"), IEC + "UAB593#001", True),
    ],
)
def test_a_unit_is_compared_with_its_iec_identifier(load, unit, irdi, agrees):
    assert faults(load(file_with(unit, irdi))) == (set() if agrees else {("real_measure_type.IP2", "X")})


@pytest.mark.parametrize(("ids", "agree"), [([MILLIMETRE, METRE], True), ([METRE, MILLIMETRE], False)])
def test_alternative_units_are_compared_with_their_iec_identifiers(load, ids, agree):
    f = File()
    measure(
        f,
        "X",
        f.unit("METRE", "KILO"),
        None,
        [f.unit("METRE", "MILLI", "mm"), f.unit(symbol="m")],
        ids,
        "int",
    )
    assert faults(load(f)) == (set() if agree else {("int_measure_type.IP3", "X")})


def test_reading_our_own_rdf_adds_nothing(load, tmp_path):
    f = file_with(named("inch"), MILLIMETRE)
    for number, code in enumerate(["UAA033", "UAB593", "UAA323", "UAA990"]):
        measure(f, f"P{number}", named("lb")(f), f"{IEC}{code}#001")
    first, second = tmp_path / "first.nt", tmp_path / "second.nt"
    load(f).write(first)
    plib_rdf.read([first]).write(second)
    assert QUDT + "DEG_C" in first.read_text("utf-8")
    assert sorted(second.read_text("utf-8").splitlines()) == sorted(first.read_text("utf-8").splitlines())


def links(dictionary):
    query = "SELECT * WHERE { ?u a plib:DicUnit ; plib:unitText ?text OPTIONAL { ?u plib:qudtUnit ?link } }"
    return {row["text"]: str(row["link"]).removeprefix(QUDT) for row in dictionary.query(query)}


def test_the_units_of_the_examples(example):
    expected = {
        "Ohm": "OHM",
        "F": "FARAD",
        "Cel": "DEG_C",
        "K**-1": "PER-K",
        "W/K": "W-PER-K",
        "%": "PERCENT",
    }
    assert links(example).items() >= expected.items()
    assert "None" not in links(example).values()


@pytest.mark.external
def test_the_units_of_iso_13399(corpus):
    assert links(plib_rdf.read([corpus / "part21" / "ISO_13399_2024-02-06.p21"])) == {
        "mm": "MilliM",
        "microns": "MicroM",
        "inch": "IN",
        "1/mm": "PER-MilliM",
        "kg": "KiloGM",
        "N": "N",
        "Nm": "N-M",
        "N/m": "N-PER-M",
        "MPa": "MegaPA",
        "deg": "DEG",
        "r/min": "REV-PER-MIN",
    }


def test_the_table_is_what_its_sources_give(corpus):
    assert unit_table(corpus / "units").splitlines() == TABLE.read_text(encoding="utf-8").splitlines()
