"""Marking an answer wrong, taking the right one if the user knows it, and checking a guess."""

from bot.conversation import phrases
from bot.conversation.phrases import say
from bot.conversation.subjects import buttons, no_subject
from bot.messages import Reply
from bot.store.journal import Problem
from bot.turn import Turn

_AWAITED = "correction_for"
_GUESSED = "verdict_for"


async def mark_wrong(turn: Turn, question: str = "wrong.ask") -> list[Reply]:
    problem = await turn.subject()
    if problem is None:
        return no_subject(turn)
    if problem.user_id != turn.incoming.user_id:
        return [Reply(say("wrong.not_yours"))]
    turn.mark_wrong(problem)
    turn.state[_AWAITED] = problem.id
    text = say(question if turn.incoming.private else "wrong.ask_in_group")
    return [Reply(text, buttons(problem, "skip"), problem.id)]


async def skip(turn: Turn) -> list[Reply]:
    return [Reply(say("wrong.skipped" if turn.state.pop(_AWAITED, None) else "nothing_to_skip"))]


def is_waiting(turn: Turn) -> bool:
    return _AWAITED in turn.state


async def take_correction(turn: Turn) -> list[Reply] | None:
    """The thanks, if this message is the awaited answer. Anything else ends the wait."""
    problem_id = turn.state.pop(_AWAITED, None)
    if not problem_id or turn.incoming.edited or not phrases.is_correction(turn.incoming.text):
        return None
    problem = await turn.problem(problem_id)
    if problem is None:
        return None
    turn.mark_wrong(problem, turn.incoming.text)
    return [Reply(say("wrong.noted"), problem_id=problem.id)]


def stop_waiting(turn: Turn) -> None:
    turn.state.pop(_AWAITED, None)


def await_verdict(turn: Turn, problem: Problem) -> None:
    """A typed "yes" or "no" now answers "Is that right?"."""
    turn.state[_GUESSED] = problem.id


async def _guess_in_question(turn: Turn) -> Problem | None:
    problem, asked_about = await turn.subject(), turn.state.pop(_GUESSED, None)
    return problem if problem and (turn.incoming.press or problem.id == asked_about) else None


async def yes(turn: Turn) -> list[Reply]:
    problem = await _guess_in_question(turn)
    if problem is None:
        return no_subject(turn) if turn.incoming.press else [Reply(say("nothing_to_skip"))]
    guesses = [problem.result, *problem.result["further"]]
    display = ", ".join(result["display"] for result in guesses if result["display"])
    choices = buttons(problem, "why", "picture", "wrong")
    return [Reply(say("guess.confirmed", display=display), choices, problem.id)]


async def no(turn: Turn) -> list[Reply]:
    if await _guess_in_question(turn):
        return await mark_wrong(turn, "guess.misread")
    return no_subject(turn) if turn.incoming.press else await skip(turn)
