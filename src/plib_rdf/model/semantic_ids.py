"""What an id of the Asset Administration Shell means. Any text may be one, and many are IRDI paths."""

import re
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import unquote

from plib_rdf.model.identifiers import CODE_SPACES, Identity, Irdi, canonical_supplier

# Stands for the issuer of every id that is no IRDI.
FREE_SUPPLIER = "aas"

# Submodels of one template repeat the same ids.
_CACHED_IDS = 2**14
_KINDS = "CPUV"
_UNITS_OF_IEC = "0112-2---62720"
_REGISTERED_SUPPLIER = re.compile(r"[0-9]{1,4}[-/]\S+")
_PREFIX = re.compile(r"urn:irdi:|https?://[^#]*?/(?=[0-9]{4}-[0-9]+[-#][0-9]{2}-)", re.IGNORECASE)
_STEP_IN_AN_ADDRESS = re.compile(r"([0-9]{4}-[0-9]+)-([0-9]{2}-\w+)-([0-9]+)")
# A step may end in the number of a repeated block, such as `*01` or `~0`.
_STEP = re.compile(r"(?:urn:irdi:)?([^#]+#[^#]+#[0-9]+)(?:[~*][0-9]+)*(?:/|\Z)")
_VERSION_IN_A_FREE_ID = re.compile(r"(?:/[0-9]+)+(?=/|\Z)|:[0-9]+(?:\.[0-9]+)+(?=#)")


@dataclass(frozen=True, slots=True)
class Meaning:
    """Two ids that are spelt differently and mean the same have the same `key`."""

    # Of a path this is the last property. The steps before it are only its context.
    concept: Irdi
    # The class of the block, if the id ends in one.
    block_class: Irdi | None
    key: str
    concept_key: str
    # The key without versions.
    family: str


def irdi_of(id: str) -> Irdi | None:
    """The id as an IRDI, if it is exactly one.

    This is stricter than `Irdi.parse`: `example.com/terms#size` and `0173-1#02-AAO677#002*01` are no IRDIs.
    """
    irdi = Irdi.parse(id)
    if irdi is None or not _REGISTERED_SUPPLIER.fullmatch(irdi.supplier):
        return None
    return irdi if re.fullmatch(r"[\w.-]+#[0-9]*", f"{irdi.code}#{irdi.version or ''}", re.ASCII) else None


def spelt_kind(id: str) -> str | None:
    """The kind of concept (C, P, U or V) that the spelling of the id shows, if it shows one."""
    irdi = irdi_of(id)
    return kind_of(irdi) if irdi else None


def kind_of(irdi: Irdi) -> str | None:
    if canonical_supplier(irdi.supplier) == _UNITS_OF_IEC and re.fullmatch(r"U[A-Z]{2}[0-9]{3}", irdi.code):
        return "U"
    kind = CODE_SPACES.get(irdi.space or "")
    return kind if kind and kind in _KINDS else None


@lru_cache(maxsize=_CACHED_IDS)
def path_steps(id: str) -> tuple[Irdi, ...]:
    """The IRDIs of a path in their order, the one IRDI that the id is, or nothing."""
    text = "".join(id.split())
    if "#" not in text or text.lower().startswith("urn:irdi:"):
        text = unquote(text)
    if prefix := _PREFIX.match(text):
        text = _STEP_IN_AN_ADDRESS.sub(r"\1#\2#\3", text[prefix.end() :])
    steps: list[Irdi] = []
    position = 0
    while (step := _STEP.match(text, position)) and (irdi := irdi_of(step[1])):
        steps.append(irdi)
        position = step.end()
    if steps and position == len(text):
        return tuple(steps)
    single = irdi_of(id)
    return (single,) if single else ()


@lru_cache(maxsize=_CACHED_IDS)
def meaning_of(id: str, is_block: bool = False) -> Meaning:
    """IEC CDD has no code spaces, so only `is_block` tells that its path ends in a class."""
    steps = path_steps(id)
    if not steps:
        key = "".join(id.split()).rstrip("/")
        return Meaning(Irdi(FREE_SUPPLIER, id), None, key, key, _VERSION_IN_A_FREE_ID.sub("", key))
    last = steps[-1]
    ends_in_class = kind_of(last) == "C" or (is_block and len(steps) > 1 and last.space is None)
    before_class = steps[:-1] if ends_in_class else steps
    concept = next((step for step in reversed(before_class) if kind_of(step) != "C"), last)
    return Meaning(
        concept,
        last if ends_in_class else None,
        "/".join(map(_key, steps)),
        _key(concept),
        _key(concept).rpartition("#")[0],
    )


def _key(irdi: Irdi) -> str:
    identity = Identity.from_irdi("", irdi)
    return f"{identity.supplier}#{irdi.space or ''}-{identity.code}#{identity.version or ''}"


def concept_identity(meaning: Meaning) -> Identity:
    return Identity.from_irdi(kind_of(meaning.concept) or "P", meaning.concept)


def spelling(irdi: Irdi) -> str:
    """The id as people write it."""
    if irdi.supplier == FREE_SUPPLIER:
        return irdi.code
    code = f"{irdi.space}-{irdi.code}" if irdi.space else irdi.code
    return "#".join(filter(None, (irdi.supplier, code, irdi.version)))
