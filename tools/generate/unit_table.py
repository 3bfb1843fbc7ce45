"""Derives `model/qudt.tsv` from the QUDT vocabulary and UN/CEFACT Recommendation 20.

    python -m tools.generate.unit_table FOLDER

Whatever the two sources can settle between them is settled here. A key left on several rows is ambiguous.
"""

import argparse
import csv
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from plib_rdf.model.dimensions import Size, dimension_text
from plib_rdf.model.qudt import COLUMNS, QUDT_UNITS, SEPARATOR, TABLE
from plib_rdf.model.unit_symbols import name_key, size_of_symbol, symbol_key

QUDT_FILE = "VOCAB_QUDT-UNITS-ALL.ttl"
REC_20_FILE = "unece_rec20_units-of-measure.csv"
_HEADER = """\
# Derived from the QUDT units vocabulary, by QUDT.org (https://qudt.org), under CC BY 4.0
# (https://creativecommons.org/licenses/by/4.0/), and from UN/CEFACT Recommendation 20, by UNECE.
# Changes: units and columns are selected, numbers rounded, symbols normalised and codes reconciled.
# Written by tools.generate.unit_table. Do not edit.
"""
_VECTOR = re.compile("".join(f"{axis}(?P<{axis}>-?[0-9]+(?:dot[0-9]+)?)" for axis in "AELIMHT") + "D[01]")
_FACTOR = re.compile(
    r"(?:(?P<number>\d[\d ]*(?:,[\d ]+)?) (?:[x\N{MULTIPLICATION SIGN}] ?)?)?"
    r"(?:10(?P<power>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+) ?)?(?P<unit>[A-Za-zΩ(].*)"
)
# Other lone letters mean different things in different trades: G is gauss, gauge or gravity.
_LETTERS_USED_WITH_SI = {"L": "L", "h": "HR", "d": "DAY", "t": "TONNE"}
# Each of these has one meaning in QUDT or the SI, and another in common use.
_UNCLEAR = {"ph", "gal", "ton", "mil", "ct", "st", "Lb", "RAD", "grade", "point", "10", "100"}
# The picohenry does not win over acidity.
_NOT_ALWAYS_SI = {"pH"}
_FURTHER_NAMES = {"degree of angle": "DEG", "micron": "MicroM"}

# The units that lay claim to each code, spelling or name.
_Claims: TypeAlias = dict[str, set[str]]


@dataclass
class _Unit:
    # Values by the last word of their predicate.
    facts: defaultdict[str, list[str]]

    @property
    def exponents(self) -> tuple[float, ...] | None:
        vector = _VECTOR.fullmatch("".join(self.facts["hasDimensionVector"]))
        return tuple(float(vector[axis].replace("dot", ".")) for axis in "LMTEHAI") if vector else None

    @property
    def size(self) -> Size | None:
        # QUDT gives a multiplier of 0 to scales that have none, and adds its offset before multiplying.
        factor, offset = (float(*self.facts[name]) for name in ("conversionMultiplier", "conversionOffset"))
        if not factor or self.exponents is None:
            return None
        return Size(self.exponents, float(f"{factor:.14g}"), float(f"{offset * factor:.14g}"))

    def keys(self, key: Callable[[str], str], *predicates: str) -> set[str]:
        return {key(value) for predicate in predicates for value in self.facts[predicate]}


def unit_table(folder: Path) -> str:
    units = _read_qudt(folder / QUDT_FILE)
    with (folder / REC_20_FILE).open(encoding="utf-8", newline="") as file:
        rec_20 = {row["CommonCode"]: row for row in csv.DictReader(file) if row["Status"] != "X"}
    current = {name: unit for name, unit in units.items() if not unit.facts["deprecated"]}
    iec, unece = _codes(units, "iec61360Code"), _codes(units, "uneceCommonCode")
    labels = _claims((key, name) for name, unit in current.items() for key in unit.keys(name_key, "label"))
    symbols = _claims(
        (key, name) for name, unit in current.items() for key in unit.keys(symbol_key, "symbol")
    )
    for code, row in rec_20.items():
        unece[code] = _reconciled(unece.get(code, set()), row, units, labels, symbols)
    spellings = _spellings(current, rec_20, unece, coded=set().union(*iec.values(), *unece.values()))
    names = _names(labels, rec_20, unece, spellings)

    keys = [_by_unit(claims) for claims in (iec, unece, spellings, names)]
    lines = ["\t".join(COLUMNS)]
    for name in sorted(set().union(*keys)):
        unit = units[name]
        size, exponents = unit.size, unit.exponents
        cells = [name, _symbol(name, unit), dimension_text(exponents) if exponents else ""]
        factor, offset = (size.factor, size.offset) if size else (0, 0)
        cells += [f"{number:.14g}" if number else "" for number in (factor, offset)]
        lines.append("\t".join(cells + [SEPARATOR.join(sorted(column[name])) for column in keys]))
    return _HEADER + "\n".join(lines) + "\n"


def _symbol(name: str, unit: _Unit) -> str:
    # QUDT writes a Chinese numeral there.
    return "1" if name == "UNITLESS" else min(unit.facts["symbol"], default="")


def _read_qudt(path: Path) -> dict[str, _Unit]:
    units: defaultdict[str, _Unit] = defaultdict(lambda: _Unit(defaultdict(list)))
    for quad in parse(path=path, format=RdfFormat.TURTLE):
        subject, value = quad.subject, quad.object
        if isinstance(subject, NamedNode) and subject.value.startswith(QUDT_UNITS):
            facts = units[_last_word(subject.value)].facts[_last_word(quad.predicate.value)]
            if isinstance(value, NamedNode):
                facts.append(_last_word(value.value))
            elif isinstance(value, Literal) and value.language in (None, "en"):
                facts.append(value.value.strip())
    # Money has no fixed size, and the standard keeps currencies apart from units.
    return {
        name: unit for name, unit in units.items() if "CCY_" not in name and not unit.facts["currencyCode"]
    }


def _last_word(iri: str) -> str:
    return re.split("[/#]", iri)[-1]


def _claims(pairs: Iterable[tuple[str, str]]) -> _Claims:
    claims: _Claims = {}
    for key, name in pairs:
        if key and SEPARATOR not in key:
            claims.setdefault(key, set()).add(name)
    return claims


def _by_unit(claims: _Claims) -> defaultdict[str, set[str]]:
    return defaultdict(set, _claims((name, key) for key, names in claims.items() for name in names))


def _codes(units: dict[str, _Unit], predicate: str) -> _Claims:
    """The units that claim each code under this predicate.

    A deprecated unit keeps a code only if no current unit has it, and none replaces that unit.
    """
    claims = _claims(
        (code, name) for name, unit in units.items() for code in unit.keys(_last_word, predicate)
    )
    return {
        code: {name for name in names if not units[name].facts["deprecated"]}
        or {new for name in names for new in units[name].facts["isReplacedBy"] if new in units}
        or names
        for code, names in claims.items()
    }


def _reconciled(
    claimants: set[str], row: dict[str, str], units: dict[str, _Unit], labels: _Claims, symbols: _Claims
) -> set[str]:
    """The units of QUDT that a row of Recommendation 20 means.

    Recommendation 20 owns its codes, so its name, symbol and factor decide.
    """
    named = set() if row["Name"] in _UNCLEAR else labels.get(name_key(row["Name"]), set())
    written = symbols.get(symbol_key(row["Symbol"]), set())
    if named & written:
        return (named & written & claimants) or (named & written)
    fitting = (claimants & named) or (claimants & written)
    if not fitting and (size := _stated_size(row)):
        # The factors of Recommendation 20 have slips too, so they only count where nothing else agrees.
        candidates = claimants | named | (written if claimants else set())
        near = {name for name in candidates if _is_near(units[name].size, size)}
        fitting = {name for name in claimants if name in near or not units[name].size} or near
    elif not fitting:
        fitting = claimants
    # A remark in brackets, as in "tonne (metric ton)", can be ignored among units of one size.
    plain = fitting & labels.get(name_key(re.sub(r" [(\[].*[)\]]$", "", row["Name"])), set())
    return plain if plain and len({units[name].size for name in fitting}) == 1 else fitting


def _stated_size(row: dict[str, str]) -> Size | None:
    """The size that a row states, by a symbol in SI units or else a factor such as `2,649 79 x 10⁻³ m³/s`."""
    if row["Symbol"] and (size := size_of_symbol(row["Symbol"])):
        return size
    match = _FACTOR.fullmatch(" ".join(row["ConversionFactor"].split()))
    if not match or not (unit := size_of_symbol(match["unit"].replace(" x ", "."))):
        return None
    number = (match["number"] or "1").replace(" ", "").replace(",", ".")
    power = unicodedata.normalize("NFKC", match["power"] or "0").replace("\N{MINUS SIGN}", "-")
    return Size(unit.exponents, float(f"{number}e{power}") * unit.factor)


def _is_near(own: Size | None, stated: Size) -> bool:
    return (
        own is not None
        and own.exponents == stated.exponents
        and math.isclose(own.factor, stated.factor, rel_tol=0.01)
    )


def _spellings(
    current: dict[str, _Unit], rec_20: dict[str, dict[str, str]], unece: _Claims, coded: set[str]
) -> _Claims:
    # QUDT writes counts per second as /s, like the reciprocal second, and one per one as 1.
    units = {name: unit for name, unit in current.items() if not re.search(r"\bNUM\b|ONE-PER-ONE", name)}
    symbols = _claims((key, name) for name, unit in units.items() for key in unit.keys(symbol_key, "symbol"))
    others = [
        (key, name)
        for name, unit in units.items()
        for key in unit.keys(symbol_key, "altSymbol", "ucumCode")
        if not re.search(r"[\[{]", key)
    ]
    others += [(symbol_key(row["Symbol"]), name) for code, row in rec_20.items() for name in unece[code]]
    claims = {key: names & units.keys() for key, names in (_claims(others) | symbols).items()}
    for key, names in claims.items():
        size = size_of_symbol(key)
        si_units = {name for name in names if size and (own := units[name].size) and own.agrees_with(size)}
        if si_units and key not in _NOT_ALWAYS_SI:
            claims[key] = si_units
        elif re.fullmatch("[A-Za-z]", key):
            claims[key] = names & {_LETTERS_USED_WITH_SI.get(key)}
        elif re.fullmatch("[A-Za-z]{2}", key) and not names & coded:
            # No trade has a code for it: Vp is far more often a peak voltage than the Planck volt.
            claims[key] = set()
    return {key: names for key, names in claims.items() if key not in _UNCLEAR}


def _names(labels: _Claims, rec_20: dict[str, dict[str, str]], unece: _Claims, spellings: _Claims) -> _Claims:
    further = [(name_key(row["Name"]), name) for code, row in rec_20.items() for name in unece[code]]
    claims = _claims([*further, *_FURTHER_NAMES.items()])
    claims |= {key: (names & claims.get(key, set())) or names for key, names in labels.items()}
    # Names ignore letter case, so "RAD" would be the rad of dosimetry and not the radian.
    return {
        key: names
        for key, names in claims.items()
        if key not in _UNCLEAR and (not spellings.get(key) or spellings[key] & names)
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=f"Rewrites {TABLE.name}.")
    parser.add_argument("folder", type=Path, help=f"holds {QUDT_FILE} and {REC_20_FILE}")
    TABLE.write_text(unit_table(parser.parse_args().folder), encoding="utf-8", newline="\n")
