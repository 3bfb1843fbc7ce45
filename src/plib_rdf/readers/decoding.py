"""Bytes to text, in the encodings that editors really save."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from plib_rdf.errors import InputError, NoDictionaryError, PlibError, option, place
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
_WINDOWS_1252_TABLE = "".join(WINDOWS_1252.get(byte, chr(byte)) for byte in range(0x100))
# The `surrogateescape` handler puts U+DC00 plus the byte in place of one that is not UTF-8.
_STRAY_BYTES = {0xDC00 + byte: WINDOWS_1252.get(byte, chr(byte)) for byte in range(0x80, 0x100)}
NOT_UTF8 = "not UTF-8, so read as Windows-1252 (Latin-1); if letters look wrong, save the file as UTF-8"
_REMEDY = ", or name its encoding with --encoding"
_PARTLY_UTF8 = (
    "this line is the first with bytes that are not UTF-8, so only such bytes were read as Windows-1252 "
    "(Latin-1); if letters look wrong, save the file as UTF-8"
)
_SNIFFED_BYTES = 4096
_CHUNK_BYTES = 2**18
_FAULT = "\udfff"
_MARK_FAULT = "plib_rdf.mark_fault"
# Python decodes these to text, but no file is saved in them.
_NO_FILE_ENCODINGS = frozenset({"charmap", "idna", "punycode", "raw-unicode-escape", "unicode-escape"})

_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
_QUOTES = "\u2018\u2019\u201a“”„\u2039\u203a«»"
_AFTER_A_WORD = f"{_QUOTES}\xa0…®™"
# Windows-1252 that is valid UTF-8 by chance: a letter or sign, and then punctuation. The letters whose
# bytes start the usual characters of UTF-8 count only at the end of a word in capitals.
_BY_CHANCE = re.compile(
    (
        f"[^ÂÃÄÅÎÏÐÑâ][{_AFTER_A_WORD}\u2013—°±²³¼½¾·šž]+"
        f"|(?<=[A-Z{_QUOTES}])[ÃÄÅÏÐÑ][{_AFTER_A_WORD}](?![A-Za-z])"
        "|Å[²³]"
    ).encode("cp1252")
)


@dataclass(frozen=True)
class Decoded:
    text: str
    notice: str | None = None


@dataclass(frozen=True)
class LineDecoder:
    """Decodes any run of whole lines of one file."""

    decoding: str | Callable[[bytes], str]

    @property
    def is_guess(self) -> bool:
        return not isinstance(self.decoding, str)

    def text(self, content: bytes) -> str:
        if isinstance(self.decoding, str):
            return content.decode(self.decoding)
        return "".join(map(self.decoding, content.splitlines(keepends=True)))


def line_decoder(file: InputFile) -> LineDecoder | None:
    """None for an encoding in which a line cannot be found or read without those before it."""
    decoding = _decoding(file, lambda *_: None)
    if decoding == "utf-8-sig":
        decoding = "utf-8"
    is_by_lines = not isinstance(decoding, str) or decoding.startswith(("utf-8", "cp125", "iso8859"))
    return LineDecoder(decoding) if is_by_lines else None


def checked_encoding(name: str) -> str:
    """Python's name for an encoding that the user gave."""
    refusal = f"{name!r} is not a known text encoding; give one such as cp1251, iso-8859-2, gbk or shift_jis"
    try:
        b"<".decode(name, "ignore")  # refuses codecs that give no text, too
    except (LookupError, ValueError):
        raise PlibError(refusal) from None
    encoding = codecs.lookup(name).name
    if encoding in _NO_FILE_ENCODINGS:
        raise PlibError(refusal)
    return encoding


def marked_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark or the zeros of UTF-16 give away."""
    encoding = _byte_order_mark(content)
    return encoding or next((name for pattern, name in _UNMARKED_UTF_16 if pattern.match(content)), None)


def decode(file: str, content: bytes, encoding: str | None = None) -> Decoded:
    """The text of a whole file. `encoding` is the user's, for a file with no mark that is not UTF-8."""
    if b"\0" in content[:_SNIFFED_BYTES] and not marked_encoding(content) and not _is_wide(encoding):
        raise NoDictionaryError(
            file, "this is a binary file, not a dictionary in a format that plib-rdf reads"
        )
    notices: list[str] = []
    source = InputFile(file, partial(io.BytesIO, content), named=True, encoding=encoding)
    decoding = _decoding(source, lambda line, cause: notices.append(f"{place(file, line)}: {cause}"))
    text = LineDecoder(decoding).text(content)
    if not text or text.isspace():
        raise NoDictionaryError(file, "the file is empty")
    return Decoded(text, notices[0] if notices else None)


def decoded_lines(file: InputFile, notice: Callable[[int | None, str], None]) -> Iterator[str]:
    """The text that `decode` gives, line by line and with the line ends, for a file of any size."""
    decoding = _decoding(file, notice)
    if isinstance(decoding, str):
        with file.open() as stream:
            yield from io.TextIOWrapper(stream, decoding, newline="")
    else:
        yield from map(decoding, _byte_lines(file))


def first_line_not_utf8(file: InputFile) -> int | None:
    return _first_invalid_line(file, "utf-8")


def _decoding(file: InputFile, notice: Callable[[int | None, str], None]) -> str | Callable[[bytes], str]:
    """An encoding in which the whole file is valid, or else the function that decodes each of its lines."""
    head = file.head()
    marked = marked_encoding(head)
    if _is_wide(file.encoding) and not _byte_order_mark(head) and b"\0" in head:
        return _users_encoding(file, head)
    if marked and marked != "utf-8-sig":
        if line := _first_invalid_line(file, marked):
            raise InputError(file.name, f"the file starts as {marked.upper()} but is not valid in it", line)
        return marked
    line = first_line_not_utf8(file)
    if line is None:
        return marked or "utf-8"
    if file.encoding and not marked:
        return _users_encoding(file, head)
    if marked or any(map(_shows_utf8, _byte_lines(file))):
        # A mark outweighs the user's encoding, so naming one would not help.
        notice(line, _PARTLY_UTF8 if marked else _PARTLY_UTF8 + _REMEDY)
        return _mostly_utf8
    notice(line, NOT_UTF8 + _REMEDY)
    return windows_1252


def _users_encoding(file: InputFile, head: bytes) -> str:
    assert file.encoding
    encoding = checked_encoding(file.encoding)
    if encoding in ("utf-16", "utf-32"):
        # With no mark, the zero bytes of separators and digits show the byte order.
        width = 2 if encoding == "utf-16" else 4
        encoding += "-be" if head[::width].count(0) > head[width - 1 :: width].count(0) else "-le"
    if line := _first_invalid_line(file, encoding):
        cause = (
            f"the file is not valid {encoding.upper()}; give the encoding it was saved in with "
            f"{option('encoding')}"
        )
        raise InputError(file.name, cause, line)
    return encoding


def _byte_order_mark(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS if content.startswith(mark)), None)


def _is_wide(encoding: str | None) -> bool:
    return encoding is not None and checked_encoding(encoding).startswith(("utf-16", "utf-32"))


def _first_invalid_line(file: InputFile, encoding: str) -> int | None:
    """A catalogue is read several times, and is looked through only once."""
    if encoding not in file.invalid_lines:
        file.invalid_lines[encoding] = _find_invalid_line(file, encoding)
    return file.invalid_lines[encoding]


def _find_invalid_line(file: InputFile, encoding: str) -> int | None:
    with file.open() as stream:
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            while chunk := stream.read(_CHUNK_BYTES):
                decoder.decode(chunk)
            decoder.decode(b"", final=True)
        except UnicodeError:
            pass
        else:
            return None
    # No valid text holds a lone surrogate, so one can stand for the fault while lines are counted.
    with file.open() as stream:
        lines = io.TextIOWrapper(stream, encoding, _MARK_FAULT, newline="")
        return next((number for number, line in enumerate(lines, 1) if _FAULT in line), 1)


def _marked_fault(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _FAULT, error.end


codecs.register_error(_MARK_FAULT, _marked_fault)


def _byte_lines(file: InputFile) -> Iterator[bytes]:
    with file.open() as stream:
        # A binary stream would not end a line at a carriage return.
        for line in io.TextIOWrapper(stream, "latin-1", newline=""):
            yield line.encode("latin-1")


def _shows_utf8(line: bytes) -> bool:
    """Whether a line has a character in UTF-8 whose bytes would make no sense in Windows-1252."""
    if line.isascii():
        return False
    for sequence in _UTF8_SEQUENCE.finditer(line):
        chance = _BY_CHANCE.match(line, sequence.start())
        if (not chance or chance.end() < sequence.end()) and sequence[0].decode("utf-8", "ignore"):
            return True
    return False


def windows_1252(line: bytes) -> str:
    return codecs.charmap_decode(line, "strict", _WINDOWS_1252_TABLE)[0]


def _mostly_utf8(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        if _shows_utf8(line):
            return line.decode("utf-8-sig", "surrogateescape").translate(_STRAY_BYTES)
        return windows_1252(line)
