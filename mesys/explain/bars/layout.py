"""How wide the pieces of a bar are drawn, in characters or in pixels."""

from collections.abc import Sequence

from mesys.explain.bars.model import Piece


def widths(pieces: Sequence[Piece], least: Sequence[int], room: int) -> list[int]:
    """In proportion to their sizes, but each wide enough for its text. Equal pieces stay equal.

    The sum is at most `room`, unless the least widths alone are more.
    """
    pinned: dict[int, int] = {}
    while True:
        free = [index for index in range(len(pieces)) if index not in pinned]
        size = sum(pieces[index].size for index in free) or 1
        space = room - sum(pinned.values())
        shares = {index: int(space * pieces[index].size / size) for index in free}
        narrow = {index: least[index] for index in free if shares[index] < least[index]}
        if not narrow:
            return [(pinned | shares)[index] for index in range(len(pieces))]
        pinned |= narrow
