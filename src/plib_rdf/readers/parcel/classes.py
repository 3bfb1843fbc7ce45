"""The rows of a class sheet."""

from plib_rdf.model.records import Record, Value
from plib_rdf.model.type_language import unquoted
from plib_rdf.readers.building import record
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.common import describe, labels, names, texts
from plib_rdf.readers.parcel.data_types import constraint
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
        constraints=_constraints(entry, index, "class_constraints"),
        hierarchical_position=entry.text("position"),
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
        "imported_constraints": _constraints(entry, index, "imported_constraints"),
    }


def _constraints(entry: Entry, index: Index, field: str) -> list[Value]:
    """The constraints in a cell.

    Each is an identifier, or `(property,formula,id)`, or `(property,(condition,formula),...,id)`.
    """
    found = [
        _constraint(entry, index, field, each, 0) if each.startswith("(") else unquoted(each)
        for each in cells.written_members(entry.text(field))
    ]
    if not all(found):
        entry.leave(field, "it must have the form {(property,formula),(property,(condition,formula))}")
        return []
    return [*found]


def _constraint(entry: Entry, index: Index, field: str, text: str, depth: int) -> Record | None:
    subject, *parts = cells.written_members(text) or [""]
    if not parts or depth > 1:
        return None
    common: dict[str, Value] = {"constrained_property": index.reference(entry, field, "P", unquoted(subject))}
    if len(parts) > 1 and "(" not in parts[-1]:
        common["constraint_id"] = unquoted(parts.pop())
    if parts[0].startswith("("):
        inner: list[Value] = [_constraint(entry, index, field, each, depth + 1) for each in parts]
        restriction = record(
            "context_restriction_constraint", entry.line, context_parameter_constraints=inner, **common
        )
        return restriction if all(inner) else None
    entity = index.value_entity(index.find(entry, field, "P", unquoted(subject)))
    demand = constraint(entry, index, field, unquoted(parts[0]), entity) if len(parts) == 1 else None
    return demand and record("integrity_constraint", entry.line, redefined_domain=demand, **common)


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
