"""What each `mesys-bot` command does.

Each imports what it needs only after it has started the workers, so the two load side by side.
"""

import gzip
import sys
from argparse import Namespace
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from bot.admin.files import private_output
from bot.errors import SetupError
from bot.settings import Settings
from bot.workers import open_workers, require_redis_extra

if TYPE_CHECKING:
    from bot.store.database import Database
    from bot.store.failures import Period


async def start(settings: Settings, arguments: Namespace) -> None:
    await (run if settings.token else chat)(settings, arguments)


async def run(settings: Settings, _: Namespace) -> None:
    if not settings.token:
        raise SetupError(
            "TELEGRAM_BOT_TOKEN is not set. Get one from @BotFather and put it in .env, "
            "or try `mesys-bot chat`, which needs none."
        )
    async with open_workers(settings) as workers:
        from bot.telegram.service import serve

        await serve(settings, workers)


async def chat(settings: Settings, _: Namespace) -> None:
    # One person asks one thing at a time.
    async with open_workers(replace(settings, workers=1)) as workers, _log(settings) as database:
        from bot import terminal
        from bot.responder import Responder
        from bot.store.journal import Journal

        await terminal.chat(Responder(settings, Journal(database), workers))


async def worker(settings: Settings, _: Namespace) -> None:
    if not settings.redis_url:
        raise SetupError("MESYS_REDIS_URL is not set. A worker takes its tasks from there.")
    require_redis_extra()
    from bot.workers.remote import work

    await work(settings)


async def doctor(settings: Settings, _: Namespace) -> int:
    from bot.admin.doctor import examine

    return 0 if await examine(settings) else 1


async def stats(settings: Settings, arguments: Namespace) -> None:
    from bot.admin.stats import summary

    period = _period(arguments)
    async with _log(settings) as database:
        print(await summary(database, period))


async def export(settings: Settings, arguments: Namespace) -> None:
    from bot.admin.export import write

    period, suffixes = _period(arguments), Path(arguments.output.lower()).suffixes
    form = arguments.format or ("jsonl" if ".jsonl" in suffixes else "csv")
    async with _log(settings) as database:
        with private_output(arguments.output) as file:
            if suffixes[-1:] == [".gz"]:
                with gzip.GzipFile("", "wb", compresslevel=6, fileobj=file) as packed:
                    count = await write(database, period, form, packed)
            else:
                count = await write(database, period, form, file)
    print(f"Failures exported ({period}): {count:,}", file=sys.stderr)


async def report(settings: Settings, arguments: Namespace) -> None:
    from bot.admin.report import render

    period = _period(arguments)
    async with _log(settings) as database:
        page = await render(database, period)
    with private_output(arguments.output) as file:
        file.write(page.encode(errors="replace"))
    if arguments.output != "-":
        print(f"Wrote {arguments.output}", file=sys.stderr)


async def replay(settings: Settings, arguments: Namespace) -> None:
    async with open_workers(settings) as workers, _log(settings) as database:
        from bot.admin.replay import print_changes

        period = _period(arguments)
        await workers.ready()
        await print_changes(database, workers, period, settings.workers)


async def backup(settings: Settings, arguments: Namespace) -> None:
    from bot.admin.backup import copy

    copy(settings.database_url, Path(arguments.file))
    print(f"Wrote {arguments.file}", file=sys.stderr)


async def bench(settings: Settings, arguments: Namespace) -> None:
    from bot.bench import latency, scale

    if arguments.measure == "latency":
        await latency.measure(arguments.rate, arguments.seconds)
    else:
        await scale.measure(settings, arguments.messages)


@asynccontextmanager
async def _log(settings: Settings) -> AsyncIterator["Database"]:
    from bot.store.database import Unavailable, open_database

    async with open_database(settings.database_url) as database:
        try:
            yield database
        except Unavailable as error:
            raise SetupError(f"Cannot use {database} (MESYS_DATABASE_URL): {error}") from None


def _period(arguments: Namespace) -> "Period":
    from bot.admin.periods import BadRequest, period

    try:
        return period(arguments.since, arguments.until)
    except BadRequest as error:
        raise SetupError(str(error)) from None
