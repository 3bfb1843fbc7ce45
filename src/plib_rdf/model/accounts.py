"""What became of the product data of one file: its counts, its notices, and what was not read."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from plib_rdf.errors import place

RemarkRule: TypeAlias = Literal[
    "product.left_out",
    "product.unread",
    "product.id_missing",
    "product.temperature_offset",
    "product.described_as_value",
    "product.other_release",
]
# A line, and the column of a table where there is one.
CellPlace: TypeAlias = tuple[int | None, int | None]

_MOST_NOTICES = 10
MOST_PLACES = 10_000


@dataclass
class Remark:
    """One cause for which values were lost or may be misread. It becomes one result of the report."""

    rule: RemarkRule
    text: str
    count: int = 0
    places: list[CellPlace] = field(default_factory=list)
    # The IRI of the property that it is about, if there is one.
    property: str | None = None


@dataclass
class Account:
    """The counts and notices from reading one file's product data."""

    file: str
    products: int = 0
    values: int = 0
    # The features of ETIM that are answered with a dash.
    without_value: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    unmapped: Counter[str] = field(default_factory=Counter)
    # The values that can be held against a loaded property, and those that cannot or were not read.
    checked: int = 0
    unchecked: int = 0
    remarks: dict[str, Remark] = field(default_factory=dict)
    # Whether it is right for the file to give no product, as for a price update or a list of deletions.
    may_be_empty: bool = False
    _notices: dict[str, int | None] = field(default_factory=dict)
    _unlisted: int = 0

    @property
    def lacks_products(self) -> bool:
        return not (self.products or self.may_be_empty)

    def notice(self, line: int | None, text: str) -> None:
        """The earliest lines are kept, so the order in which the products were worked on does not count."""
        if text in self._notices and (self._notices[text] or 0) <= (line or 0):
            return
        self._notices[text] = line
        if len(self._notices) > _MOST_NOTICES:
            del self._notices[max(self._notices, key=lambda known: (self._notices[known] or 0, known))]
            self._unlisted += 1

    def notices(self) -> list[str]:
        in_order = sorted(self._notices.items(), key=lambda notice: (notice[1] or 0, notice[0]))
        listed = [f"{place(self.file, line)}: {text}" for text, line in in_order]
        if self._unlisted:
            listed.append(f"{self.file}: there are more notices like these")
        return listed

    def remark(self, rule: RemarkRule, text: str, at: CellPlace, property: str | None = None) -> None:
        self.add_remark(Remark(rule, text, 1, [at], property))

    def add_remark(self, new: Remark) -> None:
        known = self.remarks.get(new.text)
        if known is None:
            known = self.remarks[new.text] = Remark(new.rule, new.text, property=new.property)
        known.count += new.count
        known.places += new.places[: MOST_PLACES - len(known.places)]

    def leave_out(self, name: str, cause: str, at: CellPlace, count: int = 1) -> None:
        """Count values that are not stored. `name` is their column or property, as the file has it."""
        self.unmapped[name] += count
        self.unchecked += count
        text = f"The values of {name!r} were left out, since {cause}"
        self.add_remark(Remark("product.left_out", text, count, [at]))

    def pass_over(self, name: str, line: int, bears_on_product: bool) -> None:
        """Name a part that is not mapped. If it bears on a value, unit, class or identity, report it too."""
        self.unmapped[name] += 1
        if bears_on_product:
            text = f"{name} was not read, though it bears on a product's values, class or identity"
            self.remark("product.left_out", text, (line, None))

    def add(self, other: "Account") -> None:
        self._add_counts(other, 1)
        self.may_be_empty |= other.may_be_empty
        for remark in other.remarks.values():
            self.add_remark(remark)
        self._unlisted += other._unlisted
        for text, line in other._notices.items():
            self.notice(line, text)

    def add_times(self, sample: "Account", times: int, lines: list[int]) -> None:
        """Add what one product or value adds, for so many like it. `lines` has the first of their lines."""
        self._add_counts(sample, times)
        for remark in sample.remarks.values():
            places = [(line, column) for line in lines for _, column in remark.places]
            self.add_remark(replace(remark, count=remark.count * times, places=[*places]))
        for text in sample._notices:
            self.notice(lines[0], text)

    def without(self, other: "Account") -> "Account":
        """What this account has beyond another, of which it has everything."""
        rest = Account(self.file)
        rest._add_counts(self, 1)
        rest._add_counts(other, -1)
        rest.remarks = {text: remark for text, remark in self.remarks.items() if text not in other.remarks}
        rest._notices = {text: line for text, line in self._notices.items() if text not in other._notices}
        return rest

    @property
    def has_places(self) -> bool:
        return bool(self.remarks or self._notices)

    def is_about_line(self, line: int) -> bool:
        places = (place for remark in self.remarks.values() for place, _ in remark.places)
        return {*places, *self._notices.values()} <= {line}

    def _add_counts(self, other: "Account", times: int) -> None:
        self.products += other.products * times
        self.values += other.values * times
        self.without_value += other.without_value * times
        self.checked += other.checked * times
        self.unchecked += other.unchecked * times
        for own, more in ((self.skipped, other.skipped), (self.unmapped, other.unmapped)):
            for name, count in more.items():
                own[name] += count * times
                if not own[name]:
                    del own[name]
