"""Marking an answer wrong, and taking the right one if the user knows it."""

from bot.conversation import phrases
from bot.conversation.answers import button, no_subject
from bot.conversation.phrases import say
from bot.messages import Reply
from bot.turn import Turn

_AWAITED = "correction_for"


async def mark_wrong(turn: Turn) -> list[Reply]:
    problem = await turn.subject()
    if problem is None:
        return no_subject(turn)
    if problem.user_id != turn.incoming.user_id:
        return [Reply(say("wrong.not_yours"))]
    turn.mark_wrong(problem)
    turn.state[_AWAITED] = problem.id
    question = say("wrong.ask" if turn.incoming.private else "wrong.ask_in_group")
    return [Reply(question, (button("skip", problem),), problem.id)]


async def skip(turn: Turn) -> list[Reply]:
    return [Reply(say("wrong.skipped" if turn.state.pop(_AWAITED, None) else "nothing_to_skip"))]


async def take_correction(turn: Turn) -> list[Reply] | None:
    """The thanks, if this message is the awaited answer. Anything else ends the wait."""
    problem_id = turn.state.pop(_AWAITED, None)
    if not problem_id or turn.incoming.edited or not phrases.is_bare_answer(turn.incoming.text):
        return None
    problem = await turn.problem(problem_id)
    if problem is None:
        return None
    turn.mark_wrong(problem, turn.incoming.text)
    return [Reply(say("wrong.noted"), problem_id=problem.id)]


def stop_waiting(turn: Turn) -> None:
    turn.state.pop(_AWAITED, None)
