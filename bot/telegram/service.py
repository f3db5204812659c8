"""The Telegram bot from start to stop."""

import asyncio
import contextlib
import logging
import signal
from collections.abc import AsyncIterator, Coroutine

from telegram import Bot, BotCommandScopeChat
from telegram.error import BadRequest, Forbidden, TelegramError

from bot.admin import commands as admin
from bot.privacy import apply_retention
from bot.responder import MENU, Responder
from bot.settings import Settings
from bot.store.database import Unavailable, open_database
from bot.store.inbox import Inbox
from bot.store.journal import Journal
from bot.telegram.client import make_bot, pauses
from bot.telegram.dispatcher import Dispatcher
from bot.telegram.intake import Intake, reach
from bot.telegram.limits import SendLimits
from bot.telegram.monitor import Monitor, listening
from bot.telegram.sender import Sender
from bot.telegram.updates import Translator
from bot.workers import Workers

log = logging.getLogger(__name__)

_TIDY_EVERY_SECONDS = 3600


async def serve(settings: Settings, workers: Workers) -> None:
    """Run until SIGTERM or SIGINT, then finish what is in hand within the deadline."""
    bot, bot_id = make_bot(settings), int(settings.token.partition(":")[0])
    monitor = Monitor(workers, settings.secrets)
    async with contextlib.AsyncExitStack() as stack:
        database = await stack.enter_async_context(open_database(settings.database_url))
        await stack.enter_async_context(database.claim(bot_id))
        if address := settings.monitor_address:
            await stack.enter_async_context(
                listening(monitor.routes(), address, "MESYS_MONITOR_LISTEN")
            )
        stack.push_async_callback(bot.shutdown)
        limits = SendLimits(settings.sends_per_second, settings.chat_sends_per_second)
        sender = Sender(bot, limits, monitor)
        stack.push_async_callback(sender.close)
        journal = Journal(database)
        inbox = Inbox(journal, bot_id)
        dispatcher = Dispatcher(inbox, Responder(settings, journal, workers), sender, monitor)
        stack.push_async_callback(dispatcher.drain, 0)

        async def run() -> None:
            await reach(bot.initialize, monitor)
            await workers.ready()
            with contextlib.suppress(Unavailable):
                await inbox.prune()  # After a long stop, Telegram may use old ids again.
            await dispatcher.resume()
            translator = Translator(bot_id, bot.username, MENU)
            intake = Intake(bot, translator, dispatcher, sender, monitor)
            async with _meanwhile(_set_menus(bot, settings), _keep_tidy(inbox, journal, settings)):
                await (intake.serve_webhook(settings) if settings.webhook_url else intake.poll())

        await _until_signalled(asyncio.create_task(run()))
        log.info("Stopping.")
        await dispatcher.drain(settings.drain_seconds)


async def _until_signalled(task: asyncio.Task[None]) -> None:
    for number in (signal.SIGTERM, signal.SIGINT):
        with contextlib.suppress(NotImplementedError):  # Windows has only KeyboardInterrupt.
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    await asyncio.wait([task])
    if not task.cancelled():
        task.result()


@contextlib.asynccontextmanager
async def _meanwhile(*chores: Coroutine[None, None, None]) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(chore) for chore in chores]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks)


async def _keep_tidy(inbox: Inbox, journal: Journal, settings: Settings) -> None:
    while True:
        try:
            await inbox.prune()
            await apply_retention(journal, settings.retention_days)
        except Exception as error:
            log.warning("Old rows could not be erased, and will be tried again: %s", error)
        await asyncio.sleep(_TIDY_EVERY_SECONDS)


async def _set_menus(bot: Bot, settings: Settings) -> None:
    for pause in pauses():
        try:
            await bot.set_my_commands(list(MENU.items()))
            for admin_id in settings.admin_ids:
                # An admin who has never written to the bot has no chat to put a menu in.
                with contextlib.suppress(BadRequest, Forbidden):
                    commands = list((MENU | admin.MENU).items())
                    await bot.set_my_commands(commands, BotCommandScopeChat(admin_id))
        except BadRequest as error:
            log.warning("Telegram refused the command menu: %s", error)
        except TelegramError:
            await asyncio.sleep(pause)
            continue
        return
