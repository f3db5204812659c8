"""The failures as CSV or JSONL, written a row at a time."""

import asyncio
import codecs
import csv
import gzip
import io
import json
import os
import shutil
import tempfile
from collections.abc import AsyncIterator
from pathlib import Path
from typing import IO

from bot.messages import Document, Json, storable
from bot.store.database import Database
from bot.store.failures import Logged, Period, logged_problems

FORMATS = ("csv", "jsonl")
COLUMNS = (
    "id",
    "time",
    "user",
    "text",
    "our_answer",
    "user_correction",
    "right_answer",
    "status",
    "stage",
    "cause",
    "confidence",
    "our_equation",
    "our_reply",
    "logic_form",
    "model_version",
)
#: Telegram takes 50 MB. The margin covers what gzip has not yet written out.
UPLOAD_BYTES = 45_000_000

_FORMULA_STARTS = tuple("=+-@'＝＋－＠")
_LONGEST_CELL = 32_000  # Excel's limit is 32,767.


def record(problem: Logged) -> Json:
    result = problem.result
    return {
        "id": problem.id,
        "time": problem.time.isoformat(" ", "seconds"),
        "user": problem.user,
        "text": problem.text,
        "our_answer": result["answer"],
        "user_correction": problem.correction,
        "right_answer": None,
        "status": result["status"],
        # The solver cannot say where it went wrong on an answer that it was sure of.
        "stage": result["stage"] or "unknown",
        "cause": problem.cause,
        "confidence": round(result["confidence"], 3),
        "our_equation": result["equation"],
        "our_reply": result["message"],
        "logic_form": result["trace"],
        "model_version": result["model_version"],
    }


async def write(
    database: Database, period: Period, form: str, file: IO[bytes] | gzip.GzipFile
) -> int:
    """Write one file of any size. Returns the number of failures."""
    file.write(_header(form))
    count = 0
    async for line in _lines(database, period, form):
        file.write(line)
        count += 1
    return count


async def documents(
    database: Database, period: Period, form: str, most_bytes: int = UPLOAD_BYTES
) -> tuple[int, list[Document]]:
    """The number of failures, and temporary files that are each small enough to upload."""
    parts = _Parts(_header(form), most_bytes)
    count = 0
    try:
        async for line in _lines(database, period, form):
            await parts.add(line)
            count += 1
    except BaseException:
        parts.discard()
        raise
    parts.close()
    suffix = f".{form}.gz" if parts.compressed else f".{form}"
    numbers = [f"-{n + 1}" for n in range(len(parts.paths))] if len(parts.paths) > 1 else [""]
    return count, [
        Document(f"mesys-failures{number}{suffix}", str(path))
        for number, path in zip(numbers, parts.paths, strict=False)
    ]


class _Parts:
    """One plain file while it fits, then gzip files, each with the header and whole rows."""

    def __init__(self, header: bytes, most_bytes: int) -> None:
        self.paths: list[Path] = []
        self.compressed = False
        self._header = header
        self._most_bytes = most_bytes
        self._file: IO[bytes] | None = None
        self._sink: IO[bytes] | gzip.GzipFile = io.BytesIO()

    async def add(self, line: bytes) -> None:
        if self._is_full(line) and not self.compressed:
            await asyncio.to_thread(self._compress)
        if self._file is None or self._is_full(line):
            self._begin()
            self._sink.write(self._header)
        self._sink.write(line)

    def close(self) -> None:
        self._sink.close()
        if self._file:
            self._file.close()

    def discard(self) -> None:
        for path in self.paths:
            path.unlink(missing_ok=True)
        self.close()

    def _is_full(self, line: bytes) -> bool:
        return self._file is not None and self._file.tell() + len(line) > self._most_bytes

    def _begin(self) -> None:
        self.close()
        descriptor, name = tempfile.mkstemp(prefix="mesys-export-")
        self.paths.append(Path(name))
        self._sink = self._file = os.fdopen(descriptor, "wb")
        if self.compressed:
            self._sink = gzip.GzipFile("", "wb", compresslevel=6, fileobj=self._file)

    def _compress(self) -> None:
        self.compressed = True
        self._begin()
        with self.paths[0].open("rb") as plain:
            shutil.copyfileobj(plain, self._sink)
        self.paths.pop(0).unlink()


def _header(form: str) -> bytes:
    # Without the mark, Excel reads UTF-8 as the local code page.
    return codecs.BOM_UTF8 + _csv_line(list(COLUMNS)) if form == "csv" else b""


async def _lines(database: Database, period: Period, form: str) -> AsyncIterator[bytes]:
    async for problem in logged_problems(database, period, failures_only=True):
        row = record(problem)
        if form == "csv":
            yield _csv_line([_cell(row[column]) for column in COLUMNS])
        else:
            yield json.dumps(row).encode() + b"\n"


def _csv_line(cells: list[object]) -> bytes:
    line = io.StringIO()
    # Quoting all text keeps a cell whole where the spreadsheet splits on semicolons too.
    csv.writer(line, quoting=csv.QUOTE_NONNUMERIC).writerow(cells)
    return line.getvalue().encode()


def _cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if not isinstance(value, str):
        return value
    text = storable(value)[:_LONGEST_CELL]
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
