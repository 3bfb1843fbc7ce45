"""The patterns of IEC 61360-1, clause 24, from the cells of a parcel to the graph, the rules and `show`."""

import pytest

import plib_rdf
from tests.parcel_builder import element, prop, sheet, write_csvs
from tests.support import faults


def item(code, name, superclass="XAA001", **cells):
    return element(code, name, P010=superclass, P011="ITEM_CLASS", **cells)


def aircraft(folder, formula="range_constraint(1, 4)", subject="XAE001", jet_lists=""):
    """It has one to four engines, each a jet or a propeller, and a colour."""
    engines = {"P020": "DEPENDENT_P_DET", "P028": "{XAE001,XAE002}"}
    sheets = [
        sheet(
            "class",
            item("XAA001", "machine", "UNIVERSE"),
            item("XAA002", "aircraft", P014="{XAE003,XAE004,XAE005}", P230="{XAR001}"),
            item("XAA003", "jet"),
            item("XAA004", "propeller"),
            item("XAA005", "airliner", "XAA002", P014=jet_lists),
        ),
        sheet(
            "property",
            prop("XAE001", "INT_TYPE", "number of engines", P020="CONDITION_DET"),
            prop("XAE002", "ENUM_CODE_TYPE(XAL001)", "kind of engine", P020="CONDITION_DET"),
            prop("XAE003", "LIST(0,?) OF CLASS_REFERENCE_TYPE(XAA003)", "jets", **engines),
            prop("XAE004", "LIST(0,?) OF CLASS_REFERENCE_TYPE(XAA004)", "propellers", **engines),
            prop("XAE005", name="CO#2082 label"),
        ),
        sheet("list", element("XAL001", P043="{XAV001,XAV002}")),
        sheet("term", element("XAV001", "jet", P025_1="J"), element("XAV002", "propeller", P025_1="P")),
        sheet(
            "relation", element("XAR001", P200="PREDICATION", P210="CONSTRAINT", P201=subject, P204=formula)
        ),
    ]
    return plib_rdf.read(write_csvs(folder, sheets))


def test_a_sound_parcel(tmp_path):
    dictionary = aircraft(tmp_path)
    assert faults(dictionary) == set()
    airliner, jets = dictionary.describe("airliner"), dictionary.describe("jets").facts
    assert airliner.facts["Constraints"] == ["XAE001 (number of engines): >= 1, <= 4"]
    assert [row["code"] for row in airliner.properties] == [f"XAE00{n}" for n in range(1, 6)]
    assert jets["Counted by"] == ["XAE001 (number of engines)"]
    assert (jets["Chosen by"], jets["Choices"]) == (["XAE002 (kind of engine)"], ["XAA003 (jet)"])
    assert dictionary.describe("XAE005").name == "CO₂ label"


def test_a_used_condition_is_told_from_an_imported_property(tmp_path):
    dictionary = aircraft(tmp_path)
    for code, origin in (("XAA002", "condition"), ("XAA005", "inherited")):
        row = dictionary.describe(code).properties[0]
        assert (row["code"], row["origin"], row["from"]) == ("XAE001", origin, "XAA002")


def test_a_subclass_may_list_a_condition_that_is_only_used_above_it(tmp_path):
    assert faults(aircraft(tmp_path, jet_lists="{XAE001}")) == set()


@pytest.mark.parametrize(
    ("formula", "subject", "rules"),
    [
        ("enum_constraint(J)", "XAE002", set()),
        ("enum_constraint(R)", "XAE002", {"integrity_constraint.WR1"}),
        ("cardinality_constraint(1, 4)", "XAE003", set()),
        ("string_range_constraint(1, 4)", "XAE001", {"integrity_constraint.WR1"}),
        ("range_constraint(4, 1)", "XAE001", {"range_constraint.WR1"}),
        ("n <= 4", "XAE001", {"relation.formula_readable"}),
    ],
)
def test_formulas_are_judged_against_their_property(tmp_path, formula, subject, rules):
    assert {rule for rule, _ in faults(aircraft(tmp_path, formula, subject))} == rules
