"""docs/queries.md, made from the headers of the queries."""

import re

from plib_rdf.queries import StoredQuery, stored_queries

_INTRODUCTION = """\
# Stored queries

<!-- Generated from queries/ by `make generate`. Do not edit. -->

Run one with `plib-rdf query NAME INPUT...`. A name comes in the language of `--lang`, or else
in English, or else in any. On the terminal, a last column that holds an IRI is left out.

| Query | Options | Question and columns |
|---|---|---|
"""


def queries_page() -> str:
    return _INTRODUCTION + "".join(map(_row, stored_queries().values()))


def _row(query: StoredQuery) -> str:
    options = [*(f"`--{name}`" for name in query.required), *(f"`[--{name}]`" for name in query.optional)]
    note = " ".join(re.findall(r"^# (.*)", query.text.partition("\n#\n")[2], re.MULTILINE)).replace(
        "*", "\\*"
    )
    parts = filter(None, (f"**{query.question}**", ", ".join(f"`{each}`" for each in query.columns), note))
    return f"| [{query.name}](../queries/{query.name}.rq) | {' '.join(options)} | {'<br>'.join(parts)} |\n"
