"""Numbers as people write them. A text is a number only if it has one reading."""

import re
from dataclasses import dataclass

MAX_LENGTH = 400
_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[+-]?[0-9]{1,4})?")
# One mark before three digits is a decimal mark to some people, and groups thousands to others.
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2})([., '\u2019\u00a0\u202f])([0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?"
)
_DIGITS_AND_MARKS = re.compile(r"[0-9]+(?:[.,][0-9]+)+(?:[eE][+-]?[0-9]+)?")
_MARK_NAMES = {".": "point", ",": "comma"}


class UnreadableError(ValueError):
    """A text is not one number or quantity. `cause` says why and what to write, if there is more to say."""

    def __init__(self, cause: str | None = None) -> None:
        super().__init__(cause)
        self.cause = cause


@dataclass(frozen=True, slots=True)
class NumberStyle:
    """What is known of the decimal mark of a file."""

    # None where nothing speaks for either mark.
    decimal_mark: str | None = "."
    # Only the user's word is enough to take the other mark for grouping.
    is_stated: bool = False


POINT = NumberStyle()


def plain_number(text: str, style: NumberStyle) -> str:
    """The number with a point, a capital E and no grouping, but with its digits as they were written."""
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"a number has at most {MAX_LENGTH} characters")
    text = text.replace("\u2212", "-").replace("e", "E")
    if either_way := _EITHER_WAY.fullmatch(text):
        return _settled(text, either_way[1], style)
    if _PLAIN.fullmatch(text.replace(",", ".")):
        _check_decimal_mark(text, "," if "," in text else "." if "." in text else None, style)
        return text.replace(",", ".")
    if grouped := _GROUPED.fullmatch(text):
        first, separator, groups, mark, fraction = grouped.groups()
        if style.is_stated and separator == style.decimal_mark:
            raise UnreadableError(f"{text!r} has its decimal {_MARK_NAMES[separator]} in the wrong place")
        _check_decimal_mark(text, mark, style)
        return first + groups.replace(separator, "") + (f".{fraction}" if fraction else "")
    raise UnreadableError


def _settled(text: str, mark: str, style: NumberStyle) -> str:
    whole, decimal = text.replace(mark, ""), text.replace(",", ".")
    if mark == style.decimal_mark:
        return decimal
    if style.is_stated:
        return whole
    raise UnreadableError(
        f"{text!r} can be {whole} or {decimal}; write {whole}, or {text}0 for the fraction, "
        "or give --decimal comma or --decimal point"
    )


def _check_decimal_mark(text: str, mark: str | None, style: NumberStyle) -> None:
    if mark and style.is_stated and style.decimal_mark and mark != style.decimal_mark:
        raise UnreadableError(
            f"{text!r} has a decimal {_MARK_NAMES[mark]}, but --decimal says "
            f"{_MARK_NAMES[style.decimal_mark]}; write {text.translate(str.maketrans('.,', ',.'))}"
        )


def plain_spelling(text: str, decimal_mark: str | None) -> str | None:
    """As `plain_number`, but None for what is no number. Without a mark, a point is taken for one."""
    try:
        return plain_number(text, NumberStyle(decimal_mark or "."))
    except UnreadableError:
        return None


def decimal_marks_in(text: str) -> set[str]:
    """The decimal marks of those numbers in the text that can be read in only one way."""
    marks = set()
    for number in _DIGITS_AND_MARKS.findall(text):
        if _EITHER_WAY.fullmatch(number):
            continue
        if grouped := _GROUPED.fullmatch(number):
            marks.add("," if grouped[2] == "." else ".")
        elif number.count(".") + number.count(",") == 1:
            marks.add("," if "," in number else ".")
    return marks
