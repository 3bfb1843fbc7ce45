"""A dictionary with every kind of data type and constraint, and products that pass or break each check.

A case is the class, the values, and the pairs of rule and property that the standard's clause leads to.
"""

from tests.builder import File
from tests.parcel_builder import element, prop, sheet, write_csvs

IRDI = "0999/1///TEST#{}#001".format


def dictionary():
    f = File()
    millimetre, hertz = f.unit("METRE", "MILLI"), f.unit("HERTZ")
    types = {
        "LENGTH": f.real_measure_type(millimetre),
        "HEAT": f.real_measure_type(f.unit("DEGREE_CELSIUS")),
        "COUNT": f.int_type(),
        "STEPS": f.int_measure_type(millimetre),
        "FORMATTED": f.real_type(value_format="NR2..2.1"),
        "LETTERS": f.string_type(value_format="A..3"),
        "SEALED": f.boolean_type(),
        "MADE": f.string_type("date_data_type"),
        "TITLE": f.string_type("translatable_string_type", constraints=[f.string_size(None, 5)]),
        "TAG": f.string_type("non_translatable_string_type", constraints=[f.pattern(r"[A-Z]\d+")]),
        "COLOUR": f.code_list("RED", "GREEN", "007"),
        "GRADE": f.int_list(1, 2, 3),
        "THREAD": f.code_list("METRIC", "INCH"),
        "SPAN": f.level_type(("MIN", "NOM", "TYP", "MAX"), f.real_measure_type(millimetre)),
        "LIMITS": f.level_type(("MIN", "MAX"), f.real_measure_type(millimetre)),
        "SIZES": f.aggregate_type("list", f.int_type(), (2, 3)),
        "SHADES": f.aggregate_type("set", f.code_list("B", "A"), (0, None)),
        "ORDER": f.aggregate_type("list", f.string_type(), (0, None)),
        "CORNERS": f.aggregate_type("array", f.int_type(), (1, 2)),
        "PART": f.class_reference_type("PART"),
        "PLACE": f.entity_instance_type("GEOMETRY_SCHEMA.PLACEMENT"),
        "OLD": f.int_type(),
    }
    for code, domain in types.items():
        deprecated = {"is_deprecated": True, "is_deprecated_interpretation": "gone"} if code == "OLD" else {}
        f.prop(code, domain=domain, name=f"the {code.lower()}", **deprecated)
    f.prop("FREQ", domain=f.real_measure_type(hertz), kind="condition_det")
    f.prop("LOSS", domain=f.real_type(), depends_on=["FREQ"])
    f.prop("PITCH", domain=f.real_type())
    f.prop("FAMILY", domain=f.code_list("BOLT", "NUT"))
    f.prop("WHEELS", domain=f.int_type(), kind="condition_det")
    f.prop("WHEEL", domain=f.class_reference_type("PART"), depends_on=["WHEELS"])
    kinds = f.add(
        "VALUE_DOMAIN", [f.dic_value("B", "bolt"), f.dic_value("N", "nut")], None, None, (), None, None
    )
    f.prop("KIND", domain=f.data_type("non_quantitative_code_type", None, kinds), kind="condition_det")
    f.prop("FIXING", domain=f.class_reference_type("PART"), depends_on=["KIND"])
    f.item_class("ROOT", described_by=[*types, "FREQ", "LOSS", "WHEELS", "WHEEL", "KIND", "FIXING"])
    f.item_class("PART", "ROOT", ["FAMILY"], name="some part", sub_class_properties=["FAMILY"])
    f.item_class("BOLT", "PART", ["PITCH"], class_constant_values={"FAMILY": "BOLT"})
    f.item_class("HEXBOLT", "BOLT")
    f.item_class("NUT", "PART", class_constant_values={"FAMILY": "NUT"})
    f.case_of("STUD", ["BOLT"], ["PITCH"])
    f.item_class("RETIRED", "ROOT", is_deprecated=True, is_deprecated_interpretation="gone")
    narrow = {
        "LENGTH": f.add("RANGE_CONSTRAINT", 0.0, 100.0, False, True),
        "COLOUR": f.enumeration("RED", "007"),
        "COUNT": f.enumeration(2, 4),
        "GRADE": f.range(2, None),
        "LETTERS": f.string_size(2, None),
        "SIZES": f.cardinality(0, 2),
        "PART": f.subclass_constraint("NUT"),
        "PLACE": f.entity_subtype_constraint("GEOMETRY_SCHEMA.PLACEMENT", "GEOMETRY_SCHEMA.AXIS1_PLACEMENT"),
    }
    constraints = [f.integrity_constraint(code, each) for code, each in narrow.items()]
    constraints.append(f.context_restriction("LOSS", [f.integrity_constraint("FREQ", f.range(50.0, 60.0))]))
    f.item_class("NARROW", "ROOT", constraints=constraints)
    f.item_class("NARROWER", "NARROW", constraints=[f.integrity_constraint("LENGTH", f.range(10.0, 500.0))])
    metric = f.configuration_control([f.filter("THREAD", "METRIC")], [f.filter("THREAD", "METRIC")])
    f.item_class("JOINT", "ROOT", constraints=[metric])
    return f


# Rows of a table.
ROWS = {
    "own, inherited": ("HEXBOLT", {"PITCH": "1.5", "LENGTH": "20"}, []),
    "imported": ("STUD", {"PITCH": "1.5"}, []),
    "not imported": ("STUD", {"LENGTH": "20"}, [("applicable", "LENGTH")]),
    "of a sibling": ("NUT", {"PITCH": "1.5"}, [("applicable", "PITCH")]),
    "of another dictionary": ("NUT", {"0999/1///ELSE#X#001": "1"}, [("applicable", "X")]),
    "class not loaded": ("0999/1///ELSE#Y#001", {"PITCH": "1.5"}, []),
    "class misspelt": ("HEXBOLD", {"COUNT": "1"}, [("readable", None)]),
    "types": ("ROOT", {"COUNT": "3", "SEALED": "Yes", "MADE": "9.3.2024", "TITLE @en": "short"}, []),
    "no number": ("ROOT", {"LENGTH": "long"}, [("data_type", "LENGTH")]),
    "no whole number": ("ROOT", {"COUNT": "2.5"}, [("data_type", "COUNT")]),
    "no truth value": ("ROOT", {"SEALED": "maybe"}, [("data_type", "SEALED")]),
    "no day": ("ROOT", {"MADE": "2023-02-29"}, [("data_type", "MADE")]),
    "translated tag": ("ROOT", {"TAG @de": "A1"}, [("data_type", "TAG")]),
    "two values": ("ROOT", {"COUNT": "1", "the count": "2"}, [("single_value", "COUNT")]),
    "two languages": ("ROOT", {"TITLE @en": "nut", "TITLE @de": "Sechskantmutter"}, []),
    "listed": ("ROOT", {"COLOUR": "007", "GRADE": "2", "SHADES": "B|A"}, []),
    "not listed": ("ROOT", {"COLOUR": "7"}, [("value_list", "COLOUR")]),
    "member not listed": ("ROOT", {"SHADES": "A|C"}, [("value_list", "SHADES")]),
    "other unit": ("ROOT", {"LENGTH": "2 in", "STEPS": "3 cm"}, []),
    "other dimension": ("ROOT", {"LENGTH": "2 kg"}, [("unit", "LENGTH")]),
    "unit for none": ("ROOT", {"COUNT [mm]": "2"}, [("unit", "COUNT")]),
    "converts to a fraction": ("ROOT", {"STEPS": "1 in"}, [("data_type", "STEPS")]),
    "levels": ("ROOT", {"SPAN": "4.5|5|5.02|5.5", "LIMITS (min)": "1", "LIMITS (max)": "1"}, []),
    "typical below nominal": ("ROOT", {"SPAN": "1|3|2|4"}, []),
    "nominal above maximum": ("ROOT", {"SPAN": "1|5|2|4"}, [("level_order", "SPAN")]),
    "typical below minimum": ("ROOT", {"SPAN": "2|3|1|4"}, [("level_order", "SPAN")]),
    "minimum above maximum": ("ROOT", {"LIMITS": "2..1"}, [("level_order", "LIMITS")]),
    "levels in a foreign unit": ("ROOT", {"LIMITS": "32..185 kg"}, [("unit", "LIMITS")] * 2),
    "equal levels": ("ROOT", {"LIMITS": "2..2"}, []),
    "one level of two": ("ROOT", {"LIMITS (min)": "1"}, [("level_missing", "LIMITS")]),
    "level too many": (
        "ROOT",
        {"LIMITS (min)": "1", "LIMITS (nom)": "2", "LIMITS (max)": "3"},
        [("levels", "LIMITS")],
    ),
    "no levels": ("ROOT", {"LIMITS": "1"}, [("data_type", "LIMITS")]),
    "list with a repeat": ("ROOT", {"SIZES": "1|2|1", "CORNERS": "{3,4}"}, []),
    "list too short": ("ROOT", {"SIZES": "1"}, [("aggregate_bounds", "SIZES")]),
    "list too long": ("ROOT", {"SIZES": "1|1|1|1"}, [("aggregate_bounds", "SIZES")]),
    "array too short": ("ROOT", {"CORNERS": "1"}, [("aggregate_bounds", "CORNERS")]),
    "empty place": ("ROOT", {"SIZES": "1||2"}, [("aggregate_bounds", "SIZES")]),
    "set with a repeat": ("ROOT", {"SHADES": "A|B|A"}, [("aggregate_unique", "SHADES")]),
    "nut": ("NUT", {"THREAD": "METRIC", "FAMILY": "NUT"}, []),
    "inch nut": ("NUT", {"THREAD": "INCH"}, []),
    "stud": ("STUD", {}, []),
    "bolt": ("BOLT", {"PART": "inch nut"}, []),
    "refers to a subclass": ("ROOT", {"PART": "nut"}, []),
    "refers to a case": ("ROOT", {"PART": "stud"}, []),
    "refers to something unknown": ("ROOT", {"PART": "elsewhere"}, []),
    "refers to another class": ("ROOT", {"PART": "types"}, [("class_reference", "PART")]),
    "fault in a block": ("ROOT", {"PART > COUNT": "many"}, [("data_type", "COUNT")]),
    "other constant": ("HEXBOLT", {"FAMILY": "NUT"}, [("class_constant", "FAMILY")]),
    "with condition": ("NARROW", {"LOSS": "0.1", "FREQ": "60"}, []),
    "without condition": ("ROOT", {"LOSS": "0.1"}, [("condition_missing", "LOSS")]),
    "condition out of range": (
        "NARROWER",
        {"LOSS": "0.1", "FREQ": "61"},
        [("context_restriction_constraint", "LOSS")],
    ),
    "condition alone": ("NARROW", {"FREQ": "61"}, []),
    "counted": ("ROOT", {"WHEELS": "2", "WHEEL > COUNT": "1", "WHEEL #2 > COUNT": "1"}, []),
    "miscounted": ("ROOT", {"WHEELS": "2", "WHEEL > COUNT": "1"}, [("cardinality", "WHEEL")]),
    "chosen": ("ROOT", {"KIND": "B", "FIXING > PITCH": "1.5"}, []),
    "not in the chosen block": ("ROOT", {"KIND": "N", "FIXING > PITCH": "1.5"}, [("applicable", "PITCH")]),
    "other than chosen": ("ROOT", {"KIND": "B", "FIXING": "nut"}, [("polymorphism", "FIXING")]),
    "chosen by another": ("ROOT", {"KIND": "N", "FIXING": "nut"}, []),
    "narrow": (
        "NARROW",
        {
            "LENGTH": "100",
            "COLOUR": "RED",
            "COUNT": "4",
            "GRADE": "2",
            "LETTERS": "ab",
            "SIZES": "1|2",
            "PART": "nut",
        },
        [],
    ),
    "on the open bound": ("NARROW", {"LENGTH": "0"}, [("range_constraint", "LENGTH")]),
    "converted out of range": ("NARROW", {"LENGTH": "4 in"}, [("range_constraint", "LENGTH")]),
    "in both ranges": ("NARROWER", {"LENGTH": "10"}, []),
    "outside the inherited range": ("NARROWER", {"LENGTH": "200"}, [("range_constraint", "LENGTH")]),
    "outside the own range": ("NARROWER", {"LENGTH": "5"}, [("range_constraint", "LENGTH")]),
    "a text is in no range": ("NARROW", {"LENGTH": "long"}, [("data_type", "LENGTH")]),
    "code out of range": ("NARROW", {"GRADE": "1"}, [("range_constraint", "GRADE")]),
    "code not allowed": ("NARROW", {"COLOUR": "GREEN"}, [("enumeration_constraint", "COLOUR")]),
    "number not allowed": ("NARROW", {"COUNT": "3"}, [("enumeration_constraint", "COUNT")]),
    "text too short": ("NARROW", {"LETTERS": "a"}, [("string_size_constraint", "LETTERS")]),
    "text too long": ("ROOT", {"TITLE @en": "longer"}, [("string_size_constraint", "TITLE")]),
    "matches": ("ROOT", {"TAG": "A12"}, []),
    "matches only in part": ("ROOT", {"TAG": "A12b"}, [("string_pattern_constraint", "TAG")]),
    "more than the class allows": ("NARROW", {"SIZES": "1|2|3"}, [("cardinality_constraint", "SIZES")]),
    "other subclass": ("NARROW", {"PART": "bolt"}, [("subclass_constraint", "PART")]),
    "metric joint": ("JOINT", {"THREAD": "METRIC", "PART": "nut"}, []),
    "inch joint": ("JOINT", {"THREAD": "INCH", "PART": "inch nut"}, []),
    "mixed joint": (
        "JOINT",
        {"THREAD": "METRIC", "PART": "bolt"},
        [("configuration_control_constraint", "THREAD")],
    ),
    "in format": ("ROOT", {"FORMATTED": "12.5", "LETTERS": "Aé"}, []),
    "trailing zero": ("ROOT", {"FORMATTED": "1.50"}, []),
    "plain number": ("ROOT", {"FORMATTED": "50"}, []),
    "too many places": ("ROOT", {"FORMATTED": "1.55"}, [("value_format", "FORMATTED")]),
    "too large": ("ROOT", {"FORMATTED": "1e2"}, [("value_format", "FORMATTED")]),
    "digit among letters": ("ROOT", {"LETTERS": "a1"}, [("value_format", "LETTERS")]),
    "old property": ("ROOT", {"OLD": "1"}, [("deprecated", "OLD")]),
    "old class": ("RETIRED", {}, [("deprecated", None)]),
}


def _value(code, content, conditions=""):
    environment = f"<val:environment>{conditions}</val:environment>" * bool(conditions)
    return f'<property_value property_ref="{IRDI(code)}">{content}{environment}</property_value>'


def _real(code, number, conditions=""):
    return _value(code, f"<val:real_value>{number}</val:real_value>", conditions)


# Items of ISO 29002-10, for what a table cannot say.
ITEMS = {
    "two conditions": (
        "NARROW",
        _real("LOSS", 1, _real("FREQ", 50)) + _real("LOSS", 2, _real("FREQ", 60)),
        [],
    ),
    "own condition counts": ("NARROW", _real("FREQ", 5) + _real("LOSS", 1, _real("FREQ", 50)), []),
    "one condition out of range": (
        "NARROW",
        _real("LOSS", 1, _real("FREQ", 50)) + _real("LOSS", 2, _real("FREQ", 70)),
        [("context_restriction_constraint", "LOSS")],
    ),
    "foreign condition": ("ROOT", _real("LENGTH", 1, _real("FREQ", 50)), [("condition", "FREQ")]),
    "string for a number": (
        "ROOT",
        _value("LENGTH", "<val:string_value>5</val:string_value>"),
        [("data_type", "LENGTH")],
    ),
    "literal for a block": ("ROOT", _real("PART", 1), [("class_reference", "PART")]),
}


def _placed(f, of_class, entity, *arguments):
    point = f.add("CARTESIAN_POINT", "", [1.0, 2.0, 3.0])
    value = point if entity is None else f.add(entity, "", point, *arguments)
    return f.class_bsu(of_class), [f.add("PROPERTY_VALUE", value, f.property_bsu("PLACE"))]


# Instances in Part 21, which alone names the entity of a value.
INSTANCES = {
    "axis": (("NARROW", "AXIS1_PLACEMENT", None), []),
    "frame": (("NARROW", "AXIS2_PLACEMENT_3D", None, None), [("entity_subtype_constraint", "PLACE")]),
    "point": (("ROOT", None), [("data_type", "PLACE")]),
}

# Rows for the dictionary of parcels.
PARCEL_ROWS = {
    "three digits": ("XAA001", {"XAE001": "3.40"}, []),
    "two digits": ("XAA001", {"XAE001": "340"}, [("significant_digits", "XAE001")]),
    "outside the gap": ("XAA001", {"XAE002": "5"}, []),
    "in the gap": ("XAA002", {"XAE002": "3"}, [("range_constraint", "XAE002")]),
}

# Rows for the ECLASS dictionary.
ECLASS_ROWS = {
    "suggested": ("0173-1#01-AAA001#001", {"finish": "matt"}, []),
    "not suggested": ("0173-1#01-AAA001#001", {"finish": "glossy"}, [("suggested_value", "AAB001")]),
}
_ECLASS = """<dic:eclass_dictionary xmlns:dic="urn:eclass:xml-schema:dictionary:5.0"
 xmlns:ontoml="urn:iso:std:iso:is:13584:-32:ed-1:tech:xml-schema:ontoml"
 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xmlns:val="urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:value"><ontoml:ontoml><dictionary>
<contained_classes><ontoml:class id="0173-1#01-AAA001#001" xsi:type="ontoml:ITEM_CLASS_Type">
 <preferred_name><label language_code="en">panel</label></preferred_name>
 <described_by><property property_ref="0173-1#02-AAB001#001"/></described_by>
</ontoml:class></contained_classes>
<contained_properties><ontoml:property id="0173-1#02-AAB001#001" xsi:type="ontoml:NON_DEPENDENT_P_DET_Type">
 <name_scope class_ref="0173-1#01-AAA001#001"/>
 <preferred_name><label language_code="en">finish</label></preferred_name>
 <suggested_value_list>true</suggested_value_list>
 <domain xsi:type="ontoml:STRING_TYPE_Type"><constraints>
  <constraint xsi:type="ontoml:ENUMERATION_CONSTRAINT_Type">
   <subset><val:string_value>AAC001</val:string_value></subset>
   <value_meaning><its_values><dic_value value_meaning_id="0173-1#07-AAC001#001">
    <preferred_name><label language_code="en">matt</label></preferred_name><value_code>1</value_code>
   </dic_value></its_values></value_meaning>
  </constraint></constraints></domain>
</ontoml:property></contained_properties></dictionary></ontoml:ontoml></dic:eclass_dictionary>"""

TABLE = ROWS | PARCEL_ROWS | ECLASS_ROWS
EXPECTED = {
    name: [(f"product.{rule}", code) for rule, code in case[-1]]
    for name, case in (TABLE | ITEMS | INSTANCES).items()
}


def table_text(rows):
    headers = list(dict.fromkeys(header for _, values, _ in rows.values() for header in values))
    lines = [["id", "class", *headers]]
    lines += [
        [name, code, *(values.get(each, "") for each in headers)] for name, (code, values, _) in rows.items()
    ]
    return "".join("\t".join(line) + "\n" for line in lines)


def catalogue_text(items):
    return (
        '<catalogue xmlns="urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:catalogue"\n'
        ' xmlns:val="urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:value">\n'
        + "".join(
            (
                f'<item class_ref="{IRDI(code)}" local_id="i{number}"><reference '
                f'reference_number="{name}"/>{values}</item>\n'
            )
            for number, (name, (code, values, *_)) in enumerate(items.items())
        )
        + "</catalogue>\n"
    )


def write_dictionaries(folder, f=None):
    folder.mkdir()
    (f or dictionary()).write(folder / "dictionary.p21")
    (folder / "eclass.xml").write_text(_ECLASS)
    item = {"P011": "ITEM_CLASS"}
    gap = element(
        "XAR001",
        P200="PREDICATION",
        P210="CONSTRAINT",
        P201="XAE002",
        P204="range_constraint(2, 4, TRUE, TRUE, TRUE)",
    )
    sheets = [
        sheet(
            "class",
            element("XAA001", P014="{XAE001,XAE002}", P230="{XAR001}", **item),
            element("XAA002", P010="XAA001", **item),
        ),
        sheet(
            "property",
            prop("XAE001", "REAL_TYPE", **{"Number of significant digits": "3"}),
            prop("XAE002", "INT_TYPE"),
        ),
        sheet("relation", gap),
    ]
    write_csvs(folder, sheets)
    return folder


def write_all(folder):
    f = dictionary()
    for name, (arguments, _) in INSTANCES.items():
        f.add("LIB_ITEM_INSTANCE", *_placed(f, *arguments), (), name, None, None, None, True, None)
    write_dictionaries(folder, f)
    (folder / "rows.tsv").write_text(table_text(TABLE), encoding="utf-8")
    (folder / "items.xml").write_text(catalogue_text(ITEMS), encoding="utf-8")
    return folder
