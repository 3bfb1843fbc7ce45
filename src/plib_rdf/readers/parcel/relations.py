"""The rows of the sheets of relations, lists of units, units and drawings."""

from plib_rdf.model.records import Value
from plib_rdf.readers.building import record
from plib_rdf.readers.parcel.columns import KIND_WORDS, UNIT_LIST
from plib_rdf.readers.parcel.common import describe, marked_up, names, texts
from plib_rdf.readers.parcel.data_types import constraint
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index, identifiers, is_universe
from plib_rdf.readers.tables import header_key


def read_relation(entry: Entry, index: Index) -> None:
    is_unit_list = entry.kind is UNIT_LIST
    role = entry.text("role").lower() or ("quantity" if is_unit_list else "")
    is_topmost = is_universe(entry.text("super_relation"))
    describe(
        entry,
        "relation",
        names=names(entry),
        definition_class=index.single(entry, "definition_class", "C"),
        relation_type=entry.text("relation_type").lower() or ("predication" if is_unit_list else ""),
        role_of_the_relation=role,
        domain_of_relation=_members(entry, index, "domain", "domain_kind", role),
        domain_of_function=_members(entry, index, "function_domain", "domain_kind", role),
        codomain_of_function=_members(entry, index, "codomain", "codomain_kind", role),
        formula=marked_up(entry, "formula"),
        language_for_formula_interpretation=entry.text("formula_language"),
        external_solver_for_the_formula=entry.text("solver"),
        super_relation=None if is_topmost else index.single(entry, "super_relation", "R"),
        constraints=_constraints(entry, index) if role in ("constraint", "") else None,
        drawing_reference=index.references(entry, "drawings", "W"),
        **texts(entry),
    )


def _members(entry: Entry, index: Index, field: str, kind_field: str, role: str) -> list[Value]:
    """The references in a cell.

    An identifier does not show what it names. One that is not loaded is taken for a unit or property.
    """
    stated = KIND_WORDS.get(header_key(entry.peek(kind_field)))
    if stated:
        entry.take(kind_field)
    usual = "U" if role == "quantity" else "P"
    return [
        index.reference(
            entry, field, stated.letter if stated else index.kind_of(entry, field, text) or usual, text
        )
        for text in identifiers(entry, field)
    ]


def _constraints(entry: Entry, index: Index) -> list[Value]:
    found: list[Value] = []
    field = "domain" if entry.peek("domain") else "function_domain"
    formula = entry.peek("formula")
    if not formula:
        return []
    for text in identifiers(entry, field):
        if index.kind_of(entry, field, text) not in (None, "P"):
            continue
        entity = index.value_entity(index.find(entry, field, "P", text))
        if not (demand := constraint(entry, index, "formula", formula, entity)):
            entry.notice(f"{formula[:60]!r} is no constraint formula of IEC 61360-1, 22.4; kept as text only")
            return []
        subject = index.reference(entry, field, "P", text)
        found.append(
            record("integrity_constraint", entry.line, constrained_property=subject, redefined_domain=demand)
        )
    return found


def read_unit(entry: Entry, index: Index) -> None:
    structure = entry.text("unit_structure")
    describe(
        entry,
        "unit_of_measure",
        names=names(entry),
        definition_class=index.single(entry, "definition_class", "C"),
        unit_in_text=entry.text("unit_text") or entry.text("symbol") or entry.peek("short_name") or structure,
        primary_unit=structure,
        unit_xml=entry.text("unit_markup"),
        drawing_reference=index.references(entry, "drawings", "W"),
        **texts(entry),
    )


def read_drawing(entry: Entry, index: Index) -> None:
    describe(
        entry,
        "drawing",
        drawing_title=entry.localized("title") or entry.localized("name"),
        descriptive_designator=entry.text("designator"),
        file_format=[*entry.members("file_format")],
        file_name=[*entry.members("file_name")],
    )
