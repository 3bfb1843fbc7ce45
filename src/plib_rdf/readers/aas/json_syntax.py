"""AAS JSON as a tree, with the line on which each concept description and each submodel element starts."""

import json
import re
from collections.abc import Iterator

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
_BETWEEN_VALUES = re.compile(r"[\s,:]*")
_STRING_OR_BRACE = re.compile(r'"(?:[^"\\]++|\\.)*+"|\{')
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class _Members(list[tuple[str, object]]):
    """The members of a JSON object. Unlike a dict, this keeps a key that is written twice."""


# Numbers stay as written, so that a version 1.10 does not become 1.1.
_DECODER = json.JSONDecoder(object_pairs_hook=_Members, parse_int=str, parse_float=str, parse_constant=str)


def is_aas_json(document: object) -> bool:
    """Whether parsed JSON is an AAS environment, one of its elements, or a list or page of these."""
    if isinstance(document, dict):
        if any(name in document for name in _MODEL_TYPES.values()):
            return True
        document = document.get(_PAGE, [document])
    return isinstance(document, list) and any(_has_model_type(each) for each in document)


def _has_model_type(element: object) -> bool:
    written = element.get("modelType") if isinstance(element, dict) else None
    name = written.get("name") if isinstance(written, dict) else written
    return isinstance(name, str) and name in _MODEL_TYPES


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
        self._object_lines: Iterator[int] = iter(())

    def environment(self) -> Environment:
        document = _DECODER.decode(self._text)
        start = self._skip(0)
        if not isinstance(document, list):
            raise InputError(self._file, "an AAS file holds an object or an array, not a single value", 1)
        if not isinstance(document, _Members):
            self._elements(start, None)
        elif "modelType" in dict(document):
            self._element(document, start, None)
        else:
            parts = self._values(start)
            for (name, _), (value, position) in zip(parts, parts, strict=True):
                self._section(str(name), value, position)
        if any(each.all("identification") for each in self._found.descriptions):
            self._found.version = "1 or 2"
        return self._found

    def _section(self, name: str, value: object, position: int) -> None:
        is_array = isinstance(value, list) and not isinstance(value, _Members)
        if name in (DESCRIPTIONS, SUBMODELS, _PAGE) and is_array:
            self._elements(position, None if name == _PAGE else name)
        elif name in (DESCRIPTIONS, SUBMODELS) and value is not None:
            raise InputError(self._file, f"{name} must be an array in square brackets", self._at(position))
        elif name in OTHER_CONTENT and isinstance(value, list):
            self._found.skip(name, len(value) if is_array else 1)
        else:
            line, self._object_lines = self._at(position), iter(())
            for node in self._nodes(self._checked(name, line), value, line, 0):
                self._found.leave(node)

    def _elements(self, start: int, section: str | None) -> None:
        for value, position in self._values(start):
            self._element(value, position, section)

    def _element(self, value: object, position: int, section: str | None) -> None:
        line = self._at(position)
        if not isinstance(value, _Members):
            what = "submodel" if section == SUBMODELS else "concept description"
            raise InputError(self._file, f"a {what} must be an object in braces", line)
        is_submodel = section == SUBMODELS or "submodelElements" in dict(value)
        self._object_lines = self._lines_of_objects(position, line) if is_submodel else iter(())
        (node,) = self._nodes("conceptDescription", value, line, 0)
        name = model_type(node)
        section = section or _MODEL_TYPES.get(name)
        if section == DESCRIPTIONS:
            self._found.descriptions.append(node)
        elif section == SUBMODELS:
            self._found.submodels.append(node)
        elif section:
            self._found.skip(section, 1)
        else:
            self._found.unknown.append(name or "an object without modelType")

    def _nodes(self, name: str, value: object, line: int, depth: int) -> Iterator[Node]:
        if depth > MAX_DEPTH:
            raise InputError(self._file, f"the JSON is nested deeper than the limit of {MAX_DEPTH}", line)
        if isinstance(value, _Members):
            line = next(self._object_lines, line)
            children = [
                child
                for key, member in value
                for child in self._nodes(self._checked(key, line), member, line, depth + 1)
            ]
            yield Node(name, line, children=children)
        elif isinstance(value, list):
            for member in value:
                yield from self._nodes(name, member, line, depth + 1)
        elif value is not None:
            yield Node(
                name, line, self._checked(value, line) if isinstance(value, str) else json.dumps(value)
            )

    def _lines_of_objects(self, position: int, line: int) -> Iterator[int]:
        """The line of each opening brace from here on. The decoder keeps objects in this order."""
        for token in _STRING_OR_BRACE.finditer(self._text, position):
            if token[0] == "{":
                line += self._text.count("\n", position, token.start())
                position = token.start()
                yield line

    def _checked(self, text: str, line: int) -> str:
        if half := _LONE_SURROGATE.search(text):
            cause = (
                f"the escape \\u{ord(half[0]):04x} in this element is half a character; complete or remove it"
            )
            raise InputError(self._file, cause, line)
        return text

    def _values(self, start: int) -> Iterator[tuple[object, int]]:
        """Each member of the valid array at `start`, or each key and value of an object, with its offset."""
        position = self._skip(start + 1)
        while self._text[position] not in "]}":
            value, end = _DECODER.raw_decode(self._text, position)
            yield value, position
            position = self._skip(end)

    def _skip(self, position: int) -> int:
        between = _BETWEEN_VALUES.match(self._text, position)
        return between.end() if between else position

    def _at(self, position: int) -> int:
        """The line of a position. Positions only grow, so the text is counted once."""
        self._line += self._text.count("\n", self._position, position)
        self._position = position
        return self._line
