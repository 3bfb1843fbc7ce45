from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from plib_rdf import PlibError
from plib_rdf.model.identifiers import Identity, Irdi, checked_base
from plib_rdf.model.languages import language_tag
from tests.support import BASE

# The characters that the mapping gives a meaning to are the likely ones to collide.
texts = st.text("-_.~/#%sv2E0 é") | st.text()
identities = st.builds(Identity, st.sampled_from("CPTVU"), texts, texts, st.none() | texts, st.none() | texts)


@settings(max_examples=1000)
@given(identities)
def test_the_iri_gives_the_identifier_back_so_no_two_share_one(identity):
    assert Identity.from_iri(identity.iri(BASE), BASE) == identity


@settings(max_examples=300)
@given(identities)
def test_the_last_segment_is_an_xml_name_and_leaves_the_dot_to_inner_nodes(identity):
    iri = NamedNode(identity.iri(BASE)).value
    supplier, last = iri.removeprefix(BASE).split("/")
    assert ElementTree.fromstring(f"<{last}/>").tag == last
    assert not set("%#.") & set(supplier + last)
    assert Identity.from_iri(iri + ".domain", BASE) is None


def iri_of(text):
    return Identity.from_irdi("P", Irdi.parse(text)).iri(BASE)


@pytest.mark.parametrize(
    "spelling",
    [
        "0112/2///61360_4#AAE001#005",
        "112/2///61360_4#AAE001#5",
        "0112-2---61360_4#02-AAE001#005",
        "0112/2///61360_4##AAE001##005",
        " 0112-2---61360_4%2302-AAE001%23005 ",
    ],
)
def test_spellings_of_an_iec_identifier(spelling):
    assert iri_of(spelling) == "https://w3id.org/plib-rdf/id/0112-2---61360_4/P_AAE001-v5"


@pytest.mark.parametrize(
    "spelling",
    ["0173-1#02-AAC895#008", "0173/1///02#AAC895#008", "https://example.com/api/0173-1-02-AAC895-008"],
)
def test_spellings_of_an_eclass_identifier(spelling):
    assert iri_of(spelling) == BASE + "0173-1/P_AAC895-v8"


def test_an_identifier_may_lack_its_version():
    assert iri_of("0112/2///61987#ABA000") == BASE + "0112-2---61987/P_ABA000"


@pytest.mark.parametrize("text", ["", "AAE001", "#AAE001#1", "a#b#c#d", "https://example.com/x#y"])
def test_other_texts_are_no_irdis(text):
    assert Irdi.parse(text) is None


def test_a_base_gets_its_final_slash():
    assert checked_base("https://example.com/id") == "https://example.com/id/"


@pytest.mark.parametrize(
    "base",
    ["", "example.com", "https://example.com/a b", "https://example.com/#", "http://x/%", "http://[x/"],
)
def test_an_unusable_base_is_refused(load, base):
    with pytest.raises(PlibError, match="the base"):
        load("", base=base)


@pytest.mark.parametrize(
    ("written", "tag", "is_noticed"),
    [
        ("EN", "en", False),
        ("en_US", "en-us", False),
        ("en GB", "en-gb", False),
        ("deu", "de", False),
        ("ger", "de", False),
        ("jp", "ja", True),
        ("cn", "zh", True),
        ("en USA", "en-x-usa", True),
        ("English", "und-x-english", True),
        ("", "und", True),
    ],
)
def test_language_codes_become_tags(written, tag, is_noticed):
    found, notice = language_tag(written)
    assert (found, bool(notice)) == (tag, is_noticed)
