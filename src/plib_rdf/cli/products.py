"""The commands for those who describe products."""

import re
from pathlib import Path
from typing import Annotated

import typer

from plib_rdf.cli import options
from plib_rdf.cli.reading import read
from plib_rdf.support.output import check_replaceable, write_files


def shapes(
    inputs: options.Inputs = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the Turtle here.")
    ] = None,
    class_: Annotated[
        str | None, typer.Option("--class", metavar="ID", help="Only those for the products of this class.")
    ] = None,
    store: options.Store = None,
    timeout: options.Timeout = 300,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
) -> None:
    """Write SHACL with which any engine can check the products of a dictionary."""
    from plib_rdf.cli import terminal

    if output:
        check_replaceable(output)
    dictionary = read(
        inputs, store, timeout, base, "sparql", output=output, decimal=decimal, encoding=encoding
    )
    turtle = dictionary.product_shapes(class_)
    terminal.print_account(dictionary)
    if output:
        write_files({output: turtle.encode()})
        terminal.notice(f"Wrote {output}")
    else:
        print(turtle, end="")


def template(
    inputs: options.Inputs = None,
    *,
    class_: Annotated[str, typer.Option("--class", metavar="ID", help="The class of the products.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="By default CODE.xlsx, after the class."),
    ] = None,
    lang: options.Lang = "en",
    store: options.Store = None,
    timeout: options.Timeout = 300,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
) -> None:
    """Write an xlsx entry sheet for the products of one class. Filled in, it is an input."""
    from plib_rdf.cli import terminal

    dictionary = read(
        inputs, store, timeout, base, "sparql", output=output, decimal=decimal, encoding=encoding
    )
    output = output or Path(re.sub(r"\W", "_", dictionary.describe(dictionary.iri(class_)).code) + ".xlsx")
    dictionary.write_template(class_, output, lang=lang)
    terminal.print_account(dictionary)
    terminal.notice(f"Wrote {output}")
