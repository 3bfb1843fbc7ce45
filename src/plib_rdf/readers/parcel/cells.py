"""What a cell of a parcel holds: sets, pairs, numbers, and days that a spreadsheet program has respelt."""

import math
import re
from collections.abc import Iterable
from datetime import date, timedelta

from plib_rdf.model.dates import iso_date
from plib_rdf.model.records import Value
from plib_rdf.model.type_language import bracketed, split_members, unquoted
from plib_rdf.readers.tables import plain_number
from plib_rdf.schema import SCHEMA

_TRUTHS = {"true": True, "false": False, "wahr": True, "falsch": False, "vrai": True, "faux": False}
_INTEGER = re.compile(r"[+-]?[0-9]{1,100}")
_REAL = re.compile(r"[+-]?[0-9]*[.,]?[0-9]+(?:[Ee][+-]?[0-9]+)?")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/]([0-9]{1,2})[-/]([0-9]{4})(?: .*)?")
_DAY_NUMBER = re.compile(r"[2-6][0-9]{4}")
_DAY_ZERO = date(1899, 12, 30)


def written_members(text: str) -> list[str]:
    """The members of `{a,b}`, `(a,b)` or `a,b`, with their quotes."""
    inside, rest = bracketed(text) or (text, "")
    return [member for member in split_members(text if rest else inside) if member not in ("", "()")]


def members(text: str) -> list[str]:
    return [unquoted(member) for member in written_members(text)]


def pairs(text: str) -> list[tuple[str, str]] | None:
    """The pairs in `{(a,b),(c,d)}` or `(a,b)`. None if the text has another form."""
    written = written_members(text)
    if not all(member.startswith("(") for member in written):
        written = [text]  # a single pair
    found = []
    for member in written:
        inside, rest = bracketed(member) or ("", "")
        parts = split_members(inside)
        if rest or len(parts) != 2:
            return None
        found.append((unquoted(parts[0]), unquoted(parts[1])))
    return found


def truth(text: str) -> bool | str:
    return _TRUTHS.get(text.lower(), text)


def typed(text: str, entity: str | None) -> Value:
    """A value of a simple type. Text that does not fit stays, for the rules to report."""
    if entity is None:
        return text
    is_a = SCHEMA.entities[entity].is_a
    if is_a("boolean_type"):
        return truth(text)
    if not is_a("number_type") or is_a("rational_type"):
        return text
    if not is_a("real_type") and _INTEGER.fullmatch(plain_number(text)):
        return int(plain_number(text))
    if _REAL.fullmatch(text) and math.isfinite(number := float(text.replace(",", "."))):
        return number
    return text


def has_day_first(texts: Iterable[str]) -> bool | None:
    """Whether a sheet's dates have the day before the month, as 20/3/2017 shows. None if it is unclear."""
    days = [(int(match[1]), int(match[2])) for text in texts if (match := _YEAR_LAST.fullmatch(text))]
    orders = {first > 12 for first, second in days if max(first, second) > 12}
    return orders.pop() if len(orders) == 1 else None


def day(text: str, is_day_first: bool | None) -> tuple[str, str | None]:
    """The day as year-month-day, and a notice if that took an assumption or failed."""
    if _DAY_NUMBER.fullmatch(plain_number(text)):
        counted = (_DAY_ZERO + timedelta(int(plain_number(text)))).isoformat()
        return counted, "dates are plain numbers; read as days since 1900, as Excel counts them"
    iso, match = iso_date(text), _YEAR_LAST.fullmatch(text)
    if iso != text or not match:
        return iso, None
    if is_day_first is None:
        return text, "a date does not show whether day or month comes first; write dates as 2017-03-09"
    month, day_of_month = (match[2], match[1]) if is_day_first else (match[1], match[2])
    spelt = f"{match[3]}/{month}/{day_of_month}"
    iso = iso_date(spelt)
    if iso == spelt:
        return text, None
    return (
        iso,
        f"dates are read with the {'day' if is_day_first else 'month'} first, as others in the sheet show",
    )
