"""/stats and /export: for admins, by user id, in a private chat."""

from collections.abc import Awaitable, Callable
from datetime import timedelta

from bot.admin import export, periods, stats
from bot.admin.periods import BadRequest
from bot.admin.wording import say
from bot.messages import TERMINAL, Reply
from bot.store.failures import Period
from bot.store.tables import now
from bot.turn import Turn

MENU: dict[str, str] = say["commands"]

_STATS_DAYS = 30

Handler = Callable[[Turn], Awaitable[list[Reply]]]


def _for_admins(handler: Handler) -> Handler:
    async def guarded(turn: Turn) -> list[Reply]:
        incoming = turn.incoming
        if not incoming.private:
            return [Reply(say("private_only"))]
        # Whoever has the terminal can read the database itself.
        if incoming.user_id not in turn.settings.admin_ids and incoming.user_id != TERMINAL:
            return [Reply(say("admins_only", user_id=incoming.user_id))]
        try:
            return await handler(turn)
        except BadRequest as error:
            return [Reply(say("bad_request", problem=error, command=incoming.command))]

    return guarded


def _period(words: list[str]) -> Period:
    dates = [word for word in words if word not in ("from", "since", "to")]
    if len(dates) > 2:
        raise BadRequest("Give at most two dates: the first day and the last.")
    return periods.period(None, dates[0]) if words[:-1] == ["to"] else periods.period(*dates)


async def _stats(turn: Turn) -> list[Reply]:
    words = turn.incoming.argument.lower().split()
    recent = Period(first=now().date() - timedelta(days=_STATS_DAYS - 1))
    period = Period() if words == ["all"] else _period(words) if words else recent
    return [Reply(await stats.summary(turn.journal.database, period))]


async def _export(turn: Turn) -> list[Reply]:
    words = turn.incoming.argument.lower().split()
    form = next((word for word in words if word in export.FORMATS), "csv")
    period = _period([word for word in words if word != form])
    count, documents = await export.documents(turn.journal.database, period, form)
    if not count:
        return [Reply(say("nothing_to_export", period=period))]
    caption = say("exported", count=f"{count:,}", period=period)
    if len(documents) == 1:
        return [Reply(caption, document=documents[0])]
    return [
        Reply(f"{caption} {say('part', number=number, parts=len(documents))}", document=document)
        for number, document in enumerate(documents, start=1)
    ]


COMMANDS = {"stats": _for_admins(_stats), "export": _for_admins(_export)}
