"""Finds how the numbers of a measure become numbers in the unit of its property."""

import re
from fractions import Fraction

from plib_rdf.model import qudt, unit_spellings
from plib_rdf.model.conversion import Conversion, conversion_between
from plib_rdf.model.dimensions import size_of
from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.model.measures import Measure, measure_of
from plib_rdf.model.records import Record
from plib_rdf.model.units import unit_text
from plib_rdf.readers.walking import Node

UNCHANGED = Conversion(Fraction(1), Fraction(0), is_exact=True, may_be_a_difference=False)


class UnreadValueError(Exception):
    """A value that cannot be stored with certainty. Its text is the cause."""


def conversion_of(measure: Node, data_type: Record | None, units: dict[str, Record]) -> Conversion:
    """Take the unit of the measure, and give the conversion to the unit of the type."""
    identifier, code = measure.peek("@UOM_ref"), measure.peek("@UOM_code")
    if not (identifier or code):
        return UNCHANGED
    if data_type is None:
        raise UnreadValueError(
            "the type of its property is not in this file, so the unit to use is not known"
        )
    own_id, own_unit = data_type.text("unit_id"), data_type.record("unit")
    own_text = unit_text(own_unit) if own_unit else None
    wanted = _described(own_unit) or _identified(own_id, units)

    # By attribute, for those whose unit is known. None stands for a unit of another kind.
    conversions: dict[str, Conversion | None] = {}
    if identifier and _is_same_unit(identifier, own_id):
        conversions["@UOM_ref"] = UNCHANGED
    elif identifier and wanted and (given := _identified(identifier, units)):
        conversions["@UOM_ref"] = conversion_between(given, wanted)
    if code and code == own_text:
        conversions["@UOM_code"] = UNCHANGED
    elif code and wanted and (readings := unit_spellings.measures_named(code)):
        fitting = (conversion_between(reading, wanted) for reading in readings)
        conversions["@UOM_code"] = next(filter(None, fitting), None)

    written, own = code or identifier, own_text or own_id
    if not own and not own_unit:
        raise UnreadValueError(f"it has a value in {written!r}, but its property has no unit")
    known = [conversion for conversion in conversions.values() if conversion]
    if not known:
        raise UnreadValueError(f"{written!r} cannot be converted to {own!r}, the unit of its property")
    if len(known) < len(conversions) or not _agree(known[0], known[-1]):
        raise UnreadValueError(f"UOM_ref {identifier!r} and UOM_code {code!r} are different units")
    for name in conversions:
        measure.text(name)
    return UNCHANGED if known[0].changes_nothing else known[0]


def _agree(one: Conversion, other: Conversion) -> bool:
    return Conversion(one.factor / other.factor, one.shift - other.shift, True, False).changes_nothing


def _is_same_unit(one: str, other: str) -> bool:
    """Whether two IRDIs name one unit. A new version does not change its size."""
    irdis = [Irdi.parse(text) for text in (one, other)]
    units = [Identity.from_irdi("U", irdi) for irdi in irdis if irdi]
    if len(units) < len(irdis):
        return one == other
    return (units[0].supplier, units[0].code) == (units[1].supplier, units[1].code)


def _identified(identifier: str, units: dict[str, Record]) -> Measure | None:
    # The schema demands the part and the edition after the number of a standard, as in 62720__1.
    plain = re.sub(r"(?<=62720)_\w*", "", identifier)
    if qudt.by_iec_code(plain):
        return next(iter(unit_spellings.measures_named(plain)), None)
    return _described(units.get(identifier))


def _described(unit: Record | None) -> Measure | None:
    """The size comes from the structure if there is one, and the kind of quantity from the symbol."""
    if unit is None:
        return None
    size = size_of(unit.record("structured_representation"))
    text = unit_text(unit)
    named = next(iter(unit_spellings.measures_named(text)), None) if text else None
    if size is None:
        return named
    if named is None or named.size.exponents != size.exponents:
        return measure_of(size, ())
    # Files differ on whether the size of a revolution holds 2π.
    if named.turns or named.size.agrees_with(size, tolerance=1e-12):
        return named
    return Measure(size, named.traits, named.angles, named.turns, named.ratio_of)
