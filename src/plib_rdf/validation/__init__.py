"""Validation: a screen finds suspects, and pySHACL gives every verdict."""

from plib_rdf.validation.results import Result, Severity, is_at_least
from plib_rdf.validation.rule_list import Rule, matching_rules, rules, rules_of
from plib_rdf.validation.run import validate
from plib_rdf.validation.shape_files import Profile, load_shapes

__all__ = [
    "Profile",
    "Result",
    "Rule",
    "Severity",
    "is_at_least",
    "load_shapes",
    "matching_rules",
    "rules",
    "rules_of",
    "validate",
]
