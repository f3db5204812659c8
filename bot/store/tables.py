"""The schema. A change here needs a migration in `migrations/`, and a new REVISION."""

from datetime import UTC, datetime
from typing import Any, ClassVar

from sqlalchemy import JSON, BigInteger, ForeignKey, Index, Integer, MetaData, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

#: The newest migration. Knowing it spares every start the loading of Alembic.
REVISION = "0001"

# SQLite numbers rows by itself only in a column declared INTEGER.
_Integer = BigInteger().with_variant(Integer, "sqlite")


def now() -> datetime:
    """Times are stored in UTC, without a zone."""
    return datetime.now(UTC).replace(tzinfo=None)


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        int: _Integer,
        str: Text,
        dict[str, Any]: JSON(none_as_null=True),
        list[Any]: JSON(none_as_null=True),
    }


class MessageRow(Base):
    """Something that a person sent. Erasing it erases its problems and its replies."""

    __tablename__ = "messages"
    # Never reuse an id, so that a late write cannot land on another person's row.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    created_at: Mapped[datetime] = mapped_column(index=True)
    chat_id: Mapped[int]
    topic_id: Mapped[int]
    user_id: Mapped[int] = mapped_column(index=True)
    #: text, edit, button, or the kind of media.
    kind: Mapped[str]
    #: From its arrival until its replies were ready to send.
    latency_ms: Mapped[float]
    text: Mapped[str]


class ProblemRow(Base):
    __tablename__ = "problems"
    __table_args__ = (
        Index(None, "chat_id", "chat_message_id"),
        Index(None, "created_at", "id"),
    )

    id: Mapped[str] = mapped_column(primary_key=True)
    message_id: Mapped[int] = mapped_column(
        ForeignKey(MessageRow.id, ondelete="CASCADE"), index=True
    )
    created_at: Mapped[datetime]
    chat_id: Mapped[int]
    user_id: Mapped[int]
    #: Telegram's id of the message.
    chat_message_id: Mapped[int | None]
    status: Mapped[str]
    #: Why this is a failure. Null if it is not one.
    cause: Mapped[str | None]
    model_version: Mapped[str]
    latency_ms: Mapped[float]
    correction: Mapped[str | None]
    text: Mapped[str]
    #: The solver's whole result, trace included.
    result: Mapped[dict[str, Any]]


class ReplyRow(Base):
    __tablename__ = "replies"
    __table_args__ = (Index(None, "chat_id", "chat_message_id"),)

    message_id: Mapped[int] = mapped_column(
        ForeignKey(MessageRow.id, ondelete="CASCADE"), primary_key=True
    )
    position: Mapped[int] = mapped_column(primary_key=True)
    problem_id: Mapped[str | None] = mapped_column(
        ForeignKey(ProblemRow.id, ondelete="CASCADE"), index=True
    )
    chat_id: Mapped[int]
    #: Telegram's id of the reply, once it is delivered.
    chat_message_id: Mapped[int | None]
    text: Mapped[str]


class StateRow(Base):
    __tablename__ = "states"

    user_id: Mapped[int] = mapped_column(primary_key=True)
    chat_id: Mapped[int] = mapped_column(primary_key=True)
    topic_id: Mapped[int] = mapped_column(primary_key=True)
    updated_at: Mapped[datetime] = mapped_column(index=True)
    state: Mapped[dict[str, Any]]


class InboxRow(Base):
    """An update from Telegram. Once it is finished only its id stays, to know a duplicate by."""

    __tablename__ = "inbox"
    __table_args__ = (Index(None, "bot_id", "update_id", unique=True),)

    #: The order of arrival. Telegram's own ids can start again lower.
    id: Mapped[int] = mapped_column(primary_key=True)
    bot_id: Mapped[int]
    update_id: Mapped[int]
    received_at: Mapped[datetime] = mapped_column(index=True)
    #: How often it was taken up again after the bot had stopped.
    attempts: Mapped[int]
    #: Null once it is finished.
    incoming: Mapped[dict[str, Any] | None]
    #: The replies, once it is handled, and how many of them are sent.
    outbox: Mapped[list[Any] | None]
    sent: Mapped[int]
    message_id: Mapped[int | None]


class SecretRow(Base):
    __tablename__ = "secrets"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
