"""Why a stage will not go on. Any stage may return one; `explain` words it."""

from dataclasses import dataclass

from mesys.result import Reason


@dataclass(frozen=True)
class Refusal:
    reason: Reason
    #: A key into the wording, finer than the reason: "too_many_numbers", "vague_amount".
    cause: str
    #: The words of the message at fault, or the limit that was passed.
    detail: str = ""
    #: Where the words at fault stand in the clean text.
    span: tuple[int, int] | None = None
