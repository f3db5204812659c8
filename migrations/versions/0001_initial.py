"""Create the log, the members' states and the inbox."""

import secrets

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

INTEGER = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def required(name: str, kind: object, *constraints: sa.ForeignKey) -> sa.Column:
    return sa.Column(name, kind, *constraints, nullable=False)


def erased_with(table: str) -> sa.ForeignKey:
    return sa.ForeignKey(f"{table}.id", ondelete="CASCADE")


def index(table: str, *columns: str, unique: bool = False) -> None:
    op.create_index(f"ix_{table}_{'_'.join(columns)}", table, list(columns), unique=unique)


def upgrade() -> None:
    op.create_table(
        "messages",
        sa.Column("id", INTEGER, primary_key=True),
        required("created_at", sa.DateTime),
        required("chat_id", INTEGER),
        required("topic_id", INTEGER),
        required("user_id", INTEGER),
        required("kind", sa.Text),
        required("latency_ms", sa.Double),
        required("text", sa.Text),
        sqlite_autoincrement=True,
    )
    index("messages", "created_at")
    index("messages", "user_id")

    op.create_table(
        "problems",
        sa.Column("id", sa.Text, primary_key=True),
        required("message_id", INTEGER, erased_with("messages")),
        required("created_at", sa.DateTime),
        required("chat_id", INTEGER),
        required("user_id", INTEGER),
        sa.Column("chat_message_id", INTEGER),
        required("status", sa.Text),
        sa.Column("cause", sa.Text),
        required("model_version", sa.Text),
        required("latency_ms", sa.Double),
        sa.Column("correction", sa.Text),
        required("text", sa.Text),
        required("result", sa.JSON),
    )
    index("problems", "message_id")
    index("problems", "chat_id", "chat_message_id")
    index("problems", "created_at", "id")

    op.create_table(
        "replies",
        sa.Column("message_id", INTEGER, erased_with("messages"), primary_key=True),
        sa.Column("position", INTEGER, primary_key=True),
        sa.Column("problem_id", sa.Text, erased_with("problems")),
        required("chat_id", INTEGER),
        sa.Column("chat_message_id", INTEGER),
        required("text", sa.Text),
    )
    index("replies", "problem_id")
    index("replies", "chat_id", "chat_message_id")

    op.create_table(
        "states",
        sa.Column("user_id", INTEGER, primary_key=True),
        sa.Column("chat_id", INTEGER, primary_key=True),
        sa.Column("topic_id", INTEGER, primary_key=True),
        required("updated_at", sa.DateTime),
        required("state", sa.JSON),
    )
    index("states", "updated_at")

    op.create_table(
        "inbox",
        sa.Column("id", INTEGER, primary_key=True),
        required("bot_id", INTEGER),
        required("update_id", INTEGER),
        required("received_at", sa.DateTime),
        required("attempts", INTEGER),
        sa.Column("incoming", sa.JSON),
        sa.Column("outbox", sa.JSON),
        required("sent", INTEGER),
        sa.Column("message_id", INTEGER),
    )
    index("inbox", "bot_id", "update_id", unique=True)
    index("inbox", "received_at")

    kept = op.create_table(
        "secrets", sa.Column("name", sa.Text, primary_key=True), required("value", sa.Text)
    )
    op.bulk_insert(kept, [{"name": "pseudonyms", "value": secrets.token_hex(32)}])
