"""Whatever a reader does not take is left over."""

from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from plib_rdf.readers.walking import Node, of_element

ITEM = '<item id="1" colour="red">stray<size unit="mm">5</size><price><net>9</net></price><note/></item>'


def left_over(node):
    return [part.name for part in node.left_over()]


def test_attributes_texts_and_whole_parts_are_left_over():
    item = of_element(etree.fromstring(ITEM))
    assert (item.text("@id"), item.text("missing", "size")) == ("1", "5")
    assert left_over(item) == ["item", "item/@colour", "size/@unit", "item/price"]


def test_looking_takes_nothing():
    item = of_element(etree.fromstring(ITEM))
    assert item.peek("price/net") == "9" and item.all("size") and item.first("price")
    assert left_over(item) == ["item"]
    item.dismiss()
    assert left_over(item) == []


TREES = st.recursive(st.just([]), lambda children: st.lists(children, max_size=3), max_leaves=12)


@given(TREES, st.randoms())
def test_every_text_is_taken_or_lies_in_one_part_that_is_left_over(tree, chance):
    texts = {}

    def node(children, path):
        made = Node(path[-1], 1, chance.choice(["", "text"]))
        made.children = [node(child, (*path, str(place))) for place, child in enumerate(children)]
        if made.raw:
            texts[path] = made.take() if chance.random() < 0.5 else None
        return made

    parts = [part.path for part in node(tree, ("root",)).left_over()]
    for path, taken in texts.items():
        assert path not in parts if taken else any(path[: len(part)] == part for part in parts)
    assert all(
        any(path[: len(part)] == part and not taken for path, taken in texts.items()) for part in parts
    )
