"""The structural shapes: type, cardinality and obligation of attributes; abstract and exclusive entities."""

from collections.abc import Iterator
from dataclasses import replace

from plib_rdf.graph.terms import SH, SHAPES, literal
from plib_rdf.schema import SCHEMA, Attribute, Entity, TypeSpec
from tools.generate.turtle import block, clause_of, folded_entity, header, prefixed, range_of

_WORDS = {
    "xsd:string": "text",
    "rdf:langString": "text",
    "xsd:date": "date",
    "xsd:integer": "whole number",
    "xsd:double": "real number",
    "xsd:boolean": "Boolean",
}


def structure_shapes() -> str:
    parts = [header("The structure that the schema gives each entity.", {"sh": SH, "shape": SHAPES})]
    for entity in SCHEMA.entities.values():
        # These become literals; the attribute_form rule reports their faults.
        if entity.literal:
            continue
        parts += _subtype_shapes(entity)
        for attribute in (*entity.own, *_narrowed(entity)):
            if not attribute.origin:
                parts += _attribute_shapes(entity, attribute)
    return "".join(parts)


def _narrowed(entity: Entity) -> Iterator[Attribute]:
    """Redeclared attributes whose new type asks more of the triples."""
    for name, spec in entity.narrows.items():
        inherited = entity.attributes[name]
        if (range_of(spec.member), spec.optional) != (
            range_of(inherited.type.member),
            inherited.type.optional,
        ):
            yield replace(inherited, type=spec)


def _shape(
    entity: Entity, rule: str, variant: str, targets: list[Entity], message: str, body: list[str]
) -> str:
    kind = "PropertyShape" if body[0].startswith("sh:path") else "NodeShape"
    statements = [
        f"a sh:{kind}",
        f"plib:rule {literal(f'{entity.name}.{rule}')}",
        f"plib:clause {literal(clause_of(entity, entity.attributes.get(rule)))}",
        "sh:severity sh:Violation",
        "sh:targetClass " + ", ".join(prefixed(target.term) for target in targets),
        *body,
        f"sh:message {literal(message)}",
    ]
    return block(f"shape:{entity.name}.{rule}{variant}", statements)


def _subtype_shapes(entity: Entity) -> Iterator[str]:
    def among(names: list[str]) -> list[str]:
        members = " ".join(prefixed(SCHEMA.entities[name].term) for name in names)
        return ["sh:path rdf:type", f"sh:qualifiedValueShape [ sh:in ( {members} ) ]"]

    if entity.abstract:
        names = [each.name for each in SCHEMA.subtypes(entity.name)]
        message = f"{{$this}} is only a {entity.name}, which is abstract. Use one of: {', '.join(names)}."
        subtypes = [f"sh:class {prefixed(SCHEMA.entities[name].term)}" for name in names]
        body = [_any_of([*subtypes, *map(_in_dialect, entity.concrete_in)])]
        if entity.concrete_in_edition_1:
            body.append("plib:severityInEdition1 sh:Info")
        yield _shape(entity, "abstract", "", [entity], message, body)
    if entity.oneof:
        message = (
            f"{{$this}} is more than one of {', '.join(entity.oneof)}, which exclude each other. Keep one."
        )
        yield _shape(
            entity, "oneof", "", [entity], message, [*among(list(entity.oneof)), "sh:qualifiedMaxCount 1"]
        )


def _attribute_shapes(entity: Entity, attribute: Attribute) -> Iterator[str]:
    spec, name, path = attribute.type, attribute.name, f"sh:path {prefixed(attribute.term)}"
    targets = [entity, *(host for host, _ in _hosts(entity))]
    values = range_of(spec.member)
    if attribute.same_node:
        if attribute.declared_in == entity.name and name == "identified_by":
            return  # each subtype says which kind of BSU it needs
        message = f"{{$this}} needs a {spec.member} as its {name}. Refer to one there."
        options = [*(f"sh:class {each}" for each in values.classes), *map(_in_dialect, attribute.optional_in)]
        yield _shape(entity, name, "", targets, message, [_any_of(options)])
        return
    if folded_entity(attribute):
        message = f"The {name} of {{$this}} is {{?value}}, but must be an instance of {spec.member}."
        yield _shape(entity, name, "", targets, message, [path, "sh:in ()"])
        return
    message = f"The {name} of {{$this}} must be {_in_words(spec)}. Correct it."
    yield _shape(entity, name, "", targets, message, [path, *_value_constraints(spec)])
    if spec.min_count:
        yield from _obligation(entity, attribute)


def _hosts(entity: Entity) -> list[tuple[Entity, Attribute]]:
    """The entities on whose nodes a folded entity's attributes stand, each with the attribute holding it."""
    return [
        (host, attribute)
        for host in SCHEMA.entities.values()
        for attribute in host.own
        if folded_entity(attribute) is entity
    ]


def _obligation(entity: Entity, attribute: Attribute) -> Iterator[str]:
    count = attribute.type.min_count
    # A list may repeat a member, so its length is that of its position nodes.
    predicate = attribute.entry_term if attribute.is_ordered and count > 1 else attribute.term
    present = [f"sh:path {prefixed(predicate)}", f"sh:minCount {count}"]
    lack = (
        f"no {attribute.name}, which is mandatory" if count == 1 else f"fewer than {count} {attribute.name}"
    )
    message = f"{{$this}} has {lack}. Add it."
    always = [] if _excuses(entity, attribute, None) or attribute.optional_in else [entity]
    for host, holder in [(entity, None), *_hosts(entity)]:
        excuses = _excuses(host, holder or attribute, entity if holder else None)
        excuses += map(_in_dialect, attribute.optional_in)
        if excuses:
            body = [_any_of([" ; ".join(present), *excuses])]
            yield _shape(entity, attribute.name, f"-required-in-{host.name}", [host], message, body)
        elif holder:
            always.append(host)
    if always:
        yield _shape(entity, attribute.name, "-required", always, message, present)


def _in_dialect(name: str) -> str:
    if name == "reference":
        return "sh:not [ sh:class plib:DictionaryElement ]"
    if name in SCHEMA.entities:
        return f"sh:class {prefixed(SCHEMA.entities[name].term)}"
    return f"sh:path plib:dialect ; sh:hasValue {literal(name)}"


def _excuses(host: Entity, attribute: Attribute, folded: Entity | None) -> list[str]:
    """The constraints under which `host` may lack what `attribute` brings.

    Either a subtype derives the attribute, or it is a folded entity that is optional as a whole.
    """
    excuses = [
        f"sh:class {prefixed(subtype.term)}"
        for subtype in SCHEMA.entities.values()
        if subtype.is_a(host.name) and attribute.name in subtype.computes
    ]
    if folded and attribute.type.optional:
        predicates = " ".join(prefixed(part.term) for part in folded.own if not part.added_by)
        excuses.append(f"sh:path [ sh:alternativePath ( {predicates} ) ] ; sh:maxCount 0")
    return excuses


def _value_constraints(spec: TypeSpec) -> list[str]:
    values = range_of(spec.member)
    options = [f"sh:datatype {name}" for name in values.datatypes]
    options += [f"sh:class {name}" for name in values.classes]
    if values.takes_identifier:
        options.append("sh:path plib:irdi ; sh:minCount 1")
    if values.enumeration:
        options = [f"sh:in ( {' '.join(map(literal, values.enumeration))} )"]
    constraints = [_any_of(options)]
    most = spec.high if spec.aggregate or spec.member == "present_translations" else 1
    if "rdf:langString" in values.datatypes and not spec.aggregate:
        constraints.append("sh:uniqueLang true")
    elif most:
        constraints.append(f"sh:maxCount {most}")
    return constraints


def _any_of(options: list[str]) -> str:
    if len(options) == 1:
        return options[0]
    return "sh:or (\n" + "".join(f"        [ {option} ]\n" for option in options) + "    )"


def _in_words(spec: TypeSpec) -> str:
    values = range_of(spec.member)
    if values.enumeration:
        kind = f"of {', '.join(values.enumeration)}"
    elif values.classes:
        kind = spec.member
    else:
        kind = " or ".join(dict.fromkeys(_WORDS[each] for each in values.datatypes))
    if spec.aggregate:
        return f"a {spec.aggregate} in which each member is one {kind}" + (
            f", {spec.high} at most" if spec.high else ""
        )
    return f"one {kind}" + (" for each language" if "rdf:langString" in values.datatypes else "")
