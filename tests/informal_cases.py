"""Data for the informal propositions: what to build, and the warnings that it must give."""

from tests.builder import DERIVED, Enum, File, Typed

UNIT_ID = "0999-1---TEST#05-U1#001"
OTHER_UNIT_ID = "0999-1---TEST#05-U2#001"


def measure(f, code, unit=None, unit_id=None, alternatives=None, ids=None, kind="real"):
    f.prop(code, domain=f.data_type(f"{kind}_measure_type", None, unit, alternatives, unit_id, ids))


def derived_unit(f, *factors):
    elements = [
        f.add("DERIVED_UNIT_ELEMENT", f.add("SI_UNIT", DERIVED, prefix and Enum(prefix), Enum(name)), power)
        for prefix, name, power in factors
    ]
    return f.add("DIC_UNIT", f.add("DERIVED_UNIT", elements), None)


def converted_unit(f, name, millimetres):
    size = f.add(
        "LENGTH_MEASURE_WITH_UNIT",
        Typed("LENGTH_MEASURE", millimetres),
        f.add("SI_UNIT", DERIVED, Enum("MILLI"), Enum("METRE")),
    )
    length = f.add("DIMENSIONAL_EXPONENTS", 1.0, *[0.0] * 6)
    return f.add("DIC_UNIT", f.add("CONVERSION_BASED_UNIT", length, name, size), None)


def one_id_for(first, second, kind="real"):
    def build(f):
        measure(f, "A", first(f), UNIT_ID)
        measure(f, "X", second(f), UNIT_ID, kind=kind)

    return build


def alternatives(kind, ids):
    def build(f):
        measure(f, "A", f.unit("METRE", "MILLI"), UNIT_ID)
        measure(f, "B", f.unit("METRE", "KILO"), OTHER_UNIT_ID)
        units = [f.unit("METRE", "MILLI", "mm"), f.unit("METRE", "KILO", "km")]
        measure(f, "X", f.unit(), None, units, ids, kind)

    return build


def value_with_id(id):
    return lambda f: f.prop("X", domain=f.code_list(f.add("DIC_VALUE", "A", f.names("a"), *[None] * 5, id)))


def dated(day):
    return lambda f: f.item_class("X", time_stamps=f.add("DATES", "2020-01-01", day, None))


def patterned(pattern):
    return lambda f: f.prop("X", domain=f.string_type(constraints=[f.pattern(pattern)]))


def formatted(maker, value_format):
    return lambda f: f.prop("X", domain=getattr(f, maker)(value_format=value_format))


def si(name, prefix=None):
    return lambda f: f.unit(name, prefix)


KINDS = ("int", "real", "rational")
# The warnings are all about the element X.
CASES = {
    "sound unit id": (lambda f: measure(f, "X", None, UNIT_ID), set()),
    "unit id that is no IRDI": (lambda f: measure(f, "X", None, "millimetre"), {"iso_29002_irdi_type.IP1"}),
    "unit id without version": (lambda f: measure(f, "X", None, "0999-1#05-U1"), {"iso_29002_irdi_type.IP1"}),
    "unit id of a property": (lambda f: measure(f, "X", None, "0999-1#02-U1#1"), {"dic_unit_identifier.IP2"}),
    "sound value id": (value_with_id("0999-1#07-V1#001"), set()),
    "value id of a unit": (value_with_id(UNIT_ID), {"dic_value_identifier.IP1"}),
    "sound constraint id": (lambda f: f.item_class("X", constraints=["0999-1#04-K1#001"]), set()),
    "constraint id of a unit": (
        lambda f: f.item_class("X", constraints=[UNIT_ID]),
        {"constraint_identifier.IP1"},
    ),
    "one unit built in two ways": (
        one_id_for(
            si("NEWTON"),
            lambda f: derived_unit(f, ("KILO", "GRAM", 1.0), (None, "METRE", 1.0), (None, "SECOND", -2.0)),
        ),
        set(),
    ),
    "a converted unit of the same size": (
        one_id_for(si("METRE", "CENTI"), lambda f: converted_unit(f, "cm", 10.0)),
        set(),
    ),
    "a converted unit of another size": (
        one_id_for(si("METRE", "CENTI"), lambda f: converted_unit(f, "inch", 25.4)),
        {"real_measure_type.IP2"},
    ),
    "another dimension": (one_id_for(si("METRE"), si("SECOND")), {"real_measure_type.IP2"}),
    "another zero point": (one_id_for(si("KELVIN"), si("DEGREE_CELSIUS")), {"real_measure_type.IP2"}),
    **{
        f"another prefix, {kind}": (
            one_id_for(si("METRE"), si("METRE", "MILLI"), kind),
            {f"{kind}_measure_type.IP2"},
        )
        for kind in KINDS
    },
    "alternatives in order": (alternatives("real", [UNIT_ID, OTHER_UNIT_ID]), set()),
    **{
        f"alternatives out of order, {kind}": (
            alternatives(kind, [OTHER_UNIT_ID, UNIT_ID]),
            {f"{kind}_measure_type.IP3"},
        )
        for kind in KINDS
    },
    "leap day": (dated("2024-02-29"), set()),
    **{f"no such day: {day}": (dated(day), {"date_type.calendar"}) for day in ("2023-02-29", "2024-13-01")},
    **{
        f"sound pattern {each}": (patterned(each), set())
        for each in (r"[0-9]{4}\-\d+", r"\p{Lu}\i\c*", "[a-z-[aeiou]]", "^$")
    },
    **{
        f"unsound pattern {each}": (patterned(each), {"string_pattern_constraint.IP1"})
        for each in ("[a-z", "(a", "a{3,1}", "(?i)a", "a*?", r"(a)\1", r"\p{Nothing}", "*a")
    },
    "range on a text": (
        lambda f: f.prop("X", domain=f.string_type(constraints=[f.range(1, 2)])),
        {"range_constraint.ordered"},
    ),
    **{
        f"{each} on {maker}": (formatted(maker, each), set())
        for maker, each in [
            *(("int_type", "NR1S..3"), ("real_type", "NR3..3.3ES2"), ("real_type", "NR1..3")),
            *(
                ("rational_type", "NR4..3N2D2"),
                ("string_type", "X 17"),
                ("string_type", "HTML5"),
                ("boolean_type", "B 1"),
            ),
        ]
    },
    **{
        f"unreadable format {each}": (formatted("real_type", each), {"value_format_type.syntax"})
        for each in ("NR2..3", "NR5..3", "decimal", "nr2..3.3")
    },
    **{
        f"{each} on {maker}": (formatted(maker, each), {"value_format_type.fit"})
        for maker, each in [
            ("int_type", "NR2..3.3"),
            ("real_type", "M..8"),
            ("string_type", "NR1..4"),
            ("boolean_type", "A..5"),
        ]
    },
}


def file_of(name):
    f = File()
    CASES[name][0](f)
    return f
