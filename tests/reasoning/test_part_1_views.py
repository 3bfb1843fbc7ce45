"""What a dictionary implies by the patterns of IEC 61360-1, clauses 21, 22 and 24."""

import pytest

import plib_rdf
from tests.builder import File
from tests.part_1_cases import (
    BLOCKS,
    HEAD,
    TIP,
    block,
    by_code,
    by_name,
    choices,
    condition,
    data_type,
    item,
    listed,
    many,
    part,
    prop,
    turtle,
)  # fmt: skip
from tests.support import PLIB

# A screw has a torque, at a speed, at a temperature.
CHAIN = {
    "AAA002": item("screw", "AAA001", ["AAE005"]),
    "AAA004": item("wood screw", "AAA002"),
    "AAE005": prop("torque", conditions=["AAE006"]),
    "AAE006": condition("speed", conditions=["AAE007"]),
    "AAE007": condition("temperature"),
}


def links(dictionary, path):
    query = f"PREFIX plib: <{PLIB}> SELECT ?a ?b {{ ?a ^plib:code/{path}/plib:code ?b }}"
    return {(row["a"], row["b"]) for row in dictionary.query(query)}


def of(code, pairs):
    return {second for first, second in pairs if first == code}


@pytest.mark.parametrize("reasoner", ["sparql", "owlrl"])
def test_conditions_apply_by_being_used(load, reasoner):
    dictionary = load(turtle(CHAIN), reasoner=reasoner)
    applicable = links(dictionary, "plib:knownApplicableProperty")
    assert of("AAA003", applicable) == {"AAE001", "AAE002"}
    for code in ("AAA002", "AAA004"):
        assert of(code, applicable) == {"AAE001", "AAE002", "AAE005", "AAE006", "AAE007"}
    assert of("AAA002", links(dictionary, "plib:describedBy")) == {"AAE005"}


def test_in_part_21_a_condition_has_to_be_listed(load):
    f = File()
    f.prop("P", depends_on=["C"])
    f.item_class("ROOT", described_by=["P"])
    assert links(load(f), "plib:knownApplicableProperty") == {("ROOT", "P")}


@pytest.mark.parametrize("reasoner", ["sparql", "owlrl"])
def test_the_constraint_of_a_relation_binds_subclasses_but_the_relation_is_not_inherited(load, reasoner):
    dictionary = load(turtle({}), reasoner=reasoner)
    constrained = links(dictionary, "plib:knownPropertyConstraint/plib:constrainedProperty")
    assert constrained == {(code, "AAE002") for code in ("AAA001", "AAA002", "AAA003")}
    assert links(dictionary, "plib:applicableRelation") == {("AAA001", "AAR001")}


@pytest.mark.parametrize(
    "changes",
    [{"AAA001": {"applicableRelation": None}}, {"AAR001": {"role": '"arrow"'}}],
    ids=["unlisted", "arrow"],
)
def test_other_relations_bind_no_class(load, changes):
    assert links(load(turtle(changes)), "plib:knownPropertyConstraint/plib:constrainedProperty") == set()


def test_blocks_are_seen_through_collections_and_named_types(load):
    f = File()
    f.prop("ONE", domain=f.class_reference_type("PART"))
    parts = f.named_type("T", definition=f.aggregate_type("list", f.class_reference_type("PART")))
    f.prop("MANY", domain=f.type_reference(parts))
    f.prop("PLAIN")
    assert links(load(f), "plib:blockClass") == {("ONE", "PART"), ("MANY", "PART")}


def test_only_a_plain_whole_number_counts_and_only_a_block(load):
    changes = {
        "AAE004": condition("number of heads", data_type("IntType")),
        "AAE005": condition("speed", data_type("IntMeasureType")),
        "AAE006": condition("grade", listed("NonQuantitativeIntType", "AAL009")),
        "AAE007": condition("ratio", data_type("RealType")),
        "AAE008": prop("heads", many(block(HEAD)), ["AAE004", "AAE005", "AAE006", "AAE007"]),
        "AAE009": prop("remark", conditions=["AAE004"]),
    }
    assert links(load(turtle(changes)), "plib:countedBy") == {("AAE008", "AAE004")}


def test_blocks_chosen_by_name(load):
    dictionary = load(turtle(by_name("Head", "tip")))
    assert links(dictionary, "plib:chosenBy") == {("AAE011", "AAE010"), ("AAE012", "AAE010")}
    assert links(dictionary, "plib:blockChoice") == {("AAE011", HEAD), ("AAE012", TIP)}
    assert links(dictionary, "plib:selectsBlock") == {("BCV000", HEAD), ("BCV001", TIP)}


def test_subclasses_of_a_block_chosen_by_name_or_fixed_value(load):
    fixed = part("ClassValueAssignment", superClassDefinedProperty="<AAE010>", assignedValue='"1"')
    changes = by_name("flat head", "round") | {
        "AAA012": item("flat head", HEAD),
        "AAA013": item("domed head", HEAD, classConstantValue=fixed),
        "AAA014": item("square head", HEAD),
    }
    assert links(load(turtle(changes)), "plib:blockChoice") == {("AAE011", "AAA012"), ("AAE011", "AAA013")}


def test_a_condition_whose_values_name_no_block_chooses_nothing(load):
    assert links(load(turtle(by_name("wet", "dry"))), "(plib:chosenBy|plib:blockChoice)") == set()


def test_a_condition_narrows_a_list_of_class_codes(load):
    dictionary = load(turtle(by_code([HEAD, f"0112/2///61360_4#{TIP}", "AAA003"], [HEAD, TIP])))
    assert links(dictionary, "plib:chosenBy") == {("AAE011", "AAE010")}
    assert links(dictionary, "plib:blockChoice") == {("AAE011", HEAD), ("AAE011", TIP)}


@pytest.mark.parametrize(
    ("code", "found"),
    [
        (HEAD, True),
        (f"112-2---61360_4#01-{HEAD}##1", True),
        (f"0112/2///61360_4#{HEAD}#002", False),
        (f"0112/2///61987#{HEAD}", False),
        ("AAE001", False),
    ],
)
def test_a_listed_code_names_the_class_of_that_supplier_and_version(load, code, found):
    changes = (
        BLOCKS | choices("AAL002", code) | {"AAE011": prop("end", listed("EnumReferenceType", "AAL002"))}
    )
    assert links(load(turtle(changes)), "plib:blockChoice") == ({("AAE011", HEAD)} if found else set())


def test_the_counters_of_eclass_segment_50(corpus):
    dictionary = plib_rdf.read(corpus / "eclass_xml" / "ECLASS16_0_ASSET_EN_SG_50.xml")
    assert links(dictionary, "plib:countedBy") == {
        ("ABI500", "ABH990"),
        ("ABI501", "ABH991"),
        ("ABI502", "ABH992"),
        ("ABI503", "ABH993"),
        ("ABI504", "ABI003"),
    }
    assert of("ABI505", links(dictionary, "plib:blockClass")) == {"AHF584"}


def test_the_counters_of_iec_61987(corpus):
    dictionary = plib_rdf.read(sorted((corpus / "parcel").glob("File2_*.csv")))
    assert links(dictionary, "plib:countedBy") == {
        ("ABA036", "ABA033"),
        ("ABA050", "ABA082"),
        ("ABA090", "ABA068"),
    }


def test_a_code_without_a_version_names_the_latest_class(load):
    changes = (
        BLOCKS | choices("AAL002", HEAD) | {"AAE011": prop("end", listed("EnumReferenceType", "AAL002"))}
    )
    later = f':C_{HEAD}-v10 a plib:ClassBSU ; plib:code "{HEAD}" ; plib:version "010" ; '
    later += "plib:definedBy :supplier ."
    rows = load(turtle(changes) + later).query(f"SELECT ?class {{ ?property <{PLIB}blockChoice> ?class }}")
    assert [row["class"].rpartition("/")[2] for row in rows] == [f"C_{HEAD}-v10"]
