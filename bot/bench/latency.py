"""Message in to reply out, through the real `mesys-bot run` and a Bot API server on loopback."""

import asyncio
import os
import sys
import tempfile
import time
from typing import NamedTuple

from prometheus_client import ProcessCollector

from bot.bench import percentile, problems
from bot.bench.api import TOKEN, LoopbackApi
from bot.errors import SetupError

_WARM_UP = 20
_PATIENCE_SECONDS = 120
#: The rest, the real token and database above all, must not reach the bot that is measured.
_INHERITED = ("MESYS_WORKERS", "MESYS_SPACY_MODEL", "MESYS_MODEL_DIR", "MESYS_SENDS_PER_SECOND")


async def measure(rate: int, seconds: int) -> None:
    api, texts = LoopbackApi(), problems(_WARM_UP + rate * seconds)
    await api.start()
    with tempfile.TemporaryDirectory(prefix="mesys-bench-") as folder:
        environment = {
            name: value
            for name, value in os.environ.items()
            if name in _INHERITED or not name.startswith("MESYS_")
        } | {
            "TELEGRAM_BOT_TOKEN": TOKEN,
            "MESYS_TELEGRAM_API_URL": api.url,
            "MESYS_DATABASE_URL": f"sqlite:///{folder}/bench.db",
            "MESYS_LOG_LEVEL": "WARNING",
            "NO_PROXY": "127.0.0.1",
        }
        command = (sys.executable, "-P", "-m", "bot", "run")
        bot = await asyncio.create_subprocess_exec(*command, env=environment, cwd=folder)
        try:
            await _offer(api, bot, texts[:_WARM_UP], rate=10, first_chat=1)
            await asyncio.sleep(1)
            before = _usage(bot.pid)
            waits = await _offer(api, bot, texts[_WARM_UP:], rate, first_chat=_WARM_UP + 1)
            after = _usage(bot.pid)
        finally:
            if bot.returncode is None:
                bot.terminate()
            await bot.wait()
            await api.stop()
    print(f"{len(waits):,} problems at {rate} a second, each from its own chat, all answered.")
    for name, share in (("median", 0.5), ("p90", 0.9), ("p99", 0.99), ("slowest", 1)):
        print(f"{name:8}{percentile(waits, share) * 1000:8.1f} ms")
    if before and after:
        each = (after.seconds - before.seconds) / len(waits) * 1000
        print(f"Without its workers, the bot took {each:.1f} ms of processor time a message.")
        print(f"It held {after.megabytes:.0f} MB.")


class _Usage(NamedTuple):
    seconds: float
    megabytes: float


def _usage(pid: int) -> _Usage | None:
    """None where there is no /proc."""
    try:
        metrics = ProcessCollector(pid=lambda: pid, registry=None).collect()
        values = {sample.name: sample.value for metric in metrics for sample in metric.samples}
        return _Usage(
            values["process_cpu_seconds_total"], values["process_resident_memory_bytes"] / 2**20
        )
    except (KeyError, OSError):
        return None


async def _offer(
    api: LoopbackApi, bot: asyncio.subprocess.Process, texts: list[str], rate: int, first_chat: int
) -> list[float]:
    """Each wait counts from when its message was due, so that a stall cannot hide itself."""
    started = time.monotonic()
    due = {first_chat + number: started + number / rate for number in range(len(texts))}
    for (chat_id, moment), text in zip(due.items(), texts, strict=True):
        await asyncio.sleep(moment - time.monotonic())
        user = {"id": chat_id, "is_bot": False, "first_name": "Bench"}
        api.push(message=api.message(chat_id, user, text=text))
    give_up = time.monotonic() + _PATIENCE_SECONDS
    while True:
        answered = {sent.fields["chat_id"]: sent.at for sent in reversed(api.sent)}
        if due.keys() <= answered.keys():
            return [answered[chat_id] - moment for chat_id, moment in due.items()]
        if bot.returncode is not None or time.monotonic() > give_up:
            raise SetupError(f"{len(due.keys() - answered.keys())} messages got no reply.")
        await asyncio.sleep(0.25)
