"""The kinds of sheet and their columns, by the codes of IEC 62656-1 and the IEC CDD, and by name."""

import re
from dataclasses import dataclass

from plib_rdf.readers.tables import header_key
from plib_rdf.schema import SCHEMA


@dataclass(frozen=True)
class Kind:
    """A kind of sheet.

    `letter` stands for the kind in IRIs. `signs` are fields that identify such a sheet if nothing else does.
    """

    name: str
    letter: str
    meta_class: str = ""
    key: str = ""
    signs: tuple[str, ...] = ()


CLASS = Kind("class", "C", "MDC_C002", "MDC_P001_5", ("superclass", "class_type", "properties"))
PROPERTY = Kind("property", "P", "MDC_C003", "MDC_P001_6", ("property_kind", "data_type"))
DATA_TYPE = Kind("data type", "T", "MDC_C006", "MDC_P001_7")
VALUE_LIST = Kind("value list", "E", "MDC_C005", "MDC_P001_12", ("terms",))
TERM = Kind("term", "V", "MDC_C010", "MDC_P001_11", ("symbol",))
UNIT = Kind("unit", "U", "MDC_C009", "MDC_P001_10", ("unit_text", "unit_structure"))
RELATION = Kind("relation", "R", "MDC_C011", "MDC_P001_13", ("relation_type", "role", "domain"))
UNIT_LIST = Kind("list of units", "R", "MDC_C0100", "C0101")
DRAWING = Kind("drawing", "W", signs=("title", "file_name"))
SUPPLIER = Kind("supplier", "S", "MDC_C004", "MDC_P001_2")
# In the order in which their signs are tried.
KINDS = (CLASS, RELATION, VALUE_LIST, DRAWING, PROPERTY, UNIT, TERM, DATA_TYPE, UNIT_LIST, SUPPLIER)

# How exports and workbooks name their files and sheets.
KIND_WORDS = {
    **{header_key(kind.name): kind for kind in KINDS},
    **{"enum": VALUE_LIST, "valueterms": TERM, "terminology": TERM, "uom": UNIT},
}

# A field, and the codes and names of the columns that hold it.
_FIELDS = {
    "code": "Code, " + ", ".join(kind.key for kind in KINDS if kind.key),
    "version": "MDC_P002_1, Version, Version number",
    "revision": "MDC_P002_2, Revision, Revision number",
    "proposal_date": "MDC_P003_0, Proposal date",
    "original_date": "MDC_P003_1, Date of original definition, Version initiation date, Version initiated on",
    "version_date": "MDC_P003_2, Date of current version, Version release date, Version released on",
    "revision_date": "MDC_P003_3, Date of current revision, Revision release date, Revision released on",
    "obsolete_date": "C008, Obsolete date",
    "name": "MDC_P004_1, Preferred name",
    "synonyms": "MDC_P004_2, Synonymous name, Synonymous names",
    "short_name": "MDC_P004_3, Short name",
    "definition": "MDC_P005, Definition",
    "source": "MDC_P006_1, Source document of definition, Definition source",
    "note": "MDC_P007_1, Note",
    "remark": "MDC_P007_2, Remark",
    "drawings": "MDC_P008_1, MDC_P008_2, Simplified drawing, Graphics, Drawing, Drawing reference",
    "status": "C016, Status level, Status",
    "published_in": "C012, Published in",
    "published_by": "C011, Published by",
    "supplier": "MDC_P012, Supplier, Creator ID, Responsible committee",
    "request": "C002, Request ID",
    "translation_revision": "C017, Translation revision",
    "translation_date": "C018, Translation revision date, Date of current translation revision",
    "translator": "C019, Translator, Responsible translator",
    "superclass": "MDC_P010, Superclass",
    "class_type": "MDC_P011, Class type",
    "case_of": "MDC_P013, Is case of",
    "properties": "MDC_P014, Applicable properties",
    "types": "MDC_P015, Applicable types",
    "selectors": "MDC_P016, Sub-class selection properties, Sub class selection",
    "assignments": "MDC_P017, Class value assignment",
    "coded_name": "MDC_P018, Coded name",
    "classifying": "C021, Classifying DET, Classifying data element type",
    "imported_properties": "MDC_P090, Imported properties",
    "imported_types": "MDC_P091, Imported types",
    "imported_documents": "MDC_P093, Imported documents",
    "relations": "MDC_P230, Applicable relations, Applicable relation",
    "sharable": "Instance sharable, Instance shareable",
    "keywords": "Keywords, Keyword",
    "property_kind": "MDC_P020, Property data element type",
    "definition_class": "MDC_P021, Definition class",
    "data_type": "MDC_P022, Data type",
    "levels": "C059, Level",
    "unit_structure": "MDC_P023, Unit structure, Primary unit",
    "unit_text": "MDC_P023_1, Unit in text",
    "unit_markup": "MDC_P023_2, Unit in SGML, Unit XML",
    "alternative_units": "MDC_P023_4, MDC_P111, Alternative units",
    "unit_id": "MDC_P041, Code for unit, Code of unit",
    "alternative_unit_ids": "MDC_P042, Codes for alternative units, Code of alternative unit",
    "unit_list": "C0104, Unit list code, Code of list of units",
    "value_format": "MDC_P024, Value format, Format",
    "digits": "Number of significant digits",
    "symbol": "MDC_P025_1, Preferred letter symbol in text, Preferred letter symbol, Symbol",
    "symbol_markup": "MDC_P025_2, Preferred letter symbol in SGML",
    "other_symbols": "MDC_P025_3, Synonymous letter symbols, Synonymous symbol",
    "formula": "MDC_P027_1, MDC_P204, Formula in text, Formula",
    "formula_markup": "MDC_P027_2, Formula in SGML",
    "conditions": "MDC_P028, Condition, Conditions, Depends on",
    "classification": "MDC_P040, DET classification, Data element type class",
    "constraints": "MDC_P068, Property constraint",
    "super_property": "MDC_P110, Super property",
    "terms": "MDC_P043, Enumerated list of terms, Term list, Terminologies",
    "codes": "MDC_P044, Enumeration code list, Code list, Enumeration code",
    "relation_type": "MDC_P200, Relation type",
    "domain": "MDC_P201, Domain of the relation, Domain of relation, Relation domain",
    "function_domain": "MDC_P202, Domain of the function, Domain of function, Function domain",
    "codomain": "MDC_P203, Codomain of the function, Codomain of function, Function codomain",
    "formula_language": "MDC_P205, Language for formula interpretation, Formula language",
    "solver": "MDC_P206, External solver for the formula, Formula external solver",
    "domain_kind": "MDC_P208, Domain element type",
    "codomain_kind": "MDC_P209, Codomain element type",
    "role": "MDC_P210, Role of the relation, Role",
    "super_relation": "MDC_P212, Super relation",
    "class_constraints": "Class constraints",
    "imported_constraints": "Imported constraints",
    "position": "Hierarchical position",
    "deprecated": "Is deprecated",
    "deprecation": "Is deprecated interpretation",
    **{f"organization_{name}": f"Organization {name}" for name in ("id", "name", "description")},
    **{name: name.replace("_", " ").capitalize() for name in SCHEMA.entities["address"].attributes},
    "title": "Drawing title",
    "designator": "Descriptive designator",
    "file_format": "File format",
    "file_name": "File name",
}
_FIELD_OF = {header_key(each): field for field, headers in _FIELDS.items() for each in headers.split(",")}
_SUFFIXED = re.compile(r"(.*?)\s*\.\s*([A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{2,4}){0,2})", re.DOTALL)


def headers_of(field: str) -> tuple[str, str]:
    """The code, if it has one, and the name under which a field is written."""
    headers = _FIELDS[field].split(", ")
    names = [each for each in headers if not re.match("MDC_|C0", each)]
    return "" if headers[0] in names else headers[0], names[0]


def bare_code(text: str) -> str:
    """The code of a column or a kind of sheet, which may be named by its full identifier."""
    parts = [part for part in text.split("#") if part]
    return header_key(parts[1] if len(parts) > 1 else text)


def field_of(header: str) -> tuple[str | None, str]:
    """The field and the language of `MDC_P004_1.en` or `PreferredName.EN`."""
    stem, language = match.groups() if (match := _SUFFIXED.fullmatch(header)) else (header, "")
    return _FIELD_OF.get(bare_code(stem)), language
