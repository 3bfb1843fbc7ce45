"""The rules of IEC 61360-5 Annex D, for files that declare library integrated information model 25."""

from tests.builder import LONG_FORM_SCHEMA
from tests.rule_cases.holders import property_x
from tests.rule_cases.registry import fails, passes, tabulate, unknown

REFERENCE = "allowed_reference_to_liim_25_rule.WR1"
ENTITIES = "allowed_entity_instance_type_in_liim_25_rule.WR1"
LANGUAGES = "allowed_language_assignment_rule.WR1"
NESTING = "nesting_level_aggregate_limit_rule.WR1"
DECLARATION = "-/library_iim_identification"
# The model is built on edition 1, which alone has the declaring entity.
LIBRARY = {"edition": 1, "schema": LONG_FORM_SCHEMA}
PRODUCT = "PRODUCT_DEFINITION_SCHEMA.PRODUCT"
EN_DE = {"en": "screw", "de": "Schraube"}


def declare(f, application="2", status="IS", name="ISO13584_25_IEC61360_5", protocols=()):
    f.add("LIBRARY_IIM_IDENTIFICATION", None, status, name, 2004, application, None, protocols)


def status(f, text):
    declare(f, status=text)


def conformance_class(f, text):
    declare(f, text)


def by_text(*texts):
    return {text: text for text in texts}


tabulate(
    REFERENCE,
    DECLARATION,
    status,
    good=by_text("WD", "CD", "DIS", "FDIS", "IS", "TS", "PAS", "ITA"),
    bad={"unlisted": "DRAFT", "lower_case": "is"},
    **LIBRARY,
)
tabulate(
    REFERENCE,
    DECLARATION,
    conformance_class,
    good=by_text("2", "3", "4", "5", "6", "7", "10", "11"),
    bad=by_text("1", "8", "9", "12", "20") | {"absent": None},
    **LIBRARY,
)

HTTP = {
    "entity": "HTTP_PROTOCOL",
    "body_id": "IAB",
    "body": "Internet Architecture Board",
    "name": "HTTP",
    "preferred": "Hypertext Transfer Protocol",
    "short": "RFC2616",
}
LATIN_1 = {
    "entity": "STANDARD_DATA_PROTOCOL",
    "body_id": "ISO",
    "body": "International Organisation for Standardization",
    "name": "ISO_8859_1",
    "preferred": "Latin alphabet No 1",
    "short": "ISO 8859-1",
}


def protocol(f, entity, body_id, body, name, preferred, short):
    organization = f.add("ORGANIZATION", body_id, body, "standards body")
    rfc = [2616] if entity == "HTTP_PROTOCOL" else []
    return f.add(entity, organization, None, name, "001", None, f.names(preferred, short=short), None, *rfc)


def http(f, changes):
    declare(f, protocols=[protocol(f, **HTTP | changes)])


def latin_1(f, changes):
    declare(f, protocols=[protocol(f, **LATIN_1 | changes)])


# The protocol functions are two-valued, so an absent value fails too.
WRONG_IN_ANY_PROTOCOL = {
    "other_body_id": {"body_id": "W3C"},
    "no_body_id": {"body_id": None},
    "other_body": {"body": "Another body"},
    "other_name": {"name": "FTP"},
    "other_preferred_name": {"preferred": "Another protocol"},
    "no_short_name": {"short": None},
}
tabulate(
    REFERENCE,
    DECLARATION,
    http,
    good={"plain": {}, "secure": {"name": "HTTPS"}, "text_after_the_number": {"short": "RFC2616 bis"}},
    bad=WRONG_IN_ANY_PROTOCOL
    | {
        "other_entity": {"entity": "STANDARD_DATA_PROTOCOL"},
        "three_digits": {"short": "RFC261"},
        "blank_before_the_number": {"short": "RFC 2616"},
        "text_before_rfc": {"short": "IAB RFC2616"},
        "one_translation_without_a_number": {
            "preferred": dict.fromkeys(EN_DE, HTTP["preferred"]),
            "short": {"en": "RFC2616", "de": "HTTP"},
        },
    },
    **LIBRARY,
)
tabulate(
    REFERENCE,
    DECLARATION,
    latin_1,
    good={"plain": {}, "subtype_of_the_entity": {"entity": "HTTP_PROTOCOL"}},
    bad=WRONG_IN_ANY_PROTOCOL
    | {"other_entity": {"entity": "NON_STANDARD_DATA_PROTOCOL"}, "other_part": {"short": "ISO 8859-15"}},
    **LIBRARY,
)


@passes(REFERENCE, **LIBRARY)
def both_protocols(f):
    declare(f, protocols=[protocol(f, **HTTP), protocol(f, **LATIN_1)])


@fails(REFERENCE, {(REFERENCE, DECLARATION)}, **LIBRARY)
def one_of_two_protocols_is_wrong(f):
    declare(f, protocols=[protocol(f, **HTTP), protocol(f, **LATIN_1 | {"name": "UTF_8"})])


@passes(REFERENCE, **LIBRARY)
def wrong_protocol_that_the_declaration_does_not_list(f):
    protocol(f, **HTTP | {"name": "FTP"})
    declare(f)


ALLOWED_ENTITIES = {
    "REPRESENTATION_SCHEMA": "REPRESENTATION REPRESENTATION_CONTEXT REPRESENTATION_ITEM",
    "GEOMETRY_SCHEMA": "GEOMETRIC_REPRESENTATION_CONTEXT PLACEMENT",
    "DATE_TIME_SCHEMA": "DATE DATE_AND_TIME LOCAL_TIME CALENDAR_DATE ORDINAL_DATE WEEK_OF_YEAR_AND_DAY_DATE",
    "PERSON_ORGANIZATION_SCHEMA": "PERSON ORGANIZATION ADDRESS",
    "ISO13584_EXTERNAL_FILE_SCHEMA": (
        "PROGRAM_REFERENCE REPRESENTATION_REFERENCE PROPERTY_VALUE_EXTERNAL_ITEM"
    ),
}


def entity_type(f, names):
    declare(f)
    property_x(f, f.entity_instance_type(*names))


tabulate(
    ENTITIES,
    "P_X/entity_instance_type",
    entity_type,
    good={
        name.lower(): [f"{schema}.{name}"]
        for schema, names in ALLOWED_ENTITIES.items()
        for name in names.split()
    }
    | {"long_form": [f"{LONG_FORM_SCHEMA}.PERSON"], "one_is_enough": [PRODUCT, "DATE_TIME_SCHEMA.DATE"]},
    bad={
        "product": [PRODUCT],
        "product_in_long_form": [f"{LONG_FORM_SCHEMA}.PRODUCT"],
        "no_name": [],
        "misprint_of_the_listing": ["DATE_TIME_SCHEMA.CALENDAR_TIME"],
        "longer_name": ["PERSON_ORGANIZATION_SCHEMA.PERSON_AND_ORGANIZATION"],
    },
    **LIBRARY,
)


@passes(ENTITIES, **LIBRARY)
def aggregate_of_placements(f):
    declare(f)
    names = ["GEOMETRY_SCHEMA.PLACEMENT", "GEOMETRY_SCHEMA.AXIS1_PLACEMENT"]
    property_x(f, f.aggregate_type("list", f.data_type("axis1_placement_type", names)))


@fails(ENTITIES, {(ENTITIES, "P_X/entity_instance_type")}, **LIBRARY)
def aggregate_of_products(f):
    declare(f)
    property_x(f, f.aggregate_type("list", f.entity_instance_type(PRODUCT)))


@passes(LANGUAGES, variant="no_language", **LIBRARY)
@passes(LANGUAGES, variant="global_language", language="en", **LIBRARY)
def plain_names(f):
    declare(f)
    f.item_class("X")


@passes(LANGUAGES, variant="alone", **LIBRARY)
@fails(
    LANGUAGES,
    {(LANGUAGES, "-/global_language_assignment")},
    variant="and_global_language",
    language="en",
    **LIBRARY,
)
def translated_names(f):
    declare(f)
    f.item_class("X", name=EN_DE)


def nested(f, depth):
    """A list of sets of bags of arrays, cut off at `depth`."""
    domain = f.int_type()
    for kind in reversed(["list", "set", "bag", "array"][:depth]):
        domain = f.aggregate_type(kind, domain)
    return domain


def nesting(f, entry):
    application, depth = entry
    declare(f, application)
    property_x(f, nested(f, depth))


tabulate(
    NESTING,
    "P_X/list_type",
    nesting,
    good={f"depth_{depth}_in_class_{number}": (number, depth) for number in "47" for depth in (1, 2)}
    | {f"depth_3_in_class_{number}": (number, 3) for number in ("2", "3", "5", "6", "10", "11")},
    bad={f"depth_{depth}_in_class_{number}": (number, depth) for number in "47" for depth in (3, 4)},
    **LIBRARY,
)


@unknown(NESTING, {(REFERENCE, DECLARATION)}, **LIBRARY)
def no_conformance_class(f):
    nesting(f, (None, 3))


def undeclared(f):
    """Breaks all four rules, were they to apply."""
    protocol(f, **HTTP | {"name": "FTP"})
    property_x(f, nested(f, 3), name=EN_DE)
    f.prop("Y", domain=f.entity_instance_type(PRODUCT))


def another_model_declared(f):
    undeclared(f)
    declare(f, "4", "DRAFT", "ISO13584_24_2")


for rule in (REFERENCE, ENTITIES, LANGUAGES, NESTING):
    passes(rule, language="en", variant="edition_2")(undeclared)
    passes(rule, language="en", variant="schema_name_alone", **LIBRARY)(undeclared)
    passes(rule, language="en", **LIBRARY)(another_model_declared)
