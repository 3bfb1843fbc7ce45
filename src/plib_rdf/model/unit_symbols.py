"""Takes written units apart, so that `kg/m³`, `kg m-3` and `kg/m**3` are seen to be one."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

from plib_rdf.model.dimensions import Size, product, si_size
from plib_rdf.model.units import SI_SYMBOLS

# Symbols with their powers. Like symbols do not cancel: m/m is not kg/kg.
Factors: TypeAlias = list[tuple[str, int]]

_MAX_LENGTH = 100
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
# Applied in order, to text in Unicode form KC.
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("\N{MINUS SIGN}", "-"),
        (r"\*\*", "^"),
        ("[*·\N{DOT OPERATOR}\N{BULLET OPERATOR}\N{MULTIPLICATION SIGN}]", "."),
        ("μ", "u"),
        (r"Ω|(?<![^\W\dkMGmu])ohm\b", "Ohm"),
        (r"(?:° ?|\bdeg_?)C\b", "Cel"),
        (r"(?:° |\bdeg_?)F\b", "°F"),
        (r"\b([hdcmunpkM]?)l\b", r"\1L"),
        (r" \(((?:US|UK)[a-z ]*)\)", r"{\1}"),
        # Products that are commonly run together. Nm is a product only on its own: Nm³ is a volume of gas.
        (r"\b([TGMkmu]?(?:W|A|VA|var))h\b(?!\^)", r"(\1.h)"),
        (r"^([Mkdcmu]?N)m$", r"\1.m"),
        (r"\s*([./^])\s*", r"\1"),
        (r"^/", "1/"),
    )
]
_SYMBOL = re.compile(r"(?:[^\s./()^{}\d-]|\{[^{}]*\})+|1(?![0-9])")
_POWER = re.compile(r"(?:\^|(?!1))(-?[1-9])|\^\((-?[1-9])\)")


def factors_of(text: str) -> Factors | None:
    """The symbols of a unit with their powers.

    None if the text is no product of powers, or can be read in two ways, as `W/m.K` can.
    """
    if len(text) > _MAX_LENGTH:
        return None
    text = _SUPERSCRIPT.sub(r"^\g<0>", text.replace("\N{MASCULINE ORDINAL INDICATOR}", "°"))
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    factors, end = _product(text, 0)
    return factors if end == len(text) else None


def _product(text: str, at: int) -> tuple[Factors | None, int]:
    factors: Factors = []
    sign = 1
    while True:
        if text.startswith("(", at):
            group, at = _product(text, at + 1)
            if group is None or not text.startswith(")", at):
                return None, at
            at += 1
        elif symbol := _SYMBOL.match(text, at):
            group, at = [] if symbol[0] == "1" else [(symbol[0], 1)], symbol.end()
        else:
            return None, at
        power = sign
        if written := _POWER.match(text, at):
            power, at = sign * int(written[1] or written[2]), written.end()
        factors += [(name, own * power) for name, own in group]
        if text.startswith("/", at):
            sign = -1
        elif sign < 0 or not text.startswith((".", " "), at):
            return factors, at
        at += 1


def factors_key(factors: Iterable[tuple[str, float]]) -> str:
    """One text for a product, whatever the order of its factors."""
    return ".".join(name if power == 1 else f"{name}^{power:g}" for name, power in sorted(factors)) or "1"


@lru_cache(maxsize=4096)
def symbol_key(text: str) -> str:
    factors = factors_of(text)
    return text.strip() if factors is None else factors_key(factors)


def name_key(text: str) -> str:
    """A name free of letter case and American spelling."""
    return re.sub(r"(met|lit)er\b", r"\1re", " ".join(text.casefold().split()))


@lru_cache(maxsize=4096)
def size_of_symbol(text: str) -> Size | None:
    """The size of a unit that is written in SI symbols alone."""
    factors = factors_of(text)
    if factors is None or any(name not in SI_SYMBOLS for name, _ in factors):
        return None
    sizes = [(si_size(*SI_SYMBOLS[name]), power) for name, power in factors]
    return product(sizes or [(si_size("", "radian"), 1)], 1)
