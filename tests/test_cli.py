import io
import json
import subprocess
import sys

import pytest

from mesys import cli

PROBLEM = "Zed had 31 conkers and 4 kites. He lost 8 conkers. How many conkers does he have now?"


def piped(monkeypatch, capsys, data, *arguments):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
    assert cli.main(["solve", *arguments]) == 0
    return capsys.readouterr().out


def test_solve_prints_the_answer_the_steps_and_the_trace(capsys):
    assert cli.main(["solve", PROBLEM, "--trace"]) == 0
    printed = capsys.readouterr().out
    assert "23 conkers" in printed and "Left out: 4 kites" in printed
    assert "quan(q1,#,conker)=31" in printed


@pytest.mark.parametrize("solver", ["full", "paper"])
def test_json_has_the_fields_of_a_result(capsys, solver):
    cli.main(["solve", PROBLEM, "--json", "--solver", solver])
    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["answer"], result["equation"]) == ("answered", 23, "31 - 8")
    assert result["steps"][-1]["value"] == 23 and result["ignored"][0]["reason"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_jsonl_gives_one_result_a_line_whatever_the_line(monkeypatch, capsys, encoding):
    lines = [json.dumps({"text": PROBLEM}), "not json", "", '{"text": 5}', '{"text": "6 × 7"}']
    printed = piped(monkeypatch, capsys, "\r\n".join(lines).encode(encoding), "--jsonl")
    results = [json.loads(line) for line in printed.splitlines()]
    assert [result["answer"] for result in results] == [23, None, None, None, 42]
    assert {result["reason"] for result in results[1:4]} == {"bad_input"}


def test_a_line_in_another_code_page_is_refused_not_misread(monkeypatch, capsys):
    printed = piped(monkeypatch, capsys, '{"text": "6 × 7"}\n'.encode("cp1252"), "--jsonl")
    assert "UTF-8" in json.loads(printed)["message"]


def test_a_problem_may_come_on_standard_input(monkeypatch, capsys):
    assert "23 conkers" in piped(monkeypatch, capsys, PROBLEM.encode())


def test_standard_input_in_another_code_page_is_refused(monkeypatch, capsys):
    given = io.BytesIO("What is 2½ + 1?".encode("cp1252"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(given))
    assert cli.main(["solve"]) == 2
    assert "UTF-8" in capsys.readouterr().err


def test_missing_models_get_one_line(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("MESYS_MODEL_DIR", str(tmp_path))
    assert cli.main(["solve", PROBLEM]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_serving_imports_nothing_of_the_lab():
    script = (
        f"import sys, mesys; assert 'spacy' not in sys.modules; mesys.solve({PROBLEM!r}); "
        "print([name for name in ('mesys.lab', 'sklearn', 'nltk', 'torch', 'bot') "
        "if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_backlog_of_lines_keeps_its_order():
    lines = "".join(json.dumps({"text": f"{number} + 1"}) + "\n" for number in range(200))
    command = [sys.executable, "-m", "mesys", "solve", "--jsonl"]
    printed = subprocess.check_output(command, input=lines, text=True)
    assert [json.loads(line)["answer"] for line in printed.splitlines()] == list(range(1, 201))
