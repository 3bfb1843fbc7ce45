"""Measures, units, value lists, levels and placements."""

from tests.builder import DERIVED, LONG_FORM_SCHEMA, Enum, Typed
from tests.rule_cases.holders import measure_type, property_of_type, property_x
from tests.rule_cases.registry import fails, passes, tabulate

UNIT_IDS = [f"0999-1---TEST#05-U{number}#001" for number in (1, 2, 3)]
PREFIXES = {"mm": "MILLI", "km": "KILO", None: "CENTI"}


def register_measure(entity):
    def main_unit(f, entry):
        has_unit, unit_id = entry
        property_x(f, measure_type(f, entity, f.unit() if has_unit else None, unit_id=unit_id))

    def alternatives(f, entry):
        symbols, identifiers = entry
        units = symbols and [f.unit(prefix=PREFIXES[symbol], symbol=symbol) for symbol in symbols]
        property_x(f, measure_type(f, entity, f.unit(), units, other_ids=identifiers))

    focus = f"P_X/{entity}"
    tabulate(
        f"{entity}.WR1",
        focus,
        main_unit,
        good={"unit": (True, None), "identifier": (False, UNIT_IDS[0]), "both": (True, UNIT_IDS[0])},
        bad={"neither": (False, None)},
    )
    tabulate(
        f"{entity}.WR2",
        focus,
        alternatives,
        good={
            "as_many": (["mm", "km"], UNIT_IDS[:2]),
            "units_alone": (["mm", "km"], None),
            "identifiers_alone": (None, UNIT_IDS),
        },
        bad={"fewer_identifiers": (["mm", "km"], UNIT_IDS[:1]), "more_identifiers": (["mm", "km"], UNIT_IDS)},
    )
    tabulate(
        f"{entity}.WR3",
        focus,
        alternatives,
        good={"only_the_main_unit_has_no_symbol": (["mm"], None), "none": (None, None)},
        bad={"one_without_symbol": (["mm", None], None)},
    )

    @fails(f"{entity}.WR1", {(f"{entity}.WR1", focus)})
    def alternative_is_no_main_unit(f):
        property_x(f, measure_type(f, entity, other_ids=UNIT_IDS[:1]))


for kind in ("int", "real", "rational"):
    register_measure(f"{kind}_measure_type")


@fails("real_measure_type.WR1", {("real_measure_type.WR1", "T_X/real_measure_type")})
def measure_inside_the_levels_of_a_named_type(f):
    f.named_type("X", definition=f.level_type(value_type=measure_type(f, "real_measure_type")))
    f.item_class("ROOT")


def length(f):
    return f.add("DIMENSIONAL_EXPONENTS", 1.0, *[0.0] * 6)


def inch_factor(f):
    metre = f.add("SI_UNIT", DERIVED, None, Enum("METRE"))
    return f.add("LENGTH_MEASURE_WITH_UNIT", Typed("LENGTH_MEASURE", 0.0254), metre)


def non_si_and(f, **parts):
    dimensions = DERIVED if "si_unit" in parts else length(f)
    return f.add_complex(named_unit=[dimensions], non_si_unit=["inch"], **parts)


def measured_in(f, make_unit):
    property_x(f, f.real_measure_type(f.add("DIC_UNIT", make_unit(f), None)))


tabulate(
    "assert_oneof.WR1",
    "P_X/non_si_unit",
    measured_in,
    good={
        "non_si": lambda f: f.add("NON_SI_UNIT", length(f), "inch"),
        "non_si_length": lambda f: non_si_and(f, length_unit=[]),
        "si_length": lambda f: f.add_complex(
            length_unit=[], named_unit=[DERIVED], si_unit=[None, Enum("METRE")]
        ),
    },
    bad={
        "also_si": lambda f: non_si_and(f, si_unit=[None, Enum("METRE")]),
        "also_context_dependent": lambda f: non_si_and(f, context_dependent_unit=["inch"]),
        "also_conversion_based": lambda f: non_si_and(f, conversion_based_unit=["inch", inch_factor(f)]),
    },
)


def int_list(f, codes):
    property_x(f, f.int_list(*codes))


def code_list(f, codes):
    property_x(f, f.code_list(*codes))


tabulate(
    "non_quantitative_int_type.WR1",
    "P_X/non_quantitative_int_type",
    int_list,
    good={"integers": [-1, 0, 1]},
    bad={"codes": ["A", "B"], "digits_as_code": ["1"], "one_code": [1, "B"]},
)
tabulate(
    "non_quantitative_code_type.WR1",
    "P_X/non_quantitative_code_type",
    code_list,
    good={"codes": ["A", "B"], "digits_as_code": ["1"]},
    bad={"integers": [1, 2], "one_integer": ["A", 2]},
)
UNIQUE_CODES = ("value_domain.WR2", "P_X/value_domain")
tabulate(*UNIQUE_CODES, int_list, good={"distinct": [1, 2]}, bad={"repeated": [1, 2, 1]})
tabulate(
    *UNIQUE_CODES,
    code_list,
    good={"other_case": ["A", "a"], "leading_zero": ["1", "01"]},
    bad={"repeated": ["A", "B", "A"]},
)
tabulate(*UNIQUE_CODES, code_list, bad={"edition_1": ["A", "A"]}, edition=1)


@fails("value_domain.WR2", {UNIQUE_CODES})
def one_value_instance_listed_twice(f):
    code_list(f, [f.dic_value("A")] * 2)


@passes("value_domain.WR2")
def one_code_in_two_domains(f):
    code_list(f, ["A"])
    f.prop("Y", domain=f.code_list("A"))


def levels_of(f, make_type):
    property_x(f, f.level_type(value_type=make_type(f)))


def levels(f, names):
    property_x(f, f.level_type(names.split()))


LEVELS = "P_X/level_type"
tabulate(
    "level_type.WR1",
    LEVELS,
    levels_of,
    good={"int_measure": lambda f: f.int_measure_type(), "real_measure": lambda f: f.real_measure_type()},
    bad={
        "int": lambda f: f.int_type(),
        "real": lambda f: f.real_type(),
        "string": lambda f: f.string_type(),
        "currency": lambda f: f.data_type("real_currency_type", None, "EUR"),
        "rational_measure": lambda f: measure_type(f, "rational_measure_type", f.unit()),
    },
)
tabulate(
    "level_type.WR1",
    LEVELS,
    levels_of,
    bad={"edition_1": lambda f: f.real_type()},
    warnings={"level_type.WR1"},
    edition=1,
)
for rule, too_few, disordered in [
    ("level_type.WR2", "MAX", "NOM MIN"),
    ("level_type.WR3", "TYP MAX", "MIN TYP NOM"),
    ("level_type.WR4", "MIN TYP MAX", "MIN NOM MAX TYP"),
]:
    good = {"all_in_order": "MIN NOM TYP MAX", "too_few_to_compare": too_few}
    tabulate(rule, LEVELS, levels, good=good, bad={"disordered": disordered})
    tabulate(rule, LEVELS, levels, bad={"edition_1": disordered}, warnings={rule}, edition=1)
tabulate("level_type.WR2", LEVELS, levels, bad={"only_neighbours_are_compared": "MAX MIN NOM TYP"})
tabulate(
    "level_type.WR2",
    LEVELS,
    levels,
    bad={"reversed": "MAX TYP NOM MIN"},
    twins=["level_type.WR3", "level_type.WR4"],
)


def placement(entity, *names, schema="GEOMETRY_SCHEMA"):
    return lambda f: f.data_type(entity, [f"{schema}.{name}" for name in names])


tabulate(
    "placement_type.WR1",
    "P_X/placement_type",
    property_of_type,
    good={
        "named": placement("placement_type", "PLACEMENT"),
        "among_others": placement("placement_type", "GEOMETRIC_REPRESENTATION_ITEM", "PLACEMENT"),
        "long_form": placement("placement_type", "PLACEMENT", schema=LONG_FORM_SCHEMA),
    },
    bad={
        "no_name": placement("placement_type"),
        "subtype_alone": placement("placement_type", "AXIS1_PLACEMENT"),
        "other_schema": placement("placement_type", "PLACEMENT", schema="OTHER_SCHEMA"),
    },
)
for name, sibling in [
    ("AXIS1_PLACEMENT", "AXIS2_PLACEMENT_2D"),
    ("AXIS2_PLACEMENT_2D", "AXIS2_PLACEMENT_3D"),
    ("AXIS2_PLACEMENT_3D", "AXIS1_PLACEMENT"),
]:
    entity = f"{name.lower()}_type"
    tabulate(
        f"{entity}.WR1",
        f"P_X/{entity}",
        property_of_type,
        good={
            "both_names": placement(entity, "PLACEMENT", name),
            "long_form": placement(entity, "PLACEMENT", name, schema=LONG_FORM_SCHEMA),
        },
        bad={
            "supertype_alone": placement(entity, "PLACEMENT"),
            "sibling": placement(entity, "PLACEMENT", sibling),
        },
    )
    inherited = {f"inherited_by_{entity}": placement(entity, name)}
    tabulate("placement_type.WR1", f"P_X/{entity}", property_of_type, bad=inherited)
