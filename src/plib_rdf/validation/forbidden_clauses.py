"""Tells the clauses that SHACL forbids in a query from the same words in a name, a string or a comment.

pySHACL looks for the words alone. So it is given each query with them disguised, and the data graph takes
the disguise off before it runs the query. Variables keep their names in results and messages.
"""

import re

from plib_rdf.errors import InputError
from plib_rdf.graph.sparql import check_query

# It holds only characters that may stand wherever a letter may.
_MARK = "x0disguised0x"
# pySHACL takes any word that ends in "inus" or "ervice" for MINUS or SERVICE.
_SUSPECT_WORDS = re.compile(r"val(?=ues)|in(?=us)|erv(?=ice)", re.IGNORECASE)


def disguised(query: str) -> str:
    return _SUSPECT_WORDS.sub(rf"\g<0>{_MARK}", query)


def undisguised(query: str) -> str:
    return query.replace(_MARK, "")


def check_shacl_query(name: str, query: str) -> None:
    """Raise unless the text is a query without SERVICE, VALUES and MINUS.

    The parser decides: with a word misspelt throughout, a query parses only if it was never a keyword.
    """
    check_query(name, query)
    for keyword, remedy in (("VALUES", "FILTER with IN, or BIND"), ("MINUS", "FILTER NOT EXISTS")):
        misspelt = re.sub(f"{keyword[:-1]}(?={keyword[-1]})", rf"\g<0>{_MARK}", query, flags=re.IGNORECASE)
        if misspelt == query:
            continue
        try:
            check_query(name, misspelt)
        except InputError:
            raise InputError(
                name, f"a SHACL query must not contain a {keyword} clause (use {remedy})"
            ) from None
