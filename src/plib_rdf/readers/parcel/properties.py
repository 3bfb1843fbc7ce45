"""The rows of property sheets and data type sheets."""

from plib_rdf.readers.building import symbol
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.common import describe, marked_up, names, texts
from plib_rdf.readers.parcel.data_types import data_type
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index
from plib_rdf.readers.tables import header_key

_ENTITIES = {
    header_key(name): name
    for name in ("non_dependent_p_det", "dependent_p_det", "condition_det", "dependent_c_det")
}


def read_property(entry: Entry, index: Index) -> None:
    entity = _entity(entry)
    depends = entity != "non_dependent_p_det"
    if not depends and cells.members(entry.peek("conditions")):
        entry.leave("conditions", "a NON_DEPENDENT_P_DET has no conditions")
    describe(
        entry,
        entity,
        name_scope=index.single(entry, "definition_class", "C"),
        names=names(entry),
        domain=data_type(entry, index),
        depends_on=index.references(entry, "conditions", "P") if depends else None,
        preferred_symbol=marked_up(entry, "symbol"),
        synonymous_symbols=[symbol(each, entry.line) for each in entry.members("other_symbols")],
        formula=marked_up(entry, "formula"),
        det_classification=entry.text("classification"),
        number_of_significant_digits=cells.typed(entry.text("digits"), "int_type"),
        super_property=index.single(entry, "super_property", "P"),
        drawing_reference=index.references(entry, "drawings", "W"),
        **texts(entry),
    )


def read_named_type(entry: Entry, index: Index) -> None:
    describe(
        entry,
        "data_type_element",
        name_scope=index.single(entry, "definition_class", "C"),
        names=names(entry),
        type_definition=data_type(entry, index),
    )


def _entity(entry: Entry) -> str:
    written, has_conditions = entry.text("property_kind"), bool(cells.members(entry.peek("conditions")))
    entity = _ENTITIES.get(header_key(written))
    if entity is None:
        entity = "dependent_p_det" if has_conditions else "non_dependent_p_det"
        if written:
            entry.notice(f"{written[:40]!r} is no kind of property of IEC 61360-1; read as {entity.upper()}")
    return "dependent_c_det" if entity == "condition_det" and has_conditions else entity
