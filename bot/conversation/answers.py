"""Answering a problem, and saying why."""

from bot.conversation.phrases import say
from bot.messages import Button, Json, Press, Reply
from bot.store.journal import Problem
from bot.turn import Turn


def button(action: str, problem: Problem) -> Button:
    return Button(say(f"buttons.{action}"), Press(action, problem.id))


def no_subject(turn: Turn) -> list[Reply]:
    return [Reply(say("stale_button" if turn.incoming.press else "no_problem"))]


async def answer(turn: Turn) -> list[Reply]:
    text = turn.incoming.argument
    if not text:
        return [Reply(say("empty"))]
    if turn.incoming.edited:
        earlier = await turn.problem_at(turn.incoming.message_id)
        if earlier and earlier.text == text:  # Telegram also reports edits that change no word.
            return []
    problem = await turn.solve(text)
    results = _results(problem)
    message = "\n\n".join(result["message"] for result in results)
    if problem.result["reason"] == "not_a_problem":
        return [Reply(message)]  # Chatter leaves the last problem in focus.
    turn.focus(problem)
    solved = any(result["status"] != "declined" for result in results)
    buttons = (button("why", problem), button("wrong", problem)) if solved else ()
    return [Reply(message, buttons, problem.id)]


async def why(turn: Turn) -> list[Reply]:
    problem = await turn.subject()
    if problem is None:
        return no_subject(turn)
    return [Reply("\n\n".join(map(_explanation, _results(problem))), problem_id=problem.id)]


def _results(problem: Problem) -> list[Json]:
    return [problem.result, *problem.result["further"]]


def _explanation(result: Json) -> str:
    if result["status"] == "declined":
        return say("why.no_answer", message=result["message"])
    lines = [say("why.guess")] if result["status"] == "unsure" else []
    for number, step in enumerate(result["steps"], start=1):
        lines.append(say("why.step", number=number, text=step["text"]))
    for left_out in result["ignored"]:
        lines.append(
            say("why.ignored", text=left_out["text"], reason=left_out["reason"].rstrip("."))
        )
    return "\n".join(lines) or result["message"]
