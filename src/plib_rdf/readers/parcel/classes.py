"""The rows of a class sheet."""

from plib_rdf.model.records import Value
from plib_rdf.readers.building import record
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.common import describe, labels, names, texts
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index, identifiers, is_universe
from plib_rdf.readers.tables import header_key

_ENTITIES = {
    **{f"{name}class": f"{name}_class" for name in ("item", "component", "material", "feature")},
    "categoricalclass": "categorization_class",
    "categorizationclass": "categorization_class",
}


def read_class(entry: Entry, index: Index) -> None:
    written = entry.text("class_type")
    key = header_key(written or "ITEM_CLASS")
    entity = _ENTITIES.get(key.removesuffix("caseof"))
    if entity is None:
        entry.notice(f"{written[:40]!r} is no class type of IEC 61360-1; read as ITEM_CLASS")
        entity = "item_class"
    own: dict[str, Value]
    if entity == "categorization_class":
        # UNIVERSE is no category; here it only says that there is none above.
        above: list[Value] = [
            index.reference(entry, field, "C", text)
            for field in ("superclass", "case_of")
            for text in identifiers(entry, field)
            if not is_universe(text)
        ]
        own = {"categorization_class_superclasses": above}
    else:
        imports = _imports(entry, index)
        if any(imports.values()) or key.endswith("caseof"):
            entity += "_case_of"
        own = {
            "its_superclass": index.single(entry, "superclass", "C"),
            "coded_name": entry.text("coded_name"),
            "instance_sharable": cells.truth(entry.text("sharable")),
            **imports,
        }
    describe(
        entry,
        entity,
        names=names(entry),
        keywords=labels(entry, "keywords"),
        described_by=index.references(entry, "properties", "P"),
        defined_types=index.references(entry, "types", "T"),
        sub_class_properties=index.references(entry, "selectors", "P"),
        class_constant_values=_assignments(entry, index),
        classifying_properties=index.references(entry, "classifying", "P"),
        applicable_relations=index.references(entry, "relations", "R"),
        drawing_reference=index.references(entry, "drawings", "W"),
        **texts(entry),
        **own,
    )


def _imports(entry: Entry, index: Index) -> dict[str, Value]:
    return {
        "is_case_of": index.references(entry, "case_of", "C"),
        "imported_properties": index.references(entry, "imported_properties", "P"),
        "imported_types": index.references(entry, "imported_types", "T"),
        "imported_documents": index.references(entry, "imported_documents", "D"),
    }


def _assignments(entry: Entry, index: Index) -> list[Value]:
    field = "assignments"
    pairs = cells.pairs(entry.text(field))
    if pairs is None or not all(code for code, _ in pairs):
        entry.leave(field, "it must have the form {(property,value),(property,value)}")
        return []
    return [
        record(
            "class_value_assignment",
            entry.line,
            super_class_defined_property=index.reference(entry, field, "P", code),
            assigned_value=cells.typed(value, index.value_entity(index.find(entry, field, "P", code))),
        )
        for code, value in pairs
    ]
