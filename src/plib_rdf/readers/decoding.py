"""Bytes to text, in the encodings that editors really save."""

import codecs
import re
from dataclasses import dataclass

from plib_rdf.errors import InputError, NoDictionaryError, PlibError, place
from plib_rdf.readers.inputs import InputFile

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED_UTF_16 = (
    (re.compile(rb"(?:[^\0]\0){4}"), "utf-16-le"),
    (re.compile(rb"(?:\0[^\0]){4}"), "utf-16-be"),
)
# Windows-1252 is Latin-1 with printable characters in place of most control codes.
WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0xA0)}
NOT_UTF8 = "not UTF-8, so read as Windows-1252 (Latin-1); if letters look wrong, save the file as UTF-8"
_SNIFFED_BYTES = 4096


@dataclass(frozen=True)
class Decoded:
    text: str
    notice: str | None = None


def marked_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark or the zeros of UTF-16 give away."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    return encoding or next((name for pattern, name in _UNMARKED_UTF_16 if pattern.match(content)), None)


def checked_encoding(name: str) -> str:
    """The usual name of an encoding that the user gave."""
    try:
        b"a".decode(name, "ignore")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise PlibError(f"{name!r} is no text encoding") from None


def decode(file: str, content: bytes, encoding: str | None = None) -> Decoded:
    encoding = marked_encoding(content)
    if encoding is None and b"\0" in content[:_SNIFFED_BYTES]:
        raise NoDictionaryError(
            file, "this is a binary file, not a dictionary in a format that plib-rdf reads"
        )
    try:
        decoded = Decoded(content.decode(encoding or "utf-8"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        if encoding:
            cause = f"the file starts as {encoding.removesuffix('-sig').upper()} but is not valid in it"
            raise InputError(file, cause, line) from error
        decoded = Decoded(
            content.decode("latin-1").translate(WINDOWS_1252),
            f"{place(file, line)}: {NOT_UTF8}",
        )
    if not decoded.text or decoded.text.isspace():
        raise NoDictionaryError(file, "the file is empty")
    return decoded


def first_line_not_utf8(file: InputFile) -> int | None:
    decoder, line = codecs.getincrementaldecoder("utf-8")(), 1
    with file.open() as stream:
        while chunk := stream.read(2**18):
            try:
                decoder.decode(chunk)
            except UnicodeDecodeError as error:
                return line + chunk.count(b"\n", 0, error.start)
            line += chunk.count(b"\n")
    return None
