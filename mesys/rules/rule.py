"""What a rule is."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from mesys.logic.relation import Account
from mesys.meaning.quantity import Quantity
from mesys.rules.story import Story


@dataclass(frozen=True, kw_only=True)
class Rule:
    #: The first assumption of each of its accounts is this name, or starts with it and a dot.
    name: str
    #: Adds to the story the amounts that it implies, whatever is asked. It runs more than once.
    imply: Callable[[Story], None] | None = None
    #: The ways to tie a goal to the story: the asked amount, or one needed on the way to it.
    relate: Callable[[Story, Quantity], Iterable[Account]] | None = None
    #: Problems whose best proof uses this rule, with the equation of that proof.
    examples: Mapping[str, str]
    #: Problems that look alike, whose best proof must not use it.
    rejects: tuple[str, ...]
