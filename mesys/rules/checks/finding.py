"""What a check finds, and the causes that it may give."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from mesys.logic.proof import Proof
from mesys.refusal import Refusal
from mesys.result import Reason
from mesys.rules.topics.page import Page, Phrases, phrase_file
from mesys.rules.topics.working import TOPIC
from mesys.text.message import Span

_CAUSES_BY_REASON = {
    Reason.MISSING_INFORMATION: """vague_amount bounded_amount unknown_person unknown_thing
        unknown_occasion unknown_action missing_measure missing_start missing_count
        lone_comparison missing_figure missing_price too_few_numbers unequal_shares""",
    Reason.NO_QUESTION: "unfinished_question",
    Reason.INCONSISTENT: """negative_amount takes_too_many part_above_whole division_by_zero
        impossible_change broken_count uneven_result""",
    Reason.UNSUPPORTED: """beyond_probability beyond_counting beyond_interest beyond_circles
        beyond_triangles beyond_algebra time_of_day""",
}
_REASONS = {cause: why for why, causes in _CAUSES_BY_REASON.items() for cause in causes.split()}
CAUSES = tuple(_REASONS)


class Finding(NamedTuple):
    refusal: Refusal
    certain: bool


def finding(
    page: Page, cause: str, where: range | Span | None, certain: object, detail: str | None = None
) -> Finding:
    """`where` holds the words at fault, as positions on the page or as a span of the text."""
    span = (page.span(where) if where else None) if isinstance(where, range) else where
    if detail is None:
        detail = page.reading.problem.text[slice(*span)] if span else ""
    return Finding(Refusal(_REASONS[cause], cause, detail, span), bool(certain))


@cache
def _classes() -> dict[str, Phrases]:
    return phrase_file(Path(__file__).with_name("words.toml"))


def signs(name: str) -> Phrases:
    return _classes()[name]


def uses(proof: Proof | None, *rules: str) -> bool:
    return proof is not None and any(step.rule in rules for step in proof.steps())


def is_topical(proof: Proof | None) -> bool:
    """Whether a topic's rule read the whole problem, in which case its role tags say little."""
    return proof is not None and TOPIC in proof.assumptions
