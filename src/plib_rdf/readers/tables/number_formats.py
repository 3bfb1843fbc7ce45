"""What a number says in its format: the text that is shown, and the quantity that is meant."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from plib_rdf.readers.tables.cells import FormattedNumber
from plib_rdf.readers.tables.digits import Layout, displayed, layout_of, plain, text_of
from plib_rdf.readers.tables.format_codes import GENERAL_SECTION, Kind, Section, number_sections, section_for

# Excel allows 255 characters, and LibreOffice a few more.
_LONGEST_CODE = 500
_DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2212"
_DASH = re.compile(f"[{_DASHES}]")
_TRAILING_MINUS = re.compile(rf"^\s*[{_DASHES}](?=\s|$)|[{_DASHES}]\s*$")
_GROUP_MARKS = re.compile(r"[\s'\u2019]*")
_THOUSANDS_OR_DECIMALS = re.compile(r"[0-9]{1,3}[.,][0-9]{3}")
_REMEDY = "give the cell another number format"


class UnclearFormatError(ValueError):
    """A format leaves open which number is meant. The message gives the cause and the remedy."""


def formatted_number(text: str, code: str) -> FormattedNumber:
    """Apply a format to a number, which is given in plain digits as in `Row.cells`."""
    number = Decimal(text)
    if len(code) > _LONGEST_CODE or not number.is_finite():
        raise UnclearFormatError(f"its number format cannot be read; {_REMEDY}")
    sections = number_sections(code)
    section, is_for_negatives = section_for(sections, number)
    if _is_date(section):
        raise UnclearFormatError(f"it is shown as a date or time in a format that is not read; {_REMEDY}")
    layout = layout_of(section)
    digits = displayed(layout, layout.scaled(abs(number))) if layout.number else ""
    shown = f"{text_of(layout.before)}{digits}{text_of(layout.after)}".strip()
    if number < 0 and not is_for_negatives and digits.strip("0.,"):
        shown = f"-{shown}"
    if digits or (layout.number and not _DASH.search(shown)):
        quantity = _quantity(layout, number, digits, code)
    elif _is_blank_or_dash(layout):
        # The number is hidden, so its unit is that of the numbers that are shown.
        quantity = _quantity(_usual_layout(sections), number, "", code)
    else:
        # A word or a symbol stands for the number, as in `"yes";"yes";"no"`.
        quantity = shown
    return FormattedNumber(float(number), code, shown, quantity)


@lru_cache(maxsize=1024)
def _is_date(section: Section) -> bool:
    return section.has(Kind.DATE)


def _is_blank_or_dash(layout: Layout) -> bool:
    """Whether a section shows nothing, or a dash with or without a unit, as in `"-"?? "kg"`."""
    words = _affixes(layout)[0].split()
    return not words or not words[0].strip(_DASHES)


def _usual_layout(sections: tuple[Section, ...]) -> Layout:
    layouts = (layout_of(section) for section in sections if not _is_date(section))
    return next((layout for layout in layouts if layout.number), layout_of(GENERAL_SECTION))


def _quantity(layout: Layout, number: Decimal, digits: str, code: str) -> str:
    before, after = _affixes(layout)
    if layout.thousands and number and not any(character.isalpha() for character in before + after):
        raise UnclearFormatError(
            f"its number format {code} shows it divided by {1000**layout.thousands:,} and names no unit; "
            f"add the unit to the format, or {_REMEDY}"
        )
    if number < 0:
        before, after = _without_negative_marks(before, after)
    sign = "-" if number < 0 else ""
    size = plain(layout.scaled(abs(number)))
    if digits and _has_text_among_digits(layout):
        # The digits make another number or none, as in `0"."0` and `000-00`, so only what is shown counts.
        if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
            raise UnclearFormatError(
                f"its number format {code} puts a mark among the digits that may stand for thousands or for "
                f"decimals; {_REMEDY}"
            )
        size = digits
    if re.match("[.,]?[0-9]", after):
        return f"{before}{sign}{digits or size}{after}".strip()
    return f"{before}{sign}{size} {after.strip()}".strip()


@lru_cache(maxsize=1024)
def _affixes(layout: Layout) -> tuple[str, str]:
    """The texts before and after the number, with currency and percent signs moved behind it."""
    before, moved = "", ""
    for token in layout.before:
        if token.kind is Kind.CURRENCY or token.text.strip() == "%" or _is_currency(token.text):
            moved += token.text.strip()
            continue
        for character in token.text:
            if unicodedata.category(character) == "Sc":
                moved += character
            else:
                before += character
    after = text_of(layout.after)
    return before, f" {moved} {after.strip()}" if moved else after


def _is_currency(text: str) -> bool:
    """Whether a text is a currency sign, perhaps with the letters of its country, as in `US$`."""
    text = text.strip()
    return bool(text) and unicodedata.category(text[-1]) == "Sc" and (len(text) == 1 or text[:-1].isalpha())


def _without_negative_marks(before: str, after: str) -> tuple[str, str]:
    if "(" in before and ")" in after:
        before = before.replace("(", "", 1)
        closing = after.index(")") if "(" not in after.partition(")")[0] else after.rindex(")")
        after = after[:closing] + after[closing + 1 :]
    if _DASH.search(before):
        return _DASH.sub("", before, count=1), after
    return before, _TRAILING_MINUS.sub("", after, count=1)


@lru_cache(maxsize=1024)
def _has_text_among_digits(layout: Layout) -> bool:
    """Whether anything but a mark for thousands, or the gap before a fraction, parts the digits."""
    if any(token.kind is Kind.STROKE for token in layout.number):
        return False
    texts = text_of([token for token in layout.number if token.kind in (Kind.TEXT, Kind.CURRENCY)])
    return not _GROUP_MARKS.fullmatch(texts)
