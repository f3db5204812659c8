"""Opening SQLite or PostgreSQL, and the few ways in which the two differ."""

import asyncio
import contextlib
import os
import sqlite3
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, AsyncAdaptedQueuePool, Connection, event, exc, inspect, make_url, text
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from bot.errors import SetupError
from bot.store.tables import REVISION, Base
from mesys.paths import bundled

_DRIVERS = {
    "sqlite": "sqlite+aiosqlite",
    "postgresql": "postgresql+asyncpg",
    "postgres": "postgresql+asyncpg",
}
_PRAGMAS = ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON")
_BUSY_SECONDS = 2
_MIGRATION_LOCK = 0x4D65_5379
_LASTING_ERRORS = (exc.IntegrityError, exc.DataError, exc.ProgrammingError)


class Unavailable(Exception):
    """The database is locked, full or out of reach. Trying again later may work."""


class Database:
    def __init__(self, url: str) -> None:
        self.url = _async_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        on_disk = self.is_sqlite and self.url.database not in (None, "", ":memory:")
        self.file = Path(str(self.url.database)) if on_disk else None
        self._engine = self._sqlite_engine() if self.is_sqlite else self._postgresql_engine()
        # SQLite has one writer. Waiting for a lock here is fair; waiting inside SQLite is polling.
        self._writer = asyncio.Lock() if self.is_sqlite else contextlib.nullcontext()

    def __str__(self) -> str:
        return str(self.file or self.url.render_as_string(hide_password=True))

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncConnection]:
        with _outages():
            async with self._engine.connect() as connection:
                yield connection

    @asynccontextmanager
    async def write(self) -> AsyncIterator[AsyncConnection]:
        """One transaction, on disk by the time the block is left."""
        with _outages():
            async with self._writer, self._engine.begin() as connection:
                yield connection

    def insert(self, table: type[Base]) -> sqlite.Insert | postgresql.Insert:
        """An INSERT that can say what to do on a conflict."""
        return sqlite.insert(table) if self.is_sqlite else postgresql.insert(table)

    async def scrub(self) -> None:
        """Leave no copy of deleted rows in SQLite's write-ahead log."""
        if self.is_sqlite:
            with contextlib.suppress(Unavailable):
                async with self.write() as connection:
                    await connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")

    @asynccontextmanager
    async def claim(self, bot_id: int) -> AsyncIterator[None]:
        """Be the only process that works through this bot's inbox."""
        taken = SetupError(
            f"This bot is already running on the database {self}. Stop the other process first."
        )
        if not self.is_sqlite:
            async with self._engine.connect() as connection:
                try:
                    lock = text("SELECT pg_try_advisory_lock(:key)")
                    if not await connection.scalar(lock, {"key": bot_id}):
                        raise taken
                    await connection.commit()
                    yield
                finally:
                    await connection.invalidate()  # The lock goes with the session.
        elif self.file:
            # A database of its own serves as a lock file that works on every system.
            path = Path(f"{self.file}-{bot_id}.lock")
            _make_private(path)
            with contextlib.closing(sqlite3.connect(path, timeout=0)) as holder:
                try:
                    holder.executescript("PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE")
                except sqlite3.OperationalError:
                    raise taken from None
                yield
        else:
            raise SetupError("MESYS_DATABASE_URL is in memory, where a restart loses messages.")

    async def migrate(self) -> None:
        async with self.read() as connection:
            if await connection.run_sync(_revision) == REVISION:
                return
        async with self.write() as connection:
            # Two processes may start at once, and SQLite's driver would not wrap DDL by itself.
            await connection.exec_driver_sql(
                "BEGIN IMMEDIATE"
                if self.is_sqlite
                else f"SELECT pg_advisory_xact_lock(0, {_MIGRATION_LOCK})"
            )
            await connection.run_sync(_upgrade)

    async def close(self) -> None:
        await self._engine.dispose()

    def _sqlite_engine(self) -> AsyncEngine:
        if self.file:
            _make_private(self.file)
        engine = create_async_engine(
            self.url,
            # A transaction that reads first and asks to write later fails without waiting.
            connect_args={"isolation_level": "IMMEDIATE", "timeout": _BUSY_SECONDS},
            poolclass=AsyncAdaptedQueuePool,
            pool_size=8 if self.file else 1,
            pool_use_lifo=True,
            max_overflow=0,
            hide_parameters=True,
        )

        @event.listens_for(engine.sync_engine, "connect")
        def configure(connection: Any, _: object) -> None:
            for pragma in _PRAGMAS:
                connection.cursor().execute(f"PRAGMA {pragma}")

        return engine

    def _postgresql_engine(self) -> AsyncEngine:
        try:
            return create_async_engine(self.url, hide_parameters=True, connect_args={"timeout": 10})
        except ImportError:
            raise SetupError(
                "MESYS_DATABASE_URL needs the postgres extra: pip install '.[postgres]'"
            ) from None


@asynccontextmanager
async def open_database(url: str) -> AsyncIterator[Database]:
    """The database, created and migrated if need be."""
    database = Database(url)
    try:
        try:
            await database.migrate()
        except (Unavailable, exc.SQLAlchemyError) as error:
            reason = str(error).partition("\n")[0]
            raise SetupError(f"Cannot open {database} (MESYS_DATABASE_URL): {reason}") from None
        yield database
    finally:
        await database.close()


@contextlib.contextmanager
def _outages() -> Iterator[None]:
    try:
        yield
    except _LASTING_ERRORS:
        raise
    except exc.DBAPIError as error:
        raise Unavailable(str(error.orig)) from error
    except Exception as error:
        # While it connects, asyncpg raises errors of its own that SQLAlchemy does not wrap.
        from_driver = type(error).__module__.startswith("asyncpg")
        if from_driver or isinstance(error, OSError | exc.TimeoutError):
            raise Unavailable(str(error) or type(error).__name__) from error
        raise


def _async_url(written: str) -> URL:
    try:
        url = make_url(written)
        url = url.set(drivername=_DRIVERS[url.drivername.partition("+")[0]])
    except (exc.ArgumentError, KeyError, ValueError):
        raise SetupError(
            "MESYS_DATABASE_URL must look like sqlite:///path/mesys.db "
            "or postgresql://user:password@host/name."
        ) from None
    if url.get_backend_name() == "sqlite":
        return url.set(database=str(Path(url.database).expanduser())) if url.database else url
    if "sslmode" in url.query:  # PostgreSQL's name for what asyncpg calls ssl.
        query = {"ssl" if name == "sslmode" else name: value for name, value in url.query.items()}
        return url.set(query=query)
    return url


def _make_private(file: Path) -> None:
    """Create the file for its owner alone. SQLite gives its side files the same mode."""
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not file.exists():  # Closing a file that is open would drop SQLite's locks on it.
            os.close(os.open(file, os.O_CREAT | os.O_WRONLY, 0o600))
        elif file.is_file() and file.stat().st_mode & 0o077:
            file.chmod(0o600)
    except OSError as error:
        raise SetupError(f"Cannot open {file} (MESYS_DATABASE_URL): {error.strerror}") from None


def _revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def _upgrade(connection: Connection) -> None:
    from alembic import command, config, util

    configuration = config.Config(attributes={"connection": connection})
    location = str(bundled("migrations")).replace("%", "%%")
    configuration.set_main_option("script_location", location)
    try:
        command.upgrade(configuration, "head")
    except util.CommandError:
        raise SetupError(
            f"The database in MESYS_DATABASE_URL has the schema {_revision(connection)}, which "
            "this MeSys does not know. Upgrade MeSys, or restore an older backup."
        ) from None
