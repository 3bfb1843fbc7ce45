"""BMEcat 2005 and 1.2, product by product."""

from collections.abc import Iterator
from functools import partial

from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import (
    MAX_NESTING,
    Catalogue,
    Given,
    Members,
    Notation,
    Product,
    Text,
    Written,
)
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.xml import Element, line_of, local, pieces

_CONTAINERS = ("BMECAT", "T_NEW_CATALOG", "T_UPDATE_PRODUCTS", "T_UPDATE_PRICES")
_FEATURE_PARTS = frozenset(
    "FTEMPLATE FT_IDREF FNAME FDESCR FVALUE VALUE_IDREF FVALUE_DETAILS FUNIT FID FPARENT_ID FORDER".split()
)


def is_bmecat(root_tag: str) -> bool:
    return root_tag.rpartition("}")[2] == "BMECAT"


def bmecat_catalogue(file: InputFile) -> Catalogue:
    return Catalogue(file.name, "BMEcat", Notation(has_unit_codes=True), partial(_products, file))


def _products(file: InputFile, account: Account) -> Iterator[Product]:
    issuer = None
    for piece in pieces(file, lambda element, _: local(element) not in _CONTAINERS, account.notice):
        name = local(piece)
        if name == "HEADER":
            issuer = _text(piece, "SUPPLIER/SUPPLIER_ID", "SUPPLIER_IDREF", "SUPPLIER/SUPPLIER_NAME")
        elif name not in ("PRODUCT", "ARTICLE"):
            account.unmapped[name] += 1
        elif piece.get("mode") == "delete":
            account.skipped["deleted product"] += 1
        else:
            yield _product(piece, issuer, account)


def _text(element: Element, *paths: str) -> str | None:
    found = (element.findtext("{*}" + path.replace("/", "/{*}"), "").strip() for path in paths)
    return next(filter(None, found), None)


def _language(element: Element) -> str | None:
    written = element.get("lang", "").strip()
    return language_tag(written)[0] if written else None


def _product(element: Element, issuer: str | None, account: Account) -> Product:
    id = _text(element, "SUPPLIER_PID", "SUPPLIER_AID")
    product = Product(line_of(element), id=id, issuer=issuer)
    systems = []
    for child in element:
        name = local(child).replace("ARTICLE", "PRODUCT")
        if name == "PRODUCT_FEATURES":
            systems.append(child)
        elif name == "PRODUCT_DETAILS":
            for detail in child:
                if local(detail) == "DESCRIPTION_SHORT" and (text := (detail.text or "").strip()):
                    product.names.append((text, _language(detail)))
                else:
                    account.unmapped[local(detail)] += 1
        elif name not in ("SUPPLIER_PID", "SUPPLIER_AID"):
            account.unmapped[local(child)] += 1
    # ECLASS describes the product itself. ETIM and the supplier's own features become blocks beside it.
    systems.sort(
        key=lambda each: not (_text(each, "REFERENCE_FEATURE_SYSTEM_NAME") or "").upper().startswith("ECL")
    )
    for number, system in enumerate(systems):
        if number == 0:
            _fill(product, system, product, account)
        else:
            block = Product(line_of(system))
            _fill(block, system, product, account)
            product.values.append(Given(None, block, block.line))
    return product


def _fill(holder: Product, group: Element, product: Product, account: Account) -> None:
    first, second = _text(group, "REFERENCE_FEATURE_GROUP_ID"), _text(group, "REFERENCE_FEATURE_GROUP_ID2")
    cited = second if second and Irdi.parse(second) else first
    if cited:
        holder.classes.append(cited)
    if first and (system := _text(group, "REFERENCE_FEATURE_SYSTEM_NAME")):
        holder.classifications.append(f"{system} {first}")
    _nest(holder, group.findall("{*}FEATURE"), product, account)
    for inner in group.findall("{*}FEATURE_GROUP"):
        aspect = Product(line_of(inner))
        _fill(aspect, inner, product, account)
        holder.values.append(Given(None, aspect, aspect.line))


def _nest(holder: Product, features: list[Element], product: Product, account: Account) -> None:
    """Add each feature to the block whose FID is its FPARENT_ID.

    Of several blocks with that FID, this is the latest before the feature, or else the first.
    """
    givens = [(feature, given) for feature in features if (given := _given(feature, account))]
    blocks = {
        _text(feature, "FID"): given.value
        for feature, given in reversed(givens)
        if isinstance(given.value, Product)
    }
    above: dict[int, Product] = {}
    for feature, given in givens:
        parent_id = _text(feature, "FPARENT_ID") or "-1"
        parent = holder if parent_id == "-1" else blocks.get(parent_id)
        if parent is None or _is_within(parent, given.value, above):
            product.faults.append(
                f"the feature on line {given.line} has the FPARENT_ID {parent_id}, which is no block "
                "that can hold it"
            )
            parent = holder
        parent.values.append(given)
        if isinstance(given.value, Product):
            above[id(given.value)], blocks[_text(feature, "FID")] = parent, given.value


def _is_within(block: Product | None, outer: Written, above: dict[int, Product]) -> bool:
    """Whether `block` is `outer` or lies within it, or is nested too deeply to hold more."""
    for _ in range(MAX_NESTING // 2):
        if block is None or block is outer:
            return block is outer
        block = above.get(id(block))
    return True


def _given(feature: Element, account: Account) -> Given | None:
    account.unmapped.update(f"FEATURE/{name}" for name in map(local, feature) if name not in _FEATURE_PARTS)
    property, line = _text(feature, "FTEMPLATE/FT_ID", "FT_IDREF", "FNAME"), line_of(feature)
    values = list(_values(feature))
    if not property or not values:
        account.skipped["feature without value" if property else "feature without identifier"] += 1
        if values:
            account.unchecked += 1
        return None
    name = _text(feature, "FTEMPLATE/FT_NAME", "FDESCR", "FNAME")
    return Given(property, values[0] if len(values) == 1 else Members([*values]), line, name)


def _values(feature: Element) -> Iterator[Written]:
    unit, details = _text(feature, "FUNIT", "FTEMPLATE/FT_UNIT"), feature.findall("{*}FVALUE_DETAILS")
    elements = [each for each in feature if local(each) in ("FVALUE", "VALUE_IDREF")]
    for number, element in enumerate(elements):
        if not (text := (element.text or "").strip()):
            continue
        irdi = Irdi.parse(text) if "#" in text else None
        space, is_reference = irdi and irdi.space, local(element) == "VALUE_IDREF"
        if is_reference and space == "01":
            yield Product(line_of(feature), [text])
        elif is_reference or space == "07":
            name = (details[number].text or "").strip() if len(details) == len(elements) else ""
            yield Text(name, term=text)
        else:
            yield Text(text, language=_language(element), unit=unit)
