"""Logging that cannot give away the token."""

import logging
from collections.abc import Sequence

# At lower levels these log requests, and with them the token, people's names and their words.
_TALKATIVE = ("telegram", "aiosqlite", "alembic", "taskiq", "asyncio", "redis")


def redact(text: str, secrets: Sequence[str]) -> str:
    for secret in secrets:
        text = text.replace(secret, "***")
    return text


class Redacting(logging.Formatter):
    def __init__(self, secrets: Sequence[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s")
        self._secrets = secrets

    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record), self._secrets)


def configure(level: str, secrets: Sequence[str]) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Redacting(secrets))
    logging.basicConfig(level=level, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for name in _TALKATIVE:
        logging.getLogger(name).setLevel(logging.WARNING)
    # It prints a traceback for every error page, where we print a line for the whole outage.
    logging.getLogger("telegram.request").setLevel(logging.CRITICAL)
