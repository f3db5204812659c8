"""Joins a reader of set phrases to the rules."""

from collections.abc import Callable, Iterable

from mesys.logic.relation import Account
from mesys.meaning.quantity import Quantity
from mesys.rules.story import Story
from mesys.rules.topics.page import Page, page_of

Relate = Callable[[Story, Quantity], Iterable[Account]]


def for_the_question(read: Callable[[Page], Iterable[Account]]) -> Relate:
    """A topic accounts for the asked amount alone, never for one on the way to it."""

    def relate(story: Story, goal: Quantity) -> Iterable[Account]:
        if goal.id != story.question.id or not story.reading.words:
            return ()
        return read(page_of(story.reading))

    return relate
