"""What each kind of parcel sheet gives in the graph."""

import pytest
from rdflib import RDF, SKOS, Literal

import plib_rdf
from tests.parcel_builder import SUPPLIER, element, prop, sheet, write_csvs
from tests.support import BASE, PLIB, TEST, faults

ROOT = element("XAA001")


class MappedInputs:
    def __init__(self, dictionary):
        self.dictionary, self.graph = dictionary, dictionary.to_rdflib()
        self.notices = "\n".join(dictionary.notices)
        self.unmapped = {name for summary in dictionary.inputs for name in summary.unmapped}

    def at(self, name, path):
        """The values at the end of a path such as `domain/unit/unitText`, with concepts by their names."""
        nodes = [TEST[name if "-v" in name else f"{name}-v1"]]
        for step in path.split("/"):
            predicate = {"a": RDF.type, "name": SKOS.prefLabel}.get(step, PLIB[step])
            nodes = [value for node in nodes for value in self.graph.objects(node, predicate)]
        return {
            node.toPython() if isinstance(node, Literal) else node.removeprefix(TEST).removeprefix(PLIB)
            for node in nodes
        }


@pytest.fixture
def read(tmp_path):
    return lambda *sheets: MappedInputs(plib_rdf.read(write_csvs(tmp_path / "parcel", sheets)))


def test_classes_with_selectors_constants_and_imports(read):
    got = read(
        sheet(
            "class",
            element(
                "XAA001", P010="UNIVERSE", P014="(XAB002, XAB001)", P016="{XAB001,XAB002}", C021="XAB001"
            ),
            element("XAA002", P010="XAA001", P017="{(XAB001,NUT),(XAB002,6)}", P018="NUT", P008_1="XAD001"),
            element("XAA003", P011="ITEM_CLASS", P013="{XAA001}", P090="{XAB002}", P014="{}"),
            element("XAA004", P011="CATEGORICAL_CLASS", P010="UNIVERSE"),
            element("XAA005", P011="categorical_class", P010="XAA004"),
        ),
        sheet("property", prop("XAB001"), prop("XAB002", "INT_TYPE")),
    )
    assert got.at("C_XAA001", "itsSuperclass/code") == {"UNIVERSE"}
    assert got.at("C_XAA001", "classifyingProperty") == {"P_XAB001-v1"}
    assert got.at("C_XAA002", "knownApplicableProperty") == {"P_XAB001-v1", "P_XAB002-v1"}
    assert got.at("C_XAA002", "classConstantValue/assignedValue") == {"NUT", 6}
    assert got.at("C_XAA002", "drawingReference") == {"W_XAD001"}
    assert "ItemClassCaseOf" in got.at("C_XAA003", "a")
    assert got.at("C_XAA003", "knownApplicableProperty") == {"P_XAB002-v1"}
    assert got.at("C_XAA005", "categorizationClassSuperclass") == {"C_XAA004-v1"}
    assert got.at("C_XAA004", "categorizationClassSuperclass") == set()
    assert got.unmapped == set()


def test_scopes_are_checked_beneath_the_universe(read):
    got = read(
        sheet("class", element("XAA001", P010="UNIVERSE"), element("XAA002", P010="UNIVERSE", P014="XAB001")),
        sheet("property", prop("XAB001")),
    )
    assert faults(got.dictionary) == {("class.WR2", "XAA002"), ("property_bsu.WR1", "XAB001")}


def test_a_property_of_the_universe_is_visible_in_every_class(read):
    got = read(
        sheet("class", element("XAA001", P014="XAB001")), sheet("property", prop("XAB001", P021="UNIVERSE"))
    )
    assert got.at("P_XAB001", "nameScope/code") == {"UNIVERSE"}
    assert faults(got.dictionary) == set()


def test_texts_and_administration(read):
    row = element(
        "XAA001",
        "nut",
        P004_1_jp="ナット",
        P004_2="{(hex nut,en),(Mutter,de)}",
        P004_2_fr="écrou, écrou (six pans)",
        P006_1="ISO 4032",
        P003_0="2017/3/9",
        P012="SC3D",
        C016="Standard",
        C017_jp="1",
        C018_jp="2018/12/1",
        C019_jp="a bureau",
    )
    got = read(sheet("class", row))
    node = TEST["C_XAA001-v1"]
    assert set(got.graph.objects(node, SKOS.prefLabel)) == {Literal("nut", "en"), Literal("ナット", "ja")}
    assert {(str(each), each.language) for each in got.graph.objects(node, SKOS.altLabel)} == {
        ("hex nut", "en"),
        ("Mutter", "de"),
        ("écrou", "fr"),
        ("écrou (six pans)", "fr"),
    }
    assert got.at("C_XAA001", "sourceDocOfDefinition/documentIdentifier") == {"ISO 4032"}
    assert {str(day) for day in got.at("C_XAA001", "proposalDate")} == {"2017-03-09"}
    assert got.at("C_XAA001", "responsibleCommittee") == {"SC3D"}
    assert got.at("C_XAA001", "translation/language") == {"ja"}
    assert got.at("C_XAA001", "translation/translationRevision") == {"01"}
    assert got.at("C_XAA001", "translation/translatorName") == {"a bureau"}


def test_units_and_format_stand_on_the_innermost_type(read):
    row = prop(
        "XAB001",
        "list(1,?) of LEVEL(MIN,MAX) OF REAL_MEASURE",
        P023="mm",
        P023_4="{m,km}",
        P041="0112/2///62720#UAA862",
        P024="NR2..3.3",
        P068="{range_constraint(0,9),cardinality_constraint(1,4)}",
        C0104="XAR001",
        C059="minMax",
    )
    got, inner = read(sheet("property", row)), "domain/valueType/valueType"
    assert got.at("P_XAB001", "dataTypeName") == {"LIST(1,?) OF LEVEL(MIN,MAX) OF REAL_MEASURE"}
    assert got.at("P_XAB001", f"{inner}/unit/unitText") == {"mm"}
    assert got.at("P_XAB001", f"{inner}/alternativeUnit/unitText") == {"m", "km"}
    assert got.at("P_XAB001", f"{inner}/unitId") == {BASE + "0112-2---62720/U_UAA862"}
    assert got.at("P_XAB001", f"{inner}/valueFormat") == {"NR2..3.3"}
    assert got.at("P_XAB001", f"{inner}/unitList") == {"R_XAR001"}
    assert got.at("P_XAB001", f"{inner}/constraint/maxValue") == {9}
    assert got.at("P_XAB001", "domain/constraint/bound2") == {4}
    assert got.unmapped == set()


def test_every_category_of_type_is_sound(read):
    types = [
        *"BINARY HTML5 ICID_STRING NUMBER DATE_TIME RATIONAL LOB AXIS2_PLACEMENT_3D".split(),
        *("CLASS_INSTANCE(XAA001)", "NAMED(XAT001)", "LEVEL(NOM) OF INT", "BAG(0,?) OF REAL"),
        *("UNIQUE_OPTIONAL_ARRAY(1,3) OF REAL", "ENUM_REFERENCE(XAE001)", "ENUM_BOOLEAN(XAE002)"),
    ]
    got = read(
        sheet("class", element("XAA001", P015="{XAT001}")),
        sheet(
            "type",
            {
                "code": "XAT001",
                "P002_1": "1",
                "P002_2": "1",
                "P004_1_en": "t",
                "P021": "XAA001",
                "P022": "INT",
            },
        ),
        sheet("property", *(prop(f"XAB{number:03}", each) for number, each in enumerate(types))),
    )
    for number, each in enumerate(types):
        assert got.at(f"P_XAB{number:03}", "domain/typeText") == {each}
    assert faults(got.dictionary) == set()


def test_levels_in_a_column_of_their_own(read):
    got = read(sheet("property", prop("XAB001", "REAL_TYPE", C059="miNoMax")))
    assert got.at("P_XAB001", "dataTypeName") == {"LEVEL(MIN,NOM,MAX) OF REAL"}


def test_an_unreadable_type_is_kept_and_reported(read):
    got = read(sheet("class", ROOT), sheet("property", prop("XAB001", "LIST(1,?) OF FLOAT")))
    assert got.at("P_XAB001", "domain/writtenType") == {"LIST(1,?) OF FLOAT"}
    assert "2.csv:5: the data type 'LIST(1,?) OF FLOAT' cannot be read: FLOAT is no type" in got.notices
    assert [code for _, code in faults(got.dictionary)] == ["XAB001"]


def test_conditions(read):
    got = read(
        sheet("class", element("XAA001", P014="{XAB001,XAB002,XAB003}")),
        sheet(
            "property",
            prop("XAB001", P020="CONDITION_DET"),
            prop("XAB002", P020="DEPENDENT_C_DET", P028="{XAB001}"),
            prop("XAB003", P020="", P028="XAB001; XAB002"),
        ),
    )
    assert "DependentCDET" in got.at("P_XAB002", "a")
    assert "DependentPDET" in got.at("P_XAB003", "a")
    assert got.at("P_XAB003", "dependsOn") == {"P_XAB001-v1", "P_XAB002-v1"}
    assert faults(got.dictionary) == set()


def test_lists_and_terms_from_other_files(read):
    got = read(
        sheet("class", ROOT),
        sheet(
            "property",
            prop("XAB001", f"ENUM_CODE_TYPE({SUPPLIER}#XAE001(A,007))"),
            prop("XAB002", "ENUM_INT_TYPE(XAE002)"),
            prop("XAB003", "ENUM_REAL_TYPE(XAE003(1.5))"),
        ),
        sheet(
            "list",
            element("XAE001", P043="(XAV002,XAV001,XAV003)", P044="{B,A,007}"),
            element("XAE002", P043="{XAV004}"),
            element("XAE003", P044="{1.5,2.5}"),
        ),
        sheet(
            "term",
            element("XAV001", P025_1="A"),
            element("XAV002"),
            element("XAV003", P025_1="7"),
            element("XAV004", P025_1="4,0"),
        ),
    )
    entries = got.graph.objects(TEST["E_XAE001-v1"], PLIB.itsValueEntry)
    ordered = sorted(entries, key=lambda entry: int(got.graph.value(entry, PLIB.position)))
    assert [str(got.graph.value(each, PLIB.member / PLIB.valueCode)) for each in ordered] == ["B", "A", "007"]
    assert got.at("P_XAB001", "domain/constraint/subset") == {"A", "007"}
    assert got.at("P_XAB002", "domain/valueDomain/itsValue/valueCode") == {4}
    assert got.at("P_XAB003", "domain/valueDomain/itsValue/valueCode") == {"1.5", "2.5"}
    assert got.at("P_XAB003", "domain/constraint/subset") == {1.5}
    assert faults(got.dictionary) == set()


def test_a_list_of_the_cdd_needs_only_its_code_and_terms(read):
    got = read(
        sheet("class", ROOT),
        sheet("property", prop("XAB001", "ENUM_STRING_TYPE(XAE001)")),
        sheet("list", {"code": "XAE001", "P043": "(XAV001)"}, settings=[f"#DEFAULT_SUPPLIER:={SUPPLIER}"]),
        sheet("term", element("XAV001", "red")),
    )
    assert faults(got.dictionary) == set()


def test_a_term_without_a_symbol_has_its_name_as_code(read):
    got = read(sheet("list", {"code": "XAE001", "P043": "(XAV001)"}), sheet("term", element("XAV001", "red")))
    assert got.at("V_XAV001", "valueCode") == {"red"}
    assert "2.csv:5: a term without a letter symbol" in got.notices


def test_relations_units_and_lists_of_units(read):
    got = read(
        sheet("class", element("XAA001", P014="{XAB001,XAB002}", P230="{XAR001}")),
        sheet("property", prop("XAB001", "INT_TYPE"), prop("XAB002", "INT_MEASURE", P041="XAU001")),
        sheet("unit", element("XAU001", P023_1="mm", P023="m")),
        sheet(
            "relation",
            element(
                "XAR001",
                P200="PREDICATION",
                P210="CONSTRAINT",
                P201="{XAB001,XAB002}",
                P204="enum_constraint(1,2)",
                P212="UNIVERSE",
            ),
            element("XAR002", P200="FUNCTION", P210="ARROW", P202="XAA001", P203="XAA009", P209="CLASS"),
        ),
        sheet("unit list", element("XAR003", P201="{XAU001,XAU002}")),
    )
    assert got.at("C_XAA001", "applicableRelation/role") == {"constraint"}
    assert got.at("R_XAR001", "relationConstraint/constrainedProperty") == {"P_XAB001-v1", "P_XAB002-v1"}
    assert got.at("R_XAR001", "relationConstraint/redefinedDomain/subset") == {1, 2}
    assert got.at("R_XAR002", "domainOfFunction") == {"C_XAA001-v1"}
    assert got.at("R_XAR002", "codomainOfFunction") == {"C_XAA009"}
    assert got.at("R_XAR003", "domainOfRelation") == {"U_XAU001-v1", "U_XAU002"}
    assert got.at("P_XAB002", "domain/unitId/unitText") == {"mm"}
    assert got.unmapped == set()
    # The properties have no value list to pick from.
    assert faults(got.dictionary) == {("relation.enumeration", "XAR001")}


def test_sheets_with_names_alone(read):
    def named(names, cells):
        header = ["#PROPERTY_NAME.en", "Code", "Version", "Revision", *names]
        return [header, ["", f"{SUPPLIER}#{cells[0]}", "1", "1", *cells[1:]]]

    got = read(
        named(["PreferredName.EN", "RelationType", "Role"], ["XAR001", "tie", "FUNCTION", "PACKAGE"]),
        named(["preferred  name.en", "Superclass", "InstanceSharable"], ["XAA002", "nut", "XAA001", "true"]),
        named(["Drawing title.en", "File format", "File name"], ["XAD001", "a nut", "PNG", "nut.png"]),
    )
    assert got.at("R_XAR001", "role") == {"package"}
    assert got.at("C_XAA002", "name") == {"nut"}
    assert got.at("C_XAA002", "instanceSharable") == {True}
    assert got.at("W_XAD001", "drawingFile") == {"nut.png"}


def test_defaults_and_the_latest_version(read):
    classes = [
        ["#CLASS_ID:=0112/2///62656_1#MDC_C002##001"],
        ["#DEFAULT_VERSION:=4"],
        ["#PROPERTY_ID", "MDC_P001_5", "MDC_P010", "MDC_P014"],
        ["#DEFAULT_SUPPLIER", SUPPLIER, "0999/1///OTHER", ""],
        ["", "XAA001", "XAA001##002", "{XAB001,XAB001##001,XAB002}"],
    ]
    got = read(classes, sheet("property", prop("XAB001"), prop("XAB001", P002_1="2")))
    assert got.at("C_XAA001-v4", "itsSuperclass") == {BASE + "0999-1---OTHER/C_XAA001-v2"}
    assert got.at("C_XAA001-v4", "describedBy") == {"P_XAB001-v2", "P_XAB001-v1", "P_XAB002-v4"}


def test_repeated_columns_and_the_coded_name_of_the_cdd(read):
    header = ["#PROPERTY_ID", "MDC_P001_5", "MDC_P004_3", "MDC_P004_1.fr", "MDC_P004_1.fr"]
    rows = [["XAA001", "NUT", "", "a"], ["XAA002", "", "b", "b"], ["XAA003", "", "c", "d"]]
    got = read([header, *(["", f"{SUPPLIER}#{code}#001", *rest] for code, *rest in rows)])
    assert [got.at(f"C_{row[0]}", "name") for row in rows] == [{"a"}, {"b"}, {"c", "d"}]
    assert got.at("C_XAA001", "codedName") == {"NUT"}
    assert "1.csv:4: MDC_P004_1.fr differs from an earlier column" in got.notices


def test_nothing_is_dropped_in_silence(read):
    got = read(
        sheet(
            "class", element("XAA001", P011="ODD", P017="XAB001=3", P014="{XAB001 XAB002}"), element("", "x")
        ),
        sheet("property", prop("XAB001", P023="mm", P028="{XAB002}", P068="odd", P113="an example", P112="")),
        [["#CLASS_ID:=MDC_C007"], ["#PROPERTY_ID", "MDC_P001_8"], ["", "a document"]],
    )
    assert got.unmapped == {"MDC_P017", "MDC_P023", "MDC_P028", "MDC_P068", "MDC_P113"}
    for said in (
        "1.csv:5: 'ODD' is no class type",
        "1.csv:5: 'XAB001 XAB002' in MDC_P014 is no identifier",
        "1.csv:6: a row without a code was left out",
        "2.csv:5: MDC_P023 was left out: only a measure type has a unit",
        "3.csv:3: sheets with #CLASS_ID:=MDC_C007 are not read",
    ):
        assert said in got.notices
