"""The id of a product without one is what release 0.1.0 made of it: a hash of Python's spelling of lists."""

import hashlib

from hypothesis import given
from hypothesis import strategies as st

from plib_rdf.catalogues.content_ids import content_id
from plib_rdf.model.products import Given, Product, Text


@given(st.text(st.characters() | st.sampled_from("'\"\\,\t\n\r\x7f\xa0\u200b\U000e0001")))
def test_any_text_gives_the_released_id(text):
    product = Product(7, ["C"], [Given("P", Text(text), 7)])
    value = [text.replace(",", "."), None, None, None, None]
    released = repr([["C"], [["P", value, None, [], []]], None, None, [], [], []])
    assert content_id(product) == hashlib.sha256(released.encode()).hexdigest()[:16]
