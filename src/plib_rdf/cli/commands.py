"""All commands. Each imports what it needs when it runs, which keeps `--help` quick."""

from typing import Annotated

import typer

from plib_rdf.cli import comparing, converting, looking_up, products, publishing, stores

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from plib_rdf import __version__

        print(f"plib-rdf {__version__}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn IEC 61360 / ISO 13584 (PLIB) dictionaries into RDF, check them and query them.

    Exit status: 0 done, 1 validate or diff found violations, 2 the input or the call is unusable.
    """


for command in (
    converting.build,
    converting.convert,
    converting.validate,
    converting.rules,
    looking_up.query,
    looking_up.show,
    comparing.diff,
    stores.load,
    publishing.publish,
    publishing.serve,
    products.shapes,
    products.template,
):
    app.command()(command)
app.add_typer(stores.app, name="store")
