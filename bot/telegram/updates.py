"""From Telegram's updates to the conversation's messages. Names are left behind here."""

from collections.abc import Container
from dataclasses import dataclass, replace

from telegram import CallbackQuery, Message, Update

from bot.messages import Incoming, Press

KINDS = ("message", "edited_message", "callback_query")


@dataclass(frozen=True)
class Translator:
    bot_id: int
    username: str
    #: The commands that are taken to be for us in a group, though they do not name us.
    commands: Container[str]

    def incoming(self, update: Update) -> Incoming | None:
        """None for what is not said to us."""
        if update.callback_query:
            return _press(update.callback_query)
        message = update.message or update.edited_message
        return self._message(message, edited=not update.message) if message else None

    def _message(self, message: Message, edited: bool) -> Incoming | None:
        user_id = _sender(message)
        written = message.text or message.caption or ""
        media = None if written or edited else _media(message)
        if user_id is None or not (written or media):
            return None
        text = _without_mention(written, self.username)
        original = message.reply_to_message
        if original and original.forum_topic_created:  # All of a topic "replies" to its start.
            original = None
        incoming = replace(
            _in_chat_of(message, user_id),
            text=text,
            edited=edited,
            media=media,
            reply_to=original.message_id if original else None,
        )
        if "@" in (incoming.command or ""):  # A command for another bot.
            return None
        to_us = bool(original and original.from_user and original.from_user.id == self.bot_id)
        mentioned = text != written
        if not (incoming.private or to_us or mentioned or incoming.command in self.commands):
            return None
        bare_request = incoming.command in ("solve", None) and not incoming.argument and not media
        if original and not to_us and bare_request:  # "Solve the message that I am replying to."
            return replace(incoming, text=f"/solve {original.text or original.caption or ''}")
        return incoming


def _in_chat_of(message: Message, user_id: int) -> Incoming:
    return Incoming(
        chat_id=message.chat.id,
        user_id=user_id,
        topic_id=(message.message_thread_id or 0) if message.is_topic_message else 0,
        private=message.chat.type == "private",
        message_id=message.message_id,
    )


def _press(query: CallbackQuery) -> Incoming | None:
    if query.message is None or query.data is None:
        return None
    if isinstance(query.message, Message):
        place = _in_chat_of(query.message, query.from_user.id)
    else:  # The message is deleted or too old, and only its chat is known.
        chat = query.message.chat
        place = Incoming(
            chat_id=chat.id, user_id=query.from_user.id, private=chat.type == "private"
        )
    return replace(place, press=Press.decode(query.data))


def _sender(message: Message) -> int | None:
    if message.is_automatic_forward:
        return None
    if message.sender_chat:  # Anonymous: `from` is a placeholder that everyone shares.
        return message.sender_chat.id
    return message.from_user.id if message.from_user and not message.from_user.is_bot else None


def _media(message: Message) -> str | None:
    """None for a service message, such as someone joining."""
    if message.photo:
        return "photo"
    if message.voice or message.audio or message.video_note:
        return "voice"
    if message.sticker:
        return "sticker"
    return "other" if message.effective_attachment else None


def _without_mention(text: str, username: str) -> str:
    kept, *pieces = text.split("@")
    for piece in pieces:
        name, rest = piece[: len(username)], piece[len(username) :]
        if name.lower() == username.lower() and not (rest[:1].isalnum() or rest[:1] == "_"):
            kept += rest if kept else rest.lstrip(",: ")
        else:
            kept += f"@{piece}"
    return kept
