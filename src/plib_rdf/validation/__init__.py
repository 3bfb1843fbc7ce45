"""Validation: a SPARQL screen finds suspects, and pySHACL gives every verdict."""

from plib_rdf.validation.results import Result, Severity
from plib_rdf.validation.run import validate
from plib_rdf.validation.shapes import Rule, Shapes, builtin_shapes

__all__ = ["Result", "Rule", "Severity", "Shapes", "builtin_shapes", "validate"]
