"""The constraints of SHACL Core that judge one value on its own. A test gives None if it is unsure."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from typing import TypeAlias

from pyoxigraph import Literal

from plib_rdf.graph.terms import SH, XSD, expand
from plib_rdf.graph.working import Term, text_of
from plib_rdf.model.moments import MOMENT_PATTERNS, is_lexical_form
from plib_rdf.validation.screen.table import STRING, TAGGED, cell_of, datatype_of, language_of, lexical_form
from plib_rdf.validation.shapes import Shapes

Test: TypeAlias = Callable[[str], bool | None]

_COMPARISONS = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
_NODE_KINDS = {"BlankNode": "_", "IRI": "<"}
_NUMBER = re.compile(r"-?[0-9]{1,300}(?:\.[0-9]{1,300})?")
_KIND_OF_MOMENT = {XSD + kind: kind for kind in MOMENT_PATTERNS}
_BEYOND_PYTHON = re.compile("^-|^[0-9]{5}|24:00:00")
_ALWAYS_WELL_FORMED = (STRING, TAGGED, XSD + "anyURI", expand("unconverted"))
# The engine and Oxigraph spell other literals differently, and so disagree on their text and equality.
_SPELT_ALIKE = (STRING, TAGGED, XSD + "integer", XSD + "anyURI", *_KIND_OF_MOMENT)


def value_test(shapes: Shapes, shape: Term, name: str, argument: Term) -> Test | None:
    """The test for the constraint `sh:<name>`, or None if it does not judge one value on its own."""
    text = text_of(argument)
    match name:
        case "datatype":
            if text in _ALWAYS_WELL_FORMED:
                return lambda value: datatype_of(value) == text
            return lambda value: datatype_of(value) == text and (_is_well_formed(value, text) or None)
        case "nodeKind":
            kinds = {_NODE_KINDS.get(each, each) for each in text.removeprefix(SH).split("Or")}
            return lambda value: (value[0] if value[0] in "<_" else "Literal") in kinds
        case "in":
            return among(shapes.items(argument))
        case "minLength":
            return _on_text(lambda value: len(value) >= int(text))
        case "maxLength":
            return _on_text(lambda value: len(value) <= int(text))
        case "pattern" if not shapes.objects(shape, "sh:flags"):
            pattern = re.compile(text)
            return _on_text(lambda value: pattern.search(value) is not None)
        case "languageIn" if all(re.fullmatch("[a-z]+", text_of(each)) for each in shapes.items(argument)):
            languages = {*map(text_of, shapes.items(argument))}
            return lambda value: language_of(value).partition("-")[0] in languages
        case _ if name in _COMPARISONS:
            bound, holds = number_of(cell_of(argument)), _COMPARISONS[name]
            return lambda value: (
                None if bound is None or (number := number_of(value)) is None else holds(number, bound)
            )
        case "pattern" | "languageIn" | "xone":
            return lambda _: None
    return None


def among(members: list[Term]) -> Test:
    cells = {*map(cell_of, members)}
    is_exact = all(
        not isinstance(each, Literal) or each.datatype.value in (STRING, TAGGED) for each in members
    )
    return lambda value: value in cells or (False if is_exact or value[0] == "<" else None)


def number_of(cell: str) -> float | Decimal | None:
    datatype = datatype_of(cell)
    if datatype not in (XSD + "integer", XSD + "double", XSD + "decimal"):
        return None
    text = lexical_form(cell)
    if not _NUMBER.fullmatch(text):
        return None
    if datatype == XSD + "double":
        return float(text)
    if datatype == XSD + "decimal":
        return Decimal(text)
    return None if "." in text else int(text)


def _on_text(holds: Callable[[str], bool]) -> Test:
    return lambda value: holds(lexical_form(value)) if datatype_of(value) in _SPELT_ALIKE else None


def _is_well_formed(cell: str, datatype: str) -> bool:
    if datatype not in _KIND_OF_MOMENT:
        # Oxigraph writes a number or truth value without quotes only if it is well formed.
        return cell[0] != '"' or (
            datatype in (XSD + "double", XSD + "decimal") and bool(_NUMBER.fullmatch(lexical_form(cell)))
        )
    text = lexical_form(cell)
    return is_lexical_form(text, _KIND_OF_MOMENT[datatype]) and not _BEYOND_PYTHON.search(text)
