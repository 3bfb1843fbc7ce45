"""Builds the schema from its TOML modules."""

import re
import tomllib
from collections import defaultdict
from pathlib import Path
from typing import Any

from plib_rdf.schema.definitions import Attribute, Citation, DefinedType, Entity, Schema, TypeSpec

_TYPE = re.compile(r"(optional )?(?:(list|set) (?:\[(\d+):(\d+|\?)\] )?of (unique )?)?(\w+)")
_ACRONYMS = {"bsu", "det", "p", "si", "uri", "irdi", "iso", "iim", "2d", "3d", "c", "xml", "icid", "html5"}
_INHERITED_KEYS = ("anchor", "identifier")
_PLAIN_KEYS = ("abstract", "concrete_in_edition_1", "folded", "literal", "kind", "key", *_INHERITED_KEYS)


def load_schema() -> Schema:
    titles: dict[str, str] = {}
    tables: dict[str, tuple[dict[str, Any], Citation]] = {}
    types: dict[str, DefinedType] = {}
    added: defaultdict[str, tuple[Attribute, ...]] = defaultdict(tuple)
    for path in sorted((Path(__file__).parent / "modules").glob("*.toml")):
        module = tomllib.loads(path.read_text(encoding="utf-8"))
        titles[path.stem] = module["title"]
        for name, table in module.get("entity", {}).items():
            tables[name] = table, _citation(path.stem, module | table)
        for name, table in module.get("extend", {}).items():
            added[name] += _attributes(name, table["attributes"], _citation(path.stem, module | table))
        for name, table in module.get("type", {}).items():
            types[name] = _defined_type(name, table, _citation(path.stem, module | table))

    built: dict[str, Entity] = {}

    def entity(name: str) -> Entity:
        if name not in built:
            table, citation = tables[name]
            built[name] = _entity(name, table, citation, tuple(map(entity, table.get("subtype_of", ()))))
            built[name].own += added[name]
        return built[name]

    return Schema(titles, {name: entity(name) for name in tables}, types)


def _citation(module: str, table: dict[str, Any]) -> Citation:
    return Citation(module, table["standard"], table["clause"])


def _entity(name: str, table: dict[str, Any], citation: Citation, supertypes: tuple[Entity, ...]) -> Entity:
    options = {key: value for key in _INHERITED_KEYS for each in supertypes if (value := getattr(each, key))}
    options |= {key: table[key] for key in _PLAIN_KEYS if key in table}
    return Entity(
        name,
        _class_term(name),
        table["means"],
        citation,
        supertypes,
        own=_attributes(name, table.get("attributes", {})),
        derived=_attributes(name, table.get("derived", {})),
        narrows={key: _type_spec(text) for key, text in table.get("narrows", {}).items()},
        computes=tuple(table.get("computes", ())),
        concrete_in=tuple(table.get("concrete_in", ())),
        oneof=tuple(table.get("oneof", ())),
        **options,
    )


def _attributes(
    entity: str, tables: dict[str, dict[str, Any]], added_by: Citation | None = None
) -> tuple[Attribute, ...]:
    return tuple(
        Attribute(
            name,
            entity,
            _type_spec(table["type"]),
            table.get("term") or _property_term(name),
            table.get("means"),
            same_node=table.get("same_node", False),
            origin=table.get("origin"),
            optional_in=tuple(table.get("optional_in", ())),
            also_on=table.get("also_on"),
            added_by=added_by,
        )
        for name, table in tables.items()
    )


def _defined_type(name: str, table: dict[str, Any], citation: Citation) -> DefinedType:
    select, enumeration = tuple(table.get("select", ())), tuple(table.get("enumeration", ()))
    return DefinedType(
        name,
        _class_term(name),
        table["means"],
        citation,
        table.get("is"),
        select,
        enumeration,
        table.get("kind"),
    )


def _type_spec(text: str) -> TypeSpec:
    match = _TYPE.fullmatch(text)
    if not match:
        raise ValueError(f"the schema has an unreadable type: {text}")
    optional, aggregate, low, high, unique, member = match.groups()
    upper = int(high) if high and high != "?" else None
    return TypeSpec(member, bool(optional), aggregate, bool(unique), int(low or 0), upper)


def _class_term(name: str) -> str:
    return "".join(word.upper() if word in _ACRONYMS else word.capitalize() for word in name.split("_"))


def _property_term(name: str) -> str:
    first, _, rest = name.partition("_")
    return first + _class_term(rest)


def load_conformance(schema: Schema) -> dict[tuple[str, int], frozenset[int]]:
    """The conformance classes that allow each entity, by entity and edition."""
    table = tomllib.loads((Path(__file__).parent / "conformance.toml").read_text(encoding="utf-8"))
    classes = {
        name: table["modules"].get(entity.citation.module, []) for name, entity in schema.entities.items()
    }
    classes |= {name: group["classes"] for group in table["group"] for name in group["entities"].split()}
    later = table["edition_2"]
    widened = {name for name, entity in schema.entities.items() if entity.citation.module in later["modules"]}
    widened |= set(later["entities"].split())
    return {
        (name, edition): frozenset(allowed + (later["classes"] if edition == 2 and name in widened else []))
        for name, allowed in classes.items()
        for edition in (1, 2)
    }
