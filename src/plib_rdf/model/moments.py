"""Dates and times in the lexical forms of XML Schema, which IEC 61360-2, 5.10.3.18 to 5.10.3.20 demand.

Python's own types are not used to hold them, since they lose zones of dates, digits and far years.
"""

import re
from datetime import date
from typing import Literal, TypeAlias

from plib_rdf.model.dates import iso_date

MomentKind: TypeAlias = Literal["date", "time", "dateTime"]

# These pieces end up in an sh:pattern, so they keep to the syntax that XPath, Java and Python share.
_YEAR = "-?([1-9][0-9]{3,}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])"
_MULTIPLE_OF_FOUR = "(0[48]|[2468][048]|[13579][26])"
_LEAP_YEAR = f"-?(([1-9][0-9]*)?([0-9]{{2}}{_MULTIPLE_OF_FOUR}|{_MULTIPLE_OF_FOUR}00)|[1-9][0-9]*0000)"
_MONTH_AND_DAY = "((0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
_DAY = f"({_YEAR}-{_MONTH_AND_DAY}|{_LEAP_YEAR}-02-29)"
_CLOCK = r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)"
_ZONE = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"

MOMENT_PATTERNS: dict[str, str] = {
    "date": f"^{_DAY}{_ZONE}$",
    "time": f"^{_CLOCK}{_ZONE}$",
    "dateTime": f"^{_DAY}T{_CLOCK}{_ZONE}$",
}
_LEXICAL_FORMS = {kind: re.compile(pattern) for kind, pattern in MOMENT_PATTERNS.items()}

_TYPED_CLOCK = re.compile(
    r"T?(?P<hour>[0-9]{1,2})(?::(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2})(?P<fraction>[.,][0-9]+)?)?)?"
    r"(?: ?(?P<half>[AP])\.?M\.?)?"
    r"(?: ?(?P<zone>Z|[+-][0-9]{2}(?::?[0-9]{2})?))?",
    re.IGNORECASE,
)
_CLOCK_AFTER_DAY = re.compile(r"(?:T|,? )(?=[0-9]{1,2}(?::| ?[AP]\.?M))", re.IGNORECASE)
_ZONE_AFTER_DAY = re.compile(r"(?:Z|[+-][0-9]{2}:[0-9]{2})\Z")
_WEEK_DAY = re.compile(r"[0-9]{4}-W[0-9]{2}-[0-9]")
_MIDNIGHT = re.compile(r"00:00:00(?:\.0+)?")


def read_moment(text: str, kind: MomentKind) -> str | None:
    """The lexical form of a date or time as people type it, or None if it has no one reading.

    Nothing is lost, so a date that comes with a time other than midnight is not read as a date.
    """
    text = " ".join(text.split())
    if is_lexical_form(text, kind):
        return text
    moment = "".join(_clock_and_zone(text) or ()) if kind == "time" else _with_day(text, kind)
    return moment if moment and is_lexical_form(moment, kind) else None


def is_lexical_form(text: str, kind: str) -> bool:
    return _LEXICAL_FORMS[kind].fullmatch(text) is not None


def _with_day(text: str, kind: MomentKind) -> str | None:
    day, clock, zone = text, "00:00:00", ""
    if gap := _CLOCK_AFTER_DAY.search(text):
        time = _clock_and_zone(text[gap.end() :])
        if time is None:
            return None
        day, (clock, zone) = text[: gap.start()], time
    elif ending := _ZONE_AFTER_DAY.search(text):
        day, zone = text[: ending.start()], ending[0]
    # `iso_date` would drop a second time or zone in silence.
    if ":" in day or day.endswith("Z"):
        return None
    if kind == "dateTime":
        return f"{_day(day)}T{clock}{zone}"
    return _day(day) + zone if _MIDNIGHT.fullmatch(clock) else None


def _day(text: str) -> str:
    """The day as year-month-day. Text that is not understood stays."""
    if not _WEEK_DAY.fullmatch(text):
        return iso_date(text)
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        return text


def _clock_and_zone(text: str) -> tuple[str, str] | None:
    typed = _TYPED_CLOCK.fullmatch(text)
    if typed is None or not (typed["minute"] or typed["half"]):
        return None
    hour = int(typed["hour"])
    if typed["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if typed["half"] in "Pp" else 0)
    fraction = (typed["fraction"] or "").replace(",", ".")
    zone = (typed["zone"] or "").upper()
    if zone not in ("", "Z"):
        zone = f"{zone[:3]}:{zone[3:].removeprefix(':') or '00'}"
    return f"{hour:02}:{typed['minute'] or '00'}:{typed['second'] or '00'}{fraction}", zone
