"""Writes a submodel template as triples: the template, and a node for each of its places."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, TextTriple, inner, literal, term
from plib_rdf.mapping.dictionary.patterns import pattern_fault
from plib_rdf.model.identifiers import Identity, escape
from plib_rdf.model.semantic_ids import FREE_SUPPLIER, Meaning, concept_identity, meaning_of, spelling
from plib_rdf.model.submodels import BLOCK_KINDS, LIST, Place, Template, step_into

_LONGEST_STEP = 60


def map_templates(templates: Iterable[Template], base: str, out: Contribution) -> None:
    seen: set[str] = set()
    for template in templates:
        node = _template_node(template, base)
        if node in seen:
            out.skipped["repeated submodel template"] += 1
        else:
            seen.add(node)
            _Writer(template, node, base, out).write()


def _template_node(template: Template, base: str) -> str:
    """An id is too long for an IRI that every element of a submodel repeats, so a hash stands for it."""
    name = (template.root.id_short or "template")[:_LONGEST_STEP]
    id_hash = hashlib.sha256(template.id.encode()).hexdigest()[:8]
    return f"<{Identity('M', FREE_SUPPLIER, name, template.version or '0', id_hash).iri(base)}>"


def concept_node(meaning: Meaning, base: str) -> str:
    return f"<{concept_identity(meaning).iri(base)}>"


def concept_links(own: Meaning, predicate: str, others: Iterable[Meaning], base: str) -> Iterator[TextTriple]:
    """Neither end is declared as a concept, so that a lookup never takes it for a loaded version."""
    concept = concept_node(own, base)
    for other in others:
        if (target := concept_node(other, base)) != concept:
            yield concept, term(predicate), target
            yield concept, term("citedAs"), literal(spelling(own.concept))
            yield target, term("citedAs"), literal(spelling(other.concept))


class _Writer:
    def __init__(self, template: Template, node: str, base: str, out: Contribution) -> None:
        self._template, self._node, self._base, self._out = template, node, base, out
        self._count = 0

    def write(self) -> None:
        template, root = self._template, self._template.root
        name = root.id_short or "template"
        self._state(
            self._node,
            {
                "irdi": template.id,
                "code": name,
                "skos:prefLabel": f"{name} {template.version}" if template.version else name,
                "aasAdministrativeId": template.administrative_id,
                "templateVersion": template.version,
            },
        )
        self._out.asserted.append((self._node, TYPE, term("SubmodelTemplate")))
        self._place(self._node, root, name)

    def _state(self, node: str, facts: dict[str, str | int | bool | None]) -> None:
        self._out.asserted += [
            (node, term(name), literal(value)) for name, value in facts.items() if value is not None
        ]

    def _place(self, node: str, place: Place, path: str) -> None:
        asserted = self._out.asserted
        self._out.place(node, place.line)
        self._state(
            node,
            {
                "idShort": place.id_short,
                "idShortPath": path,
                "elementKind": place.kind,
                "semanticId": place.semantic_id,
                "xsdType": place.value_type,
                "memberKind": place.member_kind,
                "eitherOr": place.either_or,
                "isWildcard": place.is_wildcard or None,
                "dropIn": place.drop_in,
            },
        )
        for name, texts in (
            ("supplementalSemanticId", place.supplemental_ids),
            ("allowedValue", place.allowed_values),
            ("allowedRange", place.allowed_ranges),
            ("unreadQualifier", place.unread_qualifiers),
        ):
            asserted += [(node, term(name), literal(text)) for text in texts]
        asserted += [(node, term("rdfs:comment"), literal(text, tag)) for tag, text in place.descriptions]
        if place.allowed_pattern:
            self._pattern(node, place.allowed_pattern)
        if place.semantic_id and not place.is_wildcard:
            self._concept(node, place, place.semantic_id)
        steps: Counter[str] = Counter()
        for child in place.children:
            step = escape((child.id_short or "item")[:_LONGEST_STEP])
            steps[step] += 1
            part = inner(node, f"at_{step}" if steps[step] == 1 else f"at{steps[step]}_{step}")
            self._count += 1
            asserted += [
                (node, term("place"), part),
                (part, TYPE, term("Place")),
                (part, term("inTemplate"), self._node),
            ]
            self._state(part, {"position": self._count, "leastCount": child.least, "mostCount": child.most})
            self._place(part, child, step_into(path, place.kind, child.id_short, None))

    def _pattern(self, node: str, written: str) -> None:
        # A pattern of XML Schema always holds for the whole text, and has no anchors.
        pattern = written.removeprefix("^").removesuffix("$").replace("(?:", "(")
        if pattern_fault(pattern):
            self._state(node, {"unreadQualifier": f"AllowedValue = {written}"})
        else:
            self._state(node, {"allowedPattern": pattern})

    def _concept(self, node: str, place: Place, id: str) -> None:
        is_block = place.kind in (*BLOCK_KINDS, LIST, "Submodel")
        meaning = meaning_of(id, is_block)
        self._out.asserted.append((node, term("concept"), concept_node(meaning, self._base)))
        others = [meaning_of(other, is_block) for other in place.supplemental_ids]
        self._out.asserted += concept_links(meaning, "supplementalConcept", others, self._base)
