"""A bar model as a PNG, with type large enough to read on a phone."""

import io
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from PIL import Image, ImageDraw, ImageFont

from mesys.explain.bars.layout import widths
from mesys.explain.bars.model import Bar, Fill, Panel, Piece

#: Drawn at this many times the size and then reduced, which smooths the edges.
_OVERSAMPLING = 2
_WIDTH, _MARGIN, _BAR, _LINE, _SPACE, _PADDING, _STROKE, _TYPE, _SMALLEST_TYPE = (
    _OVERSAMPLING * pixels for pixels in (900, 36, 84, 58, 14, 14, 3, 42, 20)
)
_INK, _QUIET, _RULE = "#1d2733", "#4d5966", "#d5dbe1"
#: Fill and outline. Blue and orange stay apart for colour-blind readers.
_COLOURS = {
    Fill.KNOWN: ("#cfe5fb", "#2c6cb0"),
    Fill.WANTED: ("#ffdf9e", "#b86e00"),
    Fill.HOLLOW: ("#ffffff", "#6b7785"),
}
_TALLEST_PANEL = 4 * _LINE + 2 * _BAR + 4 * _MARGIN


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(files("font_roboto") / "files" / "Roboto-Medium.ttf"), size)


def _fitting(text: str, room: float) -> ImageFont.FreeTypeFont:
    sizes = range(_TYPE, _SMALLEST_TYPE, -4)
    return _font(next((n for n in sizes if _font(n).getlength(text) <= room), _SMALLEST_TYPE))


def as_png(panels: Sequence[Panel]) -> bytes:
    image = Image.new("RGB", (_WIDTH, _TALLEST_PANEL * len(panels)), "white")
    draw, top = ImageDraw.Draw(image), 0
    for panel in panels:
        if top:
            draw.line((_MARGIN, top, _WIDTH - _MARGIN, top), _RULE, _STROKE)
        top = _panel(draw, panel, top + _MARGIN) + _MARGIN
    output = io.BytesIO()
    image.crop((0, 0, _WIDTH, top)).reduce(_OVERSAMPLING).save(output, "PNG")
    return output.getvalue()


def _panel(draw: ImageDraw.ImageDraw, panel: Panel, top: int) -> int:
    """Draws it, and returns where it ends."""
    for line in _wrapped(panel.title):
        draw.text((_MARGIN, top), line, _INK, _fitting(line, _WIDTH - 2 * _MARGIN))
        top += _LINE
    top += _SPACE if panel.title else 0
    longest = max(_font(_TYPE).getlength(bar.label) for bar in (panel.top, panel.bottom))
    left = _MARGIN + (int(min(longest, _WIDTH / 4)) + 2 * _PADDING if longest else 0)
    room, pieces = _WIDTH - _MARGIN - left, panel.bottom.pieces
    least = [int(_font(_TYPE).getlength(piece.text)) + 2 * _PADDING for piece in pieces]
    least = [min(width, width * room // sum(least)) for width in least]
    sizes = widths(pieces, least, room)
    spanned = max(sum(sizes[: panel.span]), int(_font(_TYPE).getlength(panel.top.pieces[0].text)))
    _bar(draw, panel.top, [min(spanned, room)], left, top)
    top += _BAR + _SPACE
    _bar(draw, panel.bottom, sizes, left, top)
    top += _BAR
    if panel.note:
        draw.text(
            (left + room / 2, top + _SPACE), panel.note, _QUIET, _fitting(panel.note, room), "ma"
        )
        top += _LINE
    return top


def _wrapped(title: str) -> list[str]:
    if _font(_TYPE).getlength(title) <= _WIDTH - 2 * _MARGIN:
        return [title] if title else []
    if ", " in title:
        first, _, second = title.partition(", ")
        return [f"{first},", second]
    words = title.split(" ")
    middle = (len(words) + 1) // 2
    return [" ".join(words[:middle]), " ".join(words[middle:])]


def _bar(draw: ImageDraw.ImageDraw, bar: Bar, sizes: Sequence[int], left: int, top: int) -> None:
    if bar.label:
        font = _fitting(bar.label, left - _MARGIN - _PADDING)
        draw.text((_MARGIN, top + _BAR / 2), bar.label, _INK, font, "lm")
    for piece, width in zip(bar.pieces, sizes, strict=True):
        _piece(draw, piece, (left, top, left + width, top + _BAR))
        left += width


def _piece(draw: ImageDraw.ImageDraw, piece: Piece, box: tuple[int, int, int, int]) -> None:
    left, top, right, bottom = box
    if piece.fill is not Fill.GAP:
        draw.rounded_rectangle(box, _PADDING / 2, *_COLOURS[piece.fill], _STROKE)
    font = _fitting(piece.text, right - left - _PADDING / 2)
    draw.text(((left + right) / 2, (top + bottom) / 2), piece.text, _INK, font, "mm")
