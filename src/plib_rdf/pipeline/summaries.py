"""Summarises what one input held, by counting its triples."""

from collections import Counter

from plib_rdf.graph.contribution import ENTITY_OF_TYPE, Contribution
from plib_rdf.graph.terms import TYPE, literal, term, text_of_literal
from plib_rdf.model.conformance import LIIM_25, ConformanceClasses, conformance_classes
from plib_rdf.model.summary import COUNTED_KINDS, InputSummary
from plib_rdf.schema import SCHEMA, Entity


def summary_of(contribution: Contribution) -> InputSummary:
    typed = {(node, value) for node, predicate, value in contribution.asserted if predicate == TYPE}
    entities = Counter(ENTITY_OF_TYPE[value] for _, value in typed if value in ENTITY_OF_TYPE)
    entities |= Counter({SCHEMA.entities[name]: count for name, count in contribution.written.items()})
    counts: dict[str, int] = {}
    for kind, _, plural in COUNTED_KINDS:
        if count := sum(number for entity, number in entities.items() if entity.is_a(kind)):
            counts[plural] = count
    if contribution.format.startswith("ETIM"):
        counts = _in_words_of_etim(counts, entities, contribution)
    if templates := sum(1 for _, value in typed if value == term("SubmodelTemplate")):
        counts["submodel templates"] = templates
    if contribution.links:
        counts["links"] = contribution.links
    if products := sum(1 for _, value in typed if value == term("Item")):
        counts["products"] = products
    skipped = dict(sorted(contribution.skipped.items()))
    dialect = term("dialect")
    is_express = contribution.is_express and not any(each[1] == dialect for each in contribution.asserted)
    conformance = _conformance(contribution, set(entities)) if is_express else None
    unmapped = dict(sorted(contribution.unmapped.items()))
    return InputSummary(contribution.file, contribution.format, counts, skipped, conformance, unmapped)


def _in_words_of_etim(
    counts: dict[str, int], entities: Counter[Entity], contribution: Contribution
) -> dict[str, int]:
    groups, of_feature = entities[SCHEMA.entities["categorization_class"]], term("ofFeature")
    for_a_unit = sum(predicate == of_feature for _, predicate, _ in contribution.asserted)
    renamed = counts | {
        "groups": groups,
        "classes": counts.get("classes", 0) - groups,
        "features": counts.get("properties", 0) - for_a_unit,
        "properties for a unit": for_a_unit,
        "feature groups": counts.get("relations", 0),
        "properties": 0,
        "relations": 0,
    }
    return {kind: count for kind, count in renamed.items() if count}


def _conformance(contribution: Contribution, entities: set[Entity]) -> ConformanceClasses:
    wanted = {term(name) for name in ("valueType", "name", "application", "edition")}
    triples = [triple for triple in contribution.asserted if triple[1] in wanted]

    def values(name: str) -> dict[str, str]:
        return {node: value for node, predicate, value in triples if predicate == term(name)}

    def instances(name: str) -> set[str]:
        return contribution.instances(name) if any(entity.is_a(name) for entity in entities) else set()

    aggregates = instances("aggregate_type")
    inner = {node: member for node, member in values("valueType").items() if member in aggregates}
    names, applications = values("name"), values("application")
    declared = [
        text_of_literal(applications.get(node, '""'))
        for node in instances("library_iim_identification")
        if names.get(node) == literal(LIIM_25)
    ]
    return conformance_classes(
        {entity.name for entity in entities} | set(contribution.skipped) | contribution.product_entities,
        edition=1 if values("edition") else 2,
        is_deeply_nested=any(member in inner for member in inner.values()),
        declared=min(declared, default=None),
    )
