"""Walks an OntoML file and turns each class, property or other entry into an element."""

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.ontoml.parts import Parts, entity_of, reference_text
from plib_rdf.readers.xml import XSI_TYPE, Element, line_of, local, pieces
from plib_rdf.schema import SCHEMA

_CONTAINERS = frozenset(
    "eclass_dictionary ontoml dictionary library contained_classes contained_properties contained_datatypes "
    "contained_suppliers contained_documents contained_keywords contained_synonyms "
    "contained_class_extensions a_posteriori_semantic_relationships".split()
)
# By tag: the kind of identifier, the entity that every entry is one of, and the entity without xsi:type.
_ENTRIES = {
    "class": ("C", "class", "item_class"),
    "property": ("P", "property_det", "non_dependent_p_det"),
    "datatype": ("T", "data_type_element", "data_type_element"),
    "supplier": ("S", "supplier_element", "supplier_element"),
    "document": ("D", "document_element", "document_element"),
}
_NAME_REFERENCES = {"keyword_references": "keywords", "synonym_references": "synonymous_names"}
_MAPPED_ATTRIBUTES = {
    XSI_TYPE,
    "language_code",
    "country_code",
    "order_number",
    "value_meaning_id",
    "constraint_id",
}


def is_ontoml(root_tag: str) -> bool:
    return root_tag.rpartition("}")[2] in ("ontoml", "eclass_dictionary")


def read_ontoml(file: InputFile, root_tag: str) -> ParsedFile:
    namespace, _, name = root_tag.rpartition("}")
    if name == "ontoml":
        builder = Builder(file.name, "OntoML", None)
    else:
        builder = Builder(file.name, f"ECLASS XML {namespace.rpartition(':')[2]}".strip(), "eclass")
    document = _Document(builder, is_eclass=name != "ontoml")
    for piece in pieces(file, lambda element, _: local(element) not in _CONTAINERS, builder.notice):
        document.read(piece)
    document.resolve_names()
    if builder.is_empty:
        raise NoDictionaryError(file.name, "this OntoML file describes no class, property or supplier")
    return builder.reading()


class _Document:
    def __init__(self, builder: Builder, is_eclass: bool) -> None:
        self._builder, self._is_eclass = builder, is_eclass
        self._parts = Parts(builder, is_eclass)
        # Keywords and synonyms with identifiers stand at the end of the file, after their uses.
        self._shared_names: dict[str, Localized | None] = {}
        self._name_uses: list[tuple[Record, str, str]] = []

    def read(self, piece: Element) -> None:
        name = local(piece)
        if name in _ENTRIES:
            self._entry(piece, *_ENTRIES[name])
        elif name == "a_posteriori_semantic_relationship":
            self._relationship(piece)
        elif name in ("keyword", "synonym"):
            label = piece.find("{*}name")
            self._shared_names[piece.get("id", "")] = None if label is None else self._parts.text(label)
        elif name == "class_extension":
            self._builder.skip(name)
        elif name == "header":
            if (language := piece.find("{*}global_language")) is not None:
                self._parts.set_default_language(language)
        else:
            for element in list(piece) if name == "extensions" else [piece]:
                self._builder.unmapped(local(element))

    def _entry(self, piece: Element, kind: str, supertype: str, default: str) -> None:
        builder, line = self._builder, line_of(piece)
        if not (identifier := piece.get("id", "").strip()):
            raise InputError(builder.file, f"this {local(piece)} has no id attribute", line)
        entity = entity_of(piece, supertype)
        if entity is None and piece.get(XSI_TYPE) and default != supertype:
            builder.notice(line, f"the type {piece.get(XSI_TYPE)} is not known, so it is read as {default}")
        entity = entity or default
        apart = {name: piece.find("{*}" + name) for name in (*_NAME_REFERENCES, "defined_documents")}
        attributes = self._parts.attributes(entity, piece, leave=apart.keys())
        if kind == "S":
            attributes.setdefault("addr", record("address", line))
        if self._is_eclass and kind == "C":
            self._read_as_eclass(entity, attributes, piece)
        element = builder.element(entity, builder.reference(kind, identifier, line), line, **attributes)
        for name, holder in apart.items():
            targets = [reference_text(each) for each in holder] if holder is not None else []
            if name in _NAME_REFERENCES:
                self._name_uses += [(element, _NAME_REFERENCES[name], target) for target in targets]
            elif targets:
                documents: list[Value] = [builder.reference("D", target, line) for target in targets]
                link = record(
                    "class_document_relationship", line, relating_class=element, related_tokens=documents
                )
                builder.add(link)
        self._note_attributes(piece)

    def _read_as_eclass(self, entity: str, attributes: dict[str, Value], piece: Element) -> None:
        if entity == "categorization_class" and (above := attributes.pop("its_superclass", None)):
            attributes.setdefault("categorization_class_superclasses", [above])
            self._builder.notice(
                line_of(piece), "its_superclass of categorization classes is read as their hierarchy"
            )
        attributes["deprecated_properties"] = [
            self._builder.reference("P", reference_text(each), line_of(each))
            for each in piece.iterfind("{*}described_by/*")
            if each.attrib.pop("is_deprecated", "") in ("true", "1")
        ]

    def _relationship(self, piece: Element) -> None:
        entity = entity_of(piece, "a_posteriori_semantic_relationship")
        if entity is None or SCHEMA.entities[entity].abstract:
            self._builder.unmapped(local(piece))
        else:
            self._builder.add(self._parts.record(entity, piece))

    def _note_attributes(self, piece: Element) -> None:
        for element in piece.iter():
            for name in map(str, element.attrib):
                is_mapped = (
                    name in _MAPPED_ATTRIBUTES or name.endswith("_ref") or (name, element) == ("id", piece)
                )
                if not is_mapped:
                    self._builder.unmapped(f"@{name.rpartition('}')[2]}")

    def resolve_names(self) -> None:
        for element, attribute, identifier in self._name_uses:
            holder = element if attribute == "keywords" else element.record("names")
            if holder is None or not (shared := self._shared_names.get(identifier)):
                self._builder.notice(
                    element.line, "a keyword or synonym is referred to that is not in the file"
                )
                continue
            own = holder.get(attribute)
            holder.attributes[attribute] = Localized(
                (own.texts if isinstance(own, Localized) else ()) + shared.texts
            )
