"""The command that compares two releases."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from plib_rdf.cli import options
from plib_rdf.cli.reading import read
from plib_rdf.support.output import check_replaceable


def diff(
    old: Annotated[
        str, typer.Argument(metavar="OLD", help="The earlier release: a file, folder, archive or store.")
    ],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later release, in any format.")],
    products: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="List those that no longer conform. Repeatable.")
    ] = None,
    format: Annotated[
        Literal["text", "json", "html"] | None,
        typer.Option(help="By default text, or what the extension of the output file says."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the result here.")
    ] = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    timeout: options.Timeout = 300,
) -> None:
    """List what changed between two releases, and judge it by Annex D of IEC 61360-1."""
    from plib_rdf.api.store import names_a_store
    from plib_rdf.cli import terminal

    if output:
        check_replaceable(output)
    before, after = (
        read(None, given, timeout, None, decimal=decimal, encoding=encoding)
        if names_a_store(given)
        else read([Path(given)], None, timeout, None, output=output, decimal=decimal, encoding=encoding)
        for given in (old, new)
    )
    with terminal.progress("Comparing"):
        comparison = before.diff(after, products=products or ())
    for release in (before, after):
        terminal.print_account(release)
    for notice in comparison.notices:
        terminal.notice(f"note: {notice}")
    if output:
        comparison.write(output, format)
        terminal.notice(f"{comparison.summary}\nWrote {output}")
    else:
        print(comparison.render(format or "text"), end="")
    raise typer.Exit(1 if comparison.breaks_rules else 0)
