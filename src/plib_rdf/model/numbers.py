"""Numbers as people write them."""

import re

_MAX_LENGTH = 400
_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[+-]?[0-9]{1,4})?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2})([., '\u2019\u00a0\u202f])([0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?"
)
_FRACTION = re.compile(r"([+-]?)(?:([0-9]+) )?([0-9]+)/([0-9]*[1-9][0-9]*)")
_DECIMAL = re.compile(r"[+-]?[0-9]+([.,])[0-9]+(?:[eE][+-]?[0-9]+)?")
_QUANTITY = re.compile(r"([+\u2212-]?[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?)\s*([^0-9\s.,].*)")


def is_ambiguous_number(text: str, decimal_mark: str | None) -> bool:
    """Whether the mark in a number could be a decimal mark or a thousands separator.

    `1,234` is ambiguous unless the file writes decimal commas. `1.234` is ambiguous only if it does.
    """
    match = _EITHER_WAY.fullmatch(text)
    return match is not None and match[1] != (decimal_mark or ".")


def plain_spelling(text: str, decimal_mark: str | None) -> str | None:
    """The number with a point, a capital E and no grouping, and otherwise as written.

    None if the text is no number, or an ambiguous one.
    """
    if len(text) > _MAX_LENGTH:
        return None
    text = text.replace("\u2212", "-").replace("e", "E")
    if is_ambiguous_number(text, decimal_mark):
        return None
    if _PLAIN.fullmatch(pointed := text.replace(",", ".")):
        return pointed
    if grouped := _GROUPED.fullmatch(text):
        return grouped[1] + grouped[3].replace(grouped[2], "") + (f".{grouped[4]}" if grouped[4] else "")
    return None


def fraction_value(text: str) -> float | None:
    """The value of a fraction such as `3/4` or `1 3/4`, or None for any other text."""
    if len(text) > _MAX_LENGTH / 2 or not (match := _FRACTION.fullmatch(text)):
        return None
    return (int(match[2] or 0) + int(match[3]) / int(match[4])) * (-1 if match[1] == "-" else 1)


def split_quantity(text: str) -> tuple[str, str] | None:
    """Split a text such as `4,7 µF` into its number and what follows."""
    match = _QUANTITY.fullmatch(text)
    return (match[1], match[2]) if match else None


def decimal_mark_of(text: str) -> str | None:
    """The decimal mark of a number, or None unless the number can be read in only one way."""
    match = _DECIMAL.fullmatch(text)
    return match[1] if match and not _EITHER_WAY.fullmatch(text) else None
