"""Walks an OntoML file and turns each class, property or other entry into an element."""

import re
from dataclasses import replace

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.model.products import Catalogue, Notation
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.containers import entries
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.ontoml.delivery import add_delivery
from plib_rdf.readers.ontoml.library import LIBRARY_CONTAINERS, UnreadLibrary
from plib_rdf.readers.ontoml.parts import Parts, entity_of
from plib_rdf.readers.ontoml.scalars import boolean, elements, language_of, reference_text
from plib_rdf.readers.ontoml.type_index import TypeIndex
from plib_rdf.readers.ontoml.values import needs_types
from plib_rdf.readers.walking import Node
from plib_rdf.schema import SCHEMA

_CONTAINERS = LIBRARY_CONTAINERS | frozenset(
    "ontoml dictionary extensions contained_classes contained_properties contained_datatypes "
    "contained_suppliers contained_documents contained_keywords contained_synonyms "
    "a_posteriori_semantic_relationships".split()
)
# By tag: the kind of identifier, the entity that every entry is one of, and the entity without xsi:type.
# The values in each kind of entry can depend on the types of those above it.
_ENTRIES = {
    "datatype": ("T", "data_type_element", "data_type_element"),
    "property": ("P", "property_det", "non_dependent_p_det"),
    "class": ("C", "class", "item_class"),
    "supplier": ("S", "supplier_element", "supplier_element"),
    "document": ("D", "document_element", "document_element"),
}
_CONTENTS = {"C": "contained_classes", "S": "referred_suppliers"}
_NAME_REFERENCES = {"keyword_references": "keywords", "synonym_references": "synonymous_names"}
_ABSOLUTE_URL = re.compile(r"[A-Za-z][\w+.-]*://\S+")


def is_ontoml(root_tag: str) -> bool:
    return root_tag.rpartition("}")[2] in ("ontoml", "eclass_dictionary")


def read_ontoml(file: InputFile, root_tag: str) -> ParsedFile:
    namespace, _, name = root_tag.rpartition("}")
    if name == "ontoml":
        builder = Builder(file.name, "OntoML", None)
    else:
        builder = Builder(file.name, f"ECLASS XML {namespace.rpartition(':')[2]}".strip(), "eclass")
    document = _Document(builder, is_eclass=name != "ontoml")
    for node, parent in entries(file, _CONTAINERS, builder, document.open):
        document.read(node, parent)
    document.finish()
    library = document.library
    if builder.is_empty:
        cause = "this OntoML file describes no class, property or supplier"
        raise NoDictionaryError(
            file.name, f"{cause}. The {library.cause}" if library.product_lines else cause
        )
    if not library.product_lines:
        return builder.reading()
    builder.notice(library.product_lines[0], f"the {library.cause}")
    parsed = builder.reading()
    return replace(parsed, catalogue=Catalogue(file.name, parsed.format, Notation(), library.read))


class _Document:
    def __init__(self, builder: Builder, is_eclass: bool) -> None:
        self._builder, self._is_eclass = builder, is_eclass
        self._types = TypeIndex()
        self._parts = Parts(builder, self._types, is_eclass)
        self.library = UnreadLibrary()
        self._header: Node | None = None
        # The attributes of the dictionary, and those of its children that are no containers.
        self._dictionary = Node("dictionary", 1, is_taken=True)
        self._contents: dict[str, list[Value]] = {
            name: [] for name in (*_CONTENTS.values(), "a_posteriori_semantic_relationships")
        }
        # The entries that wait for the types of the whole file, each with the name of its parent.
        self._postponed: list[tuple[Node, str]] = []
        # Keywords and synonyms with identifiers stand at the end of the file, after their uses.
        self._shared_names: list[tuple[Node, str]] = []
        self._name_uses: list[tuple[Record, str, str, str]] = []

    def open(self, container: Node) -> None:
        if container.name == "dictionary":
            self._dictionary.children += container.children
        elif container.name == "library":
            self._builder.unmapped("ontoml/library")
        elif container.name == "class_extension":
            self._builder.skip(container.name)
        elif container.name not in LIBRARY_CONTAINERS:
            for attribute in container.children:
                self._builder.name_left_over(attribute, container.name)

    def read(self, node: Node, parent: str) -> None:
        if parent in LIBRARY_CONTAINERS:
            if node.name == "item":
                self.library.product_lines.append(node.line)
        elif node.name in _ENTRIES and parent != "extensions":
            if needs_types(node):
                self._postponed.append((node, parent))
            else:
                self._entry(node, parent)
        elif node.name == "a_posteriori_semantic_relationship":
            self._relationship(node)
            self._builder.name_left_over(node, parent)
        elif node.name in ("keyword", "synonym"):
            self._shared_names.append((node, parent))
        elif (parent, node.name) == ("ontoml", "header") and self._header is None:
            self._header = node
            if language := node.first("global_language"):
                self._parts.default_language = language_of(language)
        elif parent == "dictionary":
            self._dictionary.children.append(node)
        else:
            self._builder.name_left_over(node, parent)

    def finish(self) -> None:
        for tag in _ENTRIES:
            for node, parent in self._postponed:
                if node.name == tag:
                    self._entry(node, parent)
        self._resolve_names()
        if header := self._header:
            if add_delivery(header, self._dictionary, self._contents, self._parts, self._builder):
                self._builder.name_left_over(header, "ontoml")
            elif any(header.left_over()):
                # Its dozen fields would bury the other names in the account.
                self._builder.unmapped("ontoml/header")
        self._builder.name_left_over(self._dictionary, "ontoml")

    def _entry(self, node: Node, parent: str) -> None:
        builder, line = self._builder, node.line
        kind, supertype, default = _ENTRIES[node.name]
        if not (identifier := node.text("@id")):
            raise InputError(builder.file, f"this {node.name} has no id attribute", line)
        entity = entity_of(node, supertype)
        if entity is None and node.peek("@xsi:type") and default != supertype:
            builder.notice(
                line, f"the type {node.peek('@xsi:type')} is not known, so it is read as {default}"
            )
        entry = self._parts.record(entity or default, node)
        bsu = builder.reference(kind, identifier, line)
        self._set_scope(bsu, node)
        if kind == "S":
            entry.attributes.setdefault("addr", record("address", line))
        elif kind == "D":
            _locate_document(entry, node)
        elif kind == "C" and self._is_eclass:
            self._read_as_eclass(entry, node)
        if data_type := entry.record("domain") or entry.record("type_definition"):
            self._types.add(bsu, data_type)
        if kind in _CONTENTS:
            self._contents[_CONTENTS[kind]].append(bsu)
        element = builder.element(entry.entity, bsu, line, **entry.attributes)
        self._note_name_uses(element, node)
        if kind == "C":
            self._link_documents(element, node)
        builder.name_left_over(node, parent)

    def _set_scope(self, bsu: Record, node: Node) -> None:
        """A concept has one name scope, so that of a repeat is left over if it differs."""
        holder = node.first("name_scope")
        if holder and "name_scope" in SCHEMA.entities[bsu.entity].attributes:
            scope = self._parts.reference("C", holder)
            if scope and bsu.attributes.setdefault("name_scope", scope) is not scope:
                holder.put_back()

    def _link_documents(self, element: Record, node: Node) -> None:
        references = [reference for holder in node.all("defined_documents") for reference in elements(holder)]
        found = (self._parts.reference("D", reference) for reference in references)
        documents: list[Value] = [document for document in found if document]
        if documents:
            self._builder.add(
                record(
                    "class_document_relationship", node.line, relating_class=element, related_tokens=documents
                )
            )

    def _read_as_eclass(self, entry: Record, node: Node) -> None:
        attributes = entry.attributes
        is_category = entry.entity == "categorization_class"
        if is_category and (above := attributes.pop("its_superclass", None)):
            listed = entry.members("categorization_class_superclasses")
            attributes["categorization_class_superclasses"] = listed if above in listed else [*listed, above]
            self._builder.notice(
                node.line, "its_superclass of categorization classes is read as their hierarchy"
            )
        attributes["deprecated_properties"] = [
            self._parts.reference("P", use)
            for holder in node.all("described_by")
            for use in elements(holder)
            if _take_flag(use, "@is_deprecated")
        ]

    def _relationship(self, node: Node) -> None:
        entity = entity_of(node, "a_posteriori_semantic_relationship")
        if entity is None or SCHEMA.entities[entity].abstract:
            node.put_back()
            return
        relationship = self._parts.record(entity, node)
        self._contents["a_posteriori_semantic_relationships"].append(relationship)
        self._builder.add(relationship)

    def _note_name_uses(self, element: Record, node: Node) -> None:
        for holder in node.all(*_NAME_REFERENCES):
            attribute = _NAME_REFERENCES[holder.name]
            owner = element if attribute == "keywords" else element.record("names")
            if owner is None or attribute not in SCHEMA.entities[owner.entity].attributes:
                continue
            for use in holder.all("keyword_ref", "synonym_ref"):
                identifier = reference_text(use) or use.take()
                self._name_uses.append((owner, attribute, identifier, f"{holder.name}/{use.name}"))

    def _resolve_names(self) -> None:
        by_identifier = {node.peek("@id"): node for node, _ in self._shared_names}
        for owner, attribute, identifier, place in self._name_uses:
            shared = by_identifier.get(identifier)
            label = shared.first("name") if shared else None
            texts = self._parts.text(label) if label else None
            if shared is None or texts is None:
                self._builder.notice(
                    owner.line, "a keyword or synonym is referred to that is not in the file"
                )
                self._builder.unmapped(place)
                continue
            own = owner.get(attribute)
            owner.attributes[attribute] = Localized(
                (own.texts if isinstance(own, Localized) else ()) + texts.texts
            )
        for node, parent in self._shared_names:
            self._builder.name_left_over(node, parent)


def _take_flag(node: Node, name: str) -> bool:
    """Whether a flag is set. One that is neither true nor false stays untaken."""
    flag = boolean(node.peek(name) or "")
    if isinstance(flag, bool):
        node.text(name)
    return flag is True


def _locate_document(entry: Record, node: Node) -> None:
    """Keep the address of a document that is one file on the web."""
    files = [file for content in node.all("content") for file in content.all("file")]
    if len(files) == 1 and _ABSOLUTE_URL.fullmatch(files[0].peek("http_file") or ""):
        entry.entity = "document_element_with_http_access"
        entry.attributes["remote_location"] = files[0].text("http_file")
