"""The elements of a submodel or template in the spelling of any version and syntax."""

from collections.abc import Iterator

from plib_rdf.model.semantic_ids import path_steps
from plib_rdf.model.submodels import BLOCK_KINDS, LIST
from plib_rdf.readers.aas import lookup
from plib_rdf.readers.walking import Node

DATA_KINDS = ("Property", "Range", "MultiLanguageProperty", "File", "ReferenceElement")
# They say what an asset can do or how its parts are connected, and hold no value of their own.
KINDS_WITHOUT_VALUES = (
    "Operation", "Capability", "BasicEventElement", "RelationshipElement", "AnnotatedRelationshipElement",
)  # fmt: skip
_KINDS = {
    kind.lower(): kind
    for kind in ("Submodel", "Blob", LIST, *BLOCK_KINDS, *DATA_KINDS, *KINDS_WITHOUT_VALUES)
} | dict.fromkeys(("event", "basicevent"), "BasicEventElement")
_HOLDERS = {
    "Submodel": ("submodelElements",),
    "AnnotatedRelationshipElement": ("annotations", "annotation"),
    **dict.fromkeys((LIST, *BLOCK_KINDS), ("value", "statements")),
}
_VALUE_TYPES = {
    name.lower(): name
    for name in """
    anyURI base64Binary dateTime gDay gMonth gMonthDay gYear gYearMonth hexBinary negativeInteger
    nonNegativeInteger nonPositiveInteger positiveInteger unsignedByte unsignedInt unsignedLong unsignedShort
    """.split()
}
NO_SEMANTIC_ID = "SemanticIdNotAvailable"


class SubmodelElement:
    """Its parts are found by their names in lower case, and faster than `lookup` finds them.

    Its ids are taken at once. Whoever then does not store them must put them back.
    """

    def __init__(self, name: str, node: Node) -> None:
        # The name of its class as XML writes it, such as `multiLanguageProperty`.
        self.name, self.node = name, node
        self.kind = kind_named(name)
        self._parts: dict[str, list[Node]] = {}
        for part in node.children:
            self._parts.setdefault(part.name.lower().removeprefix("@"), []).append(part)
        self.id_short = self.peek("idshort") or None
        self.id_node = self.first("semanticid")
        self.supplemental_nodes: list[Node] = []
        if self.has("supplementalsemanticids"):
            self.supplemental_nodes = lookup.members(node, ("supplementalSemanticIds",), "reference")
        own = ids_of(self.id_node)
        # Technical Data gives this id to a value that has none.
        self.lacks_id = not own or NO_SEMANTIC_ID in own[0]
        self.written_id = own[0] if own else None
        others = [id for reference in self.supplemental_nodes for id in ids_of(reference)]
        self.supplemental_ids = tuple(dict.fromkeys([*own[1:], *others]))
        self.lists = lookup.children(node, *_HOLDERS[self.kind]) if self.kind in _HOLDERS else []
        self.children = list(self._children()) if self.lists else []

    def has(self, *names: str) -> bool:
        return not self._parts.keys().isdisjoint(names)

    def first(self, name: str) -> Node | None:
        for part in self._parts.get(name, ()):
            if not part.is_empty():
                return part
        return None

    def peek(self, name: str) -> str:
        part = self.first(name)
        return part.raw.strip() if part else ""

    def take(self, name: str) -> str | None:
        return lookup.own_text(self.first(name))

    def value_type_node(self, name: str = "valuetype") -> Node | None:
        node = self.first(name)
        # V1 wraps the name of the type twice.
        while node and node.children:
            node = node.children[0]
        return node

    @property
    def semantic_id(self) -> str | None:
        return None if self.lacks_id else self.written_id

    def put_back_supplemental_ids(self) -> None:
        for reference in self.supplemental_nodes:
            reference.put_back()

    def _children(self) -> Iterator["SubmodelElement"]:
        """JSON names the kind of each in modelType, and XML in a tag, which before V3 has a wrapper."""
        for holder in self.lists:
            if lookup.first(holder, "modelType", "idShort", "semanticId") or holder.raw.strip():
                name = lookup.model_type(holder) or "unknown"
                yield SubmodelElement(name[0].lower() + name[1:], holder)
                continue
            for member in holder.children:
                is_wrapper = member.name in ("submodelElement", "dataElement")
                for node in member.children if is_wrapper else [member]:
                    yield SubmodelElement(node.name, node)


def kind_named(name: str) -> str:
    return _KINDS.get(name.lower()) or name[:1].upper() + name[1:]


def is_template(submodel: Node) -> bool:
    return lookup.peek(submodel, "kind").lower() in ("template", "type")


def ids_of(reference: Node | None) -> tuple[str, ...]:
    """Take the ids of a reference. Keys that are IRDIs of one registry are the steps of one path."""
    keys = lookup.take_keys(reference)
    if len(keys) < 2:
        return keys
    steps = [path_steps(key) for key in keys]
    is_path = all(steps) and len({step.supplier[:4] for path in steps for step in path}) == 1
    path = "/".join(keys)
    return (path,) if is_path and path_steps(path) else keys


def value_type_in(node: Node | None) -> str | None:
    """The type as V3 writes it, such as `xs:anyURI`. Nothing is taken."""
    name = node.raw.strip().lower().rpartition(":")[2] if node else ""
    return f"xs:{_VALUE_TYPES.get(name, name)}" if name else None
