"""The codes, releases and marks of ETIM, which its dictionaries and its catalogues share."""

import re
from typing import Final

from plib_rdf.model.identifiers import SUPPLIER, Identity

# ETIM has no IRDIs, so this word stands where a supplier code would. It is the name of the dialect too.
ETIM: Final = "etim"
OWNER = "ETIM International"
CREDIT = (
    f"Contains the ETIM Classification Model, which {OWNER} makes available under the Open Data Commons "
    "Attribution License (ODC-By) 1.0."
)
LICENCE_ADDRESS = "https://opendatacommons.org/licenses/by/1-0/"
FEATURE_CODE = re.compile(r"EF(?:[0-9]{6}|[A-Z]{2}[0-9]{4})")
VALUE_CODE = re.compile(r"EV(?:[0-9]{6}|[A-Z]{2}[0-9]{4})")
# Not applicable, missing and unknown.
REASONS_FOR_NO_VALUE = ("NA", "MV", "UN")

# The units of QUDT for the symbols that ETIM spells in its own way.
QUDT_NAMES = {
    "kByte": "KiloBYTE", "Mbyte": "MegaBYTE", "kBit/s": "KiloBIT-PER-SEC", "kBps": "KiloBIT-PER-SEC",
    "Mbps": "MegaBIT-PER-SEC", "Mohm": "MegaOHM", "Ohm-m": "OHM-M", "Pa-s": "PA-SEC", "lb": "LB",
    "psi (lbf/in²)": "PSI", "Days": "DAY", "mH2O": "M_H2O", "dBm": "DeciB-MilliW", "dB(C)": "DeciB_C",
    "px": "PIXEL", "fps": "FRAME-PER-SEC", "c/h": "NUM-PER-HR", "c/min": "NUM-PER-MIN", "Rpm": "REV-PER-MIN",
    "m rad": "MilliRAD",
}  # fmt: skip

_RELEASE = re.compile(r"ETIM(?:[ _-]*[A-Z]+)*?[ _-]*([0-9]{1,2})(?:[._]([0-9]))?(?![0-9])", re.IGNORECASE)
_DASH_WITH_REASON = re.compile(rf"(?:- ?)?\(?({'|'.join(REASONS_FOR_NO_VALUE)})\)?")


def supplier_iri(base: str) -> str:
    return Identity(SUPPLIER, ETIM).iri(base)


def is_etim_iri(iri: str, base: str) -> bool:
    return iri.startswith(f"{base}{ETIM}/")


def value_iri(code: str, base: str) -> str:
    return Identity("V", ETIM, code).iri(base)


def value_code_in(iri: str, base: str) -> str | None:
    """The inverse of `value_iri`."""
    code = iri.removeprefix(f"{base}{ETIM}/V_")
    return code if VALUE_CODE.fullmatch(code) else None


def is_etim_system(name: str) -> bool:
    return name.upper().startswith("ETIM")


def release_in(name: str) -> str | None:
    """The release that a name such as `ETIM-9.0` or `ETIM INT-E 6.0` states."""
    found = _RELEASE.search(name) if len(name) < 300 else None
    return f"{int(found[1])}.{found[2] or 0}" if found else None


def reason_in(cell: str) -> str | None:
    """The reason for no value that a cell gives, as in `UN`, `- UN` or `- (UN)`."""
    found = _DASH_WITH_REASON.fullmatch(cell)
    return found[1] if found else None
