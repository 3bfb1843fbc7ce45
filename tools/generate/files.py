"""The files that repeat schema, shapes or queries. `make generate` writes them; a test fails on drift."""

from tools.generate.ontology_modules import ontology_files
from tools.generate.queries_page import queries_page
from tools.generate.rules_page import rules_page
from tools.generate.structure import structure_shapes


def generated_files() -> dict[str, str]:
    """Contents by path from the top of the checkout."""
    return {
        **ontology_files(),
        "shapes/structure.ttl": structure_shapes(),
        "docs/rules.md": rules_page(),
        "docs/queries.md": queries_page(),
    }
