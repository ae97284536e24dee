"""Getting one address. This is the only code of xlproj that calls the network."""

import os
import ssl
import time
from collections.abc import Callable
from http import HTTPStatus
from typing import Any
from urllib.parse import urljoin, urlsplit

import requests
import truststore
import urllib3
from requests.adapters import HTTPAdapter

from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.jobs.data_folder.adding import LARGEST_FILE
from xlproj.language import tr
from xlproj.version import __version__

Progress = Callable[[int, int | None], None]
"""Is told how many bytes have come, and how many there are if the server has said."""

SECONDS_OF_SILENCE = 30.0
SECONDS_FOR_A_FILE = 300.0
PAUSES = (1.0, 3.0)
"""The seconds before the second try and before the third."""
_MOST_REDIRECTS = 3
_PIECE = 64 * 1024


class NothingThere(InputError):
    """The server works, and has no such file or figures."""


class _PassingFault(InputError):
    """Worth another try."""


class _SystemCertificates(HTTPAdapter):
    """Trusts what the system trusts, as an office's proxy needs."""

    def build_connection_pool_key_attributes(self, *given: Any, **named: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*given, **named)
        return host, {**pool, "ssl_context": truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}


def mirrored(address: str) -> str:
    """With the scheme, host and port of ``XLPROJ_MIRROR``, if that is set."""
    if not (given := os.environ.get("XLPROJ_MIRROR", "").strip()):
        return address
    scheme, _, host = given.rstrip("/").partition("://")
    if scheme not in ("http", "https") or not host or "/" in host:
        raise InputError(tr("XLPROJ_MIRROR must be a scheme, a host and a port, with no path."))
    return urlsplit(address)._replace(scheme=scheme, netloc=host).geturl()


def get(address: str, progress: Progress = lambda done, size: None) -> bytes:
    """A passing fault is tried again. A refusal is final."""
    for pause in PAUSES:
        try:
            return _tried(address, progress)
        except _PassingFault:
            time.sleep(pause)
    return _tried(address, progress)


def _tried(address: str, progress: Progress) -> bytes:
    try:
        with requests.Session() as session:
            session.mount("https://", _SystemCertificates())
            session.headers["User-Agent"] = f"xlproj/{__version__}"
            with _answer(session, mirrored(address)) as response:
                return _body(response, progress)
    except requests.exceptions.SSLError:
        cause = tr("no secure connection could be made, or its certificate is not trusted.")
        raise InputError(cause) from None
    except (requests.Timeout, urllib3.exceptions.TimeoutError):
        raise _PassingFault(tr("the server did not answer in time.")) from None
    except requests.RequestException:
        raise _PassingFault(tr("the server could not be reached.")) from None
    except urllib3.exceptions.HTTPError:
        raise _PassingFault(tr("the answer was cut off.")) from None


def _answer(session: requests.Session, address: str) -> requests.Response:
    """It follows the server to another of its own addresses, and to no other server."""
    for _ in range(_MOST_REDIRECTS + 1):
        response = session.get(
            address, stream=True, timeout=SECONDS_OF_SILENCE, allow_redirects=False
        )
        if response.status_code == HTTPStatus.OK:
            return response
        response.close()
        moved_to = urljoin(address, response.headers.get("Location", ""))
        if not response.is_redirect or urlsplit(moved_to)[:2] != urlsplit(address)[:2]:
            break
        address = moved_to
    status = response.status_code
    if status == HTTPStatus.NOT_FOUND:
        raise NothingThere(tr("the server has nothing at that address."))
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        raise _PassingFault(tr("the server failed, with status {status}.", status=status))
    raise InputError(tr("the server refused, with status {status}.", status=status))


def _body(response: requests.Response, progress: Progress) -> bytes:
    declared = response.headers.get("Content-Length", "")
    size = int(declared) if declared.isdecimal() else None
    body, deadline = bytearray(), time.monotonic() + SECONDS_FOR_A_FILE
    while max(len(body), size or 0) <= LARGEST_FILE:
        # Whatever has come, so that the deadline also ends a trickle.
        if not (piece := response.raw.read1(_PIECE, decode_content=True)):
            return bytes(body)
        if time.monotonic() > deadline:
            raise InputError(tr("the server did not answer in time."))
        body += piece
        progress(response.raw.tell(), size)
    raise InputError(tr("the answer is over {limit} MB.", limit=LARGEST_FILE // MEGABYTE))
