"""OntoML and ECLASS XML."""

import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDF, SKOS, Literal, Namespace

import plib_rdf
from plib_rdf.readers.inputs import input_files
from plib_rdf.readers.xml import local, pieces
from tests.support import BASE, PLIB, ROOT, faults

FASTENERS = ROOT / "examples" / "formats" / "fasteners.xml"
OWN = Namespace(BASE + "0999-1/")
NAMESPACES = (
    'xmlns:ontoml="urn:iso:std:iso:is:13584:-32:ed-1:tech:xml-schema:ontoml" xmlns:val="urn:value" '
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
)


def document(*entries, eclass=False, language="en"):
    text = (
        f'<ontoml:ontoml {NAMESPACES}><header><global_language language_code="{language}"/></header>\n'
        f"<dictionary><contained_classes>\n{chr(10).join(entries)}\n</contained_classes></dictionary>"
        f"</ontoml:ontoml>"
    )
    root = 'dic:eclass_dictionary xmlns:dic="urn:eclass:xml-schema:dictionary:5.0"'
    return f"<{root}>{text}</dic:eclass_dictionary>" if eclass else text


def entry(tag, kind, id, more="", name="thing"):
    kind = f'xsi:type="ontoml:{kind}_Type"' if kind else ""
    return (
        f'<ontoml:{tag} {kind} id="0999-1#{id}#001"><revision>1</revision>'
        f"<preferred_name><label>{name}</label></preferred_name>{more}</ontoml:{tag}>"
    )


def a_class(code="A", more="", kind="ITEM_CLASS", name="thing"):
    return entry("class", kind, f"01-{code}", f"<definition><text>what it is</text></definition>{more}", name)


def a_property(domain, code="P", more=""):
    scope = '<name_scope class_ref="0999-1#01-A#001"/><definition><text>what it is</text></definition>'
    return entry("property", "NON_DEPENDENT_P_DET", f"02-{code}", scope + domain + more)


def domain(kind, content=""):
    return f'<domain xsi:type="ontoml:{kind}_Type">{content}</domain>'


def listing(*codes):
    return (
        "<described_by>"
        + "".join(f'<property property_ref="0999-1#02-{c}#001"/>' for c in codes)
        + "</described_by>"
    )


def enumeration(values, names):
    subset = "".join(f"<val:string_value>{each}</val:string_value>" for each in values)
    meanings = "".join(
        f'<dic_value xsi:type="ontoml:INT_DIC_VALUE_Type" value_meaning_id="0999-1#07-{name}#001">'
        f"<preferred_name><label>{name}</label></preferred_name><value_code>{position}</value_code>"
        f"</dic_value>"
        for position, name in names
    )
    return (
        '<constraints><constraint xsi:type="ontoml:ENUMERATION_CONSTRAINT_Type">'
        f"<subset>{subset}</subset><value_meaning><its_values>{meanings}</its_values></value_meaning>"
        "</constraint></constraints>"
    )


@pytest.fixture
def read(tmp_path):
    def read(*contents):
        paths = [tmp_path / f"{number}.xml" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return plib_rdf.read(paths)

    return read


def triples(dictionary):
    return set(dictionary.to_rdflib())


def test_ontoml_and_part_21_give_one_graph():
    xml, part21 = plib_rdf.read(FASTENERS), plib_rdf.read(FASTENERS.with_suffix(".p21"))
    assert xml.validate().results == part21.validate().results == ()
    # Only OntoML spells the code space.
    assert {predicate for _, predicate, _ in triples(xml) ^ triples(part21)} == {PLIB.irdi}


def test_an_eclass_value_is_its_subset_entry_and_the_code_only_a_position(read):
    values = enumeration(["om", "under review "], [(2, "PENDING"), (1, "OROMO")])
    dictionary = read(document(a_class(), a_property(domain("STRING_TYPE", values)), eclass=True))
    rows = dictionary.query(
        """SELECT ?code ?name { ?p plib:domain/plib:valueDomain/plib:itsValueEntry ?entry .
           ?entry plib:position ?place ; plib:member [ plib:valueCode ?code ; skos:prefLabel ?name ] }
           ORDER BY ?place"""
    )
    assert [(row["code"], row["name"]) for row in rows] == [("om", "OROMO"), ("under review ", "PENDING")]
    assert faults(dictionary) == set()


def test_an_eclass_list_whose_halves_differ_is_reported(read):
    values = enumeration(["a", "b"], [(1, "ONLY")])
    dictionary = read(document(a_class(), a_property(domain("STRING_TYPE", values)), eclass=True))
    assert faults(dictionary) == {("enumeration_constraint.WR1", "P")}


@pytest.mark.parametrize(
    ("eclass", "expected"), [(True, set()), (False, {("categorization_class.WR2", "B")})]
)
def test_only_eclass_may_link_categories_by_superclass(read, eclass, expected):
    below = a_class("B", '<its_superclass class_ref="0999-1#01-A#001"/>', "CATEGORIZATION_CLASS")
    dictionary = read(document(a_class(kind="CATEGORIZATION_CLASS"), below, eclass=eclass))
    assert faults(dictionary) == expected
    assert ((OWN["C_B-v1"], SKOS.broader, OWN["C_A-v1"]) in triples(dictionary)) == eclass
    assert len(dictionary.query("subclasses", class_="A")) == 1


@pytest.mark.parametrize(("eclass", "expected"), [(True, set()), (False, {("dictionary_element.WR1", "A")})])
def test_only_eclass_may_deprecate_without_saying_why(read, eclass, expected):
    assert (
        faults(read(document(a_class(more="<is_deprecated>true</is_deprecated>"), eclass=eclass))) == expected
    )


def test_languages_in_separate_files_merge(read):
    dictionary = read(document(a_class(name="screw")), document(a_class(name="Schraube"), language="de"))
    names = set(dictionary.to_rdflib().objects(OWN["C_A-v1"], SKOS.prefLabel))
    assert names == {Literal("screw", "en"), Literal("Schraube", "de")}
    assert dictionary.notices == ("more than one file defines 1 element, without conflict",)
    assert faults(dictionary) == set()


def test_a_repeat_is_one_if_alike_and_reported_if_not(read):
    assert faults(read(document(a_class(), a_class()))) == set()
    assert faults(read(document(a_class(), a_class(name="other")))) == {
        ("basic_semantic_unit.definition", "A")
    }
    across = read(document(a_class()), document(a_class(name="other")))
    assert "these conflict" in across.notices[0]
    assert faults(across) == {("item_names.preferred_name", "A")}


def test_constraints_constants_and_order(read):
    constraint = (
        '<constraints><constraint><constraint_definition xsi:type="ontoml:INTEGRITY_CONSTRAINT_Type">'
        '<constrained_property property_ref="0999-1#02-P#001"/>'
        '<redefined_domain xsi:type="RANGE_CONSTRAINT_Type">'
        "<min_value>1</min_value><max_value>2.5</max_value></redefined_domain></constraint_definition>"
        "</constraint>"
        '</constraints><sub_class_properties><property property_ref="0999-1#02-P#001"/>'
        "</sub_class_properties>"
        "<class_constant_values><class_value_assignment>"
        '<super_class_defined_property property_ref="0999-1#02-P#001"/>'
        "<assigned_value><val:real_value>2</val:real_value></assigned_value></class_value_assignment>"
        "</class_constant_values>"
    )
    ordered = (
        listing("P", "Q")
        .replace('P#001"', 'P#001" order_number="10"')
        .replace('Q#001"', 'Q#001" order_number="9"')
    )
    dictionary = read(document(a_class(more=ordered + constraint), a_property(domain("REAL_TYPE"))))
    assert faults(dictionary) == set()
    (row,) = dictionary.query(
        """SELECT * { ?class plib:constraint/plib:redefinedDomain [ plib:minValue ?min ;
           plib:maxValue ?max ] ;
           plib:classConstantValue/plib:assignedValue ?fixed ; plib:describedByEntry [ plib:position 1 ;
           plib:member/plib:code ?first ] }"""
    )
    assert (row["min"], row["max"], row["fixed"], row["first"]) == (1.0, 2.5, 2.0, "Q")


def test_a_derived_unit_gets_its_text(read):
    factors = "".join(
        f'<derived_unit_element><unit xsi:type="ontoml:SI_UNIT_Type">{unit}</unit>'
        f"<exponent>{power}</exponent>"
        "</derived_unit_element>"
        for unit, power in (("<prefix>KILO</prefix><name>GRAM</name>", 1), ("<name>METRE</name>", -3))
    )
    unit = (
        f'<unit><structured_representation xsi:type="ontoml:DERIVED_UNIT_Type">{factors}'
        "</structured_representation></unit>"
    )
    dictionary = read(document(a_class(more=listing("P")), a_property(domain("REAL_MEASURE_TYPE", unit))))
    assert [row["unit"] for row in dictionary.applicable_properties("A")] == ["kg/m**3"]
    assert faults(dictionary) == set()


def test_shared_keywords_are_found_after_their_use(read):
    use = '<keyword_references><keyword_ref keyword_ref="0999-1#Z5-K#001"/></keyword_references>'
    keyword = '<ontoml:keyword id="0999-1#Z5-K#001"><name language_code="en">bolt</name></ontoml:keyword>'
    assert (OWN["C_A-v1"], PLIB.keyword, Literal("bolt", "en")) in triples(
        read(document(a_class(more=use), keyword))
    )


def test_what_is_not_mapped_is_named_and_an_unknown_type_reported(read):
    odd = a_class(more="<colour>red</colour>").replace(" id=", ' guid="1" id=')
    dictionary = read(document(odd, a_property(domain("QUATERNION_TYPE"))))
    assert dictionary.inputs[0].unmapped == {"class/@guid": 1, "class/colour": 1}
    assert {code for _, code in faults(dictionary)} == {"P"}


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("UTF-8", "UTF-16").encode(),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("UTF-8", "ISO-8859-15").encode("iso8859-15"),
        lambda text: ("\n" + text).replace("\n", "\r\n").encode(),
        lambda text: text.replace(":is:13584", ":13584").encode(),
        lambda text: text.replace("<ontoml:ontoml ", '<ontoml:ontoml xmlns="urn:default" ').encode(),
        lambda text: text.replace("2025-03-09", "2025/3/9").replace('"de"', '"DE"').encode(),
    ],
)
def test_a_file_saved_another_way_gives_the_same_graph(read, save):
    assert triples(read(save(FASTENERS.read_text(encoding="utf-8")))) == triples(plib_rdf.read(FASTENERS))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document(a_class())[:-30], r"0\.xml:4.*not well-formed XML"),
        (document(a_class(name="a & b")), r"0\.xml:3:\d+: not well-formed XML"),
        (document(a_class().replace(" id=", " di=")), r"0\.xml:3: this class has no id"),
        (document(), "describes no class"),
        (document(a_class(more="<a>" * 200 + "</a>" * 200)), "deeper than the limit of 100"),
        ('<!DOCTYPE x [<!ENTITY e SYSTEM "secret.txt">]>' + document(a_class(name="&e;")), "DOCTYPE"),
        ("<html><body/></html>", "not a format that plib-rdf reads"),
    ],
)
def test_unusable_xml_is_refused_with_its_cause(read, text, message):
    with pytest.raises(plib_rdf.InputError, match=message):
        read(text)


def test_the_tree_and_the_bytes_of_a_long_file_are_not_kept(tmp_path):
    path = tmp_path / "long.xml"
    path.write_text(document(*(a_class(f"A{number}", name="x" * 2000) for number in range(5000))))
    (file,) = input_files(path)
    tracemalloc.start()
    before = [
        len(list(piece.itersiblings(preceding=True)))
        for piece in pieces(file, lambda element, _: local(element) == "class", print)
    ]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(before), max(before)) == (5000, 1)
    assert peak < path.stat().st_size / 4


@settings(max_examples=40)
@given(st.randoms(use_true_random=True))
def test_damaged_ontoml_gives_a_report_or_a_message(tmp_path_factory, chance):
    from lxml import etree

    root = etree.parse(FASTENERS).getroot()
    elements = list(root.iter())[1:]
    for element in chance.sample(elements, 6):
        other = chance.choice(elements)
        match chance.randrange(4):
            case 0:
                element.tag = other.tag
            case 1:
                element.attrib.clear()
                element.attrib.update(other.attrib)
            case 2:
                element.text = chance.choice(["", "1e999", "-1", "x y#", "9" * 500])
            case _:
                element[:] = []
    path = tmp_path_factory.mktemp("damaged") / "damaged.xml"
    path.write_bytes(etree.tostring(root))
    try:
        assert plib_rdf.read(path).validate().summary
    except plib_rdf.InputError as error:
        assert error.line


@pytest.mark.parametrize(
    ("name", "read_counts", "pairs"),
    [
        ("ontoml/ISO23768.xml", {"classes": 48, "properties": 123, "values": 298, "constraints": 152}, 426),
        (
            "eclass_xml/eClass9_1_BASIC_EN_SG_27_500kb.xml",
            {"classes": 19, "properties": 100, "values": 457},
            101,
        ),
        ("eclass_xml/eClass9_1_BASIC_EN_SG_27_15kb.xml", {"classes": 4, "properties": 1, "values": 4}, 0),
        ("eclass_xml/ECLASS16_0_ASSET_EN_SG_90.xml", {"classes": 8}, 0),
    ],
)
def test_real_files(corpus, name, read_counts, pairs):
    dictionary = plib_rdf.read(corpus / name)
    assert read_counts.items() <= dictionary.inputs[0].read.items()
    assert len(dictionary.query("SELECT * { ?class plib:knownApplicableProperty ?property }")) == pairs
    assert faults(dictionary) == set()


def test_iso_23768_is_in_two_languages_and_keeps_each_class_constraint(corpus):
    graph = plib_rdf.read(corpus / "ontoml").to_rdflib()
    names = [
        name for each in graph.subjects(RDF.type, PLIB.Class) for name in graph.objects(each, SKOS.prefLabel)
    ]
    assert {name.language[:2] for name in names} == {"en", "fr"}
    assert len(list(graph.triples((None, PLIB.constraint, None)))) == 152


def test_eclass_segments_merge(corpus):
    dictionary = plib_rdf.read(sorted(corpus.glob("eclass_xml/ECLASS16_0_ASSET_*.xml")))
    assert {"classes": 2343, "properties": 42}.items() <= dictionary.inputs[0].read.items()
    categories = (
        "SELECT * { ?c a plib:CategorizationClass "
        "; plib:sourceFile/plib:fileName ?f FILTER CONTAINS(?f, 'SG_50') }"
    )
    assert len(dictionary.query(categories)) == 1279
    assert faults(dictionary) == set()
