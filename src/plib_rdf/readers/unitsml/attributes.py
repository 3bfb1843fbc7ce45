"""The IRDIs that are disguised in the XML attributes of UnitsML."""

import re
from urllib.parse import unquote

# An IRDI as an xml:id, which cannot hold a number sign.
_IRDI_AS_ID = re.compile(r"#?id([0-9]+-\w+?)x(\w\w-\w+)x([0-9]+)")


def irdi_in(text: str | None) -> str:
    """The IRDI that an xml:id or a URL attribute spells in escaped form."""
    match = _IRDI_AS_ID.fullmatch(text or "")
    return "#".join(match.groups()) if match else unquote(text or "")
