"""The vocabulary and the rules, as data for their pages and as single files."""

from collections import defaultdict
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, parse

from plib_rdf.graph.terms import PLIB, PREFIXES
from plib_rdf.graph.working import text_of
from plib_rdf.support import resources
from plib_rdf.validation import Rule, rules


def concatenated(folder: Path) -> bytes:
    return b"\n".join(path.read_bytes() for path in sorted(folder.glob("*.ttl")))


def vocabulary_modules() -> dict[str, list[dict[str, list[str]]]]:
    """Maps the title of each module to its terms. A term holds its attributes by their local names."""
    modules = {}
    for path in sorted(resources.ONTOLOGY.glob("*.ttl"), key=lambda path: (path.stem != "core", path.stem)):
        facts: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for quad in parse(path=path, format=RdfFormat.TURTLE):
            assert isinstance(quad, Quad)
            facts[text_of(quad.subject)][quad.predicate.value.rpartition("#")[2]].append(text_of(quad.object))
        title = next(
            attributes["label"][0]
            for attributes in facts.values()
            if PREFIXES["owl"] + "Ontology" in attributes["type"]
        )
        terms = [
            {**attributes, "name": [iri.removeprefix(PLIB)]}
            for iri, attributes in sorted(facts.items())
            if iri.startswith(PLIB) and attributes["definition"]
        ]
        if terms:
            modules[title] = terms
    return modules


def rules_by_topic() -> dict[str, list[Rule]]:
    topics: defaultdict[str, list[Rule]] = defaultdict(list)
    for rule in sorted(rules().values(), key=lambda rule: rule.topic == "structure"):
        topics[rule.topic.replace("-", " ")].append(rule)
    return topics
