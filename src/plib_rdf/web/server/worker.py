"""Runs one query and ends. Oxigraph cannot be interrupted, but a process can be killed.

The job comes as a line of JSON on standard input. The output is a line with the media type, then the answer.
"""

import faulthandler
import json
import os
import sys
import threading
from contextlib import suppress

from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat, Store

from plib_rdf.errors import InputError
from plib_rdf.graph.json_ld import with_type_keyword
from plib_rdf.graph.sparql import check_query
from plib_rdf.graph.terms import PREFIXES

REFUSED = 3


def _limit_memory(most: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS has no such limit
            resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _end_with_server() -> None:
    """The server keeps our input open for as long as it lives, however it ends."""
    os.read(0, 1)
    os._exit(1)


def main() -> None:
    job, out = json.loads(sys.stdin.readline()), sys.stdout.buffer
    threading.Thread(target=_end_with_server, daemon=True).start()
    # This holds even where a query keeps the other thread from running.
    faulthandler.dump_traceback_later(job["seconds"] + 1, exit=True)
    _limit_memory(job["memory"])
    try:
        check_query("query", job["query"])
        answer = Store.read_only(job["store"]).query(job["query"], prefixes=PREFIXES)
        media_type = job["graph_type"] if isinstance(answer, QueryTriples) else job["rows_type"]
        out.write(f"{media_type or ''}\n".encode())
        if media_type == RdfFormat.JSON_LD.media_type and isinstance(answer, QueryTriples):
            out.write(with_type_keyword(answer.serialize(format=RdfFormat.JSON_LD) or b""))
        elif media_type and isinstance(answer, QueryTriples):
            answer.serialize(out, RdfFormat.from_media_type(media_type))
        elif media_type and not isinstance(answer, QueryTriples):
            answer.serialize(out, QueryResultsFormat.from_media_type(media_type))
    except (InputError, SyntaxError, RuntimeError, ValueError) as error:
        sys.stderr.buffer.write(str(error)[:1000].encode(errors="replace"))
        sys.exit(REFUSED)


if __name__ == "__main__":
    main()
