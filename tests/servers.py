"""Real servers on loopback, for the length of a test."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from tests.support import ROOT, unavailable


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def program(name):
    places = f"{Path(sys.executable).parent}:/usr/sbin"
    found = shutil.which(name) or shutil.which(name, path=places)
    assert found or not os.environ.get("PLIB_RDF_NEEDS_SERVERS"), f"{name} is not installed"
    return found or unavailable(f"{name} is not installed")


@contextmanager
def running(command, port, folder):
    """Gives the process, with its address as `url`."""
    with (folder / "server.log").open("ab") as log:
        process = subprocess.Popen([*map(str, command)], cwd=folder, stdout=log, stderr=log)
    process.url = f"http://127.0.0.1:{port}"
    try:
        for _ in range(1200):
            assert process.poll() is None, (folder / "server.log").read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.05)
        yield process
    finally:
        process.kill()
        process.wait()


def oxigraph(folder, port=None):
    port = port or free_port()
    return running(
        [program("oxigraph"), "serve", "--location", "db", "--bind", f"127.0.0.1:{port}"], port, folder
    )


def virtuoso(folder, most_rows):
    """Its account is dba, with the password dba."""
    port = free_port()
    (folder / "virtuoso.ini").write_text(
        f"[Parameters]\nServerPort = 127.0.0.1:{free_port()}\nDisableUnixSocket = 1\n"
        f"[HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 4\n"
        f"[SPARQL]\nResultSetMaxRows = {most_rows}\n"
    )
    return running([program("virtuoso-t"), "-f"], port, folder)


def fuseki(folder, *arguments):
    """`make test-external` fetches it."""
    home, port = ROOT / ".venv" / "fuseki", free_port()
    if not (home / "jars").is_dir():
        unavailable(f"there is no Fuseki in {home}")
    java = [program("java"), "-XX:TieredStopAtLevel=1", "-cp", home / "jars" / "fuseki-server.jar"]
    start = ["env", f"FUSEKI_HOME={home}", *java, "org.apache.jena.fuseki.cmd.FusekiCmd"]
    return running([*start, "--localhost", "--port", port, *arguments], port, folder)


def plib_rdf_serve(folder, *arguments):
    port = free_port()
    base = f"http://127.0.0.1:{port}/"
    return running(
        [sys.executable, "-m", "plib_rdf", "serve", *arguments, "--port", port, "--base", base], port, folder
    )


def nginx(folder, server, port=None):
    """`server` is the inside of a server block."""
    port = port or free_port()
    paths = "".join(
        f"{each}_temp_path {folder};" for each in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}}\n"
        f"http "
        f"{{ access_log {folder}/access.log; {paths}\nserver {{ listen 127.0.0.1:{port};\n{server}\n}} }}"
    )
    return running(
        [program("nginx"), "-e", "stderr", "-p", folder, "-c", folder / "nginx.conf"], port, folder
    )
