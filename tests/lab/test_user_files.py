import gzip
import json

import pytest

from mesys.lab.datasets import DataError, load

STORY = "Zoë has 5 crêpes; she eats 2, then stops. How many are left?"
PLAIN = f'text,answer\n"{STORY}",3\n"Share £5 among 2.",2.5\n'
GERMAN = f'Text;Answer\r\n"{STORY}";3\r\nShare £5 among 2.;2,5\r\n'


def read(tmp_path, content, name="mine.csv"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [(example.text, example.answer) for example in load(path)]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r"),
        gzip.compress(PLAIN.encode()),
        GERMAN.encode("cp1252"),
        f"sep=;\r\n{GERMAN}",
        f"Week 3, failures;\r\n;\r\n{GERMAN};\r\n\r\n",
        f"text\tanswer\n{STORY}\t3\nShare £5 among 2.\t£2.50\n".encode("utf-16"),
        f'{json.dumps({"text": STORY, "answer": 3})}\n\n{{"text": "Share £5 among 2.", '
        '"answer": "2 1/2"}',
    ],
)
def test_every_way_of_saving_reads_the_same(tmp_path, content):
    assert read(tmp_path, content) == [(STORY, 3), ("Share £5 among 2.", 2.5)]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1 250", 1250),
        ("1,250,000", 1_250_000),
        ("0,125", 0.125),
        ("'-4", -4),
        ("3/4", 0.75),
        ("25%", 25),
        ("1E+3", 1000),
        ("none", None),
    ],
)
def test_numbers_as_spreadsheets_write_them(tmp_path, written, value):
    assert read(tmp_path, f"text;answer\nA story.;{written}\n") == [("A story.", value)]


def test_other_rows_settle_an_ambiguous_mark(tmp_path):
    assert read(tmp_path, "text;answer\nA.;1,250\nB.;0,5\n") == [("A.", 1.25), ("B.", 0.5)]


def test_only_the_right_answer_of_an_export_is_a_label(tmp_path):
    export = (
        "text,our_answer,user_correction,right_answer\n"
        "Not looked at.,1,2,\n"
        "'=3 hens and 4 more?,1,2,7\n"
    )
    assert read(tmp_path, export) == [("=3 hens and 4 more?", 7)]


def test_null_is_blank_in_an_export_and_unanswerable_elsewhere(tmp_path):
    rows = '{"text": "A.", "right_answer": null}\n{"text": "B.", "answer": null}\n'
    assert read(tmp_path, rows, "mine.jsonl") == [("B.", None)]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("text;answer\nA.;7\nB.;1,250\n", r"line 3.*'1,250'.*decimal or a thousand"),
        ("text,answer\nA.,04-Mar\n", r"line 2.*not a number"),
        ("text,answer\nA.,04.03.2024\n", r"line 2"),
        ("text,answer\nA.,1/0\n", r"line 2.*not a number"),
        ("text,answer\nA.,2,5\n", r"line 2.*more cells"),
        ("text,our_answer,user_correction\nA.,1,2\n", "no header"),
        ("text,answer\nA.,\n", "no problem with an answer"),
        ('{"text": "A.", "answer": 1}\n{oops\n', "line 2: not JSON"),
        ("text,answer\nZoë’s crêpes.,1\nA".encode() + b"\xe9.,2\n", "line 3.*UTF-8"),
        (b"PK\x03\x04", "workbook"),
        ("", "no header"),
    ],
)
def test_a_doubtful_file_gets_a_clear_error(tmp_path, content, complaint):
    with pytest.raises(DataError, match=complaint):
        read(tmp_path, content)
