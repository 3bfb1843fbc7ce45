"""The commands that put a dictionary on the web."""

import socket
from pathlib import Path
from typing import Annotated

import typer

from plib_rdf.cli import options
from plib_rdf.cli.reading import read
from plib_rdf.errors import PlibError


def publish(
    inputs: options.Inputs = None,
    *,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    title: options.Title = None,
    license: options.License = None,
    publisher: options.Publisher = None,
    store: options.Store = None,
    timeout: options.Timeout = 300,
) -> None:
    """Write a static site in which the IRI of every concept resolves. Host it at the base address."""
    from plib_rdf.cli import terminal

    dictionary = read(inputs, store, timeout, base, output=output, decimal=decimal, encoding=encoding)
    with terminal.progress("Publishing"):
        notices = dictionary.publish(output, title=title, license=license, publisher=publisher)
    terminal.print_account(dictionary)
    for notice in notices:
        terminal.notice(f"note: {notice}")
    terminal.say(f"Wrote the site for {dictionary.base}")
    terminal.say(f"Open {output / 'index.html'}")


def serve(
    inputs: options.Inputs = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    query_seconds: Annotated[
        float, typer.Option(metavar="SECONDS", min=0.1, help="When a SPARQL query is stopped.")
    ] = 30,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    title: options.Title = None,
    license: options.License = None,
    publisher: options.Publisher = None,
    store: options.Store = None,
    timeout: options.Timeout = 300,
) -> None:
    """Serve the pages, with content negotiation and a read-only SPARQL endpoint."""
    from plib_rdf.cli import terminal

    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        raise PlibError(f"cannot listen on {host}, port {port}: {error.strerror}") from error
    with listener:
        dictionary = read(inputs, store, timeout, base, decimal=decimal, encoding=encoding)
        with terminal.progress("Preparing"):
            app = dictionary.web_app(
                title=title, license=license, publisher=publisher, query_seconds=query_seconds
            )
        terminal.print_account(dictionary)
        import uvicorn

        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
        print(f"Serving at {address} with SPARQL at {address}sparql. Ctrl-C stops.", flush=True)
        uvicorn.Server(uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=2)).run([listener])
