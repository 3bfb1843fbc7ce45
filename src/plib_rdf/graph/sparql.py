"""Checks on SPARQL that a user wrote."""

import re

from pyoxigraph import Store

from plib_rdf.errors import InputError
from plib_rdf.graph.terms import PREFIXES

_QUOTED = re.compile(
    r'''\\.
    | """(?:[^"\\]|\\.|"(?!""))*+""" | '{3}(?:[^'\\]|\\.|'(?!''))*+'{3}
    | "(?:[^"\\\r\n]|\\.)*+"         | '(?:[^'\\\r\n]|\\.)*+'
    | <[^<>"{}|^`\x00-\x20]*+>       | \#[^\r\n]*+''',
    re.VERBOSE | re.DOTALL,
)
_ESCAPED_LETTER = re.compile(r"\\(?:u|U0000)00([46][1-9A-Fa-f]|[57][0-9Aa])")
_SERVICE = re.compile(r"(servic)e", re.IGNORECASE)
_UPDATE = re.compile(
    r"(?<![\w?$:])(?:INSERT|DELETE|DROP|CLEAR|LOAD|CREATE|MOVE|COPY|ADD)\b(?!:)", re.IGNORECASE
)
_SYNTAX_ERROR = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)


def bare(text: str) -> str:
    """The query with blanks in place of comments, strings and IRIs. Offsets stay the same."""
    return _QUOTED.sub(lambda match: " " * len(match[0]), text)


def check_query(name: str, text: str) -> None:
    """Raise unless the text is a query that stays on this machine. Oxigraph follows SERVICE to any host.

    The parser decides: with the word misspelt throughout, a query parses only if it was never a keyword.
    """
    plain = _ESCAPED_LETTER.sub(lambda match: chr(int(match[1], 16)), text)
    try:
        Store().query(_SERVICE.sub(r"\1q", plain), prefixes=PREFIXES)
    except SyntaxError as error:
        raise _explained(name, bare(plain), error) from error
    except RuntimeError as error:
        raise InputError(name, f"the query cannot be run: {error}") from error


def _explained(name: str, code: str, error: SyntaxError) -> InputError:
    if re.search(r"(?<![\w?$:])SERVICE\b(?!:)", code, re.IGNORECASE):
        return InputError(name, "SERVICE is not allowed: a query never touches the network")
    if _UPDATE.search(code):
        return InputError(name, "updates are not allowed: a query may be SELECT, ASK, CONSTRUCT or DESCRIBE")
    if not (match := _SYNTAX_ERROR.search(str(error))):
        return InputError(name, f"not valid SPARQL: {error}")
    cause = " ".join(match[3].split())
    if "Prefix not found" in cause:
        cause = "a prefix is not declared"
    elif len(cause) > 120:  # the parser lists every character that could have come next
        cause = "something else was expected here"
    return InputError(name, f"not valid SPARQL: {cause}", int(match[1]), int(match[2]))
