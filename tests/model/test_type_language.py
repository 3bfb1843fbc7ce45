"""The notation of IEC 61360-1, 10.4."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plib_rdf.model.type_language import (
    Aggregate,
    Basic,
    Enumeration,
    Level,
    TypeSyntaxError,
    innermost,
    parse_type,
    split_members,
)
from plib_rdf.schema import SCHEMA

REAL, CODE = Basic("real_type"), Basic("non_quantitative_code_type")
IRDI = "0112/2///61987#ABA426"
# Every simple type that 10.4.2 names.
SIMPLE = {
    **{
        name: f"{name.lower()}_type"
        for name in (
            "BOOLEAN BINARY STRING TRANSLATABLE_STRING NON_TRANSLATABLE_STRING IRDI_STRING ICID_STRING URI "
            "HTML5 NUMBER INT INT_MEASURE INT_CURRENCY RATIONAL RATIONAL_MEASURE REAL REAL_MEASURE "
            "REAL_CURRENCY"
        ).split()
    },
    "DATE": "date_data_type",
    "TIME": "time_data_type",
    "DATE_TIME": "date_time_data_type",
    "ISO_29002_IRDI": "iso_29002_irdi_string_type",
    "INTEGER": "int_type",
}
OTHERS = {
    f"CLASS_REFERENCE_TYPE({IRDI})": Basic("class_reference_type", (IRDI,)),
    "class_instance ( C2 )": Basic("class_reference_type", ("C2",), is_owned=True),
    "NAMED_TYPE(T1)": Basic("named_type", ("T1",)),
    "REAL_CURRENCY_TYPE(EUR)": Basic("real_currency_type", ("EUR",)),
    "LOB(here, image, png, base64)": Basic("large_object_type", ("here", "image", "png", "base64")),
    "AXIS1_PLACEMENT_2D": Basic("axis1_placement_type"),
    "AXIS2_PLACEMENT_3D((a,b,c),(d,e,f))": Basic("axis2_placement_3d_type", ("(a,b,c)", "(d,e,f)")),
    "NON_QUANTITATIVE_CODE_TYPE": Enumeration(CODE),
    f"ENUM_CODE_TYPE({IRDI})": Enumeration(CODE, IRDI),
    'enum_code(E1 (a, OF, "b,c", red (dark), 1/2"))': Enumeration(
        CODE, "E1", ("a", "OF", "b,c", "red (dark)", '1/2"')
    ),
    "ENUM_INT_TYPE(E1(1,2))": Enumeration(Basic("non_quantitative_int_type"), "E1", ("1", "2")),
    "ENUM_REAL_MEASURE_TYPE(E1)": Enumeration(Basic("real_measure_type"), "E1"),
    "ENUM_ RATIONAL_TYPE(E1)": Enumeration(Basic("rational_type"), "E1"),
    "ENUM_BOOLEAN(E1)": Enumeration(Basic("boolean_type"), "E1"),
    "ENUM_INSTANCE_TYPE(E1)": Enumeration(Basic("enum_reference_type", is_owned=True), "E1"),
    "LEVEL_TYPE(Min, MAX) of real": Level(("min", "max"), REAL),
    "BAG OF REAL": Aggregate("bag_type", (None, None), REAL),
    "SET[1:3]OF REAL": Aggregate("set_type", (1, 3), REAL),
    "UNIQUE_LIST(0,?) OF REAL": Aggregate("list_type", (0, None), REAL, is_unique=True),
    "OPTIONAL_ARRAY(-1,1) OF REAL": Aggregate("array_type", (-1, 1), REAL, has_gaps=True),
    "UNIQUE_OPTIONAL_ARRAY(1,2) OF REAL": Aggregate("array_type", (1, 2), REAL, True, True),
    "CONSTRAINED_SET(1,?,2,3) OF REAL": Aggregate("set_with_subset_constraint_type", (1, None, 2, 3), REAL),
    "LIST(1,?) OF LEVEL(MIN,NOM,TYP,MAX) OF REAL_MEASURE_TYPE": Aggregate(
        "list_type", (1, None), Level(("min", "nom", "typ", "max"), Basic("real_measure_type"))
    ),
}


def test_simple_types_in_every_spelling():
    for name, entity in SIMPLE.items():
        assert entity in SCHEMA.entities
        for spelling in (name, f"{name}_TYPE", f" {name.lower().replace('_', ' ')} type "):
            assert parse_type(spelling) == Basic(entity)


@pytest.mark.parametrize("text", OTHERS)
def test_types_with_brackets(text):
    assert parse_type(text) == OTHERS[text]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "missing"),
        ("LIST(1,?) OF", "missing"),
        ("FLOAT", "FLOAT is no type"),
        ("LIST(1,?)", "followed by OF"),
        ("LIST(1,? OF REAL", "not closed"),
        ("LIST(1) OF REAL", "takes 2 bounds"),
        ("LIST(a,b) OF REAL", "takes 2 bounds"),
        ("LEVEL(LOW) OF REAL", "MIN, NOM"),
        ("REAL OF INT", "holds no other"),
        ("REAL(3)", "does not take"),
        ("CLASS_REFERENCE_TYPE", "one identifier"),
        ("CLASS_REFERENCE(C1) x", "cannot follow"),
        ("ENUM_CODE(a,b)", "takes a value list"),
        ("ENUM_CODE(E1(a,,b))", "takes a value list"),
        pytest.param("SET OF " * 5000 + "REAL", "nested deeper", id="deep"),
    ],
)
def test_what_is_no_type_says_why(text, cause):
    with pytest.raises(TypeSyntaxError, match=cause):
        parse_type(text)


@given(st.lists(st.tuples(st.integers(0, 9), st.none() | st.integers(0, 9)), max_size=6), st.booleans())
def test_nested_lists_keep_their_bounds(bounds, is_lower):
    text = "".join(f"LIST( {low} ,{'?' if high is None else high}) OF " for low, high in bounds) + "REAL"
    parsed = parse_type(text.lower() if is_lower else text)
    assert innermost(parsed) == REAL
    for expected in bounds:
        assert parsed.bounds == expected
        parsed = parsed.value_type


@given(st.lists(st.sampled_from([*'(){}[],"?1 _', "LIST", " OF ", "ENUM_INT", "LEVEL", "MIN", "REAL", "é"])))
def test_any_text_is_a_known_type_or_is_refused(pieces):
    with contextlib.suppress(TypeSyntaxError):
        single = innermost(parse_type("".join(pieces)))
        assert getattr(single, "value_type", single).entity in SCHEMA.entities


@given(st.lists(st.text('ab,(){}" '), min_size=1))
def test_quoted_members_are_never_cut(members):
    quoted = ['"' + each.replace('"', '""') + '"' for each in members]
    assert split_members(", ".join(quoted)) == quoted
