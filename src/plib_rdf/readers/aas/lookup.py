"""Finds the parts of an AAS tree in the spelling of any version and syntax."""

from functools import cache

from plib_rdf.readers.walking import Node

_LANGUAGE_STRINGS = (
    "langString",
    "langStringNameType",
    "langStringTextType",
    "langStringPreferredNameTypeIec61360",
    "langStringShortNameTypeIec61360",
    "langStringDefinitionTypeIec61360",
)


@cache
def _spellings(names: tuple[str, ...]) -> frozenset[str]:
    """Versions differ in letter case, as in IEC61360 and Iec61360. Early XML uses attributes."""
    return frozenset(mark + name.lower() for name in names for mark in ("", "@"))


_TYPE, _KEYS, _VALUE = (_spellings((name,)) for name in ("type", "keys", "value"))
_WAYS_TO_LOOK_UP = _spellings(("type", "local", "idType", "index"))


def children(owner: Node, *names: str) -> list[Node]:
    wanted = _spellings(names)
    return [child for child in owner.children if child.name.lower() in wanted]


def members(owner: Node, names: tuple[str, ...], *wrapped: str) -> list[Node]:
    """The members of a list. JSON has them directly, where XML may wrap them in one more element."""
    return [member for each in children(owner, *names) for member in children(each, *wrapped) or [each]]


def first(owner: Node, *names: str) -> Node | None:
    """The first child of one of these names that holds something."""
    wanted = _spellings(names)
    for child in owner.children:
        if child.name.lower() in wanted and not child.is_empty():
            return child
    return None


def own_text(node: Node | None) -> str | None:
    """Take the text of a node. Editors write an empty element or string for none."""
    return node.take() if node and node.raw.strip() else None


def text(owner: Node, *names: str) -> str | None:
    """Take the text of the first filled child."""
    return own_text(first(owner, *names))


def peek(owner: Node, *names: str) -> str:
    child = first(owner, *names)
    return child.raw.strip() if child else ""


def dismiss(owner: Node, *names: str) -> None:
    """Pass over children that only say how the file is laid out."""
    for child in children(owner, *names):
        child.dismiss()


def model_type(node: Node) -> str:
    """The class of a JSON object. Before V3 its name is wrapped in one more object."""
    holder = first(node, "modelType")
    return (holder.raw.strip() or peek(holder, "name")) if holder else ""


def identifier(identifiable: Node) -> str | None:
    """Take the id of a submodel or concept description, which before V3 is called its identification."""
    identification = first(identifiable, "identification")
    if identification is None or first(identifiable, "id"):
        return text(identifiable, "id")
    dismiss(identification, "idType")
    return own_text(identification) or text(identification, "id")


def keys(reference: Node | None) -> list[Node]:
    """The nodes that hold the values of the keys of a reference. None of them is taken yet."""
    if reference is None:
        return []
    holders = (first(key, "value") or key for key in members(reference, ("keys",), "key"))
    return [holder for holder in (reference, *holders) if holder.raw.strip()]


def take_keys(reference: Node | None, most: int | None = None) -> tuple[str, ...]:
    """Take the values of the keys, or only of the first ones. Their types say how to look them up."""
    if reference is None:
        return ()
    if not reference.children:
        return (reference.take(),) if reference.raw.strip() else ()
    holders = [reference]
    # One pass, since references make up most of a file.
    for part in reference.children:
        name = part.name.lower()
        if name in _TYPE:
            part.dismiss()
        elif name in _KEYS:
            holders += map(_value_of_key, children(part, "key") or [part])
    return tuple([holder.take() for holder in [each for each in holders if each.raw.strip()][:most]])


def _value_of_key(key: Node) -> Node:
    """The node with the value of a key. What says how to look that up is dismissed."""
    value = None
    for part in key.children:
        name = part.name.lower()
        if name in _WAYS_TO_LOOK_UP:
            part.dismiss()
        elif value is None and name in _VALUE and not part.is_empty():
            value = part
    return value or key


def language_strings(owner: Node, *names: str) -> list[Node]:
    return members(owner, names, *_LANGUAGE_STRINGS)


def translations(owner: Node, *names: str) -> list[tuple[str | None, str]]:
    """Take pairs of language and text. The language is None where the version has none."""
    found: list[tuple[str | None, str]] = []
    for member in language_strings(owner, *names):
        languages = children(member, "language", "lang")
        language = languages[0].take() if languages else None
        if wording := text(member, "text") or own_text(member):
            found.append((language, wording))
    return found
