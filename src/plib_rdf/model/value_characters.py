"""The characters that the text formats A, M, N, X and B allow."""

import unicodedata


def _span(first: int, last: int) -> frozenset[str]:
    return frozenset(map(chr, range(first, last + 1)))


# Table D.4 of IEC 61360-2 without its Latin-1 entries, by code point because many have look-alikes.
_SYMBOLS = frozenset(
    chr(int(code, 16))
    for code in """
        0192 02C7 0393 0394 0398 039B 039E 03A0 03A3 03A5 03A6 03A8 03A9
        03B1 03B2 03B3 03B4 03B5 03B6 03B7 03B8 03B9 03BA 03BB 03BC 03BD 03BE
        03C0 03C1 03C3 03C4 03C5 03C6 03C7 03C8 03C9 05D0
        2020 2030 2032 2033 203E 2190 2191 2192 2193 21C0 21D0 21D2 21D4
        2200 2202 2203 2205 2207 2208 220B 2213 221A 221D 221E 2220 2225 2227 2228 2229 222A 222B 222E
        2234 2235 223C 2243 2245 2248 2260 2261 2264 2265 2282 2283 2286 2287 22A5 22BE 2329 232A 25A1
    """.split()
)
_ALPHABETIC = _span(0x40, 0x7E) | _span(0xC0, 0xFF) | {" "}
_NUMERIC = frozenset("0123456789+-E")
REPERTOIRES = {
    "A": _ALPHABETIC,
    "M": _span(0x20, 0x7E) | _span(0xA0, 0xFF) | _SYMBOLS,
    "N": _NUMERIC,
    "X": _ALPHABETIC | _NUMERIC,
    "B": frozenset("01"),
}
# Persian and Indic spelling needs the two joiners, and CJK text has a blank of its own.
_JOINERS_AND_WIDE_BLANK = "\u200c\u200d\u3000"


def is_allowed(character: str, kind: str, *, translated: bool) -> bool:
    return character in REPERTOIRES[kind] or (translated and _is_allowed_in_translation(character, kind))


def _is_allowed_in_translation(character: str, kind: str) -> bool:
    category = unicodedata.category(character)
    if kind == "M":
        return category not in ("Cc", "Cs")  # controls and lone surrogates
    if kind == "B":
        return unicodedata.decimal(character, None) in (0, 1)
    is_letter = category[0] in "LM" or character in _JOINERS_AND_WIDE_BLANK
    is_digit = character.isnumeric() and category != "No"  # ideographs count, but not ² or ½
    return {"A": is_letter, "N": is_digit, "X": is_letter or is_digit}[kind]
