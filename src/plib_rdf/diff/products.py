"""The products that conform to one release and not to the next."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.work import CheckOptions
from plib_rdf.errors import InputError
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.accounts import Account
from plib_rdf.model.etim import ETIM
from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.model.products import Catalogue, Citation, Given, Members, Product, Text, Written, texts_in
from plib_rdf.model.quantities import is_no_value, written_unit
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input, SortedInputs
from plib_rdf.validation import Result
from plib_rdf.validation.results import result_order


def newly_failing(
    old: Index, new: Index, inputs: "list[Input]", options: ReadOptions
) -> tuple[list[Result], list[str]]:
    """Returns the violations of the products that fail only under the new release, and the notices."""
    notices: list[str] = []
    catalogues = SortedInputs(inputs, options, notices).catalogues(old)
    if not catalogues:
        raise InputError(str(inputs[0]), "no products were found in it")
    carried = [
        replace(catalogue, read=partial(_Carrier(old, new).products, catalogue)) for catalogue in catalogues
    ]
    named = [replace(catalogue, read=partial(_named, catalogue)) for catalogue in catalogues]
    earlier = Catalogues(old, named, reads_files=False)
    before, usage = earlier.check(CheckOptions())
    after, _ = Catalogues(new, carried, reads_files=False).check(CheckOptions())
    failed = {(result.file, result.code) for result in before if result.severity == "violation"}
    notices += [notice for account in earlier.accounts().values() for notice in account.notices()]
    notices += [f"with the old release: {result.message}" for result in usage.unchecked(old, None)]
    found = (
        result
        for result in after
        if result.severity == "violation" and (result.file, result.code) not in failed
    )
    return sorted(
        found, key=lambda result: (result.file or "", result.line or 0, result_order(result))
    ), notices


def _named(catalogue: Catalogue, account: Account) -> Iterator[Product]:
    for number, product in enumerate(catalogue.read(account), 1):
        yield product if product.id else replace(product, id=f"product {number}")


def _has_bare_number(given: Given) -> bool:
    texts = (text for text in texts_in(given.value) if text.text and not is_no_value(text.text))
    return any(not (text.unit or written_unit(text.text)) for text in texts)


class _Carrier:
    """Carries products to the new release: cited versions and names become supplier and code, which last."""

    def __init__(self, old: Index, new: Index) -> None:
        self._old, self._new = old, new
        self._cited, self._unit_change = cache(self._lasting), cache(self._other_unit)

    def products(self, catalogue: Catalogue, account: Account) -> Iterator[Product]:
        return map(self._product, _named(catalogue, account))

    def _lasting(self, kind: str, cited: Citation, classes: tuple[Citation, ...] = ()) -> Citation:
        holders = tuple(node for each in classes for node in self._old.find("C", each))
        found = self._old.find(kind, cited, holders)
        if len(found) == 1:
            # In the new release the class picks the unit of an ETIM feature anew.
            found = self._old.graph.nodes(found[0], "ofFeature") or found
        identity = Identity.from_iri(found[0].value, self._old.graph.base) if len(found) == 1 else None
        if identity and identity.supplier == ETIM and kind == "P":
            return identity.code
        return Irdi(identity.supplier, identity.code) if identity else cited

    def _product(self, product: Product) -> Product:
        classes = [self._cited("C", cited) for cited in product.classes]
        gone = [
            f"its class {cited.code} is not in the new release"
            for cited in classes
            if isinstance(cited, Irdi)
            and self._is_described(self._old, cited)
            and not self._is_described(self._new, cited)
        ]
        values = [self._given(given, tuple(product.classes)) for given in product.values]
        bare = (given.property for given in values if given.property and _has_bare_number(given))
        changes = (self._unit_change(cited, tuple(classes)) for cited in bare)
        faults = product.faults + gone + [change for change in changes if change]
        return replace(product, classes=classes, values=values, faults=faults)

    def _other_unit(self, cited: Citation, classes: tuple[Citation, ...]) -> str | None:
        """Why a number without a unit would mean something else, if an ETIM class has changed its unit."""
        properties = []
        for index in (self._old, self._new):
            holders = tuple(node for each in classes for node in index.find("C", each))
            applicable = index.applicable(holders)
            found = [node for node in index.find("P", cited, holders) if node in applicable]
            if len(found) != 1 or not index.etim.defines(found[0]):
                return None
            properties.append(found[0])
        was, now = self._old.types.of(properties[0]).innermost, self._new.types.of(properties[1]).innermost
        if was.unit is None or properties[0] == properties[1]:
            return None
        fit = self._new.units.fit(was.unit.text, now)
        if fit.fits and fit.conversion is None:
            return None
        unit = f"is in {now.unit.text}" if now.unit else "has no unit"
        return f"{cited} is given in {was.unit.text}, but {unit} in the new release"

    @staticmethod
    def _is_described(index: Index, cited: Irdi) -> bool:
        return any(index.graph.is_a(each, "Class") for each in index.find("C", cited))

    def _given(self, given: Given, classes: tuple[Citation, ...]) -> Given:
        return replace(
            given,
            property=given.property and self._cited("P", given.property, classes),
            value=self._value(given.value),
            conditions=tuple(self._given(each, classes) for each in given.conditions),
        )

    def _value(self, value: Written) -> Written:
        if isinstance(value, Product):
            return self._product(value)
        if isinstance(value, Members):
            return replace(value, values=[each and self._value(each) for each in value.values])
        if isinstance(value, Text) and value.term and isinstance(term := self._cited("V", value.term), Irdi):
            return replace(value, term=f"{term.supplier}#{term.code}")
        return value
