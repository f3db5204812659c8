"""Settings, from the environment or a `.env` file in the working directory."""

import codecs
import io
import os
import string
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Self, TypeVar
from urllib.parse import urlsplit

from dotenv import dotenv_values
from platformdirs import user_data_path

from bot.errors import SetupError

_TOKEN_CHARACTERS = frozenset(string.ascii_letters + string.digits + "_-")
_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")
_Number = TypeVar("_Number", int, float)


class Address(NamedTuple):
    host: str
    port: int


@dataclass(frozen=True, kw_only=True)
class Settings:
    token: str = field(repr=False)
    admin_ids: frozenset[int]
    database_url: str = field(repr=False)
    api_url: str
    workers: int
    solve_seconds: float
    redis_url: str = field(repr=False)
    retention_days: int
    sends_per_second: int
    chat_sends_per_second: float
    drain_seconds: float
    webhook_url: str
    webhook_secret: str = field(repr=False)
    webhook_address: Address
    monitor_address: Address | None
    log_level: str

    @classmethod
    def read(cls, environment: Mapping[str, str]) -> Self:
        source = _Source(environment)
        default_database = user_data_path("mesys", appauthor=False) / "mesys.db"
        api_url = source.url("MESYS_TELEGRAM_API_URL", "http", "https").rstrip("/")
        if api_url.endswith("/bot"):
            raise SetupError("MESYS_TELEGRAM_API_URL is the server's address without /bot.")
        return cls(
            token=source.token(),
            admin_ids=source.admin_ids(),
            database_url=source.text("MESYS_DATABASE_URL") or f"sqlite:///{default_database}",
            api_url=api_url or "https://api.telegram.org",
            workers=source.number("MESYS_WORKERS", min(2, os.cpu_count() or 1), 1, 256),
            solve_seconds=source.number("MESYS_SOLVE_SECONDS", 10.0, 0.1, 600),
            redis_url=source.url("MESYS_REDIS_URL", "redis", "rediss", "unix"),
            retention_days=source.number("MESYS_RETENTION_DAYS", 365, 0, 36_500),
            sends_per_second=source.number("MESYS_SENDS_PER_SECOND", 30, 1, 1000),
            chat_sends_per_second=source.number("MESYS_CHAT_SENDS_PER_SECOND", 1.0, 0.1, 1000),
            drain_seconds=source.number("MESYS_DRAIN_SECONDS", 20.0, 0, 3600),
            webhook_url=source.url("MESYS_WEBHOOK_URL", "https", "http"),
            webhook_secret=source.webhook_secret(),
            webhook_address=source.address("MESYS_WEBHOOK_LISTEN") or Address("127.0.0.1", 8080),
            monitor_address=source.address("MESYS_MONITOR_LISTEN"),
            log_level=source.log_level(),
        )

    @property
    def secrets(self) -> list[str]:
        """What must never be printed."""
        passwords = [_password(url) for url in (self.database_url, self.redis_url)]
        return [s for s in (self.token.partition(":")[2], self.webhook_secret, *passwords) if s]


def load() -> Settings:
    """Read `.env` into the environment, where the solver's workers find their settings too."""
    for name, value in read_env_file(Path(".env")).items():
        os.environ.setdefault(name, value)
    return Settings.read(os.environ)


def read_env_file(path: Path) -> dict[str, str]:
    if not path.is_file():
        return {}
    data = path.read_bytes()
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    if "\0" in text:
        raise SetupError(f"Cannot read {path}. Save it as UTF-8.")
    values = dotenv_values(stream=io.StringIO(text, newline=None), interpolate=False)
    return {name: value for name, value in values.items() if value}


def _password(url: str) -> str:
    return url.partition("://")[2].rpartition("@")[0].partition(":")[2]


class _Source:
    """Reads one setting at a time. A blank setting is an absent one."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        self._environment = environment

    def text(self, name: str) -> str:
        return self._environment.get(name, "").strip()

    def number(self, name: str, default: _Number, least: float, most: float) -> _Number:
        written = self.text(name)
        try:
            value = type(default)(written) if written else default
            if least <= value <= most:
                return value
        except ValueError:
            pass
        kind = "a whole number" if isinstance(default, int) else "a number"
        raise SetupError(f"{name} must be {kind} from {least} to {most}, not {written!r}.")

    def url(self, name: str, *schemes: str) -> str:
        written = self.text(name)
        if not written:
            return ""
        try:
            parts = urlsplit(written)
            if parts.scheme in schemes and (parts.scheme == "unix" or parts.hostname):
                _ = parts.port  # Raises unless it is a number.
                return written
        except ValueError:
            pass
        raise SetupError(f"{name} must be an address such as {schemes[0]}://host:port.")

    def address(self, name: str) -> Address | None:
        written = self.text(name)
        if not written:
            return None
        host, _, port = written.rpartition(":")
        if not (port.isdecimal() and len(port) <= 5 and 0 < int(port) < 65_536):
            raise SetupError(f"{name} must be a port or host:port, not {written!r}.")
        return Address(host.strip("[]") or "127.0.0.1", int(port))

    def token(self) -> str:
        token = self.text("TELEGRAM_BOT_TOKEN")
        bot_id, _, secret = token.partition(":")
        if token and not (bot_id.isdecimal() and secret and set(secret) <= _TOKEN_CHARACTERS):
            raise SetupError(
                "TELEGRAM_BOT_TOKEN is not a token. BotFather's look like 123456:ABC-def_123."
            )
        return token

    def admin_ids(self) -> frozenset[int]:
        written = self.text("MESYS_ADMIN_IDS").replace(",", " ").split()
        if not all(each.isdecimal() and int(each) > 0 for each in written):
            raise SetupError(
                "MESYS_ADMIN_IDS must be numeric user ids with commas between them, not usernames."
            )
        return frozenset(map(int, written))

    def webhook_secret(self) -> str:
        secret = self.text("MESYS_WEBHOOK_SECRET")
        if len(secret) > 256 or not set(secret) <= _TOKEN_CHARACTERS:
            raise SetupError("MESYS_WEBHOOK_SECRET may hold up to 256 letters, digits, _ and -.")
        return secret

    def log_level(self) -> str:
        level = self.text("MESYS_LOG_LEVEL").upper() or "INFO"
        if level not in _LOG_LEVELS:
            raise SetupError(f"MESYS_LOG_LEVEL must be one of {', '.join(_LOG_LEVELS)}.")
        return level
