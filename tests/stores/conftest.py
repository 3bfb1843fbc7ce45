from contextlib import ExitStack
from functools import cache

import pytest

from plib_rdf.stores import connection
from tests import servers
from tests.stores.places import EMBEDDED, MOST_ROWS, SERVERS, emptied


@pytest.fixture(scope="package", autouse=True)
def credentials():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(connection.USER, "dba")
        patch.setenv(connection.PASSWORD, "dba")
        patch.setattr(connection, "PAUSES", (0.01, 0.01))
        yield


@pytest.fixture(scope="package")
def addresses(tmp_path_factory):
    """Gives the address of a kind of store, which is started when it is first asked for."""
    with ExitStack() as running:

        @cache
        def address(kind):
            folder = tmp_path_factory.mktemp(kind)
            if kind == "oxigraph":
                return running.enter_context(servers.oxigraph(folder)).url
            if kind == "virtuoso":
                return running.enter_context(servers.virtuoso(folder, MOST_ROWS)).url
            if kind == "fuseki":
                # TDB1, with a dataset that has the name of a service.
                return (
                    running.enter_context(
                        servers.fuseki(folder, "--update", "--loc", tmp_path_factory.mktemp("tdb"), "/data")
                    ).url
                    + "/data"
                )
            return str(folder)

        yield address


@pytest.fixture(params=[EMBEDDED, *SERVERS])
def place(request, addresses):
    return addresses(request.param)


@pytest.fixture
def store(place):
    return emptied(place)
