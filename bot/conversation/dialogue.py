"""Decides what a message is, and who answers it."""

from collections.abc import Awaitable, Callable

from bot.conversation import answers, corrections, phrases
from bot.conversation.phrases import say
from bot.messages import Reply
from bot.turn import Turn

Handler = Callable[[Turn], Awaitable[list[Reply]]]

#: The commands for Telegram's menu, with their descriptions.
MENU: dict[str, str] = say["commands"]


def _saying(key: str) -> Handler:
    async def handler(_: Turn) -> list[Reply]:
        return [Reply(say(key))]

    return handler


async def _solve(turn: Turn) -> list[Reply]:
    corrections.stop_waiting(turn)
    return await answers.answer(turn)


#: A command, a button and a set phrase of the same name do the same thing.
_HANDLERS: dict[str, Handler] = {
    "start": _saying("start"),
    "help": _saying("help"),
    "thanks": _saying("thanks"),
    "solve": _solve,
    "why": answers.why,
    "wrong": corrections.mark_wrong,
    "skip": corrections.skip,
}


async def respond(turn: Turn) -> list[Reply]:
    incoming = turn.incoming
    if incoming.press:
        return await _HANDLERS.get(incoming.press.action, _saying("stale_button"))(turn)
    if incoming.command:
        return await _HANDLERS.get(incoming.command, _saying("unknown_command"))(turn)
    if not incoming.text:
        return [Reply(say(f"media.{incoming.media}" if incoming.media else "help"))]
    if intent := phrases.intent(incoming.text):
        return await _HANDLERS[intent](turn)
    return await corrections.take_correction(turn) or await answers.answer(turn)
