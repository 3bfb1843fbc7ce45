"""Converts terms and triples to rdflib, which the public API returns. It is imported only on demand."""

import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pyoxigraph import BlankNode, Literal, Quad, Triple

from plib_rdf.graph.terms import PREFIXES, expand
from plib_rdf.graph.working import Term, text_of

if TYPE_CHECKING:
    import rdflib


@contextmanager
def without_literal_warnings() -> Iterator[None]:
    """Keep rdflib, in this thread, from logging each literal that Python cannot hold.

    The year 12000 is sound, and what is faulty is for the shapes to report.
    """
    logger, thread = logging.getLogger("rdflib.term"), threading.get_ident()

    def is_kept(record: logging.LogRecord) -> bool:
        return threading.get_ident() != thread or not str(record.msg).startswith("Failed to convert Literal")

    logger.addFilter(is_kept)
    try:
        yield
    finally:
        logger.removeFilter(is_kept)


def rdflib_term(term: Term) -> "rdflib.term.Identifier":
    import rdflib

    if not isinstance(term, Literal):
        return rdflib.BNode(term.value) if isinstance(term, BlankNode) else rdflib.URIRef(text_of(term))
    if term.language or term.datatype.value == expand("xsd:string"):
        return rdflib.Literal(term.value, lang=term.language)
    # Only numbers take rdflib's spelling, to equal what it parses. It would spoil dates and faulty Booleans.
    is_number = term.datatype.value in (expand("xsd:double"), expand("xsd:integer"))
    with without_literal_warnings():
        return rdflib.Literal(term.value, datatype=term.datatype.value, normalize=is_number)


def to_rdflib(triples: Iterable[Quad | Triple]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    for triple in triples:
        graph.add((rdflib_term(triple.subject), rdflib_term(triple.predicate), rdflib_term(triple.object)))
    return graph
