"""python-telegram-bot's requests, made with aiohttp.

The library's own client costs several times the processor time for each call, which at Telegram's
full rate is more than the solver takes. It also logs every address, and so the token.
"""

import ssl
from functools import cache
from http import HTTPStatus
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
import certifi
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

_READ_SECONDS = 5
_CONNECT_SECONDS = 10
#: Without it, an upload to a server that has stopped reading would never end.
_TOTAL_SECONDS = 900


@cache
def _trusted() -> ssl.SSLContext:
    """The system's authorities, and certifi's for the Pythons that come with none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


class AiohttpRequest(BaseRequest):
    def __init__(self, api_url: str) -> None:
        self._server = urlsplit(api_url)
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return _READ_SECONDS

    async def initialize(self) -> None:
        if self._session is None:
            scheme, host = self._server.scheme, self._server.netloc
            self._session = aiohttp.ClientSession(
                connector=aiohttp.TCPConnector(
                    ssl=_trusted() if scheme == "https" else True, limit=0
                ),
                proxy=None if proxy_bypass(host) else getproxies().get(scheme),
            )

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        write_timeout: object = None,
        connect_timeout: object = None,
        pool_timeout: object = None,
    ) -> tuple[int, bytes]:
        assert self._session
        patience = read_timeout if isinstance(read_timeout, int | float) else _READ_SECONDS
        timeout = aiohttp.ClientTimeout(_TOTAL_SECONDS, _CONNECT_SECONDS, patience)
        form = _form(request_data) if request_data else None
        try:
            async with self._session.request(method, url, data=form, timeout=timeout) as response:
                too_large = response.status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE
                # The library would take that for an outage, and a retry cannot help.
                return 400 if too_large else response.status, await response.read()
        except TimeoutError:
            raise TimedOut from None
        except (aiohttp.ClientError, OSError) as error:
            raise NetworkError(str(error) or type(error).__name__) from None


def _form(request_data: RequestData) -> aiohttp.FormData:
    form = aiohttp.FormData(request_data.json_parameters)
    for name, (filename, content, kind) in request_data.multipart_data.items():
        form.add_field(name, content, filename=filename, content_type=kind)
    return form
