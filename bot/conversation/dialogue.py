"""Decides what a message is, and who answers it."""

from collections.abc import Awaitable, Callable

from bot.conversation import answers, corrections, explanations, lessons, phrases, subjects
from bot.conversation.phrases import say
from bot.messages import Reply
from bot.store.journal import Problem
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
    "change": answers.change,
    "why": explanations.why,
    "deeper": explanations.why,
    "hint": explanations.why,
    "reveal": explanations.why,
    "picture": explanations.picture,
    "tutor": lessons.switch,
    "practice": lessons.practice,
    "wrong": corrections.mark_wrong,
    "skip": corrections.skip,
    "unknown": corrections.skip,
    "yes": corrections.yes,
    "no": corrections.no,
}


async def respond(turn: Turn) -> list[Reply]:
    incoming = turn.incoming
    if incoming.press:
        return await _do(turn, incoming.press.action, "stale_button")
    if await answers.is_unchanged_edit(turn):
        return []
    if incoming.command == "help":
        return await _HANDLERS["help"](turn)
    if incoming.command:
        return await _do(turn, incoming.command, "unknown_command")
    if not incoming.text:
        return [Reply(say(f"media.{incoming.media}" if incoming.media else "help"))]
    if intent := phrases.intent(incoming.text):
        return await _do(turn, intent, "help")
    if replies := await corrections.take_correction(turn):
        return replies
    earlier = await subjects.earlier(turn)
    return (earlier and await _build_on(turn, earlier)) or await answers.answer(turn)


async def _do(turn: Turn, name: str, otherwise: str) -> list[Reply]:
    action = None if corrections.is_waiting(turn) else lessons.action_for("", name)
    problem = await turn.subject() if action and lessons.may_be_under_way(turn) else None
    if action and problem and (lesson := lessons.under_way(turn, problem)):
        return await lessons.take_turn(turn, problem, lesson, action)
    return await _HANDLERS.get(name, _saying(otherwise))(turn)


async def _build_on(turn: Turn, earlier: Problem) -> list[Reply] | None:
    """The reply to a message that only makes sense after the earlier problem, if it is one."""
    text = turn.incoming.text
    lesson = lessons.under_way(turn, earlier)
    if lesson and (action := lessons.action_for(text, None)):
        return await lessons.take_turn(turn, earlier, lesson, action)
    if supposed := phrases.supposition(text):
        return await answers.what_if(turn, earlier, supposed)
    kind = phrases.follow_up(text)
    if subjects.is_solved(earlier) and (kind == "attempt" or phrases.is_attempt(text)):
        return await explanations.attempt(turn, earlier)
    if kind:
        return await explanations.follow_up(turn, earlier, kind)
    return await answers.carry_on(turn, earlier)
