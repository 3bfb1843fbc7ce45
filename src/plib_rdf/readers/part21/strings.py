"""The escapes inside Part 21 strings."""

import re
from collections.abc import Callable

_SPECIAL = re.compile(r"[\r\n'\\]")
_LINE_BREAK = re.compile(r"[\r\n]")
_ESCAPE = re.compile(
    r"""''
    | \\\\
    | \\S\\(?P<upper_half>''|[ -~])
    | \\P(?P<page>[A-I])\\
    | \\X\\(?P<byte>[0-9A-Fa-f]{2})
    | \\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*)\\X0\\
    | \\X4\\(?P<utf32>(?:[0-9A-Fa-f]{8})*)\\X0\\
    | (?P<layout>\\[NF]\\)
    | (?P<malformed>\\(?:X[24]\\\w*\\X0\\|X[024]?\\|S\\|P.\\)?)
    """,
    re.VERBOSE,
)


def decode_string(body: str, report: Callable[[str], None]) -> str:
    """Decode the text between the quotes. A malformed escape is passed to `report` and kept as written."""
    if not _SPECIAL.search(body):
        return body
    # Writers wrap lines anywhere, even inside a word, so a line break stands for nothing.
    body = _LINE_BREAK.sub("", body)
    page = "iso8859-1"

    def replace(match: re.Match[str]) -> str:
        nonlocal page
        try:
            match match.lastgroup:
                case None:
                    return match[0][0]
                case "upper_half":
                    return bytes([ord(match["upper_half"][0]) + 128]).decode(page)
                case "page":
                    page = f"iso8859-{ord(match['page']) - ord('A') + 1}"
                    return ""
                case "byte":
                    return chr(int(match["byte"], 16))
                case "utf16":
                    return bytes.fromhex(match["utf16"]).decode("utf-16-be")
                case "utf32":
                    return bytes.fromhex(match["utf32"]).decode("utf-32-be")
                case "layout":
                    return ""
        except UnicodeDecodeError:
            pass
        report(body[match.start() : match.start() + 12])
        return match[0]

    return _ESCAPE.sub(replace, body)
