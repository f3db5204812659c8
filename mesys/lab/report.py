"""The figures of an evaluation, as data and as text."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from mesys.lab.evaluation import NO_TYPE, Outcome
from mesys.lab.tables import percent, table
from mesys.result import Status

Report = dict[str, Any]


def totals(outcomes: Sequence[Outcome]) -> Report:
    """Shares are percentages, and None where there is nothing to take a share of."""
    answerable = [outcome for outcome in outcomes if outcome.example.answer is not None]
    answered = [outcome for outcome in outcomes if outcome.status is Status.ANSWERED]
    typed = [outcome for outcome in outcomes if outcome.expected_type != NO_TYPE]
    told = [o.right_given_type for o in outcomes if o.right_given_type is not None]
    right = sum(outcome.right for outcome in answerable)
    covered = sum(outcome.status is Status.ANSWERED for outcome in answerable)
    return {
        "problems": len(outcomes),
        "answerable": len(answerable),
        "right": right,
        "accuracy": percent(right, len(answerable)),
        "precision": percent(sum(outcome.right for outcome in answered), len(answered)),
        "coverage": percent(covered, len(answerable)),
        "unanswerable_answered": len(answered) - covered,
        "typed": len(typed),
        "type_accuracy": percent(sum(o.chosen_type == o.expected_type for o in typed), len(typed)),
        "accuracy_given_type": percent(sum(told), len(told)),
    }


def breakdown(outcomes: Sequence[Outcome]) -> Report:
    confusion: dict[str, Counter[str]] = {}
    for outcome in sorted(outcomes, key=lambda outcome: outcome.expected_type):
        confusion.setdefault(outcome.expected_type, Counter())[outcome.chosen_type] += 1
    return {
        "by_type": _grouped(outcomes, lambda outcome: outcome.expected_type),
        "by_kind": _grouped(outcomes, lambda outcome: outcome.example.kind),
        "by_fold": _grouped(outcomes, lambda o: "" if o.example.fold is None else o.example.fold),
        "confusion": confusion,
        "errors_by_stage": dict(Counter(o.stage for o in outcomes if o.stage).most_common()),
    }


def errors(outcomes: Sequence[Outcome]) -> list[Report]:
    return [
        {
            "id": outcome.example.id,
            "stage": outcome.stage,
            "text": outcome.example.text,
            "expected": outcome.example.answer,
            "expected_equation": outcome.example.equation,
            "expected_type": outcome.expected_type,
            "status": outcome.status,
            "answer": None if outcome.answer is None else float(outcome.answer),
            "equation": outcome.equation,
            "type": outcome.chosen_type,
        }
        for outcome in outcomes
        if outcome.stage
    ]


def _grouped(outcomes: Sequence[Outcome], key: Callable[[Outcome], str | int]) -> Report:
    groups: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        if key(outcome) != "" and outcome.example.answer is not None:
            groups.setdefault(str(key(outcome)), []).append(outcome)
    return {
        name: {"problems": len(group), "accuracy": percent(sum(o.right for o in group), len(group))}
        for name, group in sorted(groups.items())
    }


def as_text(report: Report) -> str:
    parts = [f"{report['set']}: {report['solver']} solver, {report['protocol']}", _summary(report)]
    for key, title in (("by_type", "Solution type"), ("by_kind", "Kind"), ("by_fold", "Fold")):
        if groups := report.get(key):
            rows = [(name, group["problems"], group["accuracy"]) for name, group in groups.items()]
            parts.append(table([title, "Problems", "Accuracy"], rows))
    if confusion := report.get("confusion"):
        chosen = sorted({name for row in confusion.values() for name in row})
        counts = [[name, *(row[other] for other in chosen)] for name, row in confusion.items()]
        parts.append(table(["Expected \\ chosen", *chosen], counts))
    if stages := report.get("errors_by_stage"):
        parts.append(table(["Stage at fault", "Errors"], list(stages.items())))
    parts += map(_error, report.get("errors", ()))
    return "\n\n".join(parts)


def _summary(report: Report) -> str:
    shares = {
        "accuracy": f"Accuracy ({report['right']} of {report['answerable']})",
        "precision": "Precision",
        "coverage": "Coverage",
        "type_accuracy": "Solution type accuracy",
        "accuracy_given_type": "Accuracy given the type",
    }
    rows = [(name, f"{report[k]:.1f}%") for k, name in shares.items() if report[k] is not None]
    if unanswerable := report["problems"] - report["answerable"]:
        wrongly = f"{report['unanswerable_answered']} of {unanswerable}"
        rows.append(("Unanswerable, yet answered", wrongly))
    return table(["Measure", "Result"], rows)


def _error(error: Report) -> str:
    def written(value: float | None, equation: str | None, solution_type: str) -> str:
        if value is None:
            return "no number"
        working = f"{equation} = " if equation else ""
        return f"{working}{value:.10g}" + ("" if solution_type == NO_TYPE else f", {solution_type}")

    text = "".join(c if c.isprintable() else " " for c in error["text"])
    expected = written(error["expected"], error["expected_equation"], error["expected_type"])
    given = written(error["answer"], error["equation"], error["type"])
    heading = f"{error['id']} [{error['stage']}] {text}"
    return f"{heading}\n  expected {expected}; {error['status']}: {given}"
