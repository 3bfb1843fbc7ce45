"""What a reader of product data hands on. Values stay text, since only the dictionary knows their types."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, TypeAlias

from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.numbers import POINT, NumberStyle
from plib_rdf.model.quantities import written_unit
from plib_rdf.model.submodels import Element

LEVELS = ("min", "nom", "typ", "max")
MAX_NESTING = 50

# An IRDI in any spelling, a code or a name.
Citation: TypeAlias = str | Irdi
Declared: TypeAlias = Literal["integer", "real", "boolean", "string", "uri", "date", "time", "dateTime"]
FactKind: TypeAlias = Literal[
    "manufacturerName", "manufacturerId", "manufacturerNumber", "gtin",
    "classifiedAs", "featureSystem", "featureGroupName", "globalAssetId",
]  # fmt: skip
# What a format says of a product or block without any dictionary, with the text and its language.
Fact: TypeAlias = tuple[FactKind, str, str | None]
# The type of an id of a party, which is empty if none is stated, and the id.
PartyId: TypeAlias = tuple[str, str]
# The type of the qualifier that tells whether several values are a `range`, a `set` or a `choice`.
VALUE_TYPE = "value type"

# It is asked for with every number, and there are only a few.
_number_style = cache(NumberStyle)


@dataclass(frozen=True, slots=True)
class Notation:
    """The conventions by which a format or file writes its values."""

    # Whether a value of another declared type than its property's is a fault.
    is_typed: bool = False
    # None if the file does not show which decimal mark it uses.
    decimal_mark: str | None = "."
    # A table names concepts as people do, and may hold a list in one cell.
    is_table: bool = False
    has_unit_codes: bool = False
    # Whether the user has named the decimal mark.
    is_mark_stated: bool = False
    # Whether a file that shows no decimal mark may well use commas, as one with semicolons does.
    may_use_commas: bool = False
    # The language of the names and wordings that state none.
    language: str | None = None

    def number_style(self, is_whole: bool) -> NumberStyle:
        """Unless the file shows its mark, `4.000` is in doubt for a whole number: few write 4 that way."""
        if self.decimal_mark is None and not (self.may_use_commas or is_whole):
            return POINT
        return _number_style(self.decimal_mark, self.is_mark_stated)


@dataclass(slots=True)
class Text:
    text: str
    declared: Declared | None = None
    language: str | None = None
    unit: str | None = None
    # The identifier of a coded value. The text is then its code or name, or empty.
    term: str | None = None
    # A number that a spreadsheet stores has a decimal point, and no spelling to judge.
    is_stored_number: bool = False
    # How a spreadsheet displays that number, such as `0042`, for a property that takes a text.
    shown: str | None = None
    # The column of a table in which it stands, counted from 0.
    column: int | None = None
    # Why it must not be taken for a number, though it may look like one.
    doubt: str | None = None
    # Another name of the same unit, for when `unit` is an identifier that is not loaded.
    fallback_unit: str | None = None
    # The unit that the file's own description of the property has. It counts if the value states none.
    described_unit: str | None = None
    # The code that the file itself gives to `term`.
    term_code: str | None = None

    def take_template_unit(self, unit: str | None, doubt: str | None) -> None:
        """A text that has its unit in it is not in doubt, whatever the templates say."""
        self.unit = unit
        if doubt and not written_unit(self.text):
            self.doubt = doubt


@dataclass(slots=True)
class Levels:
    numbers: dict[str, "Written"]


@dataclass(slots=True)
class Members:
    """Several values in their order. None is an empty place."""

    values: list["Written | None"]
    is_collection: bool = False
    # If the value is an instance of a STEP entity, these are that entity and its supertypes.
    entities: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Link:
    """A reference to another product."""

    id: str
    issuer: str | None = None


@dataclass(slots=True)
class Given:
    """The value of one property. A block that stands for an aspect of its holder has no property."""

    property: Citation | None
    value: "Written"
    line: int
    name: str | None = None
    conditions: tuple["Given", ...] = ()
    qualifiers: tuple[tuple[str, str], ...] = ()
    # Remarks on the value, each with its language.
    details: tuple[tuple[str, str | None], ...] = ()
    # Further names of the property, for when `property` names none that is loaded.
    other_names: tuple[str, ...] = ()
    # In an update, the name of the feature system and then those of the groups. They lead to the unit that
    # the catalogue gives the property.
    template_scope: tuple[str, ...] = ()
    # The ids that an AAS element has beside that of its property.
    supplemental_ids: tuple[str, ...] = ()
    # The id of the members of an AAS list, if that is not the id of the list.
    member_id: str | None = None
    # Set if the value is a dash that surely means none: the reason, such as UN, or "" if none is given.
    no_value_reason: str | None = None


@dataclass(slots=True)
class Product:
    """A product, or a block of values within one."""

    line: int
    classes: list[Citation] = field(default_factory=list)
    values: list[Given] = field(default_factory=list)
    id: str | None = None
    # The organisation that issued the id, where the format says so.
    issuer: str | None = None
    names: list[tuple[str, str | None]] = field(default_factory=list)
    classifications: list[str] = field(default_factory=list)
    # Why the product could not be read whole.
    faults: list[str] = field(default_factory=list)
    # The columns of a table that hold its id and its class.
    id_column: int | None = None
    class_column: int | None = None
    facts: list[Fact] = field(default_factory=list)
    # The id under which the file lists this product together with its other variants.
    variant_of: str | None = None
    # What it does to earlier products with its id. Of several variants, only the first has this.
    change: Literal["update", "delete"] | None = None
    # The elements of a submodel, for its template to judge.
    outline: Element | None = None
    # The classes that Technical Data gives the product, on the product and on each section of its values.
    product_class_ids: tuple[str, ...] = ()


Written: TypeAlias = Text | Levels | Members | Product | Link


@dataclass(frozen=True)
class Transaction:
    """The place of a file in a series of one whole catalogue and its updates."""

    kind: Literal["whole", "products", "prices"] = "whole"
    catalogue_id: str | None = None
    version: str | None = None
    # How many updates of this version went before it.
    number: int | None = None
    generated: str | None = None
    # Its place in the order in which the updates were given, or loaded into a store.
    arrival: int = 0
    # Whether release 0.1.0 stored it, which kept neither variants nor the supplier of each product.
    is_from_first_release: bool = False


@dataclass(frozen=True)
class Catalogue:
    """A file of products. `read` goes through it anew each time, so a large one is never held whole."""

    file: str
    format: str
    notation: Notation
    read: Callable[[Account], Iterator[Product]]
    # The name of its sheet, if it is in a workbook.
    sheet: str | None = field(default=None, kw_only=True)
    # In bytes, if it is a file of a kind that can be read in parts.
    file_size: int = field(default=0, kw_only=True, compare=False)
    # None if its format knows no updates.
    transaction: Transaction | None = field(default=None, kw_only=True)
    # Its own systems, and the ids of each party by its name as an issuer. Both hold for its updates too.
    systems: tuple[FeatureSystem, ...] = field(default=(), kw_only=True, compare=False)
    parties: dict[str, list[PartyId]] = field(default_factory=dict, kw_only=True, compare=False)


def is_same_party_id(first: PartyId, second: PartyId) -> bool:
    """An id without a type may be of any."""
    return first[1] == second[1] and (first[0] == second[0] or not first[0] or not second[0])


def level_named(word: str) -> str | None:
    """The level that a word names, such as `min` for `MIN`, `min.` and `Minimum`."""
    word = word.strip().lower().removesuffix(".")
    names = (*LEVELS, "minimum", "nominal", "typical", "maximum")
    return word[:3] if word in names else None


def texts_in(written: Written | None) -> Iterator[Text]:
    """The texts that a value is made of, but not those within a block."""
    if isinstance(written, Text):
        yield written
    elif isinstance(written, Levels):
        for number in written.numbers.values():
            yield from texts_in(number)
    elif isinstance(written, Members):
        for member in written.values:
            yield from texts_in(member)


def first_column(written: Written) -> int | None:
    if isinstance(written, Product):
        return first_column(written.values[0].value) if written.values else None
    return next((text.column for text in texts_in(written)), None)
