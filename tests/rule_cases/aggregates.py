"""Bounds and type names of the aggregate types of IEC 61360-5."""

from tests.builder import AGGREGATE_TYPE_NAME, LONG_FORM_SCHEMA
from tests.rule_cases.holders import property_x
from tests.rule_cases.registry import fails, tabulate

ORDER = "aggregate_type.WR1"
SUBSETS = "set_with_subset_constraint_type"


def type_names(f, names):
    structure = f.add("LIST_TYPE", 1, 3, f.int_type(), False)
    property_x(f, f.data_type("entity_instance_type_for_aggregate", names, structure))


tabulate(
    "entity_instance_type_for_aggregate.WR1",
    "P_X/list_type",
    type_names,
    good={"aggregate": [AGGREGATE_TYPE_NAME], "long_form": [f"{LONG_FORM_SCHEMA}.AGGREGATE_TYPE"]},
    bad={
        "none": [],
        "another": ["DATE_TIME_SCHEMA.DATE"],
        "one_too_many": [AGGREGATE_TYPE_NAME, "DATE_TIME_SCHEMA.DATE"],
    },
)


def bounded(kind):
    def build(f, bounds):
        property_x(f, f.aggregate_type(kind, bounds=bounds))

    build.__name__ = f"{kind}_bounds"
    return build


for kind in ("list", "set", "bag", "array", "set_with_subset_constraint"):
    good = {"equal": (2, 2), "compared_as_numbers": (9, 10)}
    tabulate(ORDER, f"P_X/{kind}_type", bounded(kind), good=good, bad={"reversed": (3, 2)})
tabulate(ORDER, None, bounded("list"), undecided={"no_upper": (1, None), "neither": (None, None)})
tabulate(ORDER, "P_X/list_type", bounded("list"), bad={"edition_1": (3, 2)}, edition=1)
# These two kinds have no rules of their own on the lower bound.
tabulate(ORDER, None, bounded("array"), good={"negative_indices": (-3, -1)})
tabulate(ORDER, None, bounded("set_with_subset_constraint"), undecided={"no_lower": (None, 3)})

for kind in ("list", "set", "bag"):
    tabulate(
        f"{kind}_type.WR1",
        f"P_X/{kind}_type",
        bounded(kind),
        good={"both": (0, 3), "lower_alone": (1, None), "neither": (None, None)},
        bad={"upper_alone": (None, 3), "upper_zero_alone": (None, 0)},
    )
    tabulate(
        f"{kind}_type.WR2",
        f"P_X/{kind}_type",
        bounded(kind),
        good={"zero": (0, 3), "absent": (None, None)},
        bad={"negative": (-1, 3), "negative_alone": (-1, None)},
    )


@fails(ORDER, {(ORDER, "P_X/set_type")})
def inner_aggregate_reversed(f):
    property_x(f, f.aggregate_type("list", f.aggregate_type("set", bounds=(3, 2))))


def subsets(f, entry):
    bounds, subset_sizes = entry
    property_x(f, f.aggregate_type("set_with_subset_constraint", bounds=bounds, flags=subset_sizes))


tabulate(
    f"{SUBSETS}.WR1",
    f"P_X/{SUBSETS}",
    subsets,
    good={"equal": ((2, 5), (2, 2))},
    bad={"reversed": ((2, 5), (2, 1))},
    undecided={"no_minimum": ((2, 5), (None, 1)), "no_maximum": ((2, 5), (2, None))},
)
tabulate(
    f"{SUBSETS}.WR2",
    f"P_X/{SUBSETS}",
    subsets,
    good={"equal": ((2, 5), (1, 5)), "no_bound": ((2, None), (1, 6)), "no_maximum": ((2, 5), (1, None))},
    bad={"larger": ((2, 5), (1, 6))},
)
tabulate(
    f"{SUBSETS}.WR3",
    f"P_X/{SUBSETS}",
    subsets,
    good={"equal": ((2, 5), (2, 4)), "no_bound": ((None, 5), (3, 4)), "no_minimum": ((2, 5), (None, 4))},
    bad={"larger": ((2, 5), (3, 4))},
)
