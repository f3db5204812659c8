"""`mesys-bot` as an operator runs it."""

import gzip
import json
import sqlite3
from contextlib import closing

import pytest

from bot.bench.api import TOKEN
from tests.bot.chatting import log_failure
from tests.bot.processes import run_command
from tests.bot.stories import numbers, sum_of


async def test_start_without_a_token_chats_and_remembers(tmp_path):
    piped = f"\ufeff{sum_of(25, 17)}\r\n\r\n".encode()
    status, output, errors = await run_command(tmp_path, "start", stdin=piped)
    assert (status, errors) == (0, "")
    assert 42 in numbers(output)
    assert "[Why?]" not in output and not output.startswith(">")

    piped = "why?\nthat's wrong\nskip\n/export".encode("utf-16")
    status, output, errors = await run_command(tmp_path, "chat", stdin=piped)
    assert (status, errors) == (0, "")
    assert {25, 17, 42} <= numbers(output)
    assert "marked_wrong" in (tmp_path / "mesys-failures.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "settings", "named"),
    [
        (["run"], {}, "TELEGRAM_BOT_TOKEN"),
        (["worker"], {}, "MESYS_REDIS_URL"),
        (["chat"], {"MESYS_WORKERS": "many"}, "MESYS_WORKERS"),
        (["chat"], {"MESYS_SPACY_MODEL": "no_such_model"}, "MESYS_SPACY_MODEL"),
        (["stats"], {"MESYS_DATABASE_URL": "mysql://host/name"}, "MESYS_DATABASE_URL"),
        (["stats"], {"MESYS_DATABASE_URL": "sqlite:///notes.txt"}, "MESYS_DATABASE_URL"),
        (["export", "--since", "03/04/2026"], {}, "YYYY-MM-DD"),
        (["export", "-o", "absent/out.csv"], {}, "absent/out.csv"),
    ],
)
async def test_a_mistake_gets_one_line_that_names_it(tmp_path, arguments, settings, named):
    (tmp_path / "notes.txt").write_text("not a database, and long enough to show it")
    status, output, errors = await run_command(tmp_path, *arguments, stdin=b"2 + 2", **settings)
    assert (status, output, errors.count("\n")) == (1, "", 1), errors
    assert named in errors


async def test_a_refused_token_from_the_env_file_is_not_printed(tmp_path, api):
    (tmp_path / ".env").write_text("TELEGRAM_BOT_TOKEN=1:not-the-right-secret\n")
    status, _, errors = await run_command(tmp_path, "start", MESYS_TELEGRAM_API_URL=api.url)
    assert (status, errors.count("\n")) == (1, 1)
    assert "TELEGRAM_BOT_TOKEN" in errors and "right-secret" not in errors


@pytest.mark.parametrize(("token", "verdict", "code"), [(TOKEN, "ok", 0), ("1:wrong", "FAIL", 1)])
async def test_doctor(tmp_path, api, token, verdict, code):
    settings = {"MESYS_TELEGRAM_API_URL": api.url, "MESYS_ADMIN_IDS": "1"}
    status, output, _ = await run_command(tmp_path, "doctor", TELEGRAM_BOT_TOKEN=token, **settings)
    found = {line.split()[1]: line.split()[0] for line in output.splitlines()}
    assert found == {"settings": "ok", "models": "ok", "database": "ok", "token": verdict}
    assert status == code


async def test_export_report_and_backup_write_private_files(tmp_path, database):
    await log_failure(database, "a hard one")
    commands = (
        ["export", "-o", "out.jsonl.gz"],
        ["report", "-o", "out.html"],
        ["backup", "out.db"],
    )
    for command in commands:
        assert (await run_command(tmp_path, *command))[0] == 0
        assert (tmp_path / command[-1]).stat().st_mode & 0o777 == 0o600
    exported = json.loads(gzip.decompress((tmp_path / "out.jsonl.gz").read_bytes()))
    assert exported["text"] == "a hard one"
    assert "a hard one" in (tmp_path / "out.html").read_text()
    with closing(sqlite3.connect(tmp_path / "out.db")) as copy:
        assert copy.execute("SELECT text FROM problems").fetchall() == [("a hard one",)]


async def test_the_latency_bench_runs_on_a_database_of_its_own(tmp_path):
    arguments = ("bench", "latency", "--rate", "5", "--seconds", "1")
    status, output, errors = await run_command(tmp_path, *arguments)
    assert (status, errors) == (0, "")
    assert output.startswith("5 problems") and "p99" in output
    assert not list(tmp_path.iterdir())
