"""What a unit measures. Equal dimensions are not enough: a lumen is no candela, and a becquerel no hertz.

The kind of a unit is read from its name in QUDT, which spells out its factors, as in `KiloVA-HR`.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from plib_rdf.model import qudt
from plib_rdf.model.dimensions import Size, exponents_of, product

# Simple units by their names in QUDT, each with its power.
NamedFactors: TypeAlias = Sequence[tuple[str, int]]

# The units that say more about a quantity than its dimension does.
_TRAITS = {
    "angle": "RAD DEG GON GRAD ARCMIN ARCSEC MIN_Angle MIL_Angle",
    "turn": "REV",
    "solid angle": "SR FA LM LUX FC PHOT",
    "activity": "BQ CI",
    "absorbed dose": "GRAY RAD_R",
    "dose equivalent": "SV REM R_man",
    "apparent power": "VA",
    "reactive power": "VAR",
    "information": "BIT BYTE OCTET",
    "operations": "FLOPS",
}
_TRAIT_OF = {name: trait for trait, names in _TRAITS.items() for name in names.split()}
# Any other unit without a dimension, such as the baud, is a kind of its own.
_PURE_NUMBERS = frozenset(
    "PERCENT PERCENT_RH PERMILLE PPTH PPM PPB PPT PPQ PPTM FRACTION UNITLESS ONE NUM COUNT CYC".split()
)
_FORCES = frozenset("N DYN LB_F LB_F_Energy LB_F_Torque OZ_F GM_F PDL POND".split())
_ENERGY = exponents_of("m**2.kg.s**-2")
_PREFIX = re.compile(
    r"^(?:Exa|Peta|Tera|Giga|Mega|Kilo|Hecto|Deca|Deci|Centi|Milli|Micro|Nano|Pico|Femto|Atto"
    r"|Kibi|Mebi|Gibi|Tebi|Pebi|Exbi)"
)
_POWER = re.compile(r"(.*?[A-Za-z])([2-9])?")


@dataclass(frozen=True)
class Measure:
    size: Size
    # Each trait of the unit with its power, but for the two below.
    traits: frozenset[tuple[str, int]] = frozenset()
    # A revolution is an angle beside radians and a mere count beside hertz, so these are kept apart.
    angles: int = 0
    turns: int = 0
    # For a ratio such as g/kg or mL/L, the dimension that cancels.
    ratio_of: tuple[float, ...] | None = None


def factors_of_name(name: str) -> NamedFactors:
    """`M-PER-SEC2` as `M` to the power of 1 and `SEC` to the power of -2."""
    above, _, below = f"-{name.removeprefix(qudt.QUDT_UNITS)}".partition("-PER-")
    factors = []
    for side, sign in ((above, 1), (below, -1)):
        for part in side.split("-"):
            if match := _POWER.fullmatch(part):
                factors.append((match[1], sign * int(match[2] or 1)))
    return factors


def measure_of(size: Size, factors: NamedFactors) -> Measure:
    powers: Counter[str] = Counter()
    for name, power in factors:
        powers[_PREFIX.sub("", name)] += power
    traits: Counter[str] = Counter()
    for name, power in powers.items():
        if name in _TRAIT_OF:
            traits[_TRAIT_OF[name]] += power
        elif name not in _PURE_NUMBERS and _has_no_dimension(name):
            traits[name] += power
    if powers["V"] and powers["V"] == powers["A"]:
        traits["apparent power"] += powers["V"]
    is_force_times_length = any(powers[force] == 1 for force in _FORCES)
    if is_force_times_length and size.exponents == _ENERGY:
        traits["torque"] = 1
    angles, turns = traits.pop("angle", 0), traits.pop("turn", 0)
    others = frozenset((trait, power) for trait, power in traits.items() if power)
    return Measure(size, others, angles, turns, _ratio_of(size, factors))


def _size_of_name(name: str) -> Size | None:
    unit = qudt.settled(qudt.by_iri(name))
    return unit.size if unit else None


def _has_no_dimension(name: str) -> bool:
    size = _size_of_name(name)
    return size is not None and not any(size.exponents)


def _ratio_of(size: Size, factors: NamedFactors) -> tuple[float, ...] | None:
    if any(size.exponents):
        return None
    above = product([(_size_of_name(name), power) for name, power in factors if power > 0], 1)
    return above.exponents if above and any(above.exponents) else None


def is_same_kind(one: Measure, other: Measure) -> bool:
    if one.size.exponents != other.size.exponents or one.traits != other.traits:
        return False
    if one.ratio_of and other.ratio_of and one.ratio_of != other.ratio_of:
        return False
    return one.angles == other.angles or one.angles + one.turns == other.angles + other.turns
