"""Answering a problem: one that stands alone, or one that builds on the last."""

import time

from bot.conversation import corrections, lessons, phrases, subjects
from bot.conversation.phrases import say
from bot.conversation.subjects import buttons
from bot.messages import Button, Json, Press, Reply
from bot.store.journal import Problem
from bot.turn import Turn

_TYPED = "typed"
_ASIDE = "aside"
_SUPPOSED = "supposed"
_UNFINISHED = ("no_question", "missing_information", "low_confidence")
_MOST_CHOICES = 6
_LONGEST_LABEL = 30


async def is_unchanged_edit(turn: Turn) -> bool:
    """Telegram also reports edits that change no word."""
    first = await turn.problem_at(turn.incoming.message_id) if turn.incoming.edited else None
    return first is not None and first.result.get(_TYPED, first.text) == turn.incoming.argument


async def answer(turn: Turn) -> list[Reply]:
    text = turn.incoming.argument
    if not text:
        return [Reply(say("empty"))]
    problem = await turn.solve(text)
    if problem.result["reason"] == "not_a_problem":
        return [Reply(problem.result["message"])]  # Chatter leaves the last problem in focus.
    return await _present(turn, problem, problem.result["message"])


async def _present(turn: Turn, problem: Problem, text: str) -> list[Reply]:
    turn.focus(problem)
    if not subjects.is_solved(problem):
        return [Reply(text, problem_id=problem.id)]
    if subjects.is_guess(problem):
        corrections.await_verdict(turn, problem)
        text = f"{say('tutor.unsure')}\n{text}" if lessons.is_on(turn) else text
        return [Reply(text, buttons(problem, "yes", "no", "why"), problem.id)]
    if lessons.is_on(turn) and (opening := await lessons.begin(turn, problem)):
        return opening
    choices = buttons(problem, "why", "picture", "practice", "wrong")
    return [Reply(text, choices, problem.id, problem.result.get("diagram", ""))]


async def _derive(turn: Turn, task: str, earlier: Problem, payload: Json) -> Json:
    started = time.perf_counter()
    made = await turn.run(task, {"earlier": earlier.text, **payload})
    return made | {"latency_ms": (time.perf_counter() - started) * 1000}


def _record(turn: Turn, made: Json, earlier: Problem, **extra: bool) -> Problem:
    origin = {subjects.MADE_FROM: earlier.id, _TYPED: turn.incoming.argument}
    return turn.record(made["text"], made["result"] | origin | extra, made["latency_ms"])


async def _main_question(turn: Turn, problem: Problem) -> Problem:
    """The problem that a side question was asked on, or this one if it is no side question."""
    while problem.result.get(_ASIDE):
        parent = await turn.problem(problem.result[subjects.MADE_FROM])
        if parent is None:
            break
        problem = parent
    return problem


async def carry_on(turn: Turn, earlier: Problem) -> list[Reply] | None:
    """The answer, if this message is more of the earlier problem or a new question on it."""
    text = turn.incoming.text
    if not subjects.is_solved(earlier):
        earlier = await _main_question(turn, earlier)
    if not phrases.may_continue(text, answered=subjects.is_solved(earlier)):
        return None
    if not subjects.is_solved(earlier) and earlier.result["reason"] not in _UNFINISHED:
        return None
    made = await _derive(turn, "join", earlier, {"text": text})
    if "result" not in made:
        return None
    aside = subjects.is_solved(earlier) and not phrases.numbers(text)
    problem = _record(turn, made, earlier, **{_ASIDE: aside})
    if problem.result["reason"] == "no_question":
        return await _present(turn, problem, say("go_on"))
    return await _present(turn, problem, made.get("brief") or problem.result["message"])


async def what_if(
    turn: Turn, earlier: Problem, supposed: str, old: str | None = None
) -> list[Reply]:
    payload = {"text": supposed} | ({"old": old} if old else {})
    made = await _derive(turn, "what_if", earlier, payload)
    if made.get("idle") and (main := await _main_question(turn, earlier)) is not earlier:
        return await what_if(turn, main, supposed, old)
    if "choices" in made:
        choices = made["choices"][:_MOST_CHOICES]
        turn.state[_SUPPOSED] = [earlier.id, supposed, [value for value, _ in choices]]
        keys = tuple(
            Button(label[:_LONGEST_LABEL], Press("change", earlier.id, str(index)))
            for index, (_, label) in enumerate(choices)
        )
        return [Reply(say("what_if.which"), keys, earlier.id)]
    if "result" not in made:
        return [Reply(say("what_if.unclear"), problem_id=earlier.id)]
    problem = _record(turn, made, earlier)
    lines = [made.get("brief") or problem.result["message"]]
    if "brief" in made:
        lines = [say("what_if.then", answer=phrases.in_mid_sentence(made["brief"], made["text"]))]
    lines += [say("what_if.changed", old=old, new=new) for old, new in made.get("changes", ())]
    lines += [say("what_if.added", event=supposed)] if "added" in made else []
    return await _present(turn, problem, "\n".join(lines))


async def change(turn: Turn) -> list[Reply]:
    """The press that says which amount a "what if" is about."""
    problem, press = await turn.subject(), turn.incoming.press
    problem_id, supposed, values = turn.state.get(_SUPPOSED, (None, "", []))
    chosen = dict(zip(map(str, range(len(values))), values, strict=True))
    if problem is None or press is None or problem.id != problem_id or press.argument not in chosen:
        return [Reply(say("what_if.stale"))]
    return await what_if(turn, problem, supposed, chosen[press.argument])
