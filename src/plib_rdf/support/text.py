"""Small helpers for the wording of messages."""

import re

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Control characters as escapes, so that a dictionary's text cannot steer a terminal or break XML."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """A number with its noun, such as `1 class` or `1,200 classes`."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def first_few(items: list[str], most: int = 5) -> str:
    """The first items and a count of the rest, such as `a, b, c and 7 more`."""
    rest = len(items) - most
    return ", ".join(items[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def folded(text: str) -> str:
    """The text as names are compared: without letter case, and with single blanks."""
    return " ".join(text.casefold().split())
