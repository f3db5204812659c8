"""Alembic's entry point. The bot passes its own connection; the `alembic` command has none."""

import asyncio

from alembic import context
from sqlalchemy import Connection

from bot import settings
from bot.store.database import Database
from bot.store.tables import Base


def migrate(connection: Connection) -> None:
    # Batch mode lets a migration alter a table in SQLite.
    context.configure(connection=connection, target_metadata=Base.metadata, render_as_batch=True)
    with context.begin_transaction():
        context.run_migrations()


async def migrate_configured_database() -> None:
    database = Database(settings.load().database_url)
    try:
        async with database.write() as connection:
            await connection.run_sync(migrate)
    finally:
        await database.close()


if (given := context.config.attributes.get("connection")) is not None:
    migrate(given)
else:
    asyncio.run(migrate_configured_database())
