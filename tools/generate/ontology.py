"""The terms of the OWL vocabulary that follow from the schema, module by module."""

import re
from collections import defaultdict
from collections.abc import Iterator

from plib_rdf.graph.terms import literal
from plib_rdf.schema import SCHEMA, Attribute, DefinedType, Entity, TypeSpec
from tools.generate.turtle import block, clause_of, folded_entity, prefixed, range_of

_CAPITALS = {"bsu", "det", "p", "si", "uri", "irdi", "iso", "iim", "2d", "3d", "http", "rfc", "url", "iab"}


def schema_terms() -> dict[str, str]:
    """The Turtle of each module, without prefixes and header."""
    uses: defaultdict[str, list[Attribute]] = defaultdict(list)
    for entity in SCHEMA.entities.values():
        for attribute in (*entity.own, *entity.derived):
            uses[attribute.term].append(attribute)
    return {module: _module(module, uses) for module in SCHEMA.titles}


def _module(module: str, uses: dict[str, list[Attribute]]) -> str:
    parts: list[str] = []
    for entity in SCHEMA.entities.values():
        if entity.citation.module == module:
            parts += _class(entity)
        for attribute in (*entity.own, *entity.derived):
            is_here = (attribute.added_by or entity.citation).module == module
            if is_here and attribute is _defining_use(uses[attribute.term]):
                parts += _property(attribute, uses[attribute.term])
    parts += [_type(each) for each in SCHEMA.types.values() if each.citation.module == module]
    return "".join(parts)


def _defining_use(uses: list[Attribute]) -> Attribute:
    """Of the attributes that share a term, the one that says what it means."""
    defining = [use for use in uses if use.means]
    # A term with a prefix is defined by another vocabulary.
    expected = 0 if ":" in uses[0].term else 1
    if len(defining) != expected:
        raise ValueError(f"{uses[0].term} is defined {len(defining)} times in the schema")
    return (defining or uses)[0]


def _class(entity: Entity) -> Iterator[str]:
    statements = ["a owl:Class", *_naming(entity.name, entity.means)]
    if entity.supertypes:
        statements.append("rdfs:subClassOf " + ", ".join(prefixed(each.term) for each in entity.supertypes))
    if entity.abstract:
        statements.append("plib:abstract true")
    if entity.folded:
        statements.append(_note("In data, its attributes stand on the node that has it."))
    if entity.literal:
        statements.append(_note("In data it is a literal. The source graph tells how the file wrote it."))
    statements += [f"plib:expressName {literal(entity.name)}", f"plib:clause {literal(clause_of(entity))}"]
    yield block(prefixed(entity.term), statements)
    members = [prefixed(SCHEMA.entities[name].term) for name in entity.oneof]
    if len(members) == 2:
        yield block(members[0], [f"owl:disjointWith {members[1]}"])
    elif members:
        yield block("[]", ["a owl:AllDisjointClasses", f"owl:members ( {' '.join(members)} )"])


def _property(attribute: Attribute, uses: list[Attribute]) -> Iterator[str]:
    owners = [SCHEMA.entities[use.declared_in] for use in uses]
    citations = [
        "plib:expressName " + ", ".join(literal(f"{use.declared_in}.{use.name}") for use in uses),
        "plib:expressType " + ", ".join(dict.fromkeys(literal(_written(use.type)) for use in uses)),
        "plib:clause "
        + ", ".join(
            dict.fromkeys(literal(clause_of(owner, use)) for owner, use in zip(owners, uses, strict=True))
        ),
    ]
    if attribute.means is None:
        yield block(attribute.term, ["a owl:AnnotationProperty", *citations])
        return
    label = re.sub(r"(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])", "_", attribute.term).lower()
    kind, *ranges = _kind_and_range(uses)
    statements = [kind, *_naming(label, attribute.means)]
    if attribute.also_on:
        statements.append(_note(f"It also stands on {attribute.also_on}."))
    elif len(owners) == 1 and not owners[0].folded and not owners[0].literal:
        statements.append(f"rdfs:domain {prefixed(owners[0].term)}")
    statements += ranges
    if attribute.origin:
        statements.append(f"plib:origin {literal(attribute.origin)}")
    elif attribute.same_node or folded_entity(attribute):
        statements.append(_note("Not written in sound data: what it would lead to is on the node itself."))
    elif attribute in SCHEMA.entities[attribute.declared_in].derived:
        statements.append(_note("Not materialised: a query or a reasoner can compute it."))
    yield block(prefixed(attribute.term), statements + citations)
    if any(use.is_ordered for use in uses):
        means = (
            f"A node with the plib:position and plib:member of one {prefixed(attribute.term)} in its list."
        )
        yield block(
            prefixed(attribute.entry_term),
            ["a owl:ObjectProperty", *_naming(f"{label}_entry", means), *citations],
        )


def _kind_and_range(uses: list[Attribute]) -> list[str]:
    ranges = [range_of(use.type.member) for use in uses]
    classes = {name for values in ranges for name in values.classes}
    datatypes = {name for values in ranges for name in values.datatypes}
    names_concept = any(
        values.takes_identifier and use.name != SCHEMA.entities[use.declared_in].identifier
        for use, values in zip(uses, ranges, strict=True)
    )
    if names_concept or uses[0].source_only:
        return ["a owl:ObjectProperty"]
    if classes and datatypes:
        # OWL 2 lets only annotation properties lead to nodes and literals alike.
        return ["a owl:AnnotationProperty"]
    options = classes or datatypes
    statements = ["a owl:ObjectProperty" if classes else "a owl:DatatypeProperty"]
    if len(options) == 1:
        (only,) = options
        # Through OWL/XML, Konclude takes the end of a text such as eCl@ss for its language.
        if only == "xsd:string" and not all(values.enumeration for values in ranges):
            only = "rdf:PlainLiteral"
        statements.append(f"rdfs:range {only}")
    return statements


def _type(defined: DefinedType) -> str:
    values = range_of(defined.name)
    if defined.enumeration:
        written = f"enumeration of ({', '.join(defined.enumeration)})"
    else:
        written = defined.underlying or f"select ({', '.join(defined.select)})"
    statements = [
        "a owl:Class" if values.classes else "a rdfs:Datatype",
        *_naming(defined.name, defined.means),
    ]
    if len(values.datatypes) == 1 and not values.classes:
        # OWL 2 RL allows no definition of a datatype.
        statements.append(_note(f"In data its values have the datatype {values.datatypes[0]}."))
    statements += [
        f"plib:expressName {literal(defined.name)}",
        f"plib:expressType {literal(written)}",
        f"plib:clause {literal(f'{defined.citation.standard}, {defined.citation.clause}')}",
    ]
    return block(prefixed(defined.term), statements)


def _written(spec: TypeSpec) -> str:
    aggregate = f"{spec.aggregate} [{spec.low}:{spec.high or '?'}] of " if spec.aggregate else ""
    optional = "optional " if spec.optional else ""
    unique = "unique " if spec.unique else ""
    return f"{optional}{aggregate}{unique}{spec.member}"


def _naming(name: str, means: str) -> list[str]:
    label = " ".join(word.upper() if word in _CAPITALS else word for word in name.split("_"))
    return [f"rdfs:label {_english(label)}", f"skos:definition {_english(means)}"]


def _note(text: str) -> str:
    return f"skos:scopeNote {_english(text)}"


def _english(text: str) -> str:
    return literal(text, "en")
