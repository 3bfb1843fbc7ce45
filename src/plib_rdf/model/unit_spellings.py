"""The units that a typed text can mean, from its exact spelling to the same letters in another case."""

import itertools
import re
from functools import lru_cache

from plib_rdf.model import qudt
from plib_rdf.model.dimensions import Size, product, si_size
from plib_rdf.model.measures import Measure, NamedFactors, factors_of_name, measure_of
from plib_rdf.model.unit_symbols import factors_of
from plib_rdf.model.units import SI_SYMBOLS

PIECES = frozenset("1 c62 h87 pce pc pc. pcs pcs. piece pieces ea each st st. stk stk. stück".split())
# What people type for a unit beside its symbol. A spelling may have its usual meaning too.
_EVERYDAY = {
    '"': "in", "''": "in", "\u2033": "in", "\u201d": "in", "inches": "in", "Zoll": "in", "'": "ft",
    "\u2032": "ft", "feet": "ft", "C": "°C", "F": "°F", "sec": "s", "secs": "s", "mins": "min", "hr": "h",
    "hrs": "h", "lbs": "lb", "amp": "A", "amps": "A", "Upm": "rpm", "bps": "bit/s", "kbps": "kbit/s",
    "Mbps": "Mbit/s", "Gbps": "Gbit/s", "Ws": "W.s", "kWs": "kW.s", "Vs": "V.s", "As": "A.s",
    "Ns": "N.s", "Pas": "Pa.s", "mPas": "mPa.s", "Ncm": "N.cm", "Nmm": "N.mm", "daNm": "daN.m",
    "N-m": "N.m", "ft-lb": "lbf.ft", "ft-lbs": "lbf.ft", "lb-ft": "lbf.ft", "in-lb": "lbf.in",
    "lb-in": "lbf.in",
}  # fmt: skip
_IN_ANY_CASE = {"inches": "in", "zoll": "in", "feet": "ft", "lbs": "lb", "amps": "A"}
# Within a product, as in `U/min` and `mm/r`.
_FACTORS = {"r": "rev", "U": "rev", "tr": "rev", "sec": "s", "hr": "h"}
# The names in QUDT of the SI units whose kind matters, since QUDT lacks most of their multiples.
_SI_NAMES = {
    "radian": "RAD", "steradian": "SR", "lumen": "LM", "lux": "LUX", "becquerel": "BQ", "gray": "GRAY",
    "sievert": "SV", "volt": "V", "ampere": "A", "newton": "N", "metre": "M", "gram": "GM", "mole": "MOL",
}  # fmt: skip
# These are valid symbols, but far more often a slip of the shift key than a megafarad or a megametre.
# The grad is the gon in English, and the degree in German.
_LIKELY_SLIPS = frozenset("MA MF MH ML Ml Mm Mg MS Ms Mt Mbar PF PH PA grad GRAD".split())
_UNUSED_PREFIXES = ("exa", "peta", "atto")
_CURRENT = re.compile(r"(.*?[VAva]) ?(?:\(?(?:AC/DC|AC|DC|ac|dc|a\.c\.|d\.c\.)\)?|[~=])")
_MOST_LETTERS_TO_VARY = 8


@lru_cache(maxsize=1024)
def without_current(text: str) -> str:
    """`V` for `VDC`, `V AC` and `V~`."""
    match = _CURRENT.fullmatch(text)
    return match[1] if match else text


@lru_cache(maxsize=4096)
def measures_named(text: str, is_code: bool = False) -> tuple[Measure, ...]:
    """What the text means as it is spelt, the likeliest first. `is_code` prefers UN/CEFACT codes."""
    if text in _LIKELY_SLIPS:
        return ()
    if text == "Grad":
        text = "°"
    code = _of_rivals(qudt.by_unece_code(text))
    readings = [
        code if is_code else None,
        _of_rivals(qudt.by_iec_code(text)) or by_symbol(text) or code or _by_name(text),
        by_symbol(_EVERYDAY[text]) if text in _EVERYDAY else None,
    ]
    if not any(readings):
        plainer = text.removesuffix(".") if text.endswith(".") else _IN_ANY_CASE.get(text.lower(), text)
        return measures_named(plainer) if plainer != text else ()
    return tuple(reading for reading in readings if reading)


def _by_name(text: str) -> Measure | None:
    plain = _of_rivals(qudt.by_name(text))
    # The short ones are products, such as `Vs`, and no plurals.
    if plain is None and len(text) > len("Pas") and text.endswith("s"):
        singular = _of_rivals(qudt.by_name(text[:-1]))
        return singular or (by_symbol(text[:-1]) if text.endswith("hms") else None)
    return plain


@lru_cache(maxsize=4096)
def by_symbol(text: str) -> Measure | None:
    """A symbol of QUDT, or a product of such symbols and those of the SI."""
    if whole := _of_rivals(qudt.by_symbol(text)):
        return whole
    factors = factors_of(text)
    if factors is None:
        return None
    sizes: list[tuple[Size | None, object]] = []
    names: list[tuple[str, int]] = []
    for symbol, power in factors:
        size, own_names = _factor(_FACTORS.get(symbol, symbol) if len(factors) > 1 else symbol)
        sizes.append((size, power))
        names += [(name, own_power * power) for name, own_power in own_names]
    whole_size = product(sizes or [(si_size("", "radian"), 1)], 1)
    return measure_of(whole_size, names) if whole_size else None


def _factor(symbol: str) -> tuple[Size | None, NamedFactors]:
    if symbol in SI_SYMBOLS:
        prefix, name = SI_SYMBOLS[symbol]
        return si_size(prefix, name), [(_SI_NAMES.get(name, name), 1)]
    rivals = qudt.by_symbol(symbol)
    unit = qudt.settled(rivals)
    return (unit.size, factors_of_name(rivals[0].iri or "")) if unit else (None, [])


def _of_rivals(rivals: list[qudt.Unit]) -> Measure | None:
    unit = qudt.settled(rivals)
    if unit is None or unit.size is None:
        return None
    return measure_of(unit.size, factors_of_name(rivals[0].iri or ""))


def by_iri(iri: str) -> Measure | None:
    return _of_rivals(qudt.by_iri(iri))


@lru_cache(maxsize=1024)
def in_other_cases(text: str) -> dict[str, Measure]:
    """The symbols with the same letters in any case, such as `uF` for `uf`."""
    choices = [
        dict.fromkeys((letter.lower(), letter.upper()) if letter.isascii() else letter) for letter in text
    ]
    if sum(len(choice) - 1 for choice in choices) > _MOST_LETTERS_TO_VARY:
        return {}
    found = {}
    for letters in itertools.product(*choices):
        spelling = "".join(letters)
        if (measure := by_symbol(spelling)) and not _has_unused_prefix(spelling):
            found[spelling] = measure
    return found


def _has_unused_prefix(spelling: str) -> bool:
    symbols = [symbol for symbol, _ in factors_of(spelling) or ()]
    return any(SI_SYMBOLS[symbol][0] in _UNUSED_PREFIXES for symbol in symbols if symbol in SI_SYMBOLS)


def swaps_milli_and_mega(typed: str, symbol: str) -> bool:
    has_prefix = symbol[0] in "mM" and symbol[1:2].isalpha() and not symbol.startswith(("min", "mol"))
    return has_prefix and typed[0] != symbol[0]


def is_unit(text: str) -> bool:
    """Whether the text is any unit, in any letter case."""
    text = without_current(text)
    return bool(measures_named(text) or qudt.find_unit(text) or in_other_cases(text))
