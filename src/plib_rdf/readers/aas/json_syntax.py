"""AAS JSON as a tree, with the line on which each concept description and each submodel element starts."""

import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, repeat

from plib_rdf.errors import InputError
from plib_rdf.readers.aas.environment import DESCRIPTIONS, OTHER_CONTENT, SUBMODELS, Environment
from plib_rdf.readers.aas.lookup import model_type
from plib_rdf.readers.walking import Node

# A concept description is about ten levels deep.
MAX_DEPTH = 50
# The member in which an AAS server returns one page of a listing.
_PAGE = "result"
_MODEL_TYPES = {
    "ConceptDescription": DESCRIPTIONS,
    "Submodel": SUBMODELS,
    "AssetAdministrationShell": "assetAdministrationShells",
}
_REFERENCES = frozenset(("semanticId", "supplementalSemanticIds", "semanticIdListElement"))
_FIRST_SECTION = re.compile(rf'\s*\{{\s*"(?:{"|".join(_MODEL_TYPES.values())})"\s*:\s*\[')
_BETWEEN_VALUES = re.compile(r"[\s,:]*")
# A brace before a key opens an object, since a quote within a string is escaped. Any other may be text.
_BRACE_IN_DOUBT = re.compile(r'\{(?!\s*+"\w++"\s*+:)')
_UP_TO_A_BRACE = re.compile(r'(?:[^"{]++|"(?:[^"\\]++|\\.)*+")*+(?:\{|\Z)')
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


class _Members(list[tuple[str, object]]):
    """The members of a JSON object. Unlike a dict, this keeps a key that is written twice."""


# Numbers stay as written, so that a version 1.10 does not become 1.1.
_DECODER = json.JSONDecoder(object_pairs_hook=_Members, parse_int=str, parse_float=str, parse_constant=str)
# Finds where a value ends, and keeps none of its objects.
_SKIPPER = json.JSONDecoder(object_pairs_hook=len, parse_int=str, parse_float=str, parse_constant=str)


def is_aas_json(document: object) -> bool:
    """Whether parsed JSON is an AAS environment, one of its elements, or a list or page of these."""
    if isinstance(document, dict):
        if any(name in document for name in _MODEL_TYPES.values()):
            return True
        document = document.get(_PAGE, [document])
    return isinstance(document, list) and any(_has_model_type(each) for each in document)


def opens_like_aas(text: str) -> bool:
    """Whether the first member shows an environment. That spares parsing a large file to find out."""
    return _FIRST_SECTION.match(text) is not None


def _has_model_type(element: object) -> bool:
    written = element.get("modelType") if isinstance(element, dict) else None
    name = written.get("name") if isinstance(written, dict) else written
    return isinstance(name, str) and name in _MODEL_TYPES


def _only_key(reference: _Members) -> str | None:
    """The value of a reference that has one key and nothing else but types.

    Such references are most of a file. As a plain text they cost one node and not five.
    """
    match reference:
        case [("type", str()), ("keys", [_Members() as key])] | [
            ("keys", [_Members() as key]),
            ("type", str()),
        ]:
            match key:
                case [("type", str()), ("value", str() as value)]:
                    return value
    return None


def json_environment(file: str, text: str) -> Environment:
    text = text.removeprefix("\ufeff")
    try:
        return _Reader(file, text).environment()
    except json.JSONDecodeError as error:
        raise InputError(file, f"not valid JSON: {error.msg}", error.lineno, error.colno) from error
    except RecursionError as error:
        raise InputError(file, "the JSON is nested too deeply to be read") from error


class _Reader:
    def __init__(self, file: str, text: str) -> None:
        self._file, self._text = file, text
        self._position, self._line = 0, 1
        self._found = Environment("JSON")
        self._may_have_surrogates = bool(_ESCAPED_SURROGATE.search(text))

    def environment(self) -> Environment:
        _SKIPPER.decode(self._text)
        start = self._skip(0)
        if self._text[start] == "[":
            self._elements(start, None)
        elif self._text[start] != "{":
            raise InputError(self._file, "an AAS file holds an object or an array, not a single value", 1)
        elif opens_like_aas(self._text) or "modelType" not in dict(self._members(start)):
            self._sections(start)
        else:
            self._element(start, None)
        if any(each.all("identification") for each in self._found.descriptions):
            self._found.version = "1 or 2"
        return self._found

    def _sections(self, start: int) -> None:
        position = self._skip(start + 1)
        while self._text[position] != "}":
            name, end = _DECODER.raw_decode(self._text, position)
            position = self._skip(end)
            if name in (DESCRIPTIONS, SUBMODELS, _PAGE) and self._text[position] == "[":
                end = self._elements(position, None if name == _PAGE else name)
            else:
                self._other_section(name, position)
                end = self._end(position)
            position = self._skip(end)

    def _other_section(self, name: str, position: int) -> None:
        value, line = self._value(position), self._at(position)
        if name in (DESCRIPTIONS, SUBMODELS) and value is not None:
            raise InputError(self._file, f"{name} must be an array in square brackets", line)
        if name in OTHER_CONTENT and isinstance(value, list):
            self._found.skip(name, 1 if isinstance(value, _Members) else len(value))
        else:
            holder = self._node("", _Members([(name, value)]), line, iter(()), -1)
            for node in holder.children:
                self._found.leave(node)

    def _elements(self, start: int, section: str | None) -> int:
        """Gives the offset after the array."""
        position = self._skip(start + 1)
        while self._text[position] != "]":
            self._element(position, section)
            position = self._skip(self._end(position))
        return position + 1

    def _element(self, position: int, section: str | None) -> None:
        line = self._at(position)
        if self._text[position] != "{":
            what = "submodel" if section == SUBMODELS else "concept description"
            raise InputError(self._file, f"a {what} must be an object in braces", line)
        if section is None:
            head = _Members(member for member in self._members(position) if member[0].lower() == "modeltype")
            name = model_type(self._node("", head, line, iter(()), 0))
            section = _MODEL_TYPES.get(name)
            if section is None:
                self._found.unknown.append(name or "an object without modelType")
                return
        if section == SUBMODELS:
            self._found.submodels.append(partial(self._tree, position, line, True))
        elif section == DESCRIPTIONS:
            self._found.descriptions.append(self._tree(position, line, False))
        else:
            self._found.skip(section, 1)

    def _tree(self, position: int, line: int, has_inner_lines: bool) -> Node:
        members, end = _DECODER.raw_decode(self._text, position)
        lines = self._lines_of_objects(position, end, line) if has_inner_lines else iter(())
        return self._node("conceptDescription", members, line, lines, 0)

    def _node(self, name: str, members: _Members, line: int, lines: Iterator[int], depth: int) -> Node:
        """`lines` has the line of each object from this one on. Where it ends, that of the holder serves."""
        children: list[Node] = []
        line = next(lines, line)
        node = Node(name, line, "", children)
        for key, value in members:
            if self._may_have_surrogates:
                self._add(node, self._checked(key, line), value, lines, depth + 1)
            elif type(value) is str:
                children.append(Node(key, line, value, []))
            else:
                self._add(node, key, value, lines, depth + 1)
        return node

    def _add(self, holder: Node, name: str, value: object, lines: Iterator[int], depth: int) -> None:
        line = holder.line
        if depth > MAX_DEPTH:
            raise InputError(self._file, f"the JSON is nested deeper than the limit of {MAX_DEPTH}", line)
        if isinstance(value, _Members):
            if name in _REFERENCES and (key := _only_key(value)):
                holder.children.append(Node(name, next(lines, line), self._checked(key, line), []))
                next(lines, line)
            else:
                holder.children.append(self._node(name, value, line, lines, depth))
        elif isinstance(value, list):
            for member in value:
                self._add(holder, name, member, lines, depth + 1)
        elif value is not None:
            text = self._checked(value, line) if isinstance(value, str) else json.dumps(value)
            holder.children.append(Node(name, line, text))

    def _lines_of_objects(self, start: int, end: int, line: int) -> Iterator[int]:
        """The line of each opening brace in this span. The decoder keeps objects in this order."""
        if self._text.find("\n", start, end) < 0:
            return iter(())
        if _BRACE_IN_DOUBT.search(self._text, start, end):
            spans = _UP_TO_A_BRACE.findall(self._text, start + 1, end)
        else:
            spans = self._text[start + 1 : end].split("{")
        return accumulate(map(str.count, spans, repeat("\n")), initial=line)

    def _checked(self, text: str, line: int) -> str:
        if self._may_have_surrogates and (half := _LONE_SURROGATE.search(text)):
            cause = (
                f"the escape \\u{ord(half[0]):04x} in this element is half a character; complete or remove it"
            )
            raise InputError(self._file, cause, line)
        return text

    def _value(self, position: int) -> object:
        return _DECODER.raw_decode(self._text, position)[0]

    def _members(self, position: int) -> _Members:
        members = self._value(position)
        assert isinstance(members, _Members)
        return members

    def _end(self, position: int) -> int:
        return _SKIPPER.raw_decode(self._text, position)[1]

    def _skip(self, position: int) -> int:
        between = _BETWEEN_VALUES.match(self._text, position)
        return between.end() if between else position

    def _at(self, position: int) -> int:
        """The line of a position. Positions only grow, so the text is counted once."""
        self._line += self._text.count("\n", self._position, position)
        self._position = position
        return self._line
