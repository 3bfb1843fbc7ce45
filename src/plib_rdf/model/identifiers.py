"""IRDIs in all their spellings, and the one IRI that each concept gets."""

import re
from dataclasses import dataclass, replace
from urllib.parse import unquote

from plib_rdf.errors import PlibError

DEFAULT_BASE = "https://w3id.org/plib-rdf/id/"
SUPPLIER = "S"

# Code spaces of ISO/TS 29002-5 and ECLASS. Those without a kind letter are still no part of the code.
CODE_SPACES = {"01": "C", "02": "P", "04": "K", "05": "U", "07": "V", "09": "T", "11": "L"}
_KIND_LETTERS = {
    "class": "C",
    "property": "P",
    "data type": "T",
    "value list": "E",
    "value": "V",
    "unit": "U",
    "relation": "R",
}
_SPACE = r"0[1-9]|1[01]|Z[1-9]|LG|CE"
_SPACED_CODE = re.compile(rf"({_SPACE})-(.+)", re.DOTALL)
_SPACE_AFTER_SUPPLIER = re.compile(rf"(\d+[/-]\w+)[/-]{{3}}({_SPACE})")
_WEB_ADDRESS = re.compile(rf"https?://.*/(\d{{4}}-[\w-]+?)-((?:{_SPACE})-[\w.]+)-(\d+)/?")
_CDD_ADDRESS = re.compile(r"https?://cdd\.iec\.ch/[^?#]*/([0-9]{4}-[\w-]+(?:%23|#)[^?/]+)/?(?:\?.*)?")
_URN = re.compile(r"\Aurn:irdi:", re.IGNORECASE)
_SHORT_ICD = re.compile(r"[0-9]{1,3}(?=-)")
_DIGITS = re.compile(r"[0-9]+")

_ESCAPED = r"(?:[A-Za-z0-9_]|--|-[0-9A-F]{1,6}-)*"
_LOCAL_NAME = re.compile(rf"([A-Z])_({_ESCAPED})(?:-s({_ESCAPED}))?(?:-v({_ESCAPED}))?")
_BASE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://[\w.~%:@!$&'()*+,;=/-]+", re.ASCII)


@dataclass(frozen=True)
class Irdi:
    """An identifier taken apart. `space` is the code space, where one was written."""

    supplier: str
    code: str
    version: str | None = None
    space: str | None = None

    @classmethod
    def parse(cls, text: str) -> "Irdi | None":
        text = text.strip()
        if _URN.match(text):
            text = unquote(_URN.sub("", text))
        elif cdd_page := _CDD_ADDRESS.fullmatch(text):
            text = unquote(cdd_page[1])
        if address := _WEB_ADDRESS.fullmatch(text):
            parts = list(address.groups())
        elif "://" in text:
            return None
        else:
            parts = re.split("#+", unquote(text) if "#" not in text else text)
        if len(parts) not in (2, 3) or not all(parts):
            return None
        supplier, code, space = parts[0], parts[1], None
        if spaced := _SPACED_CODE.fullmatch(code):
            space, code = spaced.groups()
        elif trailing := _SPACE_AFTER_SUPPLIER.fullmatch(supplier):
            supplier, space = trailing.groups()
        return cls(supplier, code, parts[2] if len(parts) == 3 else None, space)

    def __str__(self) -> str:
        code = f"{self.space}-{self.code}" if self.space else self.code
        return "#".join(filter(None, (self.supplier, code, self.version)))

    def iri(self, kind: str | None = None, base: str = DEFAULT_BASE) -> str:
        """The IRI of the concept. `kind`, such as "class", is needed if no code space tells it."""
        letter = _KIND_LETTERS.get(kind) if kind else CODE_SPACES.get(self.space or "")
        if letter is None:
            raise PlibError(f"{self} needs `kind`, which is one of: {', '.join(_KIND_LETTERS)}")
        return Identity.from_irdi(letter, self).iri(checked_base(base))


@dataclass(frozen=True)
class Identity:
    """What identifies a concept, however its IRDI is spelled.

    `scope` keeps apart the concepts of edition 1 that have the same code.
    """

    kind: str
    supplier: str
    code: str = ""
    version: str | None = None
    scope: str | None = None

    @classmethod
    def of(cls, kind: str, supplier: str, code: str = "", version: str | None = None) -> "Identity":
        if version and _DIGITS.fullmatch(version):
            version = version.lstrip("0") or "0"
        return cls(kind, canonical_supplier(supplier), code, version or None)

    @classmethod
    def from_irdi(cls, kind: str, irdi: Irdi) -> "Identity":
        return cls.of(kind, irdi.supplier, irdi.code, irdi.version)

    @classmethod
    def from_iri(cls, iri: str, base: str) -> "Identity | None":
        """The inverse of `iri`. Inner nodes and foreign IRIs give None."""
        if not iri.startswith(base):
            return None
        segment, _, local = iri[len(base) :].partition("/")
        try:
            supplier = re.sub(r"~([0-9A-F]{1,6})~", _from_hex, "" if segment == "~" else segment)
            if local == "supplier":
                return cls(SUPPLIER, supplier)
            if not (match := _LOCAL_NAME.fullmatch(local)):
                return None
            scope, version = (None if part is None else _unescape(part) for part in match.group(3, 4))
            return cls(match[1], supplier, _unescape(match[2]), version, scope)
        except ValueError:  # an escape beyond Unicode
            return None

    def iri(self, base: str) -> str:
        segment = re.sub(r"[^A-Za-z0-9_-]", lambda match: f"~{ord(match[0]):X}~", self.supplier) or "~"
        if self.kind == SUPPLIER:
            return f"{base}{segment}/supplier"
        scope = "" if self.scope is None else f"-s{escape(self.scope)}"
        version = "" if self.version is None else f"-v{escape(self.version)}"
        return f"{base}{segment}/{self.kind}_{escape(self.code)}{scope}{version}"

    def versionless(self) -> "Identity":
        return replace(self, version=None)

    def version_order(self) -> tuple[int, str]:
        """Sorts version 10 after version 9, and any version after none."""
        return len(self.version or ""), self.version or ""


def owner_iri(iri: str) -> str:
    """The IRI of the concept or product of which a node is a part, or else its own."""
    dot = iri.find(".", iri.rfind("/"))
    return iri if dot < 0 else iri[:dot]


def canonical_supplier(code: str) -> str:
    """The one spelling of a supplier code, so that `112/2///61360_4` and `0112-2---61360_4` are equal."""
    code = code.replace("/", "-").rstrip("-")
    return _SHORT_ICD.sub(lambda icd: icd[0].zfill(4), code, count=1) if _SHORT_ICD.match(code) else code


def escape(text: str) -> str:
    """Fit any text into an XML name. The dot is kept for inner nodes and the hyphen for markers."""
    return re.sub(r"[^A-Za-z0-9_]", lambda match: "--" if match[0] == "-" else f"-{ord(match[0]):X}-", text)


def _unescape(text: str) -> str:
    return re.sub(r"--|-([0-9A-F]+)-", lambda match: _from_hex(match) if match[1] else "-", text)


def _from_hex(match: re.Match[str]) -> str:
    return chr(int(match[1], 16))


def checked_base(base: str) -> str:
    """The base IRI with a final slash. Raises PlibError if it is no usable address."""
    if not _BASE.fullmatch(base) or re.search(r"%(?![0-9A-Fa-f]{2})", base):
        raise PlibError(
            f"the base {base!r} is not usable: give an address like https://example.com/dictionary/"
        )
    return base if base.endswith("/") else base + "/"
