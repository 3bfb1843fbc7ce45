"""The data styles of an ods file (OpenDocument 1.3 part 3, 16.29), as Excel's number format codes."""

import math
import re
from dataclasses import dataclass, field

from plib_rdf.readers.tables.format_codes import GENERAL, SOME_DATE
from plib_rdf.readers.xml import Element, local

STYLE_ELEMENTS = (
    "style",
    "number-style",
    "percentage-style",
    "currency-style",
    "boolean-style",
    "date-style",
    "time-style",
    "text-style",
)

_MOST_PLACES = 100
_CONDITION = re.compile(r"\s*value\(\)\s*(<=|>=|!=|<>|[<>=])\s*(\S+)\s*")
# The conditions that a code need not state, by the number of its sections for numbers.
_IMPLIED = (["[>=0]"], ["[>0]", "[<0]"])


@dataclass(frozen=True)
class _DataStyle:
    section: str
    # Each condition, with the name of the style that applies under it.
    cases: list[tuple[str, str]]
    is_for_text: bool


@dataclass
class Styles:
    _data_styles: dict[str, _DataStyle] = field(default_factory=dict)
    # The data style and the parent of each cell style.
    _cell_styles: dict[str, tuple[str | None, str | None]] = field(default_factory=dict)
    _codes: dict[str, str] = field(default_factory=dict)

    def add(self, style: Element) -> None:
        attributes = attributes_of(style)
        name = attributes.get("name", "")
        if local(style) != "style":
            self._data_styles[name] = _DataStyle(_section(style), _cases(style), local(style) == "text-style")
        elif attributes.get("family") == "table-cell":
            self._cell_styles[name] = attributes.get("data-style-name"), attributes.get("parent-style-name")

    def code(self, cell_style: str) -> str:
        if cell_style not in self._codes:
            self._codes[cell_style] = self._code(self._data_style(cell_style))
        return self._codes[cell_style]

    def _data_style(self, cell_style: str | None) -> _DataStyle | None:
        seen = set()
        while cell_style in self._cell_styles and cell_style not in seen:
            seen.add(cell_style)
            name, cell_style = self._cell_styles[cell_style]
            if name:
                return self._data_styles.get(name)
        return None

    def _code(self, style: _DataStyle | None) -> str:
        if style is None:
            return GENERAL
        conditions = [condition for condition, _ in style.cases]
        sections = [self._data_styles[name].section for _, name in style.cases]
        if not style.is_for_text:
            sections.append(style.section)
        elif conditions:
            # The last section for numbers takes all that the others leave.
            conditions.pop()
        if conditions not in _IMPLIED:
            for index, condition in enumerate(conditions):
                sections[index] = condition + sections[index]
        return ";".join(sections) or GENERAL


def attributes_of(element: Element) -> dict[str, str]:
    """Attributes by their local names, since LibreOffice wrote several as extensions before the standard."""
    return {str(key).rpartition("}")[2]: str(value) for key, value in element.items()}


def _cases(style: Element) -> list[tuple[str, str]]:
    cases = []
    for case in map(attributes_of, style.iterchildren("{*}map")):
        if match := _CONDITION.fullmatch(case.get("condition", "")):
            cases.append((f"[{match[1].replace('!=', '<>')}{match[2]}]", case.get("apply-style-name", "")))
    return cases


def _section(style: Element) -> str:
    if local(style) in ("date-style", "time-style"):
        return SOME_DATE
    pieces = []
    lacks_percent = local(style) == "percentage-style"
    for child in style.iterchildren("{*}*"):
        text = child.text or ""
        match local(child):
            case "number":
                pieces.append(_number(child))
            case "scientific-number":
                pieces.append(_scientific(attributes_of(child)))
            case "fraction":
                pieces.append(_fraction(attributes_of(child)))
            case "currency-symbol" if text:
                pieces.append(f"[${text}]")
            case "boolean":
                pieces.append('"TRUE";"TRUE";"FALSE"')
            case "text" if lacks_percent and "%" in text:
                before, _, after = text.partition("%")
                pieces.append(f"{_quoted(before)}%{_quoted(after)}")
                lacks_percent = False
            case "text":
                pieces.append(_quoted(text))
    return "".join(pieces)


def _quoted(text: str) -> str:
    return '\\"'.join(f'"{piece}"' if piece else "" for piece in text.split('"'))


def _count(attributes: dict[str, str], name: str, default: int = 0) -> int:
    return max(0, min(int(attributes.get(name, default)), _MOST_PLACES))


def _whole_places(attributes: dict[str, str], least: int = 1) -> list[str]:
    zeros = _count(attributes, "min-integer-digits")
    blanks = min(_count(attributes, "max-blank-integer-digits"), zeros)
    is_grouped = attributes.get("grouping") == "true"
    places = list(("?" * blanks + "0" * (zeros - blanks)).rjust(max(least, 4) if is_grouped else least, "#"))
    if is_grouped:
        places[-4] += ","
    return places


def _decimals(attributes: dict[str, str]) -> str:
    places = _count(attributes, "decimal-places")
    replacement = attributes.get("decimal-replacement")
    zeros = _count(attributes, "min-decimal-places", 0 if replacement == "" else places)
    return "." + ("0" * zeros).ljust(places, "#") if places else ""


def _number(number: Element) -> str:
    attributes = attributes_of(number)
    embedded = [
        (min(int(attributes_of(text).get("position", 0)), _MOST_PLACES), text.text or "")
        for text in number.iterchildren("{*}embedded-text")
    ]
    factor = float(attributes.get("display-factor", 1))
    thousands = round(math.log(factor, 1000))
    if thousands < 0 or 1000**thousands != factor:
        raise ValueError(f"a number style divides by {factor:g}")
    is_plain = not embedded and not thousands and attributes.get("grouping") != "true"
    if is_plain and "decimal-places" not in attributes and _count(attributes, "min-integer-digits") <= 1:
        return GENERAL
    places = _whole_places(attributes, max([1, *(position + 1 for position, _ in embedded)]))
    last_whole = len(places) - 1
    places += _decimals(attributes)
    # A position counts the digits up to the point, and is negative behind it.
    for position, text in embedded:
        places[min(last_whole - position, len(places) - 1)] += _quoted(text)
    return "".join(places) + "," * thousands


def _scientific(attributes: dict[str, str]) -> str:
    whole = "".join(_whole_places(attributes, _count(attributes, "exponent-interval") or 1))
    sign = "-" if attributes.get("forced-exponent-sign") == "false" else "+"
    return f"{whole}{_decimals(attributes)}E{sign}{'0' * (_count(attributes, 'min-exponent-digits', 2) or 1)}"


def _fraction(attributes: dict[str, str]) -> str:
    whole = "".join(_whole_places(attributes)) + " " if "min-integer-digits" in attributes else ""
    places = max(
        _count(attributes, "min-denominator-digits"), len(attributes.get("max-denominator-value", "9"))
    )
    denominator = attributes.get("denominator-value") or "?" * places
    return f"{whole}{'?' * (_count(attributes, 'min-numerator-digits') or 1)}/{denominator}"
