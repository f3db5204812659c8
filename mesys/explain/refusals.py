"""Why there is no answer, kindly and as specifically as the refusal allows."""

from mesys.explain import missing
from mesys.explain.story import Story
from mesys.explain.wording import fill, table
from mesys.meaning.quantity import Reading
from mesys.refusal import Refusal

_LONGEST_DETAIL = 80


def refusal_text(refusal: Refusal, reading: Reading | None) -> str:
    story = Story(reading)
    if gap := missing.find(refusal, story):
        return gap.request
    quoted = story.retell(story.within(refusal.span)).rstrip(".?") if refusal.span else ""
    wording = table("refusals")
    found = {
        "detail": refusal.detail,
        "quote": quoted or refusal.detail,
        "measure": wording["measures"].get(refusal.detail, ""),
    }
    blanks = {name: text for name, text in found.items() if 0 < len(text) <= _LONGEST_DETAIL}
    specific = fill(wording["causes"].get(refusal.cause, []), blanks)
    return specific or str(wording["reasons"][refusal.reason])
