"""The commands. Each imports what it needs when it runs, which keeps `--help` quick."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from plib_rdf.cli import options
from plib_rdf.cli.options import Derive, Reasoner, ReportFormat, RowFormat
from plib_rdf.errors import PlibError
from plib_rdf.output import check_replaceable, write_files

if TYPE_CHECKING:
    from plib_rdf.dictionary import Dictionary

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"plib-rdf {version('plib-rdf')}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn IEC 61360 / ISO 13584 (PLIB) dictionaries into RDF, check them and query them.

    Exit status: 0 done, 1 validate found violations, 2 the input or the call is unusable.
    """


def _read(
    inputs: list[Path],
    base: str | None,
    reasoner: Reasoner,
    derive: Derive = "default",
    output: Path | None = None,
) -> "Dictionary":
    from plib_rdf.cli.terminal import progress
    from plib_rdf.dictionary import Dictionary
    from plib_rdf.loading import load

    with progress("Reading"):
        return Dictionary(load(inputs, base, reasoner, derive, leave_out=output))


@app.command()
def build(
    inputs: options.Inputs,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
    no_derive: options.NoDerive = False,
    with_source: options.WithSource = False,
    profile: options.ProfileOption = None,
    shapes: options.Shapes = None,
    ignore: options.Ignore = None,
) -> None:
    """Convert and validate: write dictionary.ttl, report.ttl and report.html."""
    from plib_rdf.cli import terminal
    from plib_rdf.dictionary import BUILD_FILES

    if output.exists() and not output.is_dir():
        raise PlibError(f"{output}: this is a file; build needs a folder to write to")
    for name in BUILD_FILES:
        check_replaceable(output / name)
    dictionary = _read(inputs, base, reasoner, derive, output)
    with terminal.progress("Validating and writing"):
        report = dictionary.validate(profile=profile, shapes=shapes or (), ignore=ignore or ())
        dictionary.build(output, report=report, derived=not no_derive, source=with_source)
    terminal.print_account(dictionary)
    terminal.print_report(report.render("text"))
    terminal.say(f"Wrote {', '.join(str(output / name) for name in BUILD_FILES)}")


@app.command()
def convert(
    inputs: options.Inputs,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="A .ttl .nt .nq .trig .jsonld or .rdf file."),
    ],
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
    no_derive: options.NoDerive = False,
    with_source: options.WithSource = False,
) -> None:
    """Write dictionaries and products as one RDF file."""
    from plib_rdf.cli import terminal
    from plib_rdf.writers import format_of

    format_of(output)
    check_replaceable(output)
    dictionary = _read(inputs, base, reasoner, derive, output)
    with terminal.progress("Writing"):
        dictionary.write(output, derived=not no_derive, source=with_source)
    terminal.print_account(dictionary)
    terminal.notice(f"Wrote {output}")


@app.command()
def validate(
    inputs: options.Inputs,
    format: Annotated[
        ReportFormat | None,
        typer.Option(help="By default text, or what the extension of the output file says."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the report here.")
    ] = None,
    profile: options.ProfileOption = None,
    shapes: options.Shapes = None,
    ignore: options.Ignore = None,
    fail_on: Annotated[
        options.FailOn, typer.Option(help="The mildest severity that gives status 1.")
    ] = "violation",
    exhaustive: Annotated[
        bool, typer.Option("--exhaustive", help="Show pySHACL every node. Slower, and gives the same report.")
    ] = False,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
) -> None:
    """Check dictionaries against the standard, and products against their dictionary."""
    from plib_rdf.cli import terminal

    if output:
        check_replaceable(output)
    dictionary = _read(inputs, base, reasoner, output=output)
    with terminal.progress("Validating"):
        report = dictionary.validate(
            profile=profile, shapes=shapes or (), ignore=ignore or (), exhaustive=exhaustive
        )
    if output:
        report.write(output, format)
    terminal.print_account(dictionary)
    if output:
        terminal.notice(f"{report.summary}\nWrote {output}")
    elif format is None or format == "text":
        terminal.print_report(report.render("text"))
    else:
        print(report.render(format), end="")
    raise typer.Exit(int(fail_on != "never" and report.reaches(fail_on)))


@app.command()
def rules(
    id: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="A rule id to explain. With * in it, the rules to list."),
    ] = None,
) -> None:
    """List the rules, or explain one."""
    from plib_rdf.cli import tables, terminal
    from plib_rdf.validation import matching_rules
    from plib_rdf.validation import rules as all_rules

    known = all_rules()
    if id is None:
        tables.print_rules(rule for rule in known.values() if rule.topic != "structure")
        terminal.notice(
            "Each attribute also has a structural rule, such as class.its_superclass. Give '*' to list all."
        )
    elif len(chosen := matching_rules([id], known)) == 1:
        tables.print_rule(known[chosen.pop()], known.values())
    else:
        tables.print_rules(rule for rule in known.values() if rule.id in chosen)


@app.command()
def query(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME|FILE.rq", help="A stored query, or your own.")
    ] = None,
    inputs: Annotated[list[Path] | None, typer.Argument(metavar="INPUT...", help=options.INPUT_HELP)] = None,
    class_: Annotated[str | None, typer.Option("--class", metavar="ID", help="Binds ?class.")] = None,
    property: Annotated[str | None, typer.Option(metavar="ID", help="Binds ?property.")] = None,
    product: Annotated[str | None, typer.Option(metavar="ID", help="Binds ?product.")] = None,
    text: Annotated[str | None, typer.Option(metavar="T", help="Binds ?text.")] = None,
    min: Annotated[float | None, typer.Option(metavar="N", help="Binds ?min, in the default unit.")] = None,
    max: Annotated[float | None, typer.Option(metavar="N", help="Binds ?max, in the default unit.")] = None,
    lang: options.Lang = "en",
    format: Annotated[RowFormat, typer.Option(help="json is the SPARQL 1.1 results format.")] = "table",
    list_: Annotated[bool, typer.Option("--list", help="Name the stored queries.")] = False,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
) -> None:
    """Run a stored SPARQL query, or your own.

    An ID is an IRDI in any spelling, a bare code, an IRI or a preferred name.
    """
    from plib_rdf.cli import tables, terminal
    from plib_rdf.dictionary import query_text
    from plib_rdf.queries import stored_queries

    if list_:
        tables.print_stored_queries(stored_queries().values())
        return
    if name is None or not inputs:
        raise PlibError("give a query and at least one input, or --list to see the stored queries")
    query_text(
        name,
        {"class": class_, "property": property, "product": product, "text": text, "min": min, "max": max},
    )
    dictionary = _read(inputs, base, reasoner, derive)
    result = dictionary.query(
        name, class_=class_, property=property, product=product, text=text, min=min, max=max, lang=lang
    )
    terminal.print_account(dictionary)
    tables.print_result(result, format, hide_iris=name in stored_queries())


@app.command()
def show(
    id: Annotated[
        str, typer.Argument(metavar="ID", help="An IRDI in any spelling, a code, an IRI or a preferred name.")
    ],
    inputs: options.Inputs,
    lang: options.Lang = "en",
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
) -> None:
    """Show one class, property, value list, unit or other element, for reading."""
    from plib_rdf.cli import tables, terminal

    dictionary = _read(inputs, base, reasoner)
    description = dictionary.describe(id, lang=lang)
    terminal.print_account(dictionary)
    tables.print_description(description)


@app.command()
def shapes(
    inputs: options.Inputs,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the Turtle here.")
    ] = None,
    base: options.Base = None,
) -> None:
    """Write SHACL with which any engine can check the products of a dictionary."""
    from plib_rdf.cli import terminal

    if output:
        check_replaceable(output)
    dictionary = _read(inputs, base, "sparql", output=output)
    turtle = dictionary.product_shapes()
    terminal.print_account(dictionary)
    if output:
        write_files({output: turtle.encode()})
        terminal.notice(f"Wrote {output}")
    else:
        print(turtle, end="")


@app.command()
def template(
    inputs: options.Inputs,
    class_: Annotated[str, typer.Option("--class", metavar="ID", help="The class of the products.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="By default CODE.xlsx, after the class."),
    ] = None,
    lang: options.Lang = "en",
    base: options.Base = None,
) -> None:
    """Write an xlsx entry sheet for the products of one class. Filled in, it is an input."""
    from plib_rdf.cli import terminal

    dictionary = _read(inputs, base, "sparql", output=output)
    output = output or Path(re.sub(r"\W", "_", dictionary.describe(dictionary.iri(class_)).code) + ".xlsx")
    dictionary.write_template(class_, output, lang=lang)
    terminal.print_account(dictionary)
    terminal.notice(f"Wrote {output}")
