"""Telegram's limits on sending: overall, for each chat, and for each group."""

import asyncio
import math
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from weakref import WeakValueDictionary

_GROUP_SENDS_PER_MINUTE = 20
#: Telegram lets a chat run over its rate briefly, so an answer and its picture can go together.
_CHAT_BURST_SECONDS = 3


class Window:
    """At most `count` uses in any `seconds`, first come first served.

    A place is freed `seconds` after its use ends, so the limit holds as the server sees it,
    however long a request was on its way.
    """

    def __init__(self, count: int, seconds: float) -> None:
        self._places = asyncio.Semaphore(count)
        self._seconds = seconds

    async def __aenter__(self) -> None:
        await self._places.acquire()

    async def __aexit__(self, *_: object) -> None:
        # The timer holds this window, which is dropped once it has nothing to remember.
        asyncio.get_running_loop().call_later(self._seconds, self._free)

    def _free(self) -> None:
        self._places.release()


class SendLimits:
    def __init__(self, per_second: int, chat_per_second: float) -> None:
        self._overall = Window(per_second, 1)
        burst = math.ceil(chat_per_second * _CHAT_BURST_SECONDS)
        self._chat_limit = (burst, burst / chat_per_second)
        self._chats: WeakValueDictionary[int, Window] = WeakValueDictionary()
        self._groups: WeakValueDictionary[int, Window] = WeakValueDictionary()

    @asynccontextmanager
    async def place(self, chat_id: int) -> AsyncIterator[None]:
        windows = [self._chats.setdefault(chat_id, Window(*self._chat_limit)), self._overall]
        if chat_id < 0:
            windows.insert(0, self._groups.setdefault(chat_id, Window(_GROUP_SENDS_PER_MINUTE, 60)))
        async with AsyncExitStack() as held:
            for window in windows:  # The shared one last, so that a waiting chat does not hold it.
                await held.enter_async_context(window)
            yield
