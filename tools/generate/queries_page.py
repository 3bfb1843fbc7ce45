"""docs/queries.md, made from the headers of the queries."""

import re
from pathlib import Path

from plib_rdf.queries import StoredQuery, stored_queries
from plib_rdf.support import resources

_INTRODUCTION = """\
# Stored queries

<!-- Generated from queries/ by `make generate`. Do not edit. -->

Run one with `plib-rdf query NAME INPUT...`. A name comes in the language of `--lang`, or else
in English, or else in any. On the terminal, a last column that holds an IRI is left out.

| Query | Options | Question and columns |
|---|---|---|
"""
_RESTATEMENTS = """
## What OWL 2 RL cannot state

OWL 2 RL cannot test the type of a node in the middle of a chain, compare or build values, tell that something
is absent, or make axioms from data. These queries do that. They run when a dictionary is read, and their
triples are part of every output, also under `--no-derive`.

| Query | States |
|---|---|
"""


def queries_page() -> str:
    rules = [
        path for folder in ("link", "view") for path in sorted((resources.QUERIES / folder).rglob("*.rq"))
    ]
    stored = _INTRODUCTION + "".join(map(_row, stored_queries().values()))
    return stored + _RESTATEMENTS + "".join(map(_rule_row, rules))


def _rule_row(path: Path) -> str:
    name = path.relative_to(resources.QUERIES).as_posix()
    comment = re.findall(r"^# (.*)", path.read_text(encoding="utf-8").partition("PREFIX")[0], re.MULTILINE)
    return f"| [{name.removesuffix('.rq')}](../queries/{name}) | {' '.join(comment)} |\n"


def _row(query: StoredQuery) -> str:
    options = [*(f"`--{name}`" for name in query.required), *(f"`[--{name}]`" for name in query.optional)]
    note = " ".join(re.findall(r"^# (.*)", query.text.partition("\n#\n")[2], re.MULTILINE)).replace(
        "*", "\\*"
    )
    parts = filter(None, (f"**{query.question}**", ", ".join(f"`{each}`" for each in query.columns), note))
    return f"| [{query.name}](../queries/{query.name}.rq) | {' '.join(options)} | {'<br>'.join(parts)} |\n"
