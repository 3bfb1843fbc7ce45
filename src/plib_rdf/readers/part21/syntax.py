"""The clear-text syntax of ISO 10303-21, whatever the schema."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn, TypeAlias

from plib_rdf.errors import InputError
from plib_rdf.readers.part21.strings import decode_string

MAX_NESTING = 64
MAX_NUMBER_LENGTH = 400
_MAX_PROBLEMS = 20

_GAP = r"(?:\s++|/\*.*?\*/)*+"
_START = re.compile(_GAP + r"ISO-10303-21\b", re.DOTALL | re.IGNORECASE)
# An apostrophe after \S\ is a character. Some writers double it all the same.
_STRING = r"""'(?:[^'\\]++|''|\\\\|\\S\\(?:''(?!\s*[,)])|[ -~])|\\(?:P[A-Z]|X[024]?|[NF])\\|\\)*+'"""
_TOKEN = re.compile(
    rf"""{_GAP}(?:
      (?P<mark>[(),;=$*])
    | (?P<reference>\#[0-9]+)
    | (?P<string>{_STRING})
    | (?P<keyword>!?[A-Za-z_][A-Za-z0-9_-]*)
    | (?P<number>[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)
    | (?P<enumeration>\.[A-Za-z_][A-Za-z0-9_]*\.)
    | (?P<opaque>"[0-9A-Fa-f]*"|<[^<>\n]*>|[@\#][A-Za-z0-9_]+)
    | (?P<end>\Z)
    | (?P<other>.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_LOGICALS = {"t": True, "true": True, "f": False, "false": False}


class Reference(NamedTuple):
    number: int


class Real(float):
    """Keeps its spelling, on which the value format of a product's value is judged."""

    text: str


class Typed(NamedTuple):
    """A select value in its wrapper, such as `LABEL('x')`."""

    type: str
    value: "Argument"


# `$` and `*` are both None, and an enumeration is its name in lower case.
Argument: TypeAlias = "str | int | float | bool | Reference | Typed | list[Argument] | None"


class Instance(NamedTuple):
    number: int
    line: int
    parts: list[tuple[str, list[Argument]]]
    is_complex: bool


@dataclass
class ExchangeFile:
    header: dict[str, list[Argument]] = field(default_factory=dict)
    instances: dict[int, Instance] = field(default_factory=dict)
    # Faults of syntax that did not stop the reading.
    problems: list[InputError] = field(default_factory=list)


def is_part21(text: str) -> bool:
    return bool(_START.match(text))


def parse(file: str, text: str) -> ExchangeFile:
    return _Parser(file, text).parse()


class _Parser:
    def __init__(self, file: str, text: str) -> None:
        self._file = file
        # Old Macintosh line ends would otherwise put everything on line 1.
        self._text = text if "\n" in text else text.replace("\r", "\n")
        self._tokens: Iterator[re.Match[str]] = _TOKEN.finditer(self._text)
        self._result = ExchangeFile()
        self._first_use: dict[int, re.Match[str]] = {}
        self._line, self._line_counted_to = 1, 0
        self._open_instance: tuple[int, int] | None = None
        self._malformed_escapes = 0

    def parse(self) -> ExchangeFile:
        self._statement("ISO-10303-21")
        self._statement("HEADER")
        while (name := self._keyword(next(self._tokens), "a header entity or ENDSEC")) != "ENDSEC":
            self._expect("(")
            self._result.header[name.lower()] = self._list(1)
            self._expect(";")
        self._expect(";")
        token = self._sections()
        self._check_references()
        self._check_tail(token)
        return self._result

    def _sections(self) -> re.Match[str]:
        wanted = "DATA or END-ISO-10303-21"
        while (name := self._keyword(token := next(self._tokens), wanted)) != "END-ISO-10303-21":
            if name == "DATA":
                self._data_section()
            elif name in ("ANCHOR", "REFERENCE"):
                self._link_section(defines_instances=name == "REFERENCE")
            else:
                self._unexpected(token, wanted)
        return token

    def _data_section(self) -> None:
        token = next(self._tokens)
        if token["mark"] == "(":
            self._list(1)
            token = next(self._tokens)
        if token["mark"] != ";":
            self._unexpected(token, "';'")
        while (token := next(self._tokens))["reference"]:
            self._instance(token)
        wanted = "an instance such as #1=..., or ENDSEC"
        if self._keyword(token, wanted) != "ENDSEC":
            self._unexpected(token, wanted)
        self._expect(";")

    def _link_section(self, defines_instances: bool) -> None:
        """Edition 3 links between files. They are never followed."""
        while ((token := next(self._tokens))["keyword"] or "").upper() != "ENDSEC":
            if token.lastgroup == "end":
                self._unexpected(token, "ENDSEC")
            if defines_instances and token["reference"]:
                number, line = self._new_number(token)
                self._result.instances[number] = Instance(number, line, [("external reference", [])], False)
        self._expect(";")

    def _instance(self, name: re.Match[str]) -> None:
        number, line = self._open_instance = self._new_number(name)
        self._expect("=")
        token = next(self._tokens)
        is_complex = token["mark"] == "("
        if is_complex:
            parts = [self._part(next(self._tokens))]
            while (token := next(self._tokens))["mark"] != ")":
                parts.append(self._part(token))
        else:
            parts = [self._part(token)]
        self._expect(";")
        self._result.instances[number] = Instance(number, line, parts, is_complex)
        self._open_instance = None

    def _new_number(self, token: re.Match[str]) -> tuple[int, int]:
        number = self._instance_number(token)
        if earlier := self._result.instances.get(number):
            self._fail(token, f"#{number} is defined twice; the first is on line {earlier.line}")
        start = token.start("reference")
        self._line += self._text.count("\n", self._line_counted_to, start)
        self._line_counted_to = start
        return number, self._line

    def _part(self, token: re.Match[str]) -> tuple[str, list[Argument]]:
        name = self._keyword(token, "an entity name").lower()
        self._expect("(")
        return name, self._list(1)

    def _list(self, depth: int) -> list[Argument]:
        """The members up to the closing bracket; the opening one has been read."""
        token = next(self._tokens)
        if depth > MAX_NESTING:
            self._fail(token, f"brackets are nested deeper than the limit of {MAX_NESTING}")
        members: list[Argument] = []
        if token["mark"] == ")":
            return members
        take = self._tokens.__next__
        while True:
            members.append(None if token["mark"] == "$" else self._argument(token, depth))
            if (mark := (token := take())["mark"]) == ")":
                return members
            if mark != ",":
                self._unexpected(token, "',' or ')'")
            token = take()

    def _argument(self, token: re.Match[str], depth: int) -> Argument:
        match token.lastgroup:
            case "mark" if token["mark"] in "$*":
                return None
            case "reference":
                number = self._instance_number(token)
                self._first_use.setdefault(number, token)
                return Reference(number)
            case "string":
                return decode_string(token["string"][1:-1], lambda escape: self._malformed(token, escape))
            case "mark" if token["mark"] == "(":
                return self._list(depth + 1)
            case "keyword":
                if next(self._tokens)["mark"] != "(":
                    self._unexpected(token, "a value (text needs apostrophes)")
                wrapped = self._list(depth + 1)
                if len(wrapped) != 1:
                    self._fail(token, f"{token['keyword']}(...) must wrap exactly one value")
                return Typed(token["keyword"].lower(), wrapped[0])
            case "number":
                return self._number(token)
            case "enumeration":
                name = token["enumeration"][1:-1].lower()
                return _LOGICALS.get(name, name)
            case "opaque":
                return token["opaque"]
        self._unexpected(token, "a value ($ stands for none)")

    def _instance_number(self, token: re.Match[str]) -> int:
        if len(token["reference"]) > MAX_NUMBER_LENGTH:
            self._fail(token, f"an instance number is longer than the limit of {MAX_NUMBER_LENGTH} digits")
        return int(token["reference"][1:])

    def _number(self, token: re.Match[str]) -> int | float:
        text = token["number"]
        if len(text) > MAX_NUMBER_LENGTH or math.isinf(float(text)):
            self._fail(token, "this number is too large or too long to be read")
        if text.lstrip("+-").isdigit():
            return int(text)
        real = Real(text)
        real.text = text
        return real

    def _check_references(self) -> None:
        missing = [number for number in self._first_use if number not in self._result.instances]
        if missing:
            others = f" (nor are {len(missing) - 1:,} more)" if len(missing) > 1 else ""
            self._fail(self._first_use[missing[0]], f"#{missing[0]} is referred to but never defined{others}")

    def _check_tail(self, token: re.Match[str]) -> None:
        token = next(self._tokens)
        if token["mark"] == ";":
            token = next(self._tokens)
        is_signature = (token["keyword"] or "").upper() == "SIGNATURE"
        # DOS editors end a file with Ctrl-Z.
        if token.lastgroup != "end" and token["other"] not in ("\x1a", "\0") and not is_signature:
            self._result.problems.append(self._error(token, "the text after END-ISO-10303-21 was not read"))

    def _malformed(self, token: re.Match[str], escape: str) -> None:
        self._malformed_escapes += 1
        if self._malformed_escapes <= _MAX_PROBLEMS:
            more = "; further ones are not listed" if self._malformed_escapes == _MAX_PROBLEMS else ""
            cause = (
                f"malformed escape at {escape} in this string, kept as written (a backslash is written \\\\)"
            )
            self._result.problems.append(self._error(token, cause + more))

    def _statement(self, keyword: str) -> None:
        token = next(self._tokens)
        if self._keyword(token, keyword) != keyword:
            self._unexpected(token, keyword)
        self._expect(";")

    def _keyword(self, token: re.Match[str], wanted: str) -> str:
        if token.lastgroup != "keyword":
            self._unexpected(token, wanted)
        return token["keyword"].upper()

    def _expect(self, mark: str) -> None:
        if (token := next(self._tokens))["mark"] != mark:
            self._unexpected(token, f"'{mark}'")

    def _unexpected(self, token: re.Match[str], wanted: str) -> NoReturn:
        inside = " in #{} (line {})".format(*self._open_instance) if self._open_instance else ""
        found = token[token.lastgroup or 0]
        if token.lastgroup == "end":
            self._fail(token, f"the file ends{inside} where {wanted} should follow; it seems to be cut short")
        if found == "'":
            self._fail(token, f"this string{inside} is never closed; the file may be cut short")
        if self._text.startswith("/*", token.start(token.lastgroup or 0)):
            self._fail(token, "this comment is never closed; the file may be cut short")
        self._fail(token, f"expected {wanted}{inside} but found {found[:40]!r}")

    def _fail(self, token: re.Match[str], cause: str) -> NoReturn:
        raise self._error(token, cause)

    def _error(self, token: re.Match[str], cause: str) -> InputError:
        # At the end of the file, point behind the last thing that was written.
        start = token.start() if token.lastgroup == "end" else token.start(token.lastgroup or 0)
        line = self._text.count("\n", 0, start) + 1
        return InputError(self._file, cause, line, start - self._text.rfind("\n", 0, start))
