"""The same conversation, pool and log, in a terminal or a pipe."""

import asyncio
import codecs
import contextlib
import io
import itertools
import shutil
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from pathlib import Path

from bot.messages import TERMINAL, Button, Document, Incoming, Reply
from bot.privacy import apply_retention
from bot.responder import Responder
from bot.store.tables import now
from bot.wording import say


async def chat(responder: Responder) -> None:
    interactive = sys.stdin.isatty()
    await apply_retention(responder.journal, responder.settings.retention_days)
    if interactive:
        print(say("terminal.welcome"), end="\n\n")
    lines = _typed_lines() if interactive else _piped_lines()
    buttons: list[Button] = []
    while (line := await _next(lines)) is not None:
        if not line.strip():
            continue
        await responder.workers.ready()
        changes = await responder.respond(_incoming(line, buttons), now())
        try:
            await responder.journal.commit(changes)
        finally:  # Even if the log is locked or full, the answer is worth having.
            for reply in changes.replies:
                print(_shown(reply, interactive), end="\n\n" if interactive else "\n", flush=True)
        buttons = [button for reply in changes.replies for button in reply.buttons]


def _incoming(line: str, buttons: list[Button]) -> Incoming:
    typed = line.strip().strip("[]").casefold()
    for button in buttons:
        if typed == button.label.casefold():
            return Incoming(chat_id=TERMINAL, user_id=TERMINAL, press=button.press)
    return Incoming(chat_id=TERMINAL, user_id=TERMINAL, text=line)


def _shown(reply: Reply, interactive: bool) -> str:
    parts = [reply.text, reply.diagram, reply.picture.fallback if reply.picture else ""]
    if reply.document:
        parts.append(say("terminal.saved", path=_keep(reply.document)))
    if interactive:
        parts.append(" ".join(f"[{button.label}]" for button in reply.buttons))
    return "\n".join(part for part in parts if part)


def _keep(document: Document) -> Path:
    """Move the file to the working directory, under a name that is free."""
    names = (f"{number}-{document.filename}" for number in itertools.count(2))
    free = next(n for n in itertools.chain([document.filename], names) if not Path(n).exists())
    return Path(shutil.move(document.path, free)).resolve()


def _typed_lines() -> Iterator[str]:
    with contextlib.suppress(EOFError):
        while True:
            yield input("> ")
    print()


def _piped_lines() -> Iterator[str]:
    """Lines in UTF-8, or as Windows writes them: UTF-16 with its mark, or its Western code page."""
    # A reader of our own: Python cannot exit while a thread is blocked inside sys.stdin.
    source = io.BufferedReader(io.FileIO(sys.stdin.fileno(), closefd=False))
    if source.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        yield from io.TextIOWrapper(source, "utf-16", errors="replace")
        return
    for line in io.TextIOWrapper(source, "latin-1"):
        data = line.encode("latin-1")
        try:
            yield data.decode("utf-8-sig")
        except UnicodeDecodeError:
            yield data.decode("cp1252", errors="replace")


async def _next(lines: Iterator[str]) -> str | None:
    """Wait in a thread that Ctrl-C can abandon, as an executor's cannot be."""
    line: Future[str | None] = Future()
    line.set_running_or_notify_cancel()

    def read() -> None:
        try:
            line.set_result(next(lines, None))
        except Exception as error:
            line.set_exception(error)

    threading.Thread(target=read, daemon=True).start()
    return await asyncio.wrap_future(line)
