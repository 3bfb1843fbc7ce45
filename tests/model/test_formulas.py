"""The constraint formulas of IEC 61360-1, 22.4."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plib_rdf.model.formulas import parse_constraint
from plib_rdf.model.records import Record
from plib_rdf.schema import SCHEMA


def parsed(text, **options):
    return parse_constraint(text, 7, lambda id: Record("class_bsu", {"code": id}, 7), **options)


def closed(low, high, **more):
    return {"min_value": low, "min_inclusive": True, "max_value": high, "max_inclusive": True} | more


READABLE = {
    "enum_constraint (red, yellow,green)": ("enumeration", {"subset": ["red", "yellow", "green"]}),
    "ENUM_CONSTRAINT({01,2})": ("enumeration", {"subset": ["01", "2"]}),
    """enum_constraint("a, b", 'it''s', red (dark), 1")""": (
        "enumeration",
        {"subset": ["a, b", "it's", "red (dark)", '1"']},
    ),
    "string_pattern_constraint([A-Z]{2,3}(-[0-9]+)?)": (
        "string_pattern",
        {"pattern": "[A-Z]{2,3}(-[0-9]+)?"},
    ),
    'string_pattern_constraint(" a|b")': ("string_pattern", {"pattern": " a|b"}),
    "string_range_constraint(1, 17)": ("string_size", {"min_length": 1, "max_length": 17}),
    "range_constraint(1, 4)": ("range", closed(1, 4)),
    " range_constraint(\n-1,\n2.5E1\n); ": ("range", closed(-1.0, 25.0)),
    "range_constraint(0, 3, FALSE)": ("range", closed(0, 3, min_inclusive=False)),
    "range_constraint(0, 3, , false, False)": ("range", closed(0, 3, max_inclusive=False)),
    "range_constraint(0, 3, TRUE, TRUE, TRUE)": ("range", closed(0, 3, complement=True)),
    "range_constraint(1/4, '1,5')": ("range", closed(0.25, 1.5)),
    "range_constraint(?, 9)": ("range", {"max_value": 9, "max_inclusive": True}),
    # Judging the order of the bounds is for the shapes.
    "range_constraint(4, 1)": ("range", closed(4, 1)),
    "cardinality_constraint(1, ?)": ("cardinality", {"bound_1": 1, "bound_2": None}),
    "subtype_constraint(S.CIRCLE, S.LINE)": ("entity_subtype", {"subtype_names": ["S.CIRCLE", "S.LINE"]}),
}


@pytest.mark.parametrize("text", READABLE)
def test_formula(text):
    kind, attributes = READABLE[text]
    record = parsed(text)
    assert (record.entity, record.line) == (f"{kind}_constraint", 7)
    # 1 equals 1.0, but range_constraint.WR2 tells them apart.
    assert {name: repr(each) for name, each in record.attributes.items()} == {
        name: repr(each) for name, each in attributes.items()
    }
    assert record.attributes.keys() <= SCHEMA.entities[record.entity].attributes.keys()


def test_classes_are_resolved_by_the_caller():
    record = parsed("subclass_constraint(0112/2///61987#ABA395, ABA436)")
    assert [each.text("code") for each in record.members("subclasses")] == ["0112/2///61987#ABA395", "ABA436"]


def test_the_caller_may_type_the_values():
    assert parsed("enum_constraint(1, 2)", value=int).get("subset") == [1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "P = U * I",
        "sqrt(4)",
        "enum_constraint()",
        "enum_constraint(a,,b)",
        "enum_constraint('a, b)",
        "enum_constraint(a) AND enum_constraint(b)",
        "string_pattern_constraint()",
        "string_pattern_constraint(a) AND string_range_constraint(1, 2)",
        "string_range_constraint(1)",
        "string_range_constraint(1.5, 2)",
        "range_constraint(1)",
        "range_constraint(1, 2",
        "range_constraint(a, b)",
        "range_constraint(1, 2, maybe)",
        "range_constraint(1,5, 2,5)",
        "range_constraint(1/0, 2)",
        "range_constraint(0, 1e999)",
        "range_constraint(1, 2, T, T, T, T)",
    ],
)
def test_anything_else_is_no_constraint(text):
    assert parsed(text) is None


@settings(max_examples=60)
@given(st.lists(st.text(min_size=1), min_size=1, max_size=4))
def test_any_quoted_values_come_back(values):
    quoted = ", ".join('"' + each.replace('"', '""') + '"' for each in values)
    assert parsed(f"enum_constraint({quoted})").get("subset") == values


@settings(max_examples=200)
@given(st.sampled_from(sorted({text.partition("(")[0] for text in READABLE})), st.text("01.,e/?'\"(){} T-"))
def test_any_arguments_give_a_constraint_or_nothing(name, inside):
    record = parsed(f"{name}({inside})")
    assert record is None or SCHEMA.entities[record.entity].is_a("domain_constraint")
