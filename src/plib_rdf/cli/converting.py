"""The commands that convert and validate."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from plib_rdf.cli import options
from plib_rdf.cli.options import ReportFormat
from plib_rdf.cli.reading import read
from plib_rdf.errors import PlibError
from plib_rdf.support.output import check_replaceable


def build(
    inputs: options.Inputs = None,
    *,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")],
    store: options.Store = None,
    timeout: options.Timeout = 300,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
    no_derive: options.NoDerive = False,
    with_source: options.WithSource = False,
    profile: options.ProfileOption = None,
    shapes: options.Shapes = None,
    ignore: options.Ignore = None,
    no_site: Annotated[bool, typer.Option("--no-site", help="Leave the pages out.")] = False,
    view: options.ViewOption = "default",
    title: options.Title = None,
    license: options.License = None,
    publisher: options.Publisher = None,
) -> None:
    """Convert, validate and publish: write dictionary.ttl, report.ttl, report.html and site/."""
    from plib_rdf.api.dictionary import BUILD_FILES, OWL_VIEW_FILE, PARTS_FOLDER, SITE_FOLDER
    from plib_rdf.cli import terminal

    if output.exists() and not output.is_dir():
        raise PlibError(f"{output}: this is a file; build needs a folder to write to")
    names = [*BUILD_FILES, OWL_VIEW_FILE] if view == "owl" else [*BUILD_FILES]
    for name in names:
        check_replaceable(output / name)
    dictionary = read(
        inputs,
        store,
        timeout,
        base,
        reasoner,
        derive,
        output,
        jobs=jobs,
        scheduler=scheduler,
        decimal=decimal,
        encoding=encoding,
    )
    with terminal.progress("Validating and writing"):
        report = dictionary.validate(profile=profile, shapes=shapes or (), ignore=ignore or ())
        dictionary.build(
            output,
            report=report,
            derived=not no_derive,
            source=with_source,
            site=not no_site,
            view=view,
            title=title,
            license=license,
            publisher=publisher,
        )
    terminal.print_account(dictionary)
    terminal.print_report(report.render("text"))
    if (jobs or scheduler) and (output / PARTS_FOLDER).is_dir():
        names.append(PARTS_FOLDER)
    terminal.say(f"Wrote {', '.join(str(output / name) for name in names)}")
    terminal.say(f"Open {output / 'report.html' if no_site else output / SITE_FOLDER / 'index.html'}")


def convert(
    inputs: options.Inputs = None,
    *,
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="RDF as .ttl .nt .nq .trig .jsonld .rdf; Part 21 as .p21; a parcel as .xlsx; AAS as .json.",
        ),
    ],
    store: options.Store = None,
    timeout: options.Timeout = 300,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
    derive: options.DeriveOption = "default",
    no_derive: options.NoDerive = False,
    with_source: options.WithSource = False,
    compact: Annotated[
        bool, typer.Option("--compact", help="Give JSON-LD an inline context, and short names.")
    ] = False,
    view: options.ViewOption = "default",
    title: options.Title = None,
    license: options.License = None,
    publisher: options.Publisher = None,
    exhaustive: Annotated[
        bool,
        typer.Option("--exhaustive", help="Map each product on its own. Slower, and gives the same triples."),
    ] = False,
) -> None:
    """Write dictionaries and products as one RDF file, or dictionaries as Part 21, parcel or AAS."""
    from plib_rdf.api.arguments import check_extension
    from plib_rdf.cli import terminal

    check_extension(output, compact, view)
    check_replaceable(output)
    dictionary = read(
        inputs,
        store,
        timeout,
        base,
        reasoner,
        derive,
        output,
        with_source,
        jobs,
        scheduler,
        decimal=decimal,
        encoding=encoding,
    )
    with terminal.progress("Writing"):
        notices = dictionary.write(
            output,
            derived=not no_derive,
            source=with_source,
            compact=compact,
            exhaustive=exhaustive,
            view=view,
            title=title,
            license=license,
            publisher=publisher,
        )
    terminal.print_account(dictionary)
    for notice in notices:
        terminal.notice(f"note: {output}: {notice}")
    terminal.notice(f"Wrote {output}")


def validate(
    inputs: options.Inputs = None,
    against: Annotated[
        list[str] | None,
        typer.Option(
            metavar="DICTIONARY",
            help="A trusted file, folder, archive or store. Only the inputs are judged. Repeatable.",
        ),
    ] = None,
    format: Annotated[
        ReportFormat | None,
        typer.Option(help="By default text, or what the extension of the output file says."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the report here. An .xlsx file gets your rows, with the faults marked.",
        ),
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
    store: options.Store = None,
    timeout: options.Timeout = 300,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    base: options.Base = None,
    reasoner: options.ReasonerOption = "sparql",
) -> None:
    """Check dictionaries against the standard, and products against their dictionary."""
    from plib_rdf.cli import terminal

    if output:
        check_replaceable(output)
    dictionary = read(
        inputs,
        store,
        timeout,
        base,
        reasoner,
        against=against,
        output=output,
        jobs=jobs,
        scheduler=scheduler,
        decimal=decimal,
        encoding=encoding,
    )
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
        report.write(sys.stdout, format)
    raise typer.Exit(1 if fail_on != "never" and report.reaches(fail_on) else 0)


def rules(
    id: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="A rule id to explain. With * in it, the rules to list."),
    ] = None,
) -> None:
    """List the rules, or explain one."""
    from plib_rdf import rules as all_rules
    from plib_rdf.cli import tables, terminal

    known = all_rules()
    if id is None:
        tables.print_rules(rule for rule in known.values() if rule.topic != "structure")
        terminal.notice(
            "Each attribute also has a structural rule, such as class.its_superclass. Give '*' to list all."
        )
        return
    chosen = list(all_rules(id).values())
    if len(chosen) == 1:
        tables.print_rule(chosen[0], known.values())
    else:
        tables.print_rules(chosen)
