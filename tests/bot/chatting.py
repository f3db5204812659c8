"""A conversation with no transport: the real responder, workers and database."""

import itertools

from bot.messages import Incoming
from bot.responder import failure
from bot.store.journal import Journal
from bot.store.tables import now

_message_ids = itertools.count(1)


class Chat:
    """One member of one chat. Each method returns the list of replies."""

    def __init__(self, responder, user_id, chat_id=None, topic_id=0):
        self.responder = responder
        self.place = {"chat_id": chat_id or user_id, "user_id": user_id, "topic_id": topic_id}
        #: Of the last message sent, for `edit` and `reply_to`.
        self.message_id = None

    async def send(self, text="", **fields):
        self.message_id = next(_message_ids)
        return await self._take_turn(text=text, message_id=self.message_id, **fields)

    async def edit(self, message_id, text):
        return await self._take_turn(text=text, message_id=message_id, edited=True)

    async def press(self, reply, label):
        [button] = [button for button in reply.buttons if button.label == label]
        return await self._take_turn(press=button.press)

    async def _take_turn(self, **fields):
        incoming = Incoming(**self.place, private=self.place["chat_id"] > 0, **fields)
        changes = await self.responder.respond(incoming, now())
        await self.responder.journal.commit(changes)
        return changes.replies


async def log_failure(database, text, cause="error", user_id=1, at=None):
    incoming = Incoming(chat_id=user_id, user_id=user_id, text=text)
    await Journal(database).commit(failure(incoming, at or now(), cause, "bot", f"trace of {text}"))
