"""/privacy, /forget, and the pruning of old rows."""

import logging
from datetime import timedelta

from bot.messages import Reply
from bot.store.journal import Journal
from bot.store.tables import now
from bot.turn import Turn
from bot.wording import say

log = logging.getLogger(__name__)


async def privacy(turn: Turn) -> list[Reply]:
    days = turn.settings.retention_days
    key = {0: "privacy.for_good", 1: "privacy.for_one_day"}.get(days, "privacy.for_days")
    return [Reply(say("privacy.kept", retention=say(key, days=days)))]


async def forget(turn: Turn) -> list[Reply]:
    turn.forget_user()
    return [Reply(say("privacy.forgotten"))]


async def apply_retention(journal: Journal, days: int) -> None:
    if days and (erased := await journal.prune(now() - timedelta(days=days))):
        await journal.database.scrub()
        log.info("Erased %d messages older than %d days.", erased, days)


COMMANDS = {"privacy": privacy, "forget": forget}
