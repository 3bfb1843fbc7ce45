"""The text form of a structured unit (IEC 61360-2, 5.12.7 to 5.12.10)."""

from plib_rdf.model.records import Record

_PREFIXES = {
    "exa": "E", "peta": "P", "tera": "T", "giga": "G", "mega": "M", "kilo": "k", "hecto": "h", "deca": "da",
    "deci": "d", "centi": "c", "milli": "m", "micro": "u", "nano": "n", "pico": "p", "femto": "f",
    "atto": "a",
}  # fmt: skip
_SYMBOLS = {
    "metre": "m", "gram": "g", "second": "s", "ampere": "A", "kelvin": "K", "mole": "mol", "candela": "cd",
    "radian": "rad", "steradian": "sr", "hertz": "Hz", "newton": "N", "pascal": "Pa", "joule": "J",
    "watt": "W", "coulomb": "C", "volt": "V", "farad": "F", "ohm": "Ohm", "siemens": "S", "weber": "Wb",
    "tesla": "T", "henry": "H", "degree_celsius": "Cel", "lumen": "lm", "lux": "lx", "becquerel": "Bq",
    "gray": "Gy", "sievert": "Sv",
}  # fmt: skip
# The prefix and name behind each symbol, such as `kOhm`.
SI_SYMBOLS = {
    letters + symbol: (prefix, name)
    for prefix, letters in (*_PREFIXES.items(), ("", ""))
    for name, symbol in _SYMBOLS.items()
}


def si_symbol(prefix: str, name: str) -> str | None:
    letters, symbol = _PREFIXES.get(prefix) if prefix else "", _SYMBOLS.get(name)
    return None if letters is None or symbol is None else letters + symbol


def unit_text(dic_unit: Record) -> str | None:
    """The text that the file gives, or else one made from the structure, if that is sound."""
    written = dic_unit.record("string_representation")
    if written and written.text("text_representation"):
        return written.text("text_representation")
    structure = dic_unit.record("structured_representation")
    if structure and structure.entity == "derived_unit":
        return _derived_unit_text(structure)
    return _named_unit_text(structure)


def _named_unit_text(unit: Record | None) -> str | None:
    if unit is None:
        return None
    for part in (unit, *unit.also):
        if part.entity == "si_unit":
            return si_symbol(part.text("prefix"), part.text("name"))
        if part.text("name"):
            return part.text("name")
    return None


def _derived_unit_text(unit: Record) -> str | None:
    factors: list[tuple[str, float]] = []
    for element in unit.members("elements"):
        if not isinstance(element, Record):
            return None
        name, exponent = _named_unit_text(element.record("unit")), element.get("exponent")
        if name is None or not isinstance(exponent, int | float):
            return None
        factors.append((name, exponent))
    above = [_power(name, exponent) for name, exponent in factors if exponent > 0]
    below = [_power(name, -exponent) for name, exponent in factors if exponent < 0]
    if not above:
        return ".".join(_power(name, exponent) for name, exponent in factors if exponent < 0) or None
    if not below:
        return ".".join(above)
    return ".".join(above) + "/" + (below[0] if len(below) == 1 else f"({'.'.join(below)})")


def _power(name: str, exponent: float) -> str:
    return name if exponent == 1 else f"{name}**{exponent:g}"
