"""A consistent copy of a SQLite database that is in use. Copying its file would not be one."""

import sqlite3
from contextlib import closing
from pathlib import Path

from bot.errors import SetupError
from bot.store.database import Database


def copy(url: str, target: Path) -> None:
    """The copy is of the database as it stands: no migration runs first."""
    database = Database(url)
    if database.file is None:
        raise SetupError("MESYS_DATABASE_URL is not a SQLite file. For PostgreSQL, use pg_dump.")
    if not database.file.stat().st_size:
        raise SetupError(f"{database} is empty. Is MESYS_DATABASE_URL the one that the bot uses?")
    if target.exists():
        raise SetupError(f"{target} exists already. Choose another name for the backup.")
    target.touch(mode=0o600, exist_ok=False)
    try:
        with closing(sqlite3.connect(database.file)) as source:
            source.execute("VACUUM INTO ?", (str(target),))
    except sqlite3.Error as error:
        target.unlink()
        raise SetupError(f"Cannot write {target}: {error}") from None
