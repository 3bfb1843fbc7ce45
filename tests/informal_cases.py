"""Data for the informal propositions: what to build, and the warnings that it must give."""

from tests.builder import DERIVED, Enum, File, Typed

UNIT_ID = "0999-1---TEST#05-U1#001"
OTHER_UNIT_ID = "0999-1---TEST#05-U2#001"
CONSTRAINT_ID = "0999-1#04-K1#001"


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


def alternative_by_id(kind, symbol):
    def build(f):
        measure(f, "A", f.unit("METRE", "MILLI", symbol), UNIT_ID)
        measure(f, "X", f.unit(), None, None, [UNIT_ID], kind)

    return build


def constant(entity, value, in_list=False):
    def build(f):
        domain = f.string_type(entity)
        f.prop("P", domain=f.aggregate_type("list", domain) if in_list else domain)
        f.item_class("ROOT", described_by=["P"], sub_class_properties=["P"])
        given = f.aggregate_value("list", [value]) if in_list else value
        f.item_class("X", "ROOT", class_constant_values={"P": given})

    return build


def enumerated_date(value):
    return lambda f: f.prop("X", domain=f.string_type("date_data_type", constraints=[f.enumeration(value)]))


def imported(stated, imports):
    """A class SOURCE has a constraint in the forms `stated`, and X imports it in the forms `imports`."""

    def build(f):
        f.prop("P")
        forms = {"id": CONSTRAINT_ID}
        if "full" in (*stated, *imports):
            forms["full"] = f.integrity_constraint("P", f.pattern("a"), CONSTRAINT_ID)
        f.item_class("ROOT", described_by=["P"])
        f.item_class("SOURCE", "ROOT", constraints=[forms[form] for form in stated])
        f.case_of("X", ["SOURCE"], ["P"], imported_constraints=[forms[form] for form in imports])

    return build


def release(code, supplier):
    return lambda f: f.dictionary_identification(code, supplier=supplier)


def si(name, prefix=None):
    return lambda f: f.unit(name, prefix)


KINDS = ("int", "real", "rational")
MOMENTS = {
    "date_data_type": (["2024-02-29", "-12000-05-31+02:00"], ["2023-02-29", "31.05.1999", "0000-01-01"]),
    "time_data_type": (["13:20:00.5-05:00"], ["13:20", "25:00:00"]),
    "date_time_data_type": (["1999-05-31T13:20:00Z"], ["1999-05-31", "1999-05-31 13:20:00"]),
}
# The warnings are all about the element X, except in these cases.
OTHER_CODES = {
    "release with another standard's number": "61987",
    "release with another part's number": "61360-5",
}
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
    "alternative id that is not loaded": (lambda f: measure(f, "X", f.unit(), None, None, [UNIT_ID]), set()),
    "alternative id with a symbol": (alternative_by_id("real", "mm"), set()),
    **{
        f"alternative id without a symbol, {kind}": (
            alternative_by_id(kind, None),
            {f"{kind}_measure_type.IP4"},
        )
        for kind in KINDS
    },
    **{
        f"constant {value} of {entity}": (constant(entity, value), rules)
        for entity, (sound, unsound) in MOMENTS.items()
        for values, rules in ((sound, set()), (unsound, {f"{entity}.IP1"}))
        for value in values
    },
    "no date in a constant list": (constant("date_data_type", "soon", in_list=True), {"date_data_type.IP1"}),
    "a date in an enumeration": (enumerated_date("1999-05-31"), set()),
    "no date in an enumeration": (enumerated_date("1999-5-31"), {"date_data_type.IP1"}),
    "import by id of a full constraint": (imported(["full"], ["id"]), set()),
    "import by id of a cited constraint": (imported(["id"], ["id"]), set()),
    "import by id from a class that is not loaded": (
        lambda f: f.case_of("X", ["ELSEWHERE"], imported_constraints=[CONSTRAINT_ID]),
        set(),
    ),
    "import by id of a foreign constraint": (imported([], ["id"]), {"a_priori_semantic_relationship.IP1"}),
    "import in both forms": (imported(["full"], ["id", "full"]), {"a_priori_semantic_relationship.IP1"}),
    "import in full of a cited constraint": (
        imported(["id"], ["full"]),
        {"a_priori_semantic_relationship.IP2"},
    ),
    "import without a constraint that is not loaded": (imported(["id"], []), set()),
    "release with its standard's number": (release("61360-4", "0112/2///61360_4_1"), set()),
    "release with a name": (release("FASTENERS", "0112/1///13584_511_1"), set()),
    "release of a company with a number": (release("2024", "0999/1///4711"), set()),
    "release with another standard's number": (
        release("61987", "0112/2///62683"),
        {"dictionary_identification.IP1"},
    ),
    "release with another part's number": (
        release("61360-5", "112/2///61360_4"),
        {"dictionary_identification.IP1"},
    ),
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
