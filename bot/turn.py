"""One message being answered: all that the conversation may see and do."""

import logging
import time
from collections.abc import Callable

from bot.messages import Json
from bot.settings import Settings
from bot.store.journal import Changes, Journal, Problem, new_problem_id
from bot.wording import say
from bot.workers import TaskFailed, Workers
from mesys.result import Result, Status

log = logging.getLogger(__name__)

_CURRENT_PROBLEM = "problem"


def failed_result(cause: str, stage: str, trace: str) -> Json:
    """A result in the solver's form, for a message that the solver gave none for."""
    message = say("trouble.timeout" if cause == "timeout" else "trouble.error")
    result = Result(status=Status.DECLINED, message=message, stage=stage, trace=trace)
    return result.to_dict() | {"reason": cause}


class Turn:
    """Nothing is written until the turn is over, so a turn that is cut short can run again."""

    def __init__(
        self,
        changes: Changes,
        state: Json,
        settings: Settings,
        journal: Journal,
        workers: Workers,
        on_work: Callable[[], None],
    ) -> None:
        self.incoming = changes.incoming
        #: This member's memory, as JSON. Change it in place; it is saved with the turn.
        self.state = state
        self.settings = settings
        self.journal = journal
        self._changes = changes
        self._workers = workers
        self._on_work = on_work

    async def run(self, task: str, payload: Json) -> Json:
        """Run a task in a worker. If TaskFailed escapes, the user is told and it is logged."""
        self._on_work()
        return await self._workers.run(task, payload)

    async def solve(self, text: str) -> Problem:
        """Solve and log a problem. A timeout or a crash comes back as a declined result."""
        started = time.perf_counter()
        try:
            result = await self.run("solve", {"text": text})
        except TaskFailed as failure:
            log.warning("A problem ended in %s. The export has its trace.", failure.cause)
            result = failed_result(failure.cause, "worker", failure.detail)
        return self.record(text, result, (time.perf_counter() - started) * 1000)

    def record(self, text: str, result: Json, latency_ms: float = 0.0) -> Problem:
        """Log a problem whose result came from another task."""
        problem = Problem(new_problem_id(), self.incoming.user_id, text, result, latency_ms)
        self._changes.problems.append(problem)
        return problem

    def focus(self, problem: Problem) -> None:
        """Make it the problem that a bare "why?" from this member is about."""
        self.state[_CURRENT_PROBLEM] = problem.id

    async def problem(self, problem_id: str) -> Problem | None:
        """None if it is erased, or belongs to another chat."""
        return await self.journal.problem(self.incoming.chat_id, problem_id)

    async def problem_at(self, message_id: int | None) -> Problem | None:
        """The problem of a message in this chat, the user's or ours."""
        if message_id is None:
            return None
        return await self.journal.problem_at(self.incoming.chat_id, message_id)

    async def subject(self) -> Problem | None:
        """The button's problem, or that of the message replied to, or else the one in focus."""
        if self.incoming.press:
            return await self.problem(self.incoming.press.problem_id)
        if replied_to := await self.problem_at(self.incoming.reply_to):
            return replied_to
        current = self.state.get(_CURRENT_PROBLEM)
        return await self.problem(current) if current else None

    def mark_wrong(self, problem: Problem, correction: str | None = None) -> None:
        self._changes.marked_wrong[problem.id] = correction

    def forget_user(self) -> None:
        """Erase this user in every chat, and keep no trace of this turn either."""
        self._changes.forget = True
