"""Results for what the graph cannot show, since it never got there: lost values, ids and products."""

from collections.abc import Iterable, Iterator

from plib_rdf.graph.terms import SHAPES
from plib_rdf.model.accounts import Account, Remark
from plib_rdf.readers.tables import column_letters
from plib_rdf.support.text import counted, first_few
from plib_rdf.validation import Result
from plib_rdf.validation.rule_list import product_rules

_COUNTED_AS = {"product.unread": "cell", "product.id_missing": "product", "product.other_release": "product"}


def cell_name(line: int, column: int) -> str:
    return f"{column_letters(column)}{line}"


def remark_results(accounts: Iterable[Account], base: str) -> Iterator[Result]:
    """One result for each cause in each file, but only one in all for a property."""
    told: set[str] = set()
    for account in accounts:
        for remark in account.remarks.values():
            if remark.property is None or remark.property not in told:
                yield _result(remark, account.file, base)
            if remark.property:
                told.add(remark.property)
        if account.lacks_products:
            yield _without_products(account, base)


def _result(remark: Remark, file: str, base: str) -> Result:
    places = sorted(remark.places, key=lambda place: (place[0] or 0, place[1] or 0))
    cells = tuple((line, column) for line, column in places if line is not None and column is not None)
    message = remark.text if remark.text.endswith("?") else f"{remark.text}."
    if remark.rule == "product.unread" and cells:
        names = first_few([cell_name(*cell) for cell in cells])
        message += f" See {names if len(cells) == remark.count else counted(remark.count, 'cell')}."
    elif remark.count > 1:
        message += f" This concerns {counted(remark.count, _COUNTED_AS.get(remark.rule, 'value'))}."
    return Result(
        remark.rule,
        product_rules()[remark.rule].severity,
        base,
        None,
        None,
        None,
        message,
        file,
        places[0][0] if places else None,
        remark.property,
        cell=cell_name(*cells[0]) if cells else None,
        _cells=cells,
        _shacl=_shacl_fields(remark.rule, base),
    )


def _without_products(account: Account, base: str) -> Result:
    rule, message = "product.none", "No product was read from it."
    if left := [*account.skipped, *account.unmapped]:
        message += f" It has: {first_few(left)}."
    severity = product_rules()[rule].severity
    return Result(
        rule, severity, base, None, None, None, message, account.file, None, _shacl=_shacl_fields(rule, base)
    )


def _shacl_fields(rule: str, base: str) -> tuple[tuple[str, str], ...]:
    return ("focusNode", f"<{base}>"), ("sourceShape", f"<{SHAPES}{rule}>")
