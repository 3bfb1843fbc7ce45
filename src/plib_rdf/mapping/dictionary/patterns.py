"""Faults in regular expressions. SPARQL cannot parse one, so the source graph states them for the shapes."""

import re

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import literal, term, text_of_literal


def note_pattern_faults(contribution: Contribution) -> None:
    pattern, noted = term("pattern"), term("patternFault")
    # RDF input that includes its source graph may state faults that are out of date.
    contribution.source = [triple for triple in contribution.source if triple[1] != noted]
    for node, predicate, value in contribution.asserted:
        if predicate == pattern and (fault := pattern_fault(text_of_literal(value))):
            contribution.source.append((node, noted, literal(fault)))


def pattern_fault(pattern: str) -> str | None:
    from elementpath.regex import RegexError, translate_pattern  # slow to import, and seldom needed

    try:
        re.compile(translate_pattern(pattern, back_references=False, lazy_quantifiers=False, anchors=False))
    except RegexError as error:
        return str(error).removesuffix(f": {pattern!r}")
    except re.error as error:
        return error.msg
    except (OverflowError, RecursionError):
        return "it is too large to be checked"
    return None
