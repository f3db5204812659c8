"""Takes a message through its turn. The one place where an error becomes a reply."""

import logging
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from bot import conversation, privacy
from bot.admin import commands as admin
from bot.messages import Incoming, Reply
from bot.settings import Settings
from bot.store.database import Unavailable
from bot.store.journal import Changes, Journal, Problem, new_problem_id
from bot.turn import Turn, failed_result
from bot.wording import say
from bot.workers import TaskFailed, Workers

log = logging.getLogger(__name__)

#: Everyone's commands, with their descriptions.
MENU: dict[str, str] = conversation.MENU | say["commands"]
_OUTSIDE_CONVERSATION = privacy.COMMANDS | admin.COMMANDS


@dataclass(frozen=True)
class Responder:
    settings: Settings
    journal: Journal
    workers: Workers

    async def respond(
        self, incoming: Incoming, received_at: datetime, on_work: Callable[[], None] = lambda: None
    ) -> Changes:
        """The replies and all else to store. It writes nothing, and raises only Unavailable."""
        changes = Changes(incoming, received_at)
        try:
            state = await self.journal.state(incoming.member)
            had_state = bool(state)
            turn = Turn(changes, state, self.settings, self.journal, self.workers, on_work)
            handler = _OUTSIDE_CONVERSATION.get(incoming.command or "", conversation.respond)
            changes.replies = await handler(turn)
        except Unavailable:
            raise
        except TaskFailed as error:
            log.warning("A task ended in %s. The export has its trace.", error.cause)
            return failure(incoming, received_at, error.cause, "worker", error.detail)
        except Exception:
            log.exception("A message could not be handled.")
            return failure(incoming, received_at, "error", "bot", traceback.format_exc())
        if turn.state or had_state:
            changes.state = turn.state
        return changes


def failure(
    incoming: Incoming, received_at: datetime, cause: str, stage: str, trace: str
) -> Changes:
    """An apology to the user and a failure for the admin, in place of a turn."""
    result = failed_result(cause, stage, trace)
    text = incoming.press.encode() if incoming.press else incoming.text
    problem = Problem(new_problem_id(), incoming.user_id, text, result, 0.0)
    return Changes(incoming, received_at, [Reply(result["message"])], [problem])
