"""Numbers as people read them: `4.7 nF`, and not `4.7e-09 F`. No digit is lost."""

from decimal import Decimal, InvalidOperation

PREFIXES = {-15: "f", -12: "p", -9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T"}
# The units that take a prefix, each with the largest power that people use for it.
LARGEST_POWER = dict.fromkeys(("V", "A", "W", "VA", "Ω", "Hz", "J", "N", "Pa", "Wh"), 12)
LARGEST_POWER |= dict.fromkeys(("F", "H", "S", "s"), 0) | {"m": 3}
_USUAL_SPELLINGS = {"Cel": "°C", "ohm": "Ω", "Ohm": "Ω", "\u2126": "Ω"}
_MOST_PLAIN_DIGITS = 15


def shown_unit(unit: str) -> str:
    return _USUAL_SPELLINGS.get(unit, unit)


def with_prefix(number: str, unit: str) -> tuple[str, str]:
    """The digits and the prefix that go with the unit. A text that is no number stays as it is."""
    try:
        exact = Decimal(number)
    except InvalidOperation:
        return number, ""
    if not exact.is_finite():
        return number, ""
    largest = LARGEST_POWER.get(shown_unit(unit))
    power = 0 if largest is None or not exact else max(min(exact.adjusted() // 3 * 3, largest), min(PREFIXES))
    sign, digits, exponent = exact.as_tuple()
    scaled = Decimal((sign, digits, int(exponent) - power))
    if abs(scaled.adjusted()) > _MOST_PLAIN_DIGITS:
        return f"{scaled:e}", PREFIXES[power]
    text = f"{scaled:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text, PREFIXES[power]


def shown_quantity(number: str, unit: str) -> str:
    digits, prefix = with_prefix(number, unit)
    return f"{digits} {prefix}{shown_unit(unit)}".rstrip()
