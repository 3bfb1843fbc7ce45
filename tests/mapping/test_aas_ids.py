"""The values of a submodel reach the property, the term and the class that its ids name."""

import pytest

import plib_rdf
from tests.aas_files import (
    aas_file,
    collection,
    content,
    description,
    element,
    findings,
    member_list,
    reference,
    saved,
    submodel,
    texts,
    value,
    verdicts,
)
from tests.readers.test_aas import choices
from tests.support import PASSIVES

WIDTH, BLOCK, GRADE = "0173-1#02-XAC895#008", "0173-1#02-XBI555#001", "0173-1#02-XAG975#001"
LOW, HIGH = "0173-1#07-XAA046#001", "0173-1#07-XAA047#001"
DESCRIBED = [
    description(WIDTH, content(dataType="REAL_MEASURE", unit="mm")),
    description(GRADE, content(dataType="STRING", valueList=choices(("IP65", LOW), ("IP67", HIGH)))),
]
VOLTAGE, RESISTANCE, CERAMIC = (f"0999/1///PASSIVES#{code}#001" for code in ("XAB010", "XAB011", "XAA007"))


@pytest.fixture
def read(tmp_path):
    def read(*elements, descriptions=DESCRIBED, beside=()):
        files = saved(tmp_path, a=aas_file(submodel(*elements), descriptions=descriptions))
        return plib_rdf.read([*beside, *files])

    return read


def sheet(dictionary):
    return [(row["code"], row["value"]) for row in dictionary.query("data-sheet", product="urn:a")]


@pytest.mark.parametrize(
    "part",
    [
        value("W", [BLOCK, WIDTH], "2"),
        value("W", f"{BLOCK}/{WIDTH}", "2"),
        value("W", ["https://example.com/width", WIDTH], "2"),
        value("W", "urn:width", "2", supplementalSemanticIds=[reference("urn:other"), reference(WIDTH)]),
        value("W", None, "2", supplementalSemanticIds=[reference(f"urn:irdi:{WIDTH}")]),
        member_list("Ws", None, value(None, WIDTH, "2")),
        member_list("Ws", "urn:widths", value(None, WIDTH, "2")),
        member_list("Ws", "urn:widths", value(None, None, "2"), semanticIdListElement=reference(WIDTH)),
        member_list("Ws", WIDTH, value(None, None, "2")),
    ],
)
def test_the_property_is_found(read, part):
    dictionary = read(part)
    assert (sheet(dictionary), findings(dictionary)) == ([("XAC895", 2.0)], [])


def test_a_description_with_a_path_describes_its_last_property(read):
    path = f"{BLOCK}/{WIDTH}"
    dictionary = read(
        value("W", path, "wide"), descriptions=[description(path, content(dataType="REAL_COUNT"))]
    )
    assert verdicts(dictionary) == [("product.data_type", "violation")]


def test_a_dictionary_beats_the_quotation_of_another_id_and_the_unit_is_kept(read):
    part = value("U", "urn:u", "6.3", supplementalSemanticIds=[reference(VOLTAGE)])
    own = [description("urn:u", content(dataType="REAL_MEASURE", unit="kV"))]
    assert sheet(read(part, descriptions=own, beside=[PASSIVES])) == [("XAB010", 6300)]


def test_supplemental_ids_are_links_and_no_concepts(read):
    newer = WIDTH.replace("008", "009")
    dictionary = read(value("W", "urn:w", supplementalSemanticIds=[reference(newer)]))
    assert [(row["id"], row["supplementalId"]) for row in dictionary.query("supplemental-ids")] == [
        ("urn:w", newer)
    ]
    assert dictionary.iri("XAC895").endswith("-v8")


@pytest.mark.parametrize("descriptions", [DESCRIBED, []])
def test_the_unit_of_an_element_counts(read, descriptions):
    dictionary = read(
        value("W", WIDTH, "2", "xs:double", embeddedDataSpecifications=[content(unit="in")]),
        descriptions=descriptions,
    )
    assert sheet(dictionary) == [("XAC895", 50.8 if descriptions else 2)]
    assert dictionary.query('ASK { ?stated plib:originalValue "2" ; plib:originalUnit "in" }')


def wording(**parts):
    return element("MultiLanguageProperty", "G", GRADE, valueId=reference(LOW), **parts)


@pytest.mark.parametrize(
    ("part", "severity"),
    [
        (value("G", GRADE, "ip65", valueId=reference(LOW)), None),
        (value("G", GRADE, LOW, valueId=reference(LOW)), None),
        (wording(value=texts(de="staubdicht", en="dust-tight")), None),
        (wording(), None),
        (value("G", GRADE, "IP67", valueId=reference(LOW)), "violation"),
        (wording(value=texts(en="IP67")), "violation"),
        (value("G", GRADE, "dust-tight", valueId=reference(LOW)), "warning"),
    ],
)
def test_value_and_value_id(read, part, severity):
    dictionary = read(part)
    assert sheet(dictionary) == [("XAG975", "IP65")]
    assert verdicts(dictionary) == ([("product.value_id", severity)] if severity else [])
    assert all('"IP65"' in result.message and LOW in result.message for result in findings(dictionary))


@pytest.mark.parametrize("beside", [[], [PASSIVES]])
@pytest.mark.parametrize(("text", "expected"), [("", []), ("THT", [("product.value_id", "violation")])])
def test_a_value_id_that_only_the_list_of_its_file_explains(read, beside, text, expected):
    mounting = "0999/1///PASSIVES#XAB003#001"
    listed = content(dataType="STRING", valueList=choices(("SMD", "urn:v:s"), ("THT", "urn:v:t")))
    part = value("M", mounting, text, valueId=reference("urn:v:s"))
    dictionary = read(part, descriptions=[description(mounting, listed)], beside=beside)
    assert (sheet(dictionary), verdicts(dictionary)) == ([("XAB003", "SMD")], expected)


def test_two_texts_with_one_value_id_are_both_kept(read):
    dictionary = read(
        *(value(text, f"urn:{text}", text, valueId=reference("urn:v")) for text in ("first", "second"))
    )
    assert dictionary.query(
        'ASK { ?term rdfs:label "first" . ?stated rdf:value ?term ; plib:originalValue "second" }'
    )


def test_binary_digits_are_no_number(read):
    assert sheet(read(value("H", "urn:h", "10", "xs:hexBinary"))) == [("H", "10")]


def test_a_plain_type_on_the_description_of_a_collection_is_one_warning(read):
    blocks = [collection(f"Maker{number}", "urn:maker", value("W", WIDTH)) for number in range(3)]
    dictionary = read(*blocks, descriptions=[description("urn:maker", content(dataType="STRING"))])
    assert verdicts(dictionary) == [("product.described_as_value", "warning")]


def test_a_list_that_cites_its_own_property(read):
    listed = content(dataType="STRING", valueList=choices(("HINGED", "urn:lid"), ("LOOSE", "urn:lid")))
    own_list, outside = findings(
        read(value("Lid", "urn:lid", "WELDED"), descriptions=[description("urn:lid", listed)])
    )
    assert own_list.rule == "AASc-3a-003" and "cites its own property" in own_list.message
    assert outside.rule == "product.value_list" and "HINGED, LOOSE" in outside.message


def test_short_names(read, tmp_path):
    def of_length(length):
        return verdicts(read(descriptions=[description(WIDTH, content(shortName=texts(en="a" * length)))]))

    assert of_length(18) == []
    assert of_length(19) == [("aas.short_name", "warning")]
    assert of_length(31) == [("short_name_type.WR1", "violation")]
    before_v3 = description("", content(shortName=texts(en="a" * 31)), identification={"id": WIDTH})
    assert verdicts(read(descriptions=[before_v3])) == [("short_name_type.WR1", "warning")]


def version_1(class_id, *properties):
    start = "https://admin-shell.io/ZVEI/TechnicalData/"
    item = collection(
        "Item", f"{start}ProductClassificationItem/1/1", value("Id", f"{start}ProductClassId/1/1", class_id)
    )
    section = collection("Main", f"{start}MainSection/1/1", *properties)
    return item, collection("Properties", f"{start}TechnicalProperties/1/1", section)


@pytest.mark.parametrize("class_id", [CERAMIC, "XAA007"])
@pytest.mark.parametrize(
    ("part", "rules"),
    [
        (value("U", VOLTAGE, "6300"), ["product.range_constraint"]),
        (value("R", RESISTANCE, "5"), ["product.applicable"]),
        (value("Own", "urn:own", "5"), []),
        (collection("Own", "urn:own", value("U", VOLTAGE, "6300")), ["product.range_constraint"]),
        (collection("Part", BLOCK, value("U", VOLTAGE, "6300")), []),
    ],
)
def test_technical_data_names_the_class(read, class_id, part, rules):
    dictionary = read(*version_1(class_id, part), descriptions=[], beside=[PASSIVES])
    assert [each.rule for each in findings(dictionary) if each.severity == "violation"] == rules
    assert [(row["id"], row["ownClass"]) for row in dictionary.query("products", class_="capacitor")] == [
        ("urn:a", "XAA007")
    ]


def test_a_suppliers_own_class_number_is_no_class(read):
    dictionary = read(*version_1("1234321", value("U", VOLTAGE, "6300")), descriptions=[], beside=[PASSIVES])
    assert findings(dictionary) == []
    assert "'1234321' names no one class that is loaded" in dictionary.notices[0]


def test_in_version_2_each_class_has_its_own_area(read):
    def classification(class_id, area):
        pointer = element(
            "ReferenceElement", "Area", "0173-1#02-ABL358#002", value=reference("urn:a", "Areas", area)
        )
        return collection(None, None, value("Id", "0173-1#02-ABG776#003", class_id), pointer)

    def area(*properties):
        return collection(None, "0173-1#02-ABL358#002/0173-1#01-AHX773#002", *properties)

    classes = member_list(
        "Classes", "0173-1#02-ABK162#002", classification(CERAMIC, "0"), classification("XAA001", "1")
    )
    capacitance = value("C", "0999/1///PASSIVES#XAB013#001", "5")
    areas = member_list(
        "Areas", "0173-1#02-ABK163#002", area(capacitance), area(capacitance | {"value": "7"})
    )
    results = findings(read(classes, areas, descriptions=[], beside=[PASSIVES]))
    assert [(each.rule, each.value) for each in results if each.severity == "violation"] == [
        ("product.applicable", "7")
    ]
