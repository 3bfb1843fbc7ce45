"""AAS concept descriptions, written here as each version and syntax spells them."""

import json
import zipfile
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDF, SKOS, Literal, URIRef

import plib_rdf
from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.readers.aas import is_aas_json, is_aas_xml, read_aas_json
from tests.support import BASE, PLIB

TEMPLATE = "https://admin-shell.io/DataSpecificationTemplates/DataSpecificationIec61360/3"
WIDTH = "0999-1#02-XAA001#003"
MILLIMETRE = "0999-1#05-XAU001#001"


def reference(*values):
    return {
        "type": "ExternalReference",
        "keys": [{"type": "GlobalReference", "value": each} for each in values],
    }


def texts(**by_language):
    return [{"language": language, "text": text} for language, text in by_language.items()]


def choices(*pairs):
    entries = [{"value": value} | ({"valueId": reference(id)} if id else {}) for value, id in pairs]
    return {"valueReferencePairs": entries}


def content(template=TEMPLATE, **attributes):
    """Sound IEC 61360 content. An attribute of None is left out."""
    attributes = {"preferredName": texts(en="width"), "definition": texts(en="extent across")} | attributes
    filled = {name: value for name, value in attributes.items() if value is not None}
    return {
        "dataSpecification": reference(template),
        "dataSpecificationContent": {"modelType": "DataSpecificationIec61360", **filled},
    }


def description(id, *contents, **attributes):
    embedded = {"embeddedDataSpecifications": list(contents)} if contents else {}
    return {"modelType": "ConceptDescription", "id": id, **attributes, **embedded}


def environment(*descriptions, **sections):
    return json.dumps({**sections, "conceptDescriptions": descriptions}, indent=1)


@pytest.fixture
def read(tmp_path):
    def read(*files):
        paths = [tmp_path / f"aas-{number}" for number in range(len(files))]
        for path, text in zip(paths, files, strict=True):
            path.write_text(text, encoding="utf-8")
        return plib_rdf.read(paths)

    return read


def faults(dictionary):
    return sorted(each.rule for each in dictionary.validate().results if each.severity != "info")


def values(dictionary, id, path):
    return set(dictionary.to_rdflib().objects(URIRef(dictionary.iri(id)), path))


def plain(dictionary, id, path):
    return {str(each) for each in values(dictionary, id, path)}


def listed(dictionary, id):
    """The code and node of each value of a property, in order."""
    graph = dictionary.to_rdflib()
    entries = graph.objects(URIRef(dictionary.iri(id)), PLIB.domain / PLIB.valueDomain / PLIB.itsValueEntry)
    ordered = sorted(entries, key=lambda entry: graph.value(entry, PLIB.position).value)
    members = [graph.value(entry, PLIB.member) for entry in ordered]
    return [(graph.value(member, PLIB.valueCode).value, str(member)) for member in members]


V3_JSON = environment(
    description(
        WIDTH,
        content(
            preferredName=texts(en="width", de="Breite"),
            shortName=texts(en="wid"),
            sourceOfDefinition="ISO 1",
            symbol="b",
            unit="mm",
            unitId=reference(MILLIMETRE),
            dataType="REAL_MEASURE",
            valueFormat="NR2..3.3",
            levelType={"max": True, "min": True, "nom": False, "typ": False},
        ),
        idShort="Width",
        category="PROPERTY",
        description=texts(en="Measured flat."),
        administration={"version": "2", "revision": "7"},
        isCaseOf=[reference("https://example.com/width")],
    )
)
V3_XML = f"""<environment xmlns="https://admin-shell.io/aas/3/0"><conceptDescriptions>
<conceptDescription><category>PROPERTY</category><idShort>Width</idShort>
 <description><langStringTextType><language>en</language><text>Measured flat.</text>
  </langStringTextType></description>
 <administration><version>2</version><revision>7</revision></administration><id>{WIDTH}</id>
 <embeddedDataSpecifications><embeddedDataSpecification>
  <dataSpecification><type>ExternalReference</type>
   <keys><key><type>GlobalReference</type><value>{TEMPLATE}</value></key></keys></dataSpecification>
  <dataSpecificationContent><dataSpecificationIec61360>
   <preferredName>
    <langStringPreferredNameTypeIec61360><language>en</language><text>width</text>
    </langStringPreferredNameTypeIec61360>
    <langStringPreferredNameTypeIec61360><language>de</language><text>Breite</text>
    </langStringPreferredNameTypeIec61360></preferredName>
   <shortName><langStringShortNameTypeIec61360><language>en</language><text>wid</text>
    </langStringShortNameTypeIec61360></shortName>
   <unit>mm</unit><unitId><type>ExternalReference</type>
    <keys><key><type>GlobalReference</type><value>{MILLIMETRE}</value></key></keys></unitId>
   <sourceOfDefinition>ISO 1</sourceOfDefinition><symbol>b</symbol><dataType>REAL_MEASURE</dataType>
   <definition><langStringDefinitionTypeIec61360><language>en</language><text>extent across</text>
    </langStringDefinitionTypeIec61360></definition>
   <valueFormat>NR2..3.3</valueFormat>
   <levelType><min>true</min><nom>false</nom><typ>0</typ><max>1</max></levelType>
  </dataSpecificationIec61360></dataSpecificationContent>
 </embeddedDataSpecification></embeddedDataSpecifications>
 <isCaseOf><reference><type>ExternalReference</type>
  <keys><key><type>GlobalReference</type><value>https://example.com/width</value></key></keys></reference></isCaseOf>
</conceptDescription></conceptDescriptions></environment>"""
V2_XML = f"""<a:aasenv xmlns:a="http://www.admin-shell.io/aas/2/0" xmlns:i="http://www.admin-shell.io/IEC61360/2/0">
<a:conceptDescriptions><a:conceptDescription><a:idShort>Width</a:idShort><a:category>PROPERTY</a:category>
 <a:description><a:langString lang="EN">Measured flat.</a:langString></a:description>
 <a:identification idType="IRDI">{WIDTH}</a:identification>
 <a:administration><a:version>2</a:version><a:revision>7</a:revision></a:administration>
 <a:embeddedDataSpecification><a:dataSpecificationContent><a:dataSpecificationIEC61360>
   <i:preferredName><i:langString lang="EN">width</i:langString><i:langString lang="de">Breite</i:langString>
   </i:preferredName><i:shortName><i:langString lang="en">wid</i:langString></i:shortName><i:unit>mm</i:unit>
   <i:unitId><i:keys><i:key type="GlobalReference" local="false" idType="IRDI">{MILLIMETRE}</i:key>
   </i:keys></i:unitId>
   <i:sourceOfDefinition>ISO 1</i:sourceOfDefinition><i:symbol>b</i:symbol>
   <i:dataType>REAL_MEASURE</i:dataType>
   <i:definition><i:langString lang="en">extent across</i:langString></i:definition>
   <i:valueFormat>NR2..3.3</i:valueFormat><i:value/><i:levelType>Max</i:levelType><i:levelType>Min</i:levelType>
  </a:dataSpecificationIEC61360></a:dataSpecificationContent>
  <a:dataSpecification><a:keys/></a:dataSpecification></a:embeddedDataSpecification>
 <a:isCaseOf><a:keys><a:key type="GlobalReference" idType="IRI">https://example.com/width</a:key></a:keys></a:isCaseOf>
</a:conceptDescription></a:conceptDescriptions></a:aasenv>"""
V2_JSON = environment(
    {
        "modelType": {"name": "ConceptDescription"},
        "identification": {"id": WIDTH, "idType": "IRDI"},
        "idShort": "Width",
        "category": "PROPERTY",
        "descriptions": texts(en="Measured flat."),
        "administration": {"version": 2, "revision": "7"},
        "isCaseOf": [{"keys": [{"value": "https://example.com/width", "local": False, "index": 0}]}],
        "embeddedDataSpecifications": [
            {
                "dataSpecificationContent": {
                    "preferredName": texts(en="width", de="Breite"),
                    "shortName": texts(en="wid"),
                    "definition": texts(en="extent across"),
                    "sourceOfDefinition": "ISO 1",
                    "symbol": "b",
                    "unit": "mm",
                    "unitId": {"keys": [{"value": MILLIMETRE, "idType": "IRDI"}]},
                    "dataType": "REAL_MEASURE",
                    "valueFormat": "NR2..3.3",
                    "levelType": ["Min", "Max"],
                    "valueList": None,
                }
            }
        ],
    }
)


def v1_xml(names, data_type=""):
    strings = "".join(
        f'<langString lang="{language}">{escape(text)}</langString>' for language, text in names
    )
    return f"""<aasenv xmlns="http://www.admin-shell.io/aas/1/0" xmlns:i="http://www.admin-shell.io/IEC61360/1/0">
<assets><asset/><asset/></assets><conceptDescriptions>
<conceptDescription><identification idType="URI">www.example.com/ids/1</identification>
 <embeddedDataSpecification><hasDataSpecification><keys/></hasDataSpecification>
  <dataSpecificationContent><dataSpecificationIEC61360><i:preferredName>{strings}</i:preferredName>
   <i:shortName>wid</i:shortName><i:unit/><i:dataType>{data_type}</i:dataType>
   <i:sourceOfDefinition><langString lang="DE">DIN 1</langString></i:sourceOfDefinition>
   <i:definition><langString lang="EN">extent across</langString></i:definition>
  </dataSpecificationIEC61360></dataSpecificationContent></embeddedDataSpecification>
</conceptDescription></conceptDescriptions></aasenv>"""


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (V3_JSON, "AAS 3, JSON"),
        (V3_XML, "AAS 3.0, XML"),
        (V3_XML.replace("aas/3/0", "aas/3/1"), "AAS 3.1, XML"),
        (V2_XML, "AAS 2.0, XML"),
        (V2_JSON, "AAS 1 or 2, JSON"),
    ],
    ids=lambda each: each if each.startswith("AAS") else "",
)
def test_every_attribute_arrives_from_each_version(read, text, format):
    dictionary = read(text)
    measure = PLIB.domain / PLIB.valueType
    expected = {
        SKOS.prefLabel: {Literal("width", "en"), Literal("Breite", "de")},
        PLIB.shortName: {Literal("wid", "en")},
        SKOS.definition: {Literal("extent across", "en")},
        SKOS.note: {Literal("Measured flat.", "en")},
        PLIB.sourceDocOfDefinition / PLIB.documentIdentifier: {Literal("ISO 1")},
        PLIB.preferredSymbol: {Literal("b")},
        PLIB.dataTypeName: {Literal("LEVEL(MIN,MAX) OF REAL_MEASURE")},
        PLIB.unitSymbol: {Literal("mm")},
        measure / PLIB.unitId: {URIRef(BASE + "0999-1/U_XAU001-v1")},
        measure / PLIB.valueFormat: {Literal("NR2..3.3")},
        PLIB.irdi: {Literal(WIDTH)},
        PLIB.version: {Literal("003")},
        PLIB.aasIdShort: {Literal("Width")},
        PLIB.aasCategory: {Literal("PROPERTY")},
        PLIB.aasVersion: {Literal("2")},
        PLIB.aasRevision: {Literal("7")},
        PLIB.aasIsCaseOf / PLIB.irdi: {Literal("https://example.com/width")},
    }
    graph, node = dictionary.to_rdflib(), URIRef(BASE + "0999-1/P_XAA001-v3")
    assert {path: set(graph.objects(node, path)) for path in expected} == expected
    assert (dictionary.inputs[0].format, dictionary.inputs[0].unmapped) == (format, {})
    assert faults(dictionary) == []


def test_json_and_xml_give_the_same_graph(read):
    assert set(read(V3_JSON).to_rdflib()) == set(read(V3_XML).to_rdflib())


@pytest.mark.parametrize(("part", "suffix"), [(V3_XML, "xml"), (V3_JSON, "json")], ids=["xml", "json"])
def test_a_package_gives_what_its_part_does(read, tmp_path, part, suffix):
    with zipfile.ZipFile(tmp_path / "a.aasx", "w") as package:
        package.writestr("aasx/aasx-origin", "Intentionally empty")
        package.writestr("[Content_Types].xml", '<Types xmlns="urn:example:types"/>')
        package.writestr("aasx/files/logo.png", b"\x89PNG\r\n\x1a\n\0\0")
        package.writestr(f"aasx/any name.{suffix}", part)
    assert set(plib_rdf.read(tmp_path / "a.aasx").to_rdflib()) == set(read(part).to_rdflib())


def test_v1_has_a_plain_short_name_and_a_translated_source(read):
    dictionary = read(v1_xml([("EN", "width")]))
    assert values(dictionary, "width", PLIB.shortName) == {Literal("wid")}
    source = PLIB.sourceDocOfDefinition / PLIB.documentIdentifier
    assert values(dictionary, "width", source) == {Literal("DIN 1", "de")}
    assert values(dictionary, "width", PLIB.domain) == set()
    assert dictionary.inputs[0].skipped == {"asset": 2}
    assert faults(dictionary) == []


@pytest.mark.parametrize(
    ("written", "tag", "notice"),
    [
        ("EN", "en", None),
        ("en_US", "en-us", None),
        ("cn", "zh", "'cn' is a country"),
        ("jp", "ja", "'jp' is a country"),
        ("", "und", "a language is empty"),
        ("Width across", "und-x-width-across", "'Width across' is not a language code"),
    ],
)
def test_languages_become_valid_tags(read, written, tag, notice):
    dictionary = read(v1_xml([(written, "width")]))
    assert values(dictionary, "width", SKOS.prefLabel) == {Literal("width", tag)}
    assert [notice in each for each in dictionary.notices] == [True] * bool(notice)


FREE_IDS = [
    "https://example.com/ids/a-rather-long-path/that/goes/on/Width/1/0",
    "https://example.com/terms#width",
    "www.example.com/terms#width",
    "urn:example:with a blank",
    "customer001",
    "0999-1#02-XAA001#002/0999-1#01-XAC001#002",
    "0999-1#02-XAA001#002*01",
    "https://example.com/{any}/größe",
    "#/#",
]


@pytest.mark.parametrize("id_short", [{}, {"idShort": "Same"}])
def test_ids_that_are_no_irdis_stay_apart_and_give_no_faults(read, id_short):
    names = {id: f"name {number}" for number, id in enumerate(FREE_IDS)}
    dictionary = read(
        environment(
            *(description(id, content(preferredName=texts(en=names[id])), **id_short) for id in names)
        )
    )
    assert dictionary.inputs[0].read == {"properties": len(FREE_IDS)}
    for id, name in names.items():
        assert dictionary.describe(id).name == name
        assert dictionary.describe(name).facts["IRDI"] == [id]
    assert faults(dictionary) == []


def test_show_finds_a_web_address(cli, tmp_path):
    (tmp_path / "a.json").write_text(environment(description(FREE_IDS[0], content())))
    run = cli("show", FREE_IDS[0], tmp_path / "a.json")
    assert run.status == 0
    assert "extent across" in run.out


def test_the_web_address_of_an_irdi_is_the_same_concept(read):
    dictionary = read(environment(description("https://example.com/0999-1-02-XAA001-003", content())))
    assert dictionary.iri(WIDTH) == BASE + "0999-1/P_XAA001-v3"


def test_the_kind_follows_from_code_space_category_and_use(read):
    kinds = {
        ("0999-1#01-XAA001#001", None): PLIB.ItemClass,
        ("0999-1#02-XAA001#001", "VALUE"): PLIB.NonDependentPDET,
        ("0999-1#05-XAA001#001", None): PLIB.UnitOfMeasure,
        ("0999-1#07-XAA001#001", None): PLIB.Term,
        ("0112/2///62720#UAA862", None): PLIB.UnitOfMeasure,
        ("urn:class", "APPLICATION_CLASS"): PLIB.ItemClass,
        ("urn:value", "VALUE"): PLIB.Term,
        ("urn:listed", None): PLIB.Term,
        ("urn:unit", None): PLIB.UnitOfMeasure,
        ("urn:other", "DOCUMENT"): PLIB.NonDependentPDET,
    }
    user = description(
        "urn:user", content(unitId=reference("urn:unit"), valueList=choices(("a", "urn:listed")))
    )
    described = [description(id, content(), category=category) for id, category in kinds]
    dictionary = read(environment(user, *described))
    graph = dictionary.to_rdflib()
    for (id, _), kind in kinds.items():
        assert (graph.value(None, PLIB.irdi, Literal(id)), RDF.type, kind) in graph, id
    assert plain(dictionary, "urn:user", PLIB.domain / PLIB.unitId / PLIB.irdi) == {"urn:unit"}


def test_each_data_type_becomes_that_of_iec_61360(read):
    types = {
        "STRING": PLIB.StringType,
        "STRING_TRANSLATABLE": PLIB.TranslatableStringType,
        "BOOLEAN": PLIB.BooleanType,
        "INTEGER_COUNT": PLIB.IntType,
        "INTEGER_MEASURE": PLIB.IntMeasureType,
        "INTEGER_CURRENCY": PLIB.IntCurrencyType,
        "REAL_COUNT": PLIB.RealType,
        "REAL_MEASURE": PLIB.RealMeasureType,
        "REAL_CURRENCY": PLIB.RealCurrencyType,
        "RATIONAL": PLIB.RationalType,
        "RATIONAL_MEASURE": PLIB.RationalMeasureType,
        "DATE": PLIB.DateDataType,
        "TIME": PLIB.TimeDataType,
        "TIMESTAMP": PLIB.DateTimeDataType,
        "IRI": PLIB.URIType,
        "IRDI": PLIB.IRDIStringType,
        "HTML": PLIB.HTML5Type,
        "BLOB": PLIB.BinaryType,
        "FILE": PLIB.LargeObjectType,
    }
    dictionary = read(
        environment(*(description(f"urn:{each}", content(dataType=each, unit="EUR")) for each in types))
    )
    graph = dictionary.to_rdflib(derived=False)
    found = {
        name: graph.value(graph.value(None, PLIB.irdi, Literal(f"urn:{name}")), PLIB.domain / RDF.type)
        for name in types
    }
    assert found == types
    assert plain(dictionary, "urn:REAL_CURRENCY", PLIB.domain / PLIB.currency) == {"EUR"}
    assert plain(dictionary, "urn:STRING", PLIB.dataSpecification / PLIB.aasUnit) == {"EUR"}
    assert faults(dictionary) == []


def test_an_unknown_data_type_is_kept_as_written(read):
    dictionary = read(v1_xml([("en", "width")], "ENTITY"))
    assert plain(dictionary, "width", PLIB.domain / PLIB.writtenType) == {"ENTITY"}


def test_a_unit_survives_without_a_data_type(read):
    dictionary = read(
        environment(description(WIDTH, content(unit=" mm", unitId=reference(WIDTH, MILLIMETRE))))
    )
    assert plain(dictionary, WIDTH, PLIB.unitSymbol) == {"mm"}
    assert plain(dictionary, WIDTH, PLIB.domain / PLIB.unitId / PLIB.irdi) == {MILLIMETRE}
    assert PLIB.NumberType not in values(dictionary, WIDTH, PLIB.domain / RDF.type)
    assert faults(dictionary) == []


def test_a_value_list_keeps_its_order_and_links_its_terms(read):
    long = "a value with blanks, and more than thirty-five characters"
    pairs = [("steel", "0999-1#07-XAV002#001"), (long, None), ("brass", "urn:brass"), ("ash", "urn:ash")]
    dictionary = read(
        environment(
            description(WIDTH, content(dataType="STRING", valueList=choices(*pairs))),
            description("urn:brass", content(preferredName=texts(en="yellow metal"), value="brass")),
        )
    )
    codes, nodes = zip(*listed(dictionary, WIDTH), strict=True)
    assert codes == ("steel", long, "brass", "ash")
    assert (nodes[0], nodes[2]) == (BASE + "0999-1/V_XAV002-v1", dictionary.iri("yellow metal"))
    assert dictionary.to_rdflib().value(URIRef(nodes[3]), PLIB.aasValueId) == Literal("urn:ash")
    assert faults(dictionary) == []


def test_a_list_keeps_its_own_code_for_a_term_with_another(read):
    term = "0999-1#07-XAV002#001"
    dictionary = read(
        environment(
            description(
                WIDTH, content(dataType="INTEGER_COUNT", valueList=choices(("2", term), ("1", None)))
            ),
            description(term, content(value="two")),
        )
    )
    assert [code for code, _ in listed(dictionary, WIDTH)] == [2, 1]
    assert plain(dictionary, term, PLIB.valueCode) == {"two"}
    assert faults(dictionary) == []


def test_several_specifications_are_merged_and_a_conflict_is_named(read):
    first = content(dataType="STRING")
    second = content(preferredName=texts(de="Breite"), dataType="DATE", symbol="b")
    dictionary = read(environment(description(WIDTH, first, second)))
    assert plain(dictionary, WIDTH, SKOS.prefLabel) == {"width", "Breite"}
    assert plain(dictionary, WIDTH, PLIB.preferredSymbol | PLIB.dataTypeName) == {"b", "STRING"}
    (notice,) = dictionary.notices
    assert "differ in their data type" in notice


def test_every_description_is_accounted_for(read):
    whole = description(WIDTH, content(colour="red"), extensions=[{"name": "x"}])
    unit_only = {
        "dataSpecificationContent": {"modelType": "DataSpecificationPhysicalUnit", "unitName": "metre"}
    }
    dictionary = read(
        environment(
            whole,
            whole,
            description("urn:bare", unit_only, idShort="Bare"),
            description("0999-1#01-XAC001#001", content(symbol="c")),
            description("", content()),
            submodels=[{"kind": "Template"}] * 2,
            assetAdministrationShells=[{}],
            remarks="none",
        )
    )
    (summary,) = dictionary.inputs
    assert summary.read == {"classes": 1, "properties": 2, "submodel templates": 1}
    assert summary.skipped == {
        "repeated concept description": 1,
        "concept description without id": 1,
        "repeated submodel template": 1,
        "shell": 1,
    }
    assert set(summary.unmapped) == {
        "dataSpecificationContent/colour",
        "conceptDescription/extensions",
        "conceptDescription/embeddedDataSpecifications",
        "symbol of a class",
        "remarks",
    }
    assert any("1 concept description without IEC 61360 content" in each for each in dictionary.notices)
    assert dictionary.describe("Bare").facts["IRDI"] == ["urn:bare"]
    assert faults(dictionary) == []


def test_a_repeated_id_with_other_content_is_a_fault(read):
    dictionary = read(environment(description(WIDTH, content()), description(WIDTH, content(symbol="b"))))
    assert faults(dictionary) == ["basic_semantic_unit.definition"]


def test_a_display_name_stands_in_for_a_missing_preferred_name(read):
    shown = {"displayName": texts(en="shown")}
    dictionary = read(environment(description("urn:a", **shown), description("urn:b", content(), **shown)))
    assert plain(dictionary, "urn:a", SKOS.prefLabel | SKOS.altLabel) == {"shown"}
    assert plain(dictionary, "urn:b", SKOS.altLabel) == {"shown"}


@pytest.mark.parametrize("wrap", [lambda one: one, lambda one: [one], lambda one: {"result": [one]}])
def test_what_a_server_returns_is_read(read, wrap):
    assert read(json.dumps(wrap(description(WIDTH, content())))).describe(WIDTH).name == "width"


def test_a_lone_description_in_xml_is_read(read):
    text = '<conceptDescription xmlns="https://admin-shell.io/aas/3/0"><id>urn:a</id></conceptDescription>'
    assert read(text).inputs[0].read == {"properties": 1}


def test_other_files_are_not_taken_for_aas():
    for document in ({"name": "x"}, [1], None, {"result": 3}, {"modelType": ["Submodel"]}):
        assert not is_aas_json(document)
    assert not is_aas_xml("{urn:example}environment")


@pytest.mark.parametrize(
    "text",
    [
        '{"assetAdministrationShells": [{}]}',
        environment(assetAdministrationShells=[{}]),
        '<environment xmlns="https://admin-shell.io/aas/3/0"><assets><asset/></assets></environment>',
    ],
)
def test_a_file_without_descriptions_and_submodels_holds_no_dictionary(read, text):
    with pytest.raises(NoDictionaryError, match="no submodel and no concept description, only 1 "):
        read(text)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('{"conceptDescriptions": [\n{"id": "a",}\n]}', 2, "not valid JSON"),
        ('{\n"conceptDescriptions": {"id": "a"}}', 2, "must be an array"),
        ('{"conceptDescriptions": [{"id": "a"},\n\n"b"]}', 3, "must be an object"),
        ('{"conceptDescriptions": [\n{"id": "\\ud83d"}]}', 2, "half a character"),
        ('{"conceptDescriptions": [\n' + '{"a":' * 60 + "1" + "}" * 60 + "]}", 2, "nested deeper"),
    ],
)
def test_bad_json_is_refused_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as error:
        read_aas_json("a.json", text)
    assert (error.value.file, error.value.line) == ("a.json", line)


def test_a_result_points_to_the_line_of_its_description(read):
    dictionary = read(
        V3_XML.replace("<language>en</language><text>width", "<language>fr</language><text>width")
    )
    (result,) = (each for each in dictionary.validate().results if each.severity != "info")
    assert (result.rule, result.line) == ("AASc-3a-002", 9)
    assert dictionary.describe(WIDTH).facts["Source"][0].endswith(":2")


@given(st.lists(st.tuples(st.integers(0, 3), st.text('"{}[],:\\\n a')), min_size=1, max_size=5))
@settings(max_examples=60)
def test_the_line_of_each_json_description_is_found(layout):
    text, lines = '{"submodels": [{"conceptDescriptions": [{}]}],\r\n"conceptDescriptions" : [', []
    for number, (blank_lines, noise) in enumerate(layout):
        text += "," * bool(number) + "\n" * blank_lines
        lines.append(text.count("\n") + 1)
        text += json.dumps(description(f"urn:{number}", idShort=noise), indent=number % 2 or None)
    reading = read_aas_json("a.json", text + "]}")
    assert [each.line for each in reading.roots if each.record("identified_by")] == lines


def _slots(value):
    for key in (
        list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    ):
        yield value, key
        yield from _slots(value[key])


@given(st.data())
@settings(max_examples=80)
def test_damaged_json_is_read_or_refused_with_a_cause(tmp_path_factory, data):
    document = json.loads(V3_JSON)
    document["conceptDescriptions"].append(description("urn:a", content(valueList=choices(("a", WIDTH)))))
    wrong = st.sampled_from([None, "", " ", "a b#", WIDTH, 1.5, True, [], [[]], ["x"], {}, {"value": "x"}])
    for holder, key in data.draw(st.lists(st.sampled_from(list(_slots(document))), min_size=1, max_size=4)):
        holder[key] = data.draw(wrong)
    path = tmp_path_factory.getbasetemp() / "damaged.json"
    path.write_text(json.dumps(document))
    try:
        (summary,) = plib_rdf.read(path).inputs
    except InputError as error:
        outcome = error.file == str(path) and error.cause
    else:
        outcome = summary.read
    assert outcome
