"""Checks everything that a start needs, and changes nothing at Telegram."""

import stat
from pathlib import Path

from sqlalchemy import delete, false
from telegram.error import InvalidToken, TelegramError

from bot.errors import SetupError
from bot.logs import redact
from bot.settings import Settings
from bot.store.database import Unavailable, open_database
from bot.store.tables import REVISION, StateRow
from bot.telegram.client import REFUSED_TOKEN, make_bot
from bot.workers import TaskFailed, open_workers

_PROBLEM = {"text": "Tom has 4 apples. He buys 3 more apples. How many apples does he have now?"}
_ANSWER = 7


class _Note(Exception):
    """Worth knowing, but no fault."""


async def examine(settings: Settings) -> bool:
    """Print a line for each check. Returns whether all is well."""
    checks = {"settings": _settings, "models": _models, "database": _database, "token": _token}
    healthy = True
    for name, check in checks.items():
        try:
            verdict, finding = "ok", await check(settings)
        except _Note as note:
            verdict, finding = "note", str(note)
        except (SetupError, Unavailable, TaskFailed) as error:
            verdict, finding, healthy = "FAIL", str(error).strip().splitlines()[-1], False
        print(f"{verdict:5} {name:9} {redact(finding, settings.secrets)}", flush=True)
    return healthy


async def _settings(settings: Settings) -> str:
    env_file = Path(".env")
    if settings.token and env_file.is_file() and env_file.stat().st_mode & stat.S_IROTH:
        raise _Note("Every user of this machine can read .env. Run: chmod 600 .env")
    if not settings.admin_ids:
        raise _Note("MESYS_ADMIN_IDS is not set, so nobody can use /stats or /export in Telegram.")
    return f"Admins: {len(settings.admin_ids)}."


async def _models(settings: Settings) -> str:
    async with open_workers(settings) as workers:
        await workers.ready()
        result = await workers.run("solve", _PROBLEM)
    if result["answer"] != _ANSWER:
        raise SetupError(f"A sample problem gave {result['answer']}. Check MESYS_MODEL_DIR.")
    return f"Version {result['model_version'] or 'unknown'} solves a sample problem."


async def _database(settings: Settings) -> str:
    async with open_database(settings.database_url) as database, database.write() as connection:
        await connection.execute(delete(StateRow).where(false()))
    return f"{database} is writable, at schema {REVISION}."


async def _token(settings: Settings) -> str:
    if not settings.token:
        raise _Note("TELEGRAM_BOT_TOKEN is not set, so only `mesys-bot chat` will work.")
    try:
        async with make_bot(settings) as bot:
            webhook = await bot.get_webhook_info()
    except InvalidToken:
        raise SetupError(REFUSED_TOKEN) from None
    except TelegramError as error:
        raise SetupError(f"Cannot reach {settings.api_url}: {error}") from None
    if webhook.url and not settings.webhook_url:
        raise _Note(f"@{bot.username} has a webhook, which polling will remove.")
    if webhook.url and webhook.last_error_message:
        raise _Note(f"The webhook's last error: {webhook.last_error_message}")
    return f"@{bot.username}; updates waiting at Telegram: {webhook.pending_update_count}."
