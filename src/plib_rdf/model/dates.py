"""Days as people and spreadsheets spell them."""

import re
from datetime import date

_TIME = r"(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?)?(?:Z|[+-]\d\d:\d\d)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}){_TIME}")
_MONTH_NAME = re.compile(r"(?:(\d\d?)\.?[ -])?([a-z]{3})[a-z]*\.?[ -](?:(\d\d?),? )?(\d{4})", re.IGNORECASE)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()


def iso_date(text: str) -> str:
    """The date as YYYY-MM-DD if its spelling leaves no doubt. Other text stays, for the rules to report."""
    text = text.strip()
    readings = {day for parts in _readings(text) if (day := _day(*parts))}
    return readings.pop() if len(readings) == 1 else text


def is_ambiguous_date(text: str) -> bool:
    return len({day for parts in _readings(text.strip()) if (day := _day(*parts))}) > 1


def _readings(text: str) -> list[tuple[str, str, str]]:
    if match := _YEAR_FIRST.fullmatch(text):
        return [(match[1], match[3], match[4])]
    if match := _YEAR_LAST.fullmatch(text):
        day_first, month_first = (match[4], match[3], match[1]), (match[4], match[1], match[3])
        # Only dates with dots are always written with the day first.
        return [day_first] if match[2] == "." else [day_first, month_first]
    if (match := _MONTH_NAME.fullmatch(text)) and match[2].lower() in _MONTHS:
        return [(match[4], str(_MONTHS.index(match[2].lower()) + 1), match[1] or match[3] or "0")]
    return []


def _day(year: str, month: str, day: str) -> str | None:
    try:
        return date(int(year), int(month), int(day)).isoformat()
    except ValueError:
        return None
