"""A bar model in characters, for a fixed-width font."""

from collections.abc import Sequence

from mesys.explain.bars.layout import widths
from mesys.explain.bars.model import Bar, Fill, Panel, Piece

#: With a name before it, a bar this wide still fits across a phone.
_BAR_WIDTH = 26
_LONGEST_LABEL = 10


def as_text(panels: Sequence[Panel], *, titles: bool = True) -> str:
    return "\n\n".join(_panel(panel, titles=titles) for panel in panels)


def _panel(panel: Panel, *, titles: bool) -> str:
    pieces = panel.bottom.pieces
    bottom = widths(pieces, [len(piece.text) + 2 for piece in pieces], _BAR_WIDTH)
    margin = min(max(len(panel.top.label), len(panel.bottom.label)), _LONGEST_LABEL)
    indent = margin + 2 if margin else 0
    lines = [
        panel.title if titles else "",
        _bar(panel.top, [sum(bottom[: panel.span])], indent),
        _bar(panel.bottom, bottom, indent),
        " " * indent + panel.note if panel.note else "",
    ]
    return "\n".join(filter(None, lines))


def _bar(bar: Bar, sizes: Sequence[int], indent: int) -> str:
    drawn = (_piece(piece, width) for piece, width in zip(bar.pieces, sizes, strict=True))
    return (bar.label[:_LONGEST_LABEL].ljust(indent) + "".join(drawn)).rstrip()


def _piece(piece: Piece, width: int) -> str:
    if piece.fill is Fill.GAP:
        return piece.text.center(width)
    inside = width - 2
    if not piece.text:
        return f"[{(' ' if piece.fill is Fill.HOLLOW else '#') * inside}]"
    roomy = inside >= len(piece.text) + 6  # A lone dash would pass for a minus sign.
    return f"[{f' {piece.text} '.center(inside, '-') if roomy else piece.text.center(inside)}]"
