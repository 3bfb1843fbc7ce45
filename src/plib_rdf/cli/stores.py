"""The commands that fill and manage a triplestore."""

from pathlib import Path
from typing import Annotated

import typer

from plib_rdf.cli import options

app = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="List or drop the dictionaries of a triplestore."
)


def load(
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help=options.INPUT_HELP)],
    store: options.OwnStore,
    name: Annotated[
        str | None,
        typer.Option(
            help="Store all inputs as one dictionary. By default each is one, named after its file."
        ),
    ] = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    update_url: options.UpdateUrl = None,
    graph_store_url: options.GraphStoreUrl = None,
    timeout: options.Timeout = 300,
) -> None:
    """Add dictionaries and products to a triplestore, or replace them.

    Credentials come from PLIB_RDF_STORE_USER and PLIB_RDF_STORE_PASSWORD, or from PLIB_RDF_STORE_TOKEN.
    """
    from plib_rdf import Store
    from plib_rdf.cli import terminal

    target = Store(store, update_url=update_url, graph_store_url=graph_store_url, timeout=timeout)
    with terminal.progress("Loading"):
        dictionary = target.load(inputs, name=name, base=base, decimal=decimal, encoding=encoding)
    terminal.print_account(dictionary)
    for entry in dictionary.new_entries:
        terminal.say(f"Loaded {entry.name}: {entry.triples:,} triples in <{entry.graph}>")


@app.command("list")
def list_entries(store: options.OwnStore, timeout: options.Timeout = 300) -> None:
    """List the dictionaries of a triplestore."""
    from plib_rdf import Store
    from plib_rdf.cli import tables
    from plib_rdf.support.text import first_few, printable

    rows = [
        [entry.name, f"{entry.triples:,}", entry.loaded, printable(first_few([*entry.files], 3)), entry.graph]
        for entry in Store(store, timeout=timeout).entries()
    ]
    tables.print_table(["name", "triples", "loaded", "from", "graph"], rows)


@app.command()
def drop(
    name: Annotated[str, typer.Argument(metavar="NAME", help="As `store list` gives it.")],
    store: options.OwnStore,
    update_url: options.UpdateUrl = None,
    graph_store_url: options.GraphStoreUrl = None,
    timeout: options.Timeout = 300,
) -> None:
    """Remove one dictionary, and what the others derived from it."""
    from plib_rdf import Store
    from plib_rdf.cli import terminal

    with terminal.progress("Dropping"):
        Store(store, update_url=update_url, graph_store_url=graph_store_url, timeout=timeout).drop(name)
    terminal.say(f"Dropped {name}")
