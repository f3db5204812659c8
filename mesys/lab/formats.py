"""Readers for the public data sets, in the formats that their authors publish."""

import csv
import json
from fractions import Fraction
from itertools import groupby
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from mesys.lab import equations
from mesys.lab.example import Example

#: Numbers that a worked solution may use although its problem does not state them in digits.
_EVERYDAY = {Fraction(n) for n in (*range(13), 20, 24, 30, 52, 60, 100, 365, 1000)} | {
    Fraction(n, 100) for n in (1, 5, 10, 25, 50, 75)
}


def read_cogcomp(path: Path, name: str) -> list[Example]:
    """`questions.json`, with the folds listed in `foldN.txt` beside it."""
    folds = {
        int(index): int(file.stem.removeprefix("fold"))
        for file in path.parent.glob("fold[0-9].txt")
        for index in file.read_text("utf-8").split()
    }
    examples = []
    for row in _json(path):
        answer = float(row["lSolutions"][0])
        equation = equations.checked(row["lEquations"][0].partition("=")[2], answer)
        key = f"{name}-{row['iIndex']}"
        text = row["sQuestion"].strip()
        examples.append(Example(key, text, answer, equation, "", folds.get(row["iIndex"]), key))
    return examples


def read_mawps(path: Path, fold: int | None) -> list[Example]:
    """One fold, with the numbers put back in place of `number0`, `number1`..."""
    examples = []
    with path.open(encoding="utf-8", newline="") as file:
        for index, row in enumerate(csv.DictReader(file)):
            numbers = [number.removesuffix(".0") for number in row["Numbers"].split()]
            answer = float(row["Answer"])
            equation = equations.from_prefix(_filled(row["Equation"], numbers).split())
            key = f"mawps-{fold or 0}-{index}"
            text = _filled(row["Question"], numbers)
            examples.append(
                Example(key, text, answer, equations.checked(equation, answer), "", fold, key)
            )
    return examples


def _filled(text: str, numbers: list[str]) -> str:
    # From the last, so that number1 does not match the start of number10.
    for index in reversed(range(len(numbers))):
        text = text.replace(f"number{index}", numbers[index])
    return text


def read_gsm8k(path: Path) -> list[Example]:
    examples = []
    with path.open(encoding="utf-8") as file:
        for index, line in enumerate(file):
            row = json.loads(line)
            working, _, result = row["answer"].rpartition("####")
            answer = float(result.replace(",", ""))
            steps = [part.partition("=")[0] for part in working.split("<<")[1:]]
            stated = _digits_in(row["question"])
            equation = equations.checked(equations.compose(steps, stated), answer)
            # A step worked out in prose leaves a number that comes from nowhere.
            allowed = stated | {value / 100 for value in stated} | _EVERYDAY
            if equation and not allowed.issuperset(equations.constants(equation)):
                equation = None
            key = f"gsm8k-{index}"
            examples.append(Example(key, row["question"], answer, equation, "multistep", None, key))
    return examples


def _digits_in(text: str) -> set[Fraction]:
    runs = groupby(text.replace(",", ""), key=lambda character: character in "0123456789.")
    written = ("".join(run).rstrip(".") for is_number, run in runs if is_number)
    return {Fraction(number) for number in written if number and number.count(".") < 2}


def read_nds(path: Path) -> list[Example]:
    """Rows of id, equation, answer, solution type and text."""
    return [
        Example(
            key,
            text.strip(),
            float(answer),
            equations.checked(equation.partition("=")[2], float(answer)),
            kind,
            family=key,
        )
        for key, equation, answer, kind, text in _json(path)
    ]


def read_asdiv(path: Path) -> list[Example]:
    """The problems that have one numeric answer."""
    examples = []
    for problem in ElementTree.parse(path).iter("Problem"):
        value = asdiv_answer(problem)
        if value is None:
            continue
        key = problem.get("ID", "")
        equation = equations.checked(problem.findtext("Formula", "").partition("=")[0], value)
        kind = problem.findtext("Solution-Type", "")
        examples.append(Example(key, asdiv_text(problem), value, equation, kind, family=key))
    return examples


def asdiv_text(problem: ElementTree.Element) -> str:
    return f"{problem.findtext('Body', '').strip()} {problem.findtext('Question', '').strip()}"


def asdiv_answer(problem: ElementTree.Element) -> float | None:
    written = problem.findtext("Answer", "")
    if ";" in written:
        return None
    try:
        return float(Fraction(written.partition("(")[0].strip()))
    except (ValueError, ZeroDivisionError):
        return None


def svamp_examples(rows: list[dict[str, Any]]) -> list[Example]:
    examples = []
    for row in rows:
        body, answer = row["Body"].strip(), float(row["Answer"])
        # A body may run on into its question: "If he ate 3" + "How many are left?"
        text = f"{body}{'' if body.endswith(tuple('.,?!')) else '.'} {row['Question'].strip()}"
        equation = equations.checked(row.get("Equation"), answer)
        key = str(row["ID"])
        examples.append(Example(key, text, answer, equation, row.get("Type", ""), family=key))
    return examples


def _json(path: Path) -> Any:
    return json.loads(path.read_bytes())
