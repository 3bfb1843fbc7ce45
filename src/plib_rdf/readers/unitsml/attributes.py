"""The XML attributes of UnitsML, and the IRDIs that are disguised in them."""

import re
from urllib.parse import unquote

from plib_rdf.readers.xml import Element

XML = "{http://www.w3.org/XML/1998/namespace}"
# An IRDI as an xml:id, which cannot hold a number sign.
_IRDI_AS_ID = re.compile(r"#?id([0-9]+-\w+?)x(\w\w-\w+)x([0-9]+)")


def attribute(element: Element, name: str) -> str:
    return element.get(name, "").strip()


def irdi_in(text: str) -> str:
    """The IRDI that an xml:id or a URL attribute spells in escaped form."""
    match = _IRDI_AS_ID.fullmatch(text)
    return "#".join(match.groups()) if match else unquote(text)
