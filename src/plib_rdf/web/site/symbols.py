"""Symbols and units as HTML. Markup from a dictionary passes only if `_ELEMENTS` allows it."""

import re

from lxml import etree
from markupsafe import Markup, escape

from plib_rdf.model.text_conventions import segments

_ELEMENTS = frozenset(
    "math mi mn mo mtext mrow msub msup msubsup mfrac msqrt mroot mover munder munderover sub sup".split()
)
_POWER = re.compile(r"\*\*(-?[0-9]+(?:\.5)?)(?![0-9]*\})")
_OPEN_INDEX = re.compile(r"(?<![^\s(*/+=-])([^\W\d_]|\$[A-Za-z]{1,2})_([^\W_]{1,12})(?![\w}])")


def with_indices(text: str, line_breaks: bool = False) -> Markup:
    return Markup().join(
        Markup("<br>").join(segment.text.split("\n"))
        if segment.position == "plain"
        else Markup("<{0}>{1}</{0}>").format(segment.position, segment.text)
        for segment in segments(text, line_breaks)
    )


def symbol_html(text: str) -> Markup:
    """A symbol as HTML. Many files leave out the brace that ends an index (`U_R`, `m**2`), so it is added."""
    return with_indices(_POWER.sub(r"**\1}", _OPEN_INDEX.sub(r"\1_\2}", text)))


def mathml_html(markup: str) -> Markup | None:
    """MathML without its attributes, or None if it is malformed or has an element that is not allowed."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(f"<mrow>{markup}</mrow>".encode(), parser)
    except etree.XMLSyntaxError:
        return None
    names = {str(each.tag).rpartition("}")[2] for each in root.iterdescendants()}
    if not names or not names <= _ELEMENTS:
        return None
    return (
        _inside(root) if names & {"math", "sub", "sup"} else Markup("<math>{}</math>").format(_inside(root))
    )


def _inside(element: etree._Element) -> Markup:
    children = (
        Markup("<{0}>{1}</{0}>{2}").format(
            str(child.tag).rpartition("}")[2], _inside(child), child.tail or ""
        )
        for child in element
    )
    return escape(element.text or "") + Markup().join(children)
