"""Patterns mean what they mean in XML Schema, with libxml2 as the judge."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import literal, term
from plib_rdf.mapping.dictionary import note_pattern_faults
from plib_rdf.validation.product_shapes.patterns import translate

SCHEMA = """<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="v"><simpleType>
<restriction base="string"><pattern/></restriction></simpleType></element></schema>"""
CHARACTERS = "abZ09_-+$^&.:[]\\ \t\n\r\xa0\x85\u2028\xe9\xb7\u03a9\u4e2d\u0663"
ESCAPES = [f"\\{letter}" for letter in "wWsSdDiIcC"] + [r"\p{Lu}", r"\p{IsGreek}"]
quick = settings(derandomize=True, max_examples=150, deadline=None)


def libxml2_matches(pattern, texts):
    document = etree.fromstring(SCHEMA)
    document.find(".//{*}pattern").set("value", pattern)
    schema, element = etree.XMLSchema(document), etree.Element("v")
    matching = []
    for text in texts:
        element.text = text
        if schema.validate(element):
            matching.append(text)
    return matching


@pytest.mark.parametrize(
    "pattern",
    [
        *ESCAPES,
        *(f"[^{escape}]" for escape in ESCAPES),
        *r". $ ^ \P{Lu} [^\W\d] [\S\d] [\w-[a-z]] [\w\-] [-a] [a-] [+-9] [a&&b] [a-[a]] [\s\S]".split(),
    ],
)
def test_a_class_holds_the_same_characters(pattern):
    assert [*filter(translate(pattern).matches, CHARACTERS)] == libxml2_matches(pattern, CHARACTERS)


def test_a_range_may_start_with_an_escape():
    """The grammar of Appendix F allows this, though libxml2 misreads it."""
    assert "".join(filter(translate(r"[\[-\^]").matches, "Z[\\]^_-")) == "[\\]^"


@quick
@given(
    st.lists(
        st.tuples(
            st.sampled_from([r"\w", r"\s", r"\D", ".", "$", "^", "a", r"\.", r"(a|\n)", "[^a]"]),
            st.sampled_from(["", "?", "*", "+", "|"]),
        ).map("".join),
        max_size=3,
    ).map("".join),
    st.lists(st.text("a$^. _\n", max_size=3), min_size=10, max_size=10),
)
def test_a_pattern_matches_the_same_texts(pattern, texts):
    translated, matching = translate(pattern), libxml2_matches(pattern, texts)
    assert [*filter(translated.matches, texts)] == matching
    assert translated.may_end_a_line or not any(text.endswith("\n") for text in matching)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@settings(quick, max_examples=500)
@given(st.text("ab1^$.-[]()|\\{},*?sp", max_size=7))
def test_a_pattern_without_a_reported_fault_is_translated(pattern):
    contribution = Contribution("test", "test")
    contribution.asserted.append(("<urn:pattern>", term("pattern"), literal(pattern)))
    note_pattern_faults(contribution)
    if not contribution.source:
        re.compile(translate(pattern).expression)
