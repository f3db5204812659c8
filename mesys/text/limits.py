"""How much one message may hold, and how a step of normalisation gives up."""

from mesys.refusal import Refusal
from mesys.result import Reason

MAX_CHARACTERS = 2000
MAX_NUMBERS = 40
MAX_QUESTIONS = 6
#: Digits in the whole part of a number, or in either part of a fraction.
MAX_DIGITS = 15


class Refused(Exception):
    """Carries a refusal out of a step. It never leaves this package."""

    def __init__(self, reason: Reason, cause: str, detail: object = "") -> None:
        super().__init__(cause)
        self.refusal = Refusal(reason, cause, str(detail))


def number_too_large() -> Refused:
    return Refused(Reason.TOO_LONG, "number_too_large", MAX_DIGITS)
