"""Greek letters, indices, code points and line breaks as IEC 61360-1, clause 26, spells them in ASCII."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, TypeAlias

Position: TypeAlias = Literal["plain", "sub", "sup"]

_LATIN = "a b g d e z ī th i k l m n x o p r s t y f ch ps ō"
_GREEK = dict(zip(_LATIN.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_APOSTROPHES = "'\u2019"
_GREEK |= {mark + plain: _GREEK[long] for mark in _APOSTROPHES for plain, long in ("iī", "oō")}

_LETTER = "|".join(sorted([*_GREEK, *map(str.upper, _GREEK), "Th", "Ch", "Ps"], key=len, reverse=True))
# Addresses, IRDIs, bare codes and long numbers have number signs and underlines of their own.
_VERBATIM = (
    r"(?<![A-Za-z])(?:[A-Za-z]{2,10}://|urn:)[^\s|]+"
    r"|(?<![0-9])[0-9]{3,4}[/-][0-9][\w/-]{0,80}(?:#{1,2}[\w.-]+){1,2}"
    r"|#[A-Z]{3}[0-9]{3}\b|(?<!\S)#[0-9]{5,}\b"
)
# A dollar sign that ends the name of a currency, as in US$a.
_CURRENCY = r"\b(?:US|AU|CA|NZ|HK)\$"
_CHARACTER = re.compile(
    rf"{_VERBATIM}|{_CURRENCY}|\$(?P<greek>{_LETTER})|(?P<units>(?:#[0-9A-F]{{4}})+)|(?P<bar>\|\|?)"
)
# An index has no blank in it, so a brace further on in the sentence does not close one.
_INDEX = re.compile(rf"{_VERBATIM}|\{{[^{{}}]*\}}|(?P<mark>_|\*\*)(?P<index>[^\s_*{{}}|]+)\}}")

_SHIFTED = {
    "sub": dict(zip("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)),
    "sup": dict(
        zip(
            "0123456789+-=()abcdefghijklmnoprstuvwxyz",
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
            strict=True,
        )
    ),
}


@dataclass(frozen=True)
class Segment:
    text: str
    position: Position = "plain"


def segments(text: str, line_breaks: bool = True) -> list[Segment]:
    """The runs of a text on, below and above the line. Without `line_breaks` a single bar stays a bar."""
    found, start = [], 0
    for match in _INDEX.finditer(text):
        if match["mark"]:
            position: Position = "sub" if match["mark"] == "_" else "sup"
            found += [Segment(text[start : match.start()]), Segment(match["index"], position)]
            start = match.end()
    found.append(Segment(text[start:]))
    return [Segment(_characters(each.text, line_breaks), each.position) for each in found if each.text]


def plain_text(text: str, line_breaks: bool = True) -> str:
    """The decoded text, for terminals. An index that Unicode cannot shift is written `U_(CE)` or `x^(Q)`."""
    return "".join(map(_on_the_line, segments(text, line_breaks)))


def _on_the_line(segment: Segment) -> str:
    if segment.position == "plain":
        return segment.text
    shifted = _SHIFTED[segment.position]
    if all(character in shifted for character in segment.text):
        return "".join(shifted[character] for character in segment.text)
    return f"{'_' if segment.position == 'sub' else '^'}({segment.text})"


def _characters(text: str, line_breaks: bool) -> str:
    def decoded(match: re.Match[str]) -> str:
        if letter := match["greek"]:
            greek = _GREEK[letter.lower()]
            return greek if letter.islower() else greek.upper()
        if match["units"]:
            return _code_units(match["units"])
        if match["bar"]:
            return "\n" if match["bar"] == "|" and line_breaks else "|"
        return match[0]

    return _CHARACTER.sub(decoded, text)


def _code_units(text: str) -> str:
    """Decode UTF-16 units, two of which may make one character. Unprintable ones, such as #0001, stay."""
    units = bytes.fromhex(text.replace("#", "")).decode("utf-16-be", "surrogatepass")
    return "".join(
        character
        if character.isprintable() or unicodedata.category(character) == "Zs"
        else _as_units(character)
        for character in units
    )


def _as_units(character: str) -> str:
    return "#" + character.encode("utf-16-be", "surrogatepass").hex("#", 2).upper()
