"""The commands that answer questions."""

import os
from pathlib import Path
from typing import Annotated

import typer

from plib_rdf.cli import options
from plib_rdf.cli.options import RowFormat
from plib_rdf.cli.reading import read
from plib_rdf.errors import PlibError
from plib_rdf.support.text import counted


def query(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE.rq", help="A stored query, or your own.")
    ] = None,
    inputs: options.Inputs = None,
    class_: Annotated[list[str] | None, typer.Option("--class", metavar="ID", help="Binds ?class.")] = None,
    property: Annotated[list[str] | None, typer.Option(metavar="ID", help="Binds ?property.")] = None,
    product: Annotated[list[str] | None, typer.Option(metavar="ID", help="Binds ?product.")] = None,
    template: Annotated[list[str] | None, typer.Option(metavar="ID", help="Binds ?template.")] = None,
    text: Annotated[list[str] | None, typer.Option(metavar="T", help="Binds ?text.")] = None,
    min: Annotated[
        list[str] | None, typer.Option(metavar="N", help="Binds ?min: 1e-6, or 1 µF with --property.")
    ] = None,
    max: Annotated[list[str] | None, typer.Option(metavar="N", help="Binds ?max, in the same way.")] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CONDITION", help='Narrows the query products, as in "capacitance >= 1 µF". Repeatable.'
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.xlsx", help="Write the rows as a workbook.")
    ] = None,
    lang: options.Lang = "en",
    format: Annotated[RowFormat, typer.Option(help="json is the SPARQL 1.1 results format.")] = "table",
    list_: Annotated[bool, typer.Option("--list", help="Name the stored queries.")] = False,
    store: options.Store = None,
    timeout: options.Timeout = 300,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
) -> None:
    """Run a stored SPARQL query, or your own.

    An ID is an IRDI in any spelling, a bare code, an IRI, a name, an ECLASS number or a symbol.
    """
    from plib_rdf import stored_queries
    from plib_rdf.api.arguments import query_text
    from plib_rdf.cli import tables, terminal

    if list_:
        tables.print_stored_queries(stored_queries().values())
        return
    if name is None or not (inputs or store or os.environ.get(options.DEFAULT_STORE)):
        raise PlibError(
            "give a query and at least one input or a --store, or --list to see the stored queries"
        )
    given = {
        "class": class_,
        "property": property,
        "product": product,
        "template": template,
        "text": text,
        "min": min,
        "max": max,
    }
    arguments = {name: _only(name, values) for name, values in given.items()}
    query_text(name, {**arguments, "where": where or None})
    if output and output.suffix.lower() != ".xlsx":
        raise PlibError(
            f"{output}: -o writes an .xlsx file; for CSV, give --format csv and redirect the output"
        )
    dictionary = read(inputs, store, timeout, base, reasoner, derive, decimal=decimal, encoding=encoding)
    result = dictionary.query(name, class_=arguments.pop("class"), where=where or (), lang=lang, **arguments)
    terminal.print_account(dictionary)
    if output:
        result.write(output)
        terminal.notice(f"Wrote {counted(len(result), 'row')} to {output}")
    elif where and format == "table":
        tables.print_products(result)
    else:
        tables.print_result(result, format, hide_iris=name in stored_queries())


def _only(option: str, values: list[str] | None) -> str | None:
    if values and len(set(values)) > 1:
        raise PlibError(
            f"--{option} is given more than once, but a query takes one. For several conditions on "
            "products, write "
            'query products --class C --where "capacitance >= 1 µF" --where "rated voltage >= 50 V"'
        )
    return values[0] if values else None


def show(
    id: Annotated[
        str,
        typer.Argument(
            metavar="ID", help="An IRDI in any spelling, a code, an IRI, a name, a number or a symbol."
        ),
    ],
    inputs: options.Inputs = None,
    lang: options.Lang = "en",
    store: options.Store = None,
    timeout: options.Timeout = 300,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
) -> None:
    """Show one class, property, value list, unit or other element, for reading."""
    from plib_rdf.cli import tables, terminal

    dictionary = read(inputs, store, timeout, base, reasoner, decimal=decimal, encoding=encoding)
    description = dictionary.describe(id, lang=lang)
    terminal.print_account(dictionary)
    tables.print_description(description)
