"""The grammar of a typed quantity: a number with its unit, a range, a tolerance or a list.

It knows no dictionary. Which unit a text names, and whether it fits the property, is decided later.
"""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from plib_rdf.model.numbers import MAX_LENGTH, NumberStyle, UnreadableError, plain_number

Exact: TypeAlias = Decimal | Fraction

_TRUTH = {
    **dict.fromkeys("true t yes y 1 x \N{CHECK MARK} \N{HEAVY CHECK MARK} wahr ja j oui vrai".split(), True),
    **dict.fromkeys("false f no n 0 falsch nein non faux".split(), False),
}
NO_VALUE = ("-", "--", "\u2013", "\u2014", "\u2212", "n/a", "n.a.", "n. a.", "k.a.", "k. a.")
# Word processors and web pages put these in the place of a hyphen and of a blank.
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\uff0d", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\t", " ")
    | {"\uff5e": "~", "\u301c": "~", "\uff0b": "+", "\u2044": "/", "\uff0e": "."}
    | {chr(ord("\N{FULLWIDTH DIGIT ZERO}") + digit): str(digit) for digit in range(10)}
)
_PLUS_MINUS = re.compile(r"\+ ?/ ?-|\+-")
_VULGAR_FRACTIONS = "½¼¾⅛⅜⅝⅞⅓⅔"
_UNIT = r"(?P<unit> 1/\D.*|/\D.*| ?[^0-9 .,/+~±…-].*|[~=])?"
_FRACTION = re.compile(
    r"(?P<sign>[+-]?) ?(?:(?P<whole>[0-9]+)[ -])?(?P<above>[0-9]+)/(?P<below>[0-9]+)" + _UNIT
)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<digits>[.,]?[0-9](?:(?! 1/\D)[.,'\u2019 ]?[0-9])*+[.,]?(?:[eE][+-]?[0-9]+)?)" + _UNIT
)
_PLAINEST = re.compile(r"-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,15}))?")
_CURRENT_FIRST = re.compile(r"(AC/DC|AC|DC) ?([0-9+±-].*)", re.IGNORECASE)
_LETTER_CODE = re.compile(r"([+-]?)([0-9]*)([^\W\d_])([0-9]+) ?(\D*)")
_RANGE_OPENING = re.compile(r"(?:from|von) ", re.IGNORECASE)
_RANGE_MARK = re.compile(
    r" ?(?:\.{2,3}|…) ?|(?<=.) ?~ ?(?=[+-]? ?[.,]?[0-9])| - |(?<=[^a-z]) ?(?:to|bis) ?(?=[+-]? ?[.,]?[0-9])",
    re.IGNORECASE,
)
_TIGHT_RANGE = re.compile(r"([+-]?[0-9][0-9.,]*)( ?[^0-9 -]+)?-(\+?[0-9][0-9.,]*)( ?[^0-9 -].*)?")
_LIST_MARK = re.compile(r"\s*[|;\n]\s*")


@dataclass(slots=True)
class Quantity:
    number: Exact
    # The number with a point and no grouping, but with its digits as they were written.
    spelling: str
    unit: str | None = None
    # Whether it is the size of a deviation to both sides, as in `±5 %`.
    is_plus_minus: bool = False
    # Whether it is written like `50/60`, which may also be two values.
    is_bare_fraction: bool = False


def truth_of(text: str) -> bool | None:
    return _TRUTH.get(text.casefold())


def is_no_value(text: str) -> bool:
    """Whether the text is one of the marks with which people leave a cell unanswered."""
    return len(text) <= len("k. a.") and text.lower() in NO_VALUE


def _normalised(text: str) -> str:
    if text.isascii() and " " not in text and "+" not in text and text.isprintable():
        return text
    return _PLUS_MINUS.sub("±", " ".join(text.translate(_LOOKALIKES).split()))


def plainest_quantity(text: str, style: NumberStyle) -> Quantity | None:
    """A short cut for what most cells hold: digits, with at most a point that can only be a decimal mark."""
    if _PLAINEST.fullmatch(text) and not (style.is_stated and "." in text):
        return Quantity(Decimal(text), text)
    return None


def read_quantity(text: str, style: NumberStyle) -> Quantity:
    """One number, with whatever follows it as its unit. Raises UnreadableError for anything else."""
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"a number has at most {MAX_LENGTH} characters")
    text = _normalised(text)
    if current := _CURRENT_FIRST.fullmatch(text):
        text = f"{current[2]} {current[1]}"
    is_plus_minus = text.startswith("±")
    text = text.removeprefix("±").lstrip()
    if is_plus_minus and text.startswith(("+", "-")):
        raise UnreadableError
    text, has_one_reading = _without_vulgar_fraction(text)
    if match := _FRACTION.fullmatch(text):
        return _fraction(match, is_plus_minus, has_one_reading)
    if not (match := _NUMBER.fullmatch(text)):
        raise UnreadableError
    spelling = plain_number(match["sign"] + match["digits"], style)
    return Quantity(Decimal(spelling), spelling, _unit_of(match), is_plus_minus)


def _unit_of(match: re.Match[str]) -> str | None:
    return match["unit"].strip() if match["unit"] else None


def _without_vulgar_fraction(text: str) -> tuple[str, bool]:
    """`1½` as `1 1/2`, and whether there was such a character."""
    for character in _VULGAR_FRACTIONS:
        before, found, after = text.partition(character)
        if found:
            spelt = unicodedata.normalize("NFKC", character).replace("\u2044", "/")
            return f"{before.rstrip()} {spelt}{after}".lstrip(), True
    return text, False


def _fraction(match: re.Match[str], is_plus_minus: bool, has_one_reading: bool) -> Quantity:
    above, below = int(match["above"]), int(match["below"])
    if below == 0:
        raise UnreadableError
    number = int(match["whole"] or 0) + Fraction(above, below)
    spelling = f"{match['whole']} {above}/{below}" if match["whole"] else f"{above}/{below}"
    # `220-240/380` is no mixed number, and neither is `2-3/4`, unless it is in inches.
    is_mixed = bool(match["whole"]) and above < below <= 64 and f"{match['whole']}-" not in match[0]
    return Quantity(
        -number if match["sign"] == "-" else number,
        match["sign"] + spelling,
        _unit_of(match),
        is_plus_minus,
        is_bare_fraction=not (has_one_reading or is_mixed),
    )


def read_letter_code(text: str) -> tuple[Quantity, str] | None:
    """`4k7` as 4.7 and the letter that stands for its decimal mark (IEC 60062)."""
    match = _LETTER_CODE.fullmatch(_normalised(text)) if len(text) <= MAX_LENGTH else None
    if not match:
        return None
    sign, whole, letter, fraction, unit = match.groups()
    spelling = f"{sign}{whole or 0}.{fraction}"
    return Quantity(Decimal(spelling), spelling, unit or None), letter


def range_parts(text: str) -> list[str] | None:
    """The quantities of a range, or None if the text is none. An open end is an empty text."""
    if len(text) > MAX_LENGTH:
        return None
    text = _normalised(text)
    if opening := _RANGE_OPENING.match(text):
        text = text[opening.end() :]
    parts = [part.strip() for part in _RANGE_MARK.split(text)]
    if len(parts) > 1:
        return parts
    # Without blanks, a dash may also be the sign of an exponent, as in `5 min-1`.
    tight = _TIGHT_RANGE.fullmatch(text)
    if tight and tight[2] in (None, tight[4]):
        return [tight[1] + (tight[2] or ""), tight[3] + (tight[4] or "")]
    return None


def tolerance_parts(text: str) -> tuple[str, str] | None:
    """The two sides of `5 V ± 10 %`. The first is empty for `±10 %`."""
    centre, sign, deviation = _normalised(text).partition("±")
    return (centre.strip(), deviation.strip()) if sign else None


def list_parts(text: str) -> list[str]:
    """The members of `a|b`, `a;b`, `{a,b}` or of several lines. An empty place is an empty text."""
    if text.startswith("{") and text.endswith("}"):
        return [part.strip() for part in text[1:-1].split(",")]
    return _LIST_MARK.split(text)


def written_unit(text: str) -> str | None:
    """What follows the number, whichever decimal mark that has."""
    if len(text) > MAX_LENGTH or _PLAINEST.fullmatch(text):
        return None
    text, _ = _without_vulgar_fraction(_normalised(text).removeprefix("±").lstrip())
    match = _FRACTION.fullmatch(text) or _NUMBER.fullmatch(text)
    return _unit_of(match) if match else None
