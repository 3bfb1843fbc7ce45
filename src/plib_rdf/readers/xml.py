"""XML, read piece by piece, with no DTD, no entities and no network."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from lxml import etree

from plib_rdf.errors import InputError
from plib_rdf.readers.decoding import (
    WINDOWS_1252,
    LineDecoder,
    decoded_lines,
    first_line_not_utf8,
    marked_encoding,
    windows_1252,
)
from plib_rdf.readers.inputs import InputFile

Element: TypeAlias = etree._Element

MAX_DEPTH = 100
PARSER_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
}
XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"
_TOO_DEEP = f"elements are nested deeper than the limit of {MAX_DEPTH}"
_CHUNK_BYTES = 2**18
_OVERLAP = 100
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_GENERAL_ENTITY = re.compile(r"<!ENTITY\s+[^%\s]")
_CONTENT_MODEL = re.compile(r"[\w\s.,|?*+()#-]+")
_PROLOG = r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+"
_QUOTED = r""""[^"]*"|'[^']*'"""
_COMMENT = r"<!--.*?-->|<\?.*?\?>"
_DTD_PART = re.compile(rf"({_COMMENT})|{_QUOTED}", re.DOTALL)
_DTD_START = re.compile(
    rf"""{_PROLOG}<!DOCTYPE(?:{_QUOTED}|[^\[>"'])*+\[(?:{_COMMENT}|{_QUOTED}|[^\]"'])*+""", re.DOTALL
)
_START_TAG = re.compile(
    rf"{_PROLOG}(?:<!DOCTYPE(?:[^\[>]|\[.*?\])*>{_PROLOG})?<(?:([\w.-]+):)?([\w.-]+)([^>]*)", re.DOTALL
)


def local(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def line_of(element: Element) -> int:
    return element.sourceline or 1  # type: ignore[return-value]


def root_tag(head: bytes) -> str | None:
    """The root as {namespace}name, if the file starts like XML."""
    match = _START_TAG.match(head.decode(marked_encoding(head) or "latin-1", "ignore"))
    if not match:
        return None
    prefix = f":{re.escape(match[1])}" if match[1] else ""
    namespace = re.search(rf"""xmlns{prefix}\s*=\s*["']([^"']*)""", match[3])
    return f"{{{namespace[1]}}}{match[2]}" if namespace and namespace[1] else match[2]


def pieces(
    file: InputFile, is_piece: Callable[[Element, int], bool], notice: Callable[[int | None, str], None]
) -> Iterator[Element]:
    """Each outermost element that `is_piece` picks, whole. It is dropped when the next is asked for.

    `is_piece` gets the element, with its attributes and ancestors but no content yet, and its depth from 0.
    """
    depth, piece_depth = 0, None
    for event, element in _events(file, notice):
        if event == "start":
            if depth > MAX_DEPTH:
                raise InputError(file.name, _TOO_DEEP, line_of(element))
            if piece_depth is None and is_piece(element, depth):
                piece_depth = depth
            depth += 1
            continue
        depth -= 1
        if depth == piece_depth:
            yield element
            piece_depth = None
        if piece_depth is None and (parent := element.getparent()) is not None:
            element.clear()
            while element.getprevious() is not None:
                del parent[0]


def comes_after(file: InputFile, first: re.Pattern[str], second: re.Pattern[str]) -> bool:
    """Whether the second of two short patterns occurs after the first. The file is not parsed for this."""
    awaited, rest = [first, second], ""
    for chunk in _texts(file, lambda *_: None):
        text = rest + chunk
        while found := awaited[0].search(text):
            del awaited[0]
            if not awaited:
                return True
            text = text[found.end() :]
        rest = text[-_OVERLAP:]
    return False


def _events(file: InputFile, notice: Callable[[int | None, str], None]) -> Iterator[tuple[str, Element]]:
    parser = etree.XMLPullParser(("start", "end"), **PARSER_OPTIONS)
    is_first, has_dtd, prolog = True, False, []
    try:
        for text in _fed(parser, _without_declaration(_texts(file, notice))):
            is_new_text = True
            if is_first:
                prolog.append(text)
            for event, element in parser.read_events():
                assert isinstance(element, Element)
                if is_first:
                    has_dtd = _check_dtd(file, element, "".join(prolog))
                    is_first = False
                if has_dtd and is_new_text:
                    _check_entities(file, parser)
                    is_new_text = False
                yield event, element
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+.*", "", " ".join(str(error.msg).split()))
        line, column = error.position
        if cause.startswith("Excessive depth"):  # the parser's own limit came within the same chunk
            raise InputError(file.name, _TOO_DEEP, line or 1) from error
        raise InputError(file.name, f"not well-formed XML: {cause}", line or 1, column or None) from error


def _fed(parser: etree.XMLPullParser, texts: Iterator[str]) -> Iterator[str]:
    """Each text once the parser has it, and an empty one for the events that come only when it is closed."""
    for number, text in enumerate(texts):
        parser.feed((_without_quotes_in_dtd_comments(text) if number == 0 else text).encode())
        yield text
    parser.close()
    yield ""


def _without_quotes_in_dtd_comments(start: str) -> str:
    """The parser takes such a quote for the start of a string, and would hold back the whole file for it."""
    dtd = _DTD_START.match(start)
    if not dtd:
        return start
    cleaned = _DTD_PART.sub(lambda part: re.sub("[\"']", " ", part[0]) if part[1] else part[0], dtd[0])
    return cleaned + start[dtd.end() :]


def _without_declaration(texts: Iterator[str]) -> Iterator[str]:
    """The declaration may name an encoding that the file has lost, or stand after a blank line."""
    first_texts = []
    for text in texts:
        first_texts.append(text)
        if ">" in text:
            break
    start = "".join(first_texts)
    if declaration := _DECLARATION.match(start):
        start = "\n" * declaration[0].count("\n") + start[declaration.end() :]
    yield start
    yield from texts


def _check_dtd(file: InputFile, root: Element, prolog: str) -> bool:
    """Refuse a DTD that could hide content, and tell whether there is another.

    BMEcat names a DTD by custom, which is never loaded, and lists a supplier's own elements in the parameter
    entity USERDEFINES.
    """
    dtd = root.getroottree().docinfo.internalDTD
    if dtd is None:
        return False
    entities = dtd.entities()  # type: ignore[attr-defined]
    only_lists_elements = all(
        entity.name == "USERDEFINES" and _CONTENT_MODEL.fullmatch(entity.content or "") for entity in entities
    )
    # The parser does not tell the two kinds of entity apart.
    if local(root) != "BMECAT" or not only_lists_elements or (entities and _GENERAL_ENTITY.search(prolog)):
        cause = "XML with a DOCTYPE is not read, since its entities could hide content; remove it"
        raise InputError(file.name, cause, 1)
    return True


def _check_entities(file: InputFile, parser: etree.XMLPullParser) -> None:
    """With a DTD that was not loaded, the parser only warns of an unknown entity, and drops its text."""
    for entry in parser.feed_error_log:
        if entry.type_name == "WAR_UNDECLARED_ENTITY":
            cause = f"{entry.message.strip()}, and no DTD is loaded; write the character itself"
            raise InputError(file.name, cause, entry.line)


def part_decoder(file: InputFile) -> LineDecoder | None:
    """None if the file can only be decoded from its start."""
    encoding = _encoding(file)
    if encoding == "iso8859-1":
        return LineDecoder(windows_1252)
    encoding = "utf-8" if encoding == "utf-8-sig" and not first_line_not_utf8(file) else encoding
    return LineDecoder(encoding) if encoding == "utf-8" else None


def _encoding(file: InputFile) -> str | None:
    """The bytes decide before the declaration does, since editors change one and keep the other.

    None if neither settles it.
    """
    head = file.head()
    encoding = marked_encoding(head) or "utf-8"
    if encoding == "utf-8" and first_line_not_utf8(file):
        declared = _DECLARED_ENCODING.match(head)
        encoding = _known(declared[1].decode()) if declared else encoding
        if encoding.startswith("utf") or encoding == "ascii":
            return None
    return encoding


def _texts(file: InputFile, notice: Callable[[int | None, str], None]) -> Iterator[str]:
    """The decoded file, in chunks."""
    if (encoding := _encoding(file)) is None:
        yield from decoded_lines(file, notice)
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    with file.open() as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            try:
                text = decoder.decode(chunk)
            except UnicodeDecodeError as error:
                line += chunk.count(b"\n", 0, error.start)
                raise InputError(file.name, f"the file is not valid {encoding.upper()}", line) from error
            line += text.count("\n")
            yield text.translate(WINDOWS_1252) if encoding == "iso8859-1" else text


def _known(encoding: str) -> str:
    try:
        b"<".decode(encoding, "ignore")  # refuses codecs that give no text, too
    except LookupError:
        return "utf-8"
    name = codecs.lookup(encoding).name
    return "iso8859-1" if name == "cp1252" else name
