"""What conforms as input conforms as output, or a notice names the rule. Concepts keep apart."""

import json
import re
from collections import Counter

import jsonschema
import pytest

import plib_rdf
from plib_rdf.writers.notes import Notes
from plib_rdf.writers.read_back import note_new_violations
from tests.builder import File
from tests.support import faults
from tests.writers.test_writing import aas_faults, there_and_back

TEMPLATE = "https://admin-shell.io/DataSpecificationTemplates/DataSpecificationIec61360/3/0"
ECLASS = """<dic:eclass_dictionary xmlns:dic="urn:eclass:xml-schema:dictionary:5.0"
 xmlns:o="urn:iso:std:iso:is:13584:-32:ed-1:tech:xml-schema:ontoml"
 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><o:ontoml><dictionary>
<contained_classes><o:class xsi:type="o:ITEM_CLASS_Type" id="0999-1#01-PAN#001">
 <preferred_name><label language_code="en">pan</label></preferred_name>
 <described_by><property property_ref="0999-1#02-GRIP#001"/></described_by>
</o:class></contained_classes>
<contained_properties><o:property xsi:type="o:NON_DEPENDENT_P_DET_Type" id="0999-1#02-GRIP#001">
 <name_scope class_ref="0999-1#01-PAN#001"/>
 <preferred_name><label language_code="en">grip</label></preferred_name>
 <domain xsi:type="o:NAMED_TYPE_Type"><referred_type datatype_ref="0999-1#09-GRIPS#001"/></domain>
</o:property></contained_properties>
<contained_datatypes><o:datatype id="0999-1#09-GRIPS#001">
 <name_scope class_ref="0999-1#01-PAN#001"/>
 <preferred_name><label language_code="en">grips</label></preferred_name>
 <type_definition xsi:type="o:STRING_TYPE_Type"/>
</o:datatype></contained_datatypes></dictionary></o:ontoml></dic:eclass_dictionary>"""
BOTH = pytest.mark.parametrize("name", ["out.p21", "out.xlsx"])


def concept(id, id_short, **content):
    texts = [{"language": "en", "text": "width"}, {"language": "de", "text": "Breite"}]
    template = {"type": "ExternalReference", "keys": [{"type": "GlobalReference", "value": TEMPLATE}]}
    specification = {
        "dataSpecification": template,
        "dataSpecificationContent": {
            "modelType": "DataSpecificationIec61360", "preferredName": texts, "definition": texts, **content,
        },
    }  # fmt: skip
    return {
        "modelType": "ConceptDescription",
        "id": id,
        "idShort": id_short,
        "embeddedDataSpecifications": [specification],
    }


def read_text(path, text):
    path.write_text(text)
    return plib_rdf.read(path)


def read_aas(folder, *concepts):
    return read_text(folder / "in.json", json.dumps({"conceptDescriptions": concepts}))


def announced(notices):
    found = re.findall(r"breaks the rule (\S+): ([\d,]+) violation", "\n".join(notices))
    return Counter({rule: int(count.replace(",", "")) for rule, count in found})


def violations(dictionary):
    return Counter(result.rule for result in dictionary.validate().results if result.severity == "violation")


@BOTH
def test_aas_concepts_conform_and_keep_apart(tmp_path, name):
    long = "W" * 35
    ids = {
        "urn:a#x": "Width",
        "urn:b#x": "Width",
        "urn:c": "Width_2",
        "urn:d": long + "1",
        "urn:e": long + "2",
    }
    dictionary = read_aas(tmp_path, *(concept(id, id_short) for id, id_short in ids.items()))
    again, notices = there_and_back(dictionary, tmp_path / name)
    assert violations(again) == announced(notices) == {}
    for code in ("Width", "Width_2", "Width_3", long, long[:33] + "_2"):
        assert again.iri(code).endswith(f"/aas/P_{code}-v1")
    assert "different concepts would share the code Width: urn:a#x got Width, urn:b#x got Width_3" in notices
    for attribute in ("version", "revision", "name_scope", "domain"):
        assert any(notice.startswith(f"{attribute} is mandatory") for notice in notices)
    assert not any("has another identifier" in notice for notice in notices)


@BOTH
def test_a_class_gets_the_named_types_of_its_properties(tmp_path, name):
    again, notices = there_and_back(read_text(tmp_path / "in.xml", ECLASS), tmp_path / name)
    assert violations(again) == {} and any("defined types of a class (PAN)" in notice for notice in notices)


def test_a_name_without_a_language_follows_the_other_texts(tmp_path):
    dictionary = read_aas(tmp_path, concept("urn:a", "Width", preferredName=[]))
    again, _ = there_and_back(dictionary, tmp_path / "out.p21")
    assert violations(again) == {}
    assert "TRANSLATED_LABEL(('Width','Width')" in (tmp_path / "out.p21").read_text()


def test_a_cited_property_gets_a_scope_that_its_class_can_see(tmp_path):
    sheet = (
        "#CLASS_ID:=MDC_C002,,,,,\n#PROPERTY_ID,MDC_P001_5,MDC_P002_2,MDC_P004_1.en,MDC_P005.en,MDC_P014\n"
        ",0999/1///T#PAN#001,01,pan,a pan,{GRIP}\n"
    )
    again, _ = there_and_back(read_text(tmp_path / "in.csv", sheet), tmp_path / "out.p21")
    assert violations(again) == {} and [row["code"] for row in again.applicable_properties("PAN")] == ["GRIP"]


def test_a_made_value_list_takes_no_code_that_is_in_use(load, tmp_path):
    f = File()
    f.prop("A", domain=f.code_list("a", "b"))
    f.named_type("A", definition=f.code_list("c", "d"))
    dictionary = load(f)
    again, notices = there_and_back(dictionary, tmp_path / "out.xlsx")
    assert any(notice.endswith("got A_L_2") for notice in notices)
    assert dictionary.diff(again).elements == () and faults(again) == set()


def test_a_violation_without_a_remedy_is_announced(tmp_path):
    pairs = [{"value": letter * 36} for letter in "ab"]
    listing = concept("urn:a", "Finish", dataType="STRING", valueList={"valueReferencePairs": pairs})
    again, notices = there_and_back(read_aas(tmp_path, listing), tmp_path / "out.p21")
    assert violations(again) == announced(notices) == {"value_code_type.WR1": 2}


def test_an_old_fault_gets_no_notice_though_its_element_has_a_new_identifier(tmp_path):
    dictionary = read_aas(
        tmp_path, concept("urn:a", "Width", shortName=[{"language": "en", "text": "w" * 31}])
    )
    again, notices = there_and_back(dictionary, tmp_path / "out.xlsx")
    assert violations(again) == {"short_name_type.WR1": 1} and announced(notices) == {}


def test_an_old_fault_does_not_hide_the_same_rule_in_another_element(load, tmp_path):
    def with_long_code_in(faulty):
        f = File()
        for code in "PQ":
            f.prop(code, domain=f.code_list("a", "b" * 36 if code == faulty else "b"))
        return load(f)._graph

    notes = Notes()
    note_new_violations(with_long_code_in("P"), with_long_code_in("Q"), notes)
    assert notes.lines() == [
        "the output breaks the rule value_code_type.WR1: 1 violation that the input did not have (Q)"
    ]


def test_aas_output_gets_english_texts_and_names_of_two_characters(load, tmp_path):
    f = File(language="de")
    f.prop("P", domain=f.code_list("a", "b\x01"))
    notices = " ".join(load(f).write(tmp_path / "out.json"))
    environment, found = aas_faults(tmp_path / "out.json")
    assert found == [] and "AASc-3a-002" in notices and "AASc-3a-008" in notices
    assert sorted(each.id_short for each in environment.concept_descriptions) == ["P_", "a_", "b_"]


def in_utf_16(path):
    """The schemas' patterns are for ECMAScript, where a character beyond U+FFFF is a surrogate pair."""

    def pair(character):
        high, low = divmod(ord(character[0]) - 0x10000, 0x400)
        return chr(0xD800 + high) + chr(0xDC00 + low)

    return json.loads(re.sub("[\U00010000-\U0010ffff]", pair, path.read_text(encoding="utf-8")))


SMALL = (
    "aas/*",
    "aas_templates/T_*",
    "parcel/[Fe][ix]*",
    "part21/[A-G]*",
    "part21/IEC*",
    "eclass_xml/*15kb.xml",
)
LARGE = ("part21/ISO*", "ontoml/*", "eclass_csv", "eclass_xml/ECLASS*", "eclass_xml/*500kb.xml")
QUICK = ("aas/V2*", "aas/*Sample_Digital*", "parcel/export_CLASS*", "part21/FM*", "eclass_xml/*15kb.xml")


@pytest.mark.parametrize(
    "pattern",
    [
        *(pytest.param(pattern, marks=pytest.mark.external) for pattern in QUICK),
        *(pytest.param(pattern, marks=pytest.mark.slow) for pattern in (*SMALL, *LARGE)),
    ],
)
def test_the_corpus_has_no_new_violation_without_a_notice(corpus, tmp_path, pattern):
    schemas = [json.loads(path.read_bytes()) for path in corpus.glob("schemas/aas/*.json")]
    files = sorted(corpus.glob(pattern))
    assert files and len(schemas) == 2
    for file in files:
        dictionary = plib_rdf.read(file)
        before = violations(dictionary)
        for name in ("out.p21", "out.xlsx", "out.json"):
            if "UnitsML" in file.name and name == "out.p21":
                with pytest.raises(plib_rdf.PlibError, match="no place for units"):
                    dictionary.write(tmp_path / name)
                continue
            again, notices = there_and_back(dictionary, tmp_path / name)
            assert violations(again) - before - announced(notices) == {}, (file, name)
            assert not (pattern.startswith("aas") and announced(notices)), (file, name)
        assert aas_faults(tmp_path / "out.json")[1] == []
        for schema in schemas:
            jsonschema.Draft201909Validator(schema).validate(in_utf_16(tmp_path / "out.json"))
