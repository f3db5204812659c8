"""The pipeline: normalise, read, choose a proof, put it into words."""

import hashlib
import traceback
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from mesys import paths, tracing
from mesys.explain.results import to_result
from mesys.language import parser
from mesys.meaning.quantity import Reading
from mesys.meaning.reader import read_many
from mesys.paper.model import PaperModel
from mesys.refusal import Refusal
from mesys.result import Reason, Result, SetupError, Status
from mesys.selection.calculation import work_through
from mesys.selection.decision import Decision
from mesys.selection.selector import FullSelector, PaperSelector
from mesys.text.message import Message
from mesys.text.normalise import normalise

Selector = FullSelector | PaperSelector


class Solver:
    def __init__(self, selector: Selector, model_version: str = "") -> None:
        self.selector = selector
        self.model_version = model_version

    def solve(self, text: str) -> Result:
        return self.work_out(text)[0]

    def solve_many(self, texts: Sequence[str]) -> list[Result]:
        """As `solve` on each, but faster, since the parser takes them together."""
        try:
            messages = [normalise(text) for text in texts]
            readings = iter(read_many([p for message in messages for p in message.problems]))
            return [self._worded(m, self._decisions(m, readings)) for m in messages]
        except Exception:
            return [self.solve(text) for text in texts]  # so that only the one at fault fails

    def work_out(self, text: str) -> tuple[Result, tuple[Decision, ...]]:
        """The result, and the decision behind it for each question. No text makes this raise."""
        try:
            message = normalise(text)
            decisions = self._decisions(message, iter(read_many(message.problems)))
            return self._worded(message, decisions), decisions
        except Exception:
            failed = Decision(refusal=Refusal(Reason.ERROR, "internal_error"))
            result = replace(to_result(failed), model_version=self.model_version)
            return replace(result, trace=traceback.format_exc()), (failed,)

    def decide(self, text: str) -> tuple[Decision, ...]:
        message = normalise(text)
        return self._decisions(message, iter(read_many(message.problems)))

    def _decisions(self, message: Message, readings: Iterator[Reading]) -> tuple[Decision, ...]:
        if message.arithmetic:
            return (work_through(message.arithmetic),)
        if message.problems:
            return tuple(self.selector.decide(next(readings)) for _ in message.problems)
        return (Decision(refusal=message.refusal),)

    def _worded(self, message: Message, decisions: Iterable[Decision]) -> Result:
        paper = self.selector.model if isinstance(self.selector, PaperSelector) else None
        first, *further = [
            replace(
                result := to_result(decision),
                stage=_stage(decision, result),
                trace=tracing.trace(decision, paper),
                model_version=self.model_version,
            )
            for decision in decisions
        ]
        if not further and not message.notes:
            return first
        answers = [first.message]
        if further:
            parts = enumerate([first, *further])
            answers = [f"({chr(ord('a') + index)}) {part.message}" for index, part in parts]
        reply = "\n\n".join([*answers, *message.notes])
        return replace(first, message=reply, notes=message.notes, further=tuple(further))


def _stage(decision: Decision, result: Result) -> str | None:
    if result.status is Status.ANSWERED:
        return None
    if result.reason is Reason.LOW_CONFIDENCE:
        return "selection"
    if decision.reading is None:
        return "text"
    return "meaning" if result.reason is Reason.MISSING_INFORMATION else "logic"


def default_solver(name: str = "full") -> Solver:
    """The solver with the trained models, loaded once. Raises SetupError if it cannot be."""
    return _load(name, paths.model_dir())


@cache
def _load(name: str, folder: Path) -> Solver:
    if name not in ("full", "paper"):
        raise ValueError(f"The solver is 'full' or 'paper', not {name!r}.")
    try:
        full = name == "full"
        selector = FullSelector.load(folder) if full else PaperSelector(PaperModel.load(folder))
    except Exception as error:
        advice = "Check MESYS_MODEL_DIR, or run `mesys train`."
        raise SetupError(f"The models in {folder} cannot be loaded ({error}). {advice}") from error
    try:
        parser.load()
    except parser.ParserError as error:
        raise SetupError(str(error)) from error
    return Solver(selector, f"{name}-{_digest(folder)}")


def _digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for file in sorted([*folder.glob("*.npz"), *folder.glob("*.json")]):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:12]
