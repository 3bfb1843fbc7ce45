"""The files of `ontology/`. Each module is an ontology that is in OWL 2 DL and RL without any import."""

import re
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, parse

from plib_rdf.graph.terms import PLIB, PREFIXES, literal
from plib_rdf.schema import SCHEMA
from tools.generate.ontology import schema_terms
from tools.generate.turtle import block, header

# The second number goes up with each release that adds terms or axioms, and the first with the RDF format.
VERSION = "1.1"
_ONTOLOGY = PLIB.rstrip("#")
_TITLE = "IEC 61360 and ISO 13584 (PLIB) dictionary vocabulary"
_OWN_SOURCES = Path(__file__).parents[1] / "ontology"
_MORE_PREFIXES = {"dcterms": "http://purl.org/dc/terms/", "vann": "http://purl.org/vocab/vann/"}
_PREFIXES = PREFIXES | _MORE_PREFIXES
_DECLARATION = re.compile(r"^(\w+:\w+) a (owl:\w+|rdfs:Datatype)(?= [;.])", re.MULTILINE)
_OWN_DECLARATION = re.compile(r"^plib:\w+ a \S+ ;\n", re.MULTILINE)
_SOURCES = "src/plib_rdf/schema/modules/ and tools/ontology/"


def ontology_files() -> dict[str, str]:
    titles, bodies = dict(SCHEMA.titles), schema_terms()
    for path in _OWN_SOURCES.glob("*.ttl"):
        title, _, bodies[path.stem] = path.read_text(encoding="utf-8").partition("\n")
        titles[path.stem] = title.removeprefix("# ")
    kinds = {name: kind for body in bodies.values() for name, kind in _DECLARATION.findall(body)}
    modules = sorted(bodies)
    files = {
        f"ontology/{module}.ttl": _file(
            titles[module], _heading(f"/{module}", titles[module], []), bodies[module], kinds
        )
        for module in modules
    }
    index = _heading("", _TITLE, modules)
    comment = "The whole vocabulary. Open this file in an ontology editor."
    return files | {
        "ontology/plib.ttl": _file(comment, index, "", kinds),
        "ontology/catalog-v001.xml": _catalog(modules),
    }


def _heading(step: str, title: str, imports: list[str]) -> str:
    statements = [
        "a owl:Ontology",
        f"owl:versionIRI <{_ONTOLOGY}/{VERSION}{step}>",
        f"owl:versionInfo {literal(VERSION)}",
        f"rdfs:label {literal(title, 'en')}",
        f"dcterms:title {literal(title, 'en')}",
        "dcterms:license <https://www.apache.org/licenses/LICENSE-2.0>",
        'vann:preferredNamespacePrefix "plib"',
        f"vann:preferredNamespaceUri {literal(PLIB)}",
    ]
    if imports:
        statements.append(
            "owl:imports " + " ,\n        ".join(f"<{_ONTOLOGY}/{module}>" for module in imports)
        )
    return block(f"<{_ONTOLOGY}{step}>", statements)


def _file(comment: str, heading: str, body: str, kinds: dict[str, str]) -> str:
    body = _OWN_DECLARATION.sub(rf"\g<0>    rdfs:isDefinedBy <{_ONTOLOGY}> ;\n", body)
    text = header(comment, _MORE_PREFIXES, _SOURCES) + heading + body
    borrowed = sorted(_terms_in(text) - {name for name, _ in _DECLARATION.findall(body)})
    # Every term of another vocabulary that we use is an annotation.
    declared = (kinds[name] if name.startswith("plib:") else "owl:AnnotationProperty" for name in borrowed)
    lines = "".join(f"{name} a {kind} .\n" for name, kind in zip(borrowed, declared, strict=True))
    return f"{text}\n# Used here, and defined elsewhere\n\n{lines}"


def _terms_in(turtle: str) -> set[str]:
    """The terms that OWL wants declared, with their prefixes."""
    terms = (term for quad in parse(turtle, RdfFormat.TURTLE) for term in quad.triple)
    iris = {term.value for term in terms if isinstance(term, NamedNode)}
    return {
        f"{prefix}:{iri.removeprefix(_PREFIXES[prefix])}"
        for prefix in ("plib", "skos", *_MORE_PREFIXES)
        for iri in iris
        if re.fullmatch(re.escape(_PREFIXES[prefix]) + r"\w+", iri)
    }


def _catalog(modules: list[str]) -> str:
    """The XML catalog that lets Protégé find the vocabulary and its modules in the same folder."""
    files = {_ONTOLOGY: "plib"} | {f"{_ONTOLOGY}/{module}": module for module in modules}
    entries = "".join(f'  <uri name="{iri}" uri="{name}.ttl"/>\n' for iri, name in files.items())
    namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
    return f'<?xml version="1.0"?>\n<catalog xmlns="{namespace}">\n{entries}</catalog>\n'
