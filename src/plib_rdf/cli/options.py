"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

# These repeat the types of the API, whose modules are too slow to import for `--help`.
Reasoner = Literal["sparql", "owlrl"]
Derive = Literal["default", "all"]
ReportFormat = Literal["text", "json", "turtle", "html", "junit"]
Profile = Literal["iec61360-1"]
FailOn = Literal["violation", "warning", "info", "never"]
DecimalMark = Literal["comma", "point"]
View = Literal["default", "owl"]
RowFormat = Literal["table", "csv", "json"]

DEFAULT_STORE = "PLIB_RDF_STORE"
INPUT_HELP = "Files, folders and ZIP archives with dictionaries, product data or our own RDF."

Inputs = Annotated[
    list[Path] | None, typer.Argument(metavar="[INPUT]...", help=INPUT_HELP, show_default=False)
]
Store = Annotated[
    str | None,
    typer.Option(
        metavar="DIR|URL",
        help="Read this triplestore, beside any inputs. PLIB_RDF_STORE is the default without inputs.",
    ),
]
OwnStore = Annotated[
    str,
    typer.Option(
        "--store",
        metavar="DIR|URL",
        envvar=DEFAULT_STORE,
        help="A folder, or the address of a SPARQL 1.1 server.",
    ),
]
UpdateUrl = Annotated[
    str | None, typer.Option(metavar="URL", help="Where the server takes updates, if not at the usual place.")
]
GraphStoreUrl = Annotated[
    str | None, typer.Option(metavar="URL|none", help="Where it takes graphs. With 'none', updates are used.")
]
Timeout = Annotated[
    float,
    typer.Option(metavar="SECONDS", min=0.001, help="How long to wait for an answer of a store's server."),
]
Base = Annotated[
    str | None,
    typer.Option(metavar="URL", help="The start of every IRI, in place of https://w3id.org/plib-rdf/id/."),
]
ReasonerOption = Annotated[
    Reasoner, typer.Option(help="The engine for derived attributes. Both give the same triples.")
]
DeriveOption = Annotated[
    Derive, typer.Option(help="With 'all', visible properties and types are materialised too.")
]
ProfileOption = Annotated[
    Profile | None, typer.Option(help="Also check the stricter rules for IEC CDD content.")
]
Shapes = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Also check your own SHACL shapes. Repeatable.")
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(metavar="RULE", help="Leave a rule out; * stands for anything. Repeatable."),
]
NoDerive = Annotated[bool, typer.Option("--no-derive", help="Leave the derived triples out.")]
WithSource = Annotated[
    bool, typer.Option("--with-source", help="Add files, lines and other facts about the input.")
]
Lang = Annotated[
    str, typer.Option(metavar="L", help="The language of names. English, then any other, is the fallback.")
]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Work on catalogues with N processes.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Work on catalogues on this Dask cluster.")
]
Decimal = Annotated[
    DecimalMark | None,
    typer.Option(help="The decimal mark of the product data, which settles 3.000 and 1,234."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Of text files that are not UTF-8, such as cp1251 or gbk.")
]
ViewOption = Annotated[
    View, typer.Option(help="With 'owl', a self-contained OWL 2 DL ontology, for Protégé and reasoners.")
]
Title = Annotated[str | None, typer.Option(help="The name of the output. By default that of the dictionary.")]
License = Annotated[
    str | None, typer.Option(metavar="URL|ID|TEXT", help="Its licence, such as CC-BY-4.0 or an address.")
]
Publisher = Annotated[str | None, typer.Option(metavar="NAME|URL", help="Who makes it available.")]
