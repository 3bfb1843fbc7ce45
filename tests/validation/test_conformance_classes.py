"""Expected classes are read from the entity lists of IEC 61360-5, B.3."""

import json

import pytest

from tests.builder import File


def nested(f, depth):
    return f.aggregate_type("list", nested(f, depth - 1)) if depth else f.int_type()


CONTENT = {
    "plain dictionary": (1, lambda f: f.item_class("A"), (1, 2, 3, 4, 5, 6, 7, 11)),
    "references only": (1, lambda f: f.property_bsu("P"), (1, 2, 3, 4, 5, 6, 7, 10, 11)),
    "feature class": (1, lambda f: f.item_class("A", entity="feature_class"), (2, 3, 4, 5, 6, 7, 11)),
    "case-of in edition 1": (1, lambda f: f.case_of("A", ["B"]), (2, 3, 4, 5, 6, 7, 11)),
    "case-of in edition 2": (2, lambda f: f.case_of("A", ["B"]), (1, 2, 3, 4, 5, 6, 7, 11)),
    "aggregates two deep": (1, lambda f: f.prop("P", domain=nested(f, 2)), (1, 3, 4, 6, 7, 11)),
    "aggregates three deep": (1, lambda f: f.prop("P", domain=nested(f, 3)), (1, 3, 6, 11)),
    "view range": (
        1,
        lambda f: f.add("VIEW_CONTROL_VARIABLE_RANGE", f.property_bsu("P"), 1, 2),
        (3, 4, 6, 7, 11),
    ),
    "foreign entity": (1, lambda f: f.add("RDB_TABLE_CONTENT"), ()),
}


@pytest.mark.parametrize("name", CONTENT)
def test_classes_that_the_content_fits(load, name):
    edition, build, fits = CONTENT[name]
    f = File(edition=edition)
    build(f)
    conformance = load(f).inputs[0].conformance
    assert (conformance.fits, conformance.declared, conformance.agrees) == (fits, None, None)


@pytest.mark.parametrize(
    ("declared", "agrees", "words"),
    [
        ("3", True, "and rightly declares 3"),
        ("2", False, "but declares 2, which has no entity_instance_type_for_aggregate"),
    ],
)
def test_the_declared_class_is_compared_in_every_report(load, declared, agrees, words):
    f = File(edition=1)
    f.prop("P", domain=nested(f, 1))
    f.add("LIBRARY_IIM_IDENTIFICATION", None, "IS", "ISO13584_25_IEC61360_5", 2003, declared, None, ())
    report = load(f).validate()
    (stated,) = json.loads(report.render("json"))["conformance_classes"]
    assert (stated["fits"], stated["declared"], stated["agrees"]) == ([3, 4, 6, 7, 11], declared, agrees)
    assert words in report.render("text") and words in report.render("html")
