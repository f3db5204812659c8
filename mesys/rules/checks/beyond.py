"""Math that the solver does not do."""

from collections.abc import Iterator

from mesys.logic.proof import Proof
from mesys.rules.checks.finding import Finding, finding, is_topical, signs, uses
from mesys.rules.topics.page import Page
from mesys.text.message import Form

_FIELDS = ("probability", "counting", "interest", "circles", "triangles", "algebra")


def check(page: Page, proof: Proof | None) -> Iterator[Finding]:
    for field in _FIELDS:
        if field == "circles" and uses(proof, "diameter"):
            continue
        cause = f"beyond_{field}"
        if found := page.find(signs(f"{field}.anywhere")) or page.asks(signs(f"{field}.asked")):
            yield finding(page, cause, found, True)
        elif (
            (found := page.find(signs(f"{field}.hint")))
            and page.find(signs(f"{field}.with"))
            and not is_topical(proof)
        ):
            yield finding(page, cause, found, field in ("circles", "triangles"))
    if (found := page.asks(signs("clock.asked"))) and Form.CLOCK in page.forms:
        yield finding(page, "time_of_day", found, True)
    yield from _repeated_growth(page)
    yield from _quadratic(page, proof)


def _repeated_growth(page: Page) -> Iterator[Finding]:
    """A percentage or a doubling that applies again each period, over several periods."""
    periods = [at for at in page.amounts if page.lemma(at + 1) in signs("growth.period")]
    for at in page.numbers:
        if page.form(at) in (Form.PERCENT, Form.MULTIPLE) and periods:
            sentence = page.sentence(at)
            again = page.find(signs("growth.again"), range(at, sentence.stop))
            if again and page.find(signs("growth.verb"), range(sentence.start, at + 1)):
                words = range(at, again.stop)
                yield finding(page, "beyond_interest", words, "simple" not in page.vocabulary)


def _quadratic(page: Page, proof: Proof | None) -> Iterator[Finding]:
    """A product of two unknowns: an area with only a comparison of the sides, and the like."""
    product = page.find(signs("algebra.product"))
    if (
        product
        and product.start not in page.asking
        and not is_topical(proof)
        and page.find(signs("algebra.related"))
    ):
        yield finding(page, "beyond_algebra", product, False)
