"""The Bot API client, and what its errors mean."""

from collections.abc import Iterator
from datetime import timedelta
from warnings import catch_warnings

from telegram import Bot
from telegram.error import RetryAfter

from bot.settings import Settings
from bot.telegram.http import AiohttpRequest

REFUSED_TOKEN = (
    "Telegram refused TELEGRAM_BOT_TOKEN. Check it with @BotFather, "
    "and check MESYS_TELEGRAM_API_URL if you set it."
)


def make_bot(settings: Settings) -> Bot:
    return Bot(
        settings.token,
        base_url=f"{settings.api_url}/bot",
        base_file_url=f"{settings.api_url}/file/bot",
        request=AiohttpRequest(settings.api_url),
        get_updates_request=AiohttpRequest(settings.api_url),
    )


def pauses() -> Iterator[float]:
    """How long to wait before each new try."""
    pause = 0.25
    while True:
        yield pause
        pause = min(pause * 2, 15)


def asked_pause(error: RetryAfter) -> float:
    with catch_warnings(action="ignore"):  # The library warns that the type will change.
        pause = error.retry_after
    return pause.total_seconds() if isinstance(pause, timedelta) else pause
