"""A labelled problem, whichever file it came from."""

from dataclasses import dataclass
from fractions import Fraction

#: An answer is right within this much.
TOLERANCE = 0.005


class DataError(Exception):
    """A data set is missing or cannot be read. The message is meant for the user."""


@dataclass(frozen=True)
class Example:
    id: str
    text: str
    #: None when no number may be given.
    answer: float | None
    #: Python syntax over the numbers of the text, where the source gives one.
    equation: str | None = None
    #: The source's own label: a topic or a solution type.
    kind: str = ""
    fold: int | None = None
    #: Shared by problems on one story, which must stay on one side of a split.
    family: str = ""

    def accepts(self, value: Fraction | float | None) -> bool:
        if self.answer is None or value is None:
            return False
        return abs(Fraction(value) - Fraction(self.answer)) <= TOLERANCE + 1e-9
