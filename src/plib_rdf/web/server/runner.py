"""Runs queries within limits, each in a process of its own, on a copy of the graph on disk."""

import asyncio
import json
import sys
import tempfile
from contextlib import suppress

from pyoxigraph import RdfFormat, Store

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.graph.working import ASSERTED, DERIVED
from plib_rdf.web.server import worker

MAX_ANSWER_BYTES = 50_000_000
MAX_MEMORY_BYTES = 2**30
MAX_AT_ONCE = 4
_WAITING_SECONDS = 5


class Refusal(Exception):
    def __init__(self, status: int, cause: str) -> None:
        super().__init__(cause)
        self.status = status


class Runner:
    def __init__(self, catalogues: Catalogues, seconds: float) -> None:
        self.seconds, self._places = seconds, asyncio.Semaphore(MAX_AT_ONCE)
        self.folder = tempfile.TemporaryDirectory(prefix="plib-rdf-", ignore_cleanup_errors=True)
        store, graph = Store(self.folder.name), catalogues.index.graph
        for name in (ASSERTED, DERIVED):
            store.bulk_load(
                graph.store.dump(format=RdfFormat.N_TRIPLES, from_graph=name),
                RdfFormat.N_TRIPLES,
                lenient=True,
            )
        for piece in catalogues.pieces():
            text = "".join([f"{s} {p} {o} .\n" for s, p, o in piece.asserted + piece.derived])
            store.bulk_load(text, RdfFormat.N_TRIPLES, lenient=True)
        store.flush()

    async def run(self, query: str, rows_type: str | None, graph_type: str | None) -> tuple[str, bytes]:
        """Runs a query, and returns the media type and the bytes of its answer."""
        try:
            await asyncio.wait_for(self._places.acquire(), _WAITING_SECONDS)
        except TimeoutError:
            raise Refusal(503, f"{MAX_AT_ONCE} queries are running; try again shortly") from None
        job = {"query": query, "rows_type": rows_type, "graph_type": graph_type, "store": self.folder.name}
        try:
            output = await self._in_process(job | {"seconds": self.seconds, "memory": MAX_MEMORY_BYTES})
        finally:
            self._places.release()
        media_type, _, answer = output.partition(b"\n")
        if not media_type:
            raise Refusal(406, "no format of the answer is acceptable; try Accept: */*")
        return media_type.decode(), answer

    async def _in_process(self, job: object) -> bytes:
        pipe = asyncio.subprocess.PIPE
        process = await asyncio.create_subprocess_exec(
            sys.executable, "-P", "-m", worker.__name__, stdin=pipe, stdout=pipe, stderr=pipe
        )
        assert process.stdin and process.stdout and process.stderr
        output = bytearray()
        try:
            async with asyncio.timeout(self.seconds):
                process.stdin.write(json.dumps(job).encode() + b"\n")
                while chunk := await process.stdout.read(2**20):
                    output += chunk
                    if len(output) > MAX_ANSWER_BYTES:
                        raise Refusal(
                            413,
                            (
                                f"the answer is larger than the limit of {MAX_ANSWER_BYTES // 10**6} MB; "
                                f"add a LIMIT"
                            ),
                        )
                complaint = await process.stderr.read()
                await process.wait()
        except TimeoutError:
            raise Refusal(
                503, f"the query was stopped at the time limit of {self.seconds:g} seconds"
            ) from None
        finally:
            with suppress(ProcessLookupError):
                process.kill()
            process.stdin.close()
            await process.stdout.read()
            await process.wait()
        if process.returncode == worker.REFUSED:
            raise Refusal(400, complaint.decode(errors="replace"))
        if process.returncode:
            raise Refusal(
                413, "the query was stopped: it is nested too deeply, or passed the limit on memory"
            )
        return bytes(output)
