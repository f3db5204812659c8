import csv
import gzip
import io
import json
import random
from datetime import date, datetime
from html.parser import HTMLParser
from pathlib import Path

import pytest

from bot.admin import export, replay, report
from bot.admin.files import private_output
from bot.messages import Incoming
from bot.store.failures import Period, Tally
from bot.store.journal import Changes, Problem, new_problem_id
from bot.store.tables import now
from mesys.lab import user_files
from mesys.result import Reason, Result, Status
from tests.bot.chatting import Chat, log_failure
from tests.bot.processes import ADMIN
from tests.bot.stories import CHATTER, NO_QUESTION, sum_of

AWKWARD = ["=1+2", "+5 apples", "-3 degrees", "@all", "'tis 5", 'a "b", c;d\ne', "Zoë has ₹5 😀"]


@pytest.fixture
def admin(responder):
    return Chat(responder, ADMIN)


def taken(document):
    data = Path(document.path).read_bytes()
    assert Path(document.path).stat().st_mode & 0o777 == 0o600
    Path(document.path).unlink()
    return data


def csv_rows(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


async def test_the_export_is_inert_in_a_spreadsheet_and_reads_back(admin, database, tmp_path):
    for text in AWKWARD:
        await log_failure(database, text)
    [reply] = await admin.send("/export")
    rows = csv_rows(taken(reply.document))
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())
    with (tmp_path / "filled.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, export.COLUMNS)
        writer.writeheader()
        writer.writerows(row | {"right_answer": 5} for row in rows)
    assert [example.text for example in user_files.read(tmp_path / "filled.csv")] == AWKWARD


async def test_the_export_holds_failures_only_with_their_causes(admin, chat):
    await chat.send(sum_of(25, 17))
    await chat.press((await chat.send(sum_of(50, 11)))[0], "That's wrong")
    await chat.send("60")
    await chat.send(NO_QUESTION)
    [reply] = await admin.send("/export JSONL")
    wrong, declined = map(json.loads, taken(reply.document).splitlines())
    assert tuple(wrong) == export.COLUMNS
    assert (wrong["cause"], wrong["our_answer"], wrong["user_correction"]) == (
        "marked_wrong",
        61,
        "60",
    )
    assert wrong["logic_form"] and wrong["model_version"]
    assert (declined["cause"], declined["stage"]) == ("no_question", "text")


@pytest.mark.parametrize(
    ("asked", "days"),
    [
        ("2026-03-02", "23"),
        ("from 2026-03-01 to 2026-03-02", "12"),
        ("to 2026-03-01", "1"),
        ("csv to 2026-03-01", "1"),
    ],
)
async def test_the_export_takes_a_date_range(admin, database, asked, days):
    for day in (1, 2, 3):
        await log_failure(database, str(day), at=datetime(2026, 3, day, 12))
    [reply] = await admin.send(f"/export {asked}")
    assert [row["text"] for row in csv_rows(taken(reply.document))] == list(days)


@pytest.mark.parametrize("asked", ["yesterday", "2026-02-30", "2026-03-02 2026-03-01", "1 2 3"])
async def test_a_bad_range_gets_an_example(admin, asked):
    [reply] = await admin.send(f"/export {asked}")
    assert reply.document is None
    assert "For example" in reply.text


@pytest.mark.parametrize(("most_bytes", "parts"), [(700_000, 1), (150_000, 2)])
async def test_a_large_export_is_compressed_and_then_split(database, most_bytes, parts):
    draw = random.Random(1)
    texts = [draw.randbytes(2000).hex() for _ in range(100)]
    for text in texts:
        await log_failure(database, text)
    count, documents = await export.documents(database, Period(), "csv", most_bytes)
    files = [taken(document) for document in documents]
    assert (count, len({each.filename for each in documents})) == (100, parts)
    assert all(each.filename.endswith(".csv.gz") for each in documents)
    assert max(map(len, files)) <= most_bytes
    assert [row["text"] for data in files for row in csv_rows(gzip.decompress(data))] == texts


async def test_stats(admin, chat, responder):
    for first in (20, 30, 40):
        await chat.send(sum_of(first, 17))
    await chat.send(CHATTER)
    await Chat(responder, 2).send(NO_QUESTION)
    lines = (await admin.send("/stats"))[0].text.splitlines()
    assert {"Messages: 5", "Users: 2", "Answered: 3 (75%)", "no_question: 1"} <= set(lines)
    assert "No messages" in (await admin.send("/stats 2001-01-01 2001-01-02"))[0].text


async def test_privacy_states_the_retention(chat):
    assert "365 days" in (await chat.send("/privacy"))[0].text


async def test_the_report_keeps_users_text_as_text(database):
    text = "</p><script>alert(1)</script><img src=x> {{ 7 * 7 }} & more"
    await log_failure(database, text, cause="timeout")
    await log_failure(database, "second", cause="error")
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.handle_data = texts.append
    parser.feed(await report.render(database, Period()))
    assert {text, f"trace of {text}", "timeout (1)", "error (1)"} <= set(texts)
    assert not {"script", "img", "link"} & set(tags)
    assert (tags.count("details"), tags.count("svg")) == (2, 1)


def test_the_trend_keeps_empty_days_and_widens_its_bars():
    first = [
        Tally(date(2026, 1, 1), "answered", None, 8),
        Tally(date(2026, 1, 1), "unsure", "x", 3),
    ]
    short = report.trend([*first, Tally(date(2026, 1, 3), "declined", "y", 1)])
    assert [(bar.problems, bar.failures) for bar in short.bars] == [(11, 3), (0, 0), (1, 1)]
    assert short.top == 12
    year = report.trend([*first, Tally(date(2026, 12, 31), "declined", "y", 1)])
    assert (year.days_a_bar, len(year.bars), year.bars[-1].failures) == (7, 53, 1)


async def test_replay_lists_what_was_fixed_and_what_broke(responder, database, workers, capsys):
    async def logged(text, answer, **marked):
        result = Result(status=Status.ANSWERED, answer=answer)
        if answer is None:
            result = Result(status=Status.DECLINED, reason=Reason.UNSUPPORTED)
        problem = Problem(new_problem_id(), 1, text, result.to_dict(), 0)
        changes = Changes(Incoming(chat_id=1, user_id=1), now(), problems=[problem])
        changes.marked_wrong = {problem.id: marked["correction"]} if marked else {}
        await responder.journal.commit(changes)
        return problem.id

    expected = [
        f"FIXED {await logged(sum_of(25, 17), 8, correction='forty-two apples')}",
        f"BROKE {await logged(NO_QUESTION + chr(27), 8)}",
        f"NOW ANSWERED {await logged(sum_of(25, 17), None)}",
        f"CHANGED {await logged(sum_of(25, 17), 8, correction=None)}",
    ]
    await logged(sum_of(25, 17), 42, correction="43")
    await logged(sum_of(25, 17), 42)
    await replay.print_changes(database, workers, Period(), at_once=4)
    output = capsys.readouterr().out
    *entries, summary = output.splitlines()
    assert [line.partition(":")[0] for line in entries[::2]] == expected
    assert summary.endswith("1 changed, 1 still failing, 1 same")
    assert chr(27) not in output


def test_a_failed_write_leaves_the_old_file(tmp_path):
    target = tmp_path / "failures.csv"
    target.write_text("old")
    with pytest.raises(OSError, match="full"), private_output(str(target)) as file:
        file.write(b"new")
        raise OSError("full")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
