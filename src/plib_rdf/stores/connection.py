"""HTTP requests to a server, with credentials, time-outs and retries."""

import os
import re
import time
from collections.abc import Mapping
from urllib.parse import urlsplit

import httpx

from plib_rdf.errors import StoreError, option
from plib_rdf.stores.backend import NoAnswer

USER, PASSWORD, TOKEN = (f"PLIB_RDF_STORE_{name}" for name in ("USER", "PASSWORD", "TOKEN"))
PAUSES = (0.5, 2.0)
_CONNECT_SECONDS = 10.0
_BUSY = (429, 502, 503, 504)
# The server behind the proxy may have got the request all the same.
_FROM_A_PROXY = (502, 504)
_DENIED = (401, 403)


def checked_url(url: str) -> str:
    """Check the address of a store. An error does not quote it, since it may hold a password."""
    try:
        parts = httpx.URL(url)
    except httpx.InvalidURL:
        raise StoreError("the address of the store is not a valid URL") from None
    if parts.userinfo or "@" in urlsplit(url).path:
        raise StoreError(f"leave user and password out of the store's address, and set {USER} and {PASSWORD}")
    if parts.scheme not in ("http", "https") or not parts.host:
        raise StoreError("the address of a store starts with http:// or https:// and names a host")
    return url


def shown(url: str) -> str:
    """The address for messages: without its query string, in which some services take a key."""
    return url.partition("?")[0]


class Connection:
    def __init__(self, url: str, timeout: float) -> None:
        self._user, self._password, self._token = (
            os.environ.get(each, "") for each in (USER, PASSWORD, TOKEN)
        )
        if not re.fullmatch("[!-~]*", self._token.strip()):
            raise StoreError(f"{TOKEN} holds characters that a token cannot have")
        self.timeout = timeout
        self._client = httpx.Client(
            timeout=httpx.Timeout(timeout, connect=min(timeout, _CONNECT_SECONDS)),
            headers={"Authorization": f"Bearer {self._token.strip()}"} if self._token else {},
            # A proxy cannot reach this machine's loopback.
            trust_env=urlsplit(url).hostname not in ("localhost", "127.0.0.1", "::1"),
        )

    @property
    def has_user(self) -> bool:
        return bool(self._user)

    @property
    def has_credentials(self) -> bool:
        return bool(self._user or self._token)

    def timed_out(self, url: str) -> StoreError:
        return NoAnswer(
            f"{shown(url)}: no answer within {self.timeout:g} seconds; {option('timeout')} allows more"
        )

    def post(
        self, url: str, content: bytes, headers: Mapping[str, str], can_repeat: bool = True
    ) -> httpx.Response:
        """Send a request and give the response. A refusal of access is an error.

        So is a redirect, which is never followed with credentials.
        """
        pauses = PAUSES if can_repeat else ()
        for pause in (*pauses, None):
            try:
                response = self._authenticated(url, content, headers)
            except (httpx.ReadTimeout, httpx.WriteTimeout):
                raise self.timed_out(url) from None
            except httpx.HTTPError as error:
                if pause is None:
                    cause = self.without_secrets(str(error)) or type(error).__name__
                    raise NoAnswer(f"{shown(url)}: the server cannot be reached: {cause}") from None
            else:
                if response.status_code not in _BUSY or pause is None:
                    break
            time.sleep(pause)
        if response.status_code in _DENIED:
            advice = (
                "it did not accept the credentials for this"
                if self.has_credentials
                else f"set {USER} and {PASSWORD}, or {TOKEN}"
            )
            raise StoreError(
                f"{shown(url)}: the server refused access (HTTP {response.status_code}); {advice}"
            )
        if response.has_redirect_location:
            target = self.without_secrets(shown(response.headers["location"]))
            raise StoreError(f"{shown(url)}: the server redirects to {target}; give that address")
        return response

    def _authenticated(self, url: str, content: bytes, headers: Mapping[str, str]) -> httpx.Response:
        """The password goes out only when the server asks, and in the form that it asks for."""
        response = self._client.post(url, content=content, headers=headers)
        if response.status_code in _DENIED and self._user and not self._client.auth:
            is_digest = "digest " in response.headers.get("www-authenticate", "").lower()
            self._client.auth = (httpx.DigestAuth if is_digest else httpx.BasicAuth)(
                self._user, self._password
            )
            return self._authenticated(url, content, headers)
        return response

    def failure(self, response: httpx.Response) -> StoreError:
        text = self.without_secrets(re.sub(r"<[!/]?\w+(?:\s[^>]*)?>", " ", response.text[:10_000]))
        cause = " ".join(text.partition("SPARQL query:")[0].split())[:300]
        kind = NoAnswer if response.status_code in _FROM_A_PROXY else StoreError
        return kind(f"{shown(str(response.url))}: the server answered HTTP {response.status_code}: {cause}")

    def without_secrets(self, text: str) -> str:
        text = re.sub(r"\b(Basic|Bearer) [\w.~+/=-]{8,}", r"\1 ***", text)
        for secret in filter(None, (self._password, self._token.strip())):
            text = text.replace(secret, "***")
        return text
