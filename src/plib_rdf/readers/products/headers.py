"""What the header of a column in a product table says."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import level_named
from plib_rdf.readers.tables import header_key

Role: TypeAlias = Literal["id", "class", "name", "value"]
# Tells whether the loaded dictionaries have a concept of the kind (C or P) by this code, IRDI or name.
Knows: TypeAlias = Callable[[str, str], bool]

_ROLES: dict[str, Role] = {
    "id": "id", "productid": "id", "itemid": "id", "class": "class", "classid": "class", "classcode": "class",
    "classirdi": "class", "productclass": "class",
}  # fmt: skip
# These headers have a role only if no property has that name.
_LIKELY_ROLES: dict[str, Role] = {
    "product": "id", "item": "id", "sku": "id", "identifier": "id", "articlenumber": "id", "partnumber": "id",
    "artikelnummer": "id", "klasse": "class", "name": "name", "productname": "name", "label": "name",
}  # fmt: skip
_SUFFIX = re.compile(r"\(([^()]*)\)$|\[([^\[\]]*)\]$|@([A-Za-z]{2,3}(?:-\w+)?)$")
_OCCURRENCE = re.compile(r"(.*\S) #([0-9]+)")


@dataclass(frozen=True)
class Column:
    role: Role
    # The property, and before it those of the blocks that hold it, each with the number of its occurrence.
    path: tuple[tuple[str, str], ...]
    level: str | None = None
    # What stands in square brackets: a unit, or after `id` the class of all rows.
    unit: str | None = None
    language: str | None = None
    is_known: bool = False


def column_of(header: str, knows: Knows) -> Column:
    """Parse a header such as `capacitance (nom) [µF]`, `name @de` or `engine #2 > thrust`."""
    text = " ".join(header.split())
    steps = [text] if knows("P", text) else text.split(" > ")
    name, parts = steps.pop(), dict[str, str]()
    while not knows("P", name) and (suffix := _SUFFIX.search(name)):
        rest = name[: suffix.start()].strip()
        if not rest:
            break
        if suffix[3]:
            parts["language"] = language_tag(suffix[3])[0]
        elif suffix[1] is not None and (level := level_named(suffix[1])):
            parts["level"] = level
        elif suffix[2] is not None or knows("P", rest):
            parts["unit"] = (suffix[1] or suffix[2] or "").strip()
        else:
            break
        name = rest
    is_known = knows("P", name) or is_irdi(name)
    key = "" if steps else header_key(name)
    role = _ROLES.get(key) or (None if is_known else _LIKELY_ROLES.get(key)) or "value"
    blocks = [
        (match[1], match[2]) if (match := _OCCURRENCE.fullmatch(step)) else (step, "1") for step in steps
    ]
    level, unit, language = (parts.get(each) or None for each in ("level", "unit", "language"))
    return Column(role, (*blocks, (name, "")), level, unit, language, is_known)


def is_irdi(text: str) -> bool:
    """Whether the text is an IRDI. This is stricter than `Irdi.parse`, which would take `part#2`."""
    irdi = Irdi.parse(text)
    return irdi is not None and re.match(r"[0-9]{1,4}[-/]", irdi.supplier) is not None
