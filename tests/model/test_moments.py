"""Dates and times keep all that was typed, in the forms of IEC 61360-2, 5.10.3.18 to 5.10.3.20."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from plib_rdf.model.moments import is_lexical_form, read_moment

KINDS = ("date", "time", "dateTime")
quick = settings(derandomize=True, max_examples=150, deadline=None)


@cache
def schema(kind):
    text = f'<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="v" type="{kind}"/></schema>'
    return etree.XMLSchema(etree.fromstring(text))


def libxml2_accepts(text, kind):
    return schema(kind).validate(etree.fromstring(f"<v>{text}</v>"))


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        ("date", "1999-05-31+02:00", "1999-05-31+02:00"),
        ("date", "12000-01-01", "12000-01-01"),
        ("date", "-0044-03-15", "-0044-03-15"),
        ("date", "9.3.2024", "2024-03-09"),
        ("date", "March 9, 2024", "2024-03-09"),
        ("date", "2024-W10-6", "2024-03-09"),
        ("date", "2024-03-09 00:00:00", "2024-03-09"),
        ("date", "3/20/2024 12:00 AM", "2024-03-20"),
        ("date", "2024-03-09T00:00Z", "2024-03-09Z"),
        ("date", "2024-03-09 00:01", None),
        ("date", "2024-03-09T24:00:00", None),
        ("date", "2024-03-09+01:00+02:00", None),
        ("date", "3/4/2024", None),
        ("date", "0000-01-01", None),
        ("date", "02024-01-01", None),
        ("time", "9:30", "09:30:00"),
        ("time", "12:05 am", "00:05:00"),
        ("time", "12:05 p.m.", "12:05:00"),
        ("time", "1 PM", "13:00:00"),
        ("time", "13:20:00,1234567890-0500", "13:20:00.1234567890-05:00"),
        ("time", "13:20+02", "13:20:00+02:00"),
        ("time", "13:00 AM", None),
        ("time", "13", None),
        ("time", "23:60", None),
        ("time", "13:20:00+15:00", None),
        ("dateTime", "1999-05-31T13:20:00Z", "1999-05-31T13:20:00Z"),
        ("dateTime", "1999-05-31 13:20:00.50+00:00", "1999-05-31T13:20:00.50+00:00"),
        ("dateTime", "9 OCT 2024 2:30 PM", "2024-10-09T14:30:00"),
        ("dateTime", "2024-03-09-05:00", "2024-03-09T00:00:00-05:00"),
        ("dateTime", "-12000-03-09 9:30", "-12000-03-09T09:30:00"),
        ("dateTime", "", None),
    ],
)
def test_typed_moments(kind, typed, expected):
    assert read_moment(typed, kind) == expected


def test_leap_days_agree_with_libxml2():
    for year in [*range(-420, 2420), 10000, 10100, 10400, 12000, 20004, 100000, 100100, -10000]:
        text = f"{'-' if year < 0 else ''}{abs(year):04}-02-29"
        assert is_lexical_form(text, "date") == libxml2_accepts(text, "date"), text


DAYS = st.from_regex(r"-?[0-9]{4,5}-[01][0-9]-[0-3][0-9]", fullmatch=True)
CLOCKS = st.from_regex(r"[0-2][0-9]:[0-6]0:[0-6]0(\.[0-9]{1,9})?", fullmatch=True)
ZONES = st.from_regex(r"(Z|[+-][01][0-9]:[036]0)?", fullmatch=True)


@quick
@given(DAYS, CLOCKS, ZONES)
def test_what_libxml2_accepts_is_kept_and_nothing_else_is_given(day, clock, zone):
    for kind, text in zip(KINDS, (day + zone, clock + zone, f"{day}T{clock}{zone}"), strict=True):
        assert read_moment(text, kind) == (text if libxml2_accepts(text, kind) else None)


@quick
@given(st.datetimes(), st.sampled_from(["{0.day}.{0.month}.{0.year:04} {0:%I:%M:%S.%f %p}", "{0}"]))
def test_a_known_moment_comes_back(moment, spelling):
    read = read_moment(spelling.format(moment), "dateTime")
    assert read in (moment.isoformat(), moment.isoformat(timespec="microseconds"))


@quick
@given(st.text("0129-:.,/ TZ+APMW٣", max_size=24), st.sampled_from(KINDS))
def test_any_text_gives_a_lexical_form_or_nothing(text, kind):
    read = read_moment(text, kind)
    assert read is None or libxml2_accepts(read, kind)
