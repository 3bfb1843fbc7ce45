"""ECLASS writes a value list as an enumeration: values in `subset`, and their names by position."""

from plib_rdf.model.records import Record
from plib_rdf.readers.walking import Node


def lift_eclass_list(enumeration: Record, node: Node) -> None:
    """Give each name its value as its code. If the two halves do not match, leave them for the rules."""
    meaning = enumeration.record("value_meaning")
    domain = meaning.record("domain") if meaning else None
    names = [each for each in domain.members("its_values") if isinstance(each, Record)] if domain else []
    values = enumeration.members("subset")
    by_position = {each.text("value_code"): each for each in names}
    ordered = [by_position.get(str(position)) for position in range(1, len(values) + 1)]
    if (
        not names
        or len(names) != len(values)
        or None in ordered
        or any(isinstance(v, Record) for v in values)
    ):
        return
    for name, value in zip(filter(None, ordered), values, strict=True):
        is_code = isinstance(value, str) or type(value) is int
        name.attributes["value_code"] = value if is_code else str(value).lower()
    enumeration.attributes["named_values"] = [*ordered]
    del enumeration.attributes["value_meaning"]
    for holder in node.all("value_meaning"):
        for child in holder.children:
            if child.name not in ("its_values", "@xsi:type"):
                child.put_back()
