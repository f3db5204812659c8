"""MeSys: a meaning-based solver of English math word problems.

The names exported here are the whole public interface; the subpackages are internal.
"""

from typing import Literal

from mesys.result import Ignored, Reason, Result, SetupError, Status, Step

__all__ = ["Ignored", "Reason", "Result", "SetupError", "Status", "Step", "solve"]


def solve(text: str, *, solver: Literal["full", "paper"] = "full") -> Result:
    """Solves one message. No text makes it raise; models that cannot be loaded raise SetupError.

    The first call loads the parser, which takes a second or two.
    """
    from mesys.solver import default_solver

    return default_solver(solver).solve(text)
