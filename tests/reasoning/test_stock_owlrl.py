"""owlrl as it comes, on the files alone, must reach all that plib-rdf derives."""

import owlrl
import pytest
import rdflib

import plib_rdf
from tests.support import BASE, EXAMPLES, PLIB, ROOT

INPUTS = [*EXAMPLES, ROOT / "examples" / "products.csv"]


@pytest.mark.external
def test_stock_owlrl_reaches_every_derived_triple(cli, tmp_path):
    assert cli("convert", *INPUTS, "--no-derive", "-o", tmp_path / "plain.ttl").status == 0
    plib_rdf.read(INPUTS, derive="all").write(tmp_path / "all.nt")
    graph = rdflib.Graph().parse(tmp_path / "plain.ttl")
    derived = set(rdflib.Graph().parse(tmp_path / "all.nt")) - set(graph)
    constant = rdflib.URIRef(f"{BASE}0999-1---PASSIVES/P_XAB001-v1")
    wanted = {constant, PLIB.knownVisibleProperty, PLIB.knownVisibleDataType, PLIB.knownApplicableProperty}
    assert wanted <= {predicate for _, predicate, _ in derived}
    for module in (ROOT / "ontology").glob("*.ttl"):
        graph.parse(module)

    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)

    assert derived - set(graph) == set()
    errors = graph.objects(None, rdflib.URIRef("http://www.daml.org/2002/03/agents/agent-ont#error"))
    # owlrl takes a zero for a malformed literal, whatever the ontology says.
    assert [error for error in errors if "literal '0.0' does not match" not in error] == []
